"""Words with no figure that gave no fact, and may still call for another part."""

from collections.abc import Iterator
from itertools import islice

from shaftmate.agent.understand.claims import BY_COMPARISON, RATINGS, Readings, Unread
from shaftmate.agent.understand.company import MANY_STARTS
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.layout import STRANGER, TIGHT, Layout
from shaftmate.agent.understand.reader import LONGEST_QUOTE, Reader

# What a vague word might come to. The drive is sized on each, to see whether it matters.
VAGUE: dict[str, Readings] = {
    "hot": [("temperature_c", 70)],
    "scorching": [("temperature_c", 120)],
    "cold": [("temperature_c", -35)],
    "long": [("hours_per_day", 24)],
    "starts": [("starts_per_hour", MANY_STARTS)],
    "shock": [("load", "heavy")],
    "misaligned": [("parallel_mm", 0.5)],
    "cramped": [("max_outer_diameter_mm", 20)],
    "apart": [("shaft_gap_mm", 140)],
    "peak": [("service_factor", 4)],
}
_HEADINGS = {"hours": "long", "temperature": "hot", "starts": "starts", "misalignment": "misaligned"}
_OF_THE_ORDER = (("coupling", "whole"), ("sale",), ("holding",), ("need",))
LONGEST_ENTRY, MOST_REMARKS = 8, 6
# A remark with one of these is about something else than the duty.
_OTHER_BUSINESS = (
    "question", "sale", "aside", "harmless", "former", "failure", "machine", "calling", "holding", "talk",
    "time", "select", "mail", "tag", "nameplate", "condition", "hint", "vague", "demand", "beyond", "source",
    "symptom",
)  # fmt: skip


def account_for_words(reader: Reader) -> None:
    layout = reader.layout
    for cue in {cue.value: cue for cue in layout.cues["vague"]}.values():
        denied = layout.follows(cue, TIGHT, "mark", "deny") or layout.near(cue, TIGHT, "mark", "unwanted")
        if not denied and not reader.has(VAGUE[cue.value][0][0]) and not layout.in_clause(cue, "former"):
            reader.leave_unread(cue, VAGUE[cue.value])
    if STRANGER in layout.classes and layout.figures:
        _account_for_headings(reader)
    if not (layout.figures or reader.known):
        return
    spans = [cue for cue in layout.cues["beyond"][:4] if _is_left_over(reader, cue)]
    if reader.gives("part") and reader.gives(*RATINGS) and not reader.statement.parts:
        spans += _only_a_spare(layout)
    spans += layout.cues["undecided"][:1] if layout.figures and not reader.statement.holds else []
    if layout.has("hedge") and not reader.statement.holds and reader.gives("driven_shaft_mm"):
        spans += _doubts(layout)
    spans += [span for demand in layout.cues["demand"][:6] if (span := _unmet(reader, demand))]
    if not reader.known and STRANGER in layout.classes and reader.gives("power_kw", "power_hp", "torque_nm"):
        remarks = dict.fromkeys((*_entries(layout), *_said_of_it(layout), *_with_no_subject(layout)))
        spans += [remark for remark in islice(remarks, MOST_REMARKS) if _gave_nothing(reader, remark)]
    for span in spans:
        quote = layout.quote(span)[:LONGEST_QUOTE]
        reader.statement.unread.append(Unread(quote, layout.place(span), anything=True))


def _account_for_headings(reader: Reader) -> None:
    """ "Running time: perpetual" and "the ambient is ferocious" name a fact, and give it in unknown words."""
    layout = reader.layout
    for heading in layout.of_value("role", *_HEADINGS)[:MOST_REMARKS]:
        readings = VAGUE[_HEADINGS[heading.value]]
        entry = Cue(heading.start, _end_of(layout, heading.end, "comma", "stop"), "")
        is_said = layout.class_at(heading.end) == "link" and not layout.in_clause(heading, "medium")
        if is_said and not reader.has(readings[0][0]) and _gave_nothing(reader, entry):
            reader.leave_unread(entry, readings)


def _only_a_spare(layout: Layout) -> list[Cue]:
    """A drive's figures do not tell which coupling is fitted, and so not which element is wanted for it."""
    spares = layout.of_value("part", "element")
    return [cue for cue in spares[:1] if layout.near(cue, 0, "drop", "only", "just")]


