"""A follow-up that gives a fact in a sentence about something else, as "my drill does 3000 rpm" does."""

from shaftmate.agent.understand.claims import Claim, Unread
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.layout import STRANGER, Layout
from shaftmate.agent.understand.quoting import leave_unread
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.relevance import in_another_unit

# A sentence with one of these is about the drive, whatever else it holds.
_OF_THE_DRIVE = ("coupling", "name", "family", "ambient", "ordinal")
_OF_THE_MOTOR = ("power_kw", "power_hp", "speed_rpm")
# Unknown words that show another subject. Those of other clauses count less, and so does one character.
STRANGE, OTHER_CLAUSE, CHARACTER = 1.5, 0.5, 0.3
_NO_FACTS = ("machine", "machine_load", "motor", "quantity", "diameter_mm")


def doubt_side_talk(reader: Reader, names_another: bool) -> None:
    """Such facts are not used. They are left unread, and so asked about where they would change the part.

    `names_another` means that the text speaks of a machine that is not this one.
    """
    layout, statement = reader.layout, reader.statement
    facts = [claim for name, claim in statement.claims.items() if name not in _NO_FACTS and claim.quote]
    recalls = any(
        figure.mark in ("deny", "stale") and figure.number in reader.known.values()
        for figure in layout.figures
    )
    if (
        not facts
        or recalls
        or in_another_unit(reader)
        or reader.asked in statement.claims
        or layout.has("follow", "same_shafts", "keep")
    ):
        return
    is_a_nameplate = reader.gives("power_kw", "power_hp") and reader.gives("speed_rpm", "poles")
    if is_a_nameplate and not layout.has("aside") and not names_another:
        return
    if not all(_is_elsewhere(layout, claim, names_another) for claim in facts):
        return
    statement.claims, statement.withdrawn = {}, set()
    for claim in facts:
        if claim.field in _OF_THE_MOTOR:  # Another motor may have another shaft, whatever its power does.
            statement.unread.append(Unread(claim.quote, claim.place, anything=True))
        else:
            leave_unread(statement, claim)


def _span_of(layout: Layout, claim: Claim) -> Cue | None:
    start, end = claim.place
    inside = [index for index, word in enumerate(layout.words) if start <= word.start < end]
    return Cue(inside[0], inside[-1] + 1, "") if inside else None


def _is_elsewhere(layout: Layout, claim: Claim, names_another: bool) -> bool:
    span = _span_of(layout, claim)
    if span is None or _is_anchored(layout, span):
        return False
    if layout.in_sentence(span, "aside") or (names_another and claim.field in _OF_THE_MOTOR):
        return True
    return not layout.in_sentence(span, "machine") and _strangeness(layout, span) >= STRANGE


def _is_anchored(layout: Layout, span: Cue) -> bool:
    """By a word that only a drive has, by "it", or as a correction or a wish."""
    before = [
        *layout.in_clause(span, "follow", "it"),
        *layout.in_clause(span, "need"),
        *layout.in_clause(span, "which"),
        *layout.in_clause(span, "adding"),
        *layout.in_sentence(span, "mark", "correct"),
        *layout.in_sentence(span, "question", "next"),
    ]
    motors = (cue for cue in layout.in_sentence(span, "side", "motor") if not layout.is_plural(cue.end - 1))
    return (
        any(cue.start < span.start for cue in before)
        or any(layout.in_sentence(span, category) for category in _OF_THE_DRIVE)
        or bool(layout.in_sentence(span, "mark", "changed"))
        or any(
            layout.is_plural(cue.end - 1)
            for cue in layout.near(span, 2.5, "role", "starts")
            if cue.start >= span.start
        )
        or any(not layout.ending_at(cue.end, "driver") for cue in motors)
    )


def _strangeness(layout: Layout, span: Cue) -> float:
    """Whoever "says" so is no subject, and a name just before a figure, as in "Acme's 55 kW", is one."""
    sentence, clause = layout.sentence(span), layout.clause(span)
    first = max((cue.end for cue in layout.in_sentence(span, "reported") if cue.end <= span.start), default=0)
    weight = 0.0
    for index, word in enumerate(layout.words[first:], first):
        if layout.classes[index] == STRANGER and layout.sentence_at(index) == sentence:
            share = 1 if layout.clause(Cue(index, index + 1, "")) == clause else OTHER_CLAUSE
            weight += share * (CHARACTER if word.is_unspaced else 1)
    owned = (
        layout.stranger_before(span) and first < span.start and not layout.words[span.start - 1].is_unspaced
    )
    return weight + OTHER_CLAUSE * (owned and weight >= 1)
