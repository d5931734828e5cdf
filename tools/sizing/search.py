"""Find a family's best coupling for a duty, or the one that comes nearest."""

from collections.abc import Iterable, Iterator, Sequence

from shaftmate.knowledge.records import Family, Load
from shaftmate.tools.coupling import Coupling
from shaftmate.tools.fields import phrase
from shaftmate.tools.ordering import lacking_keyway
from shaftmate.tools.results import Miss
from shaftmate.tools.sentences import say
from shaftmate.tools.sizing import rules
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.easy_table import Floor, below_table, motor_of
from shaftmate.tools.sizing.factors import Demand
from shaftmate.tools.sizing.fit import Fit, assess
from shaftmate.tools.sizing.limit import NOISE, Limit, failures
from shaftmate.tools.sizing.lineup import (
    Lineup,
    across_families,
    is_doubtful,
    lineup,
    nearest_in_bore,
    size_below,
    taking_the_shafts,
    within_family,
)
from shaftmate.tools.wording import remark

_SET_SCREW_FALLBACK = remark(
    "set_screw_fallback",
    say("A clamp hub would slip here, and set screws with no key may too: have the maker confirm them."),
    "hub",
    "key",
)
_NONE = Lineup(())
_NO_MARGIN = say("Its clamp holds the motor's holding torque, but with less margin than the larger size.")


