"""`select_coupling`: the best coupling of each family, best first."""

from collections.abc import Mapping
from typing import Any

from shaftmate.knowledge import catalog
from shaftmate.tools.arguments import Request
from shaftmate.tools.refusal import Refusal
from shaftmate.tools.registry import tool
from shaftmate.tools.results import Candidate, Selection, Status
from shaftmate.tools.sizing import cautions
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.fit import Fit
from shaftmate.tools.sizing.search import Search, search_families
from shaftmate.tools.wording import rounded


@tool(Request, Selection)
def select_coupling(request: Request) -> Selection:
    """Choose a shaft coupling for a drive. Give only what the user said: power with speed or poles, or a
    torque, and whatever else is known. Gaps get defaults, which are listed. Returns the best model of each
    family with its checks, and its order code once both shafts are known."""
    duty = Duty(request)
    if duty.torque_nm is None:
        raise duty.lack()
    found, rejected = search_families(duty)
    candidates = [_candidate(fit, search) for fit, search in found]
    best = candidates[0] if candidates else None
    status, reason = _outcome(best)
    return Selection(
        status=status,
        reason=reason,
        candidates=candidates,
        rejected=rejected,
        torque_nm=rounded(duty.torque_nm),
        calculation=duty.calculation,
        missing=duty.missing,
        assumptions=duty.assumptions + duty.load_assumption(found[0][0].demand.load if found else duty.load),
        warnings=duty.warnings,
        confirm=best.confirm if best else [],
        sources=best.sources if best else [],
    )


def best_of_family(family: str, arguments: Mapping[str, Any]) -> str | None:
    """A family's pick, without the explanations: for trying what another duty would change."""
    try:
        duty = Duty(Request.read({**arguments, "family": family}))
    except Refusal:
        return None
    fit = Search(catalog().families[family], duty).best()
    return fit.coupling.model.model if fit else None


def _outcome(best: Candidate | None) -> tuple[Status, str | None]:
    if best is None:
        return "no_fit", "No coupling in the catalog passes; each family's nearest miss is listed."
    if best.confirm:
        return "consult", f"{best.model} passes, but only with the maker's word."
    return "ok", None


def _candidate(fit: Fit, search: Search) -> Candidate:
    family, model, driver, driven = fit.coupling
    duty, floor = search.duty, fit.floor
    place = duty.places.get(family.family)
    row = place.row if place and (floor or place.position == "on") else None
    return Candidate(
        model=model.model,
        family=family.family,
        hub=driver.hub,
        driven_hub=driven.hub,
        order_code=fit.order.code,
        basis="easy_table" if floor and model in floor.models else "procedure",
        table_model=row.cell if row else None,
        design_torque_nm=rounded(fit.demand.torque_nm),
        calculation=fit.demand.calculation,
        checks=[limit.check() for limit in fit.limits],
        next_smaller=search.next_smaller(fit),
        assumptions=cautions.assumptions(fit, duty),
        confirm=fit.confirm,
        warnings=cautions.warnings(fit, duty),
        sources=[family.cite(each) for each in (row, family, model) if each],
    )
