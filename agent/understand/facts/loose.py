"""Numbers with no word to place them, which the question or an earlier figure may explain."""

from collections.abc import Iterable
from typing import NamedTuple

from shaftmate.agent.understand.answering import is_a_bare_figure
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.facts.sides import DRIVEN, DRIVER, field_of
from shaftmate.agent.understand.figures import RANGE, Figure
from shaftmate.agent.understand.layout import STRANGER, Layout
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.roles import ROLES
from shaftmate.agent.understand.units import UNITS

# How far back a correction looks, and how unlike the number it replaces a bare one may be.
LOOK_BACK, MOST_CHANGE, CLOSE_CHANGE = 4, 4.0, 2.5
BRIEF_WORDS, SLOWEST_BARE_RPM = 6, 100
UNEVEN_RATINGS = (0.18, 0.37, 0.55, 1.1, 2.2, 3.7, 5.5, 7.5, 18.5)
NAMEPLATE_SPEEDS = (
    (690, 750),
    (850, 1000),
    (1100, 1200),
    (1300, 1500),
    (1650, 1800),
    (2700, 3000),
    (3300, 3600),
)


class Slot(NamedTuple):
    """What a bare number is when it answers a question about a field, or corrects it."""

    role: str
    unit: str | None = None
    level: str | None = None
    side: str | None = None


SLOTS = {
    "power_kw": Slot("power", "kW"),
    "power_hp": Slot("power", "hp"),
    "speed_rpm": Slot("speed", "rpm"),
    "max_speed_rpm": Slot("speed", "rpm", "max"),
    "poles": Slot("poles", "poles"),
    "frequency_hz": Slot("frequency", "Hz"),
    "torque_nm": Slot("torque", "N·m"),
    "peak_torque_nm": Slot("torque", "N·m", "peak"),
    "hours_per_day": Slot("hours", "h"),
    "starts_per_hour": Slot("starts"),
    "temperature_c": Slot("temperature"),
    "min_temperature_c": Slot("temperature", level="min"),
    "service_factor": Slot("factor"),
    "ratio": Slot("ratio"),
    "driver_shaft_mm": Slot("shaft", side="driver"),
    "driven_shaft_mm": Slot("shaft", side="driven"),
    "diameter_mm": Slot("shaft"),
    "parallel_mm": Slot("parallel"),
    "angular_deg": Slot("angular"),
    "axial_mm": Slot("axial"),
    "max_outer_diameter_mm": Slot("outer"),
    "max_length_mm": Slot("overall"),
    "spacer_mm": Slot("spacer"),
    "shaft_gap_mm": Slot("gap"),
    "lead_mm": Slot("lead"),
    "driver_inertia_kgm2": Slot("inertia", side="driver"),
    "driven_inertia_kgm2": Slot("inertia", side="driven"),
    "screw_stiffness_nm_per_rad": Slot("stiffness"),
    "min_stiffness_nm_per_rad": Slot("stiffness", level="min"),
    "table_mass_kg": Slot("mass", "kg"),
    "quantity": Slot("pieces", "pieces"),
}


def place_loose_numbers(reader: Reader) -> None:
    """Give a role to the figures that have none, where the message or the conversation shows one."""
    layout = reader.layout
    figures = [
        f
        for f in reader.open(layout.figures)
        if f.unit or not f.written.spelled or f.number > 2 or len(layout.words) < 3
    ]
    for index, figure in enumerate(figures):
        if not (figure.unit or figure.role) and figure.number < 1 and layout.has("resonance"):
            figure.role = "inertia"
        often = figure.dimension == "count" and figure.period == "minute" and figure.role != "starts"
        if often and figure.number > 2 * SLOWEST_BARE_RPM:
            figure.measure_in(UNITS["rpm"])  # "1430 times a minute".
        if (
            not (figure.unit or figure.role)
            and figure.period == "day"
            and reader.known
            and figure.number <= 24
        ):
            figure.role = "hours"
            figure.measure_in(UNITS["h"])
        if (
            not figure.unit
            and figure.number >= NAMEPLATE_SPEEDS[0][0]
            and (figure.level == "max" or layout.follows(figure, 0.1, "level", "max"))
            and layout.in_sentence(figure, "start", "soft")
        ):
            figure.role, figure.level = "speed", "max"
        earlier = figures[max(0, index - LOOK_BACK) : index]
        if earlier and (figure.mark in ("correct", "deny") or earlier[-1].mark in ("deny", "stale")):
            _follow_earlier(layout, figure, earlier)
    if len(figures) == 1 and _goes_on_correcting(reader, figures[0]):
        figures[0].role = None
    loose = [f for f in figures if f.role is None and f.mark != "deny" and _stands_alone(layout, f)]
    if len(figures) == 1 and loose and _is_a_rating(reader, loose[0]):
        loose.pop().role = "power"
    if loose and len(figures) <= 4 and (reader.known or reader.asked):
        _follow_conversation(reader, [figure for figure in loose if _is_unexplained(layout, figure)])
    _find_nameplate_speed(reader, figures)


