"""Find a family's best coupling for a duty: nothing to confirm, then the preferred hub, then the smallest."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from shaftmate.knowledge import catalog
from shaftmate.knowledge.records import Family, Hub, Load
from shaftmate.tools.coupling import Coupling, speed_doubt
from shaftmate.tools.ordering import Order, draw_up, lacking_keyway
from shaftmate.tools.results import Miss, Remark
from shaftmate.tools.sizing import rules
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.easy_table import Floor, describe
from shaftmate.tools.sizing.factors import Demand, demands
from shaftmate.tools.sizing.limit import failures
from shaftmate.tools.wording import exact, listed

BELOW_FLOOR = (0, 0.0)
TO_CONFIRM = (-1, 0.0)


class Fit(NamedTuple):
    """A coupling that passes every rule. `floor` is the easy table's, where it holds for these hubs."""

    coupling: Coupling
    demand: Demand
    floor: Floor | None
    order: Order
    confirm: list[Remark]


class Search:
    """`load` and `peak_nm` replace the duty's own, to ask what a harder case would need."""

    def __init__(self, family: Family, duty: Duty, load: Load | None = None, peak_nm: float | None = None):
        self.family, self.duty = family, duty
        self.floor = duty.floor(family)
        self._load = load
        self._demand = demands(family, duty, peak_nm or duty.peak_nm)
        self._passed_over: list[tuple[tuple[int, float], Coupling]] = []
        request = duty.request
        stainless = bool(request.stainless)
        self.couplings = lineup(
            family, duty.hub, duty.driven_hub, duty.preferred_hub, request.element, stainless
        )

    def floor_for(self, coupling: Coupling) -> Floor | None:
        return self.floor if self.floor and self.floor.covers(coupling) else None

    def demand_on(self, coupling: Coupling) -> Demand:
        return self._demand(self._load or self.duty.load_under(self.floor_for(coupling)))

    def best(self) -> Fit | None:
        doubtful = None
        for fit in self.fits():
            if not fit.confirm:
                return fit
            doubtful = doubtful or fit
        return doubtful

    def fits(self) -> Iterator[Fit]:
        """Every coupling that passes, in order of preference."""
        self._passed_over = []
        for coupling in () if self.exclusion() else self.couplings:
            floor, demand = self.floor_for(coupling), self.demand_on(coupling)
            shortfall = rules.shortfall(coupling, self.duty, demand)
            if shortfall or (floor and not floor.allows(coupling.model)):
                self._passed_over.append((shortfall or BELOW_FLOOR, coupling))
            else:
                self._passed_over.append((TO_CONFIRM, coupling))
                yield self._fit(coupling, demand, floor)

    def exclusion(self) -> str | None:
        """Why the family is out before any figure is looked at."""
        family, duty, request = self.family, self.duty, self.duty.request
        if duty.motion_control and not family.motion_control and not request.family:
            return f"{family.family} is made for induction motors, so it is offered here only if asked for."
        if not self.couplings:
            hubs = [f"{hub} hubs" for hub in dict.fromkeys((duty.hub, duty.driven_hub)) if hub]
            element = [f"element {request.element}"] if request.element else []
            body = ["a stainless body"] if request.stainless else []
            return f"No {family.family} model has {listed(hubs + element + body)}."
        if self.floor and not self.floor.models and self.floor.covers(self.couplings[0]):
            return f"The easy table has no {family.family} size for a {describe(self.floor.row)}."
        return lacking_keyway(self.couplings[0], duty.sides)

    def nearest_miss(self) -> Miss:
        """Call it after `best` found nothing."""
        if reason := self.exclusion():
            models = [coupling.model for coupling in self.couplings] or self.family.models
            demand = self._demand(self.duty.load)
            strong = (model for model in models if model.rated_torque_nm >= demand.torque_nm)
            return Miss(model=next(strong, models[-1]).model, reason=reason)
        return self._miss(self._passed_over)

    def next_smaller(self, fit: Fit) -> Miss | None:
        """Call it after `best` found `fit`."""
        size = fit.coupling.model.outer_diameter_mm
        smaller = [
            (shortfall, coupling)
            for shortfall, coupling in self._passed_over
            if coupling.driver.outer_diameter_mm < size and coupling.hubs == fit.coupling.hubs
        ]
        if not smaller:
            return None
        size = smaller[-1][1].driver.outer_diameter_mm
        return self._miss([entry for entry in smaller if entry[1].driver.outer_diameter_mm == size])

    def _miss(self, passed_over: list[tuple[tuple[int, float], Coupling]]) -> Miss:
        shortfall = min(shortfall for shortfall, _ in passed_over)
        nearest = [coupling for each, coupling in passed_over if each == shortfall]
        coupling = min(nearest, key=lambda each: len(self._failed(each))) if nearest[1:] else nearest[0]
        demand, floor = self.demand_on(coupling), self.floor_for(coupling)
        if shortfall == TO_CONFIRM:
            reason = self._fit(coupling, demand, floor).confirm[0].text
        elif shortfall == BELOW_FLOOR and floor:
            reason = below_floor(floor)
        else:
            reason = failures(rules.limits(coupling, self.duty, demand))
        return Miss(model=coupling.model.model, reason=reason)

    def _failed(self, coupling: Coupling) -> set[str]:
        limits = rules.limits(coupling, self.duty, self.demand_on(coupling))
        return {limit.name for limit in limits if not limit.passed}

    def _fit(self, coupling: Coupling, demand: Demand, floor: Floor | None) -> Fit:
        fit = assess(coupling, self.duty, demand, floor)
        if set_screw_shafts(coupling, fit.order, self.duty) and self._clamp_slipped():
            text = "A clamp hub would slip here, and no holding torque is printed for set screws with no key."
            fit.confirm.append(Remark(code="set_screw_fallback", field="hub", value="key", text=text))
        return fit

    def _clamp_slipped(self) -> bool:
        """Whether a clamp hub was the preferred one, by default, and failed on nothing but its grip."""
        if self.duty.hub or self.duty.preferred_hub != "clamp":
            return False
        clamps = (coupling for _, coupling in self._passed_over if coupling.driver.hub == "clamp")
        return any(
            failed and failed <= {"driver_grip", "driven_grip"} for failed in map(self._failed, clamps)
        )


