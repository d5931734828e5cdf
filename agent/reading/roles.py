"""Fourth layer: what each number is, from the cues around it."""

import math
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any

from shaftmate.agent.reading.cues import Cue
from shaftmate.agent.reading.layout import NEAR, TIGHT, Layout, following, preceding
from shaftmate.agent.reading.quantities import Quantity
from shaftmate.agent.vocabulary import table

# The gain of a pair that touches. Distance comes off it.
GAIN = 6.0
ONE_PHRASE, DENIAL_REACH, STALE_REACH = 0.45, 0.75, 2.2
_LEVELS = {
    "peak": {"torque", "speed", "temperature", "percent", "count", "power", "times"},
    "max": {"torque", "speed", "length", "temperature", "power", "frequency"},
    "rated": {"torque", "speed", "power"},
    "min": {"torque", "speed", "temperature", "length"},
    "absorbed": {"power", "torque"},
}
_HAS_SIDE = {None, "length", "inertia", "speed", "torque", "power", "poles", "frequency"}


def assign_roles(layout: Layout) -> None:
    """Give each quantity its role (what it measures), level (peak, rated), side and mark (denied)."""
    quantities = layout.quantities
    for cue, quantity in layout.attach(_merged(layout, "role", _head_role), quantities, _role_fit):
        quantity.role = table("roles")["roles"][cue.value].get("means", cue.value)
    _share_roles(quantities)
    for cue, quantity in layout.attach(_merged(layout, "level", _head_level), quantities, _level_fit):
        quantity.level = cue.value
    # "Pump shaft" is one phrase, which ends where the word for the shaft does.
    phrase_ends = {
        index: cue.end
        for cue in layout.of_value("role", "shaft", "diameter")
        for index in range(cue.start, cue.end + 1)
    }
    sides = _merged(layout, "side", _head_side)
    layout.cues["side"] = [cue._replace(end=phrase_ends.get(cue.end, cue.end)) for cue in sides]

    def side_fit(cue: Cue, quantity: Quantity, distance: float) -> float:
        same_clause = layout.clause(cue) == layout.clause(quantity)
        return _side_fit(cue, quantity, distance, cue.end in phrase_ends) if same_clause else 0

    for cue, quantity in layout.attach(layout.cues["side"], quantities, side_fit):
        quantity.side = cue.value
    _mark(layout)


def _merged(layout: Layout, category: str, head: Callable[[str, str], str | None]) -> list[Cue]:
    """Cues with those of one phrase made one, as in "servo motor". `head` names the phrase, or None."""
    merged: list[Cue] = []
    for cue in layout.cues[category]:
        touches = merged and layout.distance(cue, merged[-1]) <= ONE_PHRASE
        if value := touches and head(merged[-1].value, cue.value):
            merged[-1] = Cue(merged[-1].start, max(cue.end, merged[-1].end), value)
        else:
            merged.append(cue)
    return merged


def _head_role(first: str, second: str) -> str | None:
    if (first, second) == ("other", "shaft"):
        return second
    for general in ("diameter", "misalignment", "running"):
        if general in (first, second):
            return second if first == general else first
    return first if first == second else None


def _head_level(first: str, second: str) -> str | None:
    """ "Maximum continuous" is rated, and "maximum starting" a peak."""
    return second if first in ("max", second) else first if second == "max" else None


def _head_side(first: str, second: str) -> str | None:
    for general in ("output", "input", "driver", "driven"):
        if general in (first, second):
            other = second if first == general else first
            stated = general == "driven" or (general == "driver" and other != "machine")
            return general if stated and other not in ("input", "output") else other
    # "Pump motor" is a motor, and "spindle encoder" an encoder.
    return (
        second
        if first in ("machine", "spindle", second) or second in ("encoder", "geared")
        else first
        if second == "spindle"
        else None
    )


def _gain(cue: Cue, quantity: Quantity, distance: float) -> float:
    """A cue between two numbers, as near to one as to the other, heads the second."""
    return GAIN - distance - 0.15 * (cue.start > quantity.start)


