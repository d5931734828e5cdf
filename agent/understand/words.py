"""A message cut into words, each of which keeps its place in the message."""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import compress, count, pairwise
from operator import attrgetter, itemgetter
from typing import Literal

from shaftmate.agent.understand.folding import LETTERS, fold
from shaftmate.agent.understand.vocabulary import Vocabulary
from shaftmate.knowledge.structs import mutable
from shaftmate.tools.names import Mention, find_parts

LONGEST_NUMBER = 14
# Things that are told by their form and are never a figure of a drive. Every repeat is bounded or cannot
# fail, which keeps the time linear.
_SHAPES = {
    "attachment": r"<context>(?s:.*?)(?:</context>|\Z)|<attached_files>(?s:.*?)(?:</attached_files>|\Z)"
    r"|<source\b(?s:.*?)(?:</source>|\Z)|<image/>|\[(?:cid|image):[^\]\n]{0,200}\]",
    "link": r"https?://[^\s>|]+|www\.[^\s>]+",
    "address": r"(?<![\w.+-])[\w.+-]{1,64}@[a-z][\w-]{0,63}\.[a-z][\w.-]{1,40}",
    "file": r"(?<![a-z\d_-])[a-z\d_-]{1,40}\.(?:pdf|jpe?g|png|dxf|dwg|step|xlsx?)(?![a-z])",
    "markup": r"<[@#!][^>\s]{1,40}>|</?[a-z][a-z_]{0,20}(?: [^<>\n]{0,80}=[^<>\n]{0,80})?/?>|&[a-z]{2,5};",
    "emoji": r"(?<![\w:]):(?:[a-z_+][a-z_\d+-]{0,30}|100|1234|-1):(?!\d)",
    "date": r"(?<![a-z\d./-])(?:(?:19|20)\d\d(?P<by>[-/.])\d\d?(?P=by)\d\d?"
    r"|[0-3]?\d[./][01]?\d[./](?:19|20)\d\d"
    r"|[01]?\d/[0-3]?\d/20\d\d|[0-3]\d\.[01]\d\.(?:\d\d|(?= [a-z])))(?![a-z\d/])",
    "day": r"(?<![\d./])[01]?\d/[0-3]?\d ?\([\u3400-\u9fff]\)",
    "telephone": r"(?<![\w.])(?:\+\d[\d ()/-]{8,18}\d|\(\d{3}\) ?\d{3}-\d{4}|\d{3}-\d{3}-\d{4}"
    r"|0\d{1,4}[ /-]\d{3,4}[ -]?\d{3,4})(?![\d.,]\d)",
    "postcode": r"\b[a-z]{1,2}\d[\da-z]? \d(?!hp|kw|nm|mm|hz|ph|hr|in|ft)[a-z]{2}\b|〒 ?\d{3}-\d{4}",
}
# A search is quick where every choice opens with a literal, or all with one class.
_MAY_HOLD_A_SHAPE = re.compile(
    r"<|@|&|〒|\[|://|www|\.[pjdsx][a-z]{2}|:[\w+-]{1,31}:|/\d\d? ?\(|0\d{1,4}[ /-]\d{3}|\+\d"
)
_MAY_HOLD_A_NUMBERED_SHAPE = re.compile(r"\d(?:[-/.]\d\d?[-/.]|\d\d[)-]|(?<=[a-z].)[\da-z]? \d)")
# The sign of a long vowel follows a katakana. Elsewhere it was mostly typed for a dash or a minus.
_TYPED_FOR_A_DASH = re.compile(r"(?<![\u3041-\u30fc])\u30fc|(?<![\u30a1-\u30fc])\u30fc(?=\d)")
_SHAPE = "|".join(f"(?P<{name}>{pattern})" for name, pattern in _SHAPES.items())
_DOT_AFTER_A_LETTER = re.compile(r"\.(?<=[^\d\s].)")
_LINE = re.compile(".+")
_WORD = re.compile(
    rf"""(?P<word>{LETTERS})
    | (?P<number>(?<![\d.:])(?!1:)[0-2]?[0-9]:[0-5][0-9](?![0-9])
        | [0-9]{{1,3}}(?:,[0-9]{{3}}){{1,3}}\.[0-9]+
        | [0-9]{{1,3}}(?:\.[0-9]{{3}}){{1,3}},[0-9]{{1,2}}(?![0-9])
        | [0-9]{{1,3}}(?:'[0-9]{{3}})+(?![0-9])
        | (?:[0-9]+(?:\.[0-9]+|,[0-9]+(?![0-9]|[.,][0-9]))?|(?<![\w.])\.[0-9]+)
          (?:e[-+]?[0-9]{{1,2}}(?![0-9]))?)
    | (?P<mark>''|-{{1,3}}>|=>|\+/?-|\.{{2,}}|\r\n?|\S|\n)""",
    re.VERBOSE,
)
_MARKS = {"''": '"', "=>": "→", "+-": "±", "+/-": "±", "、": ",", "\r": "\n", "\r\n": "\n", "×": "x"}

