"""Speeds: the motor's, the top of a range, and that after a reduction."""

from itertools import pairwise

from shaftmate.agent.understand.facts.ratings import AT_OUTPUT, PEAKS, doubt_if_hedged, preferred
from shaftmate.agent.understand.figures import RANGE, Figure
from shaftmate.agent.understand.layout import Layout, preceding
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.rivals import MOTOR_SIDES, standing
from shaftmate.agent.understand.units import UNITS

# Below this, a speed given with a reduction is its output's and not the motor's.
SLOWEST_MOTOR_RPM = 600
# Two speeds this close are one motor's, with and without its slip.
SLIP = 0.08


def read_speeds(reader: Reader) -> None:
    """Of a range, the low end sets the torque and the high end the speed check."""
    layout = reader.layout
    given = reader.measuring("speed")
    speeds = [figure for figure in given if figure.number > 0]
    if not speeds:
        return
    if len(speeds) < len(given):
        reader.ignore((figure for figure in given if figure.number == 0), "a range from standstill")
    for figure in speeds:
        if figure.unit is None:
            figure.measure_in(UNITS["rpm"])
    for figure in speeds if not reader.known else ():
        if _is_a_speed_in_a_story(layout, figure):
            if layout.in_clause(figure, "former") or layout.has("gearbox", "direct"):
                reader.ignore([figure], "the speed of something else")
            else:
                reader.leave_unread(figure, [("speed_rpm", figure.value)])
    speeds = reader.open(speeds)
    if len(speeds) == 2 and _are_a_gearmotors(*speeds) and not reader.has("geared", "start"):
        reader.claim("geared", True, "a motor's speed beside a far slower one", origin="inferred")
        reader.claim("after_gearbox", True, "a gearmotor has no other place", origin="inferred")
    if reader.has("geared") and (outputs := _output_speeds(layout, speeds)):
        if kept := standing(outputs):
            slowest = min(kept, key=lambda figure: figure.value)
            reader.claim("output_speed_rpm", slowest.value, "a speed after the reduction", slowest)
        reader.ignore(outputs, "another speed after the reduction")
        speeds = reader.open(speeds)
    if reader.value("start") == "soft":
        speeds = _without_turn_down(reader, speeds)
    if not any(figure.level or figure.joiner in RANGE for figure in speeds):
        speeds = _one_speed(reader, speeds)
    tops = standing([figure for figure in speeds if figure.level in PEAKS])
    usual = standing([figure for figure in speeds if figure.level not in PEAKS])
    turning = sorted((*usual, *tops), key=lambda figure: figure.value)
    if (
        len(turning) == 1
        and not usual
        and reader.has("speed_rpm", "poles")
        and turning[0].value > (reader.value("speed_rpm") or 0)
    ):
        reader.claim("max_speed_rpm", turning[0].value, "a top speed", turning[0])
    elif turning:
        reader.claim("speed_rpm", turning[0].value, "a unit of speed", turning[0])
        doubt_if_hedged(reader, "speed_rpm", turning[0])
        if turning[-1].value > turning[0].value:
            reader.claim("max_speed_rpm", turning[-1].value, "the top of a range", turning[-1])
    reader.ignore(speeds, "corrected, or within the range")


def _are_a_gearmotors(motor: Figure, output: Figure) -> bool:
    """ "1456/72 rpm", as its nameplate has them. No two-speed motor is so slow."""
    return output.joiner == "slash" and motor.value >= SLOWEST_MOTOR_RPM > 2 * output.value


def _is_a_speed_in_a_story(layout: Layout, speed: Figure) -> bool:
    """ "The jar wants to go at 60 rpm", far from any motor, rating or coupling.

    An engine's speed need not be that of an encoder which is named after it.
    """
    if layout.in_clause(speed, "driver", "engine") and not layout.in_clause(speed, "driver", "encoder"):
        return layout.has("driver", "encoder")
    if speed.value >= SLOWEST_MOTOR_RPM:
        return False
    rated = layout.sentence_measures(speed, "power", "torque", "poles")
    ours = any(
        layout.in_clause(speed, *cue)
        for cue in (("coupling",), ("side", *MOTOR_SIDES, *AT_OUTPUT, "encoder"), ("follow", "it"))
    )
    unexplained = not layout.has("driver", "encoder") and layout.class_at(speed.end) != "link"
    return (
        unexplained
        and not (rated or ours)
        and layout.strangers_in_clause(speed) > 0
        and not layout.has("reduction")
    )


