"""Dashes and slashes that part a list's entries, as commas do: "7.5 kW - motor 38 - pump 32 - 24 h"."""

from shaftmate.agent.understand.words import Word, Words

_SEPARATORS = ("-", "/")
_ENDS = (*_SEPARATORS, ",", ";", "\n")
_WIDE_SLASH = "／"
LONGEST_ENTRY = 12


def with_commas(message: str, words: Words) -> Words:
    """A lone one may join a pair or a range, and so may one beside a number with no word."""
    if message.isascii() and sum(map(message.count, _SEPARATORS)) < 2:
        return words
    spaced = [index for index in words.with_text(_SEPARATORS) if _stands_apart(message, words, index)]
    if len(spaced) < 2 and message.count(_WIDE_SLASH) < 3:
        return words
    parted = Words(words)
    for index in spaced:
        before, after = _entry(words, index, -1), _entry(words, index, 1)
        is_whole = len(before) > 1 or index - 2 in spaced
        if any(word.kind == "number" for word in before) and is_whole and _is_worded(after):
            parted[index] = Word(",", ",", "mark", words[index].start, words[index].end)
    return parted


def _stands_apart(message: str, words: Words, index: int) -> bool:
    """Unspaced text has a wide slash in place of one with spaces."""
    word, after = words[index], words.at(index + 1)
    if message[word.start : word.end] == _WIDE_SLASH:
        return after.kind == "number"
    return not (word.glued or after.glued)


def _entry(words: Words, separator: int, step: int) -> list[Word]:
    entry: list[Word] = []
    index = separator + step
    while 0 <= index < len(words) and len(entry) < LONGEST_ENTRY:
        if words[index].text in _ENDS and not (words[index].text in _SEPARATORS and words[index].glued):
            break
        entry.append(words[index])
        if words[separator].glued and not words.at(index + (step > 0)).glued:
            break  # Where the separator has no space, a space ends an entry too.
        index += step
    return entry


def _is_worded(entry: list[Word]) -> bool:
    """More than a size such as 32, ø32 or 32 mm."""
    return len([word for word in entry if word.text not in ("ø", "mm")]) > 1
