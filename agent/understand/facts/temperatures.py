"""How hot and how cold it gets at the coupling."""

from itertools import pairwise

from shaftmate.agent.understand.company import LARGEST_ANGLE
from shaftmate.agent.understand.figures import RANGE, Figure
from shaftmate.agent.understand.layout import TIGHT, Layout
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.rivals import standing
from shaftmate.agent.understand.units import UNITS

# Degrees with no cue are a temperature only within this.
USUAL_AMBIENT = (15, 80)
RIGHT_ANGLES = (90, 180, 360)
# Among inches and hp, more degrees than this are likely Fahrenheit.
HOT_IN_CELSIUS = 60
# With nothing to say so, a figure above this is of a process, and not of the air.
HOTTEST_AIR = 150
# Above this it is a process's, unless the air or the coupling is named.
RED_HOT = 400
# Up to this, one is taken for the air's whatever unknown words stand by it.
HOTTEST_USUAL_AIR = 65


def read_temperature(reader: Reader) -> None:
    """Both ends of a range are kept, since both must hold."""
    layout = reader.layout
    figures = [figure for figure in reader.open(layout.figures) if _is_temperature(reader, figure)]
    theirs = [figure for figure in figures if _is_of_something_else(layout, figure)]
    for figure in theirs:
        plainly = layout.in_clause(figure, "medium") or len(theirs) < len(figures) or layout.has("apart")
        if plainly or figure.number > HOTTEST_AIR:
            reader.ignore([figure], "the temperature of something else")
        elif not reader.known:
            reader.leave_unread(
                figure,
                [
                    (
                        "temperature_c",
                        -figure.number
                        if figure.negative and figure.dimension != "temperature"
                        else figure.value,
                    )
                ],
            )
    if len(figures) > 1 and layout.has("enclosure"):
        reader.ignore(_shut_away(layout, reader.open(figures)), "the temperature where the drive is not")
    figures = reader.open(figures)
    fahrenheit = any(figure.unit is UNITS["°F"] for figure in figures)
    for figure in (figure for figure in figures if figure.dimension != "temperature"):
        if reader.inch and not fahrenheit and figure.number > HOT_IN_CELSIUS:
            reader.hold(
                "ambiguous",
                "temperature_c",
                [round(UNITS["°F"].convert(figure.number), 1), figure.number],
                figure,
            )
            return
        figure.measure_in(UNITS["°F" if fahrenheit else "°C"])
    kept = sorted(standing(figures), key=lambda figure: figure.value)
    if len(kept) > 1 and _may_be_of_a_process(layout, *kept[-2:]):
        hot = kept.pop()
        reader.leave_unread(hot, [("temperature_c", hot.value)])
    if not kept:
        return
    coldest, hottest, earlier = kept[0], kept[-1], reader.known.get("temperature_c", 0)
    # "And -20 in winter" adds to the 35 °C that was given; "45 °C" or "sorry, -20" replaces it.
    adds = len(kept) == 1 and "temperature_c" in reader.known and coldest.mark != "correct"
    colder = adds and coldest.value < earlier and (coldest.value * earlier < 0 or coldest.level == "min")
    if colder or (len(kept) == 1 and coldest.level == "min" and coldest.value < 0 and not adds):
        reader.claim("min_temperature_c", round(coldest.value, 2), "the cold end of a range", coldest)
        return
    reader.claim("temperature_c", round(hottest.value, 2), "a temperature", hottest)
    if coldest.value < hottest.value:
        reader.claim("min_temperature_c", round(coldest.value, 2), "the cold end of a range", coldest)
    elif adds and earlier < 0 < hottest.value:
        reader.claim("min_temperature_c", earlier, "the cold end of a range")
    reader.ignore(figures, "corrected, or within the range")


def _may_be_of_a_process(layout: Layout, mild: Figure, hot: Figure) -> bool:
    """A heat that is told apart from a room's, and before it, need not be the top of its range."""
    are_apart = layout.clause(mild) != layout.clause(hot) and hot.start < mild.start
    are_seasons = layout.in_clause(mild, "enclosure", "time") and not layout.in_clause(
        hot, "enclosure", "within"
    )
    is_its_own = are_seasons or layout.in_clause(hot, "enclosure", "drive")
    is_a_room = USUAL_AMBIENT[0] <= mild.value <= HOTTEST_USUAL_AIR < hot.value
    return are_apart and is_a_room and not is_its_own


def _shut_away(layout: Layout, figures: list[Figure]) -> list[Figure]:
    """The 85 of "85 °C in the oven, but the drive is outside at 30 °C"."""
    told = {figure: _said_of(layout, figure, figures) for figure in figures}
    at_the_drive = [figure for figure, said in told.items() if "drive" in said and "within" not in said]
    if all("time" in told[figure] or layout.follows(figure, TIGHT, "capacity") for figure in at_the_drive):
        return []
    return [figure for figure, said in told.items() if said == {"within"}]


