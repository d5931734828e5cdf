"""Hours, starts, service factor, and the masses of a resonance check."""

from shaftmate.agent.reading.cues import Cue
from shaftmate.agent.reading.drafts import standing, the_one
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import NEAR, TIGHT, Layout, preceding
from shaftmate.agent.reading.quantities import Quantity
from shaftmate.agent.vocabulary import table

HOURS_A_DAY = 24
MOTOR_SERVICE_FACTORS = (1.0, 1.1, 1.15, 1.2, 1.25, 1.35, 1.4)


def read_duty(layout: Layout, reading: Reading, context: Context) -> None:
    periods = _periods(layout)
    _read_hours(layout, reading, periods)
    _read_starts(layout, reading, context, periods)
    _read_service_factor(layout, reading, context)
    _read_inertias(layout, reading, context)


def _periods(layout: Layout) -> dict[Quantity, str]:
    """The "a day" or "per hour" of each quantity that has one."""

    def fit(cue: Cue, quantity: Quantity, distance: float) -> float:
        counted = quantity.dimension in ("hours", "starts", "count", "shifts") or quantity.role == "starts"
        return NEAR + 1 - distance - (cue.start < quantity.start) if counted and distance <= NEAR else 0

    return {
        quantity: cue.value for cue, quantity in layout.attach(layout.cues["period"], layout.quantities, fit)
    }


def _read_hours(layout: Layout, reading: Reading, periods: dict[Quantity, str]) -> None:
    words = layout.words
    timed = [*layout.measuring("hours"), *(q for q in layout.measuring("clock") if q.role)]
    timed = [
        q for q in timed if periods.get(q) != "longer" and words.at(q.start - 1).text not in ("every", "in")
    ]
    shift_lengths = [q for q in timed if words.at(q.end).text in ("shift", "shifts", "each")]
    shifts = standing([q for q in layout.measuring("shifts") if q.number <= 3])
    daily = standing([q for q in timed if q not in shift_lengths[:4] and 0 < q.value <= HOURS_A_DAY])
    if (
        len(daily) == 1
        and shifts
        and daily[0].start == shifts[0].end + 1
        and words[shifts[0].end].text == "of"
    ):
        daily, shift_lengths = [], daily
    if daily:
        hours = max(q.value for q in [q for q in daily if periods.get(q) == "day"] or daily)
    elif shift_lengths:
        before = [
            q.number for q in layout.quantities if 0 <= shift_lengths[0].start - q.end <= 1 and not q.unit
        ]
        hours = shift_lengths[0].value * (shifts[0].number if shifts else before[0] if before else 1)
    elif shifts:
        hours = max(q.value for q in shifts)
    else:
        return
    if 0 < hours <= HOURS_A_DAY:
        reading.values["hours_per_day"] = hours


def _read_starts(layout: Layout, reading: Reading, context: Context, periods: dict[Quantity, str]) -> None:
    counts = [
        q
        for q in layout.quantities
        if q.role == "starts"
        or (q.dimension == "interval" and q.role is None)
        or q.dimension == "starts"
        or (q.dimension == "count" and periods.get(q) in ("hour", "minute"))
    ]
    rates = []
    for quantity in standing(
        [q for q in counts if q.level != "peak" or q in periods or q.dimension == "starts"]
    ):
        every = layout.words.at(quantity.start - 1).text in ("every", "each")
        period = "minute" if quantity.dimension == "speed" else periods.get(quantity, "hour")
        if quantity.dimension == "interval":
            rates += [3600 / quantity.value] if every and quantity.value else []
        elif period == "day":
            reading.values["starts_per_day"] = quantity.number
        elif period != "longer" and (quantity.unit or quantity in periods or quantity.role == "starts"):
            rates.append(quantity.number * (60 if period == "minute" else 1))
    if rates:
        reading.values["starts_per_hour"] = round(max(rates), 2)


def _read_service_factor(layout: Layout, reading: Reading, context: Context) -> None:
    """The "SF 1.15" of a nameplate is the motor's overload rating, and no factor for a coupling."""
    nameplate = any(q.dimension == "electrical" for q in layout.quantities) or layout.has("frame")
    factors = []
    for cue, quantity in preceding(layout.of_value("mark", "wanted"), layout.measuring("service_factor")):
        wanted = context.asked == "service_factor" or (
            cue is not None and layout.distance(cue, quantity) <= TIGHT
        )
        on_plate = quantity.number == 1.15 or (nameplate and quantity.number in MOTOR_SERVICE_FACTORS)
        if on_plate and not (wanted and cue is not None and layout.words[cue.start].text != "with"):
            reading.notes.append("nameplate_factor")
        else:
            factors.append(quantity)
    if factor := the_one(layout, reading, "service_factor", factors):
        reading.values["service_factor"] = factor.number


def _read_inertias(layout: Layout, reading: Reading, context: Context) -> None:
    sides = table("roles")["sides"]
    inertias = [q for q in layout.measuring("inertia") if q.mark != "deny"][:4]
    named = {f"{sides[q.side]['alone']}_inertia_kgm2": q for q in inertias if q.side}
    free = [field for field in ("driver_inertia_kgm2", "driven_inertia_kgm2") if field not in named]
    unnamed = [q for q in inertias if not q.side]
    if len(unnamed) == 1:
        free.sort(key=lambda field: field in context.known)
    for field, quantity in (named | dict(zip(free, unnamed, strict=False))).items():
        reading.values[field] = quantity.value
    for dimension, field in (("stiffness", "screw_stiffness_nm_per_rad"), ("mass", "table_mass_kg")):
        if kept := standing(layout.measuring(dimension)):
            reading.values[field] = sum(q.value for q in kept) if dimension == "mass" else kept[-1].value
