"""Trace an argument's number to one that the user wrote. The unit is converted here, never by the model."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import permutations
from typing import Any, NamedTuple, TypeGuard

from shaftmate.agent.llm.transcript import Written
from shaftmate.agent.understand.units import UNITS
from shaftmate.tools.fields import FIELDS

# Wide enough for a model's rounding, as of 5/8 in to 16 mm. The user's exact value is the one used.
TOLERANCE = 0.01
# A model that takes PS for hp is 1.4% out.
_POWER_TOLERANCE = 0.015
_HALF_A_DEGREE = 0.5
_ALSO_WRITTEN_IN = {
    "temperature": ("degrees",),
    "angle": ("degrees",),
    "hours": ("shifts",),
    "starts": ("count",),
    "pieces": ("count",),
    "frequency": ("count",),
}
# What a unit's word that we do not know may stand for.
_UNKNOWN_UNITS = ("W", "PS", "hp", "cm", "in", "°F", "kgf·m", "kgf·cm", "N·cm", "ft-lb", "in-lb", "shifts")


class Trace(NamedTuple):
    """`field` is the argument for the unit as it was written: hp stay hp."""

    field: str
    value: float
    figure: Written


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool)


def agree(one: Any, other: Any) -> bool:
    if is_number(one) and is_number(other):
        return math.isclose(one, other, rel_tol=1e-3)
    return bool(
        sorted(one) == sorted(other) if isinstance(one, list) and isinstance(other, list) else one == other
    )


def in_unit_of(field: str, given_as: str, value: Any) -> Any:
    """A power given as one of its two arguments, as the other takes it."""
    if field == given_as or value is None:
        return value
    return float(f"{value * UNITS['hp'].factor ** (1 if field == 'power_kw' else -1):.6g}")


def trace(field: str, value: float, figures: Iterable[Written]) -> Trace | None:
    """The figure that gives this value, and the value as it gives it exactly. One with a unit goes first."""
    is_power = _dimension(field) == "power"
    wanted = in_unit_of("power_kw", field, value) if is_power else value
    near = {
        "rel_tol": _POWER_TOLERANCE if is_power else TOLERANCE,
        "abs_tol": _HALF_A_DEGREE * (_dimension(field) == "temperature"),
    }
    matches = [
        (figure, exact, unit)
        for figure in figures
        for exact, unit in _readings(field, figure)
        if math.isclose(exact, wanted, **near)
    ]
    if not matches:
        return None
    figure, exact, unit = min(matches, key=lambda match: (match[0].unit is None, abs(match[1] - wanted)))
    if is_power:
        field = "power_hp" if unit == "hp" else "power_kw"
        exact = in_unit_of(field, "power_kw", exact)
    return Trace(field, round(exact) if field in ("poles", "quantity") else exact, figure)


def as_quotient(ratio: float, figures: Sequence[Written]) -> float | None:
    """The ratio as two pulleys, sprockets or speeds give it."""
    pairs = (
        (one, other)
        for one, other in permutations(figures[:4], 2)
        if one.unit in (other.unit, None) or not other.unit
    )
    quotients = (a / b for one, other in pairs for a in one.numbers for b in other.numbers if b)
    return next(
        (float(f"{each:.5g}") for each in quotients if math.isclose(each, ratio, rel_tol=TOLERANCE)), None
    )


def misused(field: str, value: float, figures: Iterable[Written]) -> bool:
    """Whether the value is a number that the user wrote for another kind of thing: 400 V as 400 rpm."""
    others = (each for each in figures if each.unit and not trace(field, value, [each]))
    return trace(field, value, (replace(each, unit=None) for each in others)) is not None


def could_give(field: str, figure: Written) -> bool:
    """Whether its unit is one of this argument's."""
    dimension = _dimension(field)
    return bool(
        figure.unit and figure.unit.dimension in (dimension, *_ALSO_WRITTEN_IN.get(dimension or "", ()))
    )


def _dimension(field: str) -> str | None:
    return "pieces" if field == "quantity" else FIELDS[field].dimension if field in FIELDS else None


def _readings(field: str, figure: Written) -> Iterator[tuple[float, str | None]]:
    """What a figure can mean for this argument, each in the tools' unit and with the name of its own."""
    if figure.unit:
        units = [figure.unit] if could_give(field, figure) else []
    else:
        units = [
            UNITS[name] for name in _UNKNOWN_UNITS if could_give(field, replace(figure, unit=UNITS[name]))
        ]
    # The minus may be a word that we do not know.
    signed = field == "axial_mm" or field == "min_temperature_c" or (field.endswith("_c") and not figure.unit)
    for number in (sign * each for each in figure.numbers for sign in ((1, -1) if signed else (1,))):
        yield from [(number, None)] if figure.unit is None else ()
        yield from ((unit.convert(number), unit.name) for unit in units)
        if field == "ratio" and number and (units or figure.unit is None):
            yield float(f"{1 / number:.6g}"), None
