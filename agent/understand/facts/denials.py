"""Which cues a message denies, as in "not a servo" and "stainless is not needed"."""

from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.layout import TIGHT, Layout, following, preceding
from shaftmate.agent.understand.reader import Reader

LONGEST_LIST = 20
_DOUBTED = ("power_kw", "speed_rpm", "driver_shaft_mm", "driven_shaft_mm")


def with_denial(layout: Layout, category: str) -> list[tuple[Cue, bool]]:
    """Each cue, and whether "not" stands before it or "is not needed" after it."""
    cues = layout.cues.get(category)
    if not cues:
        return []
    if not layout.has("mark", "deny", "unwanted", "mistake"):
        return [(cue, False) for cue in cues]
    from shaftmate.agent.understand.marks import denies

    before = preceding(layout.of_value("mark", "deny"), cues)
    endings = [cue for cue in layout.of_value("mark", "mistake") if layout.words[cue.start].is_unspaced]
    after = following(sorted(layout.of_value("mark", "unwanted") + endings), cues)
    alternatives = {cue.start for cue in layout.of_value("join", "or", "slash", "and")}
    found: list[tuple[Cue, bool]] = []
    for (negator, cue), (refusal, _) in zip(before, after, strict=True):
        last, last_denied = found[-1] if found else (None, False)
        spent = last is not None and negator is not None and negator.start < last.start
        listed = last is not None and last_denied and last.end in alternatives and cue.start - last.end <= 2
        denied = negator is not None and not spent and denies(layout, negator, cue, TIGHT)
        refused = (
            refusal is not None
            and refusal.start >= cue.end
            and layout.distance(refusal, cue) <= 2 * TIGHT
            and layout.is_ending_of(refusal, cue)
        )
        refused = refused or (refusal is not None and _opens_a_refused_list(layout, cue, refusal))
        found.append((cue, denied or (spent and listed) or refused))
    for index in range(len(found) - 2, -1, -1) if layout.words[cues[0].start].is_unspaced else ():
        (cue, _), (after_it, denied) = found[index : index + 2]
        if denied and cue.end in alternatives and after_it.start == cue.end + 1:
            found[index] = (cue, True)
    return found


def _opens_a_refused_list(layout: Layout, cue: Cue, refusal: Cue) -> bool:
    """Where the denial ends the sentence, it is of each noun in "reversing, shocks and the like"."""
    opens = any(each.start == cue.end for each in layout.in_clause(cue, "among_others"))
    if layout.words[refusal.start].text == ":" and layout.clause(refusal) == layout.clause(cue):
        # "ATEX or under water: no".
        return any(cue.end <= each.start < refusal.start for each in layout.in_clause(cue, "join", "or"))
    if layout.words[refusal.start].is_unspaced and layout.ending_at(refusal.start, "every"):
        listed = layout.classes[cue.end : refusal.start]  # "Shocks, reversing: none of them".
        return len(listed) <= LONGEST_LIST and not {"link", "with", "stop", "figure"}.intersection(listed)
    if (
        not opens
        or not 0 < refusal.start - cue.end <= LONGEST_LIST
        or layout.clause(refusal) != layout.clause(cue)
    ):
        return False
    # A verb or a case particle before the last word would end the list.
    return not {"link", "with", "place"}.intersection(layout.classes[cue.end : refusal.start - 1])


def affirmed(reader: Reader, category: str) -> list[Cue]:
    """The cues that stand. A denied one withdraws the fact that it names."""
    layout = reader.layout
    if not layout.cues.get(category):
        return []
    if not layout.has("mark"):
        return layout.cues[category].copy()
    marked = with_denial(layout, category)
    if any(denied and reader.known.get(category) == cue.value for cue, denied in marked):
        reader.withdraw(category)
    cues = [cue for cue, denied in marked if not denied]
    if len(cues) < 2 or layout.has("compare"):
        return cues
    return [cue for cue in cues if not layout.follows(cue, TIGHT, "mark", "stale")] or cues


def is_of_the_past(layout: Layout, cue: Cue) -> bool:
    """Whether it describes what was there before, or what somebody has in hand, and not what is wanted."""
    had = (
        layout.in_clause(cue, "former") or layout.in_clause(cue, "owned") or layout.in_clause(cue, "failure")
    )
    return bool(had) and not any(need.start < cue.start for need in layout.in_clause(cue, "need"))


def doubt_the_denied(reader: Reader) -> None:
    """ "PS it runs at 2900, not 1450", where the new figure was not placed: the old one does not stand."""
    layout = reader.layout
    claims = [claim for field, claim in reader.statement.claims.items() if field in _DOUBTED]
    for figure in (figure for figure in layout.figures if figure.mark == "deny"):
        beside = layout.figures_in_sentence(figure)
        start, end = layout.place(beside[0])[0], layout.place(beside[-1])[1]
        if any(claim.place[1] > start and claim.place[0] < end for claim in claims):
            continue
        for claim in claims:
            if claim.value == figure.value and claim.place[1] <= start:
                reader.hold("unsure", claim.field, [claim.value], figure)
