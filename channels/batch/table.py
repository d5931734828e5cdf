"""Finding the list in a sheet: its row of headings, and the rows below that are items."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, zip_longest

from shaftmate.agent.reading import read_arguments
from shaftmate.channels.batch import limits
from shaftmate.channels.batch.headings import is_unit, meaning_of
from shaftmate.channels.batch.sheets import Cell, Row, Sheet, sheets_of, text_sheet

SENTENCE_HEADING = "request"
_LONGEST_SAMPLE = 2_000
_SAMPLE_CELLS = 300
_LABELS = ("driver", "machine", "text")


@dataclass(slots=True)
class Table:
    """A row of a text file that has more than `width` cells was split in the wrong place."""

    headings: list[str]
    rows: list[Row]
    width: int
    remarks: list[str] = field(default_factory=list)


def read_table(data: bytes, max_rows: int) -> Table:
    """The first sheet that holds a list of drives."""
    first_row: list[Cell] = []
    for sheet in sheets_of(data, max_rows):
        top = list(islice(sheet.rows, limits.MAX_TITLE_ROWS))
        start = _heading_index(top)
        if top and sheet.name is None and _is_sentences(top, start):
            sheet = text_sheet(data, split=False)
            top = list(islice(sheet.rows, limits.MAX_TITLE_ROWS))
            start = _heading_index(top)
        if start is not None:
            return _table(sheet, top, start, max_rows)
        first_row = first_row or (top[0][1] if top else [])
    if not first_row:
        raise ValueError("the file is empty")
    raise ValueError(
        f"found no row of headings (the first row is {', '.join(map(str, first_row))[:120]!r}): head the "
        "columns like Power (kW), Speed (rpm), Motor shaft (mm) and Driven shaft (mm), or Request for free text"
    )


def describes_a_drive(cell: Cell) -> bool:
    """Whether a cell is a request by itself, as "7.5 kW 4-pole motor" is and "7.5 kW" is not."""
    if not isinstance(cell, str) or " " not in cell or cell.isalpha():
        return False
    found = read_arguments(cell[:_LONGEST_SAMPLE])
    return len(found) > 1 and not {"power_kw", "power_hp", "torque_nm"}.isdisjoint(found)


def _heading_index(top: Sequence[Row]) -> int | None:
    """The row that names most figures; failing that, the one above the first sentence, which may be -1."""
    if any(len(cells) > limits.MAX_COLUMNS and any(cells[limits.MAX_COLUMNS :]) for _, cells in top[:1]):
        raise limits.too_many_cells()
    scores = [_figures_named(cells) for _, cells in top]
    if any(scores):
        best = scores.index(max(scores))
        return (
            best - 1 if best and scores[best - 1] and _is_unit_row(top[best][1], top[best - 1][1]) else best
        )
    filled = ((index, cell) for index, (_, cells) in enumerate(top) for cell in cells if cell)
    sentence = next((index for index, cell in islice(filled, _SAMPLE_CELLS) if describes_a_drive(cell)), None)
    labelled = [index for index, (_, cells) in enumerate(top) if "text" in _fields(cells)]
    if labelled and (sentence is None or labelled[0] < sentence):
        return max(labelled[:3], key=lambda index: len(_fields(top[index][1])))
    return None if sentence is None else sentence - 1


def _fields(cells: Sequence[Cell]) -> list[str]:
    texts = [cell for cell in cells[: limits.MAX_COLUMNS] if isinstance(cell, str) and not cell[:1].isdigit()]
    return [meaning.field for text in texts if (meaning := meaning_of(text))]


def _figures_named(cells: Sequence[Cell]) -> int:
    """A row with a plain number in it is an item, even if its other cells say "kW" or "pump"."""
    if any(not isinstance(cell, str) or cell.isdigit() for cell in cells) and len(_fields(cells)) < 3:
        return 0
    return sum(name not in _LABELS for name in _fields(cells))


def _is_sentences(top: Sequence[Row], start: int | None) -> bool:
    """One request a line, whose commas are no separators."""
    if start is not None and start >= 0 and len(top[start][1]) == 1:
        return _fields(top[start][1]) in ([], ["text"])
    lines = [", ".join(map(str, cells)) for _, cells in top[:2]]
    if start is None and len(top[0][1]) == 1:
        return describes_a_drive(lines[-1])
    return start in (None, -1) and describes_a_drive(lines[0])


def _is_unit_row(cells: Sequence[Cell], headings: Sequence[Cell]) -> bool:
    """Cells merged down from the headings repeat them."""
    own = [str(cell) for cell, above in zip_longest(cells, headings) if cell not in (None, "", "-", above)]
    return bool(own) and all(is_unit(cell) for cell in own)


def _table(sheet: Sheet, top: list[Row], start: int, max_rows: int) -> Table:
    heading_rows = [cells for _, cells in top[start : start + 1]] if start >= 0 else []
    headings = [str(cell) for cell in heading_rows[0]] if heading_rows else [SENTENCE_HEADING]
    body = top[start + 1 :]
    if body and _is_unit_row(body[0][1], headings):
        heading_rows.append(body.pop(0)[1])
        pairs = zip_longest(headings, map(str, heading_rows[1]), fillvalue="")
        headings = [
            f"{name} ({unit.strip('()[]')})" if is_unit(unit) and unit != name else name
            for name, unit in pairs
        ]
    rows = _items(chain(body, sheet.rows), heading_rows, max_rows)
    width = _width(headings, rows, is_text=sheet.name is None)
    used = max(_filled(cells[:width]) for cells in chain([headings], (cells for _, cells in rows)))
    if used > limits.MAX_COLUMNS or used * len(rows) > limits.MAX_CELLS:
        raise limits.too_many_cells()
    remarks = (
        [f"The headings are on line {top[start][0]}; what is above them was left out."] if start > 0 else []
    )
    if sheet.others:
        remarks.append(f"Sheet {sheet.name!r} was read, and not {', '.join(map(repr, sheet.others))}.")
    return Table((headings + [""] * used)[:used], rows, width, remarks)


def _items(rows: Iterable[Row], heading_rows: Sequence[Sequence[Cell]], max_rows: int) -> list[Row]:
    """Headings repeated on each printed page are passed over. Different ones would change the units."""
    repeated = [cells[: _filled(cells)] for cells in heading_rows]
    items: list[Row] = []
    for line, cells in rows:
        if not any(not isinstance(cell, str) or cell[:1].isdigit() for cell in cells):
            if cells[: _filled(cells)] in repeated:
                continue
            if _figures_named(cells) > 1:
                raise ValueError(f"line {line} heads a second table: give each table a file of its own")
        items.append((line, cells))
        if len(items) > max_rows:
            raise limits.too_many_rows(max_rows)
    return items


def _width(headings: Sequence[str], rows: Sequence[Row], *, is_text: bool) -> int:
    """Some programs end every line but the first with a separator."""
    if not is_text:
        return max([len(headings), *(len(cells) for _, cells in rows)])
    usual = Counter(len(cells) for _, cells in rows if not any(cells[len(headings) :])).most_common(1)
    return max(len(headings), usual[0][0] if usual else 0)


def _filled(cells: Sequence[Cell]) -> int:
    """The length without the empty cells at the end."""
    length = len(cells)
    while length and cells[length - 1] == "":
        length -= 1
    return length
