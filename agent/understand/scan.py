"""From a segment's words to its mentions: cues and figures, laid out, each figure with what is said of it."""

import re
from bisect import insort
from operator import attrgetter

from shaftmate.agent.understand.claims import Context
from shaftmate.agent.understand.cues import Cue, Cues, find_cues
from shaftmate.agent.understand.figures import FigureFinder
from shaftmate.agent.understand.frames import find_frames
from shaftmate.agent.understand.layout import Layout
from shaftmate.agent.understand.numbers import NumberReader, decimal_mark_of
from shaftmate.agent.understand.roles import assign_roles
from shaftmate.agent.understand.separators import with_commas
from shaftmate.agent.understand.vocabulary import Vocabulary
from shaftmate.agent.understand.words import Word, Words

# The numbers in these cues are no figures: 24/7, JS9, "shaft 2:", zone 1, "item 2".
_HOLD_NUMBERS = {
    "hours_per_day", "keyway", "zero_backlash", "reversing", "stainless", "condition", "side", "role",
    "element", "driver", "ordinal", "period", "idiom", "ganged",
}  # fmt: skip
# These are no cues inside a figure: the "min" of 1450 r/min is no minimum.
_LOOK_LIKE_UNITS = {
    "role", "level", "side", "mark", "family", "specs", "talk", "period", "change", "unit_word",
}  # fmt: skip
_start, _value = attrgetter("start"), attrgetter("value")
_VAGUE_SIDES = {"counter", "rotor", "crank", "outgoing", "before_a_number"}
_IN_NAMES = ("machine", "driver", "stainless", "vertical", "hint", "condition", "gearbox", "side", "hub")
# "Item 12" is a machine, but "machine 12" may as well be its shaft.
MOST_ITEMS, MOST_LOOSE_ITEMS = 40, 3
# A word, and a digit or a short word, before a colon.
_TITLE = re.compile(r"\w (?:2|[^\W\d]{3,4}) ?[:=]")
_ITEM_LETTERS = tuple("abcdef")
# The letters after a diameter in a bore's code, such as 24H.
_BORE_LETTERS = {
    "h": ("keyway", "h9"),
    "j": ("keyway", "js9"),
    "p": ("keyway", "p9"),
    "n": ("keyway", "motor"),
    "b": ("hub", "clamp"),
    "kk": ("hub", "friction"),
}


def scan(
    message: str, words: Words, vocabulary: Vocabulary, context: Context, decimal_mark: str | None = None
) -> Layout:
    words = with_commas(message, words)
    cues, starting = find_cues(words, vocabulary)
    cues["name"] = [Cue(index, index + 1, word.text) for index, word in enumerate(words) if word.part]
    if cues["name"] or context.has_part:
        _spell_out_bore_codes(words, cues, starting, context)
    _drop_namesakes(message, words, cues, starting, is_foreign=context.is_foreign)
    _add_subjects(cues)
    _add_prefixes(words, cues)
    _add_sides(words, cues, geared=bool(cues["reduction"]) or "geared" in context.facts)
    _link_settings(words, cues)
    _add_likenesses(words, cues)
    _add_ordinals(words, cues, starting)
    if (":" in message or "=" in message) and _TITLE.search(message):
        from shaftmate.agent.understand.titles import add_titles

        add_titles(words, cues, starting, vocabulary.numbers.get("small", {}))
    if not message.isascii():
        _add_bracketed_ordinals(words, cues)
    _drop_company_names(message, words, cues)
    cues["frame_size"], taken = find_frames(words, cues, context.asked)
    for category in _HOLD_NUMBERS.intersection(cues):
        for start, end, _ in cues[category]:
            taken.update(range(start, end))
    taken.update(i for cue in cues["label"] if cue.value == "rpm" for i in range(cue.start, cue.end))
    finder = FigureFinder(words, cues, starting, NumberReader(words, starting, vocabulary))
    mark = decimal_mark or decimal_mark_of(words) or vocabulary.grammar.get("decimal_mark")
    figures = finder.find(taken, mark)
    cues["tag"] = finder.codes
    inside: set[int] = set()
    for figure in figures:
        if figure.unit or not figure.written.spelled:
            inside.update(range(figure.start, figure.end))
    for category in _LOOK_LIKE_UNITS.intersection(cues):
        if not inside.isdisjoint(map(_start, cues[category])):
            cues[category] = [cue for cue in cues[category] if cue.start not in inside]
    layout = Layout.of(message, words, cues, figures)
    assign_roles(layout)
    return layout


