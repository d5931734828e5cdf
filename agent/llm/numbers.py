"""Trace an argument's number to a number that the user wrote."""

import math
import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import TypeGuard

from shaftmate.agent.reading import Measure, read_quantities
from shaftmate.agent.units import units

# Wide enough for a model's rounding, as of 5/8 in to 16 mm. The user's exact value is the one used.
TOLERANCE = 0.01

# An argument's name ends in its unit. These are the dimensions of the units that can be written for it.
_DIMENSIONS = {
    "_kw": ("power",),
    "_hp": ("power",),
    "_rpm": ("speed",),
    "_hz": ("frequency",),
    "_nm": ("torque",),
    "_mm": ("length",),
    "_c": ("temperature", "degrees"),
    "_deg": ("angle", "degrees"),
    "_kgm2": ("inertia",),
    "_nm_per_rad": ("stiffness",),
    "_kg": ("mass",),
    "poles": ("poles",),
    "hours_per_day": ("hours", "shifts"),
    "starts_per_hour": ("starts", "count"),
}
# Scripts that are written with no space around a number, which the rules would take for a code.
_UNSPACED = re.compile(r"[\u0e00-\u0eff\u3000-\ud7ff]+")
_GROUPED = re.compile(r"(?<![\d.,])([1-9]\d{0,2})[.,](\d{3})(?!\d)")
_IN_A_CODE = re.compile(r"(?<=[A-Za-z])[-#]?(\d{1,9})")


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool)


def dimensions(field: str) -> tuple[str, ...]:
    return next((found for ending, found in _DIMENSIONS.items() if field.endswith(ending)), ())


def numbers_in(text: str) -> list[Measure]:
    """Every number of a text in any script. A bare "1.450" stands for both of its readings."""
    plain = re.sub(r"\d", lambda digit: str(int(digit[0])), text)
    measures = read_quantities(_UNSPACED.sub(r" \g<0> ", plain))
    bare = {measure.number for measure in measures if measure.unit is None}
    grouped = [
        float(head + tail) for head, tail in _GROUPED.findall(plain) if float(f"{head}.{tail}") in bare
    ]
    return measures + [Measure(number, None, None, number) for number in grouped]


def codes_in(text: str) -> list[Measure]:
    """The digits of IP55, M8 or SFU1605, which measure nothing."""
    numbers = map(float, _IN_A_CODE.findall(unicodedata.normalize("NFKC", text)))
    return [Measure(number, "other", "other", number) for number in numbers]


def trace(field: str, value: float, measures: Iterable[Measure]) -> tuple[Measure, float] | None:
    """The number that gives this value, and the value as it gives it exactly. One with a unit goes first."""
    matches = [
        (measure, exact)
        for measure in measures
        for exact in _readings(field, measure)
        if math.isclose(exact, value, rel_tol=TOLERANCE)
    ]
    return min(matches, key=lambda match: (match[0].unit is None, abs(match[1] - value)), default=None)


def misused(field: str, value: float, measures: Iterable[Measure]) -> bool:
    """Whether the value is a number that the user wrote for another kind of thing: 400 V as 400 rpm."""
    others = (m for m in measures if m.unit and not trace(field, value, [m]))
    return trace(field, value, (Measure(m.number, None, None, m.number) for m in others)) is not None


def _readings(field: str, measure: Measure) -> Iterator[float]:
    """What a number can mean for this argument. A bare one can be in any unit that suits."""
    wanted = dimensions(field)
    signed = field == "axial_mm" or (field.endswith("_c") and measure.dimension != "temperature")
    for sign in (1, -1) if signed else (1,):
        if measure.unit is None:
            number = sign * measure.number
            yield number
            suitable = (unit for unit in units().values() if unit.dimension in wanted)
            yield from (_in_unit_of(field, unit.convert(number)) for unit in suitable)
        elif measure.dimension in wanted:
            yield _in_unit_of(field, sign * measure.value)


def _in_unit_of(field: str, value: float) -> float:
    return round(value / units()["hp"].factor, 6) if field.endswith("_hp") else value