def search_families(duty: Duty) -> tuple[list[tuple[Fit, Search]], list[Miss]]:
    """The best of each family that has one, best first, and the nearest miss of each other."""
    found, rejected = [], []
    for family in catalog().families.values():
        if duty.request.family in (None, family.family, family.series):
            search = Search(family, duty)
            if fit := search.best():
                found.append((fit, search))
            else:
                rejected.append(search.nearest_miss())
    return sorted(found, key=lambda each: _rank(each[0], duty)), rejected


def _rank(fit: Fit, duty: Duty) -> tuple[bool, bool, float, float]:
    """Nothing to confirm; then, for a plain drive, jaw before metal; then the smallest, then the stronger."""
    model = fit.coupling.model
    wants_jaw = not duty.motion_control and not duty.request.zero_backlash
    metal = wants_jaw and fit.coupling.family.kind != "jaw"
    return bool(fit.confirm), metal, model.outer_diameter_mm, -model.rated_torque_nm


def assess(coupling: Coupling, duty: Duty, demand: Demand, floor: Floor | None) -> Fit:
    """What a coupling that passes every rule is ordered as, and what the maker must still confirm."""
    spacer = rules.spacer_of(coupling, duty)
    order = draw_up(coupling, duty.sides, spacer, bool(duty.request.vertical))
    confirm = [*demand.confirm, *order.confirm, *speed_doubt(spacer), *_gap_doubt(coupling, duty)]
    return Fit(coupling, demand, floor, order, confirm)


def below_floor(floor: Floor) -> str:
    motor = describe(floor.row)
    if not floor.row.cell:
        return f"The figures pass, but the easy table has no {floor.row.family} size for a {motor}."
    return f"The figures pass, but the easy table gives {floor.row.cell} for a {motor}."


def set_screw_shafts(coupling: Coupling, order: Order, duty: Duty) -> list[float]:
    """The shafts that nothing but set screws hold. An odd bore has a keyway only where a smaller one does."""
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


@lru_cache(maxsize=4096)
def lineup(
    family: Family,
    hub: Hub | None,
    driven_hub: Hub | None,
    preferred: Hub,
    element: str | None,
    stainless: bool,
) -> tuple[Coupling, ...]:
    """The family's couplings of the kind asked for: the preferred hub first, then from small to large."""
    couplings = [
        Coupling(family, model, product, model.products[driven_hub or product.hub])
        for model in family.models
        if (model.stainless or not stainless) and (not element or model.variant == element)
        for product in model.products.values()
        if hub in (None, product.hub) and (driven_hub or product.hub) in model.products
    ]
    mixing_needs_maker = not family.mixed_hubs
    return tuple(
        sorted(
            couplings,
            key=lambda each: (
                mixing_needs_maker and each.driver is not each.driven,
                each.driver.hub != preferred,
            ),
        )
    )
