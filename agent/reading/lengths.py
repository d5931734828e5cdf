"""Misalignment, size limits and spacers; and which of the remaining lengths may be shafts."""

from itertools import pairwise

from shaftmate.agent.reading.drafts import as_written, standing, the_one
from shaftmate.agent.reading.duty import LARGEST_ANGLE
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import Layout
from shaftmate.agent.reading.quantities import LARGEST_INCH_SHAFT, Quantity
from shaftmate.agent.units import units

SHAFT_MM = (1.5, 400)
LARGEST_BARE_SHAFT = 130
_FIELDS = {"spacer": "spacer_mm", "gap": "shaft_gap_mm", "lead": "lead_mm"}
_LENGTH_ROLES = {"shaft", "diameter", "outer", "length", "overall", "parallel", "axial", "key", *_FIELDS}


def read_lengths(layout: Layout, reading: Reading, context: Context) -> list[Quantity]:
    """Read every length that is no shaft, and return those that are."""
    _name_envelope(layout)
    shafts = _shaft_candidates(layout, reading, context)
    for quantity in layout.quantities:
        if quantity.role in _LENGTH_ROLES or quantity.role == "misalignment":
            _give_unit(quantity, reading.imperial or context.imperial)
    by_role: dict[str | None, list[Quantity]] = {}
    for quantity in layout.quantities:
        if quantity.dimension == "length":
            by_role.setdefault(quantity.role, []).append(quantity)
    for role, field in _FIELDS.items():
        if found := the_one(layout, reading, field, by_role.get(role, [])):
            reading.values[field] = found.value
    for role, field in (("outer", "max_outer_diameter_mm"), ("overall", "max_length_mm")):
        if limits := standing(by_role.get(role, [])):
            reading.values[field] = min(q.value for q in limits)
    _read_misalignment(layout, reading, by_role)
    return shafts


def _give_unit(quantity: Quantity, imperial: bool) -> None:
    """A bare 5/8 or .625 is in inches, as is a small number among inches; any other is in mm."""
    shaft = quantity.role in ("shaft", "diameter")
    if quantity.unit is None:
        if shaft:
            eighths = quantity.number < 2 or (
                quantity.number < 4 and quantity.number * 2 % 1 > 0 and quantity.number * 16 % 1 == 0
            )
            inches = quantity.written.fraction or eighths or (imperial and quantity.number <= 3.5)
        else:
            small = 0.06 if quantity.role in ("parallel", "axial", "misalignment") else LARGEST_INCH_SHAFT
            inches = quantity.written.fraction or (imperial and quantity.number <= small)
        quantity.measure_in(units()["in" if inches else "mm"])
    elif shaft and quantity.unit.name == "mil":
        quantity.measure_in(units()["mm"])


def _name_envelope(layout: Layout) -> None:
    """In "D20 L25" and "55 dia by 78 long" the diameter is the coupling's; in "shaft 28, 60 long" neither is."""
    quantities = layout.quantities
    for first, second in pairwise(quantities):
        roles = (first.role, second.role)
        if second.role == "length" and first.role in ("diameter", "length", None) and not first.side:
            sized = first.role == "diameter" or second.joiner or layout.words.at(first.start - 1).text == "ø"
            first.role = "outer" if sized else first.role
        elif roles in (("length", "diameter"), ("overall", "diameter")) and not second.side:
            second.role = "outer"
        elif roles in (("outer", "outer"), ("outer", None)) and second.joiner in ("x", "by", "*"):
            second.role = "overall"
        elif (
            second.joiner in ("x", "*")
            and first.side
            and not second.side
            and second.number >= 1.9 * first.number
        ):
            second.role = "other"
    for quantity in quantities:
        if quantity.role == "diameter" and quantity.level == "max" and not quantity.side:
            quantity.role = "outer"
    has_outer = any(q.role == "outer" for q in quantities)
    for quantity in quantities:
        if quantity.role == "length":
            ours = (has_outer or quantity.level == "max" or layout.has("find")) and not quantity.side
            quantity.role = "overall" if ours else "other"


