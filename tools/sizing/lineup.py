"""The order in which a family's couplings are tried, and in which the families' picks are offered."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import lru_cache

from shaftmate.knowledge.records import Family, Hub, Model, Product
from shaftmate.tools.coupling import Coupling
from shaftmate.tools.sizing.fit import Fit
from shaftmate.tools.sizing.limit import NOISE


class Lineup:
    """One object serves every request for the same kind of coupling, so what follows from it is cached."""

    __slots__ = ("_ratings", "_strong", "couplings", "smallest_mm")

    def __init__(self, couplings: Iterable[Coupling]) -> None:
        self.couplings = tuple(couplings)
        self._ratings = sorted({each.model.rated_torque_nm for each in self.couplings})
        self.smallest_mm = min((each.model.outer_diameter_mm for each in self.couplings), default=math.inf)
        self._strong: dict[int, Lineup] = {}

    def rated_for(self, torque_nm: float) -> "Lineup":
        """Those with at least this rated torque. There are only as many answers as there are ratings."""
        too_weak = bisect_left(self._ratings, torque_nm)
        if too_weak not in self._strong:
            self._strong[too_weak] = Lineup(c for c in self.couplings if c.model.rated_torque_nm >= torque_nm)
        return self._strong[too_weak]

    def strongest(self) -> Coupling:
        return self.rated_for(self._ratings[-1]).couplings[0]


@lru_cache(maxsize=4096)
def lineup(
    family: Family,
    hub: Hub | None,
    driven_hub: Hub | None,
    motion_control: bool,
    element: str | None,
    stainless: bool,
) -> Lineup:
    """The couplings of the kind asked for: the preferred hubs first, then from small to large.

    Of two discs of one size, a servo, stepper or encoder gets the stiffer single one first, and any other
    drive the double one, which allows an offset. Further ties stay as the catalog's table lists them.
    """
    models = [m for m in family.models if (m.stainless or not stainless) and element in (None, m.variant)]
    mixing = motion_control and family.mixed_hubs
    couplings = [each for model in models for each in _with_hubs(family, model, hub, driven_hub, mixing)]

    def place(coupling: Coupling) -> tuple[bool, int, float, float]:
        mixed_without_code = not family.mixed_hubs and coupling.driver is not coupling.driven
        offset = coupling.model.parallel_mm if family.procedure == "disc" else 0
        return (
            mixed_without_code,
            _other_hubs(coupling, motion_control),
            coupling.model.outer_diameter_mm,
            offset if motion_control else -offset,
        )

    return Lineup(sorted(couplings, key=place))


@lru_cache(maxsize=8192)
def taking_the_shafts(among: Lineup, driver_mm: float | None, driven_mm: float | None) -> Lineup:
    return Lineup(
        each
        for each in among.couplings
        if not misfit(each.driver, driver_mm) + misfit(each.driven, driven_mm)
    )


@lru_cache(maxsize=8192)
def nearest_in_bore(among: Lineup, driver_mm: float | None, driven_mm: float | None) -> Coupling:
    """One that takes the motor's shaft if any does; and then the least misfit."""
    return min(among.couplings, key=lambda c: (misfit(c.driver, driver_mm), misfit(c.driven, driven_mm)))


def misfit(hub: Product, shaft_mm: float | None) -> float:
    """How far a shaft lies outside a hub's bores."""
    return max(0, hub.smallest_bore_mm - shaft_mm, shaft_mm - hub.max_bore_mm) if shaft_mm else 0


@lru_cache(maxsize=4096)
def size_below(among: Lineup, picked: Coupling) -> tuple[Coupling, ...]:
    """The next smaller couplings with the same hubs, and of the same variant if that size has it."""
    diameter = picked.model.outer_diameter_mm
    smaller = [c for c in among.couplings if c.hubs == picked.hubs and c.model.outer_diameter_mm < diameter]
    below = [c for c in smaller if c.model.outer_diameter_mm == smaller[-1].model.outer_diameter_mm]
    return tuple([each for each in below if each.model.variant == picked.model.variant] or below)


def _with_hubs(
    family: Family, model: Model, hub: Hub | None, driven_hub: Hub | None, mixing: bool
) -> Iterator[Coupling]:
    may_differ = driven_hub or (mixing and not hub)
    for driver in model.products.values():
        for driven in model.products.values():
            as_asked = hub in (None, driver.hub) and driven_hub in (None, driven.hub)
            if as_asked and (driven is driver or may_differ):
                yield Coupling(family, model, driver, driven)


def _other_hubs(coupling: Coupling, motion_control: bool) -> int:
    """How many of its hubs are not of the preferred kind."""
    return 2 - coupling.hubs.count("clamp" if motion_control else "key")


def is_doubtful(fit: Fit) -> bool:
    """A longer spacer's speed does not count within a family, so that a gap never makes the size grow."""
    return bool(fit.confirm) and any(doubt.code != "spacer_speed" for doubt in fit.confirm)


def within_family(fit: Fit) -> tuple[bool, int, bool]:
    """Lower is better, and the lineup breaks ties."""
    return (
        is_doubtful(fit),
        _other_hubs(fit.coupling, fit.demand.duty.motion_control),
        not fit.holds_design_torque,
    )


def peaks_above_rated(fit: Fit) -> bool:
    duty, rated_nm = fit.demand.duty, fit.coupling.model.rated_torque_nm * fit.demand.rated_share
    return duty.driver == "servo" and (duty.peak_nm or 0) > rated_nm + NOISE


def across_families(fit: Fit) -> tuple[bool, bool, bool, float, float]:
    """Nothing to confirm; a servo's peak within the rating; jaw for a plain drive; smallest; strongest."""
    duty = fit.demand.duty
    wants_jaw = not duty.motion_control and not duty.request.zero_backlash
    metal = wants_jaw and fit.coupling.family.kind != "jaw"
    return (
        bool(fit.confirm),
        peaks_above_rated(fit),
        metal,
        fit.diameter_mm,
        -fit.coupling.model.rated_torque_nm,
    )
