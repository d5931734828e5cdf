"""Third layer: numbers with their units."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from shaftmate.agent.reading.cues import Cue, Phrasebook
from shaftmate.agent.reading.numbers import Number, and_a_part, number_at
from shaftmate.agent.reading.text import Words
from shaftmate.agent.units import Unit, units
from shaftmate.agent.vocabulary import phrases, table

_BETWEEN_LABEL_AND_NUMBER = {*':=)]|-#"', "is", "of", "are", "was", "will", "would", "be"}
# What may be written against a number without making it a code such as IP55.
_MAY_LEAD = ("label", "role", "side", "level", "machine", "driver")
# In "25 in summer" and "28 - 1 inch" the first number is too large to be inches.
LARGEST_INCHES = 12


@dataclass(slots=True, eq=False)
class Quantity:
    """A number over the words from `start` up to `end`. The later layers fill in what it is."""

    start: int
    end: int
    number: float
    unit: Unit | None
    written: Number
    negative: bool = False
    # The word that ties it to the quantity before, as in "5x8" or "10 to 55".
    joiner: str | None = None
    role: str | None = None
    level: str | None = None
    side: str | None = None
    mark: str | None = None
    # How many corrections ("sorry", "make that") stand before it. A later draft replaces an earlier one.
    draft: int = 0

    @property
    def dimension(self) -> str | None:
        return self.unit.dimension if self.unit else None

    @property
    def value(self) -> float:
        """In the tools' unit. Only a temperature keeps its sign: elsewhere a dash is punctuation."""
        number = -self.number if self.negative and self.dimension == "temperature" else self.number
        return self.unit.convert(number) if self.unit else number

    def measure_in(self, unit: Unit) -> None:
        """Take a unit, which settles whether "1,450" has a decimal comma."""
        self.unit = unit
        if self.written.thousands and (unit.dimension in ("speed", "stiffness") or unit.name == "W"):
            self.number = self.written.thousands


def find_quantities(words: Words, cues: Mapping[str, list[Cue]], taken: set[int]) -> list[Quantity]:
    """Every number that is not part of a code or of the words `taken`, in order."""
    labels = {cue.end: cue for cue in cues["label"]}
    label_starts = {cue.start for cue in cues["label"]}
    leads = {cue.end for category in _MAY_LEAD for cue in cues[category]}
    found: list[Quantity] = []
    index = free = 0
    while index < len(words):
        number = None if index in taken else number_at(words, index)
        if number is None:
            index += 1
            continue
        quantity = _with_unit(words, index, number, _label(words, index, labels, free), label_starts)
        if _is_code(words, quantity, leads, free):
            index = max(number.end, index + 1)
            while words.at(index).glued and words[index].text not in (",", "/"):
                index += 1
            continue
        # "One" and "half" are everyday words; "seven eighths" is a size.
        everyday = quantity.number <= 1 and quantity.number * 4 % 1 == 0
        if number.spelled and not quantity.unit and everyday and len(words) > 2:
            index = max(number.end, index + 1)
            continue
        quantity.negative = _is_negative(words, quantity, free)
        found.append(quantity)
        index = free = max(quantity.end, index + 1)
    return found


def _label(words: Words, index: int, labels: Mapping[int, Cue], free: int) -> Unit | None:
    """The unit written before a number, as in "kW: 7.5", unless it belongs to the number before."""
    for end in range(index, index - 4, -1):
        if end in labels and labels[end].start >= free:
            return units()["other" if _is_tag(words, index, labels) else labels[end].value]
        if words.at(end - 1).text not in _BETWEEN_LABEL_AND_NUMBER:
            break
    return None


def _is_tag(words: Words, index: int, labels: Mapping[int, Cue]) -> bool:
    """CV-104 and HP-3 are tags on equipment, unless they stand in a list with "RPM-1450"."""
    hyphenated = words[index].glued and words.at(index - 1).text == "-" and words[index - 1].glued
    listed = any(
        labels[end].value == "rpm" and words.at(end).text == "-"
        for end in range(index - 12, index + 12)
        if end in labels
    )
    return hyphenated and not listed and words.at(index - 2).text != "ø"


