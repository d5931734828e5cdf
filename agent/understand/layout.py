"""How the words of a text hang together: how far a cue is from a figure, and what else stands by it.

The rules ask these questions hundreds of times a message, mostly of short or empty lists. So the commonest
are plain loops: on Python 3.11, setting up a comprehension costs more than running it.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, compress, count, pairwise, repeat
from operator import attrgetter, itemgetter
from typing import Protocol, TypeVar

from shaftmate.agent.understand.cues import Cue, Cues
from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.words import Words, has_unspaced
from shaftmate.knowledge.structs import mutable, replace

# Distances. A word that we do not know counts 1.
ONE_PHRASE, TIGHT, NEAR = 0.45, 1.25, 4.5
CUES_IN_SIGHT = 12
STOPS = {".", "!", "?", ";", "\n"}
# A word that no cue covers: most likely the name of something that is none of our business.
STRANGER = "stranger"

# How far each class of word holds a cue from its figure: when the cue comes first ("shaft IS 28"), and
# when the figure does ("28 ON THE motor"). The first seven are the values of the `glue` cues.
_COSTS = {
    "filler": (0.1, 0.1),
    "link": (0.1, 1.2),
    "of": (0.1, 0.2),
    "place": (0.7, 0.1),
    "with": (0.4, 2.5),
    "joiner": (3.0, 3.0),
    "plain": (1.0, 1.0),
    "stop": (100.0, 100.0),
    "comma": (3.5, 6.0),
    "opening": (0.1, 0.3),
    "closing": (0.3, 5.0),
    "label": (0.0, 0.2),
    "close": (0.2, 0.2),
    "topic": (1.0, 1.0),
    "figure": (2.0, 2.0),
    "inside": (0.0, 0.0),
    STRANGER: (1.0, 1.0),
}
_PUNCTUATION = {",": "comma", "(": "opening", "[": "opening", ")": "closing", "]": "filler"}
_PUNCTUATION |= dict.fromkeys(STOPS, "stop")
# Cues that make one phrase with their neighbours, and cues that are about a drive or a coupling.
_CLOSE = ("role", "side", "level", "hub", "keyway", "frame", "period")
_TOPICS = {"machine", "driver", "coupling", "load", "family", "element", "gearbox", "start", "condition"}
_TOPICS |= {"zero_backlash", "reversing", "stainless", "vertical", "hours_per_day", "spare", "load_word"}
_NOT_A_MEANING = {
    "subject",
    "term",
    "unit",
    "label",
    "glue",
    "mail",
    "aside",
    "hint",
    "notes",
    "join",
    "demand",
    "harmless",
    "calling",
    "current",
    "part_of_day",
    "spell",
    "remark",
    "doubted",
    "nameplate",
    "plate",
    "spaced",
    "slogan",
    "raised",
    "journal",
    "enclosure",
    "what",
    "how",
    "moving",
    "flammable",
    "placed",
    "surrounding",
    "proviso",
    "as_quoted",
    "at_a_time",
    "designation",
    "seat",
    "also",
    "usual",
    "key_depth",
    "bodied",
    "differs",
}
_COVERED_LATER_OR_NEVER = {*_CLOSE, *_NOT_A_MEANING}
_ENDS_A_CLAUSE, _ENDS_A_SENTENCE = {"stop", "comma"}, {"stop"}
_PARTICLES = ("filler", "link", "of", "place", "opening", "inside")
_UNSPACED_SHARE, _NEXT_ENTRY = 0.45, 1.5


class Span(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


Target = TypeVar("Target", bound=Span)
_start, _second = attrgetter("start"), itemgetter(1)


@mutable
class Layout:
    """A text's words, cues and figures, with the distance between any two known at once.

    `classes` has a key of `_COSTS` for each word. A layout of one item keeps all the words of its text.
    """

    message: str
    words: Words
    cues: Cues
    figures: list[Figure]
    classes: list[str]
    _before: list[float]
    _after: list[float]
    _clauses: list[int]
    _sentences: list[int]

    @classmethod
    def of(cls, message: str, words: Words, cues: Cues, figures: list[Figure]) -> "Layout":
        classes = _classes(words, cues, figures)
        costs = list(map(_COSTS.__getitem__, classes))
        if has_unspaced(message):
            for index, word in enumerate(words):
                if word.is_unspaced and costs[index] == (1, 1):
                    costs[index] = (_UNSPACED_SHARE, _UNSPACED_SHARE)
        return cls(
            message,
            words,
            cues,
            figures,
            classes,
            list(accumulate(map(itemgetter(0), costs), initial=0.0)),
            list(accumulate(map(itemgetter(1), costs), initial=0.0)),
            list(accumulate(map(_ENDS_A_CLAUSE.__contains__, classes), initial=0)),
            list(accumulate(map(_ENDS_A_SENTENCE.__contains__, classes), initial=0)),
        )

    def only(self, figures: list[Figure], keeps: Callable[[int], bool] | None = None) -> "Layout":
        """The same text with these figures, and the cues that begin at a word which it `keeps`, or all."""
        cues: Cues = defaultdict(list)
        for name, found in filter(_second, self.cues.items()):
            cues[name] = list(compress(found, map(keeps, map(_start, found)))) if keeps else found.copy()
        return replace(self, cues=cues, figures=figures)

    def copy(self) -> "Layout":
        """For a second reading, since a reader fills in the figures."""
        return self.only([replace(figure) for figure in self.figures])

    def between(self, start: int, end: int) -> "Layout":
        """The same text with only the cues and figures that begin from `start` up to `end`."""
        cues: Cues = defaultdict(list)
        low, high = (start,), (end,)
        for name, found in filter(_second, self.cues.items()):
            first = bisect_left(found, low)
            if first < len(found) and found[first] < high:
                cues[name] = found[first : bisect_left(found, high, first)]
        return replace(self, cues=cues, figures=self.figures_from(start, end))

    def figures_from(self, start: int, end: int) -> list[Figure]:
        """Those that begin from `start` up to `end`."""
        figures = self.figures
        return figures[bisect_left(figures, start, key=_start) : bisect_left(figures, end, key=_start)]

    def ending_at(self, index: int, category: str) -> Cue | None:
        """The cue whose last word is the one before this."""
        found = self.cues.get(category, ())
        place = bisect_left(found, index, key=_start)
        return found[place - 1] if place and found[place - 1].end == index else None

    def distance(self, cue: Span, target: Span) -> float:
        if cue.start < target.start:
            distance = self._before[target.start] - self._before[cue.end]
            return distance if distance > 0 else 0.0
        # Unspaced text has a space only between the entries of a list, and a cue heads its entry.
        start, end = cue.start, target.end
        if start < end:
            return 0.0
        first = self.words[end]
        return self._after[start] - self._after[end] + _NEXT_ENTRY * (not first.glued and first.is_unspaced)

    def clause(self, span: Span) -> int:
        """Clauses are numbered from 0, and end at a comma or a stop."""
        return self._clauses[span.start]

    def sentence(self, span: Span) -> int:
        return self._sentences[span.start]

    def sentence_at(self, index: int) -> int:
        return self._sentences[index]

    def indexes_of_sentence(self, number: int) -> range:
        end = bisect_left(self._sentences, number + 1)
        return range(bisect_left(self._sentences, number), min(end, len(self.words)))

    def class_at(self, index: int) -> str:
        return self.classes[index] if 0 <= index < len(self.classes) else "stop"

    def quote(self, span: Span) -> str:
        """The user's own words."""
        start, end = self.place(span)
        return self.message[start:end].strip()

    def place(self, span: Span) -> tuple[int, int]:
        """Where it stands in the message. A table's heading stands apart from its cell, and is left out."""
        if span.end <= span.start + 1 and span.start >= 0:
            word = self.words[span.start]
            return word.start, word.end
        words = self.words[span.start : max(span.end, span.start + 1)]
        for index in range(len(words) - 1, 0, -1):
            if not 0 <= words[index].start - words[index - 1].start <= 40:
                return words[index].start, words[-1].end
        return words[0].start, words[-1].end

    def has(self, category: str, *values: str) -> bool:
        if category in self.cues:
            for cue in self.cues[category]:
                if not values or cue.value in values:
                    return True
        return False

    def of_value(self, category: str, *values: str) -> list[Cue]:
        found = []
        for cue in self.cues.get(category, ()):
            if not values or cue.value in values:
                found.append(cue)
        return found

    def in_clause(self, span: Span, category: str, *values: str) -> list[Cue]:
        return self._in_range(self._clauses, span, category, values)

    def in_sentence(self, span: Span, category: str, *values: str) -> list[Cue]:
        return self._in_range(self._sentences, span, category, values)

    def _in_range(self, numbers: list[int], span: Span, category: str, values: tuple[str, ...]) -> list[Cue]:
        """Those in the same clause or sentence, and within sight, which keeps an endless one cheap."""
        found = self.cues.get(category)
        if not found:
            return []
        if len(found) > CUES_IN_SIGHT:
            middle = bisect_left(found, span.start, key=_start)
            found = found[max(0, middle - CUES_IN_SIGHT) : middle + CUES_IN_SIGHT]
        number, in_range = numbers[span.start], []
        for cue in found:
            if numbers[cue.start] == number and (not values or cue.value in values):
                in_range.append(cue)
        return in_range

    def figures_in_sentence(self, span: Span) -> list[Figure]:
        """Those within sight, as for cues."""
        number, middle = self._sentences[span.start], bisect_left(self.figures, span.start, key=_start)
        in_sight = self.figures[max(0, middle - CUES_IN_SIGHT) : middle + CUES_IN_SIGHT]
        return [figure for figure in in_sight if self._sentences[figure.start] == number]

    def sentence_measures(self, span: Span, *dimensions: str) -> bool:
        return any(figure.dimension in dimensions for figure in self.figures_in_sentence(span))

    def near(self, span: Span, reach: float, category: str, *values: str) -> list[Cue]:
        found = []
        for cue in self._in_range(self._sentences, span, category, values):
            if self.distance(cue, span) <= reach:
                found.append(cue)
        return found

    def follows(self, span: Span, reach: float, category: str, *values: str) -> bool:
        """Whether such a cue stands just before it."""
        for cue in self._in_range(self._sentences, span, category, values):
            if cue.end <= span.start and self.distance(cue, span) <= reach:
                return True
        return False

    def stranger_before(self, span: Span) -> bool:
        """ "The charger is only 7 kW" and "bin 38", but not "it is 7 kW"."""
        index = span.start - 1
        while index > span.start - 8 and self.class_at(index) in (
            "filler",
            "link",
            "of",
            "opening",
            "inside",
        ):
            index -= 1
        return self.class_at(index) == STRANGER

    def stranger_after(self, span: Span) -> bool:
        """ "180 cows", "a 100 mm pipe" and "2 metres of rope"."""
        index = span.end + (self.class_at(span.end) == "of" or self.words.at(span.end).text == "-")
        return self.class_at(index) == STRANGER

    def strangers_in_clause(self, span: Span) -> int:
        """How many unknown words its clause has, within sight."""
        nearby = range(max(0, span.start - CUES_IN_SIGHT), min(len(self.words), span.end + CUES_IN_SIGHT))
        clause = self.clause(span)
        return sum(self._opens_stranger(index) and self._clauses[index] == clause for index in nearby)

    @property
    def strangers(self) -> int:
        """How many unknown words it has."""
        if not has_unspaced(self.message):
            return self.classes.count(STRANGER)
        return sum(self._opens_stranger(i) for i, name in enumerate(self.classes) if name == STRANGER)

    def _opens_stranger(self, index: int) -> bool:
        goes_on = self.words[index].is_unspaced and self.class_at(index - 1) == STRANGER
        return self.classes[index] == STRANGER and not goes_on

    def is_within(self, count: int) -> bool:
        """Whether the text is no longer than this many words."""
        if not count < len(self.words) <= 3 * count or not has_unspaced(self.message):
            return len(self.words) <= count
        return sum(_UNSPACED_SHARE if word.is_unspaced else 1 for word in self.words) <= count

    def is_ending_of(self, mark: Cue, span: Span) -> bool:
        """In unspaced text a mark is an ending, which reaches back over nothing but particles."""
        between = self.classes[span.end : mark.start]
        return not self.words[mark.start].is_unspaced or all(name in _PARTICLES for name in between)

    def strangers_in_sentence(self, span: Span) -> int:
        nearby = range(
            max(0, span.start - 3 * CUES_IN_SIGHT), min(len(self.words), span.end + 3 * CUES_IN_SIGHT)
        )
        sentence = self.sentence(span)
        return sum(self.classes[index] == STRANGER and self._sentences[index] == sentence for index in nearby)

    def is_plural(self, index: int) -> bool:
        return self.words.at(index).plural

    def measuring(self, kind: str) -> list[Figure]:
        """The figures of one kind, by their unit or else by their cue, except those of other things."""
        found = []
        for figure in self.figures:
            if (figure.dimension or figure.role) == kind and figure.role not in ("other", "starts"):
                found.append(figure)
        return found

    def attach(
        self, cues: Sequence[Cue], targets: Sequence[Target], fit: Callable[[Cue, Target, float], float]
    ) -> list[tuple[Cue, Target]]:
        """Pair cues with neighbouring targets, each at most once, for the greatest total `fit`.

        Weighing the whole chain is what reads both "motor 28 pump 32" and "28 motor 32 pump" rightly.
        `fit` is given the distance, and answers 0 for a pair that cannot be.
        """
        if not cues or not targets:
            return []
        chain: list[tuple[int, bool, int]] = [
            *zip(map(_start, cues), repeat(True), count()),
            *zip(map(_start, targets), repeat(False), count()),
        ]
        chain.sort()
        best = [0.0, 0.0]
        links: list[tuple[Cue, Target] | None] = []
        for (_, left_is_cue, left), (_, right_is_cue, right) in pairwise(chain):
            gain, link = 0.0, None
            if left_is_cue != right_is_cue:
                cue, target = link = (
                    (cues[left], targets[right]) if left_is_cue else (cues[right], targets[left])
                )
                gain = fit(cue, target, self.distance(cue, target))
            better = gain > 0 and best[-2] + gain > best[-1]
            best.append(best[-2] + gain if better else best[-1])
            links.append(link if better else None)
        pairs = []
        while links:
            if link := links.pop():
                pairs.append(link)
                del links[-1:]
        return pairs[::-1]


