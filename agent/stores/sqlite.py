"""Conversations in a SQLite file that the threads and processes of one machine share."""

import sqlite3
import threading
import time
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from shaftmate.agent.stores.base import StoreUnavailableError, storable
from shaftmate.agent.stores.sqlite_format import upgrade

BUSY_SECONDS = 5.0
SWEEP_SECONDS = 60.0

_LIVE = "(expires IS NULL OR expires > :now)"
_LOAD = f"SELECT revision, document FROM conversations WHERE id = :id AND {_LIVE}"
_START = f"""
    INSERT INTO conversations (id, revision, expires, document) VALUES (:id, 1, :expires, :document)
    ON CONFLICT (id) DO UPDATE SET revision = 1, expires = :expires, document = :document WHERE NOT {_LIVE}"""
_CONTINUE = f"""
    UPDATE conversations SET revision = revision + 1, expires = :expires, document = :document
    WHERE id = :id AND revision = :revision AND {_LIVE}"""
_DELETE = f"DELETE FROM conversations WHERE id = :id RETURNING {_LIVE}"
_COUNT = f"""
    INSERT INTO counters (key, count, expires) VALUES (:key, 1, :expires)
    ON CONFLICT (key) DO UPDATE
    SET count = iif({_LIVE}, count + 1, 1), expires = iif({_LIVE}, expires, :expires)
    RETURNING count"""


class SQLiteStore:
    """Each change is one statement, so it is atomic; a conversation is on disk before `save` returns."""

    def __init__(self, path: Path, retention_seconds: float | None) -> None:
        self._path = path
        self._retention = retention_seconds
        self._lock = threading.Lock()
        self._next_sweep = 0.0
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            if not path.exists():
                path.touch(mode=0o600)
            self._connection = sqlite3.connect(
                path, BUSY_SECONDS, isolation_level=None, check_same_thread=False
            )
            weakref.finalize(self, self._connection.close)
            upgrade(self._connection, path)
            _use_write_ahead_log(self._connection)
            self._connection.execute("PRAGMA secure_delete = ON")
        except (OSError, sqlite3.Error) as error:
            raise StoreUnavailableError(f"cannot keep conversations in {path}: {error}") from error

    def load(self, conversation_id: str) -> tuple[int, str] | None:
        with self._connected() as connection:
            rows = connection.execute(_LOAD, {"id": storable(conversation_id), "now": time.time()}).fetchall()
        return rows[0] if rows else None

    def save(self, conversation_id: str, document: str, revision: int) -> bool:
        with self._writing(durably=True) as (connection, now):
            row = {
                "id": storable(conversation_id),
                "document": document,
                "revision": revision,
                "now": now,
                "expires": now + self._retention if self._retention else None,
            }
            return connection.execute(_CONTINUE if revision else _START, row).rowcount == 1

    def delete(self, conversation_id: str) -> bool:
        with self._writing(durably=True) as (connection, now):
            rows = connection.execute(_DELETE, {"id": storable(conversation_id), "now": now}).fetchall()
            if rows:  # Otherwise the text would stay readable in the log.
                connection.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()
        return any(live for (live,) in rows)

    def count(self, key: str, seconds: float) -> int:
        with self._writing(durably=False) as (connection, now):
            row = {"key": storable(key), "now": now, "expires": now + seconds}
            return int(connection.execute(_COUNT, row).fetchall()[0][0])

    @contextmanager
    def _connected(self) -> Iterator[sqlite3.Connection]:
        """One connection for all threads, in turn: one each would cost memory and gain nothing on writes."""
        if not self._lock.acquire(timeout=2 * BUSY_SECONDS):
            raise StoreUnavailableError(f"cannot use the conversations in {self._path}: the file is busy")
        try:
            yield self._connection
        except sqlite3.Error as error:
            raise StoreUnavailableError(f"cannot use the conversations in {self._path}: {error}") from error
        finally:
            self._lock.release()

    @contextmanager
    def _writing(self, *, durably: bool) -> Iterator[tuple[sqlite3.Connection, float]]:
        """Only a durable write waits for the disk. Now and then, what has expired is removed first."""
        with self._connected() as connection:
            now = time.time()
            connection.execute(f"PRAGMA synchronous = {'FULL' if durably else 'NORMAL'}")
            if now >= self._next_sweep:
                connection.execute("DELETE FROM conversations WHERE expires <= ?", [now])
                connection.execute("DELETE FROM counters WHERE expires <= ?", [now])
                self._next_sweep = now + SWEEP_SECONDS
            yield connection, now


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    """SQLite does not wait for the lock that this needs, and another new worker may hold it."""
    deadline = time.monotonic() + BUSY_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL").fetchall()
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.01)
