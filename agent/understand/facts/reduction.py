"""Gearboxes, belts and chains: the ratio, and on which side of them the coupling sits."""

import math
from itertools import pairwise

from shaftmate.agent.understand.answering import is_a_choice, is_yes_or_no
from shaftmate.agent.understand.claims import SUSPECTED
from shaftmate.agent.understand.company import LARGEST_SHAFT
from shaftmate.agent.understand.facts.denials import is_of_the_past, with_denial
from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.layout import TIGHT, Layout
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.rivals import standing
from shaftmate.agent.understand.roles import DIAMETERS

REDUCTION_FACTS = ("ratio", "after_gearbox", "geared", "output_speed_rpm", "output_torque_nm")
# A stated overall ratio may be the stages' product, rounded.
SAME_RATIO = 0.03

MOST_STRANGERS = 4
MOST_STAGES = 6


def _is_in_a_story(layout: Layout, ratio: Figure) -> bool:
    """A model's "1/8" may be its scale, where nothing of a drive is spoken of."""
    is_a_fraction = layout.words.at(ratio.start - 1).text == "/" and not ratio.role
    of_a_drive = layout.in_sentence(ratio, "side") or layout.sentence_measures(
        ratio, "power", "torque", "speed"
    )
    return is_a_fraction and not of_a_drive and layout.strangers_in_sentence(ratio) > MOST_STRANGERS


def _names_a_thing(layout: Layout, ratio: Figure) -> bool:
    follows = layout.ending_at(ratio.end + 1, "role") or layout.ending_at(ratio.end + 1, "label")
    return follows is not None and follows.value == "other"


def read_ratio(reader: Reader) -> None:
    layout = reader.layout
    is_named = any(map(layout.cues.get, ("reduction", "gearbox", "pulley")))
    if not (is_named or reader.asked or layout.measuring("ratio")):
        return
    units = [(cue, denied or is_of_the_past(layout, cue)) for cue, denied in with_denial(layout, "reduction")]
    present = [cue for cue, gone in units if not gone]
    figures = reader.measuring("ratio") or [
        times
        for times in reader.measuring("count")
        if not times.period and layout.near(times, TIGHT, "gearbox", "step_up")
    ]
    if not units:  # "1/10 gauge" and "1:50 scale".
        figures = [figure for figure in figures if figure.role or not _names_a_thing(layout, figure)]
        for scale in [figure for figure in figures if _is_in_a_story(layout, figure)]:
            reader.leave_unread(scale, [("ratio", scale.number)])
            figures.remove(scale)
    if not figures and _read_wheels(reader):
        return
    direct = [cue for cue, denied in with_denial(layout, "gearbox") if cue.value == "direct" and not denied]
    is_gone = (units and not present) or (not units and _is_said_to_be_absent(reader))
    if not figures and (is_gone or (direct and not _has_geared_shaft(layout))):
        reader.withdraw(*REDUCTION_FACTS)
        return
    if present or figures:
        reader.claim("geared", True, "a reduction is named", *present[:1])
    for cue in layout.cues["ratio_word"] if present and not figures else ():
        reader.claim("ratio", float(cue.value), "a ratio in words", cue)
    for figure in figures:
        if figure.written.fraction:
            figure.number = 1 / figure.number
    stages = (
        standing([figure for figure in figures if figure.number > 0])
        if not _in_series(layout, figures)
        else figures
    )
    reader.ignore(
        (figure for figure in figures if figure not in stages and figure.number), "corrected, or said twice"
    )
    stages = _ahead_of_the_coupling(reader, stages)
    if len(stages) == 1:
        adds = layout.has("gearbox", "added") and reader.known.get("ratio")
        reader.claim("ratio", _ratio(layout, stages[0]) * (adds or 1), "a ratio", stages[0])
    elif stages:
        _read_stages(reader, stages)


def _is_said_to_be_absent(reader: Reader) -> bool:
    """Asked whether there is one, "no". Asked where it is, "there is none"."""
    layout = reader.layout
    if reader.asked != "after_gearbox" or layout.has("word", "before", "after") or layout.has("gearbox"):
        return False
    denials = layout.of_value("answer", "no") if reader.known.get("geared") == SUSPECTED else []
    is_said = layout.has("word", "absent") or any(is_yes_or_no(layout, cue) for cue in denials)
    return is_said and not layout.strangers


