"""Second layer: the vocabulary's phrases, found among the words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from shaftmate.agent.reading.text import Words
from shaftmate.agent.vocabulary import CUE_FILES, phrases, table
from shaftmate.tools.names import described_names, family_names

MOST_PASSED_OVER = 3
# A phrase with this value only keeps a shorter one from matching: "allen key" is no keyed hub.
NOTHING = "none"
# These are no cues at the head of a code: SFU1605 is a ball screw, and "type Y2" a motor.
_WHOLE_WORDS = ("family", "element", "described")


class Cue(NamedTuple):
    """A phrase that means `value`, over the words from `start` up to `end`."""

    start: int
    end: int
    value: str


@dataclass(slots=True)
class _Node:
    following: dict[str, "_Node"] = field(default_factory=dict)
    meanings: dict[str, str] = field(default_factory=dict)


class Phrasebook:
    """Phrases by category, in trees of words so that matching does not slow as the vocabulary grows.

    A tree is grown when its first word is first met, since one question needs only a few of them.
    """

    def __init__(self, entries: Iterable[tuple[str, str, Iterable[str]]], passed_over: Iterable[str]) -> None:
        self._passed_over = {_stem(word) for word in passed_over}
        self._trees: dict[str, _Node] = {}
        self._by_first_word: dict[str, list[tuple[str, str, str]]] = {}
        for category, value, listed in entries:
            for phrase in listed:
                first, _, rest = phrase.strip().partition(" ")
                self._by_first_word.setdefault(_stem(first), []).append((rest, category, value))

    def _tree(self, first: str) -> _Node | None:
        if first not in self._trees and first in self._by_first_word:
            root = _Node()
            for rest, category, value in self._by_first_word[first]:
                node = root
                for word in map(_stem, rest.split()):
                    node = node.following.setdefault(word, _Node())
                node.meanings[category] = value
            self._trees[first] = root
        return self._trees.get(first)

    def longest(self, words: Words, start: int) -> dict[str, Cue]:
        """The longest phrase of each category that begins at `start`."""
        found: dict[str, Cue] = {}
        first = self._tree(_stem(words.at(start).text))
        paths = [(first, start + 1, 0)] if first else []
        while paths:
            node, end, passed = paths.pop()
            if not passed:
                for category, value in node.meanings.items():
                    if category not in found or end > found[category].end:
                        found[category] = Cue(start, end, value)
            if node.following and end < len(words):
                word = _stem(words[end].text)
                if word in self._passed_over and passed < MOST_PASSED_OVER:
                    paths.append((node, end + 1, passed + 1))
                if word in node.following:
                    paths.append((node.following[word], end + 1, 0))
        return found


def find_cues(words: Words) -> defaultdict[str, list[Cue]]:
    """Cues by category, in order. Those of one category never overlap; those of different ones may."""
    book = _phrasebook(tuple(family_names().items()))
    cues: defaultdict[str, list[Cue]] = defaultdict(list)
    covered: dict[str, int] = {}
    for start in range(len(words)):
        for category, cue in book.longest(words, start).items():
            if start >= covered.get(category, 0):
                covered[category] = cue.end
                if cue.value != NOTHING and _is_as_written(words, category, cue):
                    cues[category].append(cue)
    return cues


def _is_as_written(words: Words, category: str, cue: Cue) -> bool:
    """ "P9" is a keyway, but not in "4P 9 kW"."""
    last, after = words[cue.end - 1], words.at(cue.end)
    if category in _WHOLE_WORDS and after.glued and after.kind == "number":
        return False
    return last.glued or last.kind != "number" or cue.end - cue.start != 2 or len(words[cue.start].text) > 1


def _stem(word: str) -> str:
    return word[:-1] if len(word) > 3 and word[-1] == "s" and word[-2] != "s" else word


@cache
def _phrasebook(families: tuple[tuple[str, str], ...]) -> Phrasebook:
    """Keyed by the family names, since a user's catalog adds to them."""
    return Phrasebook(_entries(families), phrases(table("grammar")["passed_over"]))


def _entries(families: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str, Iterable[str]]]:
    for name, family in families:
        yield "family", family, [name.replace("-", " ")]
    for name, described in described_names().items():
        yield "described", described, [name.lower().replace("-", " ")]
    for file in CUE_FILES:
        for category, values in table(file)["cues"].items():
            for value, listing in values.items():
                yield category, value, phrases(listing)
    for name, unit in table("units").items():
        yield "label", name, phrases(unit.get("labels", ""))
