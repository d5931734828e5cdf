"""Signs of a reduction that nobody named. It is only suspected, so the user is asked whether there is one."""

from shaftmate.agent.understand.claims import SHAFTS, SUSPECTED
from shaftmate.agent.understand.facts.speeds import SLOWEST_MOTOR_RPM
from shaftmate.agent.understand.layout import TIGHT
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.units import UNITS

# The shaft in mm of a standard 4-pole motor is near 22 · kW^0.3: 19 mm at 0.75 kW, and 60 mm at 37 kW.
_SHAFT_AT_1_KW, _GROWTH, _FOUR_POLES_RPM = 22, 0.3, 1450
# No standard motor's shaft is this many times that, and most gearmotors' are.
_OVERSIZE = 1.35


def suspect_a_reduction(reader: Reader) -> None:
    layout = reader.layout
    if layout.has("slow") and not _is_ruled_out(reader):
        _read_slow_machine(reader)
    if (
        reader.gives(SHAFTS[0])
        and reader.asked != SHAFTS[0]
        and _has_a_gearmotors_shafts(reader)
        and not _is_ruled_out(reader)
    ):
        reader.claim("geared", SUSPECTED, "shafts far too thick for such a motor", origin="inferred")


def _is_ruled_out(reader: Reader) -> bool:
    """Or is already known."""
    layout = reader.layout
    return reader.has("geared") or layout.has("gearbox", "direct") or layout.has("reduction")


def _read_slow_machine(reader: Reader) -> None:
    """ "The drum turns slowly", beside a motor that does not."""
    layout, speed = reader.layout, reader.value("speed_rpm")
    is_fast = speed >= SLOWEST_MOTOR_RPM if speed else reader.has("poles", "power_kw", "power_hp")
    is_changed = "speed_rpm" in reader.known and reader.gives("speed_rpm")
    is_explained = is_changed or reader.value("start") == "soft"
    for cue in layout.cues["slow"][:4] if is_fast and not is_explained else ():
        after = layout.figures_from(cue.end, cue.end + 4)
        is_the_speed = any(
            layout.clause(figure) == layout.clause(cue)
            and (figure.number == speed or figure.dimension == "percent")
            for figure in after
        )
        is_of_the_drive = (
            layout.in_clause(cue, "side")
            or layout.in_clause(cue, "follow", "it")
            or (layout.in_clause(cue, "role", "speed") and not layout.strangers_in_clause(cue))
            or layout.class_at(cue.start - 1) in ("comma", "figure", "inside")
        )
        if is_of_the_drive and not (is_the_speed or layout.follows(cue, TIGHT, "mark", "deny")):
            reader.claim("geared", SUSPECTED, "the machine turns slower than a motor", cue, origin="inferred")


def _has_a_gearmotors_shafts(reader: Reader) -> bool:
    """ "0.75 kW, 1400 rpm, shafts 40 and 40". A shaft that is called the motor's is believed."""
    shaft = min(reader.value(SHAFTS[0]) or 0, reader.value(SHAFTS[1]) or 0)
    power = reader.value("power_kw") or UNITS["hp"].convert(reader.value("power_hp") or 0)
    if power <= 0 or shaft <= _OVERSIZE * _SHAFT_AT_1_KW * power**_GROWTH:
        return False
    poles = reader.value("poles")
    speed = reader.value("speed_rpm") or (_FOUR_POLES_RPM * 4 / poles if poles else _FOUR_POLES_RPM)
    slower = max(1, _FOUR_POLES_RPM / speed)
    return (
        speed >= SLOWEST_MOTOR_RPM
        and shaft > _OVERSIZE * _SHAFT_AT_1_KW * (power * slower) ** _GROWTH
        and reader.value("driver") in (None, "induction")
        and not any(f.side == "motor" and f.dimension == "length" for f in reader.layout.figures)
    )
