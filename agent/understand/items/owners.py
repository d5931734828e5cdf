"""Which item each word of a text is about, where the items follow one another or are already known."""

from itertools import pairwise

from shaftmate.agent.understand.claims import SHAFTS, Context, Sketch
from shaftmate.agent.understand.items.addressing import (
    SHARED,
    UNTOLD,
    Allotment,
    is_of_machines,
    runs_in,
    sentences_of,
)
from shaftmate.agent.understand.items.cuts import LINE, PARAGRAPH, strength_at
from shaftmate.agent.understand.items.references import Machines
from shaftmate.agent.understand.items.sections import give_headings_to_their_items
from shaftmate.agent.understand.items.slots import RATINGS, Slotted, sketch_of, within
from shaftmate.agent.understand.layout import Layout
from shaftmate.agent.understand.naming import name_of


def by_place(layout: Layout, starts: list[int], facts: list[Slotted]) -> Allotment:
    """Each item has the text up to the next. Sentences around the items may be about some, or about all."""
    size = len(layout.words)
    bodies = [within(facts, *span) for span in pairwise([*starts, size])]
    owners: list[Machines] = [SHARED] * starts[0]
    for place, (start, end) in enumerate(pairwise([*starts, size])):
        owners += [(place,)] * (end - start)
    sketches = [
        _sketch(layout, *span, body) for span, body in zip(pairwise([*starts, size]), bodies, strict=True)
    ]
    allotment = Allotment(layout, sketches, owners)
    lined = all(strength_at(layout, start) >= LINE for start in starts[1:])
    last_fact = max([starts[-1], *(fact.start for fact in bodies[-1])])
    off_the_list, is_tall = False, _tall(layout, starts)
    for start, end in sentences_of(layout, *starts):
        owner, body = owners[start], within(facts, start, end)
        allotment.last = allotment.last if owner == SHARED or start > last_fact else owner
        may_turn = not lined or layout.ending_at(start + 1, "mark") in layout.of_value("mark", "correct")
        if body and start not in starts and may_turn and _turns_to_others(allotment, start, end, owner):
            continue
        if start in starts or body:
            if not lined or owner == SHARED:
                _address_the_tail(allotment, body, (start, end), owner)
            continue
        off_the_list |= start > last_fact and strength_at(layout, start) >= (
            PARAGRAPH if is_tall or _is_indented(layout, start) else LINE
        )
        it = any(start <= cue.start < min(end, start + 2) for cue in layout.of_value("follow", "it"))
        if start > last_fact and not it and (off_the_list or not lined):
            owner = SHARED
        elif start > last_fact and it:
            owner = allotment.last or owner
        if layout.words[start].kind == "item" and (entry := layout.words[start].text):
            again = tuple(place for place, first in enumerate(starts) if layout.words[first].text == entry)
            owner = again if len(again) == 1 else owner  # "(ii) runs all day".
        references = allotment.references(start, end)
        references = [each for each in references if start > starts[0] or each.kind != "vague"]
        if start < starts[0] and lined and len(references) == 1 and references[0].start > start + 1:
            references = []  # "Couplings for our pump house, which is at 45 °C:"
        allotment.address(start, end, owner, references)
    if lined and facts and ":\n" in layout.message.replace("\r", ""):
        give_headings_to_their_items(allotment, facts)
    return allotment


def _turns_to_others(allotment: Allotment, start: int, end: int, owner: Machines) -> bool:
    """A sentence with shafts or ratings may yet open with another item's name."""
    references = allotment.references(start, end)
    turns = any(
        each.kind in ("name", "pointer") and each.start <= start + 3 and not {*owner} & {*each.machines}
        for each in references[:1]
    )
    if turns and owner != SHARED:
        allotment.address(start, end, owner, references)
    return turns and owner != SHARED


def _sketch(layout: Layout, start: int, end: int, body: list[Slotted]) -> Sketch:
    """A machine may be named just after its last figure, but not in the next sentence."""
    last = body[-1].start if body else start + 5
    if body and strength_at(layout, start) < LINE:  # In prose, later sentences may name others.
        last = max(f.start for f in body if layout.sentence_at(f.start) == layout.sentence_at(body[0].start))
    end = min(end, next((i for i in range(last + 1, last + 3) if layout.class_at(i) == "stop"), last + 3))
    rating = next((fact.figure for fact in body if fact.slot in RATINGS), None)
    return sketch_of(name_of(layout.between(start, end), start).stems, rating)


