"""A table pasted from a spreadsheet or written in Markdown, turned into the lines of a form."""

import re
from itertools import pairwise

_CELL_BREAK = re.compile(r"[\t|;]")
_RULE = re.compile(r"[\s|:+=-]*")
_HAS_FIGURE = re.compile(r"(?<![a-z(\[/-])\d(?!/min)", re.IGNORECASE)


def as_form(text: str) -> str:
    """A row of headings above one row of values becomes "heading: value" lines. Other text stays."""
    if "\n" not in text or not _CELL_BREAK.search(text):
        return text
    lines = [line for line in text.splitlines() if not (line.strip() and _RULE.fullmatch(line))]
    rows = [[cell.strip() for cell in _CELL_BREAK.split(line.strip(" |"))] for line in lines]
    for at, (headings, values) in enumerate(pairwise(rows)):
        is_table = len(headings) == len(values) > 1 and not _HAS_FIGURE.search(lines[at])
        several_machines = [len(row) for row in rows[at + 2 : at + 3]] == [len(headings)]
        if is_table and not several_machines and _HAS_FIGURE.search(lines[at + 1]):
            form = [f"{heading}: {value}" for heading, value in zip(headings, values, strict=True) if value]
            return "\n".join([*lines[:at], *form, *lines[at + 2 :]])
    return text
