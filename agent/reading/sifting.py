"""Of all the diameters in a message, those that the coupling joins."""

from itertools import pairwise

from shaftmate.agent.reading.drafts import is_restated, standing
from shaftmate.agent.reading.layout import Layout
from shaftmate.agent.reading.quantities import Quantity
from shaftmate.agent.reading.sides import side_of

_NARROWS = {"with", "w", "turned", "machined", "stepped", "("}


def sift(layout: Layout, diameters: list[Quantity], after_gearbox: bool | None) -> list[Quantity]:
    """Two at most, unless the message does not show which two."""
    shafts = _uncorrected([q for q in _said_once(layout, diameters) if q.mark != "deny"])
    if after_gearbox is not None:
        shafts = _after_gearbox(shafts) if after_gearbox else _before_gearbox(shafts)
    shafts = _one_a_side(shafts)
    with_unit = [q for q in shafts if q.end > q.written.end]
    called_shafts = (
        [q for q in shafts if q.role == "shaft"] if any(q.role == "diameter" for q in shafts) else []
    )
    sided, named = [q for q in shafts if q.side], [q for q in shafts if q.role]
    narrower = (called_shafts, sided, named, with_unit, standing(shafts))
    return shafts if len(shafts) <= 2 else next((kept for kept in narrower if len(kept) == 2), shafts)


def _said_once(layout: Layout, diameters: list[Quantity]) -> list[Quantity]:
    """One of "1/4 in (6.35 mm)", and only the end of "20 mm ball screw with a 12 mm journal"."""
    dropped = set()
    for first, second in pairwise(diameters):
        if _is_conversion(first, second):
            # 28.6 mm beside 1-1/8 in is the rounded one.
            rounded = second.written.fraction and first.number % 1 > 0
            kept, lost = (second, first) if rounded else (first, second)
        elif _is_its_end(layout, first, second):
            kept, lost = second, first
        else:
            continue
        kept.side, kept.role = kept.side or lost.side, kept.role or lost.role
        dropped.add(lost)
    return [q for q in diameters if q not in dropped]


def _is_conversion(first: Quantity, second: Quantity) -> bool:
    close = second.start - first.end <= 3 and second.joiner in (None, "/", "or")
    one_side = not first.side or not second.side or first.side == second.side
    return close and one_side and first.unit is not second.unit and is_restated(first, second)


def _is_its_end(layout: Layout, body: Quantity, end: Quantity) -> bool:
    if not body.side or side_of(body.side) != "driven" or body.role == "shaft" or end.side:
        return False
    near = end.start - body.end <= 8 and end.value < body.value
    return near and any(word.text in _NARROWS for word in layout.words[body.end : end.start])


def _uncorrected(shafts: list[Quantity]) -> list[Quantity]:
    """Each correction replaces the last diameter given for its side, or an outdated one."""
    kept: list[Quantity] = []
    for new in shafts:
        rivals = [old for old in kept if _same_side(old, new)]
        outdated = [old for old in rivals if old.mark == "stale" and new.mark != "stale" and new.side]
        for old in (outdated or [old for old in rivals if old.draft < new.draft])[-1:]:
            kept.remove(old)
        kept.append(new)
    return kept


def _same_side(first: Quantity, second: Quantity) -> bool:
    if first.side and second.side and {first.side, second.side} & {"driver", "driven"}:
        return side_of(first.side) == side_of(second.side)
    return first.side == second.side


def _before_gearbox(shafts: list[Quantity]) -> list[Quantity]:
    has_input = any(q.side in ("gearbox", "input") for q in shafts)
    beyond = ("geared", "output", "machine") if has_input else ("geared",)
    return [q for q in shafts if q.side not in beyond]


def _after_gearbox(shafts: list[Quantity]) -> list[Quantity]:
    if not any(q.side in ("geared", "output") for q in shafts):
        for shaft in shafts:
            shaft.side = "geared" if shaft.side == "gearbox" else shaft.side
    return [q for q in shafts if q.side not in ("motor", "gearbox", "input")]


def _one_a_side(shafts: list[Quantity]) -> list[Quantity]:
    """Of two for one side, the one that is called a shaft, or still stands."""
    kept = list(shafts)
    for side in {q.side for q in shafts if q.side}:
        rivals = [q for q in shafts if q.side == side]
        best = standing([q for q in rivals if q.role == "shaft"] or rivals)
        kept = [q for q in kept if q.side != side or q in best]
    return kept
