"""Load, answer, save: a turn against a store in which other turns and deletions happen meanwhile."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

from shaftmate.agent.stores import deletions
from shaftmate.agent.stores.base import Store, StoreUnavailableError, UnknownConversationError
from shaftmate.agent.stores.draft import Draft
from shaftmate.agent.stores.memory import MemoryStore

MAX_ATTEMPTS = 60

_T = TypeVar("_T")
Answer = Callable[[str | None], tuple[str | Draft, _T]]


@dataclass(frozen=True)
class Terms:
    """What a channel demands of a turn.

    `admit` sees the stored document (None for a new one) and its successor, and raises to refuse the save.
    """

    must_exist: bool = False
    admit: Callable[[str | None, str], None] | None = None


_ANY_TERMS = Terms()
_terms: ContextVar[Terms | None] = ContextVar("terms", default=None)


@contextmanager
def on_terms(terms: Terms) -> Iterator[None]:
    """Hold the turns taken inside to these terms, whichever of the agent's methods takes them."""
    token = _terms.set(terms)
    try:
        yield
    finally:
        _terms.reset(token)


@dataclass(eq=False, slots=True)
class _UnderWay:
    conversation_id: str
    is_secret: bool
    deleted: bool = False
    # Of a first turn alone. A later one finds that its conversation is gone.
    deletions_before: int | None = None

    def was_deleted(self, store: Store) -> bool:
        if self.deleted or self.deletions_before is None:
            return self.deleted
        # At 0 the earlier ones have lapsed.
        return deletions.noted(store, self.conversation_id) not in (0, self.deletions_before)


class Keeper:
    """Knows the turns under way, since a store cannot tell a deleted conversation from one not yet saved."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._under_way: set[_UnderWay] = set()

    def turn(self, store: Store, conversation_id: str, answer: Answer[_T], is_secret: bool = False) -> _T:
        """`answer` takes the stored document, or None, and gives the next document and the reply.

        If another turn was saved meanwhile, it answers again on top of that. If the conversation was
        deleted meanwhile, the reply is returned and nothing is kept, as if the turn had come just before.
        An id that `is_secret` was made for this turn, so nothing has been saved or deleted under it.
        """
        turn = _UnderWay(conversation_id, is_secret)
        with self._lock:
            self._under_way.add(turn)
        try:
            return _take(store, turn, answer, _terms.get() or _ANY_TERMS)
        finally:
            with self._lock:
                self._under_way.remove(turn)

    def forget(self, store: Store, conversation_id: str) -> bool:
        """Delete a conversation with its turns under way, and say whether one was stored."""
        with self._lock:
            for turn in self._under_way:
                turn.deleted |= turn.conversation_id == conversation_id
        deletions.note(store, conversation_id)
        return store.delete(conversation_id)


def _take(store: Store, turn: _UnderWay, answer: Answer[_T], terms: Terms) -> _T:
    stored = None if turn.is_secret else store.load(turn.conversation_id)
    if stored is None and terms.must_exist:
        raise UnknownConversationError("there is no such conversation")
    if stored is None and not turn.is_secret:
        turn.deletions_before = deletions.noted(store, turn.conversation_id)
    for attempt in range(MAX_ATTEMPTS):
        earlier = stored[1] if stored else None
        document, reply = answer(earlier)
        if terms.admit:
            terms.admit(earlier, str(document))
        if turn.was_deleted(store) or _save(store, turn, stored, document):
            return reply
        import random

        time.sleep(random.uniform(0, 0.005 * attempt))
        stored = store.load(turn.conversation_id)
        if stored is None:
            return reply
    raise StoreUnavailableError("too many turns at once in this conversation: send the message again")


def _save(store: Store, turn: _UnderWay, stored: tuple[int, str] | None, document: str | Draft) -> bool:
    name = turn.conversation_id
    # One that was deleted and started again can be back at the same revision.
    if stored and store.load(name) != stored:
        return False
    revision = stored[0] if stored else 0
    if isinstance(store, MemoryStore):
        saved = store.save(name, document, revision)
    else:
        saved = store.save(name, str(document), revision)
    # A deletion can pass a first save on its way to the store, and find nothing there.
    if saved and _deleted_meanwhile(store, turn) and store.load(name) == (revision + 1, str(document)):
        store.delete(name)
    return saved


def _deleted_meanwhile(store: Store, turn: _UnderWay) -> bool:
    """The turn is saved, so a store that fails now must not make its caller send it again."""
    with suppress(StoreUnavailableError):
        return turn.was_deleted(store)
    return False