def _drop_namesakes(
    message: str, words: Words, cues: Cues, starting: list[dict[str, Cue]], *, is_foreign: bool
) -> None:
    """A family's name that is also a small word counts only in capitals, and the n of "38 n 35" joins."""
    if "'" in message or "’" in message:  # "I'd" is no inner diameter.
        cues["role"] = [cue for cue in cues["role"] if not _is_a_contraction(message, words[cue.start])]
    for join in cues["join"]:
        if words.at(join.start - 1).kind == words.at(join.end).kind == "number":
            cues["role"] = [cue for cue in cues["role"] if cue[:2] != join[:2]]
    if cues["family"]:
        cues["family"] = [
            cue
            for cue in cues["family"]
            if cue.end > cue.start + 1
            or not (
                "glue" in starting[cue.start]
                or _is_a_first_name(message, words[cue.start])
                or (is_foreign and len(words[cue.start].text) <= 3)
            )
            or message[words[cue.start].start : words[cue.start].end].isupper()
        ]


def _is_a_first_name(message: str, word: Word) -> bool:
    return len(word.text) == 2 and message[word.start : word.end].istitle()


def _is_a_contraction(message: str, word: Word) -> bool:
    return len(word.text) == 2 and message[word.start + 1 : word.start + 2] in ("'", "’")


def _add_subjects(cues: Cues) -> None:
    """A word that leads to a note by its topic is a subject of the notes."""
    if cues["subject"]:
        cues["notes"] = sorted(cues["notes"] + [cue._replace(value="subject") for cue in cues["subject"]])


def _add_prefixes(words: Words, cues: Cues) -> None:
    """The i of "i30" is a role only when it is written against its number, or in a gearbox's list."""
    for cue in cues["prefix"]:
        listed = bool(cues["reduction"]) and words.at(cue.start - 1).text == ","
        if (
            words.at(cue.end).kind == "number"
            and (listed or words[cue.end].glued)
            and not words[cue.start].glued
        ):
            insort(cues["role"], cue)


def _add_sides(words: Words, cues: Cues, *, geared: bool) -> None:
    """A machine or a kind of motor also names its side. A countershaft drives only after a reduction."""
    said = set(map(_value, cues["side"]))
    sides: list[Cue] = []
    named: set[int] = set()
    for cue in cues["side"]:
        # As in "drive 42, driven 45".
        if cue.value != "before_a_number" or ("driven" in said and words.at(cue.end).kind == "number"):
            sides.append(cue)
            named.update(range(cue.start + 1, cue.end + 1))
    for category, side in (("machine", "machine"), ("driver", "motor")):
        for start, end, value in cues[category]:
            if end not in named and value != "mains":
                insort(sides, Cue(start, end, side))
    vague = not _VAGUE_SIDES.isdisjoint(said)
    cues["side"] = _made_definite(sides, cues, geared=geared) if vague else sides
    if cues["reduction"]:
        _name_the_motors_output(cues)


def _made_definite(sides: list[Cue], cues: Cues, *, geared: bool) -> list[Cue]:
    """What each of `_VAGUE_SIDES` means here."""
    of_motor = cues["resonance"] or not any(cue.value == "motor" for cue in sides)
    ratio = cues["reduction"] or any(cue.value == ":1" for cue in cues["unit"])
    reduced = len(cues["pulley"]) > 1 or (ratio and not any(c.value in ("geared", "output") for c in sides))
    meant = {"counter": "geared" if reduced else "machine", "rotor": "motor" if of_motor else "machine"}
    engine = any(cue.value == "engine" for cue in cues["driver"])
    meant["crank"] = "motor" if engine or not any(cue.value == "motor" for cue in sides) else "machine"
    shafts = {cue.start for cue in cues["role"] if cue.value == "shaft"}
    drives = any(cue.value == "machine" and cue.end in shafts for cue in sides)  # Beside a "Pumpenwelle".
    meant |= {"outgoing": "output" if geared or drives else "driven", "before_a_number": "driver"}
    return [cue._replace(value=meant[cue.value]) if cue.value in _VAGUE_SIDES else cue for cue in sides]


def _name_the_motors_output(cues: Cues) -> None:
    """An output that is named after the motor, and before its gearbox's input, is the motor's."""
    values = [cue.value for cue in cues["side"][:3]]
    if values == ["motor", "output", "input"] and cues["side"][2].start < cues["reduction"][0].start:
        cues["side"][1] = cues["side"][1]._replace(value="motor")


