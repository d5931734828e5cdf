"""Pairs and ranges of numbers."""

from itertools import pairwise

from shaftmate.agent.reading.quantities import LARGEST_INCHES, Quantity
from shaftmate.agent.reading.text import Words
from shaftmate.agent.units import units

_JOINERS = {"x", "*", "/", "-", "~", "to", "into", "and", "&", "or", "by", "+", ","}
_RANGE_JOINERS = {"-", "~", "to"}


def tie_quantities(words: Words, quantities: list[Quantity]) -> None:
    """Tie the numbers of a pair or range, and share a unit written once: "28/32 mm", "10 to 55 °C"."""
    _share_along_ratings(words, quantities)
    for first, second in pairwise(quantities):
        if second.start - first.end > 4:
            continue
        between = [word.text for word in words[first.end : second.start]]
        if second.negative and between[-1:] in (["-"], ["minus"]):
            between.pop()
        between = [text for text in between if text not in ("ø", "plus", "a", "an", "up")]
        if between in ([":"], ["/"]) and first.number == 1 and first.unit is second.unit is None:
            first.unit, second.unit = units()["other"], units()[":1" if between == [":"] else "other"]
        elif between and between[0] in _JOINERS and between[1:] in ([], ["+"]):
            _tie(words, first, second, between[0])


def _share_along_ratings(words: Words, quantities: list[Quantity]) -> None:
    """A nameplate lists a figure for each supply: all of "1420/1700/1720 r/min" are speeds."""
    for first, second in reversed(list(pairwise(quantities))):
        listed = second.start - first.end == 1 and words[first.end].text == "/" and words[first.end].glued
        alike = second.number / 2 <= first.number <= second.number * 2
        if listed and alike and not first.unit and second.unit and second.dimension in ("speed", "frequency"):
            first.measure_in(second.unit)


def _tie(words: Words, first: Quantity, second: Quantity, joiner: str) -> None:
    if (
        first.unit is None
        and second.unit is not None
        and (first.written.fraction or not first.written.spelled)
    ):
        if not _shares_unit(words, first, second, joiner):
            return
        first.measure_in(second.unit)
    elif (
        first.dimension == "length"
        and second.unit is None
        and joiner in ("x", "*", "/", "-", "to", "into", "and")
    ):
        second.unit = first.unit if first.unit and not first.unit.imperial else None
    elif first.dimension != second.dimension and {first.dimension, second.dimension} != {
        "degrees",
        "temperature",
    }:
        return
    if joiner != ",":
        second.joiner = joiner


def _shares_unit(words: Words, first: Quantity, second: Quantity, joiner: str) -> bool:
    """ "1450/1750 rpm" shares its unit; "1775 / 460 V" and "shaft 28 - 1450 rpm" do not."""
    if joiner == "," or second.dimension in ("other", "shifts", "ratio"):
        return False
    if second.dimension == "date":
        return True
    if second.dimension == "length":
        inches = second.unit is not None and second.unit.imperial
        return not inches or first.number <= LARGEST_INCHES
    if joiner in ("x", "*", "+", "by"):
        return False
    if words.at(first.start - 1 - first.negative).text in ("between", "from", "minus", "-", "+"):
        return True
    spaced = not words[first.end].glued and joiner != "to"
    if spaced and first.joiner:
        return False
    if joiner in _RANGE_JOINERS and not spaced:
        return True
    if second.dimension in ("temperature", "degrees"):
        return first.negative or joiner in _RANGE_JOINERS
    if second.dimension == "speed" and joiner in _RANGE_JOINERS:
        return first.number >= 100
    return not spaced or second.number / 2 <= first.number <= second.number * 2
