"""The drive's frame, power and supply, and then its speeds and torques."""

from itertools import pairwise

from shaftmate.agent.understand.facts.ratings import doubt_if_hedged, preferred
from shaftmate.agent.understand.facts.slips import meant_kw
from shaftmate.agent.understand.facts.speeds import read_speeds
from shaftmate.agent.understand.facts.torques import read_torques
from shaftmate.agent.understand.figures import MOST_POLES, RANGE, Figure
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.rivals import standing
from shaftmate.agent.understand.units import UNITS
from shaftmate.tools.motors import poles_agree, synchronous_rpm

MAINS = (50, 60)
POLES = range(2, MOST_POLES + 1, 2)


def read_drive(reader: Reader) -> None:
    if frames := reader.layout.cues["frame_size"]:
        # Frame 56 is NEMA on a motor rated in hp, and IEC on one rated in kW.
        powers = {figure.unit.name for figure in reader.layout.measuring("power") if figure.unit}
        system = "" if frames[-1].value != "56" or not powers else "NEMA " if "hp" in powers else "IEC "
        reader.claim("frame", system + frames[-1].value, "a frame size", frames[-1])
    if not reader.layout.figures:
        return
    _read_power(reader)
    _read_supply(reader)
    read_speeds(reader)
    _read_overspeed(reader)
    read_torques(reader)
    _replace_poles_or_speed(reader)


def _read_overspeed(reader: Reader) -> None:
    """On an inverter, a frequency above the mains' gives the top speed."""
    if reader.value("start") != "soft":
        return
    speed, mains = reader.value("speed_rpm"), reader.value("frequency_hz") or MAINS[0]
    above = standing(reader.measuring("frequency"))
    if above and not speed and (poles := reader.value("poles")):
        speed = synchronous_rpm(poles, mains)
    if above and speed and not reader.gives("max_speed_rpm"):
        top = max(above, key=lambda figure: figure.value)
        reader.claim(
            "max_speed_rpm", round(speed * top.value / mains), "a top frequency", top, origin="inferred"
        )


def _replace_poles_or_speed(reader: Reader) -> None:
    """Said as a change, a speed replaces the poles that it contradicts, and poles a speed.

    Else it is asked.
    """
    layout, poles, speed = reader.layout, reader.value("poles"), reader.value("speed_rpm")
    if not (poles and speed) or reader.gives("poles") == reader.gives("speed_rpm"):
        return
    is_change = (
        layout.has("mark", "correct", "deny") or layout.has("word", "if") or layout.has("question", "next")
    )
    if (is_change or reader.asked in ("speed_rpm", "poles")) and not poles_agree(
        poles, reader.value("frequency_hz"), speed
    ):
        reader.withdraw("poles" if reader.gives("speed_rpm") else "speed_rpm")


def _ratings_among(reader: Reader, powers: list[Figure]) -> list[Figure]:
    """Those that may be the motor's rating. There is none where the user is asked."""
    in_doubt = [f for f in powers if f.mark != "deny" and reader.layout.in_sentence(f, "undecided")]
    if len({figure.value for figure in in_doubt}) > 1:
        reader.doubt("power_kw", in_doubt)
        return []
    rated = [figure for figure in powers if figure.level not in ("absorbed", "peak")] or powers
    for figure in powers:
        is_larger = figure not in rated and figure.value > max(each.value for each in rated)
        if is_larger and not reader.layout.near(figure, 0, "start", "soft"):  # An inverter may be oversize.
            reader.leave_unread(figure, [("power_kw", figure.value)])
    reader.ignore((figure for figure in powers if figure not in rated), "not the motor's rating")
    if len(rated) == 2 and rated[1].joiner == "plus":  # Two motors may turn one shaft.
        values = [rated[0].value, rated[0].value + rated[1].value]
        reader.hold("ambiguous", "power_kw", values, *rated)
        return []
    return preferred(reader, rated)


def _read_power(reader: Reader) -> None:
    powers = reader.measuring("power")
    power = reader.one_of("power_kw", _ratings_among(reader, powers) if len(powers) > 1 else powers)
    if power is None:
        return
    if power.unit is None:
        values = [UNITS[name].convert(power.number) for name in ("kW", "hp")]
        reader.hold("ambiguous", "power_kw", values, power, fields=("power_kw", "power_hp"))
        return
    if meant := meant_kw(reader.layout, power):
        reader.hold("ambiguous", "power_kw", (meant, power.value), power)
        return
    field, value = ("power_hp", power.number) if power.unit.name == "hp" else ("power_kw", power.value)
    reader.claim(field, value, "a unit of power", power)
    doubt_if_hedged(reader, field, power)
    if reader.layout.has("side", "motor") or reader.asked == "power_kw":
        reader.claim("motor", True, "a motor is named")


def _read_supply(reader: Reader) -> None:
    layout = reader.layout
    if poles := reader.one_of("poles", [f for f in reader.measuring("poles") if f.number in POLES]):
        reader.claim("poles", int(poles.number), "a number of poles", poles)
    given = reader.measuring("frequency")
    if not given and not layout.has("cycles"):
        return
    if layout.has("resonance") or reader.asked in ("excitation_hz", "min_frequency_hz"):
        for figure in standing(given):
            least = figure.level == "min" or not layout.in_sentence(figure, "excitation")
            reader.claim(
                "min_frequency_hz" if least else "excitation_hz", figure.value, "a frequency", figure
            )
        return
    given = given or [
        f
        for f in reader.measuring("count")
        if f.number in MAINS and layout.near(f, 0, "cycles") and not f.period and not f.role
    ]
    frequencies = standing(given)
    # The top of an inverter's range is not the supply: the motor's torque follows from its base frequency.
    tops = [high for low, high in pairwise(frequencies) if high.joiner in RANGE and low.number < MAINS[0]]
    mains = [f for f in frequencies if f.number in MAINS and (f not in tops or f.number == MAINS[0])]
    if (
        len(frequencies) == 1
        and not frequencies[0].level
        and reader.gives("poles")
        and not reader.has("start")
    ):
        mains = frequencies
    if mains:
        lowest = min(mains, key=lambda figure: figure.number)
        reader.claim(
            "frequency_hz", lowest.number, "a mains frequency; of two, that with more torque", lowest
        )
    reader.ignore(
        (figure for figure in given if figure.number <= MAINS[1]), "an inverter's range, or a second supply"
    )
    old, speed = reader.known.get("frequency_hz"), reader.known.get("speed_rpm")
    if (
        mains
        and old
        and speed
        and old != lowest.number
        and not reader.has("poles")
        and not reader.measuring("speed")
    ):
        reader.hold("ambiguous", "speed_rpm", [round(speed * lowest.number / old), speed], lowest)
