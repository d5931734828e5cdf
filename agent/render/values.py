"""How a value is written: its name, its unit, and the inch unit beside it."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import Any

from shaftmate.agent.units import units
from shaftmate.tools.wording import KEYWAY_NAMES, exact, rounded

_LABELS = {
    "driver": "drive",
    "driver_shaft_mm": "motor shaft",
    "driver_inertia_kgm2": "motor inertia",
    "driver_bore": "motor-side bore",
    "driven_bore": "driven-side bore",
    "driver_grip": "grip on the motor shaft",
    "driven_grip": "grip on the driven shaft",
    "diameter_mm": "bore",
    "max_speed_rpm": "top speed",
    "hours_per_day": "running time",
    "starts_per_hour": "starts",
    "min_temperature_c": "lowest temperature",
    "engine": "combustion engine",
    "parallel": "offset",
    "parallel_mm": "offset",
    "angular": "angle",
    "angular_deg": "angle",
    "axial": "axial movement",
    "axial_mm": "axial movement",
    "max_outer_diameter_mm": "outer diameter limit",
    "max_length_mm": "length limit",
    "min_torque_nm": "least torque",
    "vertical": "vertical mounting",
    "stainless": "stainless steel",
    "exclude_family": "not",
    "sort_by": "sorted by",
}
_UNITS = {
    "_nm_per_rad": " N·m/rad",
    "_n_per_mm": " N/mm",
    "_kgm2": " kg·m²",
    "_kw": " kW",
    "_hp": " hp",
    "_rpm": " rpm",
    "_hz": " Hz",
    "_nm": " N·m",
    "_mm": " mm",
    "_deg": "°",
    "_c": " °C",
    "_kg": " kg",
    "_per_day": " h a day",
    "_per_hour": " an hour",
}
_INCH_UNITS = {"mm": "in", "N·m": "in-lb", "kW": "hp", "°C": "°F", "kg": "lb"}
_FIGURE = r"[-+]?\d+(?:\.\d+)?"
_METRIC = re.compile(rf"(?<![\w.])(?:({_FIGURE})( to | of | and ))?({_FIGURE}) (mm|N·m|kW|°C|kg)(?![\w/·])")
_MARKUP = re.compile(r"[\\`*\[\]<>#|~&]|(?<![^\W_])_|_(?![^\W_])")


def label(field: str) -> str:
    """What to call an argument or a check in a sentence."""
    suffix = _unit_suffix(field)
    return _LABELS.get(field) or field.removesuffix(suffix).replace("_", " ")


def describe(field: str, value: Any, imperial: bool = False) -> str:
    """A value with its unit, such as `7.5 kW`."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return ", ".join(map(str, value))
    if not isinstance(value, int | float):
        return KEYWAY_NAMES.get(value, str(value)) if field.endswith("keyway") else str(value)
    in_full = field.endswith(("_mm", "_rpm", "_rad")) and field != "parallel_mm"
    text = exact(rounded(value, 7 if in_full else 4))
    text += _UNITS.get(_unit_suffix(field), "")
    return with_imperial(text) if imperial else text


def escape(text: str) -> str:
    """Users' words, made inert in Markdown."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))


def with_imperial(text: str) -> str:
    """Put inch units beside the metric ones. A calculation stays in the units of its formula."""
    lines = text.split("\n")
    return "\n".join(line if " = " in line else _METRIC.sub(_beside, line) for line in lines)


@lru_cache(maxsize=256)
def _unit_suffix(field: str) -> str:
    return next((suffix for suffix in _UNITS if field.endswith(suffix)), "")


def _beside(match: re.Match[str]) -> str:
    first, between, last, unit = match.groups()
    span = _converted(float(first), unit) + between if first else ""
    return f"{match[0]} ({span}{_converted(float(last), unit)} {_INCH_UNITS[unit]})"


def _converted(value: float, unit: str) -> str:
    target = units()[_INCH_UNITS[unit]]
    converted = value / target.factor - target.offset
    thirty_seconds = round(converted * 32)
    if unit != "mm" or thirty_seconds <= 0 or abs(converted * 32 - thirty_seconds) > 1e-6:
        return exact(rounded(converted, 4 if unit == "mm" and converted >= 1 else 3))
    whole, part = divmod(Fraction(thirty_seconds, 32), 1)
    return "-".join(str(each) for each in (whole, part) if each)
