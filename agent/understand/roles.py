"""What each figure is, from the cues around it: its role, level, side and period."""

import math
from collections.abc import Callable
from itertools import pairwise
from operator import attrgetter

from shaftmate.agent.understand.company import read_in_context
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.figures import RANGE, Figure
from shaftmate.agent.understand.layout import NEAR, ONE_PHRASE, STRANGER, TIGHT, Layout, preceding
from shaftmate.knowledge.structs import frozen

# The gain of a pair that touches. Distance comes off it.
GAIN = 6.0
# In "a 38 mm shaft driving a pump" the shaft is not the pump's.
SIDE_AFTER_REACH = 2.9


@frozen
class Role:
    """`bare` bounds a number with no unit that takes the role, and `measured` one with a unit.

    A cue must be within `reach` of its figure, and one that `follows` after it. Of two, the heavier wins.
    """

    dimensions: tuple[str, ...]
    bare: tuple[float, float] = (1, 0)
    measured: tuple[float, float] = (-math.inf, math.inf)
    reach: float = NEAR
    weight: float = 0
    means: str | None = None
    follows: bool = False


_LENGTH = ("length",)
ROLES = {
    "shaft": Role(_LENGTH, (0.1, 400), (1, math.inf), reach=4),
    "bore": Role(_LENGTH, (0.1, 400), (1, math.inf), reach=4),
    "diameter": Role(_LENGTH, (0.1, 400)),
    "outer": Role(_LENGTH, (0.5, 1000), weight=0.6),
    "length": Role(_LENGTH, (0.5, 3000), weight=0.6),
    "overall": Role(_LENGTH, (0.5, 3000), weight=0.6),
    "parallel": Role(_LENGTH, (0, 10), (0, 12), weight=0.6),
    "angular": Role(("degrees", "angle"), (0, 10)),
    "axial": Role(_LENGTH, (0, 10), (0, 25), weight=0.6),
    "misalignment": Role(("length", "degrees", "angle"), (0, 3), (0, 12)),
    "spacer": Role(_LENGTH, (10, 9000), weight=0.6),
    "gap": Role(_LENGTH, (1, 9000), weight=0.6),
    "between": Role(_LENGTH, reach=TIGHT, weight=0.3, means="gap", follows=True),
    "lead": Role(_LENGTH, (0.5, 100)),
    "key": Role(_LENGTH, (0.1, 40), reach=TIGHT, weight=-0.3),
    "power": Role(("power",), (0.01, 5000)),
    "torque": Role(("torque",), (0.01, 100_000)),
    "speed": Role(("speed",), (5, 100_000)),
    "frequency": Role(("frequency",), (50, 60)),
    "poles": Role(("poles",), (2, 24)),
    "temperature": Role(("temperature", "degrees"), (0, 400)),
    "warmth": Role(("temperature", "degrees"), means="temperature"),
    "hours": Role(("hours", "clock"), (0.1, 24)),
    "running": Role(("hours", "clock")),
    "starts": Role(("starts", "count", "interval"), (0, 10_000)),
    "factor": Role(("factor",), (0.5, 10)),
    "ratio": Role(("ratio",), (0.001, 5000), reach=2.2),
    "inertia": Role(("inertia",), (0, 100)),
    "stiffness": Role(("stiffness",), (10, 1e8)),
    "mass": Role(("mass",)),
    "pieces": Role(("pieces",), (1, 100_000), reach=0.8, weight=-1),
    "other": Role(_LENGTH, (0, 1e9), reach=TIGHT, weight=-0.3),
    "other_fine": Role(("length", "degrees", "angle"), (0, 1), (0, 2), weight=-0.3, means="other"),
    "other_power": Role(("power",), reach=TIGHT, means="other"),
    "other_degrees": Role(("degrees", "temperature"), reach=2.2, weight=0.2, means="other"),
    "other_torque": Role(("torque",), reach=TIGHT, weight=0.6, means="other"),
    "other_time": Role(("hours", "clock", "interval"), (0, 24), reach=TIGHT, means="other"),
    "other_ratio": Role(("ratio",), (0, 0.5), reach=2.2, weight=1, means="other"),
}
DIAMETERS = ("shaft", "bore", "diameter")
_LEVELS = {
    "peak": {"torque", "speed", "temperature", "percent", "count", "power"},
    "max": {"torque", "speed", "length", "temperature", "power", "frequency", "stiffness"},
    "rated": {"torque", "speed", "power"},
    "min": {"torque", "speed", "temperature", "length", "stiffness"},
    "absorbed": {"power", "torque"},
}
_HAS_SIDE = {None, "length", "inertia", "speed", "torque", "power", "poles", "frequency"}
_CLAUSE_EDGES, _LINKING = (
    {"stop", "comma", "joiner", "plain"},
    {"link", "filler", "inside", "place", "joiner"},
)
_unit, _joiner = attrgetter("unit"), attrgetter("joiner")
_COUNTED = ("hours", "starts", "count", "shifts", "days", "pieces")