def _read_wheels(reader: Reader) -> bool:
    """Two pulleys' diameters or two sprockets' teeth give a ratio.

    The motor's is the first, or is named so.
    """
    layout = reader.layout
    if not layout.has("pulley"):
        return False
    sized = [
        f for f in reader.open(layout.figures) if f.dimension == "length" and layout.near(f, 0.3, "pulley")
    ]
    if len(sized) == 1:  # "A 100 mm pulley on the motor and 300 mm on the layshaft".
        after = layout.figures_from(sized[0].end, sized[0].end + 7)[:1]
        alike = [f for f in after if f.unit is sized[0].unit and (not f.role or f.value > LARGEST_SHAFT)]
        sized += [f for f in after if f.joiner or (f in alike and layout.follows(f, 0.1, "join", "and"))]
    for cue in (cue for cue in layout.cues["pulley"] if not sized and layout.is_plural(cue.end - 1)):
        pair = [f for f in layout.figures if 0 <= f.start - cue.end <= 4 and f.dimension in (None, "length")]
        sized = pair if len(pair) == 2 and pair[1].joiner and pair[0].role != "shaft" else []
    toothed = [figure for figure in reader.open(layout.figures) if figure.dimension == "teeth"]
    wheels = next(
        (found for found in (sized, toothed) if len(found) == 2 and all(f.value for f in found)), []
    )
    if wheels:
        of_motor = [bool(layout.near(wheel, 1.5, "side", "motor")) for wheel in wheels]
        driving, driven = wheels[::-1] if of_motor == [False, True] else wheels
        reader.claim("geared", True, "two pulleys or sprockets")
        reader.claim(
            "ratio",
            round(driven.value / driving.value, 4),
            "two pulleys or sprockets",
            *wheels,
            origin="inferred",
        )
    return bool(wheels)


def _has_geared_shaft(layout: Layout) -> bool:
    return layout.has("side", "geared", "gearbox")


def _ratio(layout: Layout, figure: Figure) -> float:
    steps_up = (
        layout.in_clause(figure, "gearbox", "step_up")
        or (len(layout.measuring("ratio")) == 1 and layout.in_sentence(figure, "gearbox", "step_up"))
    ) and figure.number > 1
    return round(1 / figure.number if steps_up else figure.number, 6)


def _in_series(layout: Layout, figures: list[Figure]) -> bool:
    """Whether each ratio has a reduction of its own, or "then" before it."""
    if len(figures) < 2 or any(figure.mark or figure.joiner == "or" for figure in figures):
        return False
    links = [cue.start for cue in (*layout.cues["reduction"], *layout.of_value("word", "then"))]
    ends = [*(figure.start for figure in figures[1:]), len(layout.words)]
    own = sum(any(f.start - 4 <= link < end for link in links) for f, end in zip(figures, ends, strict=True))
    return own == len(figures) or layout.has("gearbox", "stages")


def _ahead_of_the_coupling(reader: Reader, stages: list[Figure]) -> list[Figure]:
    """Of "gearbox, then the coupling, then a chain", only the gearbox counts."""
    layout = reader.layout
    if "ratio" in reader.known and layout.has("gearbox", "downstream"):
        reader.ignore(stages, "after the coupling")
        return []
    if len(stages) < 2 or layout.has("gearbox", "last"):
        return stages
    later = [stage for stage in stages if layout.in_sentence(stage, "gearbox", "downstream")]
    if later == stages:
        later = [stage for stage in stages if layout.in_clause(stage, "gearbox", "downstream")]
    for first, second in pairwise(stages):
        parted = any(first.start < cue.start < second.start for cue in layout.of_value("coupling", "whole"))
        then = any(first.end <= cue.start < second.start for cue in layout.of_value("word", "then"))
        if parted or (then and layout.follows(first, 0.2, "word", "after")):
            later += [stage for stage in stages if stage.start >= second.start]
    ahead = [stage for stage in stages if stage not in later] or stages
    reader.ignore((stage for stage in stages if stage not in ahead), "a reduction after the coupling")
    return ahead


def _read_stages(reader: Reader, stages: list[Figure]) -> None:
    ratios = [_ratio(reader.layout, stage) for stage in stages]
    product = math.prod(ratios)
    overall = next((r for r in ratios if len(ratios) > 2 and abs(product / r / r - 1) <= SAME_RATIO), None)
    if overall or _in_series(reader.layout, stages):
        reader.claim("ratio", overall or round(product, 6), "reductions in series", *stages)
    else:
        reader.doubt("ratio", stages)


