"""One segment, read machine by machine."""

from dataclasses import field

from shaftmate.agent.understand.checks import updated
from shaftmate.agent.understand.claims import (
    Claim,
    Context,
    Ignored,
    Intent,
    Sketch,
    Statement,
    Unread,
)
from shaftmate.agent.understand.counts import is_said_of_each
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.facts import read_facts_into
from shaftmate.agent.understand.facts.reduction import read_place
from shaftmate.agent.understand.items import split_items
from shaftmate.agent.understand.items.item import Item, Split, as_one_item
from shaftmate.agent.understand.items.slots import MOST_MACHINES
from shaftmate.agent.understand.layout import STRANGER, Layout
from shaftmate.agent.understand.naming import Name
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.referring import machine_meant, names_another_in_passing
from shaftmate.agent.understand.relevance import keep_to_the_drive
from shaftmate.knowledge.structs import mutable, replace

_IN_PASSING = ("machine", "machine_load", "motor")


@mutable
class Reading:
    """One segment, read. Each statement has the layout that it came from."""

    statements: list[Statement] = field(default_factory=list)
    layouts: list[Layout] = field(default_factory=list)
    ignored: list[Ignored] = field(default_factory=list)
    remarks: list[Intent] = field(default_factory=list)
    inch: bool = False


def read_segment(layout: Layout, context: Context, *, quoted: bool = False) -> Reading:
    """`quoted` means that the context's machines come from a mail under this one."""
    if len(context.machines) > 1 and layout.has("drop"):
        from shaftmate.agent.understand.items.dropping import without_dropped

        rest, dropped = without_dropped(layout, context.machines)
        if dropped:
            return _after_dropping(rest, dropped, context, quoted)
    return _read_split(layout, context, quoted)


def _after_dropping(layout: Layout, dropped: set[int], context: Context, quoted: bool) -> Reading:
    """The machines that are left are answered again."""
    sized = [index for index, machine in enumerate(context.machines) if machine.task and index not in dropped]
    left = [index for index in context.group if index in sized] or sized
    focus = context.focus if context.focus in left or not left else left[-1]
    asked = context.asked if focus == context.focus else None
    reading = _read_split(layout, replace(context, focus=focus, group=left, asked=asked), quoted)
    said = {
        statement.machine: (statement, own)
        for statement, own in zip(reading.statements, reading.layouts, strict=True)
        if _says_something(statement) and statement.machine not in dropped
    }
    nothing = layout.between(0, 0)
    said = {index: (Statement(index), nothing) for index in left} | said
    said = {index: (Statement(index, drops=True), nothing) for index in sorted(dropped)} | said
    reading.statements, reading.layouts = [s for s, _ in said.values()], [own for _, own in said.values()]
    return reading


def _read_split(layout: Layout, context: Context, quoted: bool) -> Reading:
    split = split_items(layout, context)
    reading = _read_items(split, context, quoted)
    if len(split.items) > 1 and not reading.statements and not reading.remarks:
        return _read_items(as_one_item(layout), context, quoted)  # All that it says is of one machine.
    if all(item.machine is None for item in split.items):
        return reading
    # Of the known machines that it points at, only those matter of which it says something.
    told = [index for index, statement in enumerate(reading.statements) if _says_something(statement)]
    if not told and len(split.items) > 1:
        return _read_items(as_one_item(layout), context, quoted)
    reading.statements = [reading.statements[index] for index in told or [0]]
    reading.layouts = [reading.layouts[index] for index in told or [0]]
    return reading


def _says_something(statement: Statement) -> bool:
    facts = statement.claims.keys() - {*_IN_PASSING}
    open_ = any(each.readings or each.anything for each in statement.unread)
    return bool(facts or statement.parts or statement.withdrawn or statement.holds or open_)


