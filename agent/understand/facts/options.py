"""Facts that are given in words: the kind of motor, the load, the families and the switches."""

from itertools import pairwise

from shaftmate.agent.understand.company import LARGEST_SHAFT
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.facts.denials import affirmed, is_of_the_past, with_denial
from shaftmate.agent.understand.layout import STRANGER, Layout
from shaftmate.agent.understand.reader import Reader
from shaftmate.knowledge import catalog

LOADS = ("constant", "light", "medium", "heavy")
SWITCHES = ("zero_backlash", "reversing", "stainless", "vertical", "engine")
BRIEF_WORDS, MOST_NAMES = 8, 24
FAMILY_FACTS = ("families", "exclude_families")


def read_options(reader: Reader) -> None:
    layout = reader.layout
    _read_driver(reader)
    _read_load(reader)
    _read_families(reader)
    for field in filter(layout.cues.get, SWITCHES):
        for cue, denied in with_denial(layout, field):
            if field == "stainless" and _is_of_another_thing(layout, cue):
                continue
            if not denied or cue.value == "true":
                reader.claim(field, cue.value == "true" and not denied, "said in words", cue)
    for field in filter(layout.cues.get, ("element", "sort_by", "part")):
        if chosen := [cue for cue in affirmed(reader, field) if not _is_a_machines_colour(reader, cue)]:
            reader.claim(field, chosen[-1].value, "said in words", chosen[-1])
    for colour in layout.of_value("element_word"):
        is_a_word = len(layout.words[colour.start].text) > 1
        if is_a_word and layout.ending_at(colour.start, "name") and not reader.gives("element"):
            reader.claim("element", colour.value, "a colour after a part's name", colour)
    whole = layout.figures or layout.has("hub") or reader.gives("part", "element")
    if layout.has("spare") and layout.has("code", "build") and not whole:
        reader.claim("part", "element", "a code is asked for, of the spare", layout.cues["spare"][0])
    for cue, denied in with_denial(layout, "start"):
        if (
            cue.value in ("soft", "direct")
            and not (denied and cue.value == "direct")
            and not is_of_the_past(layout, cue)
        ):
            reader.claim("start", "direct" if denied else cue.value, "how it is started", cue)
    if layout.has("sort_by") or layout.has("find"):
        _read_how_many_to_list(reader)


def _is_a_machines_colour(reader: Reader, cue: Cue) -> bool:
    """ "The blue one is 3 kW" is a motor."""
    layout = reader.layout
    is_rated = layout.class_at(cue.end) == "link" and layout.sentence_measures(cue, "power")
    return is_rated and not layout.in_sentence(cue, "spare")


def _read_how_many_to_list(reader: Reader) -> None:
    layout = reader.layout
    rankings = {cue.start for cue in layout.cues["sort_by"]}
    for figure in layout.figures:
        counts = figure.end in rankings or layout.follows(figure, 0.1, "word", "top")
        if counts and not figure.unit and figure.number in range(2, 51):
            reader.claim("limit", int(figure.number), "how many to list", figure)


def _is_of_another_thing(layout: Layout, material: Cue) -> bool:
    """ "The pipework is 50 mm stainless"."""
    things = [cue for cue in layout.in_clause(material, "role", "other") if cue.start < material.start]
    wished = any(layout.in_sentence(material, name) for name in ("coupling", "need", "demand"))
    return bool(things) and not wished


def _read_driver(reader: Reader) -> None:
    layout = reader.layout
    cues = affirmed(reader, "driver")
    if not cues:
        return
    current = [cue for cue in cues if not layout.in_clause(cue, "former")]
    if layout.has("driver", "engine") and (
        layout.has("electric") or any(_has_a_supply(layout, c) for c in current[:4] if c.value == "engine")
    ):
        current = [cue for cue in current if cue.value != "engine" or layout.has("fuel")]
    if layout.has("driver", "encoder"):
        current = _encoder_or_motor(layout, current)
    # "AC motor" and "brushless" also describe servos, so the more telling word wins.
    current = [cue for cue in current if cue.value in ("servo", "stepper", "engine")] or current
    if not current:
        return
    cue = current[-1] if layout.has("mark", "correct") else current[0]
    kind = {"engine": "other", "mains": "induction"}.get(cue.value, cue.value)
    reader.claim("driver", kind, "a kind of motor", cue)
    if cue.value == "engine":
        reader.claim("engine", True, "a kind of motor", cue)
    else:
        reader.withdraw("engine")


def _has_a_shaft(layout: Layout, side: str) -> bool:
    return any(
        figure.side == side and figure.kind in (None, "length", "shaft") and figure.value <= LARGEST_SHAFT
        for figure in layout.figures
    )


def _has_a_supply(layout: Layout, engine: Cue) -> bool:
    """An "engine" with poles, or with hertz straight after it, is an electric motor."""
    end = min([engine.end + BRIEF_WORDS, *(cue.start for cue in layout.cues["machine"] if cue > engine)])
    return any(figure.dimension in ("poles", "frequency") for figure in layout.figures_from(engine.end, end))


def _encoder_or_motor(layout: Layout, cues: list[Cue]) -> list[Cue]:
    """An encoder has no rating."""
    ratings = [f for f in layout.figures if f.dimension in ("power", "torque") and f.role != "other"]
    if any(cue.value == "encoder" for cue in cues) and len({cue.value for cue in cues}) > 1:
        return [cue for cue in cues if (cue.value == "encoder") != bool(ratings)]
    if any(f.dimension == "power" for f in ratings) and not _has_a_shaft(layout, "encoder"):
        return [cue for cue in cues if cue.value != "encoder"]  # "The tacho shows 965".
    return cues


