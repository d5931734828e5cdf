"""Which shaft is the driver's and which the driven machine's, and how each is held."""

from itertools import pairwise

from shaftmate.agent.understand.answering import is_a_choice
from shaftmate.agent.understand.claims import RATINGS
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.facts.coupled import listed_sides, said_of_both, the_coupled
from shaftmate.agent.understand.facts.denials import affirmed, is_of_the_past
from shaftmate.agent.understand.facts.diameters import find_diameters
from shaftmate.agent.understand.facts.ratings import doubt_if_hedged
from shaftmate.agent.understand.facts.sides import DRIVEN, DRIVER, field_of, place_of, side_of
from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.layout import NEAR, STRANGER, TIGHT, Layout, Span
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.roles import DIAMETERS, side_predicated

ONE_HUB = 0.6
# In mm, by the values of the `bodied` cues. A smaller figure is more likely the end.
SMALLEST_BODY = {"screw": 16, "barrel": 45}


def read_shafts(reader: Reader) -> None:
    """Set the two shafts, and `diameter_mm` when just one diameter is given."""
    layout = reader.layout
    evidence = find_diameters(reader) if reader.open(layout.figures) else {}
    shafts = _less_the_old_value(reader, the_coupled(reader, evidence))
    for field, figures in _by_side(reader, shafts).items():
        if len(figures) > 1 and len({figure.value for figure in figures}) > 1:
            reader.doubt(field, figures)
        else:
            reader.claim(
                field, figures[0].value, evidence[figures[0]], figures[0], *_its_key(layout, figures[0])
            )
            reader.ignore(figures, "said twice")
            _doubt_if_unsure(reader, field, figures[0])
    if len(shafts) == 1 and reader.known.keys() >= {DRIVER, DRIVEN} and _changes_sides(layout, shafts[0]):
        pair = [reader.known[DRIVER], reader.known[DRIVEN]]
        for field in (
            field for field in (DRIVER, DRIVEN) if not reader.gives(field) and shafts[0].value in pair
        ):
            reader.claim(field, pair[pair[0] == shafts[0].value], "the shafts change places")
            if not layout.has("follow", "swap") and reader.value(field) != reader.known[field]:
                reader.hold("unsure", field, [reader.value(field)], shafts[0])
    elif len(shafts) == 1:
        reader.claim("diameter_mm", shafts[0].value, evidence[shafts[0]], shafts[0])
    elif (
        not shafts
        and layout.has("follow", "swap")
        and not (layout.has("reversing") or reader.gives(*RATINGS))
    ):
        for old, new in ((DRIVER, DRIVEN), (DRIVEN, DRIVER)):
            reader.withdraw(new)
            if old in reader.known:
                reader.claim(new, reader.known[old], "the shafts change places")
    for figure in reader.open(evidence):
        reader.leave_unread(figure, [(DRIVEN, figure.value), (DRIVER, figure.value)], "ambiguous")
    _read_same(reader)
    for field in ("hub", "keyway"):
        _read_hubs(reader, field)


def _less_the_old_value(reader: Reader, shafts: list[Figure]) -> list[Figure]:
    """In "45 was the seat; the fan shaft is 40" the 45 is what the fan's shaft was, and not the motor's."""
    if len(shafts) != 2:
        return shafts
    old, new = shafts
    if old.side or not new.side or new.joiner not in (None, "comma"):
        return shafts
    if [field for field in (DRIVER, DRIVEN) if reader.known.get(field) == old.value] != [field_of(new.side)]:
        return shafts
    if reader.layout.class_at(old.end) == "link":
        reader.ignore([old], "corrected, or no longer so")
    else:
        reader.leave_unread(old, [(DRIVEN, old.value), (DRIVER, old.value)], "ambiguous")
    return [new]


def _changes_sides(layout: Layout, shaft: Figure) -> bool:
    """ "The other way round", and "the 38 is the pump"."""
    return layout.has("follow", "swap") or bool(side_predicated(layout, shaft))


