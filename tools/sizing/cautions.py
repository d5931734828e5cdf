"""What to tell the user about a coupling that passes."""

from collections.abc import Iterator
from functools import lru_cache

from shaftmate.knowledge.records import EasyRow, Family, Hub, Model, Product
from shaftmate.tools.results import Remark
from shaftmate.tools.sentences import Sentence, joined, say
from shaftmate.tools.sizing import rules
from shaftmate.tools.sizing.duty import Duty
from shaftmate.tools.sizing.easy_table import below_table, floor_of, motor_of
from shaftmate.tools.sizing.fit import Fit, set_screw_grip_nm
from shaftmate.tools.sizing.lineup import peaks_above_rated
from shaftmate.tools.sizing.other_cases import harder_cases
from shaftmate.tools.wording import HUB_NAMES, marked, remark

_VIBRATION = remark(
    "torsional_vibration",
    say("Under a heavy load, check that its pulses miss the drive's natural frequency."),
)


def warnings(fit: Fit, duty: Duty) -> list[Remark]:
    return [
        *(_provisional(fit, duty) if duty.lacks_a_shaft else ()),
        *harder_cases(fit, duty),
        *_below_the_table(fit, duty),
        *_of_the_hubs(fit, duty),
        *_of_the_part(fit, duty),
        *_of_the_duty(fit, duty),
        *fit.order.warnings,
    ]


def assumptions(fit: Fit, duty: Duty) -> list[Remark]:
    """Those that hold for this coupling alone."""
    family, model, driver, driven = fit.coupling
    remarks = duty.load_assumption(fit.demand.load) + fit.demand.assumptions + fit.order.assumptions
    if not duty.hub and (duty.motion_control or driver.hub != duty.preferred_hub):
        remarks.append(_chosen_hubs(driver.hub, driven.hub))
    if fit.floor and not fit.floor.on_row and model in fit.floor.models:
        remarks.append(_borrowed_floor(fit.floor.row))
    if not fit.holds_design_torque:
        text = say(
            "A stepper cannot exceed its holding torque, so the clamps need to hold no more than that."
        )
        remarks.append(remark("stepper_grip", text))
    if duty.request.zero_backlash:
        remarks += marked(family, model, "backlash")
    for side, hub in zip(duty.sides, (driver, driven), strict=True):
        if side.shaft_mm and side.shaft_mm not in hub.bores and rules.holding_torque(hub, side.shaft_mm):
            text = say("A {bore:mm} bore holds what the next smaller listed bore does.", bore=side.shaft_mm)
            remarks.append(remark("unlisted_grip", text, side.field, side.shaft_mm))
    spacer = duty.request.shaft_gap_mm and rules.spacer_of(fit.coupling, duty)
    if spacer and spacer.shaft_gap_mm:
        text = say("The gap takes a spacer of {spacer:mm}.", spacer=spacer.spacer_mm)
        remarks.append(remark("spacer_from_gap", text, "spacer_mm", spacer.spacer_mm))
    return remarks


@lru_cache(maxsize=1024)
def _borrowed_floor(row: EasyRow) -> Remark:
    text = say("It is no smaller than the maker's selection table gives for a {motor}.", motor=motor_of(row))
    return remark("between_rows", text)


@lru_cache
def _chosen_hubs(driver: Hub, driven: Hub) -> Remark:
    if driver == driven:
        return remark(
            "default_hub", say("It has a {hub} hub on both sides.", hub=HUB_NAMES[driver]), "hub", driver
        )
    text = say(
        "It has a {driver} hub on the motor, and a {driven} hub on the driven shaft.",
        driver=HUB_NAMES[driver],
        driven=HUB_NAMES[driven],
    )
    return remark("default_motor_hub", text, "hub", driver)


def _provisional(fit: Fit, duty: Duty) -> Iterator[Remark]:
    """A size picked with a shaft unknown says which shafts it takes."""
    hubs = zip(duty.sides, (fit.coupling.driver, fit.coupling.driven), strict=True)
    for hub in dict.fromkeys(hub for side, hub in hubs if side.shaft_mm is None):
        holding = (mm for mm in hub.bores if _holds(fit, hub, mm))
        yield _suits(hub.hub, next(holding, hub.max_bore_mm), hub.max_bore_mm)


def _holds(fit: Fit, hub: Product, diameter_mm: float) -> bool:
    bores, need_nm = hub.bores[diameter_mm], rules.grip_needed(hub, fit.demand)
    if hub.hub != "key":
        return (bores[0].holding_torque_nm or need_nm) >= need_nm
    keyed = any(bore.keyway_width_mm for bore in bores)
    return keyed or set_screw_grip_nm(fit.coupling.family, diameter_mm) >= need_nm


