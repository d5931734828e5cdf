"""The ambient temperature. Both ends of a range are kept, since both must hold."""

from shaftmate.agent.reading.drafts import ask_unit, standing
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import Layout
from shaftmate.agent.reading.quantities import Quantity
from shaftmate.agent.units import units

# Degrees with no cue are an angle up to the first, and a temperature only within the second.
LARGEST_ANGLE = 5
USUAL_AMBIENT = (15, 80)
# Among inches and hp, more degrees than this are likely Fahrenheit.
HOT_IN_CELSIUS = 60


def read_temperature(layout: Layout, reading: Reading, context: Context) -> None:
    temperatures = [q for q in layout.quantities if _is_temperature(q)]
    fahrenheit = any(q.unit is units()["°F"] for q in temperatures)
    for quantity in temperatures:
        if quantity.dimension == "temperature":
            continue
        if (reading.imperial or context.imperial) and not fahrenheit and quantity.number > HOT_IN_CELSIUS:
            ask_unit(reading, "temperature_c", quantity, ("°F", "°C"))
            return
        quantity.measure_in(units()["°F" if fahrenheit else "°C"])
    kept = standing(temperatures)
    values = [round(q.value, 2) for q in kept]
    if len(kept) == 1 and _is_other_end(kept[0], context.known.get("temperature_c")):
        values.append(context.known["temperature_c"])
    if values:
        reading.values["temperature_c"] = max(values)
    if len(set(values)) > 1:
        reading.values["min_temperature_c"] = min(values)


def _is_temperature(quantity: Quantity) -> bool:
    if quantity.role is None and quantity.dimension == "degrees":
        usual = USUAL_AMBIENT[0] <= quantity.number <= USUAL_AMBIENT[1]
        return usual or (quantity.negative and quantity.number > LARGEST_ANGLE)
    return quantity.role != "other" and "temperature" in (quantity.dimension, quantity.role)


def _is_other_end(new: Quantity, earlier: float | None) -> bool:
    """ "And -20 in winter" adds to the 35 °C that was given; "45 °C" or "sorry, -20" replaces it."""
    if earlier is None or new.mark == "correct":
        return False
    return new.value * earlier < 0 or (new.level == "min" and new.value < earlier)
