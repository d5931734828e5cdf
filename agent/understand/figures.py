"""Figures: the numbers of a text with their units, and the pairs and ranges that they form."""

import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from shaftmate.agent.understand.cues import Cue, Cues
from shaftmate.agent.understand.numbers import LARGEST_WHOLE_INCHES, Number, NumberReader, readings
from shaftmate.agent.understand.units import UNITS, Unit
from shaftmate.agent.understand.words import Words

_AFTER_A_LABEL = {*':=)]|-#"_(*'}
# What may be written against a number without making it a code such as IP55.
_MAY_LEAD = ("label", "role", "side", "level", "machine")
_PLAIN_UNITS = {"kW", "hp", "rpm", "mm", "N·m", "Hz"}
_CLOCK_OR_CODE = re.compile(r":|^0\d")
_AFTER_A_HEADING = (":", "=")
RANGE = ("to", "dash")
MOST_POLES = 24
# "75 kW or 7.5" gives both in one unit.
_MAY_BE_IN_DOUBT = ("power", "torque", "speed")


@dataclass(slots=True, eq=False)
class Figure:
    """A number over the words from `start` up to `end`. `scan` fills in what the words around it say."""

    start: int
    end: int
    written: Number
    decimal_mark: str | None
    number: float
    unit: Unit | None = None
    dimension: str | None = None
    # The other reading of "1,100 kW".
    rival: float | None = None
    negative: bool = False
    # What ties it to the figure before, as in "5x8" or "10 to 55": a value of the `join` cues.
    joiner: str | None = None
    role: str | None = None
    level: str | None = None
    side: str | None = None
    period: str | None = None
    mark: str | None = None
    # How many corrections ("sorry", "make that") stand before it. A later version replaces an earlier one.
    version: int = 0

    @property
    def value(self) -> float:
        """In the tools' unit. Only a temperature keeps its sign: elsewhere a dash is punctuation."""
        number = -self.number if self.negative and self.dimension == "temperature" else self.number
        if self.unit is None:
            return number
        return number + 0.0 if self.unit.factor == 1 and not number % 1 else self.unit.convert(number)

    @property
    def kind(self) -> str | None:
        return self.dimension or self.role

    def measure_in(self, unit: Unit) -> None:
        """Take a unit, which settles whether "1,450" has a decimal comma."""
        self.unit, self.dimension = unit, unit.dimension
        if self.written.grouped:
            self.number, *rivals = readings(self.written, unit, self.decimal_mark)
            self.rival = rivals[0] if rivals else None