def _said_of(layout: Layout, figure: Figure, figures: list[Figure]) -> set[str]:
    """The values of the `enclosure` cues in its part of the sentence, which ends at a comma or a "but"."""
    buts = [cue.start for cue in layout.in_sentence(figure, "contrast")]
    others = [each.start for each in figures if layout.sentence(each) == layout.sentence(figure)]
    start = max((but for but in buts if others[0] < but < figure.start), default=0)
    end = min((but for but in buts if figure.start < but < others[-1]), default=len(layout.words))
    # "…but the coupling stays outside, at 45 °C".
    cues = layout.in_clause(figure, "enclosure") or (layout.in_sentence(figure, "enclosure") if start else ())
    return {cue.value for cue in cues if start <= cue.start < end}


def _is_of_something_else(layout: Layout, figure: Figure) -> bool:
    """Whether its clause is about a liquid, a machine or an unknown thing, not the air or coupling."""
    if _has_the_drive_in_it(layout, figure):
        return False
    mediums = [cue for cue in layout.in_clause(figure, "medium") if layout.distance(cue, figure) <= 8]
    airs = (*layout.in_clause(figure, "ambient"), *layout.in_clause(figure, "coupling", "whole"))
    nearest = min((*mediums, *airs), key=lambda cue: layout.distance(cue, figure), default=None)
    if any(cue.start >= figure.end for cue in layout.near(figure, TIGHT, "apart")):
        return True
    if not mediums and any(
        other.negative and other.kind == "temperature" for other in _of_its_range(layout, figure)
    ):
        return False  # From frost upwards is the weather.
    if not airs and (figure.number > RED_HOT or _is_a_machines_own(layout, figure)):
        return True
    if nearest:
        return nearest in mediums
    if figure.number > HOTTEST_USUAL_AIR and layout.follows(figure, 0.1, "enclosure", "within"):
        return not layout.in_sentence(figure, "enclosure", "drive")  # "Oven 120 °C".
    rated = any(
        f.dimension in ("power", "torque") and layout.clause(f) == layout.clause(figure)
        for f in layout.figures_in_sentence(figure)
    )
    named = not rated and (layout.strangers_in_clause(figure) or layout.in_clause(figure, "side", "machine"))
    of_air = layout.in_clause(figure, "role", "temperature", "warmth") or (
        layout.in_clause(figure, "role", "running")
        and not layout.stranger_before(layout.in_clause(figure, "role", "running")[0])
    )
    if named and figure.value > HOTTEST_AIR and not layout.in_clause(figure, "role", "temperature", "warmth"):
        return True
    as_air_is = figure.dimension == "temperature" and figure.value <= HOTTEST_USUAL_AIR
    if named and not (as_air_is and not layout.in_sentence(figure, "medium")):
        return not of_air and not (
            layout.in_clause(figure, "follow", "it") and not layout.in_sentence(figure, "medium")
        )
    # By itself in its clause, it belongs to the list that it stands in.
    listed = layout.figures_in_sentence(figure)
    foreign = any(f.dimension == "other" or f.unit is UNITS["m"] for f in listed)
    return foreign and not of_air and not any(f.dimension in ("speed", "poles") for f in listed)


def _is_a_machines_own(layout: Layout, figure: Figure) -> bool:
    """ "Pump temperature 120 °C"."""
    headings = layout.near(figure, TIGHT, "role", "temperature") if figure.value > USUAL_AMBIENT[1] else []
    return any(layout.follows(cue, TIGHT, "machine") for cue in headings)


def _has_the_drive_in_it(layout: Layout, figure: Figure) -> bool:
    """ "The drive is in the dryer at 70 °C"."""
    return any(
        layout.follows(place, 0.1, "word", "within") and layout.follows(place, TIGHT, "enclosure", "drive")
        for place in layout.near(figure, TIGHT, "enclosure", "within")
    )


def _of_its_range(layout: Layout, figure: Figure) -> list[Figure]:
    """Both ends, if it is one end of a range."""
    pairs = pairwise(layout.figures_in_sentence(figure))
    return next((list(pair) for pair in pairs if figure in pair and pair[1].joiner in RANGE), [])


def _is_temperature(reader: Reader, figure: Figure) -> bool:
    layout = reader.layout
    if figure.role is None and figure.dimension == "degrees":
        if layout.in_clause(figure, "role", "other_degrees", "angular"):
            return False
        spoken_of = (
            layout.in_sentence(figure, "role", "temperature", "warmth")
            or layout.in_sentence(figure, "ambient")
            or layout.in_clause(figure, "medium")
        )
        of_heat = layout.in_clause(figure, "ambient") or layout.in_clause(figure, "medium")
        if figure.number in RIGHT_ANGLES and not of_heat:
            return False
        usual = USUAL_AMBIENT[0] <= figure.number <= USUAL_AMBIENT[1] and not layout.stranger_after(figure)
        tops = [
            f
            for f in layout.figures_from(figure.end, figure.end + 3)
            if f.joiner in (*RANGE, "and") and f.number >= USUAL_AMBIENT[0]
        ]
        if tops:  # "Between 5 and 25 degrees".
            return _is_temperature(reader, tops[0])
        return figure.number > LARGEST_ANGLE and bool(
            spoken_of or figure.negative or (usual and _listed(layout, figure))
        )
    return figure.role != "other" and "temperature" in (figure.dimension, figure.role)


def _listed(layout: Layout, figure: Figure) -> bool:
    return (not layout.strangers_in_sentence(figure) and not layout.in_clause(figure, "role", "other")) or (
        layout.class_at(figure.start - 1) == "comma" and layout.class_at(figure.end) in ("comma", "stop")
    )
