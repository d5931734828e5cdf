"""Which of several ratings is the motor's, and whether the user is sure of it."""

from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.layout import TIGHT, Layout
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.rivals import MOTOR_SIDES, of_motor, standing

PEAKS = ("peak", "max")
AT_OUTPUT = ("geared", "output", "seen")


def _is_of_the_other_side(layout: Layout, hedge: Cue, shaft: Figure) -> bool:
    """ "8 mm motor shaft, haven't checked the screw"."""
    named = [side for side in layout.near(hedge, TIGHT, "side") if side.start >= hedge.end]
    is_apart = shaft.side is not None and layout.clause(hedge) != layout.clause(shaft)
    return is_apart and any((side.value in MOTOR_SIDES) != (shaft.side in MOTOR_SIDES) for side in named)


def doubt_if_hedged(reader: Reader, field: str, figure: Figure, *hedges: str) -> None:
    """ "I think it is 32" and "the old motor was 5.5 kW" are used, and asked about."""
    layout = reader.layout
    queried = layout.words.at(figure.end).text == "(" and layout.words.at(figure.end + 1).text == "?"
    if queried or _is_only_a_bound(layout, figure):
        reader.hold("unsure", field, [reader.value(field)], figure)
        return
    if figure.mark != "stale" and not layout.has("hedge"):
        return
    loosely = "roughly" in hedges and layout.near(figure, 0.7, "hedge", "roughly")
    unsure = [
        cue
        for cue in layout.in_clause(figure, "hedge", "unsure")
        if layout.distance(cue, figure) <= 6 and not _is_spent(layout, cue, figure)
    ]
    # "Ich glaube, es sind 4 kW": a hedge that is a clause by itself governs the next.
    unsure += [
        cue
        for cue in layout.in_sentence(figure, "hedge", "unsure")
        if layout.class_at(cue.end) == "comma"
        and layout.class_at(cue.start - 1) in ("stop", "joiner", "comma")
        and layout.clause(figure) == layout.clause(cue) + 1
    ]
    unchecked = layout.in_sentence(figure, "hedge", "unchecked") if "unchecked" in hedges else []
    unsure += [cue for cue in unchecked if not _is_of_the_other_side(layout, cue, figure)]
    former = (
        figure.mark == "stale" and figure.side in (*MOTOR_SIDES, None) and layout.in_clause(figure, "former")
    )
    confirmed = any(cue.start > figure.start for cue in layout.in_sentence(figure, "hedge", "confirmed"))
    if (
        loosely or unsure or (former and not layout.in_clause(figure, "coupling", "whole"))
    ) and not confirmed:
        reader.hold("unsure", field, [reader.value(field)], figure)


def _is_only_a_bound(layout: Layout, figure: Figure) -> bool:
    """A motor of "at least 7.5 kW" may be any larger one, and a shaft of "up to 35" has no known size."""
    bounds = {"power": ("min",), "length": ("min", "max")}.get(figure.dimension or "")
    if not bounds or figure.joiner or not layout.has("level"):
        return False
    return layout.follows(figure, 0.1, "level", *bounds) and not layout.in_clause(figure, "narrows")


def _is_spent(layout: Layout, hedge: Cue, figure: Figure) -> bool:
    """In "maybe 3 N·m at 400 rpm" the doubt is of the torque."""
    return not figure.joiner and bool(layout.figures_from(hedge.end, figure.start))


def preferred(reader: Reader, figures: list[Figure]) -> list[Figure]:
    """Of several ratings, those of the motor, and not of the machine or of a thing that we do not know."""
    layout = reader.layout
    if len(figures) == 1 and figures[0].mark != "deny":
        return list(figures)
    kept = rivals = standing(figures)
    if len(kept) > 1:
        kept = of_motor(kept)
        if any(figure.side in MOTOR_SIDES for figure in kept):
            kept = [f for f in kept if f.side or not (layout.stranger_before(f) or layout.stranger_after(f))]
        kept = [figure for figure in kept if not _is_background(layout, figure, kept)]
    if len(kept) == 2 and kept[1].joiner == "to" and layout.follows(kept[0], 0.1, "word", "from"):
        kept = kept[1:]
    for figure in rivals:
        told_of = len(rivals) > 1 and _is_background(layout, figure, rivals)
        if (
            figure not in kept
            and not told_of
            and figure.value > kept[0].value
            and figure.dimension != "speed"
        ):
            reader.leave_unread(
                figure, [("power_kw" if figure.dimension == "power" else "torque_nm", figure.value)]
            )
    reader.ignore((f for f in figures if f not in kept), "corrected, said twice or not the motor's")
    return kept


def _is_background(layout: Layout, rating: Figure, rivals: list[Figure]) -> bool:
    """A rating in a story, beside one that is given with the motor, its speed or its shafts."""
    if rating.side in MOTOR_SIDES or layout.in_sentence(rating, "source") or rating.dimension == "speed":
        return False

    def is_accompanied(figure: Figure) -> bool:
        beside = layout.figures_from(figure.start - 8, figure.start + 9)
        return any(f.dimension in ("speed", "poles") or f.role == "shaft" for f in beside if f not in rivals)

    others = [other for other in rivals if other is not rating and is_accompanied(other)]
    told_of = (
        layout.strangers_in_clause(rating)
        or layout.in_clause(rating, "machine")
        or layout.in_clause(rating, "mark", "deny")
    )
    return (
        bool(others)
        and not is_accompanied(rating)
        and bool(
            told_of
            or (
                rating.start < others[0].start
                and layout.sentence(rating) != layout.sentence(others[0])
                and not layout.in_clause(rating, "side", "motor")
            )
        )
    )
