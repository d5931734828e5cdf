"""Repairs one slip of the fingers in the words that matter."""

from functools import cache, lru_cache

from shaftmate.agent.vocabulary import CUE_FILES, every_word, phrases, table

SHORTEST, LONGEST = 4, 16
# In a shorter word, one wrong letter too often makes another real word.
SHORTEST_WITH_WRONG_LETTER = 7


@lru_cache(maxsize=4096)
def _repair(word: str) -> str:
    right, by_omission = _index()
    if word in right or word.removesuffix("s") in right:
        return word
    swapped = (word[:i] + word[i + 1] + word[i] + word[i + 2 :] for i in range(1, len(word) - 1))
    for candidate in (*swapped, *_omissions(word)):
        if right.get(candidate):
            return candidate
    near = [word, *_omissions(word)] if len(word) >= SHORTEST_WITH_WRONG_LETTER else [word]
    return next((by_omission[candidate] for candidate in near if candidate in by_omission), word)


def respell(word: str) -> str:
    """ "torque" for "torqe", "toruqe" or "torquee"; any other word as it is."""
    return _repair(word) if SHORTEST <= len(word) <= LONGEST else word


def _omissions(word: str) -> list[str]:
    return [word[:i] + word[i + 1 :] for i in range(1, len(word))]


@cache
def _index() -> tuple[dict[str, bool], dict[str, str]]:
    """Correct words, True for those that slips are repaired to; and each of those with a letter left out."""
    targets = list(phrases(table("grammar")["spelling"]["words"]))
    known = set().union(*map(every_word, (*CUE_FILES, "units")))
    right = dict.fromkeys(known, False) | dict.fromkeys(targets, True)
    return right, {short: word for word in targets for short in _omissions(word)}
