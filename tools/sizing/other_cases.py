"""Where a likely change of the duty would call for another size, the warning that names it."""

import math
from collections.abc import Iterator, Sequence
from itertools import repeat

from shaftmate.knowledge.records import Load
from shaftmate.tools.results import Remark
from shaftmate.tools.sentences import joined, say
from shaftmate.tools.sizing import rules
from shaftmate.tools.sizing.drive import START_PEAK_RATIOS
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.factors import Demand
from shaftmate.tools.sizing.fit import Fit, set_screw_limit
from shaftmate.tools.sizing.limit import failures
from shaftmate.tools.sizing.search import Search, best_of, searches

HIGH_SERVO_PEAK_RATIO = 3.5  # As Yaskawa's SGM7J gives.
OVERSIZE_RATIO = 1.5
_MISALIGNMENT = ("parallel_mm", "angular_deg", "axial_mm")
_GAP = ("shaft_gap_mm", "spacer_mm")


def harder_cases(fit: Fit, duty: Duty) -> Iterator[Remark]:
    if fit.demand.load != duty.load and not _carries(fit, duty.load, duty.peak_nm):
        yield _medium_load(fit, duty)
    if duty.peak_source == "servo":
        peak_nm = HIGH_SERVO_PEAK_RATIO * (duty.torque_nm or 0)
        if not _carries(fit, fit.demand.load, peak_nm):
            yield _servo_peak(fit, duty, peak_nm)


def _carries(fit: Fit, load: Load, peak_nm: float | None) -> bool:
    """Set screws that are in doubt already do not count again."""
    duty = fit.demand.duty
    demand = Demand(fit.coupling.family, duty, load, peak_nm)
    now, then = set_screw_limit(fit.order, fit.demand), set_screw_limit(fit.order, demand)
    slips = now and then and now.passed and not then.passed
    return not slips and rules.carries(fit.coupling, duty, demand)


def _medium_load(fit: Fit, duty: Duty) -> Remark:
    family = fit.coupling.family
    larger = Search(family, duty, duty.load).best()
    if larger and larger.model != fit.model:
        text = say("This rests on a light load. A medium one would need {model}.", model=larger.model)
        return Remark(code="medium_load", field="load", value=larger.model, text=text)
    if larger:
        text = say("This rests on a light load. Under a medium one these hubs could slip.")
    else:
        text = say(
            "This rests on a light load. No {family} size would take a medium one.", family=family.family
        )
    return Remark(code="medium_load", field="load", text=text)


def _servo_peak(fit: Fit, duty: Duty, peak_nm: float) -> Remark:
    """Name the family's own size if it has a sure one, and otherwise the best of any family."""
    larger = Search(fit.coupling.family, duty, peak_nm=peak_nm).best()
    if larger is None or larger.confirm:
        larger = best_of(searches(duty, peak_nm))
    demand = Demand(fit.coupling.family, duty, fit.demand.load, peak_nm)
    failed = {limit.name for limit in rules.limits(fit.coupling, duty, demand) if not limit.passed}
    figures = {"times": HIGH_SERVO_PEAK_RATIO, "peak": peak_nm}
    if failed <= rules.GRIPS:
        risk = say(
            "Some servos peak at {times} times their rating, here {peak:nm}, and a hub would slip.", **figures
        )
    else:
        risk = say(
            "Some servos peak at {times} times their rating, here {peak:nm}, which is too much for it.",
            **figures,
        )
    if larger is None or larger.coupling == fit.coupling:
        remedy = say("Check your motor's peak torque.")
    else:
        name = larger.order.code if larger.model == fit.model and larger.order.code else larger.model
        remedy = say("If yours does, take {model}.", model=name)
    value = larger.model if larger and larger.coupling != fit.coupling else None
    return Remark(code="servo_peak", field="peak_torque_nm", value=value, text=joined(risk, remedy))


def soft_peak_nm(duty: Duty) -> float | None:
    """The peak with a soft start, for a drive that is sized for a direct one."""
    if duty.peak_source != "start" or duty.request.start == "soft":
        return None
    return START_PEAK_RATIOS["soft"] * (duty.torque_nm or 0)


def soft_start(fit: Fit | None, searched: Sequence[Search]) -> list[Remark]:
    """Where a soft start would let these families offer a smaller size than `fit`, or any at all."""
    duty = searched[0].duty
    diameter_mm = fit.diameter_mm if fit else math.inf
    is_hopeful = any(map(Search.has_smaller_than, searched, repeat(diameter_mm)))
    if not is_hopeful or (peak_nm := soft_peak_nm(duty)) is None:
        return []
    smaller = best_of(Search(search.family, duty, peak_nm=peak_nm) for search in searched)
    if smaller is None or smaller.diameter_mm >= diameter_mm:
        return []
    return [soft_start_allows(smaller.model)]


def soft_start_allows(model: str) -> Remark:
    text = say(
        "This is sized for a direct-on-line start. With an inverter or a soft starter, {model} would do.",
        model=model,
    )
    return Remark(code="direct_start", field="start", value=model, text=text)


def oversized(fit: Fit, duty: Duty) -> list[Remark]:
    """Where misalignment or a gap, and not torque or bores, makes the pick so much larger."""
    request = duty.request
    given = [name for name in (*_MISALIGNMENT, *_GAP) if name in duty.given and getattr(request, name)]
    if not given:
        return []
    small = best_of(searches(Duty(request.model_copy(update=dict.fromkeys(given)))))
    if small is None or fit.diameter_mm <= OVERSIZE_RATIO * small.diameter_mm:
        return []
    demand = Demand(small.coupling.family, duty, small.demand.load, duty.peak_nm)
    failed = [limit for limit in rules.limits(small.coupling, duty, demand) if not limit.passed]
    misaligned = [name for name in _MISALIGNMENT if any(name.startswith(limit.name) for limit in failed)]
    gap = [name for name in _GAP if name in given]
    names = {"pick": fit.model, "model": small.model}
    if misaligned and gap:
        cause = say(
            "Misalignment and the gap call for {pick}. With the shafts aligned and close, the much "
            "smaller {model} would do.",
            **names,
        )
    elif gap:
        cause = say(
            "The gap between the shafts calls for {pick}. Without it, the much smaller {model} would do.",
            **names,
        )
    else:
        cause = say(
            "Misalignment calls for {pick}. With the shafts aligned, the much smaller {model} would do.",
            **names,
        )
    allows = failures(failed)
    if not allows and (own_gap := small.coupling.shaft_gap_mm):
        allows = say("It is made for {gap:mm} between the shaft ends.", gap=own_gap)
    field = (misaligned or gap or given)[0]
    return [Remark(code="oversized", field=field, value=small.model, text=joined(cause, allows))]
