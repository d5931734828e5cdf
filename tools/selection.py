"""`select_coupling`: the best coupling of each family, best first."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from shaftmate.knowledge import catalog
from shaftmate.knowledge.records import EasyRow, Family, Model
from shaftmate.tools.arguments import SelectArguments
from shaftmate.tools.refusal import Refusal
from shaftmate.tools.registry import tool
from shaftmate.tools.results import Candidate, Remark, Selection, Status
from shaftmate.tools.sentences import say
from shaftmate.tools.sizing import cautions
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.fit import Fit, windup_deg
from shaftmate.tools.sizing.limit import Limit
from shaftmate.tools.sizing.lineup import across_families
from shaftmate.tools.sizing.other_cases import oversized, soft_start
from shaftmate.tools.sizing.search import Search, best_of, searches
from shaftmate.tools.wording import rounded


@tool(SelectArguments, Selection)
def select_coupling(request: SelectArguments) -> Selection:
    """Choose a shaft coupling for a drive. Give only what the user said: power with speed or poles, or a
    torque, and whatever else is known. Gaps get defaults, which are listed. Returns the best model of each
    family with its checks, and its order code once both shafts are known."""
    return _selection(Duty(request))


def select_with_duty(arguments: Mapping[str, Any]) -> tuple[Selection, Duty | None]:
    """What the tool answers, and the duty that it sized for, on which `best_in_service` can go on."""
    catalog()  # As in `Tool.run`: a broken catalog must not pass for a bad argument.
    try:
        duty = Duty(SelectArguments.read(arguments))
        return _selection(duty), duty
    except Refusal as refusal:
        return Selection(**refusal.result), None


def _selection(duty: Duty) -> Selection:
    if duty.torque_nm is None:
        raise duty.lack()
    searched = searches(duty)
    picks = {search: search.best() for search in searched}
    found = [(fit, search) for search, fit in picks.items() if fit]
    found.sort(key=lambda each: across_families(each[0]))
    candidates = [_candidate(fit, search, searched if fit is found[0][0] else None) for fit, search in found]
    best = candidates[0] if candidates else None
    status, reason = _outcome(best)
    return Selection(
        status=status,
        reason=reason,
        candidates=candidates,
        rejected=[search.nearest_miss() for search, fit in picks.items() if fit is None],
        torque_nm=rounded(duty.torque_nm),
        speed_rpm=duty.speed_rpm and rounded(duty.speed_rpm, 6),
        peak_torque_nm=duty.peak_nm and rounded(duty.peak_nm),
        calculation=duty.calculation,
        missing=duty.missing,
        errors=[],  # pydantic would make a deep copy of the default.
        assumptions=duty.assumptions + duty.load_assumption(found[0][0].demand.load if found else duty.load),
        warnings=duty.warnings if best else duty.warnings + soft_start(None, searched),
        confirm=best.confirm if best else duty.conditions,
        sources=best.sources if best else [],
    )


def best_of_family(family: str, arguments: Mapping[str, Any]) -> str | None:
    """A family's pick, without the explanations: for trying what another duty would change."""
    duty = _duty({**arguments, "family": family, "families": None})
    fit = duty and Search(duty.catalog.families[family], duty).best()
    return fit.model if fit else None


def best_in_service(family: str, duty: Duty, service: Mapping[str, Any]) -> str | None:
    """A family's pick for the same drive with another load, hours, starts or temperature."""
    try:
        fit = Search(duty.catalog.families[family], duty.in_service(service)).best()
    except Refusal:
        return None
    return fit.model if fit else None


def best_pick(arguments: Mapping[str, Any]) -> tuple[str, str | None, bool] | None:
    """The first candidate's model, its order code and whether the status is `ok`, at less cost."""
    duty = _duty(arguments)
    fit = duty and best_of(searches(duty))
    return (fit.model, fit.order.code, not fit.confirm and not duty.conditions) if duty and fit else None


def _duty(arguments: Mapping[str, Any]) -> Duty | None:
    try:
        duty = Duty(SelectArguments.read(arguments))
    except Refusal:
        return None
    return None if duty.torque_nm is None else duty


def _outcome(best: Candidate | None) -> tuple[Status, str | None]:
    if best is None:
        return "no_fit", say("No coupling in the catalog passes; each family's nearest miss is listed.")
    if best.confirm:
        return "consult", say(
            "{model} passes on its figures, but the maker must confirm it.", model=best.model
        )
    return "ok", None


def _candidate(fit: Fit, search: Search, rivals: list[Search] | None) -> Candidate:
    """`rivals` are the searches of all families, for the candidate that leads them."""
    family, model, driver, driven = fit.coupling
    duty, floor = search.duty, fit.floor
    from_table = floor and model in floor.models
    row = duty.own_rows.get(family.family) or (floor.row if floor else None)
    return Candidate(
        model=model.model,
        family=family.family,
        hub=driver.hub,
        driven_hub=driven.hub,
        order_code=fit.order.code,
        pilot_code=fit.order.pilot_code,
        machining=fit.order.machining,
        basis="easy_table" if from_table else "procedure",
        table_model=row.cell if row else None,
        design_torque_nm=rounded(fit.demand.torque_nm),
        calculation=fit.demand.calculation,
        factors=fit.demand.factors,
        windup_deg=windup_deg(fit.coupling, duty),
        checks=list(map(Limit.check, fit.limits)),
        next_smaller=search.next_smaller(fit),
        assumptions=cautions.assumptions(fit, duty),
        confirm=duty.conditions + fit.confirm,
        warnings=_smaller_if(fit, search, rivals) + cautions.warnings(fit, duty),
        sources=_sources(family, model, row),
    )


@lru_cache(maxsize=1024)
def _sources(family: Family, model: Model, row: EasyRow | None) -> list[str]:
    return [family.cite(each) for each in (row, family, model) if each]


def _smaller_if(fit: Fit, search: Search, rivals: list[Search] | None) -> list[Remark]:
    """What would allow a smaller coupling: of any family for the first candidate, else of its own."""
    if rivals is None:
        return soft_start(fit, [search])
    return oversized(fit, search.duty) + (soft_start(fit, rivals) or soft_start(fit, [search]))
