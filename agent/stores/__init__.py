"""Where conversations are kept: this process's memory, a SQLite file or Redis."""

from pathlib import Path

from shaftmate.agent.stores.base import Store, StoreUnavailableError
from shaftmate.agent.stores.memory import MemoryStore

__all__ = ["Store", "StoreUnavailableError", "open_store"]


def open_store(location: str | Path | Store | None) -> Store:
    """The store at `location`; None is a bounded one in memory."""
    if location is None:
        return MemoryStore()
    if isinstance(location, str | Path):
        raise ValueError("only the memory store is available")
    return location
