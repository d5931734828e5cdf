"""Which language a text is in. English is tried first, and loads nothing of the others."""

import re
from functools import cache, lru_cache
from itertools import filterfalse
from typing import Any

from shaftmate.agent.languages.voices import SOURCE_LANGUAGE, languages
from shaftmate.agent.understand.folding import UNSPACED, fold
from shaftmate.agent.understand.spelling import has_spelling, likeness
from shaftmate.agent.understand.vocabulary import FOLDER, table, vocabulary

# A language that we have no folder for.
OTHER = "other"
LEAST_MARKERS = 2
SHORT_NOUN, LONG_NOUN, MOST_NOUNS = 5, 8, 60
SHORTEST_TELLING = 4
SUREST, BORROWED, MOST_WEIGHED = 5.0, -2.5, 120
_LAST_EVERYDAY_KANJI = b"\x98\x72"
# With no vowel, as in "drv shft".
_SHORTHAND = re.compile("[b-df-hj-np-tv-xz]+")
_LETTERS = re.compile(r"[^\W\d_]{2,}")
# The ranges of the other scripts are slow to compile, and most texts have no need of them.
_LATIN_WORD = re.compile(r"\b[a-z]/[a-z]{3}\b|[a-z]{2,}")
_WORD = rf"{_LATIN_WORD.pattern}|[{UNSPACED}]|[^\W\d_a-zøμ{UNSPACED}]{{2,}}"
_MAY_NOT_BE_PROSE = re.compile("[<@]|://")
_NOT_PROSE = re.compile(r"<context>(?s:.*?)(?:</context>|\Z)|\S{1,64}@\S+|https?://\S+")


def detect(text: str, spoken: str | None = None) -> str | None:
    """A language's code, `OTHER`, or None for a text such as "28 mm" that could be in any.

    English words that the language `spoken` so far has borrowed, such as "sorry", tell nothing.
    """
    text = _NOT_PROSE.sub(" ", text) if len(text) > 80 and _MAY_NOT_BE_PROSE.search(text) else text
    prose = fold(text)[0]
    words = _LATIN_WORD.findall(prose) if prose.isascii() else re.findall(_WORD, prose)
    if spoken and spoken != SOURCE_LANGUAGE:
        words = [word for word in words if word not in _loans(spoken)]
    english = sum(map(_markers(SOURCE_LANGUAGE)[0].__contains__, words))
    if not words or (text.isascii() and english * 2 >= len(words)):
        return SOURCE_LANGUAGE if english else None
    scores = {language: _score(words, language) for language in (*languages()[1:], OTHER)}
    best = max(scores, key=scores.__getitem__)
    if spoken not in (None, best) and has_spelling(best) and scores[best] < 1:
        scores[best] = 0  # A word that two languages share, such as "was", turns no conversation.
    if scores[best] > english and (scores[best] >= LEAST_MARKERS or best != OTHER or len(words) < 4):
        # Han characters alone do not turn a conversation Japanese.
        is_unmarked = spoken not in (None, best) and not has_spelling(best) and scores[best] < 1
        return OTHER if is_unmarked or _is_spelt_otherwise(text, best) else best
    if not spoken and english < LEAST_MARKERS and (language := _by_vocabulary(text, words)):
        return OTHER if _is_spelt_otherwise(text, language) else language
    if all(_is_spelt_otherwise(text, each) for each in (SOURCE_LANGUAGE, spoken or SOURCE_LANGUAGE)):
        return OTHER
    return SOURCE_LANGUAGE if english else None


def _by_vocabulary(text: str, words: list[str]) -> str | None:
    """A list of ratings has no small words. Its nouns tell the language, if English lacks them."""
    english = vocabulary(SOURCE_LANGUAGE).stemmer
    # A short word counts only with a capital or an accent, which its folded form has lost.
    nouns = [word for word in words[:MOST_NOUNS] if len(word) >= (LONG_NOUN if word in text else SHORT_NOUN)]
    strange = [word for word in nouns if word.isalpha() and not english.knows(word)]
    if not strange and _markers(SOURCE_LANGUAGE)[0].isdisjoint(words):
        # With nothing else to go by, a short word will do if it is not spelt as English is.
        short = (word for word in words[:MOST_NOUNS] if len(word) >= SHORTEST_TELLING and word.isalpha())
        strange = [word for word in short if odds(word, SOURCE_LANGUAGE) <= -1]
    for language in languages()[1:] if strange else ():
        only_loans = _loans(language) >= _markers(SOURCE_LANGUAGE)[0].intersection(words)
        if only_loans and _table(language).get("told_by_vocabulary"):
            stemmer = vocabulary(language).stemmer
            told = sum(
                any(stemmer.knows(s) and not english.knows(s) for s in stemmer.stems(w)) for w in strange
            )
            if told * 2 >= len(strange):
                return language
    return None


