"""Full-text search over the notes.

Notes on one topic share its keywords, so a question is matched to topics first. A family's note then needs
only the words that set it apart.
"""

import re
import tomllib
import unicodedata
from collections import Counter
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from shaftmate.knowledge.index import Catalog
from shaftmate.knowledge.storage import database

MAX_TERMS = 200
SETTING_WEIGHT, WEAK_WEIGHT, TEXT_WEIGHT = 0.6, 0.1, 0.15
LEAST_SCORE = 0.3
LEAST_LETTERS_RESPELLED = 6

_MATCH = "SELECT id, topic FROM notes WHERE rowid IN (SELECT rowid FROM notes_fts WHERE notes_fts MATCH ?)"


class Hits(NamedTuple):
    """`topics` are best first, with their scores. `notes` counts the terms among a note's own keywords."""

    topics: list[tuple[str, float]]
    notes: Counter[str]


class _Words(NamedTuple):
    ignored: frozenset[str]
    weights: dict[str, float]
    phrases: list[tuple[re.Pattern[str], str]]


def search(question: str, *, about_a_coupling: bool = False) -> Hits:
    """A term counts for less the more topics have it, and for little outside a note's keywords.

    With no sure keyword, a question half made of words that no note has is taken to be about something else.
    """
    terms = [_respelled(term) for term in search_terms(question)]
    scores: dict[str, float] = {}
    keyed: Counter[str] = Counter()
    named: set[str] = set()
    foreign = 0
    for term in terms:
        weight = _weight(term)
        in_keywords, anywhere = _matches(f'keywords: "{term}"'), _matches(f'"{term}"')
        # A word that is nobody's keyword may still be in a title, as in a user's note with no keywords.
        weight = weight if in_keywords else min(weight, SETTING_WEIGHT)
        about = in_keywords or _matches(f'title: "{term}"')
        for found, share in ((about, weight), (anywhere, weight * TEXT_WEIGHT)):
            topics = dict.fromkeys(found.values())
            for topic in topics:
                scores[topic] = scores.get(topic, 0) + share / len(topics)
        keyed.update(in_keywords.keys())
        named.update(about.values() if weight > WEAK_WEIGHT else ())
        foreign += not anywhere
    about_a_coupling |= "coupl" in question.lower() or WEAK_WEIGHT in map(_weight, terms)
    if 2 * foreign >= len(terms) and max(scores.values(), default=0) < 1 and not about_a_coupling:
        return Hits([], keyed)
    relevant = [(topic, score) for topic, score in scores.items() if topic in named and score >= LEAST_SCORE]
    return Hits(sorted(relevant, key=lambda hit: -hit[1]), keyed)


def search_terms(question: str) -> list[str]:
    """Letters and digits only, so that nothing in a question is read as search syntax."""
    text = " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", question).lower()))
    for phrase, term in _words().phrases:
        text = phrase.sub(term, text)
    terms = (word for word in text.split() if word not in _words().ignored and not _is_a_size(word))
    return list(dict.fromkeys(terms))[:MAX_TERMS]


def _respelled(term: str) -> str:
    """A long word that no note has, and that is one slip of the finger from a keyword, is that keyword."""
    if len(term) < LEAST_LETTERS_RESPELLED or _matches(f'"{term}"'):
        return term
    alike = _keywords(database().catalog).get(term[:2], ())
    return next((word for word in alike if _one_slip_apart(term, word)), term)


def _one_slip_apart(typed: str, word: str) -> bool:
    """A letter doubled, dropped or swapped with its neighbour. Another letter may well be another word."""
    shorter, longer = sorted((typed, word), key=len)
    if len(longer) == len(shorter) + 1:
        return any(longer[:at] + longer[at + 1 :] == shorter for at in range(len(longer)))
    return any(
        typed[:at] + typed[at + 1] + typed[at] + typed[at + 2 :] == word for at in range(len(typed) - 1)
    )


@lru_cache(maxsize=4)
def _keywords(catalog: Catalog) -> dict[str, list[str]]:
    """The keywords and their usual inflections, by their first two letters."""
    words: dict[str, list[str]] = {}
    for note in catalog.notes.values():
        for word in note.keywords.lower().split():
            stems = (word.removesuffix("e"), word + word[-1])
            forms = [word, word + "s", *(stem + ending for stem in stems for ending in ("ing", "ed"))]
            words.setdefault(word[:2], []).extend(forms)
    return words


def _is_a_size(word: str) -> bool:
    return word == "mm" or (word.isdigit() and len(word) < 4)


def _weight(term: str) -> float:
    return _words().weights.get(_root(term), 1)


def _root(word: str) -> str:
    """The same for `fit`, `fits` and `fitting`. SQLite stems its own terms, but does not lend its stemmer."""
    return re.sub(r"(.)\1$", r"\1", re.sub(r"(?<=...)(?:ings?|ed|e?s|e)$", "", word))


def _matches(expression: str) -> dict[str, str]:
    """The topic of each note that matches, by the note's id."""
    return dict(database().query(_MATCH, [expression]))


@cache
def _words() -> _Words:
    data = tomllib.loads(Path(__file__).with_name("note_words.toml").read_text(encoding="utf-8"))
    weights = dict.fromkeys(map(_root, data["weak"].split()), WEAK_WEIGHT)
    weights |= dict.fromkeys(map(_root, data["setting"].split()), SETTING_WEIGHT)
    phrases = [(re.compile(rf"\b(?:{phrase})\b"), term) for phrase, term in data["phrases"].items()]
    return _Words(frozenset(data["ignored"].split()), weights, phrases)
