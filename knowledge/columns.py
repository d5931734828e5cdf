"""What a record's fields say about its columns: their type, their limits, and how a cell is read."""

import dataclasses
import operator
from collections.abc import Iterator
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin

from shaftmate.knowledge.delimited import parse_number
from shaftmate.knowledge.records import Entry

BOUNDS = {"above 0": operator.gt, "0 or more": operator.ge, "0 or less": operator.le}
FLAGS = {"yes": True, "true": True, "y": True, "1": True, "no": False, "false": False, "n": False, "0": False}


class Column(NamedTuple):
    name: str
    type: type
    required: bool
    nullable: bool
    choices: tuple[str, ...]
    bound: str | None

    def read(self, cell: str, decimal_mark: str | None) -> str | float | bool:
        """The value of a cell that is not empty. The `ValueError` says what would be accepted."""
        word = cell.casefold()
        for choice in self.choices:
            if word == choice.casefold():
                return choice
        if self.type is bool:
            if word not in FLAGS:
                raise ValueError(f"must be yes or no, not {cell!r}")
            return FLAGS[word]
        if self.type is str:
            if self.choices:
                raise ValueError(f"must be one of {', '.join(self.choices)}, not {cell!r}")
            return cell
        number = parse_number(cell, decimal_mark)
        if self.bound and not BOUNDS[self.bound](number, 0):
            raise ValueError(f"must be {self.bound}, not {cell}")
        if self.type is int and not number.is_integer():
            raise ValueError(f"must be a whole number, not {cell}")
        return int(number) if self.type is int else number


def columns(record: type[Entry]) -> dict[str, Column]:
    return {field.name: _column(field) for field in dataclasses.fields(record) if field.init}


def _column(field: dataclasses.Field[Any]) -> Column:
    parts = list(_parts(field.type))
    return Column(
        name=field.name,
        type=next((kind for kind in (dict, bool, int, float) if kind in parts), str),
        required=field.default is dataclasses.MISSING and field.default_factory is dataclasses.MISSING,
        nullable=type(None) in parts,
        choices=tuple(part for part in parts if isinstance(part, str) and part not in BOUNDS),
        bound=next((part for part in parts if part in BOUNDS), None),
    )


def _parts(annotation: Any) -> Iterator[Any]:
    """An annotation taken apart into plain types, literal choices and bounds."""
    origin = get_origin(annotation)
    if origin is None or origin is dict:
        yield origin or annotation
    elif origin in (Literal, Annotated):
        yield from get_args(annotation)
    else:
        for member in get_args(annotation):
            yield from _parts(member)
