"""What to tell the user about a coupling that passes."""

from collections.abc import Iterator
from functools import lru_cache

from shaftmate.knowledge.records import Family, Load, Model
from shaftmate.tools.results import Remark
from shaftmate.tools.sizing import rules
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.easy_table import describe
from shaftmate.tools.sizing.factors import Demand
from shaftmate.tools.sizing.fit import Fit, set_screw_shafts
from shaftmate.tools.sizing.search import Search
from shaftmate.tools.wording import about, exact, listed, marked, remark

DIRECT_START_RATIO = 2.5

Caution = tuple[str, str]


def warnings(fit: Fit, duty: Duty) -> list[Remark]:
    cautions = (
        *_provisional(fit, duty),
        *_harder_cases(fit, duty),
        *_of_the_part(fit, duty),
        *_of_the_duty(fit, duty),
    )
    return [remark(code, text) for code, text in cautions] + fit.order.warnings


def assumptions(fit: Fit, duty: Duty) -> list[Remark]:
    """Those that hold for this coupling alone."""
    family, model, driver, driven = fit.coupling
    remarks = duty.load_assumption(fit.demand.load) + fit.demand.assumptions + fit.order.assumptions
    if not duty.hub and (duty.motion_control or driver.hub != duty.preferred_hub):
        code, where = (
            ("default_hub", "both sides") if driver is driven else ("default_motor_hub", "the motor")
        )
        text = f"It has a {driver.hub} hub on {where}."
        remarks.append(Remark(code=code, field="hub", value=driver.hub, text=text))
    if fit.floor and not fit.floor.on_row:
        text = (
            f"The easy table has no row for this motor: we go no lower than for a {describe(fit.floor.row)}."
        )
        remarks.append(Remark(code="between_rows", text=text))
    if duty.request.zero_backlash:
        remarks += marked(family, model, "backlash")
    for side, hub in zip(duty.sides, (driver, driven), strict=True):
        if side.shaft_mm and side.shaft_mm not in hub.bores and rules.holding_torque(hub, side.shaft_mm):
            text = f"A {exact(side.shaft_mm)} mm bore holds what the next smaller listed bore does."
            remarks.append(Remark(code="unlisted_grip", field=side.field, value=side.shaft_mm, text=text))
    if not fit.confirm and duty.request.shaft_gap_mm and (spacer := rules.spacer_of(fit.coupling, duty)):
        text = f"The gap takes a spacer of {exact(spacer.spacer_mm)} mm."
        remarks.append(Remark(code="spacer_from_gap", field="spacer_mm", value=spacer.spacer_mm, text=text))
    return remarks


def _provisional(fit: Fit, duty: Duty) -> Iterator[Caution]:
    """A size picked with a shaft unknown says which shafts it takes."""
    hubs = zip(duty.sides, (fit.coupling.driver, fit.coupling.driven), strict=True)
    for hub in dict.fromkeys(hub for side, hub in hubs if side.shaft_mm is None):
        grip = fit.demand.grip_nm
        holding = (mm for mm, bores in hub.bores.items() if (bores[0].holding_torque_nm or grip) >= grip)
        span = f"{exact(next(holding, hub.max_bore_mm))} to {exact(hub.max_bore_mm)} mm"
        yield (
            "provisional",
            f"This is provisional until both shafts are known: its {hub.hub} hubs suit {span}.",
        )


def _harder_cases(fit: Fit, duty: Duty) -> Iterator[Caution]:
    """Where a likely case that was not given would need a larger size, name it."""
    if fit.demand.load != duty.load and (larger := _needed(fit, duty, duty.load, duty.peak_nm)):
        yield "medium_load", f"This rests on a light load. A medium one {larger}."
    if duty.driver == "induction" and duty.torque_nm and not duty.peak_nm:
        start = DIRECT_START_RATIO * duty.torque_nm
        if larger := _needed(fit, duty, fit.demand.load, start):
            yield (
                "direct_start",
                f"A direct start can reach about {about(start)} N·m (2.5 × Ta), and {larger}.",
            )


def _needed(fit: Fit, duty: Duty, load: Load, peak_nm: float | None) -> str | None:
    family = fit.coupling.family
    if rules.carries(fit.coupling, duty, Demand(family, duty, load, peak_nm)):
        return None
    larger = Search(family, duty, load, peak_nm).best()
    return f"would need {larger.coupling.model.model}" if larger else f"no {family.family} size would take it"


def _of_the_part(fit: Fit, duty: Duty) -> Iterator[Caution]:
    family, model = fit.coupling.family, fit.coupling.model
    if shafts := set_screw_shafts(fit, duty):
        held = f"At {listed(map(exact, shafts))} mm the bore has no keyway"
        yield "set_screws_only", f"{held}, and no holding torque is printed for its set screws."
    if duty.driver == "servo" and (duty.peak_nm or 0) > model.rated_torque_nm * fit.demand.rated_share:
        yield (
            "peak_above_rated",
            "The peak is above the rated torque: allow about ten peaks in an 8-hour day.",
        )
    if duty.request.zero_backlash and model.backlash == "preloaded":
        yield (
            "backlash_fades",
            "Backlash comes as the element wears. For lasting precision use SERVOFLEX discs.",
        )
    if family.procedure == "disc" and not duty.misalignments:
        yield from _rigid_type(family, model)
    if duty.request.axial_mm is not None and model.axial_min_mm == 0:
        yield "no_axial_compression", "It lets the shafts move apart, but not together."


@lru_cache(maxsize=1024)
def _rigid_type(family: Family, model: Model) -> tuple[Caution, ...]:
    roomy = max(family.named(model.size or model.model), key=lambda other: other.parallel_mm)
    own = f"only {exact(model.parallel_mm)} mm of" if model.parallel_mm else "no"
    text = f"It allows {own} offset; {roomy.model} allows {exact(roomy.parallel_mm)} mm."
    return () if roomy is model else (("rigid_type", text),)


def _of_the_duty(fit: Fit, duty: Duty) -> Iterator[Caution]:
    family = fit.coupling.family
    if duty.load == "heavy":
        yield "torsional_vibration", "Under a heavy load, check that its pulses miss the natural frequency."
    if family.balance_from_rpm and (duty.top_speed_rpm or 0) >= family.balance_from_rpm:
        speed = exact(family.balance_from_rpm)
        yield "balance", f"From {speed} rpm up, consider balancing: the top speed does not allow for it."
    if duty.request.vertical and not fit.coupling.has_spacer:
        yield "vertical", f"The {family.family} catalog says nothing on vertical mounting of this type."
    place = duty.places.get(family.family)
    if place and place.position == "above" and place.row.cell and duty.shaft_mm is None:
        last = family.named(place.row.cell)[0]
        if fit.coupling.model.outer_diameter_mm < last.outer_diameter_mm:
            table = f"The easy table ends at a {describe(place.row)}, where it already gives {place.row.cell}"
            yield "past_the_table", f"{table}: give the motor's shaft before you rely on this size."
