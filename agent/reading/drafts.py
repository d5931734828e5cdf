"""Several numbers for one fact: which of them still stand."""

from collections.abc import Sequence

from shaftmate.agent.reading.findings import Reading
from shaftmate.agent.reading.layout import Layout
from shaftmate.agent.reading.quantities import Quantity

# "15 kW (20 hp)" says one thing twice.
RESTATED = 0.04
MOST_CHOICES = 4
MOTOR_SIDES = ("motor", "driver", "input")


def standing(quantities: Sequence[Quantity]) -> list[Quantity]:
    """Those not denied, corrected or outdated, and each value once."""
    kept = [q for q in quantities if q.mark != "deny"]
    kept = [q for q in kept if q.mark != "stale"] or kept
    distinct: list[Quantity] = []
    for quantity in kept:
        repeated = any(is_restated(old, quantity) for old in distinct[-MOST_CHOICES:])
        if quantity.draft == kept[-1].draft and not repeated:
            distinct.append(quantity)
    return distinct


def is_restated(first: Quantity, second: Quantity) -> bool:
    converted = first.unit is not None and second.unit is not None and first.unit is not second.unit
    return abs(first.value - second.value) <= RESTATED * abs(first.value) * converted


def the_one(layout: Layout, reading: Reading, field: str, quantities: Sequence[Quantity]) -> Quantity | None:
    """The number that stands for a field. Where several do, none is used and the user is asked."""
    kept = standing(quantities)
    if len(kept) > 1:
        ask_which(layout, reading, field, kept)
    return kept[0] if len(kept) == 1 else None


def ask_which(layout: Layout, reading: Reading, field: str, quantities: Sequence[Quantity]) -> None:
    texts = [as_written(layout, quantity) for quantity in quantities[:MOST_CHOICES]]
    reading.doubt(field, "which", {text: text for text in texts}, values=" or ".join(texts))
    reading.cleared.add(field)


def as_written(layout: Layout, quantity: Quantity) -> str:
    """The number in the user's digits with our name for its unit, so that it can be sent back as a reply."""
    digits = layout.words.text(quantity.start, quantity.written.end) if quantity.written.fraction else ""
    return f"{digits or f'{quantity.number:g}'} {quantity.unit.name if quantity.unit else ''}".strip()


def ask_unit(reading: Reading, field: str, quantity: Quantity, unit_names: Sequence[str]) -> None:
    number = f"{quantity.number:g}"
    choices = [f"{number} {name}" for name in unit_names]
    reading.doubt(field, "unit", {choice: choice for choice in choices}, value=number)


def is_unclear(reading: Reading, field: str, quantity: Quantity) -> bool:
    """Whether "1,100 kW" or "1.200 N·m" may be a thousand times what was read. If so, the user is asked."""
    thousands, unit = quantity.written.thousands, quantity.unit
    if not thousands or not unit or thousands % 50 or quantity.number == thousands:
        return False
    choices = [f"{number:g} {unit.name}" for number in (quantity.number, thousands)]
    reading.doubt(field, "which", {choice: choice for choice in choices}, values=" or ".join(choices))
    return True


def of_motor(quantities: Sequence[Quantity]) -> list[Quantity]:
    """Of several ratings, the motor's: by its own cue, or because the others are the machine's."""
    if all(q.side in (None, *MOTOR_SIDES) for q in quantities):
        return list(quantities)
    return (
        [q for q in quantities if q.side in MOTOR_SIDES]
        or [q for q in quantities if not q.side]
        or list(quantities)
    )


def is_change(layout: Layout, first: Quantity, second: Quantity) -> bool:
    """ "From 5.5 to 7.5 kW", where only the second now holds."""
    return second.joiner == "to" and layout.words.at(first.start - 1).text == "from"
