"""Which shaft is the driver's and which the driven machine's."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from shaftmate.agent.reading.cues import Cue
from shaftmate.agent.reading.drafts import as_written, ask_which, is_restated, standing
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import NEAR, Layout, preceding
from shaftmate.agent.reading.quantities import Quantity
from shaftmate.agent.vocabulary import table

DRIVER, DRIVEN = "driver_shaft_mm", "driven_shaft_mm"
MOST_SHAFTS = 12
_PURPOSE = {"for", "to", "driving", "drives", "on", "running", "into", "turning"}


def read_shafts(layout: Layout, reading: Reading, context: Context, candidates: list[Quantity]) -> None:
    """Set the two shafts, and `diameter_mm` when just one diameter is given."""
    if len(candidates) > MOST_SHAFTS:
        return ask_which(layout, reading, DRIVER, candidates)
    shafts = _at_coupling(_standing(layout, candidates), {**context.known, **reading.values})
    if len(shafts) == 1:
        reading.values["diameter_mm"] = shafts[0].value
        _read_one(layout, reading, context, shafts[0])
    elif shafts:
        _read_several(layout, reading, context, shafts)
    elif layout.has("follow", "swap") and not layout.has("reversing"):
        for old, new in ((DRIVER, DRIVEN), (DRIVEN, DRIVER)):
            reading.cleared.add(new)
            reading.values |= {new: context.known[old]} if old in context.known else {}
    if layout.has("mark", "same") and len(shafts) < 2:
        _read_same(layout, reading, context)
    return None


def _standing(layout: Layout, candidates: list[Quantity]) -> list[Quantity]:
    """Without restatements such as 1/4 in (6.35 mm), and without those since corrected."""
    dropped = set()
    for first, second in pairwise(candidates):
        bracketed = second.start - first.end <= 3 and (not second.joiner or second.joiner in ("/", "or"))
        if (
            first.unit is not second.unit
            and bracketed
            and is_restated(first, second)
            and (not first.side or not second.side or first.side == second.side)
        ):
            rounded = second.written.fraction and first.number % 1 > 0
            kept, lost = (second, first) if rounded else (first, second)
            kept.side, kept.role = kept.side or lost.side, kept.role or lost.role
            dropped.add(lost)
        elif first.side and first.role != "shaft" and not second.side and _is_its_end(layout, first, second):
            second.side = first.side
            dropped.add(first)
    shafts = [q for q in candidates if q not in dropped and q.mark != "deny"]
    for index, new in enumerate(shafts):
        rivals = [old for old in shafts[:index] if old not in dropped and _same_side(old, new)]
        outdated = [
            old
            for old in rivals
            if old.mark == "stale" and new.mark != "stale" and (new.side or new.draft > old.draft)
        ]
        corrected = [old for old in rivals if old.draft < new.draft]
        dropped.update((outdated or corrected)[-1:])
    return [q for q in shafts if q not in dropped]


def _is_its_end(layout: Layout, body: Quantity, end: Quantity) -> bool:
    """In "20 mm ball screw with a 12 mm journal" only the second meets the coupling."""
    between = {word.text for word in layout.words[body.end : end.start]}
    tied = not between.isdisjoint({"with", "w", "turned", "machined", "stepped", "("})
    return tied and end.start - body.end <= 8 and end.value < body.value and _field(body.side or "") == DRIVEN


def _at_coupling(shafts: list[Quantity], known: Mapping[str, Any]) -> list[Quantity]:
    """With a gearbox in the drive, only the shafts on the coupling's side of it."""
    if "after_gearbox" not in known:
        return shafts
    if not known["after_gearbox"]:
        beyond = (
            ("geared", "output", "machine")
            if any(q.side in ("gearbox", "input") for q in shafts)
            else ("geared",)
        )
        return [q for q in shafts if q.side not in beyond]
    if any(q.side in ("geared", "output") for q in shafts):
        return [q for q in shafts if q.side not in ("motor", "gearbox", "input")]
    for shaft in shafts:
        shaft.side = "geared" if shaft.side == "gearbox" else shaft.side
    return [q for q in shafts if q.side != "motor"] if any(q.side == "geared" for q in shafts) else shafts


