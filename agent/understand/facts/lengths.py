"""Misalignment, size limits, spacers and a screw's lead."""

from collections import defaultdict
from itertools import pairwise

from shaftmate.agent.understand.company import LARGEST_ANGLE
from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.layout import TIGHT, Layout
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.rivals import standing
from shaftmate.agent.understand.roles import DIAMETERS
from shaftmate.agent.understand.units import UNITS

STEP_ANGLES = (0.9, 1.8)
# In "motor shaft 28x60" the second number is the shaft's length.
SLENDER, SHORTEST_SHAFT_END = 1.45, 20
_SINGLE = {"spacer": "spacer_mm", "gap": "shaft_gap_mm", "lead": "lead_mm"}
# A size is a limit on a new coupling, or was measured on an old one.
_SIZES = {"outer": ("max_outer_diameter_mm", "outer_diameter_mm"), "overall": ("max_length_mm", "length_mm")}
# A text with more unknown words than this is a story.
MOST_STRANGERS = 6
# Among inches, a bare number up to this is in inches too.
_INCHES_UP_TO = dict.fromkeys(("parallel", "axial", "misalignment"), 0.06) | dict.fromkeys(
    (*_SINGLE, *_SIZES), 6
)


def read_lengths(reader: Reader) -> None:
    """Read every length that is no shaft."""
    layout = reader.layout
    figures = [f for f in reader.open(layout.figures) if f.dimension in (None, "length", "degrees", "angle")]
    if all(f.role == "shaft" and f.dimension == "length" and f.joiner != "by" for f in figures):
        return
    _name_envelope(reader, figures)
    by_role: defaultdict[str | None, list[Figure]] = defaultdict(list)
    for figure in figures:
        if figure.unit is None and figure.role in _INCHES_UP_TO:
            small = reader.inch and figure.number <= _INCHES_UP_TO[figure.role]
            figure.measure_in(UNITS["in" if small or figure.written.fraction else "mm"])
        if figure.dimension == "length":
            by_role[figure.role].append(figure)
    for role, field in _SINGLE.items():
        if by_role[role] and (found := reader.one_of(field, by_role[role])):
            reader.claim(field, found.value, f"a {role}", found)
    for role, fields in _SIZES.items():
        _read_size(reader, by_role[role], *fields)
    _read_offsets(reader, by_role)
    _read_angle(reader, figures)


def _read_size(reader: Reader, figures: list[Figure], limit: str, measured: str) -> None:
    layout = reader.layout
    for figure in figures:
        motors = layout.in_sentence(figure, "side", "motor") and not layout.in_sentence(
            figure, "coupling", "whole"
        )
        named = (
            (motors and layout.strangers_in_clause(figure) + len(layout.in_clause(figure, "follow", "it")))
            or layout.stranger_before(figure)
            or layout.follows(figure, 0.3, "machine")
            or any(cue.start < figure.start for cue in layout.of_value("side", "encoder"))
            or layout.near(figure, 4.5, "role", "other")
        )
        if (
            (named or figure.unit is UNITS["m"])
            and figure.level != "max"
            and not layout.in_clause(figure, "coupling")
            and not _is_room(layout, figure)
        ):
            reader.ignore([figure], "a size of something else")
    if kept := standing(reader.open(figures)):
        least = min(kept, key=lambda figure: figure.value)
        in_hand = layout.has("find", "measured") or layout.has("spare")
        in_hand |= any(layout.in_sentence(least, name) for name in ("former", "owned", "symptom", "failure"))
        is_limit = least.level == "max" or layout.in_sentence(least, "room") or not in_hand
        reader.claim(limit if is_limit else measured, least.value, "a size of the coupling", least)
        reader.ignore(figures, "corrected, or a looser limit")


def _is_room(layout: Layout, figure: Figure) -> bool:
    """ "The guard leaves 100 mm across" is; "the bell housing is 350 mm across the flange" is not."""
    of_other = any(cue.start >= figure.end for cue in layout.near(figure, 1.5, "role", "other"))
    return bool(layout.in_clause(figure, "room")) and not of_other


def _is_of_the_work(reader: Reader, offset: Figure) -> bool:
    """In a story, what is "2 mm off centre" may be the machine's product."""
    layout = reader.layout
    is_of_shafts = layout.in_clause(offset, "role", "shaft", "misalignment") or any(
        layout.in_clause(offset, name) for name in ("coupling", "side")
    )
    is_in_a_story = layout.strangers > MOST_STRANGERS and not (reader.known or is_of_shafts)
    return is_in_a_story and bool(layout.near(offset, 0, "word", "out"))