def assign_roles(layout: Layout) -> None:
    figures = layout.figures
    if not figures:
        return
    for cue, figure in layout.attach(_merged(layout, "role", _head_role), figures, _role_fit):
        figure.role = ROLES[cue.value].means or cue.value
    if are_joined := any(map(_joiner, figures)):
        _share_roles(figures)
    for first, second in pairwise(figures):
        if first.role == "pieces" and second.joiner not in (None, "comma"):
            first.role = None
        turns = second.dimension in ("speed", "poles") and second.start - first.end <= 1
        if first.dimension == "power" and first.role == "other" and turns:
            first.role = None  # "Boiler feed pump 11 kW, 2950 rpm" is no boiler's rating.
    if layout.has("level"):
        for cue, figure in layout.attach(_levels(layout), figures, _level_fit):
            figure.level = cue.value
    if layout.has("period"):
        _assign_periods(layout)
    read_in_context(layout)
    if has_bare_numbers := not all(map(_unit, figures)):
        _continue_lists(layout)
        _continue_contrasts(layout)
    _assign_sides(layout)
    if has_bare_numbers and any(
        not (figure.unit or figure.joiner) and _may_be_a_designation(layout, figure) for figure in figures
    ):
        from shaftmate.agent.understand.designations import set_designations_aside

        set_designations_aside(layout)
    if layout.has("except"):
        _spare_the_differences(layout)
    if layout.has("mark") or (are_joined and "to" in map(_joiner, figures)):
        from shaftmate.agent.understand.marks import mark_figures

        mark_figures(layout)
    if layout.has("reported"):
        from shaftmate.agent.understand.hearsay import pair_hearsay

        pair_hearsay(layout)


def _assign_periods(layout: Layout) -> None:
    for cue, figure in layout.attach(layout.cues["period"], layout.figures, _period_fit):
        figure.period = cue.value
    for low, high in pairwise(layout.figures):
        if high.joiner in RANGE and high.dimension in _COUNTED:
            low.period = high.period = high.period or low.period


def _may_be_a_designation(layout: Layout, figure: Figure) -> bool:
    if figure.role:
        return layout.has("maker")
    before = layout.class_at(figure.start - 1)
    is_of_a_pair = layout.words.at(figure.end).glued and layout.words.at(figure.end + 1).kind == "number"
    return before in (STRANGER, "plain") or layout.has("designation") or (before == "close" and is_of_a_pair)


def _spare_the_differences(layout: Layout) -> None:
    """In "like pump A except shaft 22" the "except" denies nothing."""
    for cue in layout.cues["except"]:
        if any(like.start < cue.start for like in layout.in_sentence(cue, "follow", "keep")):
            layout.cues["mark"] = [mark for mark in layout.cues["mark"] if mark != cue._replace(value="deny")]