Kind = Literal["number", "word", "mark", "part", "shape", "item"]


@mutable
class Word:
    """`stem` is what the vocabulary is searched for. `glued` means that no space parts it from the last.

    A part's name is one word, and so is a shape, whose `stem` names its kind. An `item` opens a list's entry.
    """

    text: str
    stem: str
    kind: Kind
    start: int
    end: int
    glued: bool = False
    part: Mention | None = None
    plural: bool = False
    # In the script that a language keeps for particles and endings.
    is_particle: bool = False

    @property
    def is_unspaced(self) -> bool:
        """Whether it is one character of a script without spaces, and so perhaps only a part of a word."""
        return self.text > "\u3000" and self.kind == "word" and len(self.text) == 1

    @property
    def is_in_a_compound(self) -> bool:
        return self.is_unspaced and not self.is_particle


EDGE = Word("\n", "\n", "mark", 0, 0)
_text, _stem = attrgetter("text"), attrgetter("stem")


class Words(list[Word]):
    """Words that can be looked at past either end."""

    def at(self, index: int) -> Word:
        try:
            return self[index] if index >= 0 else EDGE
        except IndexError:
            return EDGE

    # These two look at every word without running a line of Python for each.

    def with_text(self, texts: Container[str]) -> list[int]:
        """The places of the words that are written so."""
        return list(compress(count(), map(texts.__contains__, map(_text, self))))

    def with_stem(self, stems: Container[str]) -> list[int]:
        return list(compress(count(), map(stems.__contains__, map(_stem, self))))

    def compound_start(self, index: int, most: int) -> int:
        """An unspaced compound reaches back to the last particle or space, by `most` characters at most."""
        start = index
        while start > index - most and self.at(start).glued and self.at(start - 1).is_in_a_compound:
            start -= 1
        return start


def has_unspaced(message: str) -> bool:
    """False where none of its words can be unspaced, so that they need not be looked at one by one."""
    return not message.isascii() and max(message) >= "\u2e80"


def split(message: str, vocabulary: Vocabulary, start: int = 0, end: int | None = None) -> Words:
    """The words of the message from `start` up to `end`."""
    text, places = fold(message[start:end])
    text = text if text.isascii() else _TYPED_FOR_A_DASH.sub("-", text)
    places = [place + start for place in places] if start else list(places)
    words = Words()
    position = 0
    for begin, stop, kind, part in _whole_things(text, message[start:end], vocabulary):
        if begin >= position:
            _add_plain(words, text, places, position, begin, vocabulary)
            stem = "part" if part else f"<{kind}>"
            words.append(
                Word(text[begin:stop], stem, "part" if part else "shape", places[begin], places[stop])
            )
            words[-1].part, position = part, stop
    _add_plain(words, text, places, position, len(text), vocabulary)
    if "*" in text or _DOT_AFTER_A_LETTER.search(text):
        _settle_dots(words, message, vocabulary)
    if vocabulary.grammar.get("capital_nouns"):
        _keep_plurals_to_nouns(words, message)
    if "?" in text.rstrip("?"):
        _join_answers(words)
    if '"' in text:
        _settle_quotation_marks(words)
    return words


def _keep_plurals_to_nouns(words: Words, message: str) -> None:
    """A verb may end as a plural does, in "35 nehmen". Where nouns have their capitals, it has none."""
    inner = (word for before, word in pairwise(words) if before.text not in ".!?\n")
    if any(word.kind == "word" and message[word.start : word.end].istitle() for word in inner):
        for word in words:
            word.plural = word.plural and not message[word.start].islower()


