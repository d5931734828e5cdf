"""Which numbers are shaft diameters, and in what unit."""

from itertools import pairwise

from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import NEAR, Layout
from shaftmate.agent.reading.quantities import Quantity
from shaftmate.agent.units import units

# What a length may be to count as a shaft without being called one.
SMALLEST_MM, LARGEST_MM = 1.5, 130
# A "key" wider than this share of a shaft, or with no shaft than these mm, is a keyed bore.
WIDEST_KEY, WIDEST_KEY_MM = 0.6, 12
MOST_CUES = 12
_EQUIPMENT = ("machine", "spindle", "motor", "gearbox")


def find_diameters(layout: Layout, reading: Reading, context: Context) -> list[Quantity]:
    """The numbers that are shafts, measured in mm. Those that only their place suggests keep no role."""
    lengths = [q for q in layout.quantities if _is_free_length(q)]
    paired = {
        q for first, second in pairwise(lengths) if _is_pair(layout, first, second) for q in (first, second)
    }
    company = sum(bool(q.role or q.side or q.unit) for q in lengths) > 1 or bool(context.known)
    hubs = {cue.start for category in ("hub", "keyway") for cue in layout.cues[category]}
    shafts = []
    for quantity in lengths:
        test = _measured_is_shaft if quantity.unit else _bare_is_shaft
        of_part = quantity.end in hubs or (quantity.unit is not None and reading.parts and not quantity.level)
        if quantity.role or of_part or test(layout, quantity, quantity in paired, company):
            _give_unit(quantity, reading.imperial or context.imperial)
            if SMALLEST_MM <= quantity.value <= LARGEST_MM or (
                quantity.role == "shaft" and quantity.value > 0
            ):
                shafts.append(quantity)
    return sorted(shafts + _keyed_bores(layout, reading, shafts), key=lambda q: q.start)


def _keyed_bores(layout: Layout, reading: Reading, shafts: list[Quantity]) -> list[Quantity]:
    """ "28 mm key" may be a keyed 28 mm bore: a key is about a quarter as wide as its shaft."""
    keys = [q for q in layout.quantities if q.role == "key"]
    if len(shafts) > 1 or any(q.joiner == "x" for q in keys):
        return []
    for key in keys:
        _give_unit(key, reading.imperial)
    if shafts:
        return [q for q in keys if q.value >= shafts[0].value * WIDEST_KEY]
    named_first = bool(keys) and layout.words.at(keys[0].start - 1).text in ("at", "for", "on")
    return [q for q in keys if q.value > WIDEST_KEY_MM or named_first] if reading.parts else []


def _is_free_length(quantity: Quantity) -> bool:
    in_metres = quantity.unit is not None and quantity.unit.name == "m"
    return (
        quantity.dimension in (None, "length")
        and quantity.role in (None, "shaft", "diameter")
        and not in_metres
    )


def _is_pair(layout: Layout, first: Quantity, second: Quantity) -> bool:
    """ "8 to 10 mm" and "coupler 5x8" are pairs of shafts; "pumps 11 and 12" and "4x8 sheet" are not."""
    if not second.joiner or second.start - first.end > 4:
        return first.unit is not None and first.unit is second.unit and second.start - first.end == 1
    noun = layout.words.at(first.start - 1).text
    if first.side and not (first.role or second.unit) and len(noun) > 4 and noun.endswith("s"):
        return False
    if second.unit or first.side or second.side or first.role:
        return True
    introduced = layout.is_known(first.start - 1) or second.joiner in ("x", "*")
    goes_on = layout.words.at(second.end).text in ("-", "/") and layout.words[second.end].glued
    sized = max(first.number, second.number) <= LARGEST_MM and min(first.number, second.number) > 0.1
    counting = {first.number, second.number} <= {1, 2, 3}
    return introduced and sized and layout.is_known(second.end) and not goes_on and not counting


def _measured_is_shaft(layout: Layout, quantity: Quantity, paired: bool, _company: bool) -> bool:
    """ "8 mm on the motor" is one; "300 mm pipe", "2 inch pump" and "under 50 mm" are not."""
    whole_inches = quantity.unit is not None and quantity.unit.imperial and quantity.number in range(2, 100)
    if quantity.level in ("max", "min") or (whole_inches and quantity.side == "machine"):
        return False
    signed = layout.words.at(quantity.start - 1).text == "ø"
    return bool(quantity.side) or paired or signed or layout.is_known(quantity.end)


def _bare_is_shaft(layout: Layout, quantity: Quantity, paired: bool, company: bool) -> bool:
    """ "Motor 28, pump 32" are shafts; "pump 12" by itself is a tag, and "4 motors" a count."""
    if paired:
        return True
    fraction = quantity.written.fraction
    if layout.is_counted(quantity) or quantity.number > LARGEST_MM or quantity.number in (0, 1, 2, 3):
        return False
    if quantity.side in (None, "seen"):
        both = layout.of_value("mark", "both")[:MOST_CUES]
        of_both = any(
            cue.start > quantity.start or layout.distance(cue, quantity) <= NEAR / 2 for cue in both
        )
        return of_both and layout.is_known(quantity.end) and not quantity.written.spelled
    before = layout.words.at(quantity.start - 1)
    tag = before.kind == "word" and before.text not in ("is", "side", "end", "input", "output")
    return company or fraction or not (tag and quantity.side in _EQUIPMENT)


def _give_unit(quantity: Quantity, imperial: bool) -> None:
    """A bare 5/8 or 1.125 is in inches, as is a small number among inches; any other is in mm."""
    number = quantity.number
    if quantity.unit is None:
        sixteenths = number < 4 and number * 2 % 1 > 0 and number * 16 % 1 == 0
        inches = quantity.written.fraction or number < 2 or sixteenths or (imperial and number <= 3.5)
        quantity.measure_in(units()["in" if inches else "mm"])
    elif quantity.unit.name == "mil":
        quantity.measure_in(units()["mm"])