def _read_offsets(reader: Reader, by_role: defaultdict[str | None, list[Figure]]) -> None:
    layout = reader.layout
    out = {cue.start for cue in layout.of_value("word", "out")}
    slight = [figure for figure in by_role[None] if figure.value <= 1 and figure.end in out]
    if offsets := standing(by_role["parallel"] or by_role["misalignment"] or slight):
        largest = max(offsets, key=lambda figure: figure.value)
        if largest.unit is UNITS["mil"] and not reader.inch:
            reader.hold("ambiguous", "parallel_mm", [largest.number, largest.value], largest)
        elif _is_of_the_work(reader, largest):
            reader.leave_unread(largest, [("parallel_mm", largest.value)])
        else:
            reader.claim("parallel_mm", largest.value, "an offset", largest)
        reader.ignore(offsets, "a smaller offset")
    if movements := standing(by_role["axial"]):
        largest = max(movements, key=lambda figure: figure.value)
        closing = largest.negative or bool(layout.in_sentence(largest, "closing"))
        reader.claim("axial_mm", -largest.value if closing else largest.value, "an axial movement", largest)
        reader.ignore(movements, "a smaller movement")


def _name_envelope(reader: Reader, figures: list[Figure]) -> None:
    """In "D20 L25" and "55 dia by 78 long" both are the coupling's; in "shaft 28, 60 long" neither is."""
    layout = reader.layout
    for first, second in pairwise(figures):
        if layout.sentence(first) == layout.sentence(second):
            _name_neighbours(reader, first, second)
    for figure in figures:
        across = figure.role == "diameter" or (not figure.role and _is_signed(layout, figure))
        if across and not figure.side and (figure.level == "max" or layout.in_clause(figure, "room")):
            figure.role = "outer"
    outer = {layout.sentence(figure) for figure in figures if figure.role == "outer"}
    for figure in (figure for figure in figures if figure.role == "length"):
        others = layout.in_sentence(figure, "side") or layout.in_sentence(
            figure, "role", "shaft", "key", "other"
        )
        of_coupling = bool(
            layout.sentence(figure) in outer or layout.has("find") or layout.in_clause(figure, "room")
        )
        of_coupling = of_coupling or (not others and not layout.stranger_before(figure))
        ours = (of_coupling or figure.level == "max") and not figure.side and figure.unit is not UNITS["m"]
        lone_letter = len(layout.words.at(figure.start - 1).text) == 1 and len(layout.figures) < 2
        figure.role = "overall" if ours and not lone_letter else "other"


def _is_signed(layout: Layout, figure: Figure) -> bool:
    return layout.words.at(figure.start - 1).text == "ø"


def _name_neighbours(reader: Reader, first: Figure, second: Figure) -> None:
    layout, by = reader.layout, second.joiner == "by"
    answers = reader.asked in ("driver_shaft_mm", "driven_shaft_mm") and not layout.has("coupling", "whole")
    if _is_a_shaft_and_its_length(layout, first, second):
        first.role, first.side, second.role, second.side = "shaft", second.side, "other", None
    elif second.role == "length" and first.role in ("diameter", "length", None) and not first.side:
        if answers and not layout.has("level", "max"):
            first.role, second.role = "shaft", "other"
        elif first.role == "diameter" or by or _is_signed(layout, first):
            first.role = "outer"
    elif first.role in ("length", "overall") and second.role == "diameter" and not second.side:
        second.role = "outer"
    elif by and first.role == "outer" and second.role in ("outer", None):
        second.role = "overall"
    elif by and not second.side and second.number >= max(SLENDER * first.number, SHORTEST_SHAFT_END):
        cues = [
            cue for cue in layout.near(first, 1.3, "role", *DIAMETERS) if not layout.is_plural(cue.end - 1)
        ]
        marked = _is_signed(layout, first) and not _is_signed(layout, second)
        if first.side or ((cues or marked or answers) and second.number >= 1.9 * first.number):
            second.role = "other"


def _is_a_shaft_and_its_length(layout: Layout, first: Figure, second: Figure) -> bool:
    """ "A 38x80 motor shaft", and "38 dia x 80 long on the motor"."""
    if first.side or second.number < max(SLENDER * first.number, SHORTEST_SHAFT_END):
        return False
    if first.role == "diameter" and second.role == "length" and second.start - first.end <= 2:
        sides = [cue for cue in layout.near(second, TIGHT, "side") if cue.start > second.start]
        second.side = sides[0].value if sides else second.side
        return bool(sides)
    return second.joiner == "by" and second.role == "shaft" and second.side is not None


def _read_angle(reader: Reader, figures: list[Figure]) -> None:
    """A few degrees with no cue are an angle only where misalignment is the subject."""
    layout = reader.layout
    named = [f for f in figures if f.role in ("angular", "misalignment") and f.dimension != "length"]
    loose = [f for f in reader.open(figures) if not f.role and f.dimension in ("degrees", "angle")]
    subject = reader.gives("parallel_mm") or layout.has(
        "role", "misalignment", "parallel", "axial", "angular"
    )
    slight = [figure for figure in loose if figure.value <= LARGEST_ANGLE and subject]
    if angles := standing(sorted(named + slight, key=lambda figure: figure.start)):
        largest = max(angles, key=lambda figure: figure.value)
        reader.claim("angular_deg", largest.value, "an angle between the shafts", largest)
    reader.ignore(named, "a smaller angle")
    reader.ignore((figure for figure in loose if figure.number in STEP_ANGLES), "a step angle")
