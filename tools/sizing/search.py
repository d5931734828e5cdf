"""Find a family's best coupling for a duty: nothing to confirm, then the preferred hub, then the smallest."""

from collections.abc import Iterator
from functools import lru_cache

from shaftmate.knowledge import catalog
from shaftmate.knowledge.records import Family, Hub, Load, Product
from shaftmate.tools.coupling import Coupling
from shaftmate.tools.ordering import lacking_keyway
from shaftmate.tools.results import Miss, Remark
from shaftmate.tools.sizing import rules
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.easy_table import Floor, below_floor, describe
from shaftmate.tools.sizing.factors import Demand
from shaftmate.tools.sizing.fit import Fit, assess, set_screw_shafts
from shaftmate.tools.sizing.limit import NOISE, Limit, failures
from shaftmate.tools.wording import listed


class Search:
    """`load` and `peak_nm` replace the duty's own, to ask what a harder case would need."""

    def __init__(self, family: Family, duty: Duty, load: Load | None = None, peak_nm: float | None = None):
        self.family, self.duty = family, duty
        self.floor = duty.floor(family)
        self._load, self._peak_nm = load, peak_nm or duty.peak_nm
        self._demands: dict[Load, Demand] = {}
        element, stainless = duty.request.element, bool(duty.request.stainless)
        self.couplings = lineup(family, duty.hub, duty.driven_hub, duty.preferred_hub, element, stainless)
        self.exclusion = self._exclusion()

        # Most couplings are plainly too weak or have the wrong bores. Setting those aside only saves time:
        # it is the rules that pass a coupling.
        least_nm = self._demand(self.floor).torque_nm - NOISE
        self._strong = [coupling for coupling in self.couplings if coupling.model.rated_torque_nm >= least_nm]
        self._shortlist = [] if self.exclusion else _taking_the_shafts(self._strong, duty)

    def best(self) -> Fit | None:
        doubtful = None
        for fit in self.fits():
            if not fit.confirm:
                return fit
            doubtful = doubtful or fit
        return doubtful

    def fits(self) -> Iterator[Fit]:
        """Every coupling that passes, in order of preference."""
        for coupling in self._shortlist:
            floor = self._floor_for(coupling)
            if floor and not floor.allows(coupling.model):
                continue
            limits = self._limits(coupling)
            if all(limit.passed for limit in limits):
                yield self._fit(coupling, limits)

    def nearest_miss(self) -> Miss:
        """For a family in which nothing fits."""
        if self.exclusion:
            models = [coupling.model for coupling in self._strong] or self.family.models[::-1]
            return Miss(model=models[0].model, reason=self.exclusion)
        if not self._strong:
            return self._miss([max(self.couplings, key=lambda coupling: coupling.model.rated_torque_nm)])
        return self._miss(self._shortlist or [self._nearest_in_bore()])

    def next_smaller(self, fit: Fit) -> Miss | None:
        """The size below a fit, with the same hubs and if possible the same variant, and what stops it."""
        picked = fit.coupling
        smaller: list[Coupling] = []
        for coupling in reversed(self.couplings[: self.couplings.index(picked)]):
            size = coupling.driver.outer_diameter_mm
            if smaller and size < smaller[0].driver.outer_diameter_mm:
                break
            if size < picked.driver.outer_diameter_mm and coupling.hubs == picked.hubs:
                smaller.insert(0, coupling)
        alike = [coupling for coupling in smaller if coupling.model.variant == picked.model.variant]
        return self._miss(alike or smaller) if smaller else None

    def _floor_for(self, coupling: Coupling) -> Floor | None:
        return self.floor if self.floor and self.floor.covers(coupling) else None

    def _demand(self, floor: Floor | None) -> Demand:
        load = self._load or self.duty.load_under(floor)
        if load not in self._demands:
            self._demands[load] = Demand(self.family, self.duty, load, self._peak_nm)
        return self._demands[load]

    def _limits(self, coupling: Coupling) -> list[Limit]:
        return rules.limits(coupling, self.duty, self._demand(self._floor_for(coupling)))

    def _exclusion(self) -> str | None:
        """Why the family is out before any figure is looked at."""
        family, duty, request = self.family, self.duty, self.duty.request
        if duty.motion_control and not family.motion_control and not request.family:
            return f"{family.family} is made for induction motors, so it is offered here only if asked for."
        if family.goes_by(request.exclude_family) and request.family != family.family:
            return f"{family.family} is left out, as asked."
        if not self.couplings:
            hubs = [f"{hub} hubs" for hub in dict.fromkeys((duty.hub, duty.driven_hub)) if hub]
            element = [f"element {request.element}"] if request.element else []
            body = ["a stainless body"] if request.stainless else []
            return f"No {family.family} model has {listed(hubs + element + body)}."
        if self.floor and not self.floor.models and self.floor.covers(self.couplings[0]):
            return f"The easy table has no {family.family} size for a {describe(self.floor.row)}."
        return lacking_keyway(self.couplings[0], duty.sides)

    def _nearest_in_bore(self) -> Coupling:
        """Of those strong enough, one that takes the motor's shaft if any does; and then the least misfit."""
        driver, driven = self.duty.shaft_mm, self.duty.request.driven_shaft_mm
        return min(
            self._strong, key=lambda each: (_misfit(each.driver, driver), _misfit(each.driven, driven))
        )

    def _miss(self, couplings: list[Coupling]) -> Miss:
        """The one of these that comes nearest to being picked, and why it is not."""
        coupling = min(couplings, key=self._distance) if couplings[1:] else couplings[0]
        floor = self._floor_for(coupling)
        limits = self._limits(coupling)
        reason = failures(limits)
        if not reason and floor and not floor.allows(coupling.model):
            reason = below_floor(floor)
        return Miss(model=coupling.model.model, reason=reason or self._fit(coupling, limits).confirm[0].text)

    def _distance(self, coupling: Coupling) -> tuple[int, float]:
        return rules.shortfall(coupling, self.duty, self._demand(self._floor_for(coupling))) or (0, 0)

    def _fit(self, coupling: Coupling, limits: list[Limit]) -> Fit:
        floor = self._floor_for(coupling)
        fit = assess(coupling, self.duty, self._demand(floor), floor, limits)
        clamp_was_preferred = self.duty.preferred_hub == "clamp" and not self.duty.hub
        if clamp_was_preferred and set_screw_shafts(fit, self.duty) and self._a_clamp_slips():
            text = "A clamp hub would slip here, and no holding torque is printed for set screws with no key."
            fit.confirm.append(Remark(code="set_screw_fallback", field="hub", value="key", text=text))
        return fit

    def _a_clamp_slips(self) -> bool:
        """Whether a coupling with clamp hubs fails on nothing but its grip."""
        clamps = (coupling for coupling in self._shortlist if coupling.driver.hub == "clamp")
        failed = ({limit.name for limit in self._limits(clamp) if not limit.passed} for clamp in clamps)
        return any(names and names <= {"driver_grip", "driven_grip"} for names in failed)


def _taking_the_shafts(couplings: list[Coupling], duty: Duty) -> list[Coupling]:
    if driver := duty.shaft_mm:
        couplings = [c for c in couplings if c.driver.smallest_bore_mm <= driver <= c.driver.max_bore_mm]
    if driven := duty.request.driven_shaft_mm:
        couplings = [c for c in couplings if c.driven.smallest_bore_mm <= driven <= c.driven.max_bore_mm]
    return couplings


def _misfit(hub: Product, shaft_mm: float | None) -> float:
    return max(0, hub.smallest_bore_mm - shaft_mm, shaft_mm - hub.max_bore_mm) if shaft_mm else 0


def search_families(duty: Duty) -> tuple[list[tuple[Fit, Search]], list[Miss]]:
    """The best of each family that has one, best first, and the nearest miss of each other."""
    found, rejected = [], []
    for family in catalog().families.values():
        if not duty.request.family or family.goes_by(duty.request.family):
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
