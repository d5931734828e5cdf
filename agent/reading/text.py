"""First layer: one spelling for what people write in many, cut into words."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Literal

from shaftmate.agent.reading.spelling import respell
from shaftmate.agent.reading.tabular import as_form
from shaftmate.agent.vocabulary import phrases, table
from shaftmate.tools.names import Mention, find_parts

LONGEST_NUMBER = 14

# Applied before NFKC, which would turn "1½" into "11⁄2" and "º" into "o".
_EARLY = str.maketrans({c: f" {c}" for c in "¼½¾⅛⅜⅝⅞⅓"} | dict.fromkeys("º˚", "°") | {"´": "'"})
_LATE = str.maketrans(
    dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("Øφϕ⌀∅Φ", "ø")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‘’′`", "'")
    | dict.fromkeys("·•∙⋅・", "*")
    | dict.fromkeys("\u200b\u200c\u200d\ufeff\u00ad")
    | {"×": " x ", "⁄": "/", "〜": "~", "。": ".", "、": ",", "\r": "\n"}
    | dict.fromkeys(range(0x300, 0x370))
)
# Every repeat is bounded or anchored, which keeps the time linear.
_NOT_OURS = re.compile(
    r"""^[ >]{0,8}(?:sent|date|tel|phone|fax|mobile|mob|cell)[ .]{0,2}:[^\n]{0,60}
    | https?://\S+ | www\.\S+ | (?<![\w.+-])[\w.+-]{1,64}@[a-z][\w-]{0,63}\.[a-z][\w.]{1,40}
    | <[@#!][^>\s]{1,40}> | (?<!\w):[a-z_+][a-z_\d+-]{1,30}:
    | (?<![\w./-])(?:\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./](?:19|20)\d\d)(?![\w/])
    | \+\d[\d ()-]{8,18}\d | \(\d{3}\)\ ?\d{3}-\d{4} | \b\d{3}-\d{3}-\d{4}\b
    | ^[ ]{0,8}\d\d?[.)](?=\ ) | ^[ ]{0,8}[>*]+""",
    re.VERBOSE | re.MULTILINE,
)
_CLOCK_SPAN = re.compile(
    r"(?<![\d.:])(\d\d?)(?=:\d\d| ?[ap]m)(?::(\d\d))? ?([ap]m)? ?(?:-|to|until|till) ?"
    r"(\d\d?)(?=:\d\d| ?[ap]m)(?::(\d\d))? ?([ap]m)?"
)
_BULLET = re.compile(r"^ {0,8}-", re.MULTILINE)
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"''", '"'),
        # As a label, "(1/min)" or "min-1:" holds no number; and in "poles: 4 Hz: 50" the 4 is not in Hz.
        (r"(?<=[(\[]) ?(?:1 ?/ ?min|min\^?-1) ?(?=[)\]])|(?<!\d )(?<![\d/])min\^?-1(?= ?[:=])", "rpm"),
        (r"([:=] ?[\d.,/]{1,20}) {1,8}(?=(?:hz|v|a|kw|hp|rpm|r/min|nm) ?[:=] ?\d)", r"\1\n"),
        (r"(?<=\d) (?:und|et|y|e|och|og) (?=ø? ?\d)", " and "),
        (r"(?<=\d)-?ish\b", " "),
        (r"(?<=[a-z])'(?=[a-z])", ""),
        (r"\b(what|that)s\b", r"\1 is"),
        (r"(?<=[a-z])[.*](?=[a-z])", "-"),
        (r"\+ ?/ ?-|\+-", "±"),
        (r"\b([13]) ?~(?! ?\d)", r"\1 phase "),
        # A shaft's fit, as in 28 k6, says that the number is in mm and nothing more.
        (
            r"(?:(?<=\d\d)|(?<=ø\d))(?: ?mm)? ?(?:js|[fghjkm])[5-8]\b"
            r"(?! ?(?:[x.,]\d|(?:set |grub )?(?:screw|bolt)))",
            " mm ",
        ),
        (r"-{1,3}>|=>|[→⇒➔↔]", " to "),
        (r"\b(?:change|switch|update) ((?:[a-z]{1,12} ){1,4}?)to (?=[\dø])", r"actually \1is "),
        (r"(?<!\w)w/o\b", "without"),
        (r"(?<!\w)w/(?!\d)", "with "),
        # The mark that closes a quotation is no inch sign.
        (r'(?<!\w)"(?=[a-z])([^"\n]{1,300})(?<!/\d)(?<!/\d\d)"(?![^"\n]{0,300}")', r"\1 "),
        (r"(?<=\d)\.{2,3}(?=[-+\d])| \.{2,3} (?=[-+\d])", " to "),
        (r"(?<=\d) {0,2}[x*] {0,2}10(?:\^\(?(-?\d)\)?|(-\d)(?= ?k))", r"e\1\2"),
        (r"(?<![\d.:])(?!1:)\d\d?:[0-5]\d(?!\d)", " "),
        (r"(?<=[:=])[ \t]{0,8}\n(?=[ \t]{0,8}[-\d.ø])", " "),
    )
]
_WORD = re.compile(
    r"""(?P<number>[0-9]{1,3}(?:,[0-9]{3}){1,3}\.[0-9]+
        | (?:[0-9]+(?:\.[0-9]+|,[0-9]+(?![0-9]|[.,][0-9]))?|(?<![\w.])\.[0-9]+)(?:e[-+]?[0-9]{1,2}(?![0-9]))?)
    | (?P<word>[a-zμ]+|[^\W\d_a-zø]+)
    | (?P<mark>\S|\n)""",
    re.VERBOSE,
)

Kind = Literal["number", "word", "mark", "part"]


@dataclass(slots=True)
class Word:
    """`glued` means that no space parts it from the word before. A part's name is one word."""

    text: str
    kind: Kind
    glued: bool = False
    part: Mention | None = None


