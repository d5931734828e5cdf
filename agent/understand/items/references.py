"""The words that point at some of several machines: "the fan", "items 1 and 3", "the bigger one", "both"."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from shaftmate.agent.understand.claims import Sketch
from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.items.slots import MOST_MACHINES, stands_for_a_machine
from shaftmate.agent.understand.layout import STRANGER, Layout
from shaftmate.agent.understand.naming import LETTER, NOUN, TAG, best_named, is_a_letter, mentions
from shaftmate.agent.understand.units import UNITS

MOST_REFERENCES = 3 * MOST_MACHINES
SAME_RATING = 0.02

Machines = tuple[int, ...]
Kind = Literal[
    "name",  # By a noun, a tag or a number.
    "pointer",  # By how it stands to the others: "the bigger one", "the latter".
    "vague",  # "The pump", of several pumps.
    "all",
    "rest",  # "The others".
    "untold",  # "One of them".
]


class Reference(NamedTuple):
    """`machines` are in the order named."""

    start: int
    end: int
    machines: Machines
    kind: Kind


def references_in(layout: Layout, start: int, end: int, machines: Sequence[Sketch]) -> list[Reference]:
    """In the order written. Two that make one phrase, as in "both pumps", are one."""
    own, everyone = layout.between(start, end), tuple(range(len(machines)))
    found = [
        *_by_name(own, machines),
        *_by_number(own, len(machines)),
        *_by_comparison(own, machines),
        *_by_rating(own, machines),
        *(Reference(cue.start, cue.end, everyone, "all") for cue in own.cues["every"]),
    ]
    covered = {index for each in found for index in range(each.start, each.end)}
    found += [each for each in _by_one_word(own, start, end, machines) if each.start not in covered]
    for cue in own.of_value("which", "the_one"):
        if not any(cue.start < each.start <= cue.end + 3 for each in found):
            found.append(Reference(cue.start, cue.end, everyone, "untold"))
    joined: list[Reference] = []
    for reference in sorted(found)[:MOST_REFERENCES]:
        gap = layout.classes[joined[-1].end : reference.start] if joined else ["stop"]
        if all(name in ("filler", "of", "inside") for name in gap):
            joined[-1] = _narrowed(joined[-1], reference)
        else:
            joined.append(reference)
    return joined


def rating_of(machine: Sketch) -> float | None:
    """In kilowatts, or else in newton metres."""
    facts = machine.facts
    rating = facts.get("power_kw") or UNITS["hp"].convert(facts.get("power_hp", 0)) or facts.get("torque_nm")
    return float(rating) if rating else None


def _narrowed(first: Reference, second: Reference) -> Reference:
    common = tuple(each for each in first.machines if each in second.machines)
    kinds = {first.kind, second.kind}
    kind: Kind = "untold" if "untold" in kinds else "rest" if "rest" in kinds else second.kind
    if kind in ("vague", "all") and len(kinds) > 1:
        kind = "pointer" if common else "untold"
    elif kind == "name" and first.kind == "pointer":
        kind = "pointer"
    return Reference(first.start, max(first.end, second.end), common or second.machines, kind)


def _by_name(own: Layout, machines: Sequence[Sketch]) -> Iterator[Reference]:
    for span, stems in mentions(own)[:MOST_REFERENCES]:
        meant, plural = best_named(stems, machines), own.is_plural(span.end - 1)
        if meant and plural:  # "The mixers" are also those that were called nothing.
            unnamed = (n for n, each in enumerate(machines) if not any(NOUN in name for name in each.names))
            meant = tuple(sorted({*meant, *unnamed}))
        if meant:
            yield Reference(span.start, span.end, meant, "name" if plural or len(meant) == 1 else "vague")


def _by_one_word(own: Layout, start: int, end: int, machines: Sequence[Sketch]) -> Iterator[Reference]:
    """ "The jockey" for the jockey pump, and "B" for pump B."""
    called: dict[str, Machines] = {}
    for number, machine in enumerate(machines):
        for name in machine.names:
            if not name.startswith((NOUN, TAG)):
                called[name] = (*called.get(name, ()), number)
    unspaced = [name for name in called if len(name) > 1 and name[0] > "⿿"]
    heads = {*called, *(each[0] for each in unspaced)}
    for index in range(start, end) if called else ():
        word = own.words[index]
        if word.stem not in heads and LETTER + word.text not in heads:
            continue
        name = LETTER + word.text if is_a_letter(own, index) else word.stem
        for each in (each for each in unspaced if each[0] == word.stem):
            name = each if "".join(w.stem for w in own.words[index : index + len(each)]) == each else name
        if len(called.get(name, ())) == 1 and (name != word.stem or may_be_a_name(own, index)):
            last = index + (len(name) if name in unspaced else 1)
            yield Reference(index, last + (own.words.at(last).stem in called), called[name], "name")


def may_be_a_name(own: Layout, index: int) -> bool:
    side = own.ending_at(index + 1, "side")
    is_known = own.ending_at(index + 1, "qualifier") or (side and side.value == "machine")
    return own.classes[index] in (STRANGER, "plain") or bool(is_known)


def _by_number(own: Layout, count: int) -> Iterator[Reference]:
    """ "The last one", and "items 1 and 3"."""
    for cue in own.cues["ordinal"]:
        numbers, end = [int(cue.value) or count], cue.end
        in_digits = own.words[end - 1].kind == "number"
        for figure in own.figures_from(end, end + MOST_REFERENCES) if in_digits else ():
            listed = figure.start == end + 1 and own.class_at(end) != "stop"
            if not listed or figure.unit or figure.number not in range(1, count + 1):
                break
            is_range = own.ending_at(figure.start, "join") in own.of_value("join", "to", "dash")
            numbers += range(numbers[-1] + 1, int(figure.number) + 1) if is_range else [int(figure.number)]
            end, figure.role = figure.end, "other"
        if max(numbers) <= count:
            yield Reference(cue.start, end, tuple(number - 1 for number in numbers), "name")


def _by_comparison(own: Layout, machines: Sequence[Sketch]) -> Iterator[Reference]:
    if not own.has("which"):
        return
    everyone = tuple(range(len(machines)))
    ratings = [rating_of(machine) or 0 for machine in machines]
    by_size = sorted(everyone, key=ratings.__getitem__)
    sized = all(ratings) and len(set(ratings)) > 1
    meant = {
        "smaller": by_size[:1] * sized,
        "larger": by_size[-1:] * sized,
        "former": everyone[:1],
        "latter": everyone[-1:],
        "first_two": everyone[:2],
        "last_two": everyone[-2:],
    }
    for cue in (cue for cue in own.cues["which"] if cue.value != "the_one"):
        if cue.value in ("other", "one_of"):
            yield Reference(cue.start, cue.end, everyone, "rest" if cue.value == "other" else "untold")
        elif cue.value not in ("smaller", "larger") or stands_for_a_machine(own, cue.start, cue.end):
            found = tuple(meant[cue.value])
            yield Reference(cue.start, cue.end, found or everyone, "pointer" if found else "untold")


def _by_rating(own: Layout, machines: Sequence[Sketch]) -> Iterator[Reference]:
    """ "The 7.5 kW one"."""
    for figure in own.figures[:MOST_REFERENCES]:
        if figure.dimension == "power" and stands_for_a_machine(own, figure.start, figure.end):
            meant = tuple(index for index, machine in enumerate(machines) if _is_rated(machine, figure))
            if meant:
                yield Reference(figure.start, figure.end, meant, "pointer" if len(meant) == 1 else "vague")


def _is_rated(machine: Sketch, figure: Figure) -> bool:
    rating = rating_of(machine)
    return rating is not None and abs(figure.value / rating - 1) < SAME_RATING
