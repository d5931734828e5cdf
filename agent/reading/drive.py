"""Power, torque, speed and the rest of what the drive does."""

from collections.abc import Sequence

from shaftmate.agent.reading.drafts import as_written, ask_which, standing, the_one
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import Layout
from shaftmate.agent.reading.quantities import Quantity

MAINS = (50, 60)
MOST_POLES = 24
# Below this, a speed given with a gear ratio is the gearbox's output and not the motor's.
SLOWEST_MOTOR_RPM = 600
_MOTOR_SIDES = ("motor", "driver", "input")
_OUTPUT_SIDES = ("geared", "output")


def read_drive(layout: Layout, reading: Reading, context: Context) -> None:
    _read_gearbox(layout, reading, context)
    _read_power(layout, reading, context)
    _read_supply(layout, reading)
    geared = not {"ratio", "after_gearbox"}.isdisjoint({*reading.values, *context.known})
    _read_speeds(layout, reading, context, geared)
    _read_torques(layout, reading, context, geared)


def _read_gearbox(layout: Layout, reading: Reading, context: Context) -> None:
    if ratio := the_one(layout, reading, "ratio", [q for q in layout.measuring("ratio") if q.number > 1]):
        reading.values["ratio"] = ratio.number
    places = {cue.value for cue in layout.cues["gearbox"]}
    if context.asked == "after_gearbox":
        places |= {word.text for word in layout.words} & {"after", "before"}
    if layout.has("side", "gearbox", "geared") or "ratio" in {*reading.values, *context.known}:
        for after, before in (("after", "before"), ("output", "input")):
            if after in places or before in places:
                reading.values["after_gearbox"] = before not in places
                return


def _read_power(layout: Layout, reading: Reading, context: Context) -> None:
    powers = layout.measuring("power")
    powers = [q for q in powers if q.level not in ("absorbed", "peak")] or powers
    if len(standing(powers)) > 1:
        powers = _of_motor(powers)
    if len(kept := standing(powers)) == 2 and kept[1].joiner == "to" and _is_change(layout, kept[0]):
        powers = kept[1:]
    power = the_one(layout, reading, "power_kw", powers)
    if power is None:
        return
    if power.unit is None:
        number = f"{power.number:g}"
        choices = [f"{number} {unit}" for unit in ("kW", "hp", "W")]
        reading.doubt("power_kw", "unit", {choice: choice for choice in choices}, value=number)
    elif power.unit.name == "hp":
        reading.values["power_hp"] = power.number
    else:
        reading.values["power_kw"] = power.value


def _is_change(layout: Layout, first: Quantity) -> bool:
    return layout.words.at(first.start - 1).text == "from"


def _of_motor(quantities: Sequence[Quantity]) -> list[Quantity]:
    """Of several ratings, the motor's: by its own cue, or because the others are the machine's."""
    named = [q for q in quantities if q.side in _MOTOR_SIDES or q.mark]
    return named or [q for q in quantities if q.side is None] or list(quantities)


def _read_supply(layout: Layout, reading: Reading) -> None:
    poles = [q for q in layout.measuring("poles") if q.number % 2 == 0 and 2 <= q.number <= MOST_POLES]
    if found := the_one(layout, reading, "poles", poles):
        reading.values["poles"] = int(found.number)
    if layout.has("resonance"):
        return
    cycles = [
        q
        for q in layout.measuring("count")
        if q.number in MAINS and layout.words[q.end - 1].text.startswith("cycle")
    ]
    frequencies = standing(
        layout.measuring("frequency") or ([] if layout.has("period", "hour", "minute") else cycles)
    )
    mains = [q.number for q in frequencies if q.number in MAINS]
    if mains:
        reading.values["frequency_hz"] = min(mains)
    if len(mains) < len(frequencies):
        reading.notes.append("inverter")
    elif len(mains) > 1:
        reading.notes.append("both_frequencies")


