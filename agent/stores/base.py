"""What a place that keeps conversations must do."""

from typing import Protocol


class StoreUnavailableError(OSError):
    """The store cannot be reached, read or written just now."""


class Store(Protocol):
    """Conversations as JSON text under a revision number, and the counters that replicas share.

    Every method is safe to call from several threads, and raises `StoreUnavailableError` when it cannot work.
    """

    def load(self, conversation_id: str) -> tuple[int, str] | None:
        """The revision and the document, or None when it is unknown or past retention."""

    def save(self, conversation_id: str, document: str, revision: int) -> bool:
        """Store the next revision, durably, if the stored one is still `revision` (0 for a new one).

        False means that another turn got there first: load again and redo this one.
        """

    def delete(self, conversation_id: str) -> bool:
        """Remove a conversation, and say whether there was one."""

    def count(self, key: str, seconds: float) -> int:
        """Add one to a counter that lapses `seconds` after its first use, and return the new count."""


def storable(name: str) -> str:
    """An id in plain ASCII, one to one. Any string may be an id, and not every string is valid UTF-8."""
    return name.encode("unicode_escape").decode("ascii")
