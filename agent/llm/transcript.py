"""All that the user wrote as one text, in which a model's quotes and the rules' claims have places."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from shaftmate.agent.languages.voices import languages
from shaftmate.agent.understand.claims import Place
from shaftmate.agent.understand.folding import fold
from shaftmate.agent.understand.language import detect
from shaftmate.agent.understand.units import UNITS, Unit
from shaftmate.agent.understand.values import LONGEST_TEXT, read_measures

MOST_PLACES = 40
BARE_WORDS, BARE_CHARS = 4, 24
_BETWEEN = "\n\n"
_DIGITS = re.compile(r"\d{1,15}(?:[.,]\d{1,15})?")
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# Three numbers or more with only commas between are the cells of a row, unless they group thousands.
_CELL = re.compile(r"\d{1,9}(?:\.\d{1,9})?")
_CELLS = re.compile(
    rf"(?<![\d.])(?<!\d,)(?!\d{{1,3}}(?:,\d{{3}})+(?![\d,])){_CELL.pattern}(?:,{_CELL.pattern}){{2,}}"
)
# The digits of IP55, M8 or SFU1605 measure nothing. Those of D38 may.
_IN_A_CODE = re.compile(r"(?:[a-z][a-z]-?|[a-ce-z])\Z", re.IGNORECASE | re.ASCII)
# What stands before a stroke, as in "v/min", "f/perc" or "st/hr", may begin a unit that we do not know.
_PER = re.compile(r"/(?:[^\W\d]|1\b)")
_NEVER_OURS = ("electrical", "other", "pieces", "date", "days", "interval", "teeth")
_ONE_LETTER = re.compile(r"(?<![^\W\d])[^\W\d]")
# A small letter between spaces, with more after it, is a word in many languages: "38 w silniku".
_A_SMALL_WORD = re.compile(r"(?<= )[a-z] \w")
_PIECE = re.compile(rf"(?s).{{1,{LONGEST_TEXT - 1}}}(?:\Z|\n|(?<=[^\d\s])\s)|.{{1,{LONGEST_TEXT}}}")
# A stop or comma inside a number, and a colon after a label, end no clause.
_CLAUSE = re.compile(r"(?:[^.,;!?\n。，、；！？،؛؟।]|(?<=\d)[.,](?=\d)|\.(?=[^\W\d]{1,3}\b))+")
_SENTENCE = re.compile(r"(?:[^.!?\n。！？؟।]|\.(?=\S))+")


@dataclass(frozen=True, slots=True)
class Written:
    """A number of the text. `numbers` are the ways to read it, before any unit is applied.

    With `loose`, what looks like its unit may be a word of a language that we lack.
    """

    place: Place
    numbers: tuple[float, ...]
    unit: Unit | None = None
    ambiguous: bool = False
    loose: bool = False


def overlap(one: Place | None, others: Iterable[Place]) -> bool:
    return one is not None and any(one[0] < other[1] and other[0] < one[1] for other in others)


def is_bare(text: str) -> bool:
    """ "32 mm", "it is 1-1/8 in": an answer with no room for anything else."""
    return len(text) <= BARE_CHARS and len(text.split()) <= BARE_WORDS


class Transcript:
    """The message being answered comes last, and begins at `now`."""

    def __init__(self, earlier: Sequence[str], message: str, language: str | None = None) -> None:
        self.text = _BETWEEN.join([*earlier, message])
        self.earlier = earlier
        self.now = len(self.text) - len(message)
        self._language = language
        self._folded, self._places = fold(self.text)
        self._messages: list[Place] = []
        for each in (*earlier, message):
            start = self._messages[-1][1] + len(_BETWEEN) if self._messages else 0
            self._messages.append((start, start + len(each)))

    def words(self, place: Place) -> str:
        return self.text[place[0] : place[1]]

    def turn(self, place: Place) -> int:
        return sum(start <= place[0] for start, _ in self._messages) - 1

    def is_now(self, place: Place) -> bool:
        return place[0] >= self.now

    def in_message(self, place: Place) -> Place:
        """The place within the message being answered, as a `Claim` has it."""
        return (place[0] - self.now, place[1] - self.now) if self.is_now(place) else (0, 0)

    def of_message(self, place: Place) -> Place | None:
        return (place[0] + self.now, place[1] + self.now) if place != (0, 0) else None

    def is_a_bare_answer(self, place: Place) -> bool:
        """Whether these words are a whole message, which only our question gave a meaning."""
        words = self.words(place).strip(" .!")
        return is_bare(words) and self.words(self._messages[self.turn(place)]).strip(" .!") == words

    def find(self, words: str) -> list[Place]:
        """Where these words stand, the latest message first, whatever their case and spacing.

        "5 kW" is not in "7.5 kW", nor "fan" in "fancy".
        """
        wanted = "".join(fold(words)[0].split())
        if not any(map(str.isalnum, wanted)):
            return []
        before = r"(?<!\d)(?<!\d\.)" if wanted[0].isdigit() else "(?<![a-z])" * ("a" <= wanted[0] <= "z")
        after = r"(?!\.?\d)" if wanted[-1].isdigit() else "(?![a-z])" * ("a" <= wanted[-1] <= "z")
        pattern = before + r"\s*".join(map(re.escape, fold(words)[0].split())) + after
        found = [
            (self._places[match.start()], self._places[match.end() - 1] + 1)
            for match in re.finditer(pattern, self._folded)
        ]
        return sorted(found, key=lambda place: -self.turn(place))[:MOST_PLACES]

    def earlier_place(self, words: str) -> Place | None:
        """Of a stored fact's words, which keep no place."""
        return next((place for place in self.find(words) if not self.is_now(place)), None)

    def figures_in(self, place: Place | None) -> list[Written]:
        """Those whose number begins there. The unit is the text's, whether or not the words include it."""
        return [each for each in self.figures if place and overlap(self._number_of(each), [place])]

    def clauses_at(self, places: Sequence[Place]) -> list[Place]:
        return [clause for clause in self._clauses if overlap(clause, places)]

    def sentences_at(self, places: Sequence[Place]) -> list[Place]:
        return [match.span() for match in _SENTENCE.finditer(self.text) if overlap(match.span(), places)]

    @cached_property
    def figures(self) -> list[Written]:
        pieces = (piece for start, end in self._messages for piece in _PIECE.finditer(self.text, start, end))
        return [figure for piece in pieces for figure in self._figures_of(piece[0], piece.start())]

    @cached_property
    def _clauses(self) -> list[Place]:
        return [match.span() for match in _CLAUSE.finditer(self.text) if any(map(str.isalnum, match[0]))]

    def _number_of(self, figure: Written) -> Place:
        digits = _DIGITS.search(self.text, *figure.place)
        return digits.span() if digits else figure.place

    def _figures_of(self, text: str, offset: int) -> Iterator[Written]:
        row = [match.span() for match in _CELLS.finditer(text)]
        measures = [each for each in read_measures(text, self._language) if not overlap(each.place, row)]
        for start, end in row:
            for cell in _CELL.finditer(text, start, end):
                yield Written((cell.start() + offset, cell.end() + offset), (float(cell[0]),))
        for each in measures:
            numbers = [each.number]
            digits = _DIGITS.search(text, *each.place)
            if digits and _GROUPED.fullmatch(digits[0]) and (each.rival or not each.unit):
                numbers = _both_ways(digits[0])
            if each.negative:
                numbers = [-number for number in numbers] + numbers * (each.value > 0)
            place = (each.place[0] + offset, each.place[1] + offset)
            cut_short = _PER.match(text, each.place[1]) and (
                _ONE_LETTER.match(text, each.place[1] - 1)
                or (each.unit and each.unit.dimension in _NEVER_OURS)
            )
            loose = bool(_A_SMALL_WORD.match(text, each.place[1] - 1)) and detect(text) not in languages()
            unit = None if cut_short else each.unit
            yield Written(place, tuple(numbers), unit, each.rival is not None, loose)
        read = [*row, *(each.place for each in measures)]
        for digits in _DIGITS.finditer(text):
            if not overlap(digits.span(), read):
                in_a_code = _IN_A_CODE.search(text[max(digits.start() - 3, 0) : digits.start()])
                place = (digits.start() + offset, digits.end() + offset)
                yield Written(place, tuple(_both_ways(digits[0])), UNITS["other"] if in_a_code else None)


def _both_ways(digits: str) -> list[float]:
    """ "1.450" may have a decimal mark or a thousands mark."""
    decimal = float(digits.replace(",", "."))
    return [decimal, float(round(decimal * 1000))] if _GROUPED.fullmatch(digits) else [decimal]