def read_place(reader: Reader) -> None:
    """Said outright, or shown by the shafts that are given: a gearbox's output, or its input."""
    layout = reader.layout
    if not reader.has("geared") and not layout.has("gearbox", "after", "before"):
        return
    if reader.known.get("after_gearbox") and layout.has("gearbox", "added", "downstream"):
        return  # The place that is said is the new stage's.
    if _is_said_to_be_unknown(layout):
        return
    places = {cue.value: cue for cue, denied in with_denial(layout, "gearbox") if not denied}
    if reader.asked == "after_gearbox":
        words = layout.of_value("word", "after", "before")
        if len({cue.value for cue in words}) > 1 and not layout.has("mark", "deny"):
            words = [cue for cue in words if layout.near(cue, TIGHT, "reduction")]
        places |= {cue.value: cue for cue in words if is_a_choice(layout, cue)}
    for between in layout.of_value("word", "between")[:2]:
        joined = [cue for cue in layout.in_sentence(between, "side") if cue.start >= between.end]
        if [cue.value for cue in joined[:2]] in (["motor", "gearbox"], ["motor", "input"]):
            places.setdefault("before", between)
    if (reader.value("ratio") or 1) < 1 and "before" in places and layout.has("side", "geared", "output"):
        del places["before"]  # The fast side of a step-up is its output.
    said = [name for name in ("after", "last", "before") if name in places]
    shafts = [f for f in layout.figures if f.dimension in (None, "length") and f.role in (None, *DIAMETERS)]
    # The 3 of "a 3 stage gearbox" is no shaft of it.
    sides = {f.side for f in shafts if f.unit or f.role or f.written.fraction or f.number > MOST_STAGES}
    output = bool(sides & {"geared", "output"})
    into_it = "input" in sides or (
        "gearbox" in sides and ("motor" in sides or (output and "input" in places))
    )
    if (
        said == ["after"]
        and layout.ending_at(places["after"].start + 1, "word")
        and _is_told_by_the_train(reader)
    ):
        return  # "Motor, then coupling, then gearbox".
    if said and not ("before" in said and len(said) > 1):
        after = said[0] != "before"
        only_input = "input" in places and not output and (into_it or "gearbox" in sides)
        if after and only_input and reader.asked != "after_gearbox":
            return  # The input's shaft is given, so "after it" may be said of the machine.
        reader.claim("after_gearbox", after, "the coupling's place is said", places[said[0]])
    elif _is_told_by_the_train(reader):
        return
    elif {"motor", "gearbox", "machine"} <= sides and not sides & {"input", "output", "geared"}:
        return  # The gearbox's figure may be of either end, or only its size.
    elif output != into_it:
        reader.claim("after_gearbox", output, "the shafts that are given", origin="inferred")
    elif output or reader.has("after_gearbox"):
        return
    elif sides & {"machine", "driven", "spindle"} and ("gearbox" in sides or {"spindle", "machine"} <= sides):
        reader.claim("after_gearbox", True, "the shafts that are given", origin="inferred")
    elif "gearmotor" in places or ("output" in places and "input" not in places and "motor" not in sides):
        reader.claim("after_gearbox", True, "a gearmotor has no other place", origin="inferred")
    elif "input" in places or "downstream" in places:
        reader.claim("after_gearbox", False, "the coupling's place is said", origin="inferred")


def _is_told_by_the_train(reader: Reader) -> bool:
    if reader.layout.has("coupling", "whole") or reader.layout.has("uncoupled"):
        from shaftmate.agent.understand.facts.trains import read_train, read_uncoupled_end

        read_train(reader)
        read_uncoupled_end(reader)
    return reader.gives("after_gearbox")


def _is_said_to_be_unknown(layout: Layout) -> bool:
    """ "I do not know if it goes before or after the box"."""
    doubts = (*layout.of_value("answer", "unknown"), *layout.of_value("hedge", "unsure"))
    return any(
        all(
            layout.in_sentence(cue, "word", place) or layout.in_sentence(cue, "gearbox", place)
            for place in ("before", "after")
        )
        for cue in doubts[:4]
    )
