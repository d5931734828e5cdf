"""Numbers as people write them: 7,5 and 1,450 and 1'470 and 1-1/8 and "five and a half"."""

import re
from collections.abc import Iterator, Mapping, Sequence
from math import gcd

from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.units import UNITS, Unit
from shaftmate.agent.understand.vocabulary import Vocabulary
from shaftmate.agent.understand.words import Words
from shaftmate.knowledge.structs import frozen, replace

_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_DECIMAL = re.compile(r"0([.,])\d+|\d+([.,])(?:\d\d?|\d{4,})")
_DENOMINATORS = {2, 3, 4, 6, 8, 16, 32, 64}
LARGEST_WHOLE_INCHES = 12


@frozen
class Number:
    """`grouped` is the other reading of "1,450" or "1.450", and `mark` the sign between its digits."""

    value: float
    end: int
    grouped: float | None = None
    mark: str = ""
    fraction: bool = False
    spelled: bool = False
    clock: bool = False


def readings(number: Number, unit: Unit | None, decimal_mark: str | None) -> tuple[float, ...]:
    """What a number is in this unit: one value, or two where "1,100 kW" may be either.

    `decimal_mark` is the one that the writer is known to use. This is the one rule for thousands.
    """
    if number.grouped is None:
        return (number.value,)
    dimension, is_round = unit.dimension if unit else None, number.grouped % 50 == 0
    if dimension in ("speed", "stiffness", "pieces", "starts", "count") or unit is UNITS["W"]:
        return (number.grouped,)
    if unit and unit.imperial and (dimension != "length" or number.mark == "."):
        return (number.value if number.mark == "." else number.grouped,)
    if dimension == "length":
        return (
            number.grouped if is_round and number.value < 4 and number.mark != decimal_mark else number.value,
        )
    if decimal_mark and number.mark != decimal_mark:
        return (number.grouped,)
    if dimension in ("torque", "power") and (is_round or (number.mark == "," and not decimal_mark)):
        plain_thousands = number.mark == "," and dimension == "torque" and not decimal_mark
        return (number.grouped,) if plain_thousands else (number.value, number.grouped)
    return (number.grouped if number.mark == "," and not decimal_mark else number.value,)


def decimal_mark_of(words: Words) -> str | None:
    """The decimal mark of a text whose other numbers, such as 7,5, show just one."""
    marks = {
        match[1] or match[2]
        for word in words
        if word.kind == "number" and (match := _DECIMAL.fullmatch(word.text))
    }
    return marks.pop() if len(marks) == 1 else None