def _read_items(split: Split, context: Context, quoted: bool) -> Reading:
    items, shared, untold = split
    reading = Reading()
    unplaced = _of_no_one(untold, context, reading) if untold else []
    common = _read(shared, Sketch(), context, reading, is_focus=False) if shared else None
    machines = list(context.machines)
    for item in items:
        taken = [statement.machine for statement in reading.statements]
        number: int | None = len(machines)
        if context.machines:
            number = machine_meant(item, replace(context, machines=machines), taken, alone=len(items) == 1)
        if number is None or number >= MOST_MACHINES:
            reading.remarks.append(
                Intent("no_such_machine") if number is None else Intent("too_many_machines", MOST_MACHINES)
            )
            continue
        is_new = number >= len(context.machines)
        machine = Sketch() if is_new else machines[number]
        copied = _copied(item, reading, context) if is_new else {}
        is_focus = number == context.focus and (bool(machine.facts) or len(items) == 1)
        is_focus |= item.machine in context.group and context.asked not in (None, *machine.facts)
        start = Sketch({name: claim.value for name, claim in copied.items()}) if is_new else machine
        is_chat = not quoted and (len(items) == 1 or item.machine is not None)
        if names_another := names_another_in_passing(item, machine, context):
            item.layout.cues["machine"], item.name = [], Name()
        reader = _read(item.layout, start, context, reading, is_focus=is_focus, is_chat=is_chat)
        may_be_talk = names_another or STRANGER in item.layout.classes or item.layout.has("aside")
        if is_chat and machine.facts and may_be_talk and not context.is_foreign:
            from shaftmate.agent.understand.side_talk import doubt_side_talk

            doubt_side_talk(reader, names_another)
        if (is_chat or _speaks_of_the_quoted(item.layout)) and machine.facts and _may_retract(item.layout):
            from shaftmate.agent.understand.facts.retractions import read_retraction

            read_retraction(reader, item.layout, machine.earlier)
        statement = reader.statement
        statement.machine, (statement.label, statement.names) = number, item.name
        statement.drops = item.is_dropped
        if is_new and len(items) > 1 and not copied and _is_empty(item, statement):
            continue
        if is_new:
            machines.append(Sketch())
            statement.claims = updated(copied, statement) if copied else statement.claims
        if machine.facts and number != context.focus and not (quoted or item.layout.figures):
            statement.claims |= _last_change(item.layout, context)
        if machine.facts and not statement.claims and not statement.parts:
            statement.unread = [
                replace(each, anything=each.anything or len(each.readings) > 1) for each in statement.unread
            ]
        if len(context.machines) > 1 and not is_new:
            statement.unread += _unknown_name(item.layout, machine)
        if common:
            _share(common.statement, statement, counts_each=_counts_each(common, len(items)))
        if common and "geared" in common.statement.claims and "after_gearbox" not in statement.claims:
            read_place(reader)  # Its own shafts may show at which end of the shared gearbox it is.
        for own in (item.layout, common.layout) if common else (item.layout,):
            if own.has("differs"):
                from shaftmate.agent.understand.facts.misgivings import read_misgivings

                read_misgivings(reader, own)
        statement.unread += unplaced
        reading.statements.append(statement)
        reading.layouts.append(reader.layout)
    if common and len(reading.statements) == 1 and (total := common.statement.claims.get("quantity")):
        reading.statements[0].claims.setdefault("quantity", total)  # The other items were none.
    return reading


def _speaks_of_the_quoted(layout: Layout) -> bool:
    """ "The speed below is wrong", but not "this went to the wrong address"."""
    doubts = (*layout.cues["wrong"], *layout.cues["retract"])
    return any(layout.in_clause(cue, name) for cue in doubts[:4] for name in ("role", "doubted", "as_quoted"))


def _may_retract(layout: Layout) -> bool:
    return (
        layout.has("retract")
        or layout.has("wrong")
        or layout.has("follow", "undo")
        or layout.has("mark", "mistake")
    )


def _last_change(layout: Layout, context: Context) -> dict[str, Claim]:
    """ "Same for the fan" repeats the duty that was just given for another machine."""
    from shaftmate.agent.understand.quoting import LASTING

    cues = layout.of_value("follow", "keep")
    if not cues or not {*context.recent} - {*_IN_PASSING} <= {*LASTING}:
        return {}
    names = (name for name in context.recent if name in LASTING and name in context.facts)
    return {
        name: Claim(name, context.facts[name], layout.quote(cues[0]), layout.place(cues[0]), "as the last")
        for name in names
    }