def _continue_lists(layout: Layout) -> None:
    """ "2.4 N·m rated, 7.2 peak": a bare number with a level measures what one before it does."""
    for index, figure in enumerate(layout.figures):
        if figure.unit or not (figure.level or figure.role) or layout.stranger_after(figure):
            continue
        earlier = [old for old in layout.figures[max(0, index - 6) : index] if old.unit]
        torques = [old for old in earlier if old.dimension == "torque" and figure.level in ("peak", "rated")]
        if not earlier or not (torques or layout.sentence(earlier[-1]) == layout.sentence(figure)):
            continue
        old = (torques or earlier)[-1]
        measured = old.dimension in ("torque", "speed", "temperature", "degrees")
        alike = figure.role in (None, old.dimension) or figure.role == old.role == "temperature"
        if old.unit and measured and alike and (old.dimension != "speed" or figure.number >= old.number / 20):
            figure.measure_in(old.unit)
            figure.role = figure.role or old.role


def _continue_contrasts(layout: Layout) -> None:
    """ "5 starts an hour but up to 40": after a "but", a bare number measures what the one before does."""
    for old, new in pairwise(layout.figures) if layout.has("contrast") else ():
        of_duty = old.dimension in ("hours", "starts", "count", "temperature", "degrees")
        bare = not (new.unit or new.role or new.side or layout.stranger_after(new))
        buts = [
            cue
            for cue in layout.in_sentence(old, "contrast")
            if old.end <= cue.start < new.start <= cue.end + 4
        ]
        if old.unit and of_duty and bare and buts and layout.sentence(old) == layout.sentence(new):
            new.measure_in(old.unit)
            new.role, new.period = old.role, old.period


def _assign_sides(layout: Layout) -> None:
    """ "Pump shaft" is one phrase, which ends where the word for the shaft does."""
    diameters = layout.of_value("role", *DIAMETERS)
    phrase_ends = {index: cue.end for cue in diameters for index in range(cue.start, cue.end + 1)}
    for cue in diameters:
        if layout.class_at(cue.start - 1) in ("filler", "of"):
            phrase_ends.setdefault(cue.start - 1, cue.end)
    figure_ends, is_linked = {figure.end for figure in layout.figures}, layout.has("drives")
    sides = _merged(layout, "side", _head_side)
    layout.cues["side"] = [Cue(start, phrase_ends.get(end, end), value) for start, end, value in sides]

    def fit(cue: Cue, figure: Figure, distance: float) -> float:
        if (
            figure.dimension not in _HAS_SIDE
            or distance > NEAR
            or layout.clause(cue) != layout.clause(figure)
        ):
            return 0
        if cue.start > figure.start and (
            distance > SIDE_AFTER_REACH or _heads_next_entry(layout, cue, figure)
        ):
            return 0
        if cue.start in figure_ends and cue.start < figure.start and layout.class_at(cue.end) == "joiner":
            return 0  # The "output" of "a 30 mm output to the 25 mm shaft" is spent.
        if is_linked and _is_beyond_a_link(layout, cue, figure):
            return 0
        return _side_fit(cue, figure, distance, cue.end in phrase_ends)

    for cue, figure in layout.attach(layout.cues["side"], layout.figures, fit):
        figure.side = cue.value
    if any(not (each.side or each.role) and each.dimension in (None, "length") for each in layout.figures):
        _join_loose_shafts(layout)
        _join_predicates(layout)


def _heads_next_entry(layout: Layout, side: Cue, figure: Figure) -> bool:
    """In unspaced text, a space after a figure that has its own heading begins another entry."""
    word = layout.words[side.start]
    return word.is_unspaced and not word.glued and bool(figure.role) and layout.words[figure.start].glued


