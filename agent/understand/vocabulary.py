"""A language's phrases, ready to be matched against the words of a message."""

import json
import sys
from collections.abc import Iterable
from dataclasses import field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from shaftmate.agent.understand.folding import fold, phrase_words
from shaftmate.agent.understand.listings import FILES as FILES
from shaftmate.agent.understand.listings import FOLDER as FOLDER
from shaftmate.agent.understand.listings import phrases as phrases
from shaftmate.agent.understand.listings import table as table
from shaftmate.agent.understand.stems import Stemmer
from shaftmate.knowledge import Catalog, catalog
from shaftmate.knowledge.cache import cached
from shaftmate.knowledge.structs import mutable
from shaftmate.tools.names import described_names, family_names

# A phrase with this value only keeps a shorter one from matching: "allen key" is no keyed hub.
NOTHING = "none"
_BUILT_BY = ("phrasebook.py", "listings.py", "folding.py", "stems.py")


@mutable
class Node:
    following: dict[str, "Node"] = field(default_factory=dict)
    meanings: dict[str, str] = field(default_factory=dict)


class Vocabulary:
    """Phrases in trees of words, so that matching does not slow as the vocabulary grows.

    A tree is grown when its first word is first met, since one message needs only a few of them.
    """

    def __init__(self, language: str, families: Iterable[tuple[str, str]]) -> None:
        self.language = language
        book = _phrasebook(language, families)
        self.grammar: dict[str, Any] = book["grammar"]
        self.numbers: dict[str, dict[str, int]] = self.grammar["numbers"]
        self.number_words = frozenset[str]().union(*self.numbers.values())
        self.stemmer = Stemmer(self.grammar, set(book["words"].split()))
        self._entries: dict[str, str] = book["entries"]
        self._first_words: dict[str, str] = book["openers"]
        self.passed_over = {self.stemmer.base(word) for word in self.listed("passed_over")} | {"-", "_"}
        self.abbreviations = set(self.listed("abbreviations"))
        self.naming_words = tuple(self.listed("naming_words"))
        self._trees: dict[str, Node] = {}
        self._openers: dict[tuple[str, ...], set[str]] = {}
        self.tree = lru_cache(maxsize=8192)(self._tree)

    def listed(self, name: str) -> list[str]:
        """A listing of grammar.toml."""
        return list(phrases(fold(self.grammar.get(name, ""))[0]))

    def _tree(self, stem: str) -> Node | None:
        """The phrases that begin with this word."""
        if stem in self._trees:
            return self._trees[stem]
        if stem in self._entries:
            root = Node()
            for line in self._entries[stem].split("\n"):
                category, value, entry = line.split("\t", 2)
                category, value = sys.intern(category), sys.intern(value)  # So they compare by identity.
                for phrase in phrases(entry):
                    node = root
                    for following in map(self.stemmer.base, phrase_words(phrase)[1:]):
                        if following not in node.following:
                            node.following[following] = Node()
                        node = node.following[following]
                    node.meanings[category] = value
            self._trees[stem] = root
        return self._trees.get(stem)

    def openers(self, *categories: str) -> set[str]:
        """The words with which a phrase of these categories can begin."""
        if categories not in self._openers:
            listed = " ".join(self._first_words.get(category, "") for category in categories)
            self._openers[categories] = set(listed.split())
        return self._openers[categories]


def _phrasebook(language: str, families: Iterable[tuple[str, str]]) -> Any:
    names = [("family", family, name.replace("-", " ")) for name, family in families]
    names += [("described", to, name.replace("-", " ")) for name, to in described_names().items()]

    def build() -> bytes:
        from shaftmate.agent.understand import phrasebook

        return json.dumps(phrasebook.build(language, names)).encode()

    # A language may borrow any file of another.
    files = [*map(Path(__file__).with_name, _BUILT_BY), *sorted(FOLDER.rglob("*.toml"))]
    sources = [
        repr((sys.version, names)).encode(),
        *(path.name.encode() + path.read_bytes() for path in files),
    ]
    return json.loads(cached(f"words-{language}", sources, build))


@cache
def can_read(language: str) -> bool:
    return (FOLDER / language / "grammar.toml").exists()


def vocabulary(language: str) -> Vocabulary:
    return _vocabulary(language, catalog())


@lru_cache(maxsize=16)
def _vocabulary(language: str, known: Catalog) -> Vocabulary:
    """Keyed by the catalog, since a user's adds to the names."""
    return Vocabulary(language, family_names().items())