def _tall(layout: Layout, starts: list[int]) -> bool:
    """Whether an item takes several lines."""
    return sum(word.text == "\n" for word in layout.words[starts[0] : starts[1]]) > 2


def _is_indented(layout: Layout, index: int) -> bool:
    return layout.message[layout.words[index].start - 1] in " \t\u3000"


def _address_the_tail(
    allotment: Allotment, body: list[Slotted], span: tuple[int, int], owner: Machines
) -> None:
    """In prose an item's sentence may go on about others: "…28/24, and both run all day"."""
    layout, (first, end) = allotment.layout, span
    rated = max((fact.start for fact in body if fact.slot in RATINGS), default=first)
    is_last = owner == (len(allotment.machines) - 1,)
    last_fact = body[-1].start if body else first
    places = [index for index in range(rated + 1, end) if strength_at(layout, index)]
    references = allotment.references(places[0], end) if places else []
    for each in (each for each in references if each.kind != "vague" and each.machines != owner):
        start = max((index for index in places if index <= each.start), default=0)
        opens, is_after = each.start - start <= 2, start > last_fact
        for_all = each.kind == "all" and is_of_machines(layout, each) and (is_after or (opens and is_last))
        if start and (for_all or (opens and is_after and each.kind != "all")):
            allotment.address(start, end, owner, [other for other in references if other.start >= start])
            return


def in_conversation(layout: Layout, context: Context) -> Allotment | None:
    """ "Item 1 runs all day, and the fan's shaft is 25". None where one machine is simply named, or none."""
    group = tuple(context.group) if len(context.group) > 1 else ()
    if answered := _answered_together(layout, context):
        return answered
    default = SHARED if group and not context.asked else (context.focus,)
    allotment = Allotment(layout.copy(), context.machines, [default] * len(layout.words))
    allotment.last, named = (context.focus,), False
    entries = [index for index, word in enumerate(layout.words) if word.kind == "item"]
    for start, end in sentences_of(layout):
        number = layout.words[start].text if start in entries and len(entries) > 1 else ""
        if number.isdigit() and 0 < int(number) <= len(context.machines):
            allotment.last = default = (int(number) - 1,)
            named = True
        references = [
            each
            for each in allotment.references(start, end)
            if each.kind != "all" or is_of_machines(layout, each)
        ]
        allotment.address(start, end, default, references)
        default = allotment.last if allotment.used else default
    if not allotment.used and not named:
        return _unaddressed(allotment, group) if default == SHARED else None
    meant = {number for each in allotment.used for number in each.machines}
    simply_named = len(meant) == 1 and all(each.kind in ("name", "vague") for each in allotment.used)
    return None if simply_named and not named else allotment


def _answered_together(layout: Layout, context: Context) -> Allotment | None:
    """Where several machines lack what was asked, "30 and 32" answers for each, and "both 30" for all."""
    lacking = tuple(index for index in context.group if context.asked not in context.machines[index].facts)
    runs = runs_in(layout, layout.figures)
    if not context.asked or len(lacking) < 2 or len(runs) != 1 or any(figure.side for figure in runs[0]):
        return None
    of_a_pair = "shaft" in context.asked and not {*SHAFTS, "frame"} & context.facts.keys()
    if of_a_pair or layout.has("machine") or layout.has("ordinal") or layout.has("tag"):
        return None
    allotment = Allotment(layout.copy(), context.machines, [lacking] * len(layout.words))
    if len(runs[0]) != len(lacking):
        return allotment if len(runs[0]) == 1 and layout.has("every") else None
    for figure, machine in zip(allotment.layout.figures, lacking, strict=True):
        allotment.owners[figure.start], figure.joiner = (machine,), None
    return allotment


def _unaddressed(allotment: Allotment, group: Machines) -> Allotment | None:
    """After a reply on several machines, a duty is that of them all. A motor or a shaft is one machine's."""
    layout = allotment.layout
    if layout.has("machine") or layout.has("tag") or layout.has("name") or layout.has("ordinal"):
        return None
    for figure in (figure for figure in layout.figures if allotment.owners[figure.start] == SHARED):
        if figure.kind in (*RATINGS, "shaft") or (figure.side and figure.kind in (None, "length")):
            allotment.owners[figure.start] = UNTOLD
    allotment.owners[:] = [group if owner == SHARED else owner for owner in allotment.owners]
    return allotment
