"""The procedure run backwards: the most torque and power that a coupling takes under a duty."""

import math
from typing import NamedTuple

from shaftmate.knowledge.records import Load
from shaftmate.tools.coupling import Coupling
from shaftmate.tools.sizing import rules
from shaftmate.tools.sizing.drive import TORQUE_CONSTANT
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.factors import Demand
from shaftmate.tools.wording import exact, rounded


class Capacity(NamedTuple):
    torque_nm: float
    power_kw: float | None
    calculation: str


def capacity(coupling: Coupling, duty: Duty, load: Load) -> Capacity:
    """Every torque rule is linear in Ta, so one trial at 1 N·m finds the one that binds."""
    unit_drive = {"torque_nm": 1.0, "power_kw": None, "power_hp": None, "peak_torque_nm": None}
    trial = Duty(duty.request.model_copy(update=unit_drive | {"driver_shaft_mm": duty.shaft_mm}))
    peak = duty.peak_nm / duty.torque_nm if duty.peak_nm and duty.torque_nm else trial.peak_nm
    limits = rules.limits(coupling, trial, Demand(coupling.family, trial, load, peak))
    binding = max((limit for limit in limits if limit.unit == "N·m"), key=lambda limit: limit.excess)
    torque = _round_down(binding.limit / binding.required)
    calculation = (
        f"Ta ≤ {exact(binding.limit)} N·m / {exact(rounded(binding.required))} = {exact(torque)} N·m "
        f"(the {binding.name.replace('_', ' ')} limit over its factors)"
    )
    if not duty.speed_rpm:
        return Capacity(torque, None, calculation)
    power = _round_down(binding.limit / binding.required * duty.speed_rpm / TORQUE_CONSTANT)
    speed = exact(rounded(duty.speed_rpm, 6))
    return Capacity(
        torque, power, f"{calculation}; P = Ta × {speed} rpm / {TORQUE_CONSTANT} = {exact(power)} kW"
    )


def _round_down(value: float) -> float:
    """To four digits, and never up: the figure that is shown must itself pass."""
    step = 10.0 ** (math.floor(math.log10(value)) - 3)
    return rounded(math.floor(value / step + 1e-9) * step)