class Search:
    """`load` and `peak_nm` replace the duty's own, to ask what another case would need."""

    def __init__(self, family: Family, duty: Duty, load: Load | None = None, peak_nm: float | None = None):
        self.family, self.duty = family, duty
        self.floor = duty.floor(family)
        self._load, self._peak_nm = load, peak_nm or duty.peak_nm
        self._demands: dict[Load, Demand] = {}
        self._lineup = lineup(family, *duty.kind_wanted)
        self.couplings = self._lineup.couplings
        self.exclusion = self._exclusion()

        # Most couplings are plainly too weak or have the wrong bores. Setting those aside only saves time:
        # it is the rules that pass a coupling.
        bored = taking_the_shafts(self._lineup, duty.shaft_mm, duty.driven_shaft_mm)
        likely = self._strong(bored) if bored.couplings and not self.exclusion else _NONE
        self._shortlist, self._smallest_mm = likely.couplings, likely.smallest_mm

    def _strong(self, among: Lineup) -> Lineup:
        return among.rated_for(self._demand(self.floor).torque_nm - NOISE)

    def best(self) -> Fit | None:
        passed = []
        for coupling in self._shortlist:
            if fit := self._if_it_passes(coupling):
                passed.append(fit)
                if not is_doubtful(fit) and fit.holds_design_torque:
                    break  # None that follows can come before it.
        return min(passed, key=within_family) if len(passed) > 1 else passed[0] if passed else None

    def fits(self) -> Iterator[Fit]:
        """Every coupling that passes, in the order of the lineup."""
        return filter(None, map(self._if_it_passes, self._shortlist))

    def has_smaller_than(self, diameter_mm: float) -> bool:
        """Whether a smaller coupling has the rated torque and the bores, whatever else stops it."""
        for coupling in self._shortlist if self._smallest_mm < diameter_mm else ():
            if coupling.model.outer_diameter_mm < diameter_mm and self._above_floor(coupling):
                return True
        return False

    def nearest_miss(self) -> Miss:
        """For a family in which nothing fits."""
        strong = self._strong(self._lineup)
        if self.exclusion:
            model = strong.couplings[0].model if strong.couplings else self.family.models[-1]
            return Miss(model=model.model, reason=self.exclusion)
        if not strong.couplings:
            return self._miss([self._lineup.strongest()])
        shafts = self.duty.shaft_mm, self.duty.driven_shaft_mm
        return self._miss(self._shortlist or [nearest_in_bore(strong, *shafts)])

    def next_smaller(self, fit: Fit) -> Miss | None:
        """The size below a fit, with the same hubs and if possible the same variant, and what stops it."""
        smaller = size_below(self._lineup, fit.coupling)
        return self._miss(smaller) if smaller else None

    def _if_it_passes(self, coupling: Coupling) -> Fit | None:
        floor = self.floor and self._floor_for(coupling)
        if floor and not floor.allows(coupling.model):
            return None
        demand = self._demand(floor)
        limits = rules.limits(coupling, self.duty, demand)
        for limit in limits:
            if not limit.passed:
                return None
        return self._fit(coupling, demand, floor, limits)

    def _floor_for(self, coupling: Coupling) -> Floor | None:
        return self.floor if self.floor and self.floor.covers(coupling) else None

    def _above_floor(self, coupling: Coupling) -> bool:
        floor = self._floor_for(coupling)
        return floor is None or floor.allows(coupling.model)

    def _demand(self, floor: Floor | None) -> Demand:
        load = self._load or (self.duty.load_under(floor) if floor else self.duty.load)
        if load not in self._demands:
            self._demands[load] = Demand(self.family, self.duty, load, self._peak_nm)
        return self._demands[load]

    def _limits(self, coupling: Coupling) -> list[Limit]:
        return rules.limits(coupling, self.duty, self._demand(self.floor and self._floor_for(coupling)))

    def _exclusion(self) -> str | None:
        """Why the family is out before any figure is looked at."""
        family, duty, request = self.family, self.duty, self.duty.request
        name, wanted = family.family, duty.wanted_families
        if duty.motion_control and not family.motion_control and not wanted:
            return say(
                "{family} is made for induction motors, so it is offered here only if asked for.", family=name
            )
        if duty.unwanted_families and name not in wanted and any(map(family.goes_by, duty.unwanted_families)):
            return say("{family} is left out, as asked.", family=name)
        if not self.couplings:
            asked = [phrase("hub", hub) for hub in dict.fromkeys((duty.hub, duty.driven_hub)) if hub]
            asked += [phrase("element", request.element)] if request.element else []
            asked += [say("a stainless body")] if request.stainless else []
            return say("No {family} model has {features:and}.", family=name, features=asked)
        if self.floor and not self.floor.models and self.floor.covers(self.couplings[0]):
            return say(
                "The maker's selection table has no {family} size for a {motor}.",
                family=name,
                motor=motor_of(self.floor.row),
            )
        return (
            lacking_keyway(self.couplings[0], duty.sides) if request.keyway or request.driven_keyway else None
        )

    def _miss(self, couplings: Sequence[Coupling]) -> Miss:
        """The one of these that comes nearest to being picked, and why it is not."""
        coupling = min(couplings, key=self._distance) if len(couplings) > 1 else couplings[0]
        limits = self._limits(coupling)
        reason = failures(limits)
        if not reason and self.floor and not self._above_floor(coupling):
            reason = below_table(self.floor.row)
        elif not reason:
            floor = self._floor_for(coupling)
            doubts = self._fit(coupling, self._demand(floor), floor, limits).confirm
            reason = doubts[0].text if doubts else _NO_MARGIN
        return Miss(model=coupling.model.model, reason=reason)

    def _distance(self, coupling: Coupling) -> tuple[int, float]:
        return rules.shortfall(coupling, self.duty, self._demand(self._floor_for(coupling))) or (0, 0)

    def _fit(self, coupling: Coupling, demand: Demand, floor: Floor | None, limits: list[Limit]) -> Fit:
        fit = assess(coupling, self.duty, demand, floor, limits)
        clamp_was_preferred = self.duty.preferred_hub == "clamp" and not self.duty.hub
        if clamp_was_preferred and fit.order.keyless_mm and self._a_clamp_slips():
            fit.confirm.append(_SET_SCREW_FALLBACK)
        return fit

    def _a_clamp_slips(self) -> bool:
        """Whether a coupling with the preferred hubs fails on nothing but its grip."""
        preferred = ("clamp", self.duty.driven_hub or "clamp")
        clamps = (coupling for coupling in self._shortlist if coupling.hubs == preferred)
        failed = ({limit.name for limit in self._limits(clamp) if not limit.passed} for clamp in clamps)
        return any(names and names <= rules.GRIPS for names in failed)


def searches(duty: Duty, peak_nm: float | None = None) -> list[Search]:
    """One for each family that the request allows."""
    wanted = duty.wanted_families
    return [
        Search(family, duty, peak_nm=peak_nm)
        for family in duty.catalog.families.values()
        if not wanted or any(map(family.goes_by, wanted))
    ]


def best_of(searched: Iterable[Search]) -> Fit | None:
    """The pick of all these families."""
    return min(filter(None, (search.best() for search in searched)), key=across_families, default=None)