def _classes(words: Words, cues: Cues, figures: list[Figure]) -> list[str]:
    """Each word's class. The more telling of two cues over one word decides."""
    classes = [
        ("filler" if word.is_particle else STRANGER)
        if word.kind == "word"
        else "stop"
        if word.kind == "item"
        else _PUNCTUATION.get(word.text, "plain")
        for word in words
    ]

    def cover(start: int, end: int, name: str) -> None:
        if end - start == 1:
            classes[start] = name
        elif end > start:  # The one of "inch and a half" has no word.
            classes[start:end] = [name] + ["inside"] * (end - start - 1)

    present = set(compress(cues, cues.values()))
    for category in present - _COVERED_LATER_OR_NEVER - _TOPICS:
        for start, end, _ in cues[category]:
            for index in range(start, end):
                if classes[index] == STRANGER:
                    classes[index] = "plain"
    for category in present & _TOPICS:
        for start, end, _ in cues[category]:
            classes[start:end] = ["topic"] * (end - start)
    for start, end, value in cues["glue"]:
        if classes[start] != "topic":
            cover(start, end, value)
    for category in _CLOSE:
        for start, end, _ in cues[category]:
            cover(start, end, "close")
    for start, end, value in cues["label"]:
        if value != "other":
            cover(start, end, "label")
    for start, end, _ in cues["relative"]:
        ahead = bisect_left(figures, end, key=_start)
        if ahead < len(figures) and figures[ahead].start < end + 3:
            cover(start - (classes[start - 1] == "comma"), end, "link")
    for figure in figures:
        cover(figure.start, figure.end, "figure")
    return classes


def preceding(cues: Sequence[Cue], targets: Sequence[Target]) -> Iterator[tuple[Cue | None, Target]]:
    """Each target with the last cue that ends before it."""
    index = 0
    for target in targets:
        while index < len(cues) and cues[index].end <= target.start:
            index += 1
        yield (cues[index - 1] if index else None), target


def following(cues: Sequence[Cue], targets: Sequence[Target]) -> Iterator[tuple[Cue | None, Target]]:
    """Each target with the first cue that ends after it."""
    index = 0
    for target in targets:
        while index < len(cues) and cues[index].end <= target.end:
            index += 1
        yield (cues[index] if index < len(cues) else None), target
