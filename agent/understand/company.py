"""Figures that are told by the company they keep, and not by a cue of their own."""

from bisect import insort
from itertools import pairwise

from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.figures import RANGE, Figure
from shaftmate.agent.understand.layout import NEAR, STRANGER, TIGHT, Layout
from shaftmate.agent.understand.units import UNITS

# "0.12 to 315 kW" is what a firm sells, and no motor.
PRODUCT_RANGE = 8
HOURS_A_DAY = 24
LARGEST_OFFSET, LARGEST_SHAFT, SLOWEST_MOTOR = 3, 130, 690
# Degrees with no cue are an angle up to this.
LARGEST_ANGLE = 5
# What starts that are only said to be many might come to.
MANY_STARTS = 120
WARM_AIR = (25, 130)
# How many words before "is fine" a machine's ratings may stand.
RATINGS_REACH = 8
SPACED_REACH, MOST_IN_A_FORM = 2.5, 40


def read_in_context(layout: Layout) -> None:
    if layout.has("not_wanted"):
        _set_aside_the_unwanted(layout)
    misleading = ("gap", "shaft") if layout.has("mark", "both") else ("gap",)
    for figure in layout.figures:
        if figure.role == "shaft" and figure.number == 2:
            _set_aside_shaft_numbers(layout)
        if figure.role in misleading and _is_between_other_things(layout, figure):
            figure.role = "other"
        elif figure.kind is None and _is_the_weather(layout, figure):
            figure.role = "temperature"
        elif figure.dimension == "length" and not figure.side and _is_an_output(layout, figure):
            insort(layout.cues["side"], Cue(figure.end, figure.end + 1, "output"))
    for first, second in pairwise(layout.figures):
        if _are_times_of_day(layout, first, second):
            for figure in (first, second):
                figure.measure_in(UNITS["o'clock"])
        elif _are_of_another_thing(layout, first, second) or _are_of_a_type(layout, first, second):
            first.role = second.role = "other"
        elif first.role == "key" and first.joiner == second.joiner == "by":
            second.role = "other"  # The length of a "10 x 8 x 50" key.
        elif first.dimension == "other" and _goes_on_a_reference(layout, first, second):
            second.role = "other"


def _set_aside_shaft_numbers(layout: Layout) -> None:
    """A form's "Shaft 1" and "Shaft 2" are no inches."""
    numbers = [
        f for f in layout.figures[:MOST_IN_A_FORM] if f.role == "shaft" and not f.unit and f.number in (1, 2)
    ]
    if (
        len(layout.figures) > 3
        and [f.number for f in numbers] == [1, 2]
        and all(layout.ending_at(f.start, "role") for f in numbers)
    ):
        for figure in numbers:
            figure.role = "other"


def _goes_on_a_reference(layout: Layout, first: Figure, second: Figure) -> bool:
    """The 25 of "drawing 4410-25"."""
    if second.unit or second.start != first.written.end + 1:
        return False
    dash = layout.words[first.written.end]
    return dash.text == "-" and dash.glued and layout.words[second.start].glued


def _set_aside_the_unwanted(layout: Layout) -> None:
    """ "The spindle is 2.2 kW at 24000 rpm, and is fine", where another drive is rated too."""
    ratings = [figure for figure in layout.figures if figure.dimension in ("power", "torque", "speed")]
    for cue in layout.of_value("not_wanted", "done")[:8]:
        own = [
            figure
            for figure in layout.figures_in_sentence(cue)
            if layout.clause(figure) == layout.clause(cue)
        ]
        of_a_machine = layout.in_clause(cue, "machine") and not layout.in_clause(cue, "side", "motor")
        if (
            of_a_machine
            and not is_wanted_again(layout, cue)
            and any(f.dimension != "speed" and f not in own for f in ratings)
        ):
            for figure in own:
                figure.role = "other"
    for cue in layout.of_value("not_wanted", "elsewhere")[:8]:
        own = layout.figures_in_sentence(cue)
        if len(own) <= 2 and all(figure in ratings and figure.start < cue.start for figure in own):
            for figure in own:
                figure.role = "other"
    for cue in layout.of_value("not_wanted", "words")[:8]:
        if is_wanted_again(layout, cue):
            continue
        elsewhere = any(
            f.dimension != "speed" and layout.sentence(f) != layout.sentence(cue) for f in ratings
        )
        for figure in layout.figures_from(cue.start - RATINGS_REACH, cue.start):
            beside = figure.dimension == "power" and layout.distance(cue, figure) <= 1.5
            if beside or (elsewhere and figure in ratings and layout.clause(figure) == layout.clause(cue)):
                figure.role = "other"


