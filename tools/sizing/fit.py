"""A coupling that passes every rule: what it is ordered as, and what the maker must still confirm."""

import math

from shaftmate.knowledge import catalog
from shaftmate.knowledge.records import Family
from shaftmate.knowledge.structs import frozen
from shaftmate.tools.coupling import Coupling, speed_doubt
from shaftmate.tools.ordering import Order, draw_up
from shaftmate.tools.results import Remark
from shaftmate.tools.sentences import say
from shaftmate.tools.sizing import rules
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.easy_table import Floor
from shaftmate.tools.sizing.factors import Demand
from shaftmate.tools.sizing.limit import NOISE, Limit
from shaftmate.tools.wording import remark, rounded


@frozen
class Fit:
    """`floor` is the easy table's, where it holds for these hubs."""

    coupling: Coupling
    demand: Demand
    floor: Floor | None
    limits: list[Limit]
    order: Order
    confirm: list[Remark]

    @property
    def model(self) -> str:
        return self.coupling.model.model

    @property
    def diameter_mm(self) -> float:
        return self.coupling.model.outer_diameter_mm

    @property
    def holds_design_torque(self) -> bool:
        """False only for a stepper's clamp that passes on the holding torque alone."""
        demand = self.demand
        if demand.grip_nm == demand.full_grip_nm:
            return True
        grips = (limit for limit in self.limits if limit.name in rules.GRIPS)
        return all(limit.limit >= demand.full_grip_nm - NOISE for limit in grips)


def assess(coupling: Coupling, duty: Duty, demand: Demand, floor: Floor | None, limits: list[Limit]) -> Fit:
    spans = duty.request.spacer_mm or duty.request.shaft_gap_mm
    spacer = rules.spacer_of(coupling, duty) if spans else None
    order = draw_up(coupling, duty.sides, spacer, bool(duty.request.vertical))
    confirm = demand.confirm + (_set_screw_doubt(order, demand) if order.keyless_mm else []) + order.confirm
    if spans:
        confirm += speed_doubt(spacer) + _gap_doubt(coupling, duty)
    return Fit(coupling, demand, floor, limits, order, confirm)


def windup_deg(coupling: Coupling, duty: Duty) -> float | None:
    """The twist at the peak, or else at Ta."""
    stiffness, torque = coupling.model.torsional_stiffness_nm_per_rad, duty.peak_nm or duty.torque_nm
    return None if stiffness is None or torque is None else rounded(math.degrees(torque / stiffness))


def set_screw_grip_nm(family: Family, shaft_mm: float) -> float:
    """What we trust set screws with no key to hold. A family with no keyway at all is rated with them."""
    if not family.keyways:
        return math.inf
    rows = catalog().set_screw_grips
    return next((row for row in reversed(rows) if row.diameter_mm <= shaft_mm), rows[0]).holding_torque_nm


def set_screw_limit(order: Order, demand: Demand) -> Limit | None:
    """The grip on the smaller shaft that nothing but set screws hold. Past it the maker is asked."""
    if not order.keyless_mm:
        return None
    return Limit("set_screws", demand.grip_nm, set_screw_grip_nm(demand.family, order.keyless_mm[0]), "N·m")


def _set_screw_doubt(order: Order, demand: Demand) -> list[Remark]:
    limit = set_screw_limit(order, demand)
    if limit is None or limit.passed:
        return []
    text = say(
        "The {bore:mm} bore has set screws and no key. I trust those with {limit:nm}, and {need:nm} is "
        "needed: have the maker confirm it.",
        bore=order.keyless_mm[0],
        limit=limit.limit,
        need=limit.required,
    )
    return [Remark(code="set_screw_grip", field="hub", value="key", text=text)]


def _gap_doubt(coupling: Coupling, duty: Duty) -> list[Remark]:
    gap = duty.request.shaft_gap_mm
    if not gap or (coupling.has_spacer and coupling.hubs == ("key", "key")):
        return []
    own = coupling.shaft_gap_mm
    if coupling.has_spacer or own is None:
        text = say("The catalog does not give the gap between the shafts for these hubs: ask the maker.")
    elif gap < (needed := coupling.driver.dimensions.get("LU", own)):
        text = say("It is made for {gap:mm} between the shaft ends: ask the maker about less.", gap=needed)
    else:
        return []
    return [remark("shaft_gap", text, "shaft_gap_mm", gap)]
