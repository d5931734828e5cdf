"""The names that the catalog knows, and where a text mentions a model or an order code."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from shaftmate.knowledge import Catalog, catalog
from shaftmate.knowledge.index import spelling

_DASH = r"[-‐‑‒–—−_]"
_JOIN = rf"(?: ?{_DASH} ?| )?"
_END = r"(?![^\W_]|[.,]\d)"
_BORE = r"\d{1,3}(?:\.\d{1,3})?"
_UNIT = r" ?(?:%|°|/|(?:mm|rpm|r/min|1/min|min|n[ ·.-]?m|k?w|hp|hz|v|kg|h|hours?|pcs)\b)"
_UNIT_AHEAD = re.compile(_UNIT, re.IGNORECASE)
_NAMING_WORD = re.compile(
    r"\b(?:heli-?cal|model|coupling|type|part|an?|the|for|of|on|and|or|vs\.?|with)\W{1,3}$", re.IGNORECASE
)
_MOTOR_WORD = re.compile(r"\b(?:speed|rpm|revs?|kw|hp|order|po|invoice)\b", re.IGNORECASE)


class Mention(NamedTuple):
    """`model` is the catalog's spelling of the model or size; for an unknown one it is the text itself."""

    start: int
    end: int
    text: str
    model: str
    is_code: bool
    known: bool


class _Names(NamedTuple):
    families: dict[str, str]
    elements: dict[str, str]
    described: dict[str, str]
    parts: re.Pattern[str]
    tails: dict[str, re.Pattern[str]]


def family_names() -> Mapping[str, str]:
    """Lower-case family and series names, each with its value for the `family` argument."""
    return _names(catalog()).families


def element_names() -> Mapping[str, str]:
    return _names(catalog()).elements


def described_names() -> Mapping[str, str]:
    """Lower-case names of the series that are described but never selected."""
    return _names(catalog()).described


def find_parts(text: str) -> list[Mention]:
    """Model names and order codes, however loosely written, and near misses such as ALS-050."""
    mentions: list[Mention] = []
    for match in _names(catalog()).parts.finditer(text):
        if not mentions or match.start() >= mentions[-1].end:
            mentions.extend(_mention(match, catalog()))
    return mentions


def _mention(match: re.Match[str], known: Catalog) -> Iterator[Mention]:
    text, start, end = match.string, match.start(), match.end()
    if match["near"] or match["spare"]:
        spare = spare_names(known).get(spelling(match[0]))
        yield Mention(start, end, match[0], spare or match[0], bool(spare), bool(spare))
        return
    models = known.spellings[spelling(match[0])]
    name = models[0].model if len(models) == 1 else models[0].size or ""
    tail = _names(known).tails[models[0].family].match(text, end)
    if tail and tail["stray"] and len(models) > 1:
        yield Mention(start, tail.end(), text[start : tail.end()], text[start : tail.end()], False, False)
    elif tail and not tail["stray"]:
        yield Mention(start, tail.end(), text[start : tail.end()], name, not tail["rating"], True)
    elif not _is_a_quantity(match):
        yield Mention(start, end, match[0], name, False, True)


def _is_a_quantity(match: re.Match[str]) -> bool:
    """`AL 50 Hz` and `1441 rpm` name no model."""
    written, before = match[0], match.string[max(0, match.start() - 16) : match.start()]
    ends_in_a_loose_number = written.rpartition(" ")[2].isdigit()
    if ends_in_a_loose_number and _UNIT_AHEAD.match(match.string, match.end()):
        return True
    return written.isdigit() and (not _NAMING_WORD.search(before) or bool(_MOTOR_WORD.search(before)))


@lru_cache(maxsize=4)
def spare_names(known: Catalog) -> dict[tuple[str, ...], str]:
    """The model that each spare's code belongs to."""
    return {spelling(s.order_code): model.model for model in known.models.values() for s in model.spares}


