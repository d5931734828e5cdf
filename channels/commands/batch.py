"""`shaftmate batch FILE [--output FILE]`."""

import argparse
import sys
from pathlib import Path
from typing import Literal

from shaftmate.channels.batch import MAX_FILE_BYTES, BatchResult, answer_file
from shaftmate.knowledge.files import write_whole

LONG_FILE_ROWS = 1_000
_FORMATS: dict[str, Literal["csv", "xlsx"]] = {".csv": "csv", ".xlsx": "xlsx"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a CSV, TSV or XLSX list of drives; - for standard input"
    )
    parser.add_argument(
        "--output", "-o", metavar="FILE", type=Path, help="a .csv or .xlsx file to write (default: print CSV)"
    )


def run(args: argparse.Namespace) -> int:
    output = _checked_format(args.output, args.file) if args.output else "csv"
    result = answer_file(_read(args.file), output, progress=_Progress())
    if args.output:
        write_whole(args.output, result.content)
    else:
        sys.stdout.buffer.write(result.content)
        sys.stdout.flush()
    print(_summary(result), file=sys.stderr)
    return 0


def _checked_format(path: Path, source: str) -> Literal["csv", "xlsx"]:
    """Checked first, so that a long run is not lost at its end."""
    if path.suffix.lower() not in _FORMATS:
        raise ValueError(f"--output must end in .csv or .xlsx, and {path.name!r} does not")
    if not path.parent.is_dir() or path.is_dir():
        raise ValueError(f"cannot write {path}: it must be a file in a folder that exists")
    if source != "-" and path.exists() and path.samefile(source):
        raise ValueError("--output is the input file: give it another name")
    return _FORMATS[path.suffix.lower()]


def _read(source: str) -> bytes:
    """One byte past the limit is enough to have the file refused."""
    if source == "-":
        return sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
    try:
        with open(source, "rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise OSError(f"cannot read {source}: {error.strerror}") from None


def _summary(result: BatchResult) -> str:
    headings = ["".join(c if c.isprintable() else " " for c in use.heading[:40]) for use in result.columns]
    width = max(map(len, headings))
    columns = [
        f"  {heading:<{width}}  {use.how}" for heading, use in zip(headings, result.columns, strict=True)
    ]
    total = sum(result.counts.values())
    counts = ", ".join(f"{count:,} {status}" for status, count in result.counts.items())
    tally = (
        f"{total:,} {'row' if total == 1 else 'rows'}: {counts}" if total else "No rows below the headings."
    )
    return "\n".join(["Columns:", *columns, *result.remarks, tally])


class _Progress:
    """One line that is rewritten on a terminal, and a line for each tenth in a log."""

    def __init__(self) -> None:
        self._tenths = 0

    def __call__(self, done: int, total: int) -> None:
        if total < LONG_FILE_ROWS:
            return
        line, tenths = f"{done:,} of {total:,} rows", done * 10 // total
        if sys.stderr.isatty():
            print(f"\r{line}", end="\n" if done == total else "", file=sys.stderr, flush=True)
        elif tenths > self._tenths:
            print(line, file=sys.stderr, flush=True)
        self._tenths = tenths