def _goes_on_correcting(reader: Reader, figure: Figure) -> bool:
    """ "Make it 38", just after a shaft of 35 was given by itself, is no quantity."""
    if figure.role != "pieces" or figure.unit or figure.mark != "correct":
        return False
    last = [field for field in reader.recent if field in SLOTS and field != "diameter_mm"]
    return len(last) == 1 and last != ["quantity"] and bool(_alike(reader, figure, last, CLOSE_CHANGE))


def _is_a_rating(reader: Reader, figure: Figure) -> bool:
    """ "The motor is 5.5" speaks of its power, whose unit is then asked for, and not of a 5.5 mm shaft."""
    bare_of_motor = figure.unit is None and figure.side == "motor" and not figure.written.fraction
    return (
        bare_of_motor
        and figure.number in UNEVEN_RATINGS
        and (reader.asked != "driver_shaft_mm" or figure.mark == "correct")
    )


def _stands_alone(layout: Layout, figure: Figure) -> bool:
    """A bare number before an unknown word counts something else, as in "3 machines"."""
    if figure.unit is not None:
        return True
    if layout.words.at(figure.start - 1).text == "x" and not figure.joiner:
        return False
    counted = layout.is_plural(figure.end) and layout.class_at(figure.end) in ("topic", "close", STRANGER)
    worded = figure.written.spelled and not figure.level and len(layout.words) > figure.end - figure.start + 3
    return not (layout.stranger_after(figure) or counted or worded or figure.period)


def _is_unexplained(layout: Layout, figure: Figure) -> bool:
    """ "It is about 14" may answer the open question; "the headcount is 14" and "I will be there in 10" do
    not.
    """
    if figure.side or figure.unit or figure.mark == "correct":
        return not layout.stranger_before(figure) and (bool(figure.side) or not layout.stranger_after(figure))
    if layout.in_clause(figure, "source") and not layout.stranger_before(figure):
        return True
    if not is_a_bare_figure(layout, figure):
        return False
    placed = "place" in (layout.class_at(figure.start - 1), layout.class_at(figure.end))
    at_speed = layout.follows(figure, 0.1, "word", "at") and figure.number >= SLOWEST_BARE_RPM
    return at_speed or not (placed or layout.class_at(figure.end) == "of")


def _follow_earlier(layout: Layout, figure: Figure, earlier: list[Figure]) -> None:
    """ "Shaft 28, no wait, 24": the new number is what the old one was."""
    if figure.unit is not None:
        alike = [old for old in earlier if (old.dimension or "length") == figure.dimension]
        if figure.dimension == "length":
            alike = [old for old in alike if not old.unit or _change(old.value, figure.value) <= MOST_CHANGE]
    elif _stands_alone(layout, figure) and not _follows_a_verb(layout, figure):
        alike = [old for old in earlier if _change(old.number, figure.number) <= MOST_CHANGE]
    else:
        return
    alike = [
        old
        for old in alike
        if figure.role
        in (None, old.role or (old.dimension if old.dimension != "length" else None) or "shaft")
        and figure.side in (None, old.side)
    ]
    if not alike or figure.start - alike[-1].end > 24:
        return
    old = alike[-1]
    if figure.unit is None and old.unit is not None:
        figure.measure_in(old.unit)
    if figure.role is None and figure.side is None:
        figure.level, figure.period = figure.level or old.level, figure.period or old.period
    figure.role, figure.side = old.role or figure.role, old.side


