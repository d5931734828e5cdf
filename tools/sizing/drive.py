"""What the motor does: its speed, its torque Ta and its peak Ts, from what was given and the easy tables."""

from shaftmate.knowledge.records import EasyRow
from shaftmate.tools.arguments import Driver, Request
from shaftmate.tools.refusal import Refusal, invalid, needs_input
from shaftmate.tools.results import Remark, Value
from shaftmate.tools.sizing import easy_table
from shaftmate.tools.wording import about, exact, remark, rounded

TORQUE_CONSTANT = 9550
KW_PER_HP = 0.7457
POWER_AGREEMENT = 0.05
DEFAULT_FREQUENCY_HZ = 50.0
SERVO_PEAK_RATIO = 3
MOTION_DRIVERS = ("servo", "stepper", "encoder")


class Drive:
    """`torque_nm` is None where it cannot be worked out; `lack()` then says what to ask for."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.assumptions: list[Remark] = []
        self.warnings: list[Remark] = []
        self.driver: Driver = request.driver or self._likely_driver()
        self.power_kw = self._power()
        self.speed_rpm = request.speed_rpm or self._synchronous_speed()
        self.top_speed_rpm = max(self.speed_rpm or 0, request.max_speed_rpm or 0) or None
        self.places = self._places()
        self.row = next((place.row for place in self.places.values() if place.position == "on"), None)
        self.torque_nm, self.calculation = self._torque(self.row)
        self.peak_nm = self._peak(self.row)
        self.shaft_mm = request.driver_shaft_mm or self._table_shaft(self.row)

    def assume(self, code: str, field: str, value: Value, text: str) -> None:
        self.assumptions.append(remark(code, text, field, value))

    def lack(self) -> Refusal:
        if self.power_kw:
            return needs_input("Power gives a torque only with its speed, or the motor's poles.", "speed_rpm")
        if self.driver == "encoder":
            return needs_input("An encoder is sized on its shafts.", "driver_shaft_mm", "driven_shaft_mm")
        missing = ["torque_nm", "power_kw"] if self.driver in MOTION_DRIVERS else ["power_kw", "torque_nm"]
        speed = [] if self.speed_rpm else ["speed_rpm"]
        return needs_input("Sizing needs the rated torque, or the power with its speed.", *missing, *speed)

    def _likely_driver(self) -> Driver:
        if self.request.poles:
            self.assume("default_driver", "driver", "induction", "A motor with poles is an induction motor.")
            return "induction"
        self.assume("plain_driver", "driver", "other", "The drive is no servo or stepper.")
        return "other"

    def _power(self) -> float | None:
        kw, hp = self.request.power_kw, self.request.power_hp
        if kw and hp and abs(hp * KW_PER_HP / kw - 1) > POWER_AGREEMENT:
            raise invalid("power_hp", f"{exact(hp)} hp is not {exact(kw)} kW; give only one of them")
        return kw or (hp * KW_PER_HP if hp else None)

    def _synchronous_speed(self) -> float | None:
        poles, frequency = self.request.poles, self.request.frequency_hz
        if not poles or self.driver in MOTION_DRIVERS:
            return None
        if not frequency:
            frequency = DEFAULT_FREQUENCY_HZ
            self.assume("default_frequency", "frequency_hz", 50, "The supply is 50 Hz, the harder case.")
        speed = easy_table.synchronous_rpm(poles, frequency)
        if (top := self.request.max_speed_rpm) and top < speed:
            self.assume("top_speed_only", "speed_rpm", top, f"It gives its full power at {exact(top)} rpm.")
            return top
        text = f"It runs at its synchronous speed, {about(speed)} rpm."
        self.assume("synchronous_speed", "speed_rpm", rounded(speed, 6), text)
        return speed

    def _places(self) -> dict[str, easy_table.Place]:
        request, speed = self.request, self.speed_rpm
        if not self.power_kw or not speed or self.driver not in ("induction", "servo"):
            return {}
        if self.driver == "servo":
            return easy_table.places(self.power_kw, "servo", speed)
        if request.poles and (request.frequency_hz or not request.speed_rpm):
            frequency = request.frequency_hz or DEFAULT_FREQUENCY_HZ
            return easy_table.places(self.power_kw, "induction", request.poles, frequency)
        motor = easy_table.nameplate_motor(speed, request.poles, request.frequency_hz)
        found = easy_table.places(self.power_kw, "induction", *motor) if motor else {}
        if motor and found:
            text = f"{exact(speed)} rpm is a {motor[0]}-pole motor on {motor[1]:g} Hz."
            field, value = ("frequency_hz", motor[1]) if request.poles else ("poles", motor[0])
            self.assume("nameplate_speed", field, value, text)
        return found

    def _torque(self, row: EasyRow | None) -> tuple[float | None, str]:
        """Ta = 9550 × kW / rpm, or the torque that was given, whichever is larger."""
        request, torques = self.request, []
        if self.power_kw and self.speed_rpm:
            power = exact(self.power_kw) if request.power_kw else f"{request.power_hp:.10g} hp × {KW_PER_HP}"
            torque = TORQUE_CONSTANT * self.power_kw / self.speed_rpm
            speed = exact(rounded(self.speed_rpm, 6))
            torques.append(
                (torque, f"Ta = {TORQUE_CONSTANT} × {power} kW / {speed} rpm = {about(torque)} N·m")
            )
        if request.torque_nm:
            torques.append((request.torque_nm, f"Ta = {about(request.torque_nm)} N·m, as given"))
            if len(torques) == 2:
                text = "Of the torque given and the torque from the power, the larger counts."
                self.assume("larger_torque", "torque_nm", rounded(max(torques)[0]), text)
            elif self.power_kw:
                text = "Without a speed the power cannot be used: this rests on the torque alone."
                self.warnings.append(Remark(code="power_unused", field="speed_rpm", text=text))
        elif row and row.driver == "servo" and row.torque_nm:
            torques.append((row.torque_nm, f"Ta = {exact(row.torque_nm)} N·m, from the servo table"))
            text = f"Its rated torque is {exact(row.torque_nm)} N·m, as in the servo table."
            self.assume("table_torque", "torque_nm", row.torque_nm, text)
        return max(torques) if torques else self._torque_without_power()

    def _torque_without_power(self) -> tuple[float | None, str]:
        request = self.request
        if self.driver == "stepper" and request.peak_torque_nm and not self.power_kw:
            return request.peak_torque_nm, f"Ta = {about(request.peak_torque_nm)} N·m, the holding torque"
        has_shaft = request.driver_shaft_mm or request.driven_shaft_mm
        if self.driver == "encoder" and has_shaft and not self.power_kw:
            self.assume(
                "encoder_torque", "torque_nm", 0, "An encoder takes next to no torque: its bores size it."
            )
            return 0.0, "Ta = 0 N·m for an encoder"
        return None, ""

    def _peak(self, row: EasyRow | None) -> float | None:
        given, torque = self.request.peak_torque_nm, self.torque_nm
        if not torque:
            return given
        if given:
            if given < torque:
                text = f"A peak cannot be below the running torque, so it is {about(torque)} N·m."
                self.assume("peak_raised", "peak_torque_nm", rounded(torque), text)
            return max(given, torque)
        if row and row.peak_torque_nm and row.peak_torque_nm >= torque:
            text = f"Its peak torque is {exact(row.peak_torque_nm)} N·m, as in the servo table."
            self.assume("table_peak", "peak_torque_nm", row.peak_torque_nm, text)
            return row.peak_torque_nm
        if self.driver == "servo":
            peak = SERVO_PEAK_RATIO * torque
            text = f"Its peak is {SERVO_PEAK_RATIO} × the rated torque, {about(peak)} N·m."
        elif self.driver == "stepper":
            peak, text = torque, "The holding torque is also its peak."
        else:
            return None
        self.assume("default_peak", "peak_torque_nm", rounded(peak), text)
        return peak

    def _table_shaft(self, row: EasyRow | None) -> float | None:
        """Never for a motor rated in hp, whose shaft is likely in inches."""
        if row is None or self.request.power_hp:
            return None
        text = f"The motor has the standard {exact(row.shaft_mm)} mm shaft."
        self.assume("table_shaft", "driver_shaft_mm", row.shaft_mm, text)
        return row.shaft_mm