def _is_beyond_a_link(layout: Layout, side: Cue, figure: Figure) -> bool:
    """In "the output goes to a 45 mm shaft" and "1440 rpm turns a layshaft" the side is the other one."""
    if side.start > figure.start:
        return any(figure.end <= link.start < side.start for link in layout.in_clause(figure, "drives"))
    links = layout.in_clause(figure, "drives") if figure.role == "shaft" else ()
    return any(side.end <= link.start < figure.start for link in links)


def _join_loose_shafts(layout: Layout) -> None:
    """ "The fan shaft has come back as 45": a word for a shaft with no figure, and the next in its clause."""
    free = 0
    for cue, figure in preceding(layout.cues["role"], layout.figures):
        unnamed = cue and cue.value == "shaft" and cue.start >= free and not (figure.role or figure.side)
        if cue and unnamed and layout.clause(cue) == layout.clause(figure):
            spent = any(
                other.role == "shaft" and 0 <= cue.start - other.end <= 3
                for other in layout.figures_from(cue.start - 8, cue.start)
            )
            is_size = figure.dimension == "length" or (
                figure.unit is None and 4 <= figure.number <= 130 and not figure.written.spelled
            )
            loose = not (spent or layout.stranger_after(figure) or layout.stranger_before(figure))
            if (
                is_size
                and loose
                and figure.start - cue.end <= 7
                and layout.class_at(figure.start - 1) != "place"
            ):
                figure.role = "shaft"
                figure.side = next(
                    (side.value for side in layout.in_clause(cue, "side") if side.end == cue.end), None
                )
        free = figure.end


def _join_predicates(layout: Layout) -> None:
    """ "38 is the pump, and 42 the motor"."""
    for figure in layout.figures:
        is_loose = not (figure.side or figure.role) and figure.dimension in (None, "length")
        if is_loose and (side := side_predicated(layout, figure)):
            figure.side = side.value


def side_predicated(layout: Layout, figure: Figure) -> Cue | None:
    """The side that a clause says this figure is, where it says nothing else."""
    if layout.class_at(figure.end) != "link" or figure.written.spelled:
        return None
    opening = figure.start - (layout.class_at(figure.start - 1) == "filler")
    sides = [cue for cue in layout.in_clause(figure, "side") if 0 < cue.start - figure.end <= 4]
    if not sides or not {layout.class_at(opening - 1), layout.class_at(sides[0].end)} <= _CLAUSE_EDGES:
        return None
    return sides[0] if {*layout.classes[figure.end : sides[0].start]} <= _LINKING else None


def _merged(layout: Layout, category: str, head: Callable[[str, str], str | None]) -> list[Cue]:
    """Cues with those of one phrase made one, as in "servo motor". `head` names the phrase, or None."""
    merged: list[Cue] = []
    for cue in layout.cues[category]:
        touches = merged and layout.distance(cue, merged[-1]) <= ONE_PHRASE
        if value := touches and head(merged[-1].value, cue.value):
            merged[-1] = Cue(merged[-1].start, max(cue.end, merged[-1].end), value)
        else:
            merged.append(cue)
    return merged


def _levels(layout: Layout) -> list[Cue]:
    """The "top" of "top brush" says which machine it is."""
    levels = _merged(layout, "level", _head_level)
    if not layout.has("qualifier"):
        return levels
    nouns = {cue.start for cue in layout.cues["machine"]}
    return [cue for cue in levels if not (cue.end in nouns and layout.ending_at(cue.end, "qualifier"))]


def _head_role(first: str, second: str) -> str | None:
    if (first, second) == ("other", "shaft") or first == "pieces":
        return second
    if (first, second) in (("other", "bore"), ("bore", "other")):
        return "other"
    for general in ("diameter", "misalignment", "running", "bore"):
        if general in (first, second):
            return second if first == general else first
    return first if first == second else None


def _head_level(first: str, second: str) -> str | None:
    """ "Maximum continuous" is rated, and "maximum starting" a peak."""
    return second if first in ("max", second) else first if second == "max" else None