def _follows_a_verb(layout: Layout, figure: Figure) -> bool:
    """The 2 of "it has now split in 2"."""
    return layout.class_at(figure.start - 1) == "place" and layout.class_at(figure.start - 2) not in (
        "close",
        "stop",
        "comma",
    )


def _follow_conversation(reader: Reader, loose: list[Figure]) -> None:
    """ "32, not 30" replaces the fact that was 30; "sorry, 32" the last one; a bare "32" answers."""
    layout, known, asked = reader.layout, reader.known, reader.asked
    opens_with_no = any(cue.start == 0 for cue in layout.of_value("answer", "no"))
    by_itself = len(layout.figures) == 1 and layout.is_within(BRIEF_WORDS)
    old = [f.value for f in layout.figures if f.mark in ("deny", "stale") or _is_replaced(layout, f)]
    # "70 is the gas; at the coupling it is 35": a known figure beside a new one shows which fact is meant.
    repeated = [
        f
        for f in layout.figures
        if f.unit is None and not f.role and not f.side and f.number in known.values()
    ]
    if (
        (len(repeated) == 1 or (len(repeated) == 2 and repeated[1].mark == "correct"))
        and len(layout.figures) == 2
        and repeated[0] is layout.figures[0]
        and not layout.figures[1].joiner
    ):
        old, repeated[0].mark = [repeated[0].number], "stale"
    held = [field for field, value in known.items() if value in old and value is not True]
    if asked and any(f.dimension == SLOTS[asked].role for f in layout.figures if asked in SLOTS):
        asked = None
    missing = [field for field in (DRIVER, DRIVEN) if field not in known]
    if (
        by_itself
        and not asked
        and len(missing) == 1
        and not layout.has("mark", "correct")
        and not opens_with_no
    ):
        asked = missing[0]  # A shaft that was not known at first.
    named = {field_of(cue.value) for cue in layout.cues["side"]}
    if asked in (DRIVER, DRIVEN) and len(named) == 1 and not layout.has("mark", "same"):
        asked = named.pop()  # "He has measured the pump: 35" is of the pump, whichever was asked for.
    for figure in loose:
        if (figure.mark == "stale" and len(layout.figures) > 1) or (held and _is_replaced(layout, figure)):
            figure.mark = "stale"
            continue
        said_so = figure.mark == "correct" or opens_with_no
        corrects = said_so or figure.level not in (None, "absorbed")
        corrected = _alike(reader, figure, reader.recent) if corrects or (by_itself and not asked) else []
        corrected += _alike(reader, figure, known, CLOSE_CHANGE) if corrects else []
        if (
            asked
            and "shaft" in asked
            and (not said_so or asked in known or (opens_with_no and asked != DRIVEN))
        ):
            corrected = [field for field in corrected if "shaft" not in field]
        if asked and "shaft" in asked and layout.in_sentence(figure, "source"):
            corrected = []  # What was measured is a shaft.
        paired = figure.joiner not in (None, "comma") or any(
            f.joiner not in (None, "comma") and f.start > figure.start for f in loose
        )
        if (
            paired
            and figure.unit is None
            and not held
            and not (asked in SLOTS and (SLOTS[asked].role == "shaft" or figure.number > 130))
        ):
            continue
        slips = [
            field for field, value in known.items() if field in SLOTS and _is_a_slip(value, figure.number)
        ]
        if len(slips) == 1 and "power" in slips[0]:
            layout.cues["follow"].append(Cue(figure.start, figure.end, "misread"))
        corrected = (
            slips
            if len(slips) == 1 and not (asked and by_itself and asked not in known and not said_so)
            else corrected
        )
        shafts = [field for field in corrected if "shaft" in field]
        if len(set(shafts)) > 1 and corrected[0] in shafts and not held and not figure.side:
            last = [field for field in reader.recent if field in shafts]
            corrected = last if len(last) == 1 else []
            if not corrected and not asked:
                figure.role = "shaft"
        several = sum(f.dimension in (None, "length") for f in loose) > 1 and not held
        _become(figure, [*held, *corrected, *([asked] if asked else [])], several, reader.inch)