def _its_key(layout: Layout, shaft: Figure) -> list[Cue]:
    """The "with a 3/16 keyway" after a shaft belongs to its quote, which an enquiry to the maker repeats."""
    following = layout.figures_from(shaft.end, shaft.end + 6) if layout.has("role", "key") else []
    if not following or (key := following[0]).role != "key":
        return []
    return [Cue(key.start, max([key.end, *(cue.end for cue in layout.near(key, 0.3, "role", "key"))]), "key")]


def _doubt_if_unsure(reader: Reader, field: str, shaft: Figure) -> None:
    """Nobody bores a hub for "about 32", and after a gearbox the motor's shaft is not the one."""
    of_motor = (
        shaft.side == "motor"
        and reader.value("after_gearbox")
        and not reader.layout.has("gearbox", "gearmotor")
    )
    layout = reader.layout
    if of_motor or _may_be_the_machines_size(layout, shaft) or _is_taken_elsewhere(layout, shaft):
        reader.hold("unsure", field, [shaft.value], shaft)
    else:
        doubt_if_hedged(reader, field, shaft, "roughly", "unchecked")


def _may_be_the_machines_size(layout: Layout, shaft: Figure) -> bool:
    """ "It is a 40 mm pump", and "a pump with 40 mm connections". Not so beside "a 38 mm motor"."""
    if shaft.role or shaft.side != "machine":
        return False
    is_of_others = layout.class_at(shaft.end) == STRANGER and layout.is_plural(shaft.end)
    if is_of_others or _may_be_its_body(layout, shaft):
        return True
    if layout.follows(shaft, 0, "word", "article") and layout.ending_at(shaft.start - 1, "word"):
        return any(cue.end == shaft.start - 1 for cue in layout.of_value("word", "statement"))
    heads_it = any(cue.start == shaft.end for cue in layout.cues["machine"])
    if not heads_it or layout.near(shaft, TIGHT, "flank") or layout.words[shaft.end].is_unspaced:
        return False
    others = [f for f in layout.figures_in_sentence(shaft) if f is not shaft and f.dimension == "length"]
    return (
        layout.class_at(shaft.start - 1) in ("comma", "stop")
        and all(each.role == "shaft" and layout.follows(each, TIGHT, "side") for each in others)
        and bool(others)
    )


def _may_be_its_body(layout: Layout, shaft: Figure) -> bool:
    """The end of "a 20 mm ball screw" is turned down, but "20 mm on the screw" is that end."""
    nouns = layout.near(shaft, 1 if layout.words.at(shaft.start - 1).text == "ø" else 0, "bodied")
    # In "motor 14, ball screw 16" neither is called a shaft, and both are.
    is_unlike = layout.in_sentence(shaft, "role", "shaft") and not layout.near(shaft, TIGHT, "flank")
    return bool(nouns and is_unlike) and shaft.value >= SMALLEST_BODY[nouns[0].value]


def _is_taken_elsewhere(layout: Layout, shaft: Figure) -> bool:
    """A shaft that is "35 at the seal" is mostly thinner at its end."""
    is_at_a_seat = layout.has("seat") and any(cue.start == shaft.end for cue in layout.cues["seat"])
    return is_at_a_seat and not layout.in_sentence(shaft, "coupling", "whole")


def _by_side(reader: Reader, shafts: list[Figure]) -> dict[str, list[Figure]]:
    """The figures for each shaft. More than one is a doubt."""
    layout = reader.layout
    if len(shafts) == 1:
        return dict.fromkeys(_sides_of_one(reader, shafts[0]), shafts)
    rivals = {second for first, second in pairwise(shafts) if _are_rivals(layout, first, second)}
    if len(shafts) == 2 and reader.asked in (DRIVER, DRIVEN) and _is_a_range(reader, shafts):
        return {reader.asked: shafts}
    if len(shafts) == 2 and not rivals:
        first, second = shafts[::-1] if _driven_comes_first(layout, *shafts) else shafts
        return {DRIVER: [first], DRIVEN: [second]}
    by_side: dict[str, list[Figure]] = {}
    field = None
    for shaft in shafts:
        rival = shaft in rivals
        side = shaft.side or (None if rival or by_side else _subject(layout, shaft))
        free = DRIVER if field is None and DRIVER not in reader.known else DRIVEN
        field = field if rival and field else field_of(side) if side else free
        by_side.setdefault(field, []).append(shaft)
    return by_side