def _whole_things(
    text: str, written: str, vocabulary: Vocabulary
) -> list[tuple[int, int, str, Mention | None]]:
    """Capitals tell a series' name from a word, so parts are sought as `written` where that lines up."""
    cased = written if written.lower() == text and len(written) == len(text) else text
    found: list[tuple[int, int, str, Mention | None]] = [
        (part.start, part.end, "", part) for part in find_parts(cased, vocabulary.naming_words)
    ]
    if _may_hold_a_shape(text):
        found += [(each.start(), each.end(), each.lastgroup or "", None) for each in _shapes_in(text)]
    return sorted(found, key=itemgetter(0))


def _may_hold_a_shape(text: str) -> bool:
    return bool(_MAY_HOLD_A_SHAPE.search(text) or _MAY_HOLD_A_NUMBERED_SHAPE.search(text))


def _shapes_in(text: str) -> Iterator[re.Match[str]]:
    """Only markup runs over a line's end, so without it each line can be looked at first."""
    shapes = re.compile(_SHAPE)
    if "<" in text:
        yield from shapes.finditer(text)
        return
    for line in _LINE.finditer(text):
        if _may_hold_a_shape(line[0]):
            yield from shapes.finditer(text, *line.span())


def _add_plain(
    words: Words, text: str, places: Sequence[int], start: int, end: int, vocabulary: Vocabulary
) -> None:
    read = vocabulary.stemmer.read
    plain_script = vocabulary.grammar.get("plain_script")
    for match in _WORD.finditer(text, start, end):
        written, kind = match[0], match.lastgroup
        begin, stop = match.span()
        glued = begin > 0 and not text[begin - 1].isspace()
        first, last = places[begin], places[stop]
        if last == places[stop - 1]:  # It ends inside a character that was folded to several.
            last += 1
        if plain_script and plain_script[0] <= written <= plain_script[1]:
            words.append(Word(written, written, "word", first, last, glued, is_particle=True))
        elif kind == "word":
            written, stems, plural = read(written)
            for stem in stems:
                words.append(Word(written, stem, "word", first, last, glued, None, plural))
                glued = True
        elif kind == "number" and len(written) <= LONGEST_NUMBER:
            words.append(Word(written, written, "number", first, last, glued))
        else:
            mark = (
                "→"
                if written.endswith("->")
                else _dots(written, words.at(len(words) - 1))
                if written[:2] == ".."
                else _MARKS.get(written, written)
            )
            words.append(Word(mark, mark, "mark", first, last, glued))


def _join_answers(words: Words) -> None:
    """ "Motor shaft? 38 mm" is a line of a form, and so is "ATEX?: no"."""
    for index in words.with_text({"?"}):
        ends_the_line = any(words.at(place).text == "\n" for place in range(index + 2, index + 5))
        if words.at(index + 1).text == ":":
            words[index].text = words[index].stem = "_"
        elif words.at(index + 1).kind == "number" and ends_the_line:
            words[index].text = words[index].stem = ":"


def _dots(written: str, before: Word) -> str:
    """Two or three after a figure or its unit span a range. Others lead from a heading to its figure."""
    return "~" if len(written) <= 3 and (before.kind == "number" or len(before.text) <= 3) else ":"


def _settle_dots(words: Words, message: str, vocabulary: Vocabulary) -> None:
    """The dot of "N.m" or "approx. 30" ends no sentence, and "N·m" is "N-m"."""
    for index in words.with_text({".", "*"}):
        word = words[index]
        if not word.glued or words[index - 1].kind != "word":
            continue
        before, after = words[index - 1], words.at(index + 1)
        opens_sentence = after.kind == "word" and len(after.text) > 2 and message[after.start].isupper()
        inside = after.glued and after.kind == "word" and after.text.isascii() and not opens_sentence
        dotted = len(before.text) == 1 and words.at(index - 2).text == "-" and before.glued
        shortened = word.text == "." and (before.text in vocabulary.abbreviations or dotted)
        may_be_noun = vocabulary.grammar.get("capital_nouns") and words.at(index - 2).text != "/"
        if inside or (shortened and (not opens_sentence or may_be_noun)):
            word.text = word.stem = "-" if inside else "_"


def _settle_quotation_marks(words: Words) -> None:
    """The mark that closes a quotation is no inch sign. It is the last before the line's end."""
    opened, last = False, None
    for word in (*words, EDGE):
        if word.text == '"':
            last = word if opened and word.glued else last
            opened |= not word.glued
        elif word.text == "\n":
            if last:
                last.text = last.stem = "_"
            opened, last = False, None