def _head_side(first: str, second: str) -> str | None:
    for general in ("output", "input", "driver", "driven"):
        if general in (first, second):
            other = second if first == general else first
            if general == "output" and other == "gearbox":
                return "geared"
            stated = general == "driven" or (general == "driver" and other != "machine")
            return general if stated and other not in ("input", "output") else other
    # "Pump motor" is a motor, and "spindle encoder" an encoder.
    if first in ("machine", "spindle", second) or second in ("encoder", "geared"):
        return second
    return first if second == "spindle" else None


def _gain(cue: Cue, figure: Figure, distance: float) -> float:
    """A cue between two numbers, as near to one as to the other, heads the second."""
    return GAIN - distance - 0.15 * (cue.start > figure.start)


def _role_fit(cue: Cue, figure: Figure, distance: float) -> float:
    role, cue_is_first = ROLES[cue.value], cue.start < figure.start
    reach = role.reach
    if figure.unit is None:
        is_grouped = cue.value == "speed" or (cue.value == "hours" and figure.written.mark == ",")
        number = (is_grouped and figure.written.grouped) or figure.number
        worded = figure.written.spelled and not figure.written.fraction
        counts = worded and (not cue_is_first or (figure.number <= 2 and cue.value != "pieces"))
        if counts or (cue.value == "pieces" and number % 1) or not role.bare[0] <= number <= role.bare[1]:
            return 0
        reach = min(reach, TIGHT + 1 if cue_is_first else TIGHT)
    elif figure.dimension not in role.dimensions or (
        figure.unit.name != "mil" and not role.measured[0] <= figure.value <= role.measured[1]
    ):
        return 0
    if (role.follows and cue_is_first) or distance > reach:
        return 0
    return _gain(cue, figure, distance) + role.weight


def _share_roles(figures: list[Figure]) -> None:
    """The numbers of "bores 35 and 40" have one role, as do those of "35 and 40 mm bores"."""
    pairs = [(first, second) for first, second in pairwise(figures) if second.joiner not in (None, "comma")]
    for giver, taker in [*pairs, *((second, first) for first, second in reversed(pairs))]:
        if (
            giver.role not in (None, "pieces")
            and not taker.role
            and not (giver.role == "length" and (giver.joiner == "and" or (taker.unit and not giver.unit)))
            and _role_fit(Cue(0, 0, giver.role or ""), taker, 0)
        ):
            taker.role = giver.role


def _level_fit(cue: Cue, figure: Figure, distance: float) -> float:
    kind = figure.kind
    if kind in ("outer", "overall", "diameter") or (kind is None and distance <= ONE_PHRASE):
        kind = "length" if kind else "torque"
    if distance > NEAR or kind not in _LEVELS[cue.value]:
        return 0
    return _gain(cue, figure, distance) + (0.3 + 0.2 * bool(figure.unit)) * (
        kind == "torque" and cue.value != "max"
    )


def _period_fit(cue: Cue, figure: Figure, distance: float) -> float:
    if figure.dimension == "hours" and cue.value in ("hour", "minute", "second"):
        return 0
    counted = (
        figure.dimension in _COUNTED
        or figure.role == "starts"
        or (figure.unit is None and distance == 0 and figure.role not in DIAMETERS)
    )
    return NEAR + 1 - distance - (cue.start < figure.start) if counted and distance <= NEAR else 0


def _side_fit(cue: Cue, figure: Figure, distance: float, names_shaft: bool) -> float:
    """A rating may use up the "motor" in "3.7 kW motor", but never the "pump" in "pump shaft"."""
    if figure.dimension in (None, "length") and figure.role in (None, *DIAMETERS):
        loose = figure.unit is None and figure.role is None
        if loose and (distance > TIGHT or (figure.written.spelled and figure.number < 4)):
            return 0
        return _gain(cue, figure, distance) + 2 * names_shaft
    if figure.kind == "inertia":
        return GAIN - distance
    return 0 if names_shaft and cue.value != "geared" else (GAIN - distance) / 2