def _same_side(first: Quantity, second: Quantity) -> bool:
    if first.side is None or second.side is None:
        return first.side is second.side
    return first.side == second.side or (_field(first.side) == _field(second.side) == DRIVEN)


def _field(side: str) -> str:
    return DRIVER if table("roles")["sides"][side]["alone"] == "driver" else DRIVEN


def _place(side: str | None) -> int:
    return int(table("roles")["sides"][side]["place"])


def _read_one(layout: Layout, reading: Reading, context: Context, shaft: Quantity) -> None:
    if _is_both(layout, shaft):
        reading.values[DRIVER] = reading.values[DRIVEN] = shaft.value
        return
    side = shaft.side or _subject(layout, shaft)
    unknown = [field for field in (DRIVER, DRIVEN) if field not in context.known]
    if side == "motor" and context.known.get("driver", reading.values.get("driver")) == "encoder":
        side = "machine" if DRIVER in context.known or shaft.side else side
    if side == "output" and DRIVER in context.known and DRIVEN in unknown:
        side = "driven"
    if side or unknown:
        reading.values[_field(side) if side else unknown[0]] = shaft.value
        return
    written = as_written(layout, shaft)
    choices = {
        name.capitalize(): f"{name} {written}" for name in ("motor shaft", "driven shaft", "both shafts")
    }
    reading.doubt(DRIVEN, "side", choices, value=written)


def _is_both(layout: Layout, shaft: Quantity) -> bool:
    """ "8 mm on both", "8 mm shafts", and "motor and pump shafts are 28"."""
    clause = layout.clause(shaft)
    sides = {
        _field(cue.value)
        for cue in layout.cues["side"]
        if layout.clause(cue) == clause and _is_listed(layout, cue)
    }
    for cue in layout.of_value("mark", "both"):
        near = layout.distance(cue, shaft) <= NEAR or (
            cue.start > shaft.start and layout.clause(cue) <= clause + 1
        )
        about_shafts = layout.words[cue.end - 1].text not in ("both", "each") or layout.is_known(cue.end)
        not_hubs = layout.clause(cue) == clause or not layout.has("hub")
        if (
            near
            and about_shafts
            and not_hubs
            and (
                not shaft.side
                or len(sides) == 2
                or cue.start > shaft.start
                or shaft.side in ("driver", "driven")
            )
        ):
            return True
    plural = any(
        layout.words[cue.end - 1].text in ("shafts", "bores", "holes") and layout.distance(cue, shaft) <= NEAR
        for cue in layout.of_value("role", "shaft")
    )
    return len(sides) == 2 or (plural and not shaft.side)


def _is_listed(layout: Layout, cue: Cue) -> bool:
    """Whether a side is one of "motor and pump"."""
    around = {layout.words.at(index).text for index in (cue.start - 1, cue.start - 2, cue.end, cue.end + 1)}
    return (
        not around.isdisjoint({"and", "&"})
        and any(
            0 < other.start - cue.end <= 3 or 0 < cue.start - other.end <= 3
            for other in layout.cues["side"][:MOST_SHAFTS]
        )
        and not layout.has("mark", "same")
        and any(
            word.text in ("shafts", "both", "bores", "are")
            for word in layout.words[max(0, cue.start - 6) : cue.end + 6]
        )
    )


def _subject(layout: Layout, shaft: Quantity) -> str | None:
    """What was last spoken of. In "7.5 kW for a pump, shaft 38" that is still the motor."""
    words = layout.words
    ratings = [Cue(q.start, q.end, "motor") for q in layout.quantities if q.dimension in ("power", "torque")]
    topics = [
        cue
        for cue in layout.cues["side"]
        if _PURPOSE.isdisjoint(words.at(cue.start - back).text for back in (1, 2, 3))
        or _field(cue.value) == DRIVER
    ]
    ((cue, _),) = preceding(sorted(topics + ratings), [shaft])
    return cue.value if cue else None


