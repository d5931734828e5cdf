"""Small CSV and XLSX files for the batch tests, and their answers as rows."""

import csv
import io
import zipfile

import openpyxl

from shaftmate.channels.batch import answer_file


def as_csv(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode()


def as_xlsx(rows, change=lambda sheet: None):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    change(workbook.active)
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def rezipped(data, part, change):
    """The workbook with one part's bytes changed, for what openpyxl will not write."""
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return content.getvalue()


def rows_of(content):
    return list(csv.DictReader(io.StringIO(content.decode(), newline="")))


def answered(data):
    return rows_of(answer_file(data.encode() if isinstance(data, str) else data).content)


def answers(data):
    return [(row["status"], row["model"], row["order_code"], row["notes"]) for row in answered(data)]
