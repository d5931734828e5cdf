"""What a duty demands of a family's couplings, by that family's procedure and service factors."""

import math
from collections.abc import Iterator
from functools import lru_cache

from shaftmate.knowledge.records import Factor, Family, Load
from shaftmate.tools.results import Remark
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.wording import about, exact, marked

MISALIGNMENT_SHARE = 0.5


class Demand:
    """Torques in N·m, ready to hold against a coupling's ratings.

    `factors` procedure: Td = Ta·K1·K2·K3·K4 against Tn, and Ts·K4 against Tm.
    `disc` procedure: Td = Ta·K1 against Tn, and Ts, with a servo's factor, against Tn too.
    """

    def __init__(self, family: Family, duty: Duty, load: Load, peak_nm: float | None) -> None:
        self.family, self.duty, self.load = family, duty, load
        self._rows = _factor_rows(family, load, duty.hours, duty.starts, duty.cold_c, duty.hot_c)
        own = [row.value for row in self._rows]
        self._k1_raised = bool(duty.request.zero_backlash and family.zero_backlash_k1)
        self._factors = [max(own[0], family.zero_backlash_k1 or 0), *own[1:]] if self._k1_raised else own
        self.torque_nm = self._design_torque(self._factors)

        self.peak_within_rated = family.procedure == "disc" or self._k1_raised
        self._servo = family.procedure == "disc" and duty.driver in ("servo", "stepper")
        peak_factor = family.servo_peak_factor if self._servo else 1.0
        self.peak_nm = peak_nm and peak_nm * peak_factor * (own[-1] if family.procedure == "factors" else 1)
        own_torque_nm = self._design_torque(own) if self._k1_raised else self.torque_nm
        self.grip_nm = max(own_torque_nm, (peak_nm or 0) * peak_factor)

        self.rated_share = family.reversing_share if duty.reversing else 1.0
        self._too_fast = _too_fast(family, duty.top_speed_rpm or 0)
        self.misalignment_share = MISALIGNMENT_SHARE if duty.misalignments > 1 or self._too_fast else 1.0

    def _design_torque(self, factors: list[float]) -> float:
        return (self.duty.torque_nm or 0) * max(math.prod(factors), self.duty.request.service_factor or 1)

    @property
    def calculation(self) -> str:
        names = " × ".join(row.factor for row in self._rows)
        values = " × ".join(map(exact, self._factors))
        asked = self.duty.request.service_factor
        if asked and asked > math.prod(self._factors):
            names, values = "service factor", exact(asked)
        return (
            f"Td = Ta × {names} = {about(self.duty.torque_nm or 0)} × {values} = {about(self.torque_nm)} N·m"
        )

    @property
    def confirm(self) -> list[Remark]:
        """Where the catalog has no factor for the duty, the size stands only with the maker's word."""
        doubts: list[Remark] = []
        for row in self._rows:
            if row.ask_maker:
                text = f"The catalog has no {row.factor} for this duty. We sized it with {exact(row.value)}."
                doubts += marked(self.family, row) or [Remark(code="factor_unrated", text=text)]
        if self.duty.request.engine:
            text = "The catalogs have no factor for a combustion engine's pulses, where other makers add one."
            doubts.append(Remark(code="engine", field="engine", value=True, text=text))
        return doubts

    @property
    def assumptions(self) -> list[Remark]:
        inferred = [remark for row in self._rows if not row.ask_maker for remark in marked(self.family, row)]
        return inferred + [Remark(code=code, text=text) for code, text in self._readings()]

    def _readings(self) -> Iterator[tuple[str, str]]:
        """How the figures in the checks came about, where the calculation does not show it."""
        family, duty, k4 = self.family, self.duty, self._rows[-1]
        if k4.rule == "at" and k4.value > 1 and k4.case not in (duty.hot_c, duty.cold_c):
            yield (
                "k4_between_points",
                f"Between the printed temperatures we take the larger K4, {k4.value:g}.",
            )
        if self._k1_raised:
            yield (
                "zero_backlash_factor",
                f"For zero backlash K1 is {self._factors[0]:g}, the catalog's least.",
            )
        if self._servo and self.peak_nm:
            factor = exact(family.servo_peak_factor)
            yield (
                "servo_factor",
                f"We multiply the peak by {factor}, the top of the catalog's range for servos.",
            )
        elif family.procedure == "disc" and self.peak_nm:
            yield (
                "peak_within_rated",
                "No maximum torque is printed, so we keep the peak within the rated one.",
            )
        if self.rated_share < 1:
            share = f"{self.rated_share:.0%}"
            yield "reversing_derated", f"Running both ways, the catalog allows {share} of the rated torque."
        if duty.misalignments and self._too_fast:
            yield "misalignment_halved", "At this speed the catalog halves the misalignment limits."
        elif duty.misalignments > 1:
            who = "the catalog halves" if family.halve_combined_printed else "we halve"
            yield "misalignment_halved", f"With several kinds of misalignment together {who} each limit."


@lru_cache(maxsize=1024)
def _factor_rows(
    family: Family, load: Load, hours: float, starts: float, cold_c: float, hot_c: float
) -> tuple[Factor, ...]:
    """K1, and for the `factors` procedure K2, K3 and the K4 of the worse end of the temperature range."""
    k1 = next(row for row in family.factors["K1"] if row.case == load)
    if family.procedure == "disc":
        return (k1,)
    ends = (_factor(family, "K4", hot_c), _factor(family, "K4", cold_c))
    k4 = max(ends, key=lambda row: (row.value, row.ask_maker))
    return k1, _factor(family, "K2", hours), _factor(family, "K3", starts), k4


def _factor(family: Family, name: str, value: float) -> Factor:
    """The band that holds the value; between two printed points, the larger neighbour."""
    rows = family.factors[name]
    for index, row in enumerate(rows):
        if isinstance(row.case, float) and value <= row.case:
            if row.rule == "up_to" or value == row.case:
                return row
            if index > 0:
                return max(rows[index - 1], row, key=lambda neighbour: neighbour.value)
            return rows[-1] if rows[-1].rule == "beyond" else row
    return rows[-1]


def _too_fast(family: Family, speed_rpm: float) -> bool:
    return speed_rpm >= (family.halve_from_rpm or math.inf) or speed_rpm > (
        family.halve_above_rpm or math.inf
    )
