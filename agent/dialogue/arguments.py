"""A machine's facts as a tool's arguments.

Engineering is the tools': this only says which fact goes where.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from shaftmate.agent.understand.claims import Claim
from shaftmate.agent.understand.facts.conditions import CONDITION
from shaftmate.knowledge import catalog
from shaftmate.tools import TOOLS
from shaftmate.tools.motors import likely_poles, synchronous_rpm
from shaftmate.tools.sizing.drive import MOTION_DRIVERS

# So few starts a day cannot matter, however they are spread over it.
FEW_STARTS, USUAL_HOURS = 10, 8
# What `find_couplings` takes from a fact of another name.
_STANDS_IN = {
    "outer_diameter_mm": "max_outer_diameter_mm",
    "length_mm": "max_length_mm",
    "min_torque_nm": "torque_nm",
}
_OF_THE_MOTOR = (
    "speed_rpm",
    "max_speed_rpm",
    "poles",
    "frequency_hz",
    "frame",
    "torque_nm",
    "peak_torque_nm",
    "ratio",
)

Facts = dict[str, Claim]


def arguments_for(tool: str, given: Mapping[str, Claim]) -> Facts:
    """The arguments that this tool takes, each with its origin. A stated value overrides an inferred one."""
    facts = dict(given)
    _infer_duty(facts)
    _name_families(facts)
    if facts.get("geared") or "after_gearbox" in facts:
        _through_the_reduction(facts)
    _infer_driver(facts)
    if named := [claim for name, claim in facts.items() if name.startswith(CONDITION) and claim.value]:
        conditions = [claim.field.removeprefix(CONDITION) for claim in named]
        facts["conditions"] = replace(named[0], field="conditions", value=conditions)
    accepted = TOOLS[tool].arguments.model_fields
    for name, other in _STANDS_IN.items():
        if name in accepted and name not in facts and other in facts:
            facts[name] = facts[other]
    return {name: claim for name, claim in facts.items() if name in accepted}


def values_of(facts: Mapping[str, Claim]) -> dict[str, Any]:
    return {name: claim.value for name, claim in facts.items()}


def _infer(facts: Facts, name: str, value: Any, source: str | None = None) -> None:
    facts[name] = Claim(name, value, facts[source].quote if source else "", origin="inferred")


def _infer_duty(facts: Facts) -> None:
    values = values_of(facts)
    if "machine_load" in facts and "load" not in facts:
        _infer(facts, "load", values["machine_load"], "machine_load")
    if values.get("starts_per_day", 0) > FEW_STARTS and "starts_per_hour" not in facts:
        rate = values["starts_per_day"] / values.get("hours_per_day", USUAL_HOURS)
        _infer(facts, "starts_per_hour", round(rate, 2), "starts_per_day")
    if "peak_ratio" in facts and "peak_torque_nm" not in facts and (torque := _rated_torque(values)):
        _infer(facts, "peak_torque_nm", round(values["peak_ratio"] * torque, 3), "peak_ratio")
    if is_unnamed_axis(values) and "zero_backlash" not in facts:
        _infer(facts, "zero_backlash", True, "axis")


def _rated_torque(values: Mapping[str, Any]) -> float | None:
    """The tool works it out."""
    if "torque_nm" in values:
        return float(values["torque_nm"])
    motor = {
        name: values[name]
        for name in ("power_kw", "power_hp", "speed_rpm", "poles", "frequency_hz")
        if name in values
    }
    return getattr(TOOLS["select_coupling"].run(motor), "torque_nm", None)


def is_unnamed_axis(values: Mapping[str, Any]) -> bool:
    """A ball screw or an indexing axis is driven by a servo or a stepper, and which must be asked."""
    return "axis" in values and not {"driver", "poles", "frame", "frequency_hz"} & values.keys()


def _name_families(facts: Facts) -> None:
    """One family goes in the single form.

    A kind of coupling does not name a family that a servo is not offered.
    """
    wished = facts.get("families")
    moves = "driver" in facts and facts["driver"].value in MOTION_DRIVERS
    if moves and wished and len(wished.value) > 1 and wished.rule == "a kind of coupling":
        others = [name for name in catalog().families if name not in wished.value]
        facts["exclude_families"] = replace(facts.pop("families"), field="exclude_families", value=others)
    for plural, single in (("families", "family"), ("exclude_families", "exclude_family")):
        if plural in facts and len(facts[plural].value) == 1:
            claim = facts.pop(plural)
            facts[single] = replace(claim, field=single, value=claim.value[0])


def _infer_driver(facts: Facts) -> None:
    """A motor with a power and a mains speed is an induction motor."""
    if "driver" in facts or "poles" in facts:
        return
    values = values_of(facts)
    powered = "power_kw" in values or "power_hp" in values
    precise = values.get("zero_backlash") or "torque_nm" in values or "peak_torque_nm" in values
    named = not {"motor", "frame", "frequency_hz"}.isdisjoint(values)
    speed = values.get("speed_rpm")
    if (
        powered
        and named
        and not precise
        and speed
        and speed not in (3000, 3600)
        and likely_poles(None, speed)
    ):
        _infer(facts, "driver", "induction")


def _through_the_reduction(facts: Facts) -> None:
    """With a ratio the tool takes the motor's figures. Without one it takes those at the output."""
    values = values_of(facts)
    output = {
        name.removeprefix("output_"): facts.pop(name) for name in list(facts) if name.startswith("output_")
    }
    if values.get("after_gearbox") is False:
        facts.pop("ratio", None)
        return
    poles, powered = values.get("poles"), "power_kw" in values or "power_hp" in values
    motor_speed = values.get("speed_rpm") or (
        synchronous_rpm(poles, values.get("frequency_hz", 50)) if poles else None
    )
    of_motor = powered or "torque_nm" in values
    ratio = values.get("ratio")
    if not ratio and motor_speed and "speed_rpm" in output and "torque_nm" in values:
        ratio = round(motor_speed / output["speed_rpm"].value, 4)
        facts["ratio"] = replace(output["speed_rpm"], field="ratio", value=ratio, origin="inferred")
    if ratio and of_motor and (motor_speed or "speed_rpm" not in output or "torque_nm" in values):
        for name in output.keys() - facts.keys():
            at_motor = output[name].value * ratio if name == "speed_rpm" else output[name].value / ratio
            if name != "speed_rpm" or not motor_speed:
                facts[name] = replace(
                    output[name], field=name, value=float(f"{at_motor:.6g}"), origin="inferred"
                )
    elif output:
        if ratio and motor_speed and "speed_rpm" not in output:
            output["speed_rpm"] = replace(
                facts["ratio"], value=float(f"{motor_speed / ratio:.5g}"), origin="inferred"
            )
        for name in _OF_THE_MOTOR if "speed_rpm" in output else ():
            facts.pop(name, None)
        facts |= {name: replace(claim, field=name) for name, claim in output.items()}