def _role_fit(cue: Cue, quantity: Quantity, distance: float) -> float:
    role = table("roles")["roles"][cue.value]
    reach = TIGHT if role.get("tight") else NEAR
    if quantity.unit is None:
        low, high = role.get("bare", (1, 0))
        counted = quantity.written.spelled and not quantity.written.fraction and cue.start > quantity.start
        if counted or not low <= quantity.number <= high:
            return 0
        reach = TIGHT + 1 if cue.start < quantity.start and not role.get("tight") else TIGHT
    elif quantity.dimension not in role["dimensions"] or not _within(quantity, role):
        return 0
    reach = min(reach, role.get("reach", reach))
    if role.get("follows") and cue.start < quantity.start:
        return 0
    return _gain(cue, quantity, distance) + role.get("weight", 0) if distance <= reach else 0


def _within(quantity: Quantity, role: Mapping[str, Any]) -> bool:
    if quantity.unit is not None and quantity.unit.name == "mil":
        return True
    return bool(role.get("least", -math.inf) <= quantity.value <= role.get("most", math.inf))


def _share_roles(quantities: list[Quantity]) -> None:
    """The numbers of "bores 35 and 40" have one role, as do those of "35 and 40 mm bores"."""
    pairs = [(first, second) for first, second in pairwise(quantities) if second.joiner]
    for giver, taker in [*pairs, *((second, first) for first, second in reversed(pairs))]:
        if giver.role and not taker.role and _role_fit(Cue(0, 0, giver.role), taker, 0):
            taker.role = giver.role


def _level_fit(cue: Cue, quantity: Quantity, distance: float) -> float:
    kind = quantity.dimension or quantity.role
    if kind in ("outer", "overall", "diameter") or (kind is None and distance <= ONE_PHRASE):
        kind = "length" if kind else "torque"
    if distance > NEAR or kind not in _LEVELS[cue.value]:
        return 0
    return _gain(cue, quantity, distance) + 0.3 * (kind == "torque" and cue.value != "max")


def _side_fit(cue: Cue, quantity: Quantity, distance: float, names_shaft: bool) -> float:
    """A rating may use up the "motor" in "3.7 kW motor", but never the "pump" in "pump shaft"."""
    if quantity.dimension not in _HAS_SIDE or distance > NEAR:
        return 0
    if quantity.dimension in (None, "length") and quantity.role in (None, "shaft", "diameter"):
        loose = quantity.unit is None and quantity.role is None
        return 0 if loose and distance > TIGHT else _gain(cue, quantity, distance) + 2 * names_shaft
    if "inertia" in (quantity.dimension, quantity.role):
        return GAIN - distance
    return 0 if names_shaft and cue.value != "geared" else (GAIN - distance) / 2


def _mark(layout: Layout) -> None:
    """Note "not 18.5 kW", "was 7.5 kW" and "sorry, 40"."""
    quantities = layout.quantities
    applies: dict[str, Callable[[Cue, Quantity], bool]] = {
        "correct": lambda cue, quantity: True,
        "stale": lambda cue, quantity: layout.distance(cue, quantity) <= STALE_REACH,
        "deny": lambda cue, q: layout.denies(cue, q, DENIAL_REACH) and q.level not in ("max", "min"),
    }
    for kind, marks in applies.items():
        free = 0
        for cue, quantity in preceding(layout.of_value("mark", kind), quantities):
            if cue and cue.start >= free and marks(cue, quantity):
                quantity.mark = kind
            free = quantity.end
    mistakes = {cue: q for cue, q in following(layout.of_value("mark", "mistake"), quantities) if cue}
    for cue, quantity in mistakes.items():
        if layout.clause(cue) == layout.clause(quantity):
            quantity.mark = "deny"
    speeds = [q for q in quantities if q.dimension == "speed"][:2]
    for first, second in pairwise(quantities):
        second.draft = first.draft + (second.mark == "correct")
        same_phrase = second.start == first.end or second.joiner in ("x", "/", "and")
        at_its_speed = second.start == first.end + 1 and layout.words[first.end].text in ("at", "@")
        if first.mark == "deny" and at_its_speed and any(other is not second for other in speeds):
            second.mark = "deny"
        elif first.mark in ("stale", "deny") and same_phrase and first.dimension != second.dimension:
            second.mark = second.mark or "stale"
        elif first.mark in ("stale", "deny") and second.joiner in ("x", "/", "and"):
            second.mark = first.mark
