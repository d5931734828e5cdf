"""Numbers that no cue names: answers to the open question, corrections, and a nameplate's bare speed."""

from collections.abc import Iterable
from itertools import pairwise

from shaftmate.agent.reading.findings import Context
from shaftmate.agent.reading.layout import Layout
from shaftmate.agent.reading.quantities import Quantity
from shaftmate.agent.units import units
from shaftmate.agent.vocabulary import table

# How far back a correction looks, and how unlike the number it replaces a bare one may be.
LOOK_BACK = 4
MOST_CHANGE = 4.0
CLOSE_CHANGE = 2.5
BRIEF_WORDS = 6
SLOWEST_BARE_RPM = 100
UNEVEN_RATINGS = (0.18, 0.37, 0.55, 1.1, 2.2, 3.7, 5.5, 7.5, 18.5)
NAMEPLATE_SPEEDS = (
    (690, 750),
    (850, 1000),
    (1100, 1200),
    (1300, 1500),
    (1650, 1800),
    (2700, 3000),
    (3300, 3600),
)


def place_loose_numbers(layout: Layout, context: Context) -> None:
    """Give a role to the numbers that have none, where the message or the conversation implies one."""
    quantities = layout.quantities
    resonance = layout.has("resonance")
    for index, quantity in enumerate(quantities):
        if resonance and not (quantity.unit or quantity.role) and quantity.number < 1:
            quantity.role = "inertia"
        earlier = quantities[max(0, index - LOOK_BACK) : index]
        if earlier and (quantity.mark in ("correct", "deny") or earlier[-1].mark in ("deny", "stale")):
            _follow_earlier(layout, quantity, earlier)
        elif earlier and _stands_alone(layout, quantity):
            torques = [old for old in earlier if old.dimension == "torque" and quantity.level == "peak"]
            _continue_list(quantity, (torques or earlier)[-1])
    loose = [q for q in quantities if q.role is None and q.mark != "deny" and _stands_alone(layout, q)]
    if len(quantities) == 1 and loose and _is_a_rating(loose[0], context):
        loose.pop().role = "power"
    if loose and len(quantities) <= 3:
        unexplained = [
            q for q in loose if q.unit or q.side or q.mark == "correct" or _nothing_names(layout, q)
        ]
        _follow_conversation(unexplained, layout, context)
    _find_nameplate_speed(layout, loose)


def _is_a_rating(quantity: Quantity, context: Context) -> bool:
    """ "The motor is 5.5" speaks of its power, whose unit is then asked for, and not of a 5.5 mm shaft."""
    bare_of_motor = quantity.unit is None and quantity.side == "motor" and not quantity.written.fraction
    return bare_of_motor and quantity.number in UNEVEN_RATINGS and context.asked != "driver_shaft_mm"


def _stands_alone(layout: Layout, quantity: Quantity) -> bool:
    """A bare number before an unknown word counts something else, as in "3 machines"."""
    after = layout.words.at(quantity.end)
    counts = after.kind == "word" and (not layout.is_known(quantity.end) or layout.is_counted(quantity))
    spelled = (
        quantity.written.spelled
        and not quantity.level
        and len(layout.words) > quantity.end - quantity.start + 2
    )
    return quantity.unit is not None or not (counts or spelled)


def _nothing_names(layout: Layout, quantity: Quantity) -> bool:
    """ "It is about 14" may answer the open question; "the headcount is 14" does not."""
    for index in range(quantity.start - 1, quantity.start - LOOK_BACK - 1, -1):
        if layout.words.at(index).text in (",", ".", "\n", "!", "?"):
            break
        if not layout.is_known(index):
            return False
    return True


def _follow_earlier(layout: Layout, quantity: Quantity, earlier: list[Quantity]) -> None:
    """ "Shaft 28, no wait, 24": the new number is what the old one was."""
    if quantity.unit is not None:
        alike = [old for old in earlier if (old.dimension or "length") == quantity.dimension]
    elif _stands_alone(layout, quantity):
        alike = [old for old in earlier if _change(old.number, quantity.number) <= MOST_CHANGE]
    else:
        return
    alike = [
        old
        for old in alike
        if quantity.role in (None, old.role or "shaft") and quantity.side in (None, old.side)
    ]
    if not alike:
        return
    old = alike[-1]
    if quantity.unit is None and old.unit is not None:
        quantity.measure_in(old.unit)
    if quantity.role is None and quantity.side is None:
        quantity.level = quantity.level or old.level
    quantity.role, quantity.side = old.role or quantity.role, old.side


