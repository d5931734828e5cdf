"""A coupling that passes every rule: what it is ordered as, and what the maker must still confirm."""

from typing import NamedTuple

from shaftmate.tools.coupling import Coupling, speed_doubt
from shaftmate.tools.ordering import Order, draw_up
from shaftmate.tools.results import Remark
from shaftmate.tools.sizing import rules
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.easy_table import Floor
from shaftmate.tools.sizing.factors import Demand
from shaftmate.tools.sizing.limit import Limit
from shaftmate.tools.wording import exact


class Fit(NamedTuple):
    """`floor` is the easy table's, where it holds for these hubs."""

    coupling: Coupling
    demand: Demand
    floor: Floor | None
    limits: list[Limit]
    order: Order
    confirm: list[Remark]


def assess(coupling: Coupling, duty: Duty, demand: Demand, floor: Floor | None, limits: list[Limit]) -> Fit:
    spacer = rules.spacer_of(coupling, duty)
    order = draw_up(coupling, duty.sides, spacer, bool(duty.request.vertical))
    confirm = [*demand.confirm, *order.confirm, *speed_doubt(spacer), *_gap_doubt(coupling, duty)]
    return Fit(coupling, demand, floor, limits, order, confirm)


def set_screw_shafts(fit: Fit, duty: Duty) -> list[float]:
    """The shafts that nothing but set screws hold. An odd bore has a keyway only where a smaller one does."""
    coupling, order = fit.coupling, fit.order
    shafts = {bore.diameter_mm for hub, bore in order.bores if hub.hub == "key" and not bore.keyway_width_mm}
    for side, hub in zip(duty.sides, (coupling.driver, coupling.driven), strict=True):
        if hub.hub == "key" and side.shaft_mm and side.shaft_mm not in hub.bores:
            smaller = (bore for mm, bores in hub.bores.items() if mm < side.shaft_mm for bore in bores)
            if not any(bore.keyway_width_mm for bore in smaller):
                shafts.add(side.shaft_mm)
    return sorted(shafts)


def _gap_doubt(coupling: Coupling, duty: Duty) -> list[Remark]:
    gap, own = duty.request.shaft_gap_mm, coupling.shaft_gap_mm
    if not gap or (coupling.has_spacer and coupling.hubs == ("key", "key")):
        return []
    if coupling.has_spacer or own is None:
        text = "The catalog does not give the gap between the shafts for these hubs: ask the maker."
    elif gap < (needed := coupling.driver.dimensions.get("LU", own)):
        text = f"It is made for {exact(needed)} mm between the shaft ends: ask the maker about less."
    else:
        return []
    return [Remark(code="shaft_gap", field="shaft_gap_mm", value=gap, text=text)]
