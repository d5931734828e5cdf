"""Sentences as templates, so that a channel can choose their language and units last.

    say("It takes shafts up to {limit:mm}.", limit=38)   # == "It takes shafts up to 38 mm."

A template is a string literal, because `make messages` finds it in the source. For one and many, write
two. A parameter's format spec is any of these words, separated by spaces:

    (none)       a number in full; a Sentence, translated in turn; any other str as it is, and escaped
    mm rpm       a figure with its unit, never rounded. The names are the arguments' suffixes
    nm kw hp c deg hz kg kgm2 nm_per_rad n_per_mm pct      likewise, rounded to four digits
    about        rounded to four digits: `{factor:about}`, `{offset:mm about}`
    signed       with its sign: +0.021
    metric       with no US unit beside it, as in a formula
    and or commas to sentences     how a list is joined: `{shafts:mm and}`, `{span:c to}` for a pair
    money        a pair of a decimal string and a currency: ("1234.50", "EUR")
    date         a date, or its ISO text
    capital      with a capital first letter
    catalog      catalog data, translated by its English text (see `from_catalog`)
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from string import Formatter
from typing import Annotated, Any, NamedTuple

from pydantic import GetPydanticSchema
from pydantic_core import core_schema

CONTEXT_END = "\x04"  # As in gettext, between a message's context and its text.
UNITS = {
    "mm": "{} mm",
    "rpm": "{} rpm",
    "nm": "{} N·m",
    "kw": "{} kW",
    "hp": "{} hp",
    "c": "{} °C",
    "deg": "{}°",
    "hz": "{} Hz",
    "kg": "{} kg",
    "kgm2": "{} kg·m²",
    "nm_per_rad": "{} N·m/rad",
    "n_per_mm": "{} N/mm",
    "pct": "{}%",
}
JOINS = {"and": " and ", "or": " or ", "commas": ", ", "to": " to ", "sentences": " "}
_NEVER_ROUNDED = (None, "mm", "rpm")
_NUMBERS = (int, float)
_LISTS = (list, tuple)
_PLAIN = frozenset({str, float, int})
_FLAGS = {"about", "signed", "metric", "money", "date", "capital", "catalog"}

Escape = Callable[[str], str] | None


class Sentence(str):
    """English text in metric units that remembers how it was made. Any str operation forgets that."""

    __slots__ = ("as_data", "params", "template")
    template: str
    params: dict[str, Any]
    as_data: dict[str, Any] | None  # Kept by `stored`, since most sentences serve many replies.


class Spec:
    """How a parameter is written. There is one for each format spec, so it is a quick key."""

    __slots__ = ("flags", "join", "rounded", "unit")

    def __init__(self, spec: str) -> None:
        words = spec.split()
        if unknown := set(words).difference(UNITS, JOINS, _FLAGS):
            raise ValueError(f"has an unknown format: {', '.join(sorted(unknown))}")
        self.unit = next((each for each in words if each in UNITS), None)
        self.join = next((each for each in words if each in JOINS), "and")
        self.rounded = "about" in words or self.unit not in _NEVER_ROUNDED
        self.flags = frozenset(_FLAGS.intersection(words))


class Slot(NamedTuple):
    """A template's parameter, and the literal text before it. The text after the last has no `name`."""

    before: str
    name: str | None
    spec: Spec


_spec = lru_cache(maxsize=256)(Spec)


@lru_cache(maxsize=8192)
def slots(template: str) -> tuple[Slot, ...]:
    pieces = list(Formatter().parse(template.rpartition(CONTEXT_END)[2]))
    try:
        return tuple(Slot(before, name, _spec(spec or "")) for before, name, spec, _ in pieces)
    except ValueError as error:
        raise ValueError(f"{template!r} {error}") from None


@dataclass(frozen=True, eq=False)
class Writer:
    """Fills templates. The defaults write English; a language's `language.toml` overrides them."""

    decimal: str = "."
    thousands: str = ","
    group_from_digits: int = 99
    between_figures: str = ", "
    money: str = "{amount} {currency}"
    date: str = "{year}-{month:02}-{day:02}"
    units: Mapping[str, str] = field(default_factory=UNITS.copy)
    joins: Mapping[str, str] = field(default_factory=JOINS.copy)

    def fill(self, template: str, params: Mapping[str, Any], escape: Escape = None) -> str:
        text, is_plain = "", self is _ENGLISH
        for before, name, spec in slots(template):
            if name is None:
                text += before
            elif isinstance(value := params[name], _NUMBERS):
                text += before + _written_figure(self, value, spec)
            elif isinstance(value, str) and not spec.flags:
                text += before + (value if is_plain else self._text(value, spec, escape))
            elif (
                is_plain and not spec.flags and type(value) in _LISTS and _TEXTS.issuperset(map(type, value))
            ):
                text += before + self._joined(value, spec, self.joins["commas"])
            else:
                written = self._value(value, spec, escape)
                text += before + (written[:1].upper() + written[1:] if "capital" in spec.flags else written)
        return text

    def _value(self, value: Any, spec: Spec, escape: Escape) -> str:
        if isinstance(value, str) and not spec.flags:
            return self._text(value, spec, escape)
        if isinstance(value, _NUMBERS):
            return _written_figure(self, value, spec)
        if "date" in spec.flags:
            year, month, day = map(int, str(value)[:10].split("-"))
            return self.date.format(year=year, month=month, day=day)
        if "money" in spec.flags:
            amount = f"{Decimal(value[0]):,f}".translate({44: self.thousands, 46: self.decimal})
            return self.money.format(amount=amount, currency=self._text(value[1] or "", spec, escape)).strip()
        if not isinstance(value, _LISTS):
            return self._text(value if isinstance(value, str) else str(value), spec, escape)
        if value and isinstance(value[0], _NUMBERS) and all(isinstance(each, _NUMBERS) for each in value):
            return self._measure(
                self._figures([self._number(each, spec) for each in value], spec), value, spec
            )
        return self._joined([self._value(each, spec, escape) for each in value], spec, self.joins["commas"])

    def _text(self, text: str, spec: Spec, escape: Escape) -> str:
        return text

    def _number(self, value: float, spec: Spec) -> str:
        if spec.rounded:
            value = float(f"{value:.4g}") if abs(value) < 1e4 or "about" in spec.flags else round(value, 0)
        text = f"{value:+.10g}" if value and "signed" in spec.flags else f"{value + 0:.10g}"
        if len(text) >= self.group_from_digits and abs(value) >= 10.0 ** (self.group_from_digits - 1):
            return f"{value:,.10g}".translate({44: self.thousands, 46: self.decimal})
        return text.replace(".", self.decimal)

    def _measure(self, figures: str, values: Iterable[float], spec: Spec) -> str:
        return self.units[spec.unit].format(figures) if spec.unit else figures

    def _figures(self, figures: list[str], spec: Spec) -> str:
        return self._joined(figures, spec, self.between_figures)

    def _joined(self, items: Sequence[str], spec: Spec, comma: str) -> str:
        last = comma if spec.join == "commas" else self.joins[spec.join]
        if len(items) < 3 or spec.join == "sentences":
            return last.join(items)
        return comma.join(items[:-1]) + last + items[-1]


