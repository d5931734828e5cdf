"""Find the text tables of a catalog folder, and write a file whole or not at all."""

import os
import threading
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from shaftmate.knowledge.records import FAMILY_TABLES, SHARED_TABLES, Entry

BUILT_IN = Path(__file__).parent / "data"
REQUIRED_TABLES = ("family", "models", "products", "bores", "factors")
SUFFIXES = (".csv", ".tsv")
MAX_FILE_BYTES = 5_000_000
MAX_FAULTS_SHOWN = 50


class Fault(NamedTuple):
    path: Path
    line: int | None
    message: str

    def __str__(self) -> str:
        return f"{self.path}{f', line {self.line}' if self.line else ''}: {self.message}"


class CatalogError(ValueError):
    """The tables cannot be used. `faults` has every cause that was found."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(faults)
        shown = [str(fault) for fault in self.faults[:MAX_FAULTS_SHOWN]]
        if len(self.faults) > len(shown):
            shown.append(f"and {len(self.faults) - len(shown)} more")
        super().__init__("\n".join(["the catalog cannot be used:", *shown]))


class TableFile(NamedTuple):
    record: type[Entry]
    path: Path
    data: bytes
    in_family: bool


def table_files(folder: Path) -> list[TableFile]:
    """The tables of one family's folder, or of a folder of families with their shared tables."""
    if not folder.is_dir():
        raise CatalogError([Fault(folder, None, "this is not a folder")])
    if _tables_in(folder).keys() & set(REQUIRED_TABLES):
        return list(_read(folder, in_family=True))
    families = [path for path in sorted(folder.iterdir()) if path.is_dir() and _tables_in(path)]
    if not families:
        raise CatalogError([Fault(folder, None, "there is no family.csv here, nor in a folder just below")])
    files = [file for family in families for file in _read(family, in_family=True)]
    return files + list(_read(folder, in_family=False))


def _tables_in(folder: Path) -> dict[str, Path]:
    """Hidden files and a spreadsheet's lock files are passed over."""
    paths = sorted(folder.iterdir()) if not folder.name.startswith((".", "__")) else []
    return {p.stem.lower(): p for p in paths if p.suffix.lower() in SUFFIXES and p.name[0] not in ".~"}


def _read(folder: Path, *, in_family: bool) -> Iterator[TableFile]:
    records = {record.table: record for record in (FAMILY_TABLES if in_family else SHARED_TABLES)}
    paths = _tables_in(folder)
    faults = [
        Fault(folder / f"{name}.csv", None, "every family needs this table")
        for name in (REQUIRED_TABLES if in_family else ())
        if name not in paths
    ]
    for name, path in paths.items():
        if name not in records:
            faults.append(Fault(path, None, f"this is none of the tables: {', '.join(records)}"))
        elif path.stat().st_size > MAX_FILE_BYTES:
            faults.append(Fault(path, None, f"a table may have at most {MAX_FILE_BYTES:,} bytes"))
    if faults:
        raise CatalogError(faults)
    for name, record in records.items():
        if name in paths:
            yield TableFile(record, paths[name], paths[name].read_bytes(), in_family)


def write_whole(path: Path, content: bytes) -> None:
    """Write under a name of our own and rename: no reader sees half a file, and a full disk loses nothing."""
    partial = path.with_name(f".{path.name}.{os.getpid()}-{threading.get_ident()}.part")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