@lru_cache(maxsize=1024)
def _suits(hub: Hub, smallest_mm: float, largest_mm: float) -> Remark:
    text = say(
        "This is provisional until both shafts are known: its {hub} hubs suit {span:mm to}.",
        hub=HUB_NAMES[hub],
        span=(smallest_mm, largest_mm),
    )
    return remark("provisional", text)


def _below_the_table(fit: Fit, duty: Duty) -> Iterator[Remark]:
    """A part below its floor can only be one that is checked. One below a row that gave way says why."""
    model, own = fit.coupling.model, duty.own_rows.get(fit.coupling.family.family)
    if fit.floor and not fit.floor.allows(model):
        yield remark("below_table_size", below_table(fit.floor.row), None, fit.floor.row.cell)
    elif own and not floor_of(own, True).allows(model):
        yield remark(
            "below_table_size",
            joined(below_table(own), _why_it_gives_way(duty, own.shaft_mm)),
            None,
            own.cell,
        )


def _why_it_gives_way(duty: Duty, row_shaft_mm: float) -> Sentence:
    if duty.request.ratio:
        return say("That table is for a coupling on the motor's own shaft.")
    if duty.shaft_mm not in (None, row_shaft_mm):
        return say("That table assumes a {shaft:mm} motor shaft.", shaft=row_shaft_mm)
    if duty.fully_stated:
        return say("That table allows for an unknown duty, and yours is fully stated.")
    if duty.request.zero_backlash:
        return say("That table is not made for zero backlash.")
    return say("That table is for another kind of hub.")


def _of_the_hubs(fit: Fit, duty: Duty) -> Iterator[Remark]:
    hubs, keyless = fit.coupling.hubs, fit.order.keyless_mm
    if keyless:
        text = say(
            "At {bores:mm and} the hub has set screws and no keyway, with no rated holding torque.",
            bores=keyless,
        )
        yield remark("set_screws_only", text)
    if duty.request.zero_backlash and "key" in hubs:
        if fit.coupling.family.keyways and (
            not keyless or any(b.keyway_width_mm for _, b in fit.order.bores)
        ):
            text = say("A key has play in its keyway, so a keyed hub is not wholly free of backlash.")
        else:
            text = say("Set screws can work loose and leave play, so check them where backlash matters.")
        yield remark("key_play", text, "hub", "key")
    if "friction" in hubs:
        yield remark(
            "friction_hub", say("A friction hub needs a plain round shaft with no keyway."), "hub", "friction"
        )


def _of_the_part(fit: Fit, duty: Duty) -> Iterator[Remark]:
    family, model, request = fit.coupling.family, fit.coupling.model, duty.request
    if peaks_above_rated(fit):
        text = say("The peak is above the rated torque: allow about ten peaks in an 8-hour day.")
        yield remark("peak_above_rated", text)
    if request.zero_backlash and model.backlash == "preloaded":
        text = say("Backlash comes as the element wears. For lasting precision use SERVOFLEX discs.")
        yield remark("backlash_fades", text)
    if family.procedure == "disc" and not duty.misalignments:
        yield from _rigid_type(family, model)
    if request.axial_mm is not None and model.axial_min_mm == 0:
        yield remark("no_axial_compression", say("It lets the shafts move apart, but not together."))
    if request.min_stiffness_nm_per_rad:
        yield from marked(family, model, "torsional_stiffness_nm_per_rad")
    must_be_stiff = request.min_stiffness_nm_per_rad or duty.motion_control
    spacer = must_be_stiff and rules.spacer_of(fit.coupling, duty)
    if spacer and spacer.spacer_mm > spacer.standard_mm:
        text = say("Its stiffness and wind-up are those with the standard spacer; a longer one twists more.")
        yield remark("spacer_stiffness", text)


@lru_cache(maxsize=1024)
def _rigid_type(family: Family, model: Model) -> tuple[Remark, ...]:
    roomy = max(family.named(model.size or model.model), key=lambda other: other.parallel_mm)
    if roomy.parallel_mm == model.parallel_mm:
        return ()
    other = {"model": roomy.model, "more": roomy.parallel_mm}
    if model.parallel_mm:
        text = say(
            "It allows only {own:mm} of offset; {model} allows {more:mm}.", own=model.parallel_mm, **other
        )
    else:
        text = say("It allows no offset; {model} allows {more:mm}.", **other)
    return (remark("rigid_type", text),)


def _of_the_duty(fit: Fit, duty: Duty) -> Iterator[Remark]:
    family = fit.coupling.family
    if duty.load == "heavy":
        yield _VIBRATION
    if family.balance_from_rpm and (duty.top_speed_rpm or 0) >= family.balance_from_rpm:
        text = say(
            "From {speed:rpm} up, consider balancing: the top speed does not allow for it.",
            speed=family.balance_from_rpm,
        )
        yield remark("balance", text)
    if duty.request.vertical and not fit.coupling.has_spacer:
        text = say(
            "The {family} catalog says nothing on vertical mounting of this type.", family=family.family
        )
        yield remark("vertical", text)