def odds(word: str, language: str) -> float:
    """How much a folded word speaks for this language, or if negative against it, up to `SUREST`."""
    found = _odds_by_spelling(word, language)
    if found is None:
        return -SUREST
    return 0 if found < 0 and vocabulary(language).stemmer.knows(word) else found


@lru_cache(maxsize=8192)
def _odds_by_spelling(word: str, language: str) -> float | None:
    """None where the word or the language is of another script."""
    if is_neutral(word):
        return 0
    if not (word.isascii() and has_spelling(language)):
        return None
    return max(-SUREST, min(SUREST, likeness(word, language)))


def is_borrowed(word: str) -> bool:
    """Whether a word of the English vocabulary is spelt as another language's, as "puissance" is."""
    return len(word) > 2 and not is_neutral(word) and likeness(word, SOURCE_LANGUAGE) <= BORROWED


def is_marker(word: str, language: str) -> bool:
    return word in _markers(language)[0]


@lru_cache(maxsize=8192)
def is_neutral(word: str) -> bool:
    return word in _neutral() or bool(_SHORTHAND.fullmatch(word))


def is_rare_kanji(character: str) -> bool:
    """Whether it is outside the first level of JIS X 0208, which has the everyday ones."""
    return not b"" < character.encode("shift_jis", "ignore") <= _LAST_EVERYDAY_KANJI


def may_be_chinese(characters: list[str], language: str) -> bool:
    """Whether none gives this language away, and simplified or traditional Chinese has them all."""
    text = "".join(characters)
    in_one_set = any(text.encode(name, "ignore").decode(name) == text for name in ("gb2312", "big5"))
    return in_one_set and _markers(language)[0].isdisjoint(characters)


def _is_spelt_otherwise(text: str, language: str) -> bool:
    """Whether its words speak against this language. One with a capital may be a name, unless it is first."""
    if not has_spelling(language):
        characters = re.findall(f"[{UNSPACED}]", "".join(set(text)))
        lacking = any(not each.encode("cp932", "ignore") for each in characters)
        return lacking and may_be_chinese(characters, language)
    total = opening = 0.0
    for place, written in enumerate(_LETTERS.findall(text)[:MOST_WEIGHED]):
        word = fold(written)[0]
        found = odds(word, language)
        if found >= 0 or (written.islower() and odds(word, SOURCE_LANGUAGE) <= 0):
            total += found
        elif not place:
            opening = found
    total += opening if total <= BORROWED else 0
    return total <= -SUREST if language == SOURCE_LANGUAGE else total < 0


def _score(words: list[str], language: str) -> float:
    markers, pattern, weight = _markers(language)
    others = list(filterfalse(markers.__contains__, words))
    return len(words) - len(others) + (weight * len(list(filter(pattern.search, others))) if pattern else 0)


@cache
def _table(language: str) -> dict[str, Any]:
    path = FOLDER / language / "markers.toml"
    return table(path) if path.exists() else {}


@cache
def _neutral() -> frozenset[str]:
    return frozenset(fold(_table(OTHER)["neutral"])[0].replace(",", " ").split())


@cache
def _loans(language: str) -> frozenset[str]:
    return frozenset(_table(language).get("loans", "").replace(",", " ").split())


@cache
def _markers(language: str) -> tuple[frozenset[str], re.Pattern[str] | None, float]:
    """The words that give a language away, and a pattern for its script or its typical endings."""
    data = _table(language)
    words = frozenset(fold(data.get("words", ""))[0].replace(",", " ").split())
    return words, re.compile(data["pattern"]) if "pattern" in data else None, data.get("pattern_weight", 1)
