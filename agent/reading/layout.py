"""How the words of a message hang together: which cue belongs to which number."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise
from typing import Protocol, TypeVar

from shaftmate.agent.reading.cues import Cue
from shaftmate.agent.reading.quantities import Quantity
from shaftmate.agent.reading.text import Words
from shaftmate.agent.vocabulary import phrases, table

# Distances, in the units of grammar.toml: an unknown word counts 1.
TIGHT = 1.25
NEAR = 4.5
_STOPS = {".", "!", "?", ";", "\n"}
_PUNCTUATION = {",": (3.5, 6.0), "(": (0.1, 0.3), ")": (0.3, 5.0), "[": (0.1, 0.3), "]": (0.1, 1.0)}
_STOP, _WORD, _CUE, _NUMBER = (100.0, 100.0), (1.0, 1.0), (0.2, 0.2), (2.0, 2.0)
_CLOSE_KNIT = ("role", "side", "level", "hub", "keyway", "frame", "period")
_NEW_STATEMENT = {"is", "it", "its", "are", "was", "i", "we", "they", "make", "actually", "just", "only"}
_NO_NOUNS = ("mark", "select", "check", "code", "bore", "coupling", "question", "talk", "family", "find")


class Span(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...


Target = TypeVar("Target", bound=Span)


@dataclass(slots=True)
class Layout:
    """A message's words, cues and quantities, with the distance between any two known at once."""

    words: Words
    cues: defaultdict[str, list[Cue]]
    quantities: list[Quantity]
    _before: list[float]
    _after: list[float]
    _clauses: list[int]
    _sentences: list[int]
    _known: list[bool]

    @classmethod
    def of(cls, words: Words, cues: defaultdict[str, list[Cue]], quantities: list[Quantity]) -> "Layout":
        costs = [_STOP if word.text in _STOPS else _costs().get(word.text, _WORD) for word in words]
        for cue in (cue for category in _CLOSE_KNIT for cue in cues[category]):
            costs[cue.start : cue.end] = [_CUE] * (cue.end - cue.start)
        for cue in cues["label"]:
            costs[cue.start : cue.end] = [(0.0, 0.2)] * (cue.end - cue.start)
        for quantity in quantities:
            costs[quantity.start : quantity.end] = [_NUMBER] + [(0.0, 0.0)] * (
                quantity.end - quantity.start - 1
            )
        # The "h" of the fit "h6" is no noun either.
        known = [
            costs[i] is not _WORD
            or word.kind != "word"
            or (words.at(i + 1).glued and words[i + 1].kind == "number")
            for i, word in enumerate(words)
        ]
        for cue in (cue for category in _NO_NOUNS for cue in cues[category]):
            known[cue.start] = known[cue.end - 1] = True
        return cls(
            words,
            cues,
            quantities,
            list(accumulate((before for before, _ in costs), initial=0.0)),
            list(accumulate((after for _, after in costs), initial=0.0)),
            list(accumulate((word.text in _STOPS or word.text == "," for word in words), initial=0)),
            list(accumulate((word.text in _STOPS for word in words), initial=0)),
            known,
        )

    def distance(self, cue: Span, target: Span) -> float:
        if cue.start < target.start:
            return max(0.0, self._before[target.start] - self._before[cue.end])
        return max(0.0, self._after[cue.start] - self._after[target.end])

    def clause(self, span: Span) -> int:
        """Clauses are numbered from 0, and end at a comma or a stop."""
        return self._clauses[span.start]

    def sentence(self, span: Span) -> int:
        return self._sentences[span.start]

    def denies(self, negator: Span, target: Span, reach: float) -> bool:
        """ "Not a servo" denies it; "no it's a servo" does not."""
        if self.distance(negator, target) > reach:
            return False
        return all(word.text not in _NEW_STATEMENT for word in self.words[negator.end : target.start][:6])

    def is_known(self, index: int) -> bool:
        """Whether the word there is grammar, a cue or no word at all, rather than some unknown noun."""
        return not 0 <= index < len(self._known) or self._known[index]

    def is_counted(self, quantity: Quantity) -> bool:
        """Whether a plural follows, as in "3 machines"."""
        after = self.words.at(quantity.end).text
        return len(after) > 4 and after.endswith("s")

    def has(self, category: str, *values: str) -> bool:
        return any(not values or cue.value in values for cue in self.cues[category])

    def of_value(self, category: str, *values: str) -> list[Cue]:
        return [cue for cue in self.cues[category] if cue.value in values]

    def measuring(self, kind: str) -> list[Quantity]:
        """The quantities of one kind, by their unit or else by their cue, except those of other things."""
        return [
            q
            for q in self.quantities
            if (q.dimension or q.role) == kind and q.role not in ("other", "starts")
        ]

    def attach(
        self, cues: Sequence[Cue], targets: Sequence[Target], fit: Callable[[Cue, Target, float], float]
    ) -> list[tuple[Cue, Target]]:
        """Pair cues with neighbouring targets, each at most once, for the greatest total `fit`.

        Weighing the whole chain is what reads both "motor 28 pump 32" and "28 motor 32 pump" rightly.
        `fit` is given the distance, and answers 0 for a pair that cannot be.
        """
        if not cues or not targets:
            return []
        chain: list[tuple[int, bool, int]] = sorted(
            [(cue.start, True, i) for i, cue in enumerate(cues)]
            + [(target.start, False, i) for i, target in enumerate(targets)]
        )
        best = [0.0, 0.0]
        links: list[tuple[Cue, Target] | None] = []
        for (_, left_is_cue, left), (_, right_is_cue, right) in pairwise(chain):
            gain, link = 0.0, None
            if left_is_cue != right_is_cue:
                link = (cues[left], targets[right]) if left_is_cue else (cues[right], targets[left])
                gain = fit(*link, self.distance(*link))
            better = gain > 0 and best[-2] + gain > best[-1]
            best.append(best[-2] + gain if better else best[-1])
            links.append(link if better else None)
        pairs = []
        while links:
            if link := links.pop():
                pairs.append(link)
                del links[-1:]
        return pairs[::-1]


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


@cache
def _costs() -> dict[str, tuple[float, float]]:
    kinds = table("grammar")["distance"].values()
    listed = {word: (kind["before"], kind["after"]) for kind in kinds for word in phrases(kind["words"])}
    return listed | _PUNCTUATION