def _read_several(layout: Layout, reading: Reading, context: Context, shafts: list[Quantity]) -> None:
    if len(shafts) > 2:
        shafts = _likeliest(shafts)
    if len(shafts) > 2:
        return ask_which(layout, reading, DRIVER, shafts)
    first, second = shafts
    if second.joiner == "or":
        return ask_which(layout, reading, _field(first.side or second.side or "driver"), shafts)
    if second.joiner and not (first.side and second.side):
        named = [cue.value for cue in layout.cues["side"] if layout.clause(cue) == layout.clause(first)][-2:]
        listed = len(named) == 2 and _field(named[0]) != _field(named[1])
        backwards = (
            _place(named[0]) > _place(named[1])
            if listed
            else second.side is not None and _field(second.side) == DRIVER and second.joiner == "and"
        )
    elif first.side and second.side:
        if first.side == second.side:
            return _read_rivals(layout, reading, context, shafts)
        backwards = _place(first.side) > _place(second.side)
    elif first.side or second.side:
        backwards = _field(first.side) == DRIVEN if first.side else _field(second.side or "") == DRIVER
    else:
        subjects = [_subject(layout, shaft) for shaft in shafts]
        backwards = all(subjects) and _place(subjects[0]) > _place(subjects[1])
    driver, driven = (second, first) if backwards else (first, second)
    reading.values |= {DRIVER: driver.value, DRIVEN: driven.value}
    return None


def _read_rivals(layout: Layout, reading: Reading, context: Context, shafts: list[Quantity]) -> None:
    """Two diameters for one side: "16 mm screw with a 10 mm end" is 10; otherwise ask."""
    called = [q for q in shafts if q.role == "shaft"]
    kept = standing(called if len(called) == 1 else shafts)
    if len(kept) == 1:
        _read_one(layout, reading, context, kept[0])
    else:
        ask_which(layout, reading, _field(shafts[0].side or ""), kept)


def _likeliest(shafts: list[Quantity]) -> list[Quantity]:
    """Two of three or more diameters, if the message shows which two the coupling joins."""
    for shaft in shafts:
        rivals = [q for q in shafts if q is not shaft and q.side and q.side == shaft.side]
        if any(q.role == "shaft" and shaft.role != "shaft" for q in rivals) or any(
            q.value == shaft.value for q in rivals
        ):
            shafts = [q for q in shafts if q is not shaft]
    for kept in (
        shafts,
        [q for q in shafts if q.side],
        [q for q in shafts if q.role],
        [q for q in shafts if q.role == "shaft"],
        standing(shafts),
    ):
        if len(kept) == 2:
            return kept
    return shafts


def _read_same(layout: Layout, reading: Reading, context: Context) -> None:
    """ "The pump's is the same", or "same" in answer to the question for a shaft."""
    known = {**context.known, **reading.values}
    missing = [field for field in (DRIVER, DRIVEN) if field not in known]
    if len(missing) != 1:
        return
    named = any(
        _field(side.value) == missing[0] and 0 <= same.start - side.end <= 4
        for same in layout.of_value("mark", "same")[:MOST_SHAFTS]
        for side in layout.cues["side"][:MOST_SHAFTS]
    ) or any(
        _field(side.value) == missing[0]
        and 0 <= side.start - same.end <= 3
        and layout.words[same.end].text in ("on", "for", "at")
        for same in layout.of_value("mark", "same")[:MOST_SHAFTS]
        for side in layout.cues["side"][:MOST_SHAFTS]
    )
    if named or (context.asked == missing[0] and not layout.quantities):
        reading.values[missing[0]] = known[DRIVER if missing[0] == DRIVEN else DRIVEN]
