"""From facts to a tool's arguments, with what follows from a frame, a machine or a gearbox."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from shaftmate.agent.reading.frames import nema_shafts
from shaftmate.agent.units import units
from shaftmate.agent.vocabulary import table
from shaftmate.tools import TOOLS
from shaftmate.tools.sizing.easy_table import synchronous_rpm

FASTEST_FOUR_POLE_RPM = 1800
FASTEST_INDUCTION_RPM = 3600
# So few starts a day cannot matter, however they are spread over it.
FEW_STARTS = 10
# The facts that `find_couplings` takes under other names.
FACT_NAMES = {
    "outer_diameter_mm": "max_outer_diameter_mm",
    "length_mm": "max_length_mm",
    "min_torque_nm": "torque_nm",
}


@dataclass(slots=True)
class Arguments:
    """`inferred` explains each argument that the user did not state."""

    args: dict[str, Any]
    inferred: dict[str, str] = field(default_factory=dict)

    def infer(self, name: str, value: object, reason: str, **words: object) -> None:
        self.args[name] = value
        self.inferred[name] = table("wording")["inferred"][reason].format(**words)


def arguments_for(tool: str, facts: Mapping[str, Any]) -> Arguments:
    """The arguments that this tool takes. A stated value always overrides an inferred one."""
    found = Arguments(dict(facts))
    if "machine" in facts and "load" not in facts:
        found.infer(
            "load", facts["machine_load"], "machine", machine=facts["machine"], load=facts["machine_load"]
        )
    if facts.get("starts_per_day", 0) > FEW_STARTS and "starts_per_hour" not in facts:
        daily, hours = facts["starts_per_day"], facts.get("hours_per_day", 8)
        rate = round(daily / hours, 2)
        found.infer("starts_per_hour", rate, "daily_starts", daily=daily, hours=hours, rate=rate)
    if "peak_ratio" in facts and "torque_nm" in facts and "peak_torque_nm" not in facts:
        peak = round(facts["peak_ratio"] * facts["torque_nm"], 4)
        found.infer("peak_torque_nm", peak, "peak_ratio", ratio=facts["peak_ratio"], peak=peak)
    if facts.get("after_gearbox", "output_speed_rpm" in facts and "speed_rpm" not in facts):
        _through_gearbox(found, facts)
    else:
        _from_motor(found, facts)
    accepted = TOOLS[tool].arguments.model_fields
    renamed = {fact: name for name, fact in FACT_NAMES.items() if name in accepted}
    args = {renamed.get(name, name): value for name, value in found.args.items()}
    return Arguments(
        {name: value for name, value in args.items() if name in accepted},
        {name: reason for name, reason in found.inferred.items() if name in accepted},
    )


def _from_motor(found: Arguments, facts: Mapping[str, Any]) -> None:
    powered = "power_kw" in facts or "power_hp" in facts
    precise = facts.get("zero_backlash") or "torque_nm" in facts or "peak_torque_nm" in facts
    mains_speed = 0 < facts.get("speed_rpm", 0) < FASTEST_INDUCTION_RPM and facts["speed_rpm"] != 3000
    if (
        not {"motor", "frame", "frequency_hz"}.isdisjoint(facts)
        and powered
        and mains_speed
        and not precise
        and not {"driver", "poles"} & set(facts)
    ):
        found.infer("driver", "induction", "induction")
    by_frame = "frame" in facts and facts.get("driver") not in ("servo", "stepper")
    if by_frame and "driver_shaft_mm" not in facts and (shaft := _frame_shaft(facts)):
        found.infer("driver_shaft_mm", shaft, "frame", frame=_full_frame(facts), shaft=shaft)


def _full_frame(facts: Mapping[str, Any]) -> str:
    """Frame 56 is NEMA on a motor rated in hp, and IEC on one rated in kW."""
    frame = str(facts["frame"])
    if " " in frame:
        return frame
    return f"NEMA {frame}" if "power_hp" in facts else f"IEC {frame}" if "power_kw" in facts else frame


def _frame_shaft(facts: Mapping[str, Any]) -> float | None:
    system, _, size = _full_frame(facts).partition(" ")
    if system == "NEMA":
        return units()["in"].convert(nema_shafts()[size]) if size in nema_shafts() else None
    shafts = table("equipment")["frames"]["iec"].get(size, [])
    if len(shafts) < 2:
        return float(shafts[0]) if shafts else None
    if "poles" in facts:
        return float(shafts[facts["poles"] > 2])
    return float(shafts[facts["speed_rpm"] <= FASTEST_FOUR_POLE_RPM]) if "speed_rpm" in facts else None


def _through_gearbox(found: Arguments, facts: Mapping[str, Any]) -> None:
    """The coupling sees the output's speed and torque. Losses are left out, which is the safe side."""
    args = found.args
    poles, frequency = args.pop("poles", None), args.pop("frequency_hz", 50)
    motor_speed = facts.get("speed_rpm") or (synchronous_rpm(poles, frequency) if poles else None)
    ratio = facts.get("ratio")
    if ratio is None and motor_speed and "output_speed_rpm" in facts:
        ratio = round(motor_speed / facts["output_speed_rpm"], 3)
    scaled = {
        "speed_rpm": motor_speed,
        "max_speed_rpm": facts.get("max_speed_rpm"),
        "torque_nm": facts.get("torque_nm"),
        "peak_torque_nm": args.get("peak_torque_nm"),
    }
    for name, at_motor in scaled.items():
        is_speed = name.endswith("rpm")
        if f"output_{name}" in facts:
            args[name] = facts[f"output_{name}"]
        elif at_motor and ratio:
            value = float(f"{at_motor / ratio if is_speed else at_motor * ratio:.5g}")
            reason = "gear_speed" if is_speed else "gear_torque"
            found.infer(name, value, reason, motor=at_motor, ratio=ratio, output=value)
        elif is_speed and ("power_kw" in facts or "power_hp" in facts):
            # Sized at the motor's speed, the torque would come out far too low.
            args.pop(name, None)
