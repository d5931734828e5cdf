"""The words that the agent knows, kept as TOML beside this file.

A listing is phrases parted by commas or line ends. `(a|b)` is a choice and `[a|b]` an optional one.
Plurals, hyphens, articles and "is" need no entry: the matcher passes over them.
"""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from itertools import product
from pathlib import Path
from typing import Any

CUE_FILES = ("grammar", "roles", "equipment", "options", "topics")
_GROUP = re.compile(r"(\([^()\[\]]*\)|\[[^()\[\]]*\])")


@cache
def table(name: str) -> dict[str, Any]:
    """One vocabulary file, parsed."""
    return tomllib.loads(_text(name))


def every_word(name: str) -> set[str]:
    """The words that stand anywhere in one vocabulary file."""
    return set(re.findall("[a-z]+", _text(name)))


@cache
def _text(name: str) -> str:
    return Path(__file__).with_name(f"{name}.toml").read_text("utf-8")


def phrases(listing: str) -> Iterator[str]:
    """Every phrase of a listing, with its choices written out."""
    for entry in listing.replace("\n", ",").split(","):
        if entry.strip():
            yield from _written_out(entry.strip())


def _written_out(entry: str) -> Iterator[str]:
    """The innermost choices go first, so a choice may hold another."""
    pieces = _GROUP.split(entry)
    if len(pieces) == 1:
        yield entry
        return
    options = [_options(piece) if index % 2 else [piece] for index, piece in enumerate(pieces)]
    for phrase in map("".join, product(*options)):
        yield from _written_out(phrase) if "|" in phrase else (phrase,)


def _options(group: str) -> list[str]:
    return ([""] if group[0] == "[" else []) + group[1:-1].split("|")
