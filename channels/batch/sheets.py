"""A file's rows, whether it is text or a workbook. Content decides, since names lie."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, time, timedelta

from shaftmate.channels.batch import limits
from shaftmate.knowledge.delimited import read_rows

Cell = str | bool | int | float | date | time | timedelta
Row = tuple[int, list[Cell]]

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel file (.xls) or one with a password",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "a gzip archive",
}


@dataclass(frozen=True)
class Sheet:
    """`rows` are those that hold anything, each with its line number. A text file has no `name`."""

    rows: Iterator[Row]
    name: str | None = None
    others: list[str] = field(default_factory=list)


def sheets_of(data: bytes, max_rows: int) -> Iterator[Sheet]:
    """The one table of a text file, or the visible sheets of a workbook in order."""
    if len(data) > limits.MAX_FILE_BYTES:
        raise ValueError(
            f"the file is over {limits.MAX_FILE_BYTES // limits.MEGABYTE} MB, the limit: split it"
        )
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise ValueError(f"the file is {kind}: save the list as XLSX or CSV")
    if data.startswith(b"PK\x03\x04"):
        from shaftmate.channels.batch.workbook import read_workbook

        yield from read_workbook(data, max_rows)
    else:
        yield text_sheet(data)


def text_sheet(data: bytes, separator: str | None = None) -> Sheet:
    return Sheet((line, list(cells)) for line, cells in read_rows(data, separator))
