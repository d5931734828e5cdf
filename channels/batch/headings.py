"""What one heading means, from the words in headings.toml and the agent's units."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from shaftmate.agent.units import Unit, units
from shaftmate.agent.vocabulary import phrases, table

LONGEST_HEADING = 120
_LONGEST_PHRASE = 5
_FILLER = "filler"
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_TOKEN = re.compile(r'[°ø"%]|\d+|[^\W\d_ø]+')
_SIGNS = str.maketrans(
    dict.fromkeys("ØφϕΦ⌀∅", "ø") | dict.fromkeys("º˚", "°") | dict.fromkeys("″”“", '"') | {"℃": "°C"}
)
_ACCENTS = dict.fromkeys(range(0x300, 0x370))


class Meaning(NamedTuple):
    """`field` is a key of `fields` in headings.toml; `unit` is the one that the heading names, if any."""

    field: str
    unit: Unit | None = None


@cache
def vocabulary() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("headings.toml").read_text("utf-8"))


@cache
def listed(name: str) -> frozenset[str]:
    """The phrases of one of the file's plain listings."""
    return frozenset(phrases(vocabulary()["answers"].get(name) or vocabulary()[name]))


@lru_cache(maxsize=1024)
def meaning_of(heading: str) -> Meaning | None:
    """None unless every word is understood: "Absorbed power" and "Shaft length" are other things."""
    terms = list(_terms(heading))
    if not terms or None in terms or (len(heading.strip()) == 1 and heading.isascii()):
        return None
    words = {term for term in terms if isinstance(term, str)} - {_FILLER}
    named = [term for term in terms if isinstance(term, Unit)]
    if not named:
        return Meaning(field) if (field := _fields().get(frozenset(words))) else None
    # In "Shaft in mm" and "P (kW)" only the last is a unit; "kW / hp" leaves the choice to each cell.
    unit = named[-1]
    rivals = [other for other in named[:-1] if other.dimension == unit.dimension and other is not unit]
    certain = not rivals or f" in {unit.name}" in heading
    for candidate in (words, words | {unit.dimension}):
        field = _fields().get(frozenset(candidate))
        if field and (fitting := unit_for(field, unit)):
            return Meaning(field, fitting if certain else None)
    return None


def unit_for(field: str, unit: Unit) -> Unit | None:
    """The unit, if it can measure this field. Plain degrees of temperature are the field's default."""
    entry = vocabulary()["fields"][field]
    pair = (entry.get("dimension"), unit.dimension)
    if pair == ("temperature", "degrees"):
        return units()[entry["unit"]]
    same = pair[0] == pair[1] or pair in (("degrees", "angle"), ("hours", "shifts"))
    return unit if same else None


def is_unit(text: str) -> bool:
    """Whether a cell holds nothing but a unit, as in a row of units below the headings."""
    return "".join(tokens(text)) in _units()


def resembles(heading: str) -> str | None:
    """The figure that an unused heading mentions, where leaving it out could change the answer."""
    found = {term.dimension if isinstance(term, Unit) else term for term in _terms(heading)}
    return next(
        (word for word in ("power", "torque", "speed", "shaft", "temperature") if word in found), None
    )


def tokens(text: str) -> list[str]:
    """Words, numbers and signs, in lower case and without accents."""
    plain = unicodedata.normalize("NFKD", text.translate(_SIGNS)).translate(_ACCENTS)
    return _TOKEN.findall(unicodedata.normalize("NFC", plain).lower())


def _terms(heading: str) -> Iterator[str | Unit | None]:
    """What each phrase stands for, longest first; None for an unknown word."""
    if len(heading) > LONGEST_HEADING:
        return
    words = tokens(_CAMEL_HUMP.sub(" ", heading))
    while words:
        for length in range(min(len(words), _LONGEST_PHRASE), 0, -1):
            if term := _term("".join(words[:length])):
                break
        yield term
        del words[:length]


def _term(phrase: str) -> str | Unit | None:
    singular = phrase.removesuffix("s") if len(phrase) > 3 else phrase
    return _words().get(phrase) or _words().get(singular) or _units().get(phrase) or _units().get(singular)


@cache
def _words() -> dict[str, str]:
    listings = {_FILLER: vocabulary()[_FILLER], **vocabulary()["words"]}
    return {"".join(tokens(phrase)): word for word, text in listings.items() for phrase in phrases(text)}


@cache
def _units() -> dict[str, Unit]:
    wanted = {entry.get("dimension") for entry in vocabulary()["fields"].values()} - {"ratio"} | {"angle"}
    return {
        "".join(tokens(phrase)): unit
        for name, unit in units().items()
        if unit.dimension in wanted and name != "/min"
        for phrase in phrases(table("units")[name]["words"])
    }


@cache
def _fields() -> dict[frozenset[str], str]:
    return {
        frozenset(heading.split()): field
        for field, entry in vocabulary()["fields"].items()
        for heading in phrases(entry["headings"])
    }