def _add_likenesses(words: Words, cues: Cues) -> None:
    """ "South fan the same, only…" and "Outfeed: as infeed but…" say that the rest is as before."""
    for same in cues["mark"]:
        if same.value != "same" or words.at(same.end).text != ",":
            continue
        named = any(0 <= same.start - machine.end <= 1 for machine in cues["machine"])
        if (
            named
            and words.at(same.end + 1).kind == "word"
            and not any(c.start <= same.start < c.end for c in cues["follow"])
        ):
            insort(cues["follow"], same._replace(value="keep"))
    for cue in cues["like"]:
        if words.at(cue.start - 1).text in (":", "-") or words.at(cue.start - 1).kind == "item":
            insort(cues["follow"], cue._replace(value="keep"))
            insort(cues["several"], cue)


def _link_settings(words: Words, cues: Cues) -> None:
    """In "change the driven side to 25" the "to" parts nothing."""
    for setting in cues["setting"]:
        for to in (cue for cue in cues["join"] if cue.value == "to" and 0 <= cue.start - setting.end <= 6):
            if all(word.kind != "number" for word in words[setting.end : to.start]):
                cues["glue"].append(to._replace(value="link"))


def _add_ordinals(words: Words, cues: Cues, starting: list[dict[str, Cue]]) -> None:
    """ "Item 2", "#2" and their like are the second."""
    for cue in cues["numbering"]:
        index = cue.start - 1 if cue.value == "after" else cue.end + (words.at(cue.end).text in "._#")
        number = words.at(index)
        measured = cue.value != "after" and index + 1 < len(words) and "unit" in starting[index + 1]
        if (
            cue.value in ("before", "loosely")
            and number.text in _ITEM_LETTERS
            and words.at(index + 1).text in (":", ")", "-")
        ):
            insort(cues["ordinal"], Cue(cue.start, index + 1, str(_ITEM_LETTERS.index(number.text) + 1)))
        elif cue.value != "reference" and number.text.isdigit() and len(number.text) <= 2:
            heads = words.at(index + 1).text in (":", "-", ")") and not (
                words.at(index + 2).glued and words.at(index + 2).kind == "number"
            )
            most = MOST_ITEMS if cue.value != "loosely" or heads else MOST_LOOSE_ITEMS
            if (heads or not measured) and 0 < int(number.text) <= most:
                insort(cues["ordinal"], Cue(min(index, cue.start), max(index + 1, cue.end), number.text))


def _add_bracketed_ordinals(words: Words, cues: Cues) -> None:
    """A circled or bracketed number before a particle names an item, unless it is a size after its noun."""
    for index, word in enumerate(words):
        if word.text == ")" and words.at(index + 1).is_particle and words.at(index - 2).text == "(":
            number = words[index - 1].text
            if (
                number.isdigit()
                and 0 < int(number) <= MOST_ITEMS
                and not words.at(index - 3).is_in_a_compound
            ):
                insort(cues["ordinal"], Cue(index - 2, index + 1, number))


def _drop_company_names(message: str, words: Words, cues: Cues) -> None:
    """The words of "Northern Stainless Ltd" and "our servo supplier" say nothing of the drive."""
    for person in cues["person"]:
        for category in _IN_NAMES:
            cues[category] = [cue for cue in cues[category] if cue.end != person.start]
    for company in cues["mail"]:
        if company.value != "company":
            continue
        start = company.start
        while start > company.start - 4 and words.at(start - 1).kind == "word":
            if not message[words[start - 1].start].isupper():
                break
            start -= 1
        start = words.compound_start(start, 8)
        end = company.end
        while start == company.start and end < start + 12 and words.at(end).is_in_a_compound:
            end += 1
        for category in _IN_NAMES:
            cues[category] = [cue for cue in cues[category] if not start <= cue.start < end]


def _spell_out_bore_codes(words: Words, cues: Cues, starting: list[dict[str, Cue]], context: Context) -> None:
    """Beside a part, "24H" is a 24 mm bore with a keyway; beside a duty it is a time, and "8P" poles."""
    of_duty = any(cue.value in ("kW", "hp", "rpm", "Hz") for cue in cues["unit"]) or bool(cues["period"])
    of_duty |= any(cue.value == "running" for cue in cues["role"])
    of_bores = cues["bore"] or cues["tighten"] or cues["coupling"] or not context.facts
    for index, word in enumerate(words):
        number, after = words.at(index - 1), words.at(index + 1)
        if (
            word.text not in _BORE_LETTERS
            or not word.glued
            or number.kind != "number"
            or len(number.text) > 2
        ):
            continue
        unit = starting[index].get("unit")
        longer = (unit and unit.end > index + 1) or (after.glued and after.kind != "mark")
        if not longer and (word.text not in "hp" or (of_bores and not of_duty)):
            category, value = _BORE_LETTERS[word.text]
            insort(cues[category], Cue(index, index + 1, value))
            starting[index] = {"unit": Cue(index, index + 1, "mm")}