@lru_cache(maxsize=4)
def _names(known: Catalog) -> _Names:
    families: dict[str, str] = {}
    for family in known.families.values():
        alone = sum(other.series == family.series for other in known.families.values()) == 1
        families.setdefault(family.series.lower(), family.family if alone else family.series)
        for name in (family.family, family.title, *(family.family.replace("-", gap) for gap in ("", " "))):
            families[name.lower()] = family.family
    elements = {
        model.variant.lower(): model.variant
        for model in known.models.values()
        if model.variant and known.families[model.family].variant_name == "element"
    }
    described = {
        name.strip().lower(): series.name
        for series in known.described
        for name in (series.name, *series.aliases.split(";"))
        if name
    }
    return _Names(families, elements, described, _parts_pattern(known), _tail_patterns(known))


def _parts_pattern(known: Catalog) -> re.Pattern[str]:
    prefixes = sorted({name[0] for name in known.spellings if name[0].isalpha()})
    own_codes = [
        re.escape(spare.order_code).replace(r"\-", f"{_DASH}?")
        for model in known.models.values()
        for spare in model.spares
        if not spare.order_code.startswith(model.model)
    ]
    near = rf"(?:{'|'.join(prefixes)})(?:{_DASH}?| (?=0))\d{{2,3}}(?:{_DASH}?[a-z]{{1,2}})?(?!{_UNIT})"
    spares = "|".join(own_codes) or "(?!)"
    names = _branches(list(known.spellings))
    return re.compile(rf"(?<![^\W_])(?<!\d[.,])(?:{names}|(?P<spare>{spares})|(?P<near>{near})){_END}", re.I)


def _branches(names: list[tuple[str, ...]], join: str = "") -> str:
    """A pattern for any of the names, sharing their beginnings, and trying the longer ones first."""
    rests: dict[str, list[tuple[str, ...]]] = {}
    for first, *rest in filter(None, names):
        rests.setdefault(first, []).append(tuple(rest))
    if not rests:
        return ""
    zeros = "0{0,2}" if join else ""
    options = "|".join(
        (zeros if first[0].isdigit() else "") + re.escape(first) + _branches(rest, _JOIN)
        for first, rest in rests.items()
    )
    # A name of digits and letters alone, such as 3005M, is no name with a space in it: 3005 m is a length.
    join = f"{_DASH}?" if join and all(len(name) == 1 and name[0] == "M" for name in names) else join
    return f"(?:{join}(?:{options})){'?' if () in names else ''}"


def _tail_patterns(known: Catalog) -> dict[str, re.Pattern[str]]:
    """What may follow a model's name in an order code. Bores without suffixes need the code's own hyphens."""
    patterns = {}
    for family in known.families.values():
        bores = (b for m in family.models for p in m.products.values() for bs in p.bores.values() for b in bs)
        suffix = f"(?:{'|'.join(sorted({bore.suffix for bore in bores} - {''}, reverse=True)) or '(?!)'})"
        first = "[- ]" if "{model} " in family.code_form else _DASH
        tight = rf"(?:{first}|{_DASH}){_BORE}[a-z]{{0,2}}{_DASH}{_BORE}[a-z]{{0,2}}"
        loose = rf"{_JOIN}{_BORE}{suffix}(?:{_JOIN}|/){_BORE}{suffix}"
        rating = rf"{_JOIN}\d{{2,5}}N{_END}(?![ ·.-]?m\b)" if "{torque}" in family.code_form else "(?!)"
        spacer = r"[ ,-]{0,2}LS ?=? ?\d{1,5}(?:\.\d)?"
        patterns[family.family] = re.compile(
            rf"(?:(?:{tight}|{loose})(?! ?mm\b)(?:{rating})?(?:{spacer})?|{_JOIN}EL|(?P<rating>{rating})"
            rf"|(?P<stray>{_DASH}[a-z]{{1,2}})){_END}",
            re.IGNORECASE,
        )
    return patterns