def _is_a_range(reader: Reader, shafts: list[Figure]) -> bool:
    """Asked for one shaft, "between 30 and 35" or "30/35" gives not both, unless one is the other's size."""
    other = reader.known.get(DRIVER if reader.asked == DRIVEN else DRIVEN)
    is_unknown = other is not None and all(each.value != other for each in shafts)
    is_bare = not any(map(reader.layout.has, ("side", "role", "mark")))
    return is_unknown and (is_bare or reader.layout.follows(shafts[0], 0.1, "word", "between"))


def _are_rivals(layout: Layout, first: Figure, second: Figure) -> bool:
    """ "32 or 35", two for one side, and a drawing against a measurement."""
    sources = layout.in_sentence(second, "source")
    disagree = len(sources) > 1 and sources[0].start < first.start < sources[-1].start and not second.side
    one_side = first.side is not None and first.side == second.side and not _drives(layout, first, second)
    return second.joiner == "or" or one_side or disagree


def _drives(layout: Layout, first: Figure, second: Figure) -> bool:
    """ "…a 15 mm shaft drives a roller with a 12 mm shaft": whatever they are called, these are the two."""
    return any(first.end <= cue.start < second.start for cue in layout.in_sentence(first, "drives"))


def _sides_of_one(reader: Reader, shaft: Figure) -> tuple[str, ...]:
    if said_of_both(reader.layout, shaft):
        return DRIVER, DRIVEN
    replaced = [figure.number for figure in reader.layout.figures if figure.mark in ("deny", "stale")]
    held = [field for field in (DRIVER, DRIVEN) if reader.known.get(field) in replaced]
    if len(held) == 1 and not shaft.side:
        return (held[0],)
    side = shaft.side or (
        "driven" if reader.layout.follows(shaft, 0.3, "drives") else _subject(reader.layout, shaft)
    )
    unknown = [field for field in (DRIVER, DRIVEN) if field not in reader.known]
    if side == "gearbox" and reader.value("after_gearbox"):
        return (DRIVER,)
    # An encoder is our driver, so the motor that it sits on is the other side.
    other_side = side == "output" or (side == "motor" and reader.known.get("driver") == "encoder")
    if side and not (other_side and unknown == [DRIVEN]):
        return (field_of(side),)
    if reader.asked in (DRIVER, DRIVEN):
        return (reader.asked,)
    if "frame" in reader.known and DRIVEN in unknown:
        return (DRIVEN,)
    if not unknown and reader.layout.near(shaft, TIGHT, "journal"):
        return (DRIVEN,)
    if len(unknown) == 2 or not reader.known or reader.statement.parts:
        return (DRIVER,)
    if not unknown:
        reader.leave_unread(shaft, [(DRIVEN, shaft.value), (DRIVER, shaft.value)], "ambiguous")
    return tuple(unknown[:1])


def _subject(layout: Layout, shaft: Figure) -> str | None:
    """What the clause, or else the sentence, is about. In "7.5 kW for a pump, shaft 38" that is the motor."""
    ratings = [
        Cue(f.start, f.end, "motor") for f in layout.figures[:60] if f.dimension in ("power", "torque")
    ]
    purposes = layout.in_sentence(shaft, "purpose")
    sides = [
        c for c in layout.cues["side"] if not any(0 <= c.start - purpose.end <= 2 for purpose in purposes)
    ]
    topics = [cue for cue in sorted(sides + ratings) if cue.end <= shaft.start]
    in_clause = [cue for cue in topics if layout.clause(cue) == layout.clause(shaft)]
    in_sentence = [cue for cue in topics if layout.sentence(cue) == layout.sentence(shaft)]
    of_motor = [cue for cue in in_sentence if field_of(cue.value) == DRIVER]
    likeliest = (
        in_clause or of_motor or topics or [cue for cue in layout.cues["side"] if cue.end <= shaft.start]
    )
    return likeliest[-1].value if likeliest else None