def _shaft_candidates(layout: Layout, reading: Reading, context: Context) -> list[Quantity]:
    lengths = [
        q
        for q in layout.quantities
        if q.dimension in (None, "length")
        and q.role in (None, "shaft", "diameter")
        and not (q.unit and q.unit.name == "m")
    ]
    paired = {first for first, second in pairwise(lengths) if second.joiner and second.start - first.end <= 4}
    paired |= {second for first, second in pairwise(lengths) if first in paired and second.joiner}
    company = sum(bool(q.role or q.side or q.unit) for q in lengths) > 1 or bool(context.known)
    named = {q for q in lengths if q.role}
    shafts = []
    for quantity in lengths:
        if _may_be_shaft(layout, quantity, quantity in paired, company):
            quantity.role = quantity.role or "shaft"
            _give_unit(quantity, reading.imperial or context.imperial)
            if SHAFT_MM[0] <= quantity.value <= SHAFT_MM[1] or (quantity in named and quantity.value > 0):
                # A length that only its place makes a shaft yields to one that is called so.
                quantity.role = quantity.role if quantity in named else None
                shafts.append(quantity)
            else:
                quantity.role = None
    keys = [q for q in layout.quantities if q.role == "key" and not q.joiner]
    if not shafts and len(keys) == 1 and reading.parts and keys[0].value > 12:
        return keys
    return shafts


def _may_be_shaft(layout: Layout, quantity: Quantity, paired: bool, company: bool) -> bool:
    """Whether a length with no noun of its own is a shaft: "8 mm to 10 mm" is, "300 mm pipe" is not."""
    if quantity.role:
        return True
    words = layout.words
    after = words.at(quantity.end).text
    if quantity.unit:
        nominal_size = (
            quantity.unit.imperial
            and quantity.number >= 2
            and quantity.number % 1 == 0
            and quantity.side == "machine"
        )
        placed = (
            quantity.side
            or paired
            or layout.is_known(quantity.end)
            or words.at(quantity.start - 1).text == "ø"
        )
        return bool(placed) and not nominal_size and quantity.level not in ("max", "min")
    if quantity.written.spelled or (len(after) > 4 and after.endswith("s") and not paired):
        return False
    if quantity.side:
        tagged = words.at(quantity.start - 1).kind == "word" and quantity.side in (
            "machine",
            "motor",
            "gearbox",
        )
        called = words.at(quantity.start - 1).text in ("is", "side", "end", "input", "output")
        counted = (quantity.number <= 3 and quantity.number % 1 == 0) or quantity.number > LARGEST_BARE_SHAFT
        return not counted and (company or called or paired or quantity.written.fraction or not tagged)
    if paired:
        return (
            words.at(quantity.end + 2 * (not quantity.joiner)).text not in ("-", "/")
            or quantity.joiner is None
        )
    return layout.has("mark", "both") and layout.is_known(quantity.end) and quantity.number > 2


def _read_misalignment(layout: Layout, reading: Reading, by_role: dict[str | None, list[Quantity]]) -> None:
    slight = [
        q for q in by_role.get(None, []) if q.value <= 1 and layout.words.at(q.end).text in ("out", "off")
    ]
    if offsets := standing(by_role.get("parallel") or by_role.get("misalignment") or slight):
        reading.values["parallel_mm"] = max(q.value for q in offsets)
    if movements := standing(by_role.get("axial", [])):
        largest = max(movements, key=lambda q: q.value)
        reading.values["axial_mm"] = -largest.value if largest.negative else largest.value
    spoken_of = bool(offsets) or layout.has("role", "misalignment", "parallel", "axial", "angular")
    angles = [
        q
        for q in layout.quantities
        if (q.role in ("angular", "misalignment") and q.dimension != "length")
        or (q.role is None and q.dimension in ("degrees", "angle") and q.value <= LARGEST_ANGLE and spoken_of)
    ]
    if kept := standing(angles):
        reading.values["angular_deg"] = max(q.value for q in kept)
    for quantity in layout.quantities:
        loose = quantity.role is None and quantity.dimension == "degrees" and not spoken_of
        if loose and quantity.number not in (0.9, 1.8) and quantity.mark != "deny":
            number = as_written(layout, quantity).rstrip(" °")
            choices = {"Angular misalignment": f"{number}° angular", "Temperature": f"{number} °C"}
            return reading.doubt("angular_deg", "degrees", choices, value=f"{number}°")
    return None
