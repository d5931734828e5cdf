"""Misalignment, size limits, spacers and a screw's lead."""

from collections import defaultdict
from itertools import pairwise

from shaftmate.agent.reading.drafts import as_written, standing, the_one
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import Layout
from shaftmate.agent.reading.quantities import Quantity
from shaftmate.agent.reading.temperatures import LARGEST_ANGLE
from shaftmate.agent.units import units

STEP_ANGLES = (0.9, 1.8)
# In "motor shaft 28x60" the second number is the shaft's length.
SLENDER = 1.9
SHORTEST_SHAFT_END = 20
_CLOSING = ("toward", "towards", "into", "closer")
_SINGLE = {"spacer": "spacer_mm", "gap": "shaft_gap_mm", "lead": "lead_mm"}
_LIMITS = {"outer": "max_outer_diameter_mm", "overall": "max_length_mm"}
# Among inches, a bare number up to this is in inches too.
_INCHES_UP_TO = dict.fromkeys(("parallel", "axial", "misalignment"), 0.06) | dict.fromkeys(
    (*_SINGLE, *_LIMITS), 6
)


def read_lengths(layout: Layout, reading: Reading, context: Context) -> None:
    """Read every length that is no shaft."""
    if context.asks_for_shaft:
        _name_shaft_end(layout)
    _name_envelope(layout)
    by_role: defaultdict[str | None, list[Quantity]] = defaultdict(list)
    for quantity in layout.quantities:
        if quantity.unit is None and quantity.role in _INCHES_UP_TO:
            small = (reading.imperial or context.imperial) and quantity.number <= _INCHES_UP_TO[quantity.role]
            quantity.measure_in(units()["in" if small or quantity.written.fraction else "mm"])
        if quantity.dimension == "length":
            by_role[quantity.role].append(quantity)
    for role, field in _SINGLE.items():
        if found := the_one(layout, reading, field, by_role[role]):
            reading.values[field] = found.value
    for role, field in _LIMITS.items():
        if limits := standing(by_role[role]):
            reading.values[field] = min(q.value for q in limits)
    slight = [q for q in by_role[None] if q.value <= 1 and layout.words.at(q.end).text in ("out", "off")]
    if offsets := standing(by_role["parallel"] or by_role["misalignment"] or slight):
        reading.values["parallel_mm"] = max(q.value for q in offsets)
    if movements := standing(by_role["axial"]):
        closing = any(layout.words[cue.start].text in _CLOSING for cue in layout.of_value("role", "axial"))
        largest = max(movements, key=lambda q: q.value)
        reading.values["axial_mm"] = -largest.value if largest.negative or closing else largest.value
    _read_angle(layout, reading)
    for limit in [q for q in by_role[None] if q.level == "max" and not q.side and not reading.parts][:1]:
        written = as_written(layout, limit)
        choices = {"Outer diameter": f"OD at most {written}", "Length": f"overall length at most {written}"}
        reading.doubt("max_outer_diameter_mm", "limit", choices, value=written)


def _name_shaft_end(layout: Layout) -> None:
    """In answer to the question for a shaft, "25 x 50 long" is that shaft and no limit on the coupling."""
    if (
        len(layout.quantities) != 2
        or layout.has("level", "max")
        or layout.has("coupling")
        or layout.has("find")
    ):
        return
    first, second = layout.quantities
    across = first.dimension in (None, "length") and first.role in (None, "shaft", "diameter", "length")
    if across and second.role == "length":
        first.role, second.role = "shaft", "other"


def _name_envelope(layout: Layout) -> None:
    """In "D20 L25" and "55 dia by 78 long" both are the coupling's; in "shaft 28, 60 long" neither is."""
    quantities = layout.quantities
    for first, second in pairwise(quantities):
        _name_neighbours(layout, first, second)
    for quantity in quantities:
        across = quantity.role == "diameter" or (
            not quantity.role and layout.words.at(quantity.start - 1).text == "ø"
        )
        if across and quantity.level == "max" and not quantity.side:
            quantity.role = "outer"
    of_coupling = any(q.role == "outer" for q in quantities) or layout.has("find")
    of_coupling |= not layout.has("side") and not layout.has("role", "shaft", "key", "other")
    for quantity in quantities:
        if quantity.role == "length":
            ours = (of_coupling or quantity.level == "max") and not quantity.side
            lone_letter = layout.words.at(quantity.start - 1).text == "l" and len(quantities) < 2
            in_metres = quantity.unit is not None and quantity.unit.name in ("m", "ft")
            quantity.role = "overall" if ours and not lone_letter and not in_metres else "other"


def _name_neighbours(layout: Layout, first: Quantity, second: Quantity) -> None:
    by = second.joiner in ("x", "*", "by")
    if second.role == "length" and first.role in ("diameter", "length", None) and not first.side:
        if first.role == "diameter" or by or layout.words.at(first.start - 1).text == "ø":
            first.role = "outer"
    elif first.role in ("length", "overall") and second.role == "diameter" and not second.side:
        second.role = "outer"
    elif by and first.role == "outer" and second.role in ("outer", None):
        second.role = "overall"
    elif by and not second.side and second.number >= SLENDER * first.number:
        one_shaft = layout.words.at(first.start - 1).text == "shaft" and second.number >= SHORTEST_SHAFT_END
        second.role = "other" if first.side or one_shaft else second.role


def _read_angle(layout: Layout, reading: Reading) -> None:
    """A few degrees with no cue are an angle where misalignment is the subject, and otherwise asked about."""
    named = [
        q for q in layout.quantities if q.role in ("angular", "misalignment") and q.dimension != "length"
    ]
    loose = [
        q
        for q in layout.quantities
        if not q.role and q.dimension in ("degrees", "angle") and q.value <= LARGEST_ANGLE
    ]
    subject = "parallel_mm" in reading.values or layout.has(
        "role", "misalignment", "parallel", "axial", "angular"
    )
    if angles := standing(sorted(named + loose, key=lambda q: q.start) if subject else named):
        reading.values["angular_deg"] = max(q.value for q in angles)
    elif unsure := standing([q for q in loose if q.number not in STEP_ANGLES]):
        number = f"{unsure[0].value:g}"
        choices = {"Angular misalignment": f"{number}° angular", "Temperature": f"{number} °C"}
        reading.doubt("angular_deg", "degrees", choices, value=f"{number}°")
