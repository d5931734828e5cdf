"""How long a drive runs each day."""

from itertools import pairwise

from shaftmate.agent.understand.company import HOURS_A_DAY
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.layout import CUES_IN_SIGHT, TIGHT, Layout
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.rivals import standing
from shaftmate.agent.understand.units import UNITS

SHIFT_HOURS, MOST_SHIFTS, DAYS_A_WEEK, WORKING_DAYS = 8, 3, 7, 5
# The working days of a month and of a year.
_DAYS_OF = {"month": 22, "year": 260}


def read_hours(reader: Reader) -> float:
    """Given outright, as shifts, by the clock or by the week. Returns the length of a shift."""
    layout = reader.layout
    timed = [f for f in reader.measuring("hours") if not layout.follows(f, 0.1, "word", "every", "within")]
    for rest in (figure for figure in timed if _is_a_rest(layout, figure)):
        reader.leave_unread(rest, [("hours_per_day", HOURS_A_DAY - rest.value)])
    timed = reader.open(timed)
    lengths = [figure for figure in timed if _is_shift_length(layout, figure) and 0 < figure.value <= 12]
    daily = [
        f for f in timed if f not in lengths and f.period in (None, "day", "shift") and _is_daily(reader, f)
    ]
    reader.ignore([f for f in reader.measuring("shifts") if f.number < 0.5], "the name of a shift")
    shifts = standing([figure for figure in reader.measuring("shifts") if figure.number <= MOST_SHIFTS])
    shift_hours = lengths[0].value if lengths else SHIFT_HOURS
    if kept := standing([figure for figure in daily if figure.period] or daily):
        longest = max(kept, key=lambda figure: figure.value)
        times = _times_before(reader, longest)
        hours = longest.value * (times[0].number if times else 1)
        reader.claim("hours_per_day", hours, "running hours", longest, *times)
        _doubt_if_in_parts(reader, longest)
        if longest.mark == "stale" and layout.in_clause(longest, "former"):
            reader.leave_unread(longest, [("hours_per_day", HOURS_A_DAY)])  # "It used to run 8 hours".
    elif shifts or (lengths and not layout.follows(lengths[0], 0.2, "word", "per")):
        bare = [f for f in layout.figures if lengths and not f.unit and 0 <= lengths[0].start - f.end <= 1]
        counts = [max(shifts, key=lambda figure: figure.number)] if shifts else bare[-1:]
        hours = min(shift_hours * (counts[0].number if counts else 1), HOURS_A_DAY)
        reader.claim("hours_per_day", float(hours), "shifts", *counts, *lengths[:1])
    elif weekly := [figure for figure in timed if figure.period == "week"]:
        _read_weekly_hours(reader, weekly[-1])
    elif longer := [figure for figure in timed if figure.period in _DAYS_OF]:
        hours = min(longer[-1].value / _DAYS_OF[longer[-1].period or ""], HOURS_A_DAY)
        reader.leave_unread(longer[-1], [("hours_per_day", round(hours, 1))])
    else:
        _read_clock(reader)
    reader.ignore([*lengths, *shifts, *daily], "the same hours said another way")
    return shift_hours


def _is_a_rest(layout: Layout, hours: Figure) -> bool:
    """ "We stop for 2 hours a day"."""
    daily = hours.period == "day" and 0 < hours.value < HOURS_A_DAY and not hours.role
    return (
        daily
        and layout.follows(hours, TIGHT, "spell", "off")
        and not layout.in_clause(hours, "unit", "starts")
    )


def _times_before(reader: Reader, hours: Figure) -> list[Figure]:
    """The 2 of "2 x 8 hours"."""
    layout = reader.layout
    before = reader.open(layout.figures_from(hours.start - 3, hours.start))[-1:]
    multiplies = layout.follows(hours, 0, "join", "by") or layout.follows(hours, 0, "lots")
    return [
        f for f in before if multiplies and not f.unit and 1 < f.number <= HOURS_A_DAY / max(hours.value, 1)
    ]