def is_wanted_again(layout: Layout, done: Cue) -> bool:
    """ "It was done last year, but has failed again", and "…It needs a new coupling"."""
    sentence = layout.sentence(done)
    after = layout.indexes_of_sentence(sentence + 1)
    goes_on = any(cue.start in after[:1] for cue in layout.of_value("follow", "it"))
    others = [cue for cue in layout.cues["side"] if cue.start >= done.end and cue.value == "machine"]
    for cue in (*layout.cues["need"][:MOST_IN_A_FORM], *layout.cues["failure"][:MOST_IN_A_FORM]):
        is_its = cue.start >= done.end and layout.sentence(cue) <= sentence + goes_on
        of_another = any(
            each.start < cue.start or layout.clause(each) == layout.clause(cue) for each in others
        )
        if is_its and not of_another and not layout.follows(cue, TIGHT, "mark", "deny"):
            return True
    return False


def _is_between_other_things(layout: Layout, figure: Figure) -> bool:
    """ "Two bearings 150 mm apart" is no gap between the shafts, and "125 mm pipe either side" no shaft."""
    if figure.role == "gap":
        things = [cue for cue in layout.near(figure, SPACED_REACH, "spaced") if cue.start < figure.start]
        headings = [cue for cue in layout.near(figure, NEAR, "role", "gap") if cue.start < figure.start]
        if headings and not layout.near(headings[-1], 0.3, "spaced"):
            return False  # "With the bearings fitted the gap is 100 mm".
        ours = (("role", "shaft"), ("coupling", "whole"), ("need",))
        return bool(things) and not any(
            things[-1].start - 2 <= cue.start <= figure.end + 2
            for kind in ours
            for cue in layout.in_clause(figure, *kind)
        )
    ends = {i for cue in layout.in_clause(figure, "mark", "both") for i in range(cue.start, cue.end + 1)}
    named = {cue.start for cue in layout.near(figure, TIGHT, "side")}
    nouns = (*layout.near(figure, 0.8, "role", "other"), *layout.near(figure, TIGHT, "hollow"))
    return any(cue.start not in named for cue in nouns) and all(
        cue.start in ends for cue in layout.near(figure, NEAR, "role", "shaft")
    )


def _is_the_weather(layout: Layout, figure: Figure) -> bool:
    """ "It gets down to -20", "the plant room reaches 45", and "50 in summer"."""
    if figure.negative and (
        layout.in_clause(figure, "role", "warmth") or layout.follows(figure, 0.3, "level", "min")
    ):
        return True
    in_season = layout.near(figure, 0.1, "season")
    of_the_air = layout.follows(figure, NEAR, "ambient") and layout.follows(figure, 0.3, "reaching")
    if not (in_season or of_the_air):
        return False
    beside = layout.figures_from(figure.start - 6, figure.end + 6)
    warm = WARM_AIR[0] <= figure.number <= WARM_AIR[1] and not layout.stranger_before(figure)
    return warm or any(other.negative or other.kind == "temperature" for other in beside)


def _is_an_output(layout: Layout, figure: Figure) -> bool:
    """A gearbox's "40 mm out"."""
    if not layout.has("reduction") or figure.value <= LARGEST_OFFSET:
        return False
    ends = layout.class_at(figure.end + 1) in ("comma", "stop", "closing", "joiner")
    return ends and any(cue.start == figure.end for cue in layout.near(figure, 0, "word", "out"))


def _are_times_of_day(layout: Layout, first: Figure, second: Figure) -> bool:
    """ "It runs from 6 to 22"."""
    bare = not (first.kind or second.kind) and max(first.number, second.number) <= HOURS_A_DAY
    return (
        bare
        and second.joiner in RANGE
        and layout.follows(first, 0.1, "word", "from")
        and layout.follows(first, 2, "role", "running")
    )


def _are_of_another_thing(layout: Layout, first: Figure, second: Figure) -> bool:
    """A firm's range of motors, the size of a "12x36 lathe", and a thread of "1 inch by 10 tpi"."""
    if second.dimension == "other" and first.dimension == "length" and second.start == first.end + 1:
        return layout.follows(second, 0, "join", "by") and layout.words[second.end - 1].text != "l"
    if second.joiner == "by":
        named = any(cue.start == second.end for cue in layout.near(second, 0, "machine"))
        return named and not (first.kind or second.kind)
    return (
        second.dimension == "power"
        and second.joiner in RANGE
        and second.value > PRODUCT_RANGE * first.value
        and not layout.follows(first, 0.1, "mark", "stale")
    )


def _are_of_a_type(layout: Layout, first: Figure, second: Figure) -> bool:
    """The numbers of a pump such as "NK 50-200/219" or "Goulds 3x2x8"."""
    bare = second.joiner in ("dash", "slash", "by") and not (first.unit or second.unit or second.role)
    if not bare:
        return False
    named = first.role == "other" or (not first.role and layout.class_at(first.start - 1) == STRANGER)
    if second.joiner == "by":
        return named and (first.joiner == "by" or layout.words.at(second.end).text == "x")
    return named and layout.words[second.start].glued and LARGEST_SHAFT < second.number < SLOWEST_MOTOR
