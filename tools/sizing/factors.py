"""What a duty demands of a family's couplings, by that family's procedure and service factors."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from shaftmate.knowledge.records import Factor, Family, Load
from shaftmate.tools.results import FactorName, Remark, ServiceFactor
from shaftmate.tools.sentences import Sentence, say, term
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.wording import marked, remark

MISALIGNMENT_SHARE = 0.5

_FACTORS: dict[str, tuple[FactorName, Sentence]] = {
    "K1": ("load", term("factor", "load factor")),
    "K2": ("hours", term("factor", "running-time factor")),
    "K3": ("starts", term("factor", "start factor")),
    "K4": ("temperature", term("factor", "temperature factor")),
    "SF": ("service_factor", term("factor", "service factor")),
}
_ENGINE = remark(
    "engine",
    say("The catalogs make no allowance for a combustion engine's pulses: have the maker confirm the size."),
    "engine",
    True,
)
_PEAK_WITHIN_RATED = remark(
    "peak_within_rated", say("The catalog gives no maximum torque, so the peak is kept within the rated one.")
)


@dataclass(frozen=True, eq=False)
class _Applied:
    """The factors of a design torque, with their `symbols` and `values` each written as a product."""

    factors: tuple[ServiceFactor, ...]
    product: float
    symbols: str
    values: Sentence


class Demand:
    """Torques in N·m, ready to hold against a coupling's ratings.

    `factors` procedure: Td = Ta·K1·K2·K3·K4 against Tn, and Ts·K4 against Tm.
    `disc` procedure: Td = Ta·K1 against Tn, and Ts, with a servo's factor, against Tn too.

    A clamp or set screws must hold `grip_nm`, and should hold `full_grip_nm`: these differ only for a
    stepper, which cannot exceed its holding torque.
    """

    def __init__(self, family: Family, duty: Duty, load: Load, peak_nm: float | None) -> None:
        self.family, self.duty, self.load = family, duty, load
        self._rows = _factor_rows(family, load, duty.hours, duty.starts, duty.cold_c, duty.hot_c)
        request, torque_nm = duty.request, duty.torque_nm or 0
        least_k1 = family.zero_backlash_k1 if request.zero_backlash else None
        self._k1_raised = bool(least_k1)
        self._applied = _apply(self._rows, least_k1, request.service_factor)
        self.torque_nm = torque_nm * self._applied.product

        self.peak_within_rated = family.procedure == "disc" or self._k1_raised
        self._servo = family.procedure == "disc" and duty.driver in ("servo", "stepper")
        peak_factor = (
            self._rows[-1].value
            if family.procedure == "factors"
            else family.servo_peak_factor
            if self._servo
            else 1
        )
        self.peak_nm = peak_nm and peak_nm * peak_factor
        own_torque_nm = (
            torque_nm * _apply(self._rows, None, request.service_factor).product
            if self._k1_raised
            else self.torque_nm
        )
        self.full_grip_nm = max(own_torque_nm, peak_nm or 0)
        self.grip_nm = peak_nm if peak_nm and duty.driver == "stepper" else self.full_grip_nm

        self.rated_share = family.reversing_share if duty.reversing else 1.0
        rpm, halve_from, halve_above = duty.top_speed_rpm or 0, family.halve_from_rpm, family.halve_above_rpm
        self._too_fast = rpm >= (halve_from or math.inf) or rpm > (halve_above or math.inf)
        self.misalignment_share = MISALIGNMENT_SHARE if duty.misalignments > 1 or self._too_fast else 1.0

    @property
    def factors(self) -> list[ServiceFactor]:
        return list(self._applied.factors)

    @property
    def calculation(self) -> Sentence:
        return _calculation(self._applied, self.duty.torque_nm or 0)

    @property
    def confirm(self) -> list[Remark]:
        """Where the catalog has no factor for the duty, the size stands only if the maker confirms it."""
        doubts: list[Remark] = []
        for row in self._rows:
            if row.ask_maker:
                text = say(
                    "The catalog has no {factor} for this duty. I used {value}: have the maker confirm it.",
                    factor=_FACTORS[row.factor][1],
                    value=row.value,
                )
                doubts += marked(self.family, row) or [remark("factor_unrated", text)]
        return [*doubts, _ENGINE] if self.duty.request.engine else doubts

    @property
    def assumptions(self) -> list[Remark]:
        of_the_misalignment = self._of_the_misalignment() if self.duty.misalignments else ()
        return [*_inferred(self.family, self._rows), *self._of_the_torques(), *of_the_misalignment]

    def _of_the_torques(self) -> Iterator[Remark]:
        """How the figures in the checks came about, where the calculation does not show it."""
        family, duty, k4 = self.family, self.duty, self._rows[-1]
        if k4.rule == "at" and k4.value > 1 and k4.case not in (duty.hot_c, duty.cold_c):
            text = say(
                "Between the catalog's temperatures I took the larger factor, {value}.", value=k4.value
            )
            yield remark("k4_between_points", text)
        if self._k1_raised:
            text = say(
                "For zero backlash the load factor is {value}, the least that the catalog allows.",
                value=family.zero_backlash_k1,
            )
            yield remark("zero_backlash_factor", text)
        if self._servo and self.peak_nm:
            text = say(
                "The peak counts {factor} times, the top of the catalog's range for servos.",
                factor=family.servo_peak_factor,
            )
            yield remark("servo_factor", text)
        elif family.procedure == "disc" and self.peak_nm:
            yield _PEAK_WITHIN_RATED
        if self.rated_share < 1:
            text = say(
                "Running both ways, the catalog allows {share:pct} of the rated torque.",
                share=100 * self.rated_share,
            )
            yield remark("reversing_derated", text)

    def _of_the_misalignment(self) -> Iterator[Remark]:
        if self._too_fast:
            text = say("At this speed the catalog halves the misalignment limits.")
        elif self.duty.misalignments < 2:
            return
        elif self.family.halve_combined_printed:
            text = say("With several kinds of misalignment together the catalog halves each limit.")
        else:
            text = say("With several kinds of misalignment together I halved each limit.")
        yield remark("misalignment_halved", text)


@lru_cache(maxsize=1024)
def _inferred(family: Family, rows: tuple[Factor, ...]) -> tuple[Remark, ...]:
    return tuple(each for row in rows if not row.ask_maker for each in marked(family, row))


@lru_cache(maxsize=8)
def _calculation(applied: _Applied, torque_nm: float) -> Sentence:
    return say(
        "Td = Ta × {symbols} = {torque:about} × {values} = {design:nm metric}",
        symbols=applied.symbols,
        torque=torque_nm,
        values=applied.values,
        design=torque_nm * applied.product,
    )


@lru_cache(maxsize=1024)
def _apply(rows: tuple[Factor, ...], least_k1: float | None, service_factor: float | None) -> _Applied:
    """The rows' factors; or the service factor alone, where that is more than their product."""
    values = {row.factor: row.value for row in rows} | {"K1": max(rows[0].value, least_k1 or 0)}
    if service_factor and service_factor > math.prod(values.values()):
        return _written_out((("SF", service_factor),))
    return _written_out(tuple(values.items()))


@lru_cache(maxsize=1024)
def _written_out(pairs: tuple[tuple[str, float], ...]) -> _Applied:
    factors = tuple(
        ServiceFactor(name=_FACTORS[symbol][0], symbol=symbol, label=_FACTORS[symbol][1], value=value)
        for symbol, value in pairs
    )
    first, *others = factors
    values = say("{value}", value=first.value)
    for factor in others:
        values = say("{product} × {value}", product=values, value=factor.value)
    symbols = first.label if first.symbol == "SF" else " × ".join(factor.symbol for factor in factors)
    return _Applied(factors, math.prod(factor.value for factor in factors), symbols, values)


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
