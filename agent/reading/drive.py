"""Power, supply and speed, and where a gearbox sits."""

from itertools import pairwise

from shaftmate.agent.reading.drafts import (
    MOTOR_SIDES,
    ask_unit,
    ask_which,
    is_change,
    is_unclear,
    of_motor,
    standing,
    the_one,
)
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import Layout, preceding
from shaftmate.agent.reading.quantities import Quantity
from shaftmate.agent.reading.torques import read_torques

MAINS = (50, 60)
POLES = range(2, 26, 2)
# Below this, a speed given with a gearbox is its output and not the motor's.
SLOWEST_MOTOR_RPM = 600


def read_drive(layout: Layout, reading: Reading, context: Context) -> None:
    _read_gearbox(layout, reading, context)
    _read_power(layout, reading, context)
    _read_supply(layout, reading)
    geared = not {"ratio", "after_gearbox"}.isdisjoint({*reading.values, *context.known})
    speeds = layout.measuring("speed")
    at_output = _output_speeds(layout, speeds) if geared else []
    if output := standing(at_output):
        reading.values["output_speed_rpm"] = min(q.value for q in output)
        speeds = [q for q in speeds if q not in at_output]
    _read_speeds(layout, reading, context, speeds)
    read_torques(layout, reading, context, geared)
    _doubt_old_speed(reading, context)


def _doubt_old_speed(reading: Reading, context: Context) -> None:
    """A speed that was given for 50 Hz is not the speed at 60 Hz."""
    old, new = context.known.get("frequency_hz"), reading.values.get("frequency_hz")
    speed = context.known.get("speed_rpm")
    settled = "speed_rpm" in reading.values or "poles" in {*reading.values, *context.known}
    if old and new and old != new and speed and not settled:
        choices = [f"{round(speed * new / old)} rpm", f"{speed:g} rpm"]
        reading.doubt(
            "speed_rpm", "old_speed", {c: c for c in choices}, value=choices[1], frequency=f"{new:g}"
        )


def _read_gearbox(layout: Layout, reading: Reading, context: Context) -> None:
    if ratio := the_one(layout, reading, "ratio", [q for q in layout.measuring("ratio") if q.number > 1]):
        reading.values["ratio"] = 1 / ratio.number if layout.has("gearbox", "step_up") else ratio.number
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
    powers = standing([q for q in powers if q.level not in ("absorbed", "peak")] or powers)
    if len(powers) == 2 and is_change(layout, *powers):
        powers = powers[1:]
    power = the_one(layout, reading, "power_kw", of_motor(powers))
    if power is None or is_unclear(reading, "power_kw", power):
        return
    if power.unit is None:
        ask_unit(reading, "power_kw", power, ("kW", "hp", "W"))
    elif power.unit.name == "hp":
        reading.values["power_hp"] = power.number
    else:
        reading.values["power_kw"] = power.value
    if layout.has("side", "motor") or context.asked == "power_kw":
        reading.values["motor"] = True


def _read_supply(layout: Layout, reading: Reading) -> None:
    if poles := the_one(
        layout, reading, "poles", [q for q in layout.measuring("poles") if q.number in POLES]
    ):
        reading.values["poles"] = int(poles.number)
    if layout.has("resonance"):
        return
    frequencies = standing(layout.measuring("frequency"))
    if not frequencies:
        periods = {cue.start for cue in layout.cues["period"]}
        cycles = [q for q in layout.measuring("count") if layout.words[q.end - 1].text.startswith("cycle")]
        frequencies = [q for q in cycles if q.number in MAINS and q.end not in periods and not q.role]
    # The top of an inverter's range is not the supply: the motor's torque follows from its base frequency.
    tops = [
        high for low, high in pairwise(frequencies) if high.joiner in ("to", "-") and low.number < MAINS[0]
    ]
    mains = [q.number for q in frequencies if q.number in MAINS and (q not in tops or q.number == MAINS[0])]
    if len(frequencies) == 1 and not frequencies[0].level and "poles" in reading.values:
        mains = [frequencies[0].number]
    if mains:
        reading.values["frequency_hz"] = min(mains)
    if len(mains) < len(frequencies):
        reading.notes.append("inverter")
    elif len(mains) > 1:
        reading.notes.append("both_frequencies")


def _output_speeds(layout: Layout, speeds: list[Quantity]) -> list[Quantity]:
    """Those after the gearbox: by their own cue, by being slow, or by what their sentence last spoke of."""
    found = []
    for subject, speed in preceding(layout.cues["side"], speeds):
        of_output = (
            subject and subject.value == "geared" and layout.sentence(subject) == layout.sentence(speed)
        )
        slow = speed.side not in MOTOR_SIDES and speed.value < SLOWEST_MOTOR_RPM
        if speed.side in ("geared", "output", "seen") or slow or (of_output and not speed.side):
            found.append(speed)
    return found


def _read_speeds(layout: Layout, reading: Reading, context: Context, speeds: list[Quantity]) -> None:
    """Of a range, the low end sets the torque and the high end the speed check."""
    if not any(q.level or q.joiner for q in speeds):
        speeds = of_motor(standing(speeds))
    tops = standing([q for q in speeds if q.level in ("max", "peak")])
    usual = standing([q for q in speeds if q.level not in ("max", "peak")])
    turning = sorted(q.value for q in (*usual, *tops) if q.value > 0)
    has_speed = not {"speed_rpm", "poles"}.isdisjoint({*context.known, *reading.values})
    if len(usual) == 2 and usual[1].joiner == "or":
        ask_which(layout, reading, "speed_rpm", usual)
    elif len(turning) == 1 and not usual and has_speed and turning[0] > context.known.get("speed_rpm", 0):
        reading.values["max_speed_rpm"] = turning[0]
    elif turning:
        reading.values["speed_rpm"] = turning[0]
        if turning[-1] > turning[0]:
            reading.values["max_speed_rpm"] = turning[-1]
