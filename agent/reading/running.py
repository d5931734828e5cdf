"""How long a drive runs, and how often it starts."""

from shaftmate.agent.reading.cues import Cue
from shaftmate.agent.reading.drafts import standing
from shaftmate.agent.reading.findings import Reading
from shaftmate.agent.reading.layout import NEAR, Layout
from shaftmate.agent.reading.quantities import Quantity

HOURS_A_DAY, MOST_SHIFTS = 24, 3
Periods = dict[Quantity, str]


def read_running(layout: Layout, reading: Reading) -> None:
    periods = _periods(layout)
    hours = _hours(layout, periods)
    if 0 < hours <= HOURS_A_DAY:
        reading.values["hours_per_day"] = hours
    rates = []
    for count in standing([q for q in layout.quantities if _counts_starts(layout, q, periods.get(q))]):
        if periods.get(count) == "day":
            reading.values["starts_per_day"] = count.number
        elif periods.get(count) != "longer":
            rates.append(_hourly(count, periods.get(count)))
    if rates:
        reading.values["starts_per_hour"] = round(max(rates), 2)


def _periods(layout: Layout) -> Periods:
    """The "a day" or "per hour" of each quantity that has one."""

    def fit(cue: Cue, quantity: Quantity, distance: float) -> float:
        counted = quantity.dimension in ("hours", "starts", "count", "shifts") or quantity.role == "starts"
        return NEAR + 1 - distance - (cue.start < quantity.start) if counted and distance <= NEAR else 0

    return {q: cue.value for cue, q in layout.attach(layout.cues["period"], layout.quantities, fit)}


def _hours(layout: Layout, periods: Periods) -> float:
    """Hours a day, given outright or as shifts; 0 where the message has none."""
    words = layout.words
    timed = layout.measuring("hours") + [q for q in layout.measuring("clock") if q.role]
    timed = [q for q in timed if 0 < q.value <= HOURS_A_DAY and periods.get(q) != "longer"]
    timed = standing([q for q in timed if words.at(q.start - 1).text not in ("every", "in")])
    shifts = standing([q for q in layout.measuring("shifts") if q.number <= MOST_SHIFTS])
    daily = [q for q in timed if not _is_shift_length(layout, q)]
    if daily:
        return max(q.value for q in [q for q in daily if periods.get(q) == "day"] or daily)
    if timed:
        counts = shifts or [q for q in layout.quantities if not q.unit and 0 <= timed[0].start - q.end <= 1]
        return timed[0].value * (counts[0].number if counts else 1)
    return max((q.value for q in shifts), default=0)


def _is_shift_length(layout: Layout, hours: Quantity) -> bool:
    """ "Three 8-hour shifts" and "2 shifts of 10 hours"."""
    before = layout.words.text(max(0, hours.start - 2), hours.start)
    return layout.words.at(hours.end).text in ("shift", "shifts", "each") or before in (
        "shift of",
        "shifts of",
    )


def _counts_starts(layout: Layout, quantity: Quantity, period: str | None) -> bool:
    if quantity.dimension == "interval":
        every = layout.words.at(quantity.start - 1).text in ("every", "each")
        return every and quantity.value > 0 and quantity.role != "other"
    if quantity.dimension == "starts":
        return True
    if quantity.dimension == "count" and period is None:
        return False  # "Starting torque 2.5 times rated", "started once".
    return quantity.role == "starts" or (quantity.dimension == "count" and period in ("hour", "minute"))


def _hourly(count: Quantity, period: str | None) -> float:
    if count.dimension == "interval":
        return 3600 / count.value
    return count.number * (60 if period == "minute" else 1)