def _read_speeds(layout: Layout, reading: Reading, context: Context, geared: bool) -> None:
    """Of a range, the low end sets the torque and the high end the speed check."""
    speeds = layout.measuring("speed")
    if geared:
        slow = [
            q for q in speeds if _is_output(q) or (q.side not in _MOTOR_SIDES and q.value < SLOWEST_MOTOR_RPM)
        ]
        speeds = [q for q in speeds if q not in slow[:8]]
        if output := standing(slow):
            reading.values["output_speed_rpm"] = min(q.value for q in output)
    if len({q.side for q in speeds}) > 1 and not any(q.level or q.joiner for q in speeds):
        speeds = _of_motor(speeds)
    tops = standing([q for q in speeds if q.level in ("max", "peak")])
    usual = standing([q for q in speeds if q.level not in ("max", "peak")])
    if len(usual) == 2 and usual[1].joiner == "or":
        return ask_which(layout, reading, "speed_rpm", usual)
    values = sorted(q.value for q in (*usual, *tops))
    turning = [value for value in values if value > 0]
    if not turning:
        return None
    has_speed = not {"speed_rpm", "poles"}.isdisjoint({*context.known, *reading.values})
    if not usual and len(turning) == 1 and has_speed and turning[0] > context.known.get("speed_rpm", 0):
        reading.values["max_speed_rpm"] = turning[0]
        return None
    reading.values["speed_rpm"] = turning[0]
    if turning[-1] > turning[0]:
        reading.values["max_speed_rpm"] = turning[-1]
    return None


def _is_output(quantity: Quantity) -> bool:
    return quantity.side in _OUTPUT_SIDES


def _read_torques(layout: Layout, reading: Reading, context: Context, geared: bool) -> None:
    torques = layout.measuring("torque")
    if bare := [q for q in torques if q.unit is None and q.mark != "deny"][:1]:
        number = as_written(layout, bare[0])
        choices = [f"{number} {unit}" for unit in ("N·m", "N·cm", "in-lb", "ft-lb")]
        field = "peak_torque_nm" if bare[0].level == "peak" else "torque_nm"
        reading.doubt(field, "unit", {choice: choice for choice in choices}, value=number)
    torques = [q for q in torques if q.unit is not None]
    peaks = [q for q in torques if q.level in ("peak", "max")]
    rated = [q for q in torques if q.level not in ("peak", "max")]
    if geared:
        only_output = "output_speed_rpm" in reading.values and "speed_rpm" not in reading.values
        at_output = [q for q in rated if _is_output(q) or (only_output and q.side not in _MOTOR_SIDES)]
        if output := the_one(layout, reading, "torque_nm", at_output):
            reading.values["output_torque_nm"] = output.value
            rated = [q for q in rated if q.side in _MOTOR_SIDES]
    kept = standing(rated)
    rating_known = not {"torque_nm", "power_kw", "power_hp"}.isdisjoint({*context.known, *reading.values})
    if len(kept) == 2 and not peaks and kept[1].joiner == "/":
        rated, peaks = sorted(kept, key=lambda q: q.value)[:1], [max(kept, key=lambda q: q.value)]
    elif not kept and not rating_known and len(standing(peaks)) == 2:
        # A servo's data sheet gives its stall torque, which it can hold, beside a higher peak.
        rated = [min(standing(peaks), key=lambda q: q.value)]
    elif len(kept) == 2 and kept[1].joiner in ("-", "~", "to", "and"):
        rated = [kept[1] if _is_change(layout, kept[0]) else max(kept, key=lambda q: q.value)]
    elif not torques or (not kept and not rating_known and all(q.level == "max" for q in peaks)):
        # With nothing else to size on, "up to 50 N·m" is taken as running torque: the safe side.
        rated, peaks = (peaks, []) if "output_torque_nm" not in reading.values else (rated, peaks)
    elif len(kept) > 1:
        rated = [q for q in rated if q.level == "rated" or q.mark] or _of_motor(rated)
    if torque := the_one(layout, reading, "torque_nm", rated):
        reading.values["torque_nm"] = torque.value
    if highest := standing(peaks):
        at_gearbox = "output_torque_nm" in reading.values or _is_output(highest[0])
        field = "output_peak_torque_nm" if geared and at_gearbox else "peak_torque_nm"
        reading.values[field] = max(q.value for q in highest)
    _read_peak_ratio(layout, reading)


def _read_peak_ratio(layout: Layout, reading: Reading) -> None:
    """ "Peak 300%" and "starting torque 2.5 times rated"."""
    for quantity in layout.quantities:
        times = quantity.dimension == "count" or (
            not quantity.unit and layout.words.at(quantity.end).text == "x"
        )
        if (
            quantity.level == "peak"
            and (times or quantity.dimension == "percent")
            and quantity.role != "starts"
        ):
            ratio = quantity.number if times else quantity.number / 100
            if 1 < ratio <= 10:
                reading.values["peak_ratio"] = ratio
