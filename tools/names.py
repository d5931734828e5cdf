"""The names that the catalog knows, and where a text mentions a model or an order code."""

import re
from collections.abc import Collection, Iterator, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from shaftmate.knowledge import Catalog, catalog
from shaftmate.knowledge.index import spelling
from shaftmate.knowledge.records import Family, OtherSeries
from shaftmate.knowledge.words import words

_DASH = r"[-‐‑‒–—−_ーｰ]"
_JOIN = rf"(?: ?{_DASH} ?| )?"
# Only Latin letters and digits run on into a name: Japanese text has no spaces around it.
_LATIN = "[0-9A-Za-zÀ-ÖØ-öø-ɏ]"
_START = rf"(?<!{_LATIN})(?<!\d[.,])"
# A comma after a whole name, as in the row "L-100,12", is no decimal one.
_END = rf"(?!{_LATIN}|\.\d|(?<=\d)(?<!-\d\d\d),\d)"
_BORE = r"\d{1,3}(?:\.\d{1,3})?"
_UNIT_SYMBOLS = "mm|rpm|r/min|1/min|min|n[ ·.-]?m|k?w|hp|hz|v|kg|h"
_REST_OF_POSTCODE = rf" \d[a-z]{{2}}{_END}"
# One character for one, so that a mention's span holds in the text as it was written.
_HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 0x20}
_LOOK_BACK = 24
# Such as 1441 or "als 40": no hyphen, capitals or leading zero mark it as a name.
_COULD_BE_PROSE = re.compile(r"\d+|[A-Za-z][a-z]+ [1-9]\d*")


class Mention(NamedTuple):
    """`model` is the catalog's spelling of the model or size; for an unknown one it is the text itself.

    `other_series` names the maker's series that it belongs to, where the catalog lacks that series.
    """

    start: int
    end: int
    text: str
    model: str
    is_code: bool
    known: bool
    other_series: str | None = None


class _Names(NamedTuple):
    families: dict[str, str]
    elements: dict[str, str]
    described: dict[str, str]
    openings: re.Pattern[str]


def family_names() -> Mapping[str, str]:
    """Lower-case family and series names, each with its value for the `family` argument."""
    return _names(catalog()).families


def element_names() -> Mapping[str, str]:
    return _names(catalog()).elements


def described_names() -> Mapping[str, str]:
    """Lower-case names of the series that are described but never selected."""
    return _names(catalog()).described


def find_parts(text: str, naming_words: Collection[str] = ()) -> list[Mention]:
    """Model names and order codes, however loosely written, near misses such as ALS-050, and other series.

    A name that could be everyday text, such as 1441, counts only after a family's name or a word like
    "model". `naming_words` adds such words of the text's own language, in lower case.
    """
    known, mentions = catalog(), list[Mention]()
    text = text if text.isascii() else text.translate(_HALF_WIDTH)
    # Most messages name no part, and the whole pattern is slow to compile.
    if text.replace("°", "").isascii() and not _names(known).openings.search(f" {text}".lower()):
        return mentions
    for match in _parts_pattern(known).finditer(text):
        if not mentions or match.start() >= mentions[-1].end:
            mentions.extend(_mention(match, known, naming_words))
    return mentions


def _mention(match: re.Match[str], known: Catalog, naming_words: Collection[str]) -> Iterator[Mention]:
    text, start, end = match.string, match.start(), match.end()
    if (group := match.lastgroup or "").startswith("other"):
        series = known.other_series[int(group.removeprefix("other"))]
        yield Mention(start, end, match[0], match[0], False, False, series.name)
        return
    if match["near"] or match["spare"]:
        spare = spare_names(known).get(spelling(match[0]))
        yield Mention(start, end, match[0], spare or match[0], bool(spare), bool(spare))
        return
    models = known.spellings[spelling(match[0])]
    name = models[0].model if len(models) == 1 else models[0].size or ""
    tail = _tail_pattern(known.families[models[0].family]).match(text, end)
    if tail and tail["stray"] and len(models) > 1:
        yield Mention(start, tail.end(), text[start : tail.end()], text[start : tail.end()], False, False)
    elif tail and not tail["stray"]:
        yield Mention(start, tail.end(), text[start : tail.end()], name, not tail["rating"], True)
    elif not _is_a_quantity(match) and _is_named(match, naming_words):
        yield Mention(start, end, match[0], name, False, True)


def _is_a_quantity(match: re.Match[str]) -> bool:
    """`AL 50 Hz` and `1441 rpm` name no model."""
    ends_in_a_loose_number = match[0].rpartition(" ")[2].isdigit()
    return ends_in_a_loose_number and bool(re.compile(_unit(), re.I).match(match.string, match.end()))