def _continue_list(quantity: Quantity, previous: Quantity) -> None:
    """ "2.4 N·m rated, 7.2 peak": a bare number with a level measures what the one before it does."""
    if quantity.unit or not previous.unit:
        return
    measured = previous.dimension in ("torque", "speed", "temperature", "degrees")
    if measured and ((quantity.role is None and quantity.level) or quantity.role == previous.dimension):
        if previous.dimension != "speed" or quantity.number >= previous.number / 20:
            quantity.measure_in(previous.unit)
            quantity.role = previous.role
    elif quantity.role == "temperature" and previous.role == "temperature":
        quantity.measure_in(previous.unit)


def _follow_conversation(loose: list[Quantity], layout: Layout, context: Context) -> None:
    """ "32, not 30" replaces the fact that was 30; "sorry, 32" the last one; a bare "32" answers."""
    opens_with_no = layout.words.text(0, 2) == "no,"
    by_itself = len(layout.quantities) == 1 and len(layout.words) <= BRIEF_WORDS
    withdrawn = [q.value for q in layout.quantities if q.mark in ("deny", "stale")]
    held = [field for field, value in context.known.items() if value in withdrawn and value is not True]
    for quantity in loose:
        if quantity.mark == "stale" and len(loose) > 1:
            continue
        said_so = quantity.mark == "correct" or opens_with_no
        corrects = said_so or quantity.level not in (None, "absorbed")
        corrected = (
            _alike(quantity, context.recent, context) if corrects or (by_itself and not context.asked) else []
        )
        corrected += _alike(quantity, context.known, context, CLOSE_CHANGE) if corrects else []
        if context.asks_for_shaft and not said_so:  # "25 nominal" answers, and leaves the other shaft alone.
            corrected = [field for field in corrected if "shaft" not in field]
        asked = [context.asked] if context.asked else []
        _become(quantity, [*held, *corrected, *asked], len(loose) > 1)


def _alike(
    quantity: Quantity, fields: Iterable[str], context: Context, most: float = MOST_CHANGE
) -> list[str]:
    """The facts that a corrected number is near enough to replace, nearest first."""
    changes = {field: _change(context.known.get(field), quantity.value) for field in fields}
    return sorted((field for field in changes if changes[field] <= most), key=changes.__getitem__)


def _become(quantity: Quantity, fields: Iterable[str], one_of_several: bool) -> None:
    """Make it the first of these fields that it could be."""
    for field in fields:
        meaning = table("roles")["fields"].get(field)
        if meaning is None:
            continue
        role = table("roles")["roles"][meaning["role"]]
        low, high = role.get("bare", (0, 1e9))
        if quantity.unit is None:
            number = (meaning["role"] == "speed" and quantity.written.thousands) or quantity.number
            if not low <= number <= high or (quantity.side and meaning["role"] != "shaft"):
                continue
            if "unit" in meaning:
                quantity.measure_in(units()[meaning["unit"]])
        elif quantity.dimension not in role["dimensions"]:
            continue
        quantity.role, quantity.level = meaning["role"], quantity.level or meaning.get("level")
        quantity.side = quantity.side or (None if one_of_several else meaning.get("side"))
        return


def _find_nameplate_speed(layout: Layout, loose: list[Quantity]) -> None:
    """The 1775 of "20 hp / 1775 / 460 V", when it stands by the power and nothing else is the speed."""
    quantities = layout.quantities
    if any("speed" in (q.dimension, q.role) for q in quantities):
        return
    ratings = [q for q in quantities if q.dimension in ("power", "torque")][:1] or layout.cues["name"][:1]
    # "1455 varv/min": a count is seldom so near a motor's speed, whatever unknown word follows it.
    uneven = [q for q in quantities if q.number % 100 or layout.words.text(q.end + 1, q.end + 3) == "/min"]
    for quantity in (*loose, *uneven):
        number = quantity.written.thousands or quantity.number
        typical = any(low <= number <= high for low, high in NAMEPLATE_SPEEDS)
        after_at = layout.words.at(quantity.start - 1).text in ("at", "@") and number >= SLOWEST_BARE_RPM
        beside = any(abs(quantity.start - rating.start) <= 10 for rating in ratings)
        named = layout.is_known(quantity.start - 1) or quantity.side is not None
        if not (quantity.unit or quantity.role) and (typical or after_at) and beside and named:
            # "1450 or 2900" are both speeds, and so get asked about.
            for one in (quantity, *_tied_to(quantity, quantities)):
                one.measure_in(units()["rpm"])
            return


def _tied_to(quantity: Quantity, quantities: list[Quantity]) -> list[Quantity]:
    pairs = [
        pair for pair in pairwise(quantities) if quantity in pair and pair[1].joiner in ("or", "to", "-")
    ]
    return [other for pair in pairs for other in pair if other.number >= SLOWEST_BARE_RPM]


def _change(old: object, new: float) -> float:
    if not isinstance(old, int | float) or isinstance(old, bool) or old <= 0 or new <= 0:
        return float("inf")
    return max(old / new, new / old)
