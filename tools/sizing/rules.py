"""Every limit that a coupling must meet. A rule that does not apply returns None."""

from collections.abc import Callable
from functools import lru_cache

from shaftmate.knowledge.records import Product
from shaftmate.tools.coupling import Coupling
from shaftmate.tools.results import Spacer
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.factors import Demand
from shaftmate.tools.sizing.limit import Limit, usual_limit

GRIPS = frozenset({"driver_grip", "driven_grip"})


def torque(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    """Tn ≥ Td: the rated torque, derated for reversing where the family asks it, covers the design torque."""
    if duty.torque_nm is None:
        return None
    return Limit("torque", demand.torque_nm, coupling.model.rated_torque_nm * demand.rated_share, "N·m")


def peak_torque(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    """Tm ≥ Ts · K4. For a disc coupling, and for a jaw coupling without backlash, Tn stands in for Tm."""
    if not demand.peak_nm:
        return None
    model = coupling.model
    maximum = None if demand.peak_within_rated else model.max_torque_nm
    return Limit("peak_torque", demand.peak_nm, maximum or model.rated_torque_nm, "N·m")


def driver_bore(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    return bore("driver_bore", coupling.driver, duty.shaft_mm)


def driven_bore(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    return bore("driven_bore", coupling.driven, duty.driven_shaft_mm)


@lru_cache(maxsize=4096)
def bore(name: str, hub: Product, shaft_mm: float | None) -> Limit | None:
    """The shaft lies between the hub's smallest and largest bores."""
    if shaft_mm is None:
        return None
    if shaft_mm < hub.smallest_bore_mm:
        return Limit(name, shaft_mm, hub.smallest_bore_mm, "mm", "min")
    return Limit(name, shaft_mm, hub.max_bore_mm, "mm")


def driver_grip(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    if coupling.driver.hub == "key":
        return None
    return _grip("driver_grip", coupling.driver, duty.shaft_mm, demand)


def driven_grip(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    if coupling.driven.hub == "key":
        return None
    return _grip("driven_grip", coupling.driven, duty.driven_shaft_mm, demand)


def _grip(name: str, hub: Product, shaft_mm: float | None, demand: Demand) -> Limit | None:
    """A clamp or friction hub holds the torque at this bore."""
    holding = holding_torque(hub, shaft_mm) if demand.grip_nm else None
    return None if holding is None else Limit(name, grip_needed(hub, demand), holding, "N·m")


def grip_needed(hub: Product, demand: Demand) -> float:
    """A friction hub's bore lowers Tn, so it must hold all that Tn must."""
    return max(demand.torque_nm, demand.peak_nm or 0) if hub.hub == "friction" else demand.grip_nm


def holding_torque(hub: Product, shaft_mm: float | None) -> float | None:
    """An unlisted bore holds what the next smaller listed one does; an unknown one, at best, the largest."""
    listed = [diameter for diameter in hub.bores if shaft_mm is None or diameter <= shaft_mm]
    return hub.bores[listed[-1] if listed else min(hub.bores)][0].holding_torque_nm


def speed(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    """The slower of the two hubs sets the limit."""
    if duty.top_speed_rpm is None:
        return None
    limit = min(coupling.driver.max_speed_rpm, coupling.driven.max_speed_rpm)
    return usual_limit("speed", duty.top_speed_rpm, limit, "rpm")


def parallel(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    """A longer spacer allows more: tan 1° × (LS + S)."""
    if duty.request.parallel_mm is None:
        return None
    limit = (spacer_of(coupling, duty) or coupling.model).parallel_mm
    return Limit("parallel", duty.request.parallel_mm, limit * demand.misalignment_share, "mm")


def angular(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    if duty.request.angular_deg is None:
        return None
    return Limit(
        "angular", duty.request.angular_deg, coupling.model.angular_deg * demand.misalignment_share, "°"
    )


def axial(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    """Signed: plus moves the shafts apart."""
    movement, share = duty.request.axial_mm, demand.misalignment_share
    if movement is None:
        return None
    if movement < 0:
        return Limit("axial", movement, coupling.model.axial_min_mm * share, "mm", "min")
    return Limit("axial", movement, coupling.model.axial_max_mm * share, "mm")


def spacer(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    """Only a floating spacer is made to length; any other coupling must span the gap as it is."""
    asked, gap = duty.request.spacer_mm, duty.request.shaft_gap_mm
    if not asked and not gap:
        return None
    made = spacer_of(coupling, duty)
    if made is None and gap:
        return Limit("spacer", gap, coupling.shaft_gap_mm or coupling.length_mm / 2, "mm")
    if made is None:
        return Limit("spacer", asked or 0, 0, "mm")
    if made.spacer_mm <= 0:
        return Limit("spacer", made.spacer_mm, made.standard_mm, "mm", "min")
    if coupling.spacer_doubts(made, bool(duty.request.vertical)):
        return None  # Outside the printed lengths it does not fail: it goes to the maker.
    return Limit("spacer", made.spacer_mm, made.standard_mm, "mm", "min")


def spacer_of(coupling: Coupling, duty: Duty) -> Spacer | None:
    request = duty.request
    if not request.spacer_mm and not request.shaft_gap_mm:
        return None
    return coupling.spacer(request.spacer_mm, request.shaft_gap_mm)


def outer_diameter(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    """The room must take the swing diameter, a clamp bolt's head included."""
    if duty.request.max_outer_diameter_mm is None:
        return None
    swing = max(coupling.driver.swing_diameter_mm, coupling.driven.swing_diameter_mm)
    return Limit("outer_diameter", swing, duty.request.max_outer_diameter_mm, "mm")


def length(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    if duty.request.max_length_mm is None:
        return None
    return Limit(
        "length", (spacer_of(coupling, duty) or coupling).length_mm, duty.request.max_length_mm, "mm"
    )


def cold_end(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    lowest = coupling.family.min_temperature_c
    if duty.cold_c == duty.hot_c and duty.cold_c >= max(lowest, 0):
        return None
    return usual_limit("temperature", duty.cold_c, lowest, "°C", "min")


def hot_end(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    highest = coupling.family.max_temperature_c
    if duty.cold_c == duty.hot_c and duty.hot_c < min(highest, 0):
        return None
    return usual_limit("temperature", duty.hot_c, highest, "°C")


def backlash(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    """1 for a coupling that has backlash, against the 0 that is allowed."""
    if not duty.request.zero_backlash:
        return None
    return Limit("backlash", coupling.model.backlash == "yes", 0, "")


def stiffness(coupling: Coupling, duty: Duty, demand: Demand) -> Limit | None:
    """A coupling with no printed stiffness cannot pass."""
    if duty.request.min_stiffness_nm_per_rad is None:
        return None
    printed = coupling.model.torsional_stiffness_nm_per_rad or 0
    return Limit("stiffness", duty.request.min_stiffness_nm_per_rad, printed, "N·m/rad")


Rule = Callable[[Coupling, Duty, Demand], Limit | None]

# Each rule, with the arguments that call for it where it does not always apply.
RULES: dict[Rule, tuple[str, ...]] = {
    torque: (),
    peak_torque: (),
    driver_bore: (),
    driven_bore: ("driven_shaft_mm",),
    driver_grip: (),
    driven_grip: (),
    speed: (),
    parallel: ("parallel_mm",),
    angular: ("angular_deg",),
    axial: ("axial_mm",),
    spacer: ("spacer_mm", "shaft_gap_mm"),
    outer_diameter: ("max_outer_diameter_mm",),
    length: ("max_length_mm",),
    cold_end: (),
    hot_end: (),
    backlash: ("zero_backlash",),
    stiffness: ("min_stiffness_nm_per_rad",),
}


@lru_cache(maxsize=1024)
def _called_for(given: frozenset[str], is_keyed: bool = False) -> tuple[Rule, ...]:
    called = (rule for rule, arguments in RULES.items() if not arguments or given.intersection(arguments))
    return tuple(rule for rule in called if not (is_keyed and rule in (driver_grip, driven_grip)))


def limits(coupling: Coupling, duty: Duty, demand: Demand) -> list[Limit]:
    found = []
    for rule in _called_for(duty.given, coupling.driver.hub == coupling.driven.hub == "key"):
        if limit := rule(coupling, duty, demand):
            found.append(limit)
    return found


def carries(coupling: Coupling, duty: Duty, demand: Demand) -> bool:
    """Whether it passes the rules that the load and the peak bear on."""
    for rule in (torque, peak_torque, driver_grip, driven_grip):
        if (limit := rule(coupling, duty, demand)) and not limit.passed:
            return False
    return True


def shortfall(coupling: Coupling, duty: Duty, demand: Demand) -> tuple[int, float] | None:
    """None where every rule passes. Otherwise lower is nearer: fewer rules left, then a smaller excess."""
    for index, rule in enumerate(_called_for(duty.given)):
        limit = rule(coupling, duty, demand)
        if limit and not limit.passed:
            return len(RULES) - index, limit.excess
    return None