def _is_named(match: re.Match[str], naming_words: Collection[str]) -> bool:
    if not _COULD_BE_PROSE.fullmatch(match[0]) or (match.start() == 0 and not match[0].isdigit()):
        return True
    before = match.string[max(0, match.start() - _LOOK_BACK) : match.start()].lower()
    if match[0].isdigit() and not words("not_naming").isdisjoint(re.findall(r"\w+", before)):
        return False
    before = before.rstrip(" .:,#(\"'")
    cues = (cue for cue in (*words("naming"), *family_names(), *naming_words) if before.endswith(cue))
    return any(not cue.isascii() or not re.search(f"{_LATIN}$", before.removesuffix(cue)) for cue in cues)


@cache
def _unit() -> str:
    return rf" ?(?:%|°|/|(?:{_UNIT_SYMBOLS}|{'|'.join(sorted(words('counted')))})(?!{_LATIN}))"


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
    return _Names(families, elements, described, _openings_pattern(known))


def _openings_pattern(known: Catalog) -> re.Pattern[str]:
    """How anything that `_parts_pattern` finds must begin, in lower case and with the character before it."""
    openings = set()
    for first, *rest in (*known.spellings, *spare_names(known)):
        is_a_whole_word = first.isalpha() and not (rest and rest[0].isalpha())
        openings.add(re.escape(first) + "(?![a-z])" * is_a_whole_word)
    for series in known.other_series:
        openings.update(re.escape(alias.split()[0]) for alias in series.aliases.split(";") if alias.strip())
        openings.update([re.escape(series.code_start) + "(?![a-z])"] if series.code_start else [])
    return re.compile(rf"[^0-9a-z]0*(?:{'|'.join(sorted(openings)).lower()})", re.ASCII)


@lru_cache(maxsize=4)
def _parts_pattern(known: Catalog) -> re.Pattern[str]:
    prefixes = sorted({name[0] for name in known.spellings if name[0].isalpha()})
    own_codes = [
        re.escape(spare.order_code).replace(r"\-", f"{_DASH}?")
        for model in known.models.values()
        for spare in model.spares
        if not spare.order_code.startswith(model.model)
    ]
    near = rf"(?:{'|'.join(prefixes)})(?:{_DASH}?| (?=0))\d{{2,3}}(?:{_DASH}?[a-z]{{1,2}})?(?!{_unit()})"
    spares = "|".join(own_codes) or "(?!)"
    names = _branches(list(known.spellings))
    others = "".join(f"(?P<other{n}>{_other_series(each)})|" for n, each in enumerate(known.other_series))
    return re.compile(rf"{_START}(?:{others}{names}|(?P<spare>{spares})|(?P<near>{near})){_END}", re.I)


def _other_series(series: OtherSeries) -> str:
    """Its names and codes. The start of a code counts alone only in capitals, and not as in `300 SFM`."""
    names = [
        _JOIN.join(map(re.escape, alias.split())) for alias in series.aliases.split(";") if alias.strip()
    ]
    if start := re.escape(series.code_start):
        letters = _JOIN + re.escape(series.code_letters) if series.code_letters else "[a-z]{0,3}\\d?"
        code = rf"(?:{_DASH}? ?\d{{2,3}}(?!{_unit()}){letters}(?:{_DASH}[0-9a-z.]{{0,7}}[0-9a-z]){{0,5}})"
        names = [f"{name}{code}?" for name in names] + [start + code]
        if not series.code_letters:
            names.append(rf"(?<!\d )(?-i:{start})(?!{_DASH}| \d)")
    return "|".join(names) or "(?!)"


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


@lru_cache(maxsize=256)
def _tail_pattern(family: Family) -> re.Pattern[str]:
    """What may follow a model's name in an order code. Bores without suffixes need the code's own hyphens."""
    bores = (b for m in family.models for p in m.products.values() for bs in p.bores.values() for b in bs)
    suffix = f"(?:{'|'.join(sorted({bore.suffix for bore in bores} - {''}, reverse=True)) or '(?!)'})"
    first = "[- ]" if "{model} " in family.code_form else _DASH
    tight = rf"(?:{first}|{_DASH}){_BORE}[a-z]{{0,2}}{_DASH}{_BORE}[a-z]{{0,2}}"
    loose = rf"{_JOIN}{_BORE}{suffix}(?:{_JOIN}|/){_BORE}{suffix}"
    rating = rf"{_JOIN}\d{{2,5}}N{_END}(?![ ·.-]?m(?!{_LATIN}))" if "{torque}" in family.code_form else "(?!)"
    equals = "=?" if any(model.max_vertical_spacer_mm for model in family.models) else "="
    spacer = rf"[ ,-]{{0,2}}LS ?{equals} ?\d{{1,5}}(?:\.\d)?(?!{_REST_OF_POSTCODE})"
    return re.compile(
        rf"(?:(?:{tight}|{loose})(?! ?mm(?!{_LATIN}))(?:{rating})?(?:{spacer})?"
        rf"|{_JOIN}EL|(?P<rating>{rating})|(?P<stray>{_DASH}[a-z]{{1,2}})){_END}",
        re.IGNORECASE,
    )