def _doubt_if_in_parts(reader: Reader, hours: Figure) -> None:
    """ "4 hours in the morning and 6 in the evening", and "3 hours twice a day", come to more."""
    layout = reader.layout
    for other in reader.open(layout.figures_in_sentence(hours)):
        repeats = other.dimension == "count" and other.period == "day" and hours.period is None
        repeats = repeats and (other.role != "starts" or hours.value * other.number <= HOURS_A_DAY)
        adds = other.dimension in ("hours", "clock") and bool(layout.in_sentence(hours, "part_of_day"))
        if (repeats or adds) and not other.mark:
            total = hours.value * other.number if repeats else hours.value + other.number
            reader.leave_unread(other, [("hours_per_day", min(total, HOURS_A_DAY))])


def _is_daily(reader: Reader, hours: Figure) -> bool:
    """A bare "24h" in a list of ratings is; "it took 3 hours" is not."""
    layout = reader.layout
    listed = not layout.stranger_before(hours) and not layout.stranger_after(hours) and hours.value >= 4
    alone = layout.class_at(hours.start - 1) not in ("place", "plain", "of")
    told = hours.period or hours.role or reader.asked == "hours_per_day"
    return bool(told) or (listed and alone and hours.value <= HOURS_A_DAY)


def _is_shift_length(layout: Layout, hours: Figure) -> bool:
    """ "Three 8-hour shifts" and "2 shifts of 10 hours"."""
    after = any(cue.start == hours.end for cue in layout.in_sentence(hours, "word", "shift", "every"))
    nearby = layout.figures_from(hours.start - CUES_IN_SIGHT, hours.end + 6)
    shifts = [figure for figure in nearby if figure.dimension == "shifts"]
    beside = any(0 <= max(each.start - hours.end, hours.start - each.end) <= 2 for each in shifts)
    return after or (beside and hours.period is None) or (hours.period == "shift" and bool(shifts))


def _read_weekly_hours(reader: Reader, weekly: Figure) -> None:
    days = [figure for figure in reader.measuring("days") if 1 <= figure.number <= DAYS_A_WEEK]
    every_day = weekly.value > HOURS_A_DAY * WORKING_DAYS or (
        weekly.value > 100 and weekly.value % DAYS_A_WEEK == 0
    )
    hours = weekly.value / (days[0].number if days else DAYS_A_WEEK if every_day else WORKING_DAYS)
    reader.claim(
        "hours_per_day", round(hours, 2), "hours a week, spread over its days", weekly, origin="inferred"
    )


def _read_clock(reader: Reader) -> None:
    """ "Runs from 6 am to 10 pm". Where nothing says that it runs then, the hours may be anyone's."""
    layout = reader.layout
    times = [
        figure
        for figure in reader.measuring("clock")
        if figure.value <= HOURS_A_DAY
        and not (layout.in_clause(figure, "calling") or layout.in_clause(figure, "speaker"))
    ]
    for start, end in pairwise(times):
        if layout.sentence(start) != layout.sentence(end):
            continue
        hours = round((_hour_of(end) - _hour_of(start)) % HOURS_A_DAY, 2) or float(HOURS_A_DAY)
        in_doubt = _may_be_of_twelve_hours(start, end)
        if in_doubt:
            hours = end.number + 12 - start.number
        runs = layout.in_sentence(start, "role", "running", "hours") or (
            layout.in_sentence(start, "role", "starts") and layout.in_sentence(start, "period", "day")
        )
        if runs and len(times) == 2 and not (in_doubt and end.number > start.number):
            reader.claim("hours_per_day", hours, "hours by the clock", start, end)
        elif (
            not reader.gives("hours_per_day")
            and (end.joiner or layout.in_clause(end, "time") or layout.in_clause(end, "role", "starts"))
            and not layout.has("failure")
        ):
            reader.leave_unread(Cue(start.start, end.end, ""), [("hours_per_day", hours)])
            reader.settled.update((start, end))


def _may_be_of_twelve_hours(*times: Figure) -> bool:
    """ "From 7 to 5" ends in the afternoon, and "from 6 to 10" may."""
    return all(
        time.unit is UNITS["o'clock"] and not time.written.clock and time.number <= 12 for time in times
    )


def _hour_of(time: Figure) -> float:
    if time.unit is UNITS["o'clock"]:
        return time.number
    return time.number % 12 + 12 * (time.unit is UNITS["pm"])