def _driven_comes_first(layout: Layout, first: Figure, second: Figure) -> bool:
    if layout.has("of_the_pair") and (told := _side_of_first(layout, first, second)):
        return told == DRIVEN
    if first.side and second.side:
        return place_of(first.side) > place_of(second.side)
    if first.side in (None, "driver") and not second.side and _is_the_motors_own(layout, first, second):
        return True
    joiner = second.joiner if second.joiner != "comma" else None
    if second.joiner and (listed := listed_sides(layout, first)):
        return place_of(listed[0]) > place_of(listed[1])
    if joiner and joiner != "and":
        return False
    if first.side:
        return field_of(first.side) == DRIVEN and not joiner
    if second.side:
        return field_of(second.side) == DRIVER
    one, other = _subject(layout, first), _subject(layout, second)
    if other == "motor" and layout.sentence(first) != layout.sentence(second):
        rated = layout.sentence_measures(first, "power", "torque")
        return not layout.near(first, 3, "side", "motor") and not rated
    return one is not None and other is not None and place_of(one) > place_of(other)


def _side_of_first(layout: Layout, first: Figure, second: Figure) -> str | None:
    """ "35 and 38, and the smaller one is the fan", or "the latter being the motor"."""
    for cue in layout.cues["of_the_pair"][:2] if second.joiner and not (first.side and second.side) else ():
        sides = layout.near(cue, TIGHT + 1, "side")
        if len(sides) == 1 and cue.start > second.start and layout.clause(sides[0]) == layout.clause(cue):
            is_smaller = first.value < second.value
            is_first = {"smaller": is_smaller, "larger": not is_smaller, "first": True, "second": False}
            return DRIVEN if (field_of(sides[0].value) == DRIVEN) == is_first[cue.value] else DRIVER
    return None


def _is_the_motors_own(layout: Layout, first: Figure, second: Figure) -> bool:
    """The 28 of "the drive shaft is 25, turned by a 3 kW motor whose shaft is 28"."""
    sides = [cue for cue in layout.in_sentence(second, "side") if first.end < cue.start < second.start]
    if not sides or sides[-1].value != "motor" or second.joiner not in (None, "comma"):
        return False
    links = [*layout.cues["drives"], *layout.of_value("join", "to", "and"), *layout.cues["purpose"]]
    links = [cue for cue in links if layout.class_at(cue.start) != "inside"]
    named: list[Span] = [second, *layout.near(second, TIGHT, "role", "shaft")]
    return (
        bool(first.side or layout.in_sentence(first, "driven_by"))
        and not any(sides[-1].end <= cue.start < second.start for cue in links)
        and not (layout.stranger_after(second) or any(map(layout.stranger_before, named)))
    )


def _sides_said_to_be_alike(layout: Layout) -> list[Cue]:
    """Those of a sentence that has "the same" and no figure."""
    same = layout.of_value("mark", "same")[0]
    return [] if layout.figures_in_sentence(same) else layout.in_sentence(same, "side")


