"""The layout of a conversation file, and the steps from each released format to the next."""

import sqlite3
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sqlite_utils import Database

APPLICATION_ID = int.from_bytes(b"Shft")


def conversations_and_counters(db: "Database") -> None:
    """`expires` is in Unix time; a conversation without it is kept for ever."""
    db.table("conversations").create(
        {"id": str, "revision": int, "expires": float, "document": str},
        pk="id",
        not_null={"revision", "document"},
    ).create_index(["expires"])
    db.table("counters").create(
        {"key": str, "count": int, "expires": float}, pk="key", not_null={"count", "expires"}
    )


# Append only: a file's format version is the number of these that it has been through.
STEPS = [conversations_and_counters]


def upgrade(connection: sqlite3.Connection, path: Path) -> None:
    """Bring a file to the current format, or refuse it untouched."""
    if _version(connection, path) == len(STEPS):
        return
    from sqlite_utils import Database, Migrations

    migrations = Migrations("conversations")
    for step in STEPS:
        migrations()(step)
    db = Database(connection, execute_plugins=False)
    # Several workers may start at once: one takes the write lock, and the rest find nothing left to do.
    connection.execute("BEGIN IMMEDIATE")
    with connection:
        _version(connection, path)
        migrations.apply(db)
        connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        connection.execute(f"PRAGMA user_version = {len(STEPS)}")


def _version(connection: sqlite3.Connection, path: Path) -> int:
    application, version, tables = connection.execute(
        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_master) "
        "FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    if application != APPLICATION_ID and (application or version or tables):
        raise ValueError(f"{path} is a database of something else, not of conversations: name another file")
    if version > len(STEPS):
        raise ValueError(
            f"{path} is in format {version}, and this release reads up to format {len(STEPS)}: "
            "upgrade shaftmate, or name another file"
        )
    return int(version)
