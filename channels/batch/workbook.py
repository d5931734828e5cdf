"""XLSX files, read as their author saw them: merged cells, saved results, and units in number formats."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import repeat
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import column_index_from_string

from shaftmate.channels.batch import limits
from shaftmate.channels.batch.headings import is_unit
from shaftmate.channels.batch.sheets import Cell, Row, Sheet

MOST_SHEETS = 50
# openpyxl streams or skips these parts. It builds a tree of any other, at many times its size.
_STREAMED = re.compile(
    r"xl/(worksheets/[^/]+\.xml|sharedStrings\.xml|calcChain\.xml|media/.*)", re.IGNORECASE
)
_LARGEST_TREE_BYTES = 10 * limits.MEGABYTE
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})""")
_UNSAVED_FORMULA = re.compile(rb"(?:</(?:\w+:)?f>|<f [^<>]{0,200}/>)(?!\s*<(?:\w+:)?v>[^<])")
_FORMAT_TEXT = re.compile(r'"([^"]*)"|\\(.)')


class _RefusedError(ValueError):
    """One of our own refusals, as opposed to what openpyxl raises on a damaged file."""


def read_workbook(data: bytes, max_rows: int) -> Iterator[Sheet]:
    with _explained():
        archive = zipfile.ZipFile(io.BytesIO(data))
        _check_size(archive, limits.unpacked_bytes(max_rows))
        visible = [sheet for sheet in _open(data, results=True).worksheets if sheet.sheet_state == "visible"]
    for sheet in visible[:MOST_SHEETS]:
        others = [other.title for other in visible if other is not sheet]
        yield Sheet(_rows(data, archive, sheet, max_rows), sheet.title, others)


@contextmanager
def _explained() -> Iterator[None]:
    """A damaged file makes zipfile, the XML parser and openpyxl raise almost anything."""
    try:
        yield
    except _RefusedError:
        raise
    except Exception as error:
        raise ValueError(
            f"the file is a ZIP archive but no readable XLSX workbook ({type(error).__name__}): "
            "save the list again as XLSX or CSV"
        ) from error


def _check_size(archive: zipfile.ZipFile, most: int) -> None:
    """The declared sizes can be trusted, because zipfile never unpacks more than they say."""
    parts = archive.infolist()
    trees = sum(part.file_size for part in parts if not _STREAMED.fullmatch(part.filename))
    unpacked = sum(part.file_size for part in parts)
    if unpacked > most or trees > _LARGEST_TREE_BYTES:
        raise _RefusedError(
            f"the workbook unpacks to {unpacked // limits.MEGABYTE:,} MB, and the limit is "
            f"{most // limits.MEGABYTE} MB, of which "
            f"{_LARGEST_TREE_BYTES // limits.MEGABYTE} MB for styles and the like: save the list alone as CSV"
        )


def _open(data: bytes, *, results: bool) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They are about styles and extensions, which are not read.
        return load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)


def _rows(data: bytes, archive: zipfile.ZipFile, sheet: Any, max_rows: int) -> Iterator[Row]:
    with _explained():
        # The streaming reader tells of neither merged cells nor formulas with no saved result.
        source = archive.read(sheet._worksheet_path)
        if (
            source.count(b"</v></c></row>") + source.count(b"</is></c></row>")
            > max_rows + limits.MAX_TITLE_ROWS
        ):
            raise _RefusedError(*limits.too_many_rows(max_rows).args)
        merged = _MergedCells(source)
        formulas = (
            _cells(_open(data, results=False)[sheet.title]) if _UNSAVED_FORMULA.search(source) else None
        )
        del source
        for line, (cells, written) in enumerate(zip(_cells(sheet), formulas or repeat(()), strict=False), 1):
            row = [_value(cell) for cell in cells]
            for index, cell in enumerate(written):
                if cell.data_type == "f" and row[index] == "" and cells[index].data_type == "n":
                    row[index] = cell.value if isinstance(cell.value, str) else "=…"
            while row and row[-1] == "":
                row.pop()
            if row:
                yield line, merged.fill(line, row)


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    """Gaps come back as empty cells and rows, so a tiny file can ask for billions."""
    sheet.reset_dimensions()  # Some programs declare a wrong size, at which openpyxl would stop.
    budget = limits.MAX_CELLS
    for cells in sheet.iter_rows():
        budget -= max(len(cells), 5)
        if budget < 0:
            raise _RefusedError(*limits.too_many_cells().args)
        yield cells


def _value(cell: Any) -> Cell:
    value = cell.value
    if value is None or isinstance(value, str):
        return (value or "").strip()
    if cell.data_type == "n" and (shown := _unit_shown(cell.number_format)):
        return f"{value * 100:g}%" if shown == "%" else f"{value} {shown}"
    kept: Cell = value
    return kept


@lru_cache(maxsize=256)
def _unit_shown(number_format: str) -> str:
    """The "hp" of a format such as `0.0 "hp"`, which the author saw as part of the cell."""
    positive = number_format.partition(";")[0]
    text = "".join(quoted or escaped for quoted, escaped in _FORMAT_TEXT.findall(positive)).strip()
    return text if is_unit(text) else "%" if positive.endswith("%") else ""


class _MergedCells:
    """A cell merged downwards, such as one "60 Hz" beside ten motors, holds for each of its rows."""

    def __init__(self, source: bytes) -> None:
        self._starts: dict[int, list[tuple[int, int]]] = {}
        self._open: dict[int, tuple[int, Cell]] = {}
        for letters, top, bottom in _MERGED.findall(source):
            column = column_index_from_string(letters.decode()) - 1
            if int(bottom) > int(top) and column < limits.MAX_COLUMNS:
                self._starts.setdefault(int(top), []).append((column, int(bottom)))

    def fill(self, line: int, row: list[Cell]) -> list[Cell]:
        self._open = {column: span for column, span in self._open.items() if span[0] >= line}
        for column, (_, value) in self._open.items():
            row += [""] * (column + 1 - len(row))
            row[column] = value
        for column, bottom in self._starts.get(line, ()):
            if column < len(row):
                self._open[column] = (bottom, row[column])
        return row
