"""The vocabulary's phrases, found among the words."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from shaftmate.agent.understand.vocabulary import NOTHING, Node, Vocabulary
from shaftmate.agent.understand.words import Words

MOST_PASSED_OVER = 3
# These are no cues at the head of a code: SFU1605 is a ball screw, and "type Y2" a motor.
_WHOLE_WORDS = {"family", "element", "described"}
_NONE: dict[str, "Cue"] = {}


class Cue(NamedTuple):
    """A phrase that means `value`, over the words from `start` up to `end`."""

    start: int
    end: int
    value: str


Cues = defaultdict[str, list[Cue]]
# `_new(Cue, fields)` is `Cue(*fields)` at half the cost, and most words begin several cues.
_new = tuple.__new__


def cues_at(words: Words, start: int, vocabulary: Vocabulary) -> dict[str, Cue]:
    """The longest phrase of each category that begins at this word."""
    return cues_at_each(words, (start,), vocabulary)[0] if start < len(words) else _NONE


def cues_at_each(words: Words, starts: Iterable[int], vocabulary: Vocabulary) -> list[dict[str, Cue]]:
    tree, passed_over, size = vocabulary.tree, vocabulary.passed_over, len(words)
    starting = []
    for start in starts:
        first = tree(words[start].stem)
        if first is None:
            starting.append(_NONE)
            continue
        found, end = {}, start + 1
        for category, value in first.meanings.items():
            found[category] = _new(Cue, (start, end, value))
        if first.following and end < size:
            after = words[end].stem
            if after in first.following or after in passed_over:
                _add_longer(found, first, words, start, vocabulary)
        starting.append(found)
    return starting


def _add_longer(found: dict[str, Cue], first: Node, words: Words, start: int, vocabulary: Vocabulary) -> None:
    paths = [(first, start + 1, 0)]
    while paths:
        node, end, passed = paths.pop()
        if not passed and node is not first:
            for category, value in node.meanings.items():
                if category not in found or end > found[category].end:
                    found[category] = _new(Cue, (start, end, value))
        if node.following and end < len(words):
            word = words[end]
            if word.stem in vocabulary.passed_over and passed < MOST_PASSED_OVER:
                paths.append((node, end + 1, passed + 1))
            if word.stem in node.following and (word.glued or _spans_a_space(words, start, end)):
                paths.append((node.following[word.stem], end + 1, 0))


def cues_of(words: Words, category: str, vocabulary: Vocabulary) -> list[Cue]:
    """The longest phrase of one category at each word that begins one."""
    starts = words.with_stem(vocabulary.openers(category))
    return [each[category] for each in cues_at_each(words, starts, vocabulary) if category in each]


def find_cues(words: Words, vocabulary: Vocabulary) -> tuple[Cues, list[dict[str, Cue]]]:
    """Cues by category, where none overlaps another of its own; and all that begin at each word."""
    starting = cues_at_each(words, range(len(words)), vocabulary)
    cues: Cues = defaultdict(list)
    covered: dict[str, int] = {}
    for start, found in enumerate(starting):
        for category, cue in found.items():
            if category not in covered or start >= covered[category]:
                _, covered[category], value = cue
                if value != NOTHING and not (category in _WHOLE_WORDS and _heads_a_code(words, cue)):
                    cues[category].append(cue)
    return cues, starting


def _heads_a_code(words: Words, cue: Cue) -> bool:
    after = words.at(cue.end)
    return after.glued and after.kind == "number"


def _spans_a_space(words: Words, start: int, index: int) -> bool:
    """Whether a phrase may go on with this word, although a space stands before it.

    "P9" is a keyway and "k6" a fit, but not in "4P 9 kW". And one unspaced character ends its own entry.
    """
    word, before = words[index], words[index - 1]
    if len(before.text) != 1 or before.kind != "word":
        return True
    return word.kind != "number" and not (index == start + 1 and before.is_unspaced and word.is_unspaced)