def _read_load(reader: Reader) -> None:
    layout = reader.layout
    loads = affirmed(reader, "load")
    about_load = reader.asked == "load" or (layout.is_within(BRIEF_WORDS) and bool(reader.known))
    if not loads:
        words = affirmed(reader, "load_word")
        loads = [
            cue
            for cue in words
            if (about_load and not layout.strangers_in_sentence(cue)) or layout.in_clause(cue, "word", "load")
        ]
    if loads:
        load = (
            loads[-1] if layout.has("mark", "correct") else max(loads, key=lambda cue: LOADS.index(cue.value))
        )
        reader.claim("load", load.value, "a kind of load", load)
    if machines := [cue for cue in affirmed(reader, "machine") if cue.value in LOADS]:
        machine = max(
            _driven(reader, machines), key=lambda cue: (cue.end - cue.start > 1, LOADS.index(cue.value))
        )
        name = layout.quote(machine).lower()
        # "Pump" after "centrifugal pump" is the same machine, and says less.
        if name not in reader.known.get("machine", ""):
            reader.claim("machine", name, "a driven machine", machine)
            reader.claim(
                "machine_load", machine.value, "the usual load of that machine", machine, origin="inferred"
            )
    if screws := layout.of_value("axis"):
        reader.claim("axis", True, "a positioning axis", screws[0])


def _driven(reader: Reader, machines: list[Cue]) -> list[Cue]:
    """In "crusher lube pump" and "the fan for the crusher" the crusher is not what the coupling drives."""
    layout = reader.layout
    heads = [
        cue
        for cue, after in zip(machines, [*machines[1:], None], strict=True)
        if after is None or not _qualifies(layout, cue, after)
    ]
    heads = heads[:1] + [cue for before, cue in pairwise(heads) if not _is_served(layout, before, cue)]
    names = {cue: layout.quote(cue) for cue in (heads or machines)[:MOST_NAMES]}
    # "Pump" beside "centrifugal pump" is the same machine, and says less.
    return [
        cue for cue, name in names.items() if not any(n != name and n.endswith(name) for n in names.values())
    ]


def _is_served(layout: Layout, first: Cue, second: Cue) -> bool:
    """Whether the first machine is there for the second, as in "the fan that cools the crusher"."""
    links = layout.in_clause(second, "serves")
    return second.start - first.end <= 4 and any(first.end <= cue.start < second.start for cue in links)


def _qualifies(layout: Layout, first: Cue, second: Cue) -> bool:
    """Whether the first machine only says which one the second is."""
    words, classes = layout.words[first.end : second.start + 1], layout.classes[first.end : second.start]
    if all(word.is_unspaced and word.glued for word in words):
        return len(classes) <= 8 and not {"joiner", "link", "with", "place", "comma"}.intersection(classes)
    return len(classes) <= 2 and all(name == STRANGER for name in classes)


def _read_families(reader: Reader) -> None:
    layout, statement = reader.layout, reader.statement
    statement.series = [cue.value for cue in layout.cues["described"]]
    marked = with_denial(layout, "family")
    if not marked:
        return
    for index, ((kind, is_denied), (name, _)) in enumerate(pairwise(marked.copy()), 1):
        is_of_that_kind = set(_families([name])) < set(_families([kind]))
        if is_denied and is_of_that_kind and layout.clause(kind) == layout.clause(name):
            marked[index] = (name, True)  # "No disc coupling from the SFH range".
    named = [cue for cue, denied in marked if not denied and cue.value != "any"]
    statement.series[:0] = dict.fromkeys(cue.value for cue in named if cue.value not in _kinds())
    wished = [cue for cue in named if not is_of_the_past(layout, cue) or layout.in_clause(cue, "stocked")]
    refused = [cue for cue, denied in marked if denied]
    if any(cue.value == "any" for cue, _ in marked):
        reader.withdraw(*FAMILY_FACTS)
    if refused:
        earlier = reader.known.get("exclude_families", [])
        reader.claim("exclude_families", sorted({*earlier, *_families(refused)}), "not wanted", *refused)
        reader.withdraw("families")
    if wished:
        # In "SFU SERVOFLEX" and "STARFLEX jaw coupling" the narrower name says more.
        narrow = [a for a in wished if not any(set(_families([b])) < set(_families([a])) for b in wished)]
        chosen = narrow[-1:] if layout.has("mark", "correct") else narrow
        names = (
            [chosen[0].value]
            if len({c.value for c in chosen}) == 1 and chosen[0].value not in _kinds()
            else _families(chosen)
        )
        by_kind = all(cue.value in _kinds() for cue in chosen)
        reader.claim("families", names, "a kind of coupling" if by_kind else "asked for by name", *chosen)
        if not refused:
            reader.withdraw("exclude_families")


def _kinds() -> set[str]:
    return {family.kind for family in catalog().families.values()} | {"metal"}


def _families(cues: list[Cue]) -> list[str]:
    """The families that go by these names, or are of these kinds."""
    names = {cue.value for cue in cues}
    return [
        family.family
        for family in catalog().families.values()
        if family.kind in names
        or ("metal" in names and family.kind != "jaw")
        or any(map(family.goes_by, names))
    ]
