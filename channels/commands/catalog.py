"""`shaftmate catalog`: check the text tables, or write the SQLite file."""

import argparse
import os
from pathlib import Path

from shaftmate.knowledge.build import build
from shaftmate.knowledge.storage import CatalogDatabase, catalog_files, database

SQLITE_HEADER = b"SQLite format 3\0"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", required=True)
    check = actions.add_parser("check", help="name the file, line and fault of everything wrong")
    check.add_argument("folder", nargs="?", metavar="DIR", help="your tables (default: SHAFTMATE_CATALOG)")
    export = actions.add_parser("export", help="write the catalog in use as a SQLite file")
    export.add_argument("file", type=Path, metavar="FILE")
    export.add_argument("--force", action="store_true", help="replace FILE whatever it holds")


def run(args: argparse.Namespace) -> int:
    if args.action == "export":
        _export(args.file, args.force)
    else:
        _check(args.folder or os.environ.get("SHAFTMATE_CATALOG"))
    return 0


def _check(folder: str | None) -> None:
    catalog = CatalogDatabase(build(catalog_files(folder))).catalog
    for family in catalog.families.values():
        products = sum(len(model.products) for model in family.models)
        print(f"{family.family}: {len(family.models)} models, {products} products")
    print("No faults.")


def _export(file: Path, force: bool) -> None:
    """An earlier export is replaced; any other file that holds something needs `--force`."""
    image = database().image
    held = file.read_bytes() if file.is_file() else b""
    if held and not force and not (held.startswith(SQLITE_HEADER) and b"easy_table" in held):
        raise ValueError(f"{file} exists and is not an exported catalog: name another file, or add --force")
    file.write_bytes(image)
    print(f"Wrote {file}")