class Words(list[Word]):
    """A message's words, which can be looked at past either end."""

    def at(self, index: int) -> Word:
        return self[index] if 0 <= index < len(self) else _EDGE

    def text(self, start: int, end: int) -> str:
        """The words from `start` up to `end`, spaced as they were written."""
        return "".join(word.text if word.glued else f" {word.text}" for word in self[start:end]).strip()


_EDGE = Word("\n", "mark")


def split(message: str) -> Words:
    """The words of a message, without addresses, dates and telephone numbers."""
    text = normalise(message)
    words = Words()
    position = 0
    for part in find_parts(text):
        words += _plain_words(text, position, part.start)
        words.append(Word(text[part.start : part.end], "part", part=part))
        position = part.end
    words += _plain_words(text, position, len(text))
    return words


def normalise(message: str) -> str:
    """Lower case, half width, no accents, and one sign for each of dash, inch and diameter."""
    text = as_form(message)
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text.translate(_EARLY))
    text = _abbreviation().sub(r"\1 ", unicodedata.normalize("NFC", text.translate(_LATE))).lower()
    if len(_BULLET.findall(text)) > 1:
        text = _BULLET.sub(" ", text)
    text = _CLOCK_SPAN.sub(_hours_between, _NOT_OURS.sub(" ", text))
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return text


def _plain_words(text: str, start: int, end: int) -> list[Word]:
    words = []
    for match in _WORD.finditer(text, start, end):
        glued = match.start() > 0 and not text[match.start() - 1].isspace()
        if match.lastgroup == "word":
            words.append(Word(respell(match[0]), "word", glued))
        elif match.lastgroup == "number" and len(match[0]) <= LONGEST_NUMBER:
            words.append(Word(match[0], "number", glued))
        else:
            words.append(Word(match[0], "mark", glued))
    return words


@cache
def _abbreviation() -> re.Pattern[str]:
    listed = "|".join(phrases(table("grammar")["abbreviations"]))
    return re.compile(rf"(?<![A-Za-z])((?i:{listed}|[a-z]\.[a-z]))\.(?![A-Za-z]| {{1,2}}[A-Z][a-z])")


def _hours_between(span: re.Match[str]) -> str:
    def hour(hours: str, minutes: str | None, half: str | None) -> float:
        whole = int(hours) % 12 + 12 * (half == "pm") if half else int(hours)
        return whole + int(minutes or 0) / 60

    return f" {(hour(*span.groups()[3:]) - hour(*span.groups()[:3])) % 24:g} clockhours "
