"""What is asked for above the rated torque: a service factor, a margin, or a peak as a multiple."""

from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.layout import NEAR, TIGHT, Layout, Span
from shaftmate.agent.understand.reader import Reader

HIGHEST_MULTIPLE = 10
_IN_WORDS = {"double": 2, "triple": 3}
# The first is a motor's wherever it stands; the others only among volts, amps or a frame.
USUAL_ON_MOTOR, ALSO_ON_MOTORS = 1.15, (1.0, 1.1, 1.2, 1.25, 1.35, 1.4)


def read_margins(reader: Reader) -> None:
    _read_service_factor(reader)
    for figure in reader.open(reader.layout.figures):
        if multiple := _multiple(reader.layout, figure):
            _read_multiple(reader, figure, multiple)


def read_multiple_in_words(reader: Reader) -> None:
    """ "It starts with triple the rated torque". In a follow-up that is a change."""
    layout = reader.layout
    for cue in layout.of_value("change", *_IN_WORDS)[:2] if not reader.known else ():
        if layout.near(cue, TIGHT, "role", "torque") and _is_brief(layout, cue):
            reader.claim("peak_ratio", _IN_WORDS[cue.value], "a peak as a multiple of the rated torque", cue)
        elif layout.near(cue, TIGHT, "role", "torque"):
            reader.leave_unread(
                cue, [(field, _IN_WORDS[cue.value]) for field in ("peak_ratio", "service_factor")]
            )


def _heads_a_row(layout: Layout, figure: Figure) -> bool:
    return any(word.kind == "item" for word in layout.words[max(figure.start - 4, 0) : figure.start])


def _read_service_factor(reader: Reader) -> None:
    """The "SF 1.15" of a motor's nameplate is none for the coupling."""
    layout = reader.layout
    factors = reader.measuring("factor")
    nameplate = bool(factors) and (bool(layout.measuring("electrical")) or layout.has("frame"))
    for factor in factors:
        if layout.words[factor.start].glued and factor.number % 1 == 0 and _heads_a_row(layout, factor):
            reader.ignore([factor], "a tag, such as SF2")
            continue
        asked_for = reader.asked == "service_factor" or layout.follows(factor, TIGHT, "mark", "wanted")
        if not asked_for and (
            factor.number == USUAL_ON_MOTOR or (nameplate and factor.number in ALSO_ON_MOTORS)
        ):
            reader.ignore([factor], "the motor's own overload rating")
    if found := reader.one_of("service_factor", reader.open(factors)):
        reader.claim("service_factor", found.number, "a service factor", found)


def _multiple(layout: Layout, figure: Figure) -> float | None:
    """ "250%", "3 times" and "2.5x"."""
    if figure.period or figure.role in ("starts", "other") or figure.mark == "deny":
        return None
    if figure.dimension == "percent":
        return figure.value / 100
    signed = figure.unit is None and layout.words.at(figure.end).text == "x"
    return figure.number if figure.dimension == "count" or signed else None


def _read_multiple(reader: Reader, figure: Figure, multiple: float) -> None:
    """One of the torque, with nothing to say whether it lasts, may be a peak or a factor."""
    layout = reader.layout
    margin = figure.dimension == "percent" and _is_a_margin(reader, figure)
    if margin and multiple < HIGHEST_MULTIPLE and not reader.gives("service_factor"):
        reader.claim("service_factor", round(1 + multiple, 4), "a margin", figure)
    elif figure.dimension == "percent" and not reader.known and _is_on_top(layout, figure):
        reader.leave_unread(figure, [("service_factor", 1 + multiple)])
    elif not 1 < multiple <= HIGHEST_MULTIPLE:
        return
    elif layout.near(figure, TIGHT, "role", "factor") or layout.near(figure, TIGHT, "margin"):
        reader.claim("service_factor", multiple, "a service factor", figure)
    elif layout.in_clause(figure, "current"):
        reader.ignore([figure], "an electrical rating")
    elif figure.level == "peak" or (_is_of_the_torque(layout, figure) and _is_brief(layout, figure)):
        reader.claim("peak_ratio", multiple, "a peak as a multiple of the rated torque", figure)
    elif _is_of_the_torque(layout, figure):
        reader.leave_unread(figure, [("peak_ratio", multiple), ("service_factor", multiple)])


def _is_a_margin(reader: Reader, figure: Figure) -> bool:
    """In a follow-up it has to be asked for, since a sale has a margin too."""
    layout = reader.layout
    asked_for = (("mark", "wanted"), ("change", "add"), ("coupling",), ("role", "torque", "factor"))
    ours = not reader.known or any(layout.in_sentence(figure, *cue) for cue in asked_for)
    return ours and figure.mark != "stale" and bool(layout.near(figure, NEAR, "margin"))


def _is_on_top(layout: Layout, figure: Figure) -> bool:
    """ "Allow 100% extra", where nothing says of what."""
    added = layout.near(figure, 0.5, "change", "add", "more")
    return bool(added) and not (layout.strangers_in_clause(figure) or layout.in_clause(figure, "sale"))


def _is_of_the_torque(layout: Layout, figure: Figure) -> bool:
    return bool(
        layout.in_clause(figure, "role", "torque")
        or layout.in_clause(figure, "word", "load")
        or layout.near(figure, TIGHT, "level", "rated")
    )


def _is_brief(layout: Layout, figure: Span) -> bool:
    return bool(
        layout.in_sentence(figure, "level", "peak")
        or layout.in_clause(figure, "level", "max")
        or layout.in_clause(figure, "reaching")
    )