class NumberReader:
    """`starting` has the cues that begin at each word."""

    def __init__(self, words: Words, starting: Sequence[Mapping[str, Cue]], vocabulary: Vocabulary) -> None:
        self._words, self._starting, self._names = words, starting, vocabulary.number_words
        names = vocabulary.numbers
        self._small, self._scale = names["small"], names["scale"]
        self._part, self._times = names.get("part", {}), names.get("times", {})

    def at(self, start: int) -> Number | None:
        """The number that begins at this word, if one does."""
        word = self._words[start]
        if word.kind == "word":
            return self._spelled(start)
        if word.kind != "number":
            return None
        if ":" in word.text:
            hours, minutes = word.text.split(":")
            return Number(int(hours) + int(minutes) / 60, start + 1, clock=True)
        goes_on = self._words.at(start + 1).kind != "word"
        if goes_on and (found := self._fraction(start) or self._mixed(start) or self._spaced(start)):
            return found
        return self._with_tail(_in_digits(word.text, start + 1))

    def possible_starts(self) -> Iterator[int]:
        """The few words at which a number may begin."""
        for index, (word, cues) in enumerate(zip(self._words, self._starting, strict=True)):
            if (
                word.kind == "number"
                or word.text in self._names
                or word.stem in self._names
                or ("word" in cues and cues["word"].value in ("article", "point"))
                or ("unit" in cues and cues["unit"].value == "in")
            ):
                yield index

    def and_a_part(self, number: Number) -> Number:
        """The number with the "and a half" or "and three eighths" that follows it."""
        if self._cue(number.end, "join") == "and" and not number.value % 1:
            start = number.end + 1
            if part := self._fraction(start) or self._spelled_part(start):
                return replace(number, value=number.value + part.value, end=part.end, fraction=True)
        return number

    def counts_times(self, number: Number) -> bool:
        """ "Twice" is a number and its unit in one."""
        return self._words[number.end - 1].text in self._times

    def _cue(self, index: int, category: str) -> str | None:
        cue = self._starting[index].get(category) if index < len(self._starting) else None
        return cue.value if cue else None

    def _whole(self, index: int) -> int | None:
        word = self._words.at(index)
        return int(word.text) if word.kind == "number" and word.text.isdigit() else None

    def _with_tail(self, number: Number) -> Number:
        """ "12k", "2 thousand" and "4.2 x 10^-5"."""
        words, end = self._words, number.end
        after = words.at(end)
        if self._cue(end, "unit") in ("kW", "rpm", "mm"):
            return number
        if after.text == "k" and after.glued:
            return Number(number.value * 1000, end + 1)
        if after.text in self._scale and self._cue(end, "unit") is None:
            whole = Number(number.value * self._scale[after.text], end + 1)
            rest = (
                self.at(end + 1)
                if after.is_unspaced and self._whole(end + 1) and words[end + 1].glued
                else None
            )
            return (
                Number(whole.value + rest.value, rest.end)
                if rest and rest.value < self._scale[after.text]
                else whole
            )
        if after.text in ("x", "*") and words.at(end + 1).text == "10" and words.at(end + 2).text in "^-":
            signs = [word.text for word in words[end + 2 : end + 5] if word.kind == "mark"]
            place = next((i for i in range(end + 3, end + 6) if self._whole(i) is not None), None)
            if place and (power := self._whole(place) or 0) < 10:
                closed = words.at(place + 1).text == ")" and "(" in signs
                return Number(number.value * 10.0 ** (-power if "-" in signs else power), place + 1 + closed)
        return self.and_a_part(number)

    def _fraction(self, start: int) -> Number | None:
        """5/8 is a fraction; 28/32, 5/8 mm and 3/60/460 are lists."""
        if self._words.at(start + 1).text != "/":
            return None
        top, bottom = self._whole(start), self._whole(start + 2)
        after, unit = self._words.at(start + 3), self._cue(start + 3, "unit")
        if not top or not bottom or top >= bottom or unit == "mm" or (after.text == "/" and after.glued):
            return None
        if unit != "hp" and (bottom not in _DENOMINATORS or gcd(top, bottom) > 1):
            return None
        if bottom > 16 and unit not in ("in", "hp"):
            return None
        return Number(top / bottom, start + 3 + (self._cue(start + 3, "word") == "ordinal"), fraction=True)

    def _mixed(self, start: int) -> Number | None:
        """1-1/8, 1 1/8 and 1.1/8."""
        words = self._words
        whole, point, top = words[start].text.partition(".")
        if point and whole.isdigit() and top.isdigit() and words.at(start + 1).text == "/":
            bottom = self._whole(start + 2)
            proper = bottom in (2, 4, 8, 16) and int(top) % 2 and int(top) < (bottom or 0)
            if bottom and proper and self._cue(start + 3, "unit") == "in":
                return Number(int(whole) + int(top) / bottom, start + 3, fraction=True)
        part = self._fraction(start + 1 + (words.at(start + 1).text == "-"))
        if part and not point and whole.isdigit() and int(whole) <= LARGEST_WHOLE_INCHES:
            return replace(part, value=int(whole) + part.value)
        return None

    def _spaced(self, start: int) -> Number | None:
        """1 470 rpm; but "shaft 28 960 rpm" is two numbers."""
        head, tail = self._words[start].text, self._words.at(start + 1).text
        if not (head.isdigit() and len(head) < 3 and len(tail) == 3 and self._whole(start + 1) is not None):
            return None
        if (
            self._words[start].glued
            and self._words.at(start - 1).text.isascii()
            and self._words.at(start - 1).kind == "word"
        ):
            return None  # "A6 200 W".
        large = self._cue(start + 2, "unit") in ("rpm", "/min", "N·m", "W")
        large |= any(self._cue(index, "unit") == "/min" for index in (start + 3, start + 4))  # "ot./min".
        if tail == "000" or (large and (len(head) == 1 or tail == "500")):
            return Number(float(head + tail), start + 2)
        return None

    def _name(self, index: int, names: Mapping[str, int]) -> int | None:
        word = self._words.at(index)
        is_one_word = self._words.at(index + 1).start != word.start and not word.glued
        return names.get(word.text if is_one_word and word.text in names else word.stem)

    def _heads_a_compound(self, index: int) -> bool:
        return self._words.at(index + 1).start == self._words.at(index).start

    def _spelled(self, start: int) -> Number | None:
        words, word = self._words, self._words[start]
        if word.text in self._times:
            return Number(self._times[word.text], start + 1, spelled=True)
        if (word.is_unspaced or self._heads_a_compound(start)) and self._name(start, self._scale):
            return self._spelled_whole(start, 0)
        kind = self._cue(start, "word")
        if kind == "article":
            if words.at(start + 1).text in self._scale:
                return self._spelled_whole(start + 1, 1)
            if self._cue(start + 1, "unit") == "in" and len(words.at(start + 1).text) > 2:
                return Number(1, start + 1, spelled=True)
            return self._spelled_part(start)
        if self._cue(start, "unit") == "in" and len(word.text) > 2 and self._cue(start + 1, "join") == "and":
            return Number(1, start, spelled=True) if self._spelled_part(start + 2) else None
        if self._name(start, self._small) is None and word.stem not in self._part and kind != "point":
            return None
        if part := self._spelled_part(start):
            return part
        if kind == "point" and word.is_unspaced and (digits := self._after_the_point(start)):
            return digits
        whole = self._spelled_whole(start, 0) or Number(0, start, spelled=True)
        end, decimals = whole.end + 1, ""
        while (
            self._cue(whole.end, "word") == "point"
            and words.at(end).text in self._small
            and len(decimals) < 4
        ):
            decimals += str(self._small[words[end].text])
            end += 1
        if decimals:
            return Number(whole.value + float(f"0.{decimals}"), end, spelled=True)
        return self.and_a_part(whole) if whole.end > start else None

    def _after_the_point(self, start: int) -> Number | None:
        """0.75 said as the word for the point, and 75."""
        end = self._starting[start]["word"].end
        return Number(float(f"0.{self._words[end].text}"), end + 1) if self._whole(end) else None

    def _spelled_whole(self, start: int, value: int) -> Number | None:
        """ "twenty-two", "fourteen hundred and fifty", and "fourteen fifty" as a speed is said."""
        total, end, index = 0, start, start
        while index < start + 10:
            text, small = self._words.at(index).text, self._name(index, self._small)
            scale = self._name(index, self._scale)
            multiplies = scale and value % 10
            if small is not None and not multiplies and not (index > start and self._spelled_part(index)):
                if 0 < value < 100 and small >= 10:
                    value *= 100
                elif value % 10 or 10 < value % 100 < 20:
                    break
                value += small
            elif scale and (value or self._words[index].is_unspaced or self._heads_a_compound(index)):
                # A ten multiplies only the digit before it.
                kept = value - value % 10 if scale == 10 else 0
                value = kept + (value - kept or 1) * scale
                total, value = (total + value, 0) if scale >= 1000 else (total, value)
            elif index == end > start and (
                text == "-" or (self._cue(index, "join") == "and" and (total + value) % 100 == 0)
            ):
                index += 1
                continue
            else:
                break
            end = index = index + 1
        return Number(total + value, end, spelled=True) if end > start else None

    def _spelled_part(self, start: int) -> Number | None:
        """ "half a", "a quarter", "five eighths of an"."""
        top = 1 if self._cue(start, "word") == "article" else self._small.get(self._words.at(start).text)
        index = start if top is None else start + 1 + (self._words.at(start + 1).text == "-")
        bottom = self._part.get(self._words.at(index).stem)
        if bottom is None:
            return None
        index += self._cue(index + 1, "glue") == "of"
        index += self._cue(index + 1, "word") == "article"
        return Number((top or 1) / bottom, index + 1, fraction=True, spelled=True)


def _in_digits(text: str, end: int) -> Number:
    if text.isdigit():
        return Number(float(text), end)
    if grouped := _GROUPED.fullmatch(text):
        return Number(float(text.replace(",", ".")), end, float(text.replace(grouped[1], "")), grouped[1])
    text = text.replace("'", "")
    if "," in text and "." in text:
        text = text.replace("," if text.rindex(".") > text.rindex(",") else ".", "")
    return Number(float(text.replace(",", ".")), end)
