"""Numbers as people write them: 7,5 and 1,450 and 1-1/8 and "five and a half"."""

import re
from dataclasses import dataclass, replace
from math import gcd

from shaftmate.agent.reading.text import Words
from shaftmate.agent.vocabulary import table

_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DENOMINATORS = {2, 3, 4, 6, 8, 16, 32, 64}
_INCH = {'"', "in", "inch", "inches"}
_GROUPED_UNITS = {"rpm", "r", "rev", "tr", "u", "1", "min", "/", "nm", "n", "w", "ob", "obr", "об", "giri"}


@dataclass(frozen=True, slots=True)
class Number:
    """`thousands` is the other reading of "1,450" or "1.450", which the unit decides between."""

    value: float
    end: int
    thousands: float | None = None
    fraction: bool = False
    spelled: bool = False


def number_at(words: Words, start: int) -> Number | None:
    """The number that begins at this word, if one does."""
    word = words[start]
    if word.kind == "word":
        return _spelled(words, start)
    if word.kind != "number":
        return None
    if found := _fraction(words, start) or _mixed(words, start) or _spaced(words, start):
        return found
    digits = word.text.replace(",", "" if "." in word.text else ".")
    grouped = float(digits.replace(".", "")) if _THOUSANDS.fullmatch(word.text) else None
    number = Number(float(digits), start + 1, grouped)
    after = words.at(start + 1)
    if (after.text == "k" and after.glued and words.at(start + 2).text != "w") or after.text == "thousand":
        return Number(number.value * 1000, start + 2)
    return and_a_part(words, number)


def and_a_part(words: Words, number: Number) -> Number:
    """The number with the "and a half" or "and three eighths" that follows it."""
    if words.at(number.end).text in ("and", "&"):
        start = number.end + 1
        if part := _fraction(words, start) or _spelled_part(words, start):
            return replace(number, value=number.value + part.value, end=part.end, fraction=True)
    return number


def _whole(words: Words, index: int) -> int | None:
    word = words.at(index)
    return int(word.text) if word.kind == "number" and word.text.isdigit() else None


def _fraction(words: Words, start: int) -> Number | None:
    """5/8 is a fraction; 28/32, 5/8 mm and 3/60/460 are lists."""
    if words.at(start + 1).text != "/":
        return None
    top, bottom = _whole(words, start), _whole(words, start + 2)
    after = words.at(start + 3)
    if not top or not bottom or top >= bottom or after.text == "mm" or (after.text == "/" and after.glued):
        return None
    if after.text != "hp" and (bottom not in _DENOMINATORS or gcd(top, bottom) > 1):
        return None
    if bottom > 16 and after.text not in _INCH | {"hp"}:
        return None
    return Number(top / bottom, start + 3 + (after.text in ("th", "ths")), fraction=True)


def _mixed(words: Words, start: int) -> Number | None:
    """1-1/8, 1 1/8 and 1.1/8."""
    whole, point, top = words[start].text.partition(".")
    if point and whole.isdigit() and top.isdigit() and words.at(start + 1).text == "/":
        bottom = _whole(words, start + 2)
        if (
            bottom in (2, 4, 8, 16)
            and int(top) % 2
            and int(top) < bottom
            and words.at(start + 3).text in _INCH
        ):
            return Number(int(whole) + int(top) / bottom, start + 3, fraction=True)
    part = _fraction(words, start + 1 + (words.at(start + 1).text == "-"))
    if part and not point and whole.isdigit() and int(whole) < 13:
        return replace(part, value=int(whole) + part.value)
    return None


def _spaced(words: Words, start: int) -> Number | None:
    """1 470 rpm; but "shaft 28 960 rpm" is two numbers."""
    head, tail = words[start].text, words.at(start + 1).text
    if not (head.isdigit() and len(head) < 3 and len(tail) == 3 and _whole(words, start + 1) is not None):
        return None
    if tail == "000" or (words.at(start + 2).text in _GROUPED_UNITS and (len(head) == 1 or tail == "500")):
        return Number(float(head + tail), start + 2)
    return None


def _spelled(words: Words, start: int) -> Number | None:
    names = table("grammar")["number"]
    text = words[start].text
    if text in names["times"]:
        return Number(names["times"][text], start + 1, spelled=True)
    if text in ("a", "an") and words.at(start + 1).text in ("inch", *names["scale"]):
        return _spelled_whole(words, start + 1, 1) or Number(1, start + 1, spelled=True)
    if text == "inch" and words.at(start + 1).text == "and":
        return Number(1, start, spelled=True)
    if text not in names["small"] and text not in names["part"] and text != "point":
        return None
    if part := _spelled_part(words, start):
        return part
    whole = _spelled_whole(words, start, 0) or Number(0, start, spelled=True)
    end, decimals = whole.end + 1, ""
    while words.at(whole.end).text == "point" and words.at(end).text in names["small"] and len(decimals) < 4:
        decimals += str(names["small"][words[end].text])
        end += 1
    if decimals:
        return Number(whole.value + float(f"0.{decimals}"), end, spelled=True)
    return and_a_part(words, whole) if whole.end > start else None


def _spelled_whole(words: Words, start: int, value: int) -> Number | None:
    """ "twenty-two", "fourteen hundred and fifty", and "fourteen fifty" as a speed is said."""
    names = table("grammar")["number"]
    total, end, index = 0, start, start
    while index < start + 10:
        text = words.at(index).text
        small = names["small"].get(text)
        if small is not None and not (index > start and _spelled_part(words, index)):
            if 0 < value < 100 and small >= 10:
                value *= 100
            elif value % 10 or 0 < value % 100 < 20:
                break
            value += small
        elif text in names["scale"] and value:
            value *= names["scale"][text]
            total, value = (total + value, 0) if text == "thousand" else (total, value)
        elif index == end > start and (text == "-" or (text == "and" and (total + value) % 100 == 0)):
            index += 1
            continue
        else:
            break
        end = index = index + 1
    return Number(total + value, end, spelled=True) if end > start else None


def _spelled_part(words: Words, start: int) -> Number | None:
    """ "half a", "a quarter", "five eighths of an"."""
    names = table("grammar")["number"]
    first = words.at(start).text
    top = 1 if first in ("a", "an") else names["small"].get(first)
    index = start if top is None else start + 1 + (words.at(start + 1).text == "-")
    bottom = names["part"].get(words.at(index).text.removesuffix("s"))
    if bottom is None:
        return None
    for filler in (("of",), ("a", "an")):
        index += words.at(index + 1).text in filler
    return Number((top or 1) / bottom, index + 1, fraction=True, spelled=True)