def _of_no_one(layout: Layout, context: Context, reading: Reading) -> list[Unread]:
    """What "one of them" has may be any machine's, and so leaves none of them firm."""
    said = _read(layout, Sketch(), context, reading, is_focus=False).statement
    claims = [
        claim for name, claim in said.claims.items() if name not in (*_IN_PASSING, "quantity") and claim.quote
    ]
    quotes = {claim.quote: claim.place for claim in claims} | {hold.quote: (0, 0) for hold in said.holds}
    return said.unread + [Unread(quote, place, anything=True) for quote, place in quotes.items()]


def _copied(item: Item, reading: Reading, context: Context) -> dict[str, Claim]:
    if not (item.layout.has("follow", "keep") or item.layout.has("mark", "same")):
        return {}
    from shaftmate.agent.understand.twins import copied_facts

    return copied_facts(item, reading, context)


def _unknown_name(layout: Layout, machine: Sketch) -> list[Unread]:
    """ "The noisy one", where no machine has been called so, may be any of them."""
    names = [
        Cue(cue.start - 1, cue.end, "")
        for cue in layout.of_value("word", "one")[:2]
        if layout.class_at(cue.start - 1) == STRANGER
        and layout.words[cue.start - 1].stem not in machine.names
    ]
    return [Unread(layout.quote(name), layout.place(name), anything=True) for name in names if layout.figures]


def _is_empty(item: Item, statement: Statement) -> bool:
    """Figures that looked like a second pair of shafts, and were something else."""
    listed = item.name.label or item.layout.words.at(item.start).kind == "item"
    return not (listed or statement.claims or statement.parts or statement.holds or statement.unread)


def _read(
    layout: Layout,
    machine: Sketch,
    context: Context,
    reading: Reading,
    *,
    is_focus: bool,
    is_chat: bool = False,
) -> Reader:
    asked, recent = (context.asked, context.recent) if is_focus else (None, ())
    if asked == "frame" and not layout.has("frame_size"):
        asked = "driver_shaft_mm"  # The frame was asked for in its place.
    reader = Reader(layout, machine.facts, asked=asked, recent=recent, inch=context.inch)
    keep_to_the_drive(reader, follows_up=is_chat and bool(machine.facts) and not context.is_foreign)
    read_facts_into(reader)
    reading.ignored += reader.ignored
    reading.inch |= reader.inch and any(
        claim.value and _is_imperial(reader, claim) for claim in reader.statement.claims.values()
    )
    return reader


def _is_imperial(reader: Reader, claim: Claim) -> bool:
    return any(
        figure.unit
        and figure.unit.imperial
        and claim.place[0] <= reader.layout.words[figure.start].start < claim.place[1]
        for figure in reader.layout.figures
    )


def _counts_each(common: Reader, items: int) -> bool:
    """ "Two of each" and "qty 4" are each item's. "Three couplings" counts the items, or is a total."""
    layout, quantity = common.layout, common.statement.values().get("quantity")
    each = {cue.start for cue in layout.of_value("word", "per", "every")}
    ends = {cue.end for cue in layout.cues["every"]}
    counts = [figure for figure in layout.figures if figure.number == quantity]
    if any(is_said_of_each(layout, f) or f.end in ends or {f.end, f.end + 1} & each for f in counts):
        return True
    in_total = any(cue.start == figure.end for cue in layout.cues["coupling"] for figure in counts)
    return quantity != items and not (in_total and quantity != 1)


def _share(common: Statement, statement: Statement, *, counts_each: bool) -> None:
    """What is said once holds for each item that does not say otherwise."""
    left_out = ("diameter_mm",) if counts_each else ("diameter_mm", "quantity")
    claims = {name: claim for name, claim in common.claims.items() if name not in left_out}
    if any(name in statement.claims for name in ("speed_rpm", "poles")):
        claims = {name: claim for name, claim in claims.items() if name not in ("speed_rpm", "poles")}
    if "machine" in statement.claims:
        claims.pop("machine_load", None)
    if any(name in statement.claims for name in ("power_kw", "power_hp")):
        claims = {name: claim for name, claim in claims.items() if name not in ("power_kw", "power_hp")}
    statement.claims = claims | statement.claims
    statement.holds += [hold for hold in common.holds if hold.field not in statement.claims]
    statement.unread += common.unread