def _with_unit(words: Words, start: int, number: Number, label: Unit | None, labels: set[int]) -> Quantity:
    quantity = Quantity(start, number.end, number.value, None, number)
    unit, end = _unit_after(words, number)
    coded = label is not None and label.dimension in ("electrical", "other") and words[start].glued
    if coded and not words.at(number.end).glued:
        unit = None
    if unit and number.end in labels and _heads_next_number(words, number.end, end, label, labels):
        unit = None
    if unit:
        quantity.end = end
        if unit.name == "in" and not number.fraction and number.spelled:
            longer = and_a_part(words, Number(number.value, end))
            quantity.number, quantity.end = longer.value, longer.end
    if chosen := unit or label:
        quantity.measure_in(chosen)
        if number.thousands and "," in words[start].text and chosen.dimension in ("torque", "mass", "other"):
            quantity.number = number.thousands
    return quantity


def _heads_next_number(words: Words, start: int, end: int, label: Unit | None, labels: set[int]) -> bool:
    """Whether a unit opens the next entry of a nameplate, as "RPM" does in "kW 7.5 RPM 1450"."""
    colon = words.at(end).text in (":", "=") or (
        words.at(end).text == "-" and words[end].glued and bool(label)
    )
    following = number_at(words, end + colon) if end + colon < len(words) else None
    if following is None or words[start].glued or not (label or colon):
        return False
    unit, _ = _unit_after(words, following)
    return (
        unit is None
        or following.end in labels
        or (unit.dimension == "electrical" and not words[following.end].glued)
    )


def _unit_after(words: Words, number: Number) -> tuple[Unit | None, int]:
    if number.spelled and words.at(number.end - 1).text in table("grammar")["number"]["times"]:
        return units()["times"], number.end
    start = number.end + (words.at(number.end).text in ("-", "+", "[") and words.at(number.end + 1).glued)
    cue = _unit_book().longest(words, start).get("unit") or _unit_in_brackets(words, start)
    if cue is None or cue.value == "none":
        return None, number.end
    word, after = words[start], words.at(cue.end)
    if cue.end == start + 1 and word.text in ("a", "in", "s", "p", "c", "f", "m", "t", "n", "g", "h"):
        too_large = word.text == "in" and not word.glued and number.value > LARGEST_INCHES
        article = word.text == "a" and after.kind == "word" and not word.glued
        if too_large or article or (after.kind == "number" and after.glued and word.text != "p"):
            return None, number.end
    if cue.value == ":1" and number.spelled and number.value == 1:
        return None, number.end
    return units()[cue.value], cue.end


def _unit_in_brackets(words: Words, start: int) -> Cue | None:
    """ "7.5 (kW)", and "2900 toeren (rpm)" where a word is translated."""
    opening = start + (words.at(start).kind == "word")
    cue = _unit_book().longest(words, opening + 1).get("unit") if words.at(opening).text == "(" else None
    return cue._replace(end=cue.end + 1) if cue and words.at(cue.end).text == ")" else None


def _is_code(words: Words, quantity: Quantity, leads: set[int], free: int) -> bool:
    """IP55, P-204, 6205ZZ and 0457 name things and measure nothing."""
    word, before, after = words[quantity.start], words.at(quantity.start - 1), words.at(quantity.end)
    if word.kind != "number":
        return False
    if len(word.text) > 1 and word.text.startswith("0") and word.text.isdigit():
        return True
    if (
        quantity.unit is None
        and after.glued
        and after.kind == "word"
        and after.text not in ("x", "to", "dia")
    ):
        return True
    if not word.glued or quantity.start <= free:
        return False
    if before.kind == "word":
        run_together = (
            quantity.unit is not None and words.at(quantity.written.end).glued and len(before.text) > 2
        )
        return before.text not in ("x", "to") and quantity.start not in leads and not run_together
    named = before.text == "-" and before.glued and words.at(quantity.start - 2).kind in ("word", "part")
    return named and quantity.unit is None and quantity.start - 1 > free and quantity.start - 1 not in leads


def _is_negative(words: Words, quantity: Quantity, free: int) -> bool:
    before, start = words.at(quantity.start - 1), quantity.start
    if before.text in ("minus", "negative") or words.text(quantity.end, quantity.end + 2) == "below zero":
        return True
    if before.text != "-" or not words[start].glued:
        return False
    return not before.glued or (start - 1 > free and words.at(start - 2).kind == "mark")


@cache
def _unit_book() -> Phrasebook:
    return Phrasebook(
        (("unit", name, phrases(unit["words"])) for name, unit in table("units").items()), ["-"]
    )
