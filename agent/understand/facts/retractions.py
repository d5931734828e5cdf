"""A follow-up that takes something back. Where it does not show what holds instead, the user is asked."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

from shaftmate.agent.understand.claims import Unread
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.facts.loose import SLOTS
from shaftmate.agent.understand.facts.sides import DRIVEN, DRIVER, field_of
from shaftmate.agent.understand.intents.remarks import commands_in
from shaftmate.agent.understand.items.cuts import clause_start
from shaftmate.agent.understand.layout import TIGHT, Layout, Span
from shaftmate.agent.understand.reader import LONGEST_QUOTE, Reader

Earlier = Mapping[str, tuple[Any, Any]]
_NAMED_BY = {
    "power": ("power_kw", "power_hp"),
    "speed": ("speed_rpm",),
    "torque": ("torque_nm",),
    "ratio": ("ratio",),
    "shaft": (DRIVER, DRIVEN),
    "hours": ("hours_per_day",),
    "temperature": ("temperature_c",),
}
# A sizing needs one fact of each of these kinds, and one of them may take another's place.
_NEEDED = (
    ("power_kw", "power_hp", "torque_nm", "peak_torque_nm"),
    ("speed_rpm", "max_speed_rpm", "poles"),
    (DRIVER, DRIVEN, "frame"),
)
NAMING_REACH = 3.4
_IN_PASSING = {"machine", "machine_load", "motor", "geared", "diameter_mm"}
# A sentence with one of these takes back nothing of the drive.
_OTHER_BUSINESS = ("aside", "sale", "name")


def read_retraction(reader: Reader, layout: Layout, earlier: Earlier) -> None:
    """`layout` is the whole text, side talk and all. `earlier` is that of the machine's `Sketch`."""
    statement = reader.statement
    said = statement.claims.keys() - _IN_PASSING
    undoing = layout.of_value("follow", "undo")
    cues = [
        cue
        for cue in (
            *layout.cues["retract"],
            *undoing,
            *layout.cues["wrong"],
            *layout.of_value("mark", "mistake"),
        )
        if _is_meant(layout, cue)
    ]
    if not cues or statement.parts:
        return
    _strike_out(reader, layout, [cue for cue in cues if cue.value in ("struck", "doubt", "words")], said)
    if not (cues := [cue for cue in cues if cue.value != "struck"]):
        return
    cue = min(cues, key=lambda each: each.value != "first")
    named = [field for field in _named(layout, cues, reader.known) if field not in said]
    changed = [field for field in earlier if field not in said]
    if cue.value == "unsure":
        doubted = [field for field in named if not statement.holds and field != "power_hp"]
        for field in doubted:
            reader.hold("unsure", field, [reader.known[field]], cue)
        if not doubted:
            return
    elif cue.value in ("first", "previous") and changed and not _goes_on(layout, cue):
        _restore(reader, cue, earlier, named, changed)
    elif said or statement.withdrawn & reader.known.keys() or statement.holds:
        if undoing and not said.intersection(reader.recent):
            _ask_which(reader, undoing[0], earlier, (field for field in changed if field in reader.recent))
        return
    elif any(each.value == "undo" for each in commands_in(layout)) and not layout.has("follow", "again"):
        return  # The last change is taken back whole.
    elif named:
        for field in named:
            reader.withdraw(field)
            reader.hold("missing", field.replace("power_hp", "power_kw"), [], cue)
    elif not _ask_which(reader, cue, earlier, (field for field in changed if field in reader.recent)):
        words = _clause_of(layout, cue)
        statement.unread.append(
            Unread(layout.quote(words)[:LONGEST_QUOTE], layout.place(words), anything=True)
        )
    statement.retracts = True


def _strike_out(reader: Reader, layout: Layout, cues: list[Cue], said: Collection[str]) -> None:
    """ "Scrap the 32" takes back a rating or a shaft, whatever else the message gives."""
    for cue in cues[:4]:
        if not (_is_a_command(layout, cue) if cue.value == "struck" else said):
            continue
        named = _named(layout, [cue], reader.known)
        for kind in (kind for kind in _NEEDED if set(kind).isdisjoint(said)):
            for field in (field for field in named if field in kind):
                reader.withdraw(field)
                reader.hold("missing", field.replace("power_hp", "power_kw"), [], cue)
                reader.statement.retracts = True


