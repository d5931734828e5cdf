"""One spelling for what people write in many, and the cutting of it into words."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

# These come before NFKC, which would turn "1½" into "11⁄2" and "º" into "o".
_EARLY = {c: f" {c}" for c in "¼½¾⅛⅜⅝⅞⅓"} | dict.fromkeys("º˚", "°") | {"´": "'", "″": '"'}
_LATE = str.maketrans(
    dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("φϕ⌀∅", "ø")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‘’′`", "'")
    | dict.fromkeys("·•∙⋅・●■◆▪", "*")
    | dict.fromkeys("→⇒➔↔", "→")
    | dict.fromkeys("「『【〔", "(")
    | dict.fromkeys("」』】〕", ")")
    | dict.fromkeys("\u200b\u200c\u200d\ufeff\u00ad\ufe0f")
    | dict.fromkeys("\u2028\u2029\x85", "\n")
    | {"⁄": "/", "٫": ".", "٬": ",", "〜": "~", "。": "!", "、": "、"}
    | dict.fromkeys(range(0x300, 0x370))
)
_CIRCLED = {chr(0x2460 + n): f"({n + 1}) " for n in range(20)}
# A run of ASCII, or any other character.
_PIECE = re.compile(r"[\x00-\x7f]+|.")
# A wide comma between figures is no decimal mark, though it may group thousands.
_WIDE_COMMA = re.compile(r"，(?!\d{3}(?!\d))")
# "1．3.7kW" is the first entry of a list, and shows what the other lines' stops are.
_ENTRY_STOP = re.compile(r"^([ \u3000]{0,4}\d{1,2})．(?=\d)", re.MULTILINE)
_ENTRY_AND_DECIMAL = re.compile(
    _ENTRY_STOP.pattern + r"\d{1,3}[.．]\d{1,2} ?[A-Za-zＡ-Ｚａ-ｚ]", re.MULTILINE
)
_SOUND_MARKS = "\u3099\u309a"

# Scripts that are written with no spaces: each character is a word, and a phrase is a run of them.
UNSPACED = r"\u3005-\u3007\u3040-\u30ff\u3400-\u9fff"
LETTERS = rf"[a-zμ]+(?:'(?!s\b)[a-z]+)?|'s\b|[{UNSPACED}]|[^\W\d_a-zø{UNSPACED}]+"
_PHRASE_WORD = re.compile(rf"{LETTERS}|\d+|\S")


@lru_cache(maxsize=8192)
def _folded(char: str) -> str:
    if char in _CIRCLED:
        return _CIRCLED[char]
    if char.isdecimal():
        return str(int(char))
    plain = unicodedata.normalize("NFKD", _EARLY.get(char, char)).casefold().translate(_LATE)
    return unicodedata.normalize("NFC", plain)[:6]


def fold(text: str) -> tuple[str, Sequence[int]]:
    """Lower case, half width and no accents; and for each character, and the end, its place in `text`."""
    if text.isascii():
        return text.lower(), range(len(text) + 1)
    text = _WIDE_COMMA.sub("、", text)
    if "．" in text and _ENTRY_AND_DECIMAL.search(text):
        text = _ENTRY_STOP.sub(r"\1)", text)
    others = {ord(char): _folded(char) for char in set(text) if not char.isascii()}
    if all(len(each) == 1 and each not in _SOUND_MARKS for each in others.values()):
        return text.translate(others).lower(), range(len(text) + 1)
    chars: list[str] = []
    places: list[int] = []
    for piece in _PIECE.finditer(text):
        if piece[0].isascii():
            chars += piece[0].lower()
            places += range(*piece.span())
            continue
        for folded in _folded(piece[0]):
            if folded in _SOUND_MARKS and chars:
                chars[-1] = unicodedata.normalize("NFC", chars[-1] + folded)[0]
            else:
                chars.append(folded)
                places.append(piece.start())
    return "".join(chars), [*places, len(text)]


def phrase_words(phrase: str) -> list[str]:
    """A folded phrase of the vocabulary, cut as a message would be."""
    if phrase.isascii() and phrase.islower() and phrase.replace(" ", "").isalpha():
        return phrase.split()
    return [word.replace("'", "") for word in _PHRASE_WORD.findall(phrase)]