def _is_a_slip(old: float, new: float) -> bool:
    """Whether the one is the other mistyped: 55 for 5.5, or 42 for 24."""
    digits = [sorted(f"{number:g}".replace(".", "")) for number in (old, new)]
    return old != new and len(digits[0]) > 1 and digits[0] == digits[1]


def _is_replaced(layout: Layout, figure: Figure) -> bool:
    """The 32 of "32 -> 40"."""
    after = next((each for each in layout.figures[:8] if each.start > figure.start), None)
    return after is not None and after.joiner == "to" and len(layout.figures) == 2


def _alike(reader: Reader, figure: Figure, fields: Iterable[str], most: float = MOST_CHANGE) -> list[str]:
    """The facts that a corrected number is near enough to replace, nearest first."""
    fields = [
        field
        for field in fields
        if not (figure.unit and field in SLOTS) or figure.dimension in ROLES[SLOTS[field].role].dimensions
    ]
    changes = {field: _change(reader.known.get(field), figure.value) for field in fields}
    return sorted((field for field in changes if changes[field] <= most), key=changes.__getitem__)


def _become(figure: Figure, fields: Iterable[str], one_of_several: bool, inch: bool) -> None:
    """Make it the first of these fields that it could be."""
    for slot in (SLOTS[field] for field in fields if field in SLOTS):
        role = ROLES[slot.role]
        if figure.negative and slot.role in ("power", "speed", "torque", "poles", "shaft"):
            continue
        if figure.unit is None:
            number = (slot.role == "speed" and figure.written.grouped) or figure.number
            low, high = role.bare if role.bare[0] <= role.bare[1] else (0, 1e9)
            if not low <= number <= high or (figure.side and slot.role != "shaft"):
                continue
            if slot.role == "shaft" and figure.number in (1, 2, 3) and not inch:
                continue
            if slot.unit:
                figure.measure_in(UNITS[slot.unit])
        elif figure.dimension not in role.dimensions:
            continue
        figure.role, figure.level = slot.role, figure.level or slot.level
        figure.side = figure.side or (None if one_of_several else slot.side)
        return


def _find_nameplate_speed(reader: Reader, figures: list[Figure]) -> None:
    """The 1775 of "20 hp / 1775 / 460 V", when it stands by the power and nothing else is the speed."""
    layout = reader.layout
    if any(figure.kind == "speed" for figure in figures):
        return
    ratings = [f for f in figures if f.dimension in ("power", "torque")] or layout.cues["name"][:1]
    for index, figure in enumerate(figures):
        number = figure.written.grouped or figure.number
        in_inches = reader.inch and figure.written.mark == "."
        if figure.unit or figure.role or number < SLOWEST_BARE_RPM or in_inches:
            continue
        typical = any(low <= number <= high for low, high in NAMEPLATE_SPEEDS)
        beside = figure.side == "motor" or any(abs(figure.start - each.start) <= 10 for each in ratings[:20])
        # "1455 varv/min": a count is seldom so near a motor's speed, whatever unknown word follows it.
        alone = _stands_alone(layout, figure) or number % 100 or layout.words.at(figure.end + 1).text == "/"
        named = layout.class_at(figure.start - 1) != STRANGER or figure.side is not None
        if beside and alone and named and (typical or layout.follows(figure, 0.1, "word", "at")):
            tied = [
                f
                for f in figures[index + 1 : index + 2]
                if f.joiner in ("or", *RANGE) and f.number >= SLOWEST_BARE_RPM
            ]
            for one in (figure, *tied):
                one.measure_in(UNITS["rpm"])
            return


def _change(old: object, new: float) -> float:
    if not isinstance(old, int | float) or isinstance(old, bool) or old <= 0 or new <= 0:
        return float("inf")
    return max(old / new, new / old)