def _is_a_command(layout: Layout, verb: Cue) -> bool:
    """It opens its clause, or ends it. Not "I forget the make" or "the scrap conveyor"."""
    polite = layout.ending_at(verb.start, "asking")
    opens = layout.class_at((polite or verb).start - 1) in ("stop", "comma", "joiner")
    ends = layout.class_at(verb.end) in ("stop", "comma") or layout.words[verb.start].is_unspaced
    return ends or (opens and layout.class_at(verb.end) in ("filler", "figure"))


def _goes_on(layout: Layout, cue: Cue) -> bool:
    """ "As I first said, it is urgent" may only recall something."""
    later: list[Span] = [*layout.figures_in_sentence(cue), *layout.in_sentence(cue, "word", "statement")]
    return any(span.start > cue.end and layout.clause(span) > layout.clause(cue) for span in later)


def _clause_of(layout: Layout, cue: Cue) -> Cue:
    end = cue.end
    while layout.class_at(end) not in ("stop", "comma"):
        end += 1
    return Cue(clause_start(layout, cue.start), end, "")


def _is_meant(layout: Layout, cue: Cue) -> bool:
    """Not "what is wrong with it?", "nothing wrong there" or "the invoice is wrong"."""
    asks = any(each.start <= cue.start for each in layout.in_clause(cue, "question"))
    is_denied = layout.follows(cue, TIGHT, "mark", "deny") and cue.value in ("words", "first", "previous")
    of_a_purchase = layout.in_clause(cue, "coupling", "whole") or layout.in_clause(cue, "bought")
    return not (
        (asks and cue.value not in ("first", "previous", "undo"))
        or is_denied
        or (of_a_purchase and cue.value in ("words", "mistake"))
        or any(layout.in_sentence(cue, category) for category in _OTHER_BUSINESS)
    )


def _is_said_to_stay(layout: Layout, role: str) -> bool:
    """ "Same speed"."""
    return any(layout.near(cue, TIGHT, "mark", "same") for cue in layout.of_value("role", role))


def _named(layout: Layout, cues: list[Cue], known: Mapping[str, Any]) -> list[str]:
    """The facts that are named beside these cues, by a noun or by their value."""
    fields: list[str] = []
    for cue in cues[:4]:
        reach = NAMING_REACH * (2 if cue.value == "unsure" else 1)
        roles = [role.value for role in layout.near(cue, reach, "role", *_NAMED_BY)]
        sides = {field_of(side.value) for side in layout.in_clause(cue, "side")}
        for role in roles:
            fields += sides if role == "shaft" and len(sides) == 1 else _NAMED_BY[role]
        if not roles and layout.near(cue, 0.2, "side", "motor"):
            of_a_motor = (each for each in ("power", "speed") if not _is_said_to_stay(layout, each))
            fields += [*(field for each in of_a_motor for field in _NAMED_BY[each]), DRIVER]
        numbers = {f.value for f in layout.figures_in_sentence(cue) if layout.clause(f) == layout.clause(cue)}
        fields += [field for field in SLOTS if known.get(field) in numbers and not roles]
    return [field for field in dict.fromkeys(fields) if field in known and field not in _IN_PASSING]


def _restore(reader: Reader, cue: Cue, earlier: Earlier, named: list[str], changed: list[str]) -> None:
    """Those that are named, or else were changed last. Any other that was changed may be meant too."""
    meant = [field for field in changed if field in named]
    last = [field for field in changed if field in reader.recent or field not in reader.known]
    for field in meant or last:
        reader.claim(field, earlier[field][cue.value != "first"], "as it was given before", cue)
    if not meant and (cue.value == "first" or not last):
        _ask_which(reader, cue, earlier, (field for field in changed if field not in last))


def _ask_which(reader: Reader, cue: Cue, earlier: Earlier, fields: Iterable[str]) -> bool:
    """Whether any of these has an earlier value to ask about."""
    asked = False
    for field in (field for field in fields if field in SLOTS and field in reader.known):
        values = dict.fromkeys((*earlier[field], reader.known[field]))
        if field == "power_hp":
            reader.hold("missing", "power_kw", [], cue)
        else:
            reader.hold("ambiguous", field, values, cue)
        reader.withdraw(field)
        asked = True
    return asked
