"""Which shaft is the driver's and which the driven machine's."""

from shaftmate.agent.reading.cues import Cue
from shaftmate.agent.reading.drafts import as_written, ask_which
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import NEAR, Layout
from shaftmate.agent.reading.quantities import Quantity
from shaftmate.agent.reading.sides import DRIVEN, DRIVER, field_of, place_of
from shaftmate.agent.reading.sifting import sift

MOST_SHAFTS = 12
PLURAL_REACH = 1.6
_PURPOSE = {"for", "to", "driving", "drives", "on", "running", "into", "turning"}
_PLURALS = {"shafts", "bores", "holes"}


def read_shafts(layout: Layout, reading: Reading, context: Context, diameters: list[Quantity]) -> None:
    """Set the two shafts, and `diameter_mm` when just one diameter is given."""
    known = {**context.known, **reading.values}
    shafts = (
        sift(layout, diameters, known.get("after_gearbox")) if len(diameters) <= MOST_SHAFTS else diameters
    )
    if len(shafts) > 2:
        ask_which(layout, reading, DRIVER, shafts)
    elif len(shafts) == 2:
        _read_two(layout, reading, *shafts)
    elif shafts:
        reading.values["diameter_mm"] = shafts[0].value
        _read_one(layout, reading, context, shafts[0])
    elif layout.has("follow", "swap") and not layout.has("reversing"):
        reading.cleared |= {DRIVER, DRIVEN}
        reading.values |= {
            new: known[old] for old, new in ((DRIVER, DRIVEN), (DRIVEN, DRIVER)) if old in known
        }
    if len(shafts) < 2:
        _read_same(layout, reading, context)


def _read_one(layout: Layout, reading: Reading, context: Context, shaft: Quantity) -> None:
    if _is_both(layout, shaft):
        reading.values[DRIVER] = reading.values[DRIVEN] = shaft.value
        return
    side = shaft.side or _subject(layout, shaft)
    unknown = [field for field in (DRIVER, DRIVEN) if field not in context.known]
    # An encoder is our driver, so the motor that it sits on is the other side.
    other_side = side == "output" or (side == "motor" and context.known.get("driver") == "encoder")
    if side and not (other_side and unknown == [DRIVEN]):
        reading.values[field_of(side)] = shaft.value
    elif unknown:
        reading.values[unknown[0]] = shaft.value
    else:
        written = as_written(layout, shaft)
        names = ("motor shaft", "driven shaft", "both shafts")
        reading.doubt(
            DRIVEN, "side", {name.capitalize(): f"{name} {written}" for name in names}, value=written
        )


def _is_both(layout: Layout, shaft: Quantity) -> bool:
    """ "8 mm on both", "8 mm shafts", and "motor and pump shafts are 28"."""
    clause = layout.clause(shaft)
    for cue in layout.of_value("mark", "both"):
        near = layout.distance(cue, shaft) <= NEAR
        afterthought = cue.start > shaft.start and layout.clause(cue) <= clause + 1 and not layout.has("hub")
        of_something_else = layout.words[cue.start].text == "each" and not layout.is_known(cue.end)
        one_side = (
            shaft.side in ("motor", "machine")
            and cue.start < shaft.start
            and not _listed_sides(layout, shaft)
        )
        if (near or afterthought) and not of_something_else and not one_side:
            return True
    plural = any(
        layout.words[cue.end - 1].text in _PLURALS and layout.distance(cue, shaft) <= PLURAL_REACH
        for cue in layout.of_value("role", "shaft")
    )
    return plural and (not shaft.side or bool(_listed_sides(layout, shaft)))


def _listed_sides(layout: Layout, shaft: Quantity) -> list[str]:
    """The two sides that a clause names together, as in "motor and pump" or "motor to pump"."""
    named = [cue for cue in layout.cues["side"] if layout.clause(cue) == layout.clause(shaft)][-2:]
    apart = len(named) < 2 or named[1].start - named[0].end > 4
    return (
        [] if apart or field_of(named[0].value) == field_of(named[1].value) else [cue.value for cue in named]
    )


def _subject(layout: Layout, shaft: Quantity) -> str | None:
    """What the clause, or else the sentence, is about. In "7.5 kW for a pump, shaft 38" that is the motor."""
    ratings = [Cue(q.start, q.end, "motor") for q in layout.quantities if q.dimension in ("power", "torque")]
    sides = [
        cue
        for cue in layout.cues["side"]
        if _PURPOSE.isdisjoint(layout.words.at(cue.start - back).text for back in (1, 2, 3))
    ]
    topics = [cue for cue in sorted(sides + ratings) if cue.end <= shaft.start]
    in_clause = [cue for cue in topics if layout.clause(cue) == layout.clause(shaft)]
    in_sentence = [cue for cue in topics if layout.sentence(cue) == layout.sentence(shaft)]
    of_motor = [cue for cue in in_sentence if field_of(cue.value) == DRIVER]
    likeliest = in_clause or of_motor or topics
    return likeliest[-1].value if likeliest else None


def _read_two(layout: Layout, reading: Reading, first: Quantity, second: Quantity) -> None:
    if second.joiner == "or" or (first.side and first.side == second.side):
        ask_which(layout, reading, field_of(first.side or second.side or "driver"), [first, second])
    elif _driven_comes_first(layout, first, second):
        reading.values |= {DRIVER: second.value, DRIVEN: first.value}
    else:
        reading.values |= {DRIVER: first.value, DRIVEN: second.value}


def _driven_comes_first(layout: Layout, first: Quantity, second: Quantity) -> bool:
    if first.side and second.side:
        return place_of(first.side) > place_of(second.side)
    if second.joiner and (listed := _listed_sides(layout, first)):
        return place_of(listed[0]) > place_of(listed[1])
    if second.joiner and second.joiner != "and":
        return False
    if first.side:
        return field_of(first.side) == DRIVEN and not second.joiner
    if second.side:
        return field_of(second.side) == DRIVER
    one, other = _subject(layout, first), _subject(layout, second)
    return one is not None and other is not None and place_of(one) > place_of(other)


def _read_same(layout: Layout, reading: Reading, context: Context) -> None:
    """ "The pump's is the same", or "same" in answer to the question for a shaft."""
    known = {**context.known, **reading.values}
    missing = [field for field in (DRIVER, DRIVEN) if field not in known]
    sames = layout.of_value("mark", "same")[:MOST_SHAFTS]
    if len(missing) != 1 or not sames:
        return
    # "Same on the pump" gives a shaft, and "the same pump" none.
    named = any(
        0 <= same.start - side.end <= 4 or 0 < side.start - same.end <= 4
        for side in layout.cues["side"]
        if field_of(side.value) == missing[0]
        for same in sames
    )
    if named or (context.asked == missing[0] and not layout.quantities):
        reading.values[missing[0]] = known[DRIVER if missing[0] == DRIVEN else DRIVEN]