@lru_cache(maxsize=256)
def _written_figure(writer: Writer, value: float, spec: Spec) -> str:
    """Most figures are a catalog's, or stand several times in one answer."""
    return writer._measure(writer._number(value, spec), (value,), spec)


_ENGLISH = Writer()
_TEXTS = frozenset({str, Sentence})


def say(template: str, /, **params: Any) -> Sentence:
    """A parameter is a number, a str, a Sentence, or a list or tuple of those."""
    sentence = Sentence(_ENGLISH.fill(template, params))
    sentence.template, sentence.params, sentence.as_data = template, params, None
    return sentence


def term(context: str, template: str, /, **params: Any) -> Sentence:
    """A short text whose translation depends on what it names: `term("load", "light")`."""
    return say(context + CONTEXT_END + template, **params)


@lru_cache(maxsize=1024)
def from_catalog(text: str) -> Sentence:
    """A note, reason or description from the catalog's tables."""
    return say("{text:catalog}", text=text)


def figure(value: float | Sequence[float], spec: str) -> Sentence:
    """A figure whose unit is known only at run time: `figure(38, "mm")`."""
    return say(f"{{value:{spec}}}", value=value)


def joined(*sentences: str | None) -> Sentence:
    """Whole sentences, one after another. None and empty ones are left out."""
    present = [each for each in sentences if each]
    if len(present) == 1 and isinstance(present[0], Sentence):
        return present[0]
    return say("{all:sentences}", all=present)


def stored(value: Any) -> Any:
    """A sentence, or a parameter of one, as JSON data."""
    if isinstance(value, Sentence):
        if value.as_data is None:
            params = value.params.copy()
            for name, each in params.items():
                if type(each) not in _PLAIN:
                    params[name] = stored(each)
            template = value.template
            value.as_data = {"template": template, "params": params} if params else {"template": template}
        return value.as_data
    if isinstance(value, _LISTS):
        return list(map(stored, value))
    return value if value is None or isinstance(value, str | int | float) else str(value)


def restored(data: Any) -> Any:
    """The reverse of `stored`."""
    if isinstance(data, dict):
        return say(data["template"], **{key: restored(each) for key, each in data.get("params", {}).items()})
    return [restored(each) for each in data] if isinstance(data, list) else data


def _read_phrase(data: object) -> str:
    if isinstance(data, str):
        return data
    try:
        phrase = restored(data)
    except (LookupError, TypeError, AttributeError, ArithmeticError) as error:
        raise ValueError(f"not a stored sentence: {error!r}") from error
    if not isinstance(phrase, str):
        raise ValueError("not a text or a stored sentence")
    return phrase


_STRING = core_schema.str_schema()
_STORED = core_schema.union_schema([_STRING, core_schema.dict_schema(_STRING)])
# A union is written by trying its members in turn, and most phrases are sentences.
_WRITTEN = core_schema.union_schema([core_schema.dict_schema(_STRING), _STRING])
_TEXT = core_schema.json_or_python_schema(
    _STRING, core_schema.is_instance_schema(str), serialization=core_schema.simple_ser_schema("str")
)
_READ = core_schema.no_info_plain_validator_function(_read_phrase, json_schema_input_schema=_STORED)
_PHRASE = core_schema.json_or_python_schema(
    _READ,
    core_schema.union_schema([core_schema.is_instance_schema(str), _READ], mode="left_to_right"),
    serialization=core_schema.plain_serializer_function_ser_schema(stored, return_schema=_WRITTEN),
)

# The type of a result's field: it keeps a Sentence, and is a plain English string in JSON.
Text = Annotated[str, GetPydanticSchema(lambda *_: _TEXT.copy())]
# The type of a stored field: a Sentence is dumped as {"template", "params"}, and is read back as one.
Phrase = Annotated[str, GetPydanticSchema(lambda *_: _PHRASE.copy())]