def _one_speed(reader: Reader, speeds: list[Figure]) -> list[Figure]:
    """A coupling has one speed. Two that differ mean a doubt, or a reduction that was not named."""
    if len(speeds) < 2:
        return speeds
    kept = standing(speeds)
    values = [figure.value for figure in kept]
    listed = len(kept) > 1 and all(
        second.joiner in ("slash", "and") and second.start - first.end <= 2
        for first, second in pairwise(kept)
    )
    if len(kept) < 2 or listed or min(values) >= max(values) * (1 - SLIP):
        return speeds
    motors = [figure for figure in kept if figure.side in MOTOR_SIDES] or [f for f in kept if not f.side]
    driven = [f for f in kept if f.side in ("machine", "driven", "geared", "output") and f not in motors]
    if len(motors) == 1 and driven and driven[0].value < motors[0].value:
        reader.claim("geared", True, "the machine turns slower than its motor", origin="inferred")
        reader.claim("output_speed_rpm", driven[0].value, "the machine's own speed", driven[0])
    kept = preferred(reader, reader.open(speeds))
    if len(kept) > 1:
        reader.doubt("speed_rpm", kept)
    return kept if len(kept) == 1 else []


def _without_turn_down(reader: Reader, speeds: list[Figure]) -> list[Figure]:
    """Below its base speed a motor on an inverter keeps its torque, so the base speed sets it."""
    spans = [
        (low, high)
        for low, high in pairwise(speeds)
        if high.joiner in RANGE or (high.joiner and reader.layout.follows(low, 0.1, "word", "between"))
    ]
    ranged = {figure for span in spans for figure in span}
    ranged |= {figure for figure in speeds if figure.level in ("min", "max")}
    bases = [figure.value for figure in speeds if figure not in ranged]
    base = max(bases, default=None) or reader.value("speed_rpm")
    if reader.layout.has("start", "full_power") or not (base or reader.has("poles")):
        return speeds
    highest = max(speeds, key=lambda figure: figure.value, default=None)
    slower = (
        [f for f in speeds if f.value < base]
        if base
        else [f for f in ranged if f is not highest or f.level == "min"]
    )
    reader.ignore(slower, "below the base speed, where the torque stays the same")
    for figure in reader.open(ranged):
        figure.level = "max"
    return reader.open(speeds)


def _output_speeds(layout: Layout, speeds: list[Figure]) -> list[Figure]:
    """Those after the reduction: by their own cue, by being slow, or by what their sentence last spoke of."""
    found = []
    may_start_slow = len(speeds) == 1 and (
        layout.has("driver", "stepper") or layout.has("gearbox", "step_up")
    )
    for subject, speed in preceding(layout.cues["side"], speeds):
        of_output = (
            subject and subject.value == "geared" and layout.sentence(subject) == layout.sentence(speed)
        )
        slow = speed.value < SLOWEST_MOTOR_RPM and not may_start_slow
        gearmotor = layout.in_clause(speed, "gearbox", "gearmotor") and not layout.in_clause(
            speed, "gearbox", "output"
        )
        named = speed.side in (*AT_OUTPUT, "machine", "driven") and not gearmotor
        outlet = (
            of_output
            and not speed.side
            and layout.in_sentence(speed, "gearbox", "output", "after")
            and not gearmotor
            and not layout.in_sentence(speed, "gearbox", "gearmotor")
        )
        of_motor = speed.side in MOTOR_SIDES or (
            subject is not None
            and subject.value == "motor"
            and layout.clause(subject) == layout.clause(speed)
            and not layout.in_clause(speed, "gearbox", "output", "gearmotor")
            and any(f.start > speed.start for f in layout.figures if f.kind == "ratio")
            and len(speeds) == 1
        )
        if (slow and not of_motor) or (named and (slow or speed.side != "machine")) or outlet:
            found.append(speed)
    return found
