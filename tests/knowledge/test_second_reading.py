"""Every figure in the tables against a second, separate transcription of the catalogs.

control_totals.csv has that transcription's sum of each column, by family, so any one changed figure shows.
A bore counts once for each product that has it; a thread or an easy table's cell counts as its number (M6 is
6, ALS-065 is 65). When a catalog changes, move the total by the change in the printed figures: a total that
is copied from these tables checks nothing.
"""

import csv
import re
from collections import defaultdict
from dataclasses import fields
from pathlib import Path

import pytest

from shaftmate.knowledge import catalog

CONTROL = list(csv.DictReader(Path(__file__).with_name("control_totals.csv").read_text().splitlines()))
NUMBERED_NAMES = {("bores", "set_screw"), ("bolts", "thread"), ("easy_table", "cell")}


def rows(family):
    yield family
    yield from family.torques.values()
    yield from (row for factor in family.factors.values() for row in factor)
    yield from (row for motor in catalog().easy_rows.values() for row in motor if row.family == family.family)
    for model in family.models:
        yield model
        yield from model.spares
        for product in model.products.values():
            yield product
            yield from product.bolts
            yield from (bore for bores in product.bores.values() for bore in bores)


def figures(row):
    for column in fields(row):
        value = getattr(row, column.name)
        if column.name == "dimensions":
            yield from ((f"dim_{letter}", length) for letter, length in value.items())
        elif value and (row.table, column.name) in NUMBERED_NAMES:
            yield column.name, float(re.search(r"[\d.]+", value)[0])
        elif type(value) in (int, float):
            yield column.name, value


@pytest.mark.parametrize("name", ["AL", "ALS", "HELI-CAL", "SFH", "SFU"])
def test_each_column_adds_up_to_its_control_total(name):
    totals = defaultdict(float)
    for row in rows(catalog().families[name]):
        for column, value in figures(row):
            totals[f"{row.table}.{column}"] += value
    expected = {line["column"]: float(line[name]) for line in CONTROL if line[name]}
    assert dict(totals) == pytest.approx(expected, rel=1e-9)