def _is_left_over(reader: Reader, cue: Cue) -> bool:
    """Not where it is denied, or its sentence gives the figure that it speaks of."""
    layout = reader.layout
    if cue.value == "function":
        return not (layout.in_clause(cue, "former") or layout.follows(cue, TIGHT, "mark", "deny"))
    rated = any(
        f.dimension in ("power", "torque") and f.start > cue.start for f in layout.figures_in_sentence(cue)
    )
    changed = any(claim.rule == BY_COMPARISON for claim in reader.statement.claims.values())
    past = layout.in_clause(cue, "former") or layout.in_sentence(cue, "aside")
    return not (
        rated or changed or past or _has_a_claim(reader, cue) or layout.follows(cue, TIGHT, "mark", "deny")
    )


def _unmet(reader: Reader, demand: Cue) -> Cue | None:
    """ "It has to be…" or "the coupling sits in…", where the rest of the clause gave us nothing."""
    layout, end = reader.layout, demand.end
    while end < demand.end + 10 and layout.class_at(end) not in ("stop", "comma", "joiner"):
        end += 1
    classes = layout.classes[demand.end : end]
    harmless = any(
        demand.end <= cue.start < end
        for name in ("harmless", "sale", "aside", "time")
        for cue in layout.cues[name]
    )
    span = Cue(demand.start, end, "")
    is_measured = any(figure.dimension != "electrical" for figure in layout.figures_from(demand.end, end))
    unmet = STRANGER in classes and not is_measured and not harmless and not _has_a_claim(reader, span)
    return span if unmet else None


def _entries(layout: Layout) -> Iterator[Cue]:
    """The wishes at the end of a list of ratings, as in "4 kW, 1450 rpm, 28/24, no aluminium".

    Unknown words by themselves are a name, of a maker or a machine.
    """
    rating = next((f for f in layout.figures if f.dimension in ("power", "torque")), None)
    end = rating.end if rating else len(layout.words)
    while layout.class_at(end) != "stop":
        start, end = end + 1, _end_of(layout, end + 1, "comma", "stop")
        entry = Cue(start, end, "")
        if layout.class_at(start - 1) == "comma" and 1 < end - start <= LONGEST_ENTRY:
            wishes = (("mark", "deny"), ("coupling",), ("asking",), ("need",), ("remark",))
            if any(layout.in_clause(entry, *wish) for wish in wishes):
                yield entry


def _said_of_it(layout: Layout) -> Iterator[Cue]:
    """Sentences such as "It gets a thump each time that a log goes in"."""
    for subject in layout.cues["remark"]:
        start = subject.start - (layout.class_at(subject.start - 1) == "filler")
        if layout.class_at(start - 1) == "stop":
            yield Cue(start, _end_of(layout, subject.end, "stop"), "")


def _with_no_subject(layout: Layout) -> Iterator[Cue]:
    """Unspaced text leaves its subject out, so any sentence after the figures may be about the drive."""
    end = _end_of(layout, layout.figures[0].start, "stop")
    while end < len(layout.words) and not layout.message.isascii():
        start, end = end + 1, _end_of(layout, end + 1, "stop")
        sentence = Cue(start, end, "")
        has_a_verb = start < end and layout.words[end - 1].is_particle
        if has_a_verb and layout.strangers_in_sentence(sentence) > 1:
            yield from (
                () if any(layout.in_sentence(sentence, name) for name in ("need", "asking")) else [sentence]
            )


def _doubts(layout: Layout) -> Iterator[Cue]:
    """A sentence such as "These are only guesses", after the one with the figures."""
    for hedge in layout.of_value("hedge", "unsure", "unchecked")[:MOST_REMARKS]:
        of_them = layout.in_clause(hedge, "doubted") or layout.in_clause(hedge, "role", "shaft")
        of_the_order = any(layout.in_sentence(hedge, *cue) for cue in _OF_THE_ORDER)
        if of_them and not (
            layout.figures_in_sentence(hedge) or layout.strangers_in_clause(hedge) or of_the_order
        ):
            yield Cue(min(hedge, of_them[0]).start, _end_of(layout, hedge.end, "comma", "stop"), "")


def _end_of(layout: Layout, index: int, *endings: str) -> int:
    classes = layout.classes
    while index < len(classes) and classes[index] not in endings:
        index += 1
    return index


def _gave_nothing(reader: Reader, remark: Cue) -> bool:
    layout = reader.layout
    classes = layout.classes[remark.start : remark.end]
    if STRANGER not in classes or "figure" in classes or _has_a_claim(reader, remark):
        return False
    return not any(
        remark.start <= cue.start <= remark.end
        for category in _OTHER_BUSINESS
        for cue in layout.in_sentence(remark, category)
    )


def _has_a_claim(reader: Reader, span: Cue) -> bool:
    start, stop = reader.layout.place(span)
    return any(
        start <= claim.place[0] < stop and claim.field not in ("machine", "machine_load")
        for claim in reader.statement.claims.values()
    )