class FigureFinder:
    """`taken` are the words whose numbers measure nothing, such as those of "24/7" or "JS9"."""

    def __init__(
        self, words: Words, cues: Cues, starting: Sequence[Mapping[str, Cue]], numbers: NumberReader
    ) -> None:
        self._words, self._starting, self._numbers = words, starting, numbers
        self._cues = cues
        self._labels = {cue.end: cue for cue in cues["label"]}
        self._label_starts = {start for start, _, _ in cues["label"]}
        self._ends = {end: value for _, end, value in cues["glue"] + cues["word"]}
        self._links = {end: start for start, end, value in cues["glue"] if value in ("link", "of")}
        self.codes: list[Cue] = []

    def find(self, taken: set[int], decimal_mark: str | None) -> list[Figure]:
        found: list[Figure] = []
        index = free = 0
        for start in self._numbers.possible_starts():
            number = None if start < index or start in taken else self._numbers.at(start)
            if number is None:
                continue
            index = start
            figure = Figure(index, number.end, number, decimal_mark, number.value)
            label = self._label(index, free)
            if label is None and self._takes_a_plain_unit(figure):
                found.append(figure)
                index = free = figure.end
                continue
            self._give_unit(figure, label)
            if self._is_code(figure, free):
                index = self._end_of_code(max(number.end, index + 1))
                self.codes.append(Cue(figure.start, index, "code"))
                continue
            if number.spelled and (
                self._is_everyday_word(figure)
                or (figure.end == number.end and self._words[index].is_unspaced)
            ):
                index = max(number.end, index + 1)
                continue
            figure.negative = self._is_negative(figure, free)
            found.append(figure)
            index = free = max(figure.end, index + 1)
        self._tie(found)
        return found

    def _cue(self, index: int, category: str) -> Cue | None:
        return self._starting[index].get(category) if 0 <= index < len(self._starting) else None

    def _is(self, index: int, category: str, *values: str) -> bool:
        found = self._starting[index] if 0 <= index < len(self._starting) else {}
        return category in found and found[category].value in values

    def _follows(self, index: int, *categories: str) -> bool:
        """Whether such a cue ends just before this word."""
        for found in map(self._cues.__getitem__, categories):
            place = bisect_left(found, (index,))
            if place and found[place - 1].end == index:
                return True
        return False

    def _label(self, index: int, free: int) -> Unit | None:
        """The unit written before a number, as in "kW: 7.5", unless it belongs to the number before."""
        end = index
        for _ in range(4):
            if end in self._labels and self._labels[end].start >= free:
                # "Shaft (mm): 32" has a label, and "kgf/mm2" none.
                if end == index and self._words[end - 1].text == "mm":
                    return None
                # "Drawing 25" is its number, but "the drawing says 25" a size.
                if (
                    self._follows(end, "source")
                    and self._words[end].kind == "word"
                    and len(self._words[index].text) <= 2
                ):
                    return None
                if self._labels[end].value == "other" and self._has_a_minus(index):
                    return None
                return UNITS["other" if self._is_tag(index) else self._labels[end].value]
            if self._words.at(end - 1).text not in _AFTER_A_LABEL and end not in self._links:
                break
            end = self._links.get(end, end - 1)
        return None

    def _has_a_minus(self, index: int) -> bool:
        sign = self._words.at(index - 1)
        return sign.text == "-" and not sign.glued and self._words[index].glued

    def _is_tag(self, index: int) -> bool:
        """CV-104 and HP-3 are tags on equipment, unless they stand in a list with "RPM-1450"."""
        words = self._words
        if not (words[index].glued and words.at(index - 1).text == "-" and words[index - 1].glued):
            return False
        nearby = (end for end in range(index - 12, index + 12) if end in self._labels)
        listed = any(self._labels[end].value == "rpm" and words.at(end).text == "-" for end in nearby)
        return not listed and words.at(index - 2).text != "ø"

    def _takes_a_plain_unit(self, figure: Figure) -> bool:
        """Most figures are like the one in "at 7.5 kW, and": no sign, code or heading need be looked for."""
        words, cue = self._words, self._cue(figure.end, "unit")
        if cue is None or cue.value not in _PLAIN_UNITS or self._ends.get(figure.start) == "minus":
            return False
        word, after = words[figure.start], words.at(cue.end)
        is_alone = not word.glued and word.kind == "number" and not _CLOCK_OR_CODE.search(word.text)
        ends = after.text in ",.?\n" or (
            after.kind == "word" and not (after.glued or self._cue(cue.end, "period"))
        )
        if not (is_alone and ends and words[figure.end].text.isascii() and len(words[figure.end].text) > 1):
            return False
        figure.end = cue.end
        figure.measure_in(UNITS[cue.value])
        return True

    def _give_unit(self, figure: Figure, label: Unit | None) -> None:
        words, number = self._words, figure.written
        unit, end = self._unit_after(number)
        coded = label is not None and label.dimension in ("electrical", "other") and words[figure.start].glued
        if coded and not words.at(number.end).glued:
            unit = None
        after = words.at(end)
        if (
            unit
            and (label or after.kind == "number" or after.text in _AFTER_A_HEADING)
            and number.end in self._label_starts
            and (
                self._heads_next_number(number.end, end, label)
                # The "qty" of "shafts 28 qty 5".
                or (unit.dimension == "pieces" and after.kind == "number" and not self._cue(end + 1, "unit"))
            )
        ):
            unit = None
        if unit and self._opens_next_entry(figure, end, label):
            unit = None
        if unit and unit.dimension == "clock" and label and label.dimension == "clock":
            unit = label
        if unit:
            figure.end = end
            if unit.name == "in" and not number.fraction and number.spelled:
                longer = self._numbers.and_a_part(Number(number.value, end))
                figure.number, figure.end = longer.value, longer.end
            elif after.glued and self._is(end, "word", "and_a_half") and words[end - 1].is_unspaced:
                figure.number, figure.end = figure.number + 0.5, end + 1
        if number.clock and not (unit and unit.dimension == "clock"):
            unit = UNITS["o'clock"]
        if chosen := unit or label:
            figure.measure_in(chosen)

    def _opens_next_entry(self, figure: Figure, end: int, label: Unit | None) -> bool:
        """Whether what looks like its unit heads the next entry, as in "ø22-ø25" and "32 starts/h: 6".

        In unspaced text, so does what stands after a space that has no fellow.
        """
        words, first = self._words, self._words.at(figure.written.end)
        if words[end - 1].text == "ø" and words.at(end).kind == "number" and words[end].glued:
            return bool(label) or not first.glued
        if first.glued:
            return False
        if len(first.text) == 1 and self._cue(figure.written.end, "side"):
            return True  # The "P" of "M: 42 P: 35" is the pump.
        return self._is_a_heading(figure.written.end, end) or (
            words[figure.start].glued and first.is_unspaced
        )

    def _is_a_heading(self, start: int, end: int) -> bool:
        """The P of "P=7.5 kW", "starts/h: 6", and the verb of "starts 6 times"."""
        words, period = self._words, self._cue(end, "period")
        if period and words.at(period.end).text == ":":
            return words.at(period.end + 1).kind == "number" and not self._cue(period.end + 2, "unit")
        after = words.at(end)
        if after.kind == "number":
            return self._is(start, "unit", "starts") and self._is(end + 1, "unit", "times")
        return after.text == "=" and end == start + 1 and len(words[start].text) == 1

    def _heads_next_number(self, start: int, end: int, label: Unit | None) -> bool:
        """Whether a unit opens the next entry of a nameplate, as "RPM" does in "kW 7.5 RPM 1450"."""
        words = self._words
        colon = words.at(end).text in _AFTER_A_HEADING or bool(
            words.at(end).text == "-" and words[end].glued and label
        )
        label = label if label and label.dimension != "other" else None
        if words[start].glued or not (label or colon) or end + colon >= len(words):
            return False
        following = self._numbers.at(end + colon)
        if following is None:
            return False
        unit, _ = self._unit_after(following)
        spaced_volts = unit and unit.dimension == "electrical" and not words[following.end].glued
        return unit is None or bool(label and (following.end in self._label_starts or spaced_volts))

    def _unit_after(self, number: Number) -> tuple[Unit | None, int]:
        words = self._words
        if number.spelled and self._numbers.counts_times(number):
            return UNITS["times"], number.end
        next_text = words.at(number.end).text
        if next_text == "x" and self._cue(number.end + 1, "period"):
            return UNITS["times"], number.end + 1
        start = number.end + (next_text in "-+[" and words.at(number.end + 1).glued)
        cue = self._cue(start, "unit") or self._unit_in_brackets(start) or self._unit_said_of(start)
        if cue is None or cue.value not in UNITS:
            return None, number.end
        word, after = words[start], words.at(cue.end)
        if cue.end == start + 1 and len(word.text) <= 2 and word.text.isascii() and word.kind == "word":
            is_grammar = (
                not word.glued and cue.value in ("in", "A", "s") and self._cue(start, "glue") is not None
            )
            too_large = cue.value == "in" and number.value > LARGEST_WHOLE_INCHES
            goes_on = (
                after.kind == "word"
                and (cue.value != "in" or number.spelled)
                and not self._cue(cue.end, "join")
                and not (cue.value == "s" and self._cue(cue.end, "spell"))
            )
            goes_on = goes_on and not (
                cue.value == "A" and number.value % 1 and not self._cue(start, "period")
            )
            heads_code = (
                len(word.text) == 1 and after.kind == "number" and after.glued and cue.value != "poles"
            )
            joins = not word.glued and self._cue(start, "join") is not None and after.kind == "number"
            if heads_code or joins or (is_grammar and (too_large or goes_on)):
                return None, number.end
        if (
            cue.value == "poles"
            and number.value > MOST_POLES
            and cue.end == start + 1
            and len(word.text) == 1
        ):
            return None, number.end  # The P of "M 42 P 35".
        if cue.value == ":1" and (
            (number.spelled and number.value == 1) or self._is(cue.end, "unit", "pieces")
        ):
            return None, number.end
        return UNITS[cue.value], cue.end

    def _unit_said_of(self, start: int) -> Cue | None:
        """ "That 45 is foot pounds"."""
        said = self._cue(start, "in_units")
        cue = self._cue(said.end, "unit") if said else None
        telling = (
            cue
            and cue.value in UNITS
            and UNITS[cue.value].dimension in ("power", "torque", "temperature", "length")
        )
        return (
            cue
            if cue
            and telling
            and len(self._words[cue.start].text) > 1
            and self._words.at(cue.end).kind != "number"
            else None
        )

    def _unit_in_brackets(self, start: int) -> Cue | None:
        """ "7.5 (kW)", and "2900 toeren (rpm)" where a word is translated."""
        opening = start + (self._words.at(start).kind == "word")
        cue = self._cue(opening + 1, "unit") if self._words.at(opening).text == "(" else None
        return cue._replace(end=cue.end + 1) if cue and self._words.at(cue.end).text == ")" else None

    def _is_code(self, figure: Figure, free: int) -> bool:
        """IP55, P-204, 6205ZZ and 0457 name things and measure nothing."""
        words, start = self._words, figure.start
        word, before, after = words[start], words.at(start - 1), words.at(figure.end)
        if word.kind != "number" or figure.written.clock:
            return False
        if len(word.text) > 1 and word.text.startswith("0") and word.text.isdigit():
            return figure.dimension not in ("clock", "pieces")
        if figure.unit and not word.glued:
            return False
        if figure.unit is None and self._is_dashed_code(start):
            return True
        spaced_script = after.kind == "word" and after.text.isascii()
        goes_on = self._cue(figure.end, "join") or self._is(figure.end, "role", "diameter")
        if figure.unit is None and after.glued and spaced_script and not goes_on:
            return True
        lettered = words.at(figure.end + 1)
        if (
            figure.unit is None
            and after.text == "-"
            and after.glued
            and lettered.glued
            and lettered.kind == "word"
        ):
            return not self._cue(figure.end + 1, "join")
        if not word.glued or start <= free:
            return False
        if before.kind == "word" and before.text.isascii():
            run_together = figure.unit and words.at(figure.written.end).glued and len(before.text) > 2
            joins = self._cue(start - 1, "join") and not (self.codes and self.codes[-1].end >= start - 1)
            is_led = self._follows(start, *_MAY_LEAD) and not self._follows(start, "driver")
            return not (joins or is_led or run_together)
        head = words.at(start - 2)
        named = before.text == "-" and before.glued and head.kind in ("word", "part") and head.text.isascii()
        is_bare = figure.unit is None and start - 1 > free
        return named and is_bare and not self._follows(start - 1, "label", "role", "level")

    def _is_dashed_code(self, start: int) -> bool:
        """Three whole numbers, as in 300-118-02."""
        rest = [self._words.at(index) for index in range(start + 1, start + 5)]
        return all(
            word.glued and (word.text.isdigit() if place % 2 else word.text == "-")
            for place, word in enumerate(rest)
        )

    def _is_everyday_word(self, figure: Figure) -> bool:
        """The "one" of "the driven one" is no figure; that of "one coupling" is."""
        if figure.unit or figure.number != 1 or len(self._words) <= 2:
            return False
        return not any(self._cue(figure.end, name) for name in ("coupling", "spare", "name", "part"))

    def _end_of_code(self, index: int) -> int:
        while (
            (word := self._words.at(index)).glued and word.text.isascii() and word.text not in ",/.:;!?()\n"
        ):
            index += 1
        return index

    def _is_negative(self, figure: Figure, free: int) -> bool:
        words, start = self._words, figure.start
        if self._ends.get(start) == "minus" or self._is(figure.end, "word", "below_zero"):
            return True
        if figure.dimension in ("degrees", "temperature") and self._is(figure.end, "word", "minus"):
            return words.at(figure.end + 1).kind != "number"
        before = words.at(start - 1)
        if before.text != "-" or not words[start].glued:
            return False
        head = words.at(start - 2)
        return not before.glued or (start - 1 > free and (head.kind == "mark" or not head.text.isascii()))

    def _tie(self, figures: list[Figure]) -> None:
        """Tie the numbers of a pair or range, and share a unit written once: "28/32 mm", "10 to 55 °C"."""
        joined = [(a, b, joiner) for a, b in pairwise(figures) if (joiner := self._joiner(a, b))]
        if not joined:
            return
        paired = {second for _, second, joiner in joined if joiner == "slash"}
        for first, second, joiner in reversed(joined):
            if first in paired and joiner == "and" and second.dimension in ("power", "torque"):
                continue  # "1.5 kW 24/20 and 3 kW 28/24".
            plain = first.unit is None and second.unit is None
            if joiner in ("colon", "slash") and first.number == 1 and plain and not second.written.fraction:
                first.measure_in(UNITS["other"])
                second.measure_in(UNITS[":1"])
            elif first.unit is None and second.unit is not None and self._shares_unit(first, second, joiner):
                first.measure_in(second.unit)
        for first, second, joiner in joined:
            if (
                first.dimension == "other"
                and joiner == "slash"
                and not second.unit
                and self._words[second.start].glued
            ):
                second.measure_in(UNITS["other"])  # The day of "due 12/15".
            elif joiner == "or" and first.unit and not second.unit and first.dimension in _MAY_BE_IN_DOUBT:
                second.measure_in(first.unit)
                second.joiner = joiner
            elif (
                first.dimension == "length" and second.unit is None and joiner not in ("or", "comma", "colon")
            ):
                if first.unit and not first.unit.imperial:
                    second.measure_in(first.unit)
                second.joiner = joiner
            elif joiner != "colon" and (
                first.dimension == second.dimension
                or {first.dimension, second.dimension} == {"degrees", "temperature"}
            ):
                second.joiner = joiner

    def _joiner(self, first: Figure, second: Figure) -> str | None:
        if second.start - first.end > 5:
            return None
        text = self._words.at(first.end).text
        cue = self._cue(first.end, "join") or (
            Cue(first.end, first.end + 1, "comma") if text == "," else None
        )
        if cue is None or cue.end > second.start:
            return None
        after_a_pair = self._words.at(first.start - 1).text == "/" and self._words[second.start].glued
        if cue.value == "by" and after_a_pair and not self._words[first.end].glued:
            return None  # "42/40 x2" is a quantity.
        counts = self._words[second.start].glued and not self._words[first.end].glued and not second.unit
        if cue.value == "by" and counts and (first.unit or first.number >= max(second.number, 10)):
            return None  # "28 mm x2" are two.
        for index in range(cue.end, second.start):
            if self._words[index].text not in "ø+-_" and not self._is(
                index, "word", "article", "minus", "plus"
            ):
                return None
        return cue.value

    def _shares_unit(self, first: Figure, second: Figure, joiner: str) -> bool:
        """ "1450/1750 rpm" shares its unit; "1775 / 460 V" and "shaft 28 - 1450 rpm" do not."""
        if first.written.spelled and not first.written.fraction and not second.written.spelled:
            return False
        if second.dimension == "other":  # "400 to 900 g".
            return (
                joiner == "to"
                and second.end > second.written.end
                and 1 < second.number / (first.number or 1) < 10
            )
        if joiner == "colon" or second.dimension in ("shifts", "ratio", "pieces"):
            return False
        if joiner == "comma":  # Only in a list that goes on: "3, 4 and 5.5 kW".
            goes_on = self._words.at(second.end).text == "," or self._is(second.end, "join", "and", "or")
            return (
                goes_on
                and second.end == second.written.end
                and second.number / 8 <= first.number <= second.number * 8
            )
        if second.dimension in ("date", "clock"):
            return True
        if second.dimension == "length":
            if first.number > 10 * second.number > 50:
                return False  # "2900 / ø38".
            return not (second.unit and second.unit.imperial) or first.number <= LARGEST_WHOLE_INCHES
        if joiner in ("by", "plus"):  # "7.5+7.5 kW".
            return joiner == "plus" and second.dimension == "power" and first.number == second.number
        opening = self._ends.get(first.start - first.negative)
        if opening in ("between", "from", "minus") or self._words.at(first.start - 1).text in "-+":
            return True
        spaced = not self._words[first.end].glued and joiner in ("dash", "slash")
        if second.dimension in ("temperature", "degrees"):
            return first.negative or joiner in RANGE
        if joiner in RANGE and (not spaced or second.dimension == "speed"):
            return not spaced or first.number >= 100
        most = 2 if spaced or second.dimension != "power" else 8
        alike = second.number / most <= (first.written.grouped or first.number) <= second.number * most
        return alike or (joiner == "slash" and not spaced)