def _read_same(reader: Reader) -> None:
    """ "The pump's is the same", or "same" in answer to the question for a shaft."""
    layout = reader.layout
    if not layout.has("mark", "same"):
        return
    missing = [field for field in (DRIVER, DRIVEN) if not reader.has(field)]
    fields = [field_of(cue.value) for cue in _sides_said_to_be_alike(layout)] if not missing else []
    if len(fields) == len(set(fields)) == 2 and layout.has("role", "shaft") and not layout.has("question"):
        for same in layout.of_value("mark", "same")[:1] if not layout.has("mark", "deny") else ():
            reader.claim(fields[0], reader.value(fields[1]), "the same as the other shaft", same)
    for same in layout.of_value("mark", "same")[:4] if len(missing) == 1 else ():
        # "Same on the pump" gives a shaft, and "the same pump" none.
        sides = [side for side in layout.in_sentence(same, "side") if field_of(side.value) == missing[0]]
        named = any(0 <= same.start - side.end <= 4 or 0 < side.start - same.end <= 4 for side in sides)
        ends = layout.class_at(same.end) in ("stop", "comma", "place", "joiner") or layout.near(
            same, 0.2, "role", *DIAMETERS
        )
        of_shaft = (
            layout.in_sentence(same, "role", *DIAMETERS)
            or layout.near(same, 1.5, "flank")
            or len(layout.figures) <= 1
        )
        named = named and bool(ends and of_shaft) and not layout.strangers_in_clause(same)
        named |= any(cue.start > same.start for cue in layout.near(same, 0.2, "role", "shaft")) and bool(
            layout.follows(same, 0, "join", "and")
        )
        if named or (reader.asked == missing[0] and not layout.figures and is_a_choice(layout, same)):
            other = reader.value(DRIVER if missing[0] == DRIVEN else DRIVEN)
            reader.claim(missing[0], other, "the same as the other shaft", same)


def _read_hubs(reader: Reader, field: str) -> None:
    """Set `field`, which is "hub" or "keyway", and its `driven_` twin where that side differs."""
    layout = reader.layout
    if not layout.has(field):
        return
    cues = [
        cue for cue in affirmed(reader, field) if reader.statement.parts or not is_of_the_past(layout, cue)
    ]
    # In "clamp hub set screw" or "clamp with a keyway" the second word is no second hub.
    cues = cues[:1] + [
        new for old, new in pairwise(cues) if new.value != "key" or layout.distance(old, new) > ONE_HUB
    ]
    if not cues:
        return
    driven_field, rule = f"driven_{field}", f"a kind of {field}"
    sides = _hub_sides(reader, cues)
    kinds = list(dict.fromkeys(cue.value for cue in cues))
    one_side = len(sides) == 1 and not layout.has("mark", "both")
    if len(kinds) == 2 and (len(sides) == 2 or not layout.has("mark", "correct")):
        driver = sides.get("driver") or next(kind for kind in kinds if kind != sides.get("driven"))
        reader.claim(field, driver, rule, cues[0])
        reader.claim(driven_field, next(kind for kind in kinds if kind != driver), rule, cues[-1])
    elif one_side and "driven" in sides:
        reader.claim(driven_field, sides["driven"], rule, cues[-1])
    elif one_side and field in reader.known:
        reader.claim(field, sides["driver"], rule, cues[-1])
        reader.claim(driven_field, reader.known.get(driven_field, reader.known[field]), "as before")
    else:
        reader.claim(field, cues[-1].value, rule, cues[-1])
        reader.withdraw(driven_field)


def _hub_sides(reader: Reader, cues: list[Cue]) -> dict[str, str]:
    """The value for each side that a cue stands by: by the side's name, or by its diameter."""
    layout = reader.layout
    anchors = [cue._replace(value=side_of(cue.value)) for cue in layout.cues["side"]]
    if reader.value(DRIVER) != reader.value(DRIVEN):
        by_diameter = {reader.value(DRIVER): "driver", reader.value(DRIVEN): "driven"}
        # One diameter with no side named says nothing of the other side.
        sided = [f for f in layout.measuring("length") if f.side or len(cues) > 1 or reader.known]
        anchors += [Cue(f.start, f.end, by_diameter[f.value]) for f in sided if f.value in by_diameter]

    def fit(cue: Cue, anchor: Cue, distance: float) -> float:
        return NEAR - distance if layout.clause(cue) == layout.clause(anchor) else 0

    return {anchor.value: cue.value for cue, anchor in layout.attach(cues, sorted(anchors), fit)}
