"""Short calls to the store for requests that can do without it, and so must not wait for it."""

import asyncio
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from shaftmate.agent.stores import StoreUnavailableError

PATIENCE_SECONDS = 0.5
PAUSE_SECONDS = 2.0
THREADS = 4

_T = TypeVar("_T")


class QuickCalls:
    """Runs calls on its own threads. After one that is too slow, it tries none for a moment."""

    def __init__(self) -> None:
        self._threads = ThreadPoolExecutor(THREADS, "store")
        self._paused_until = 0.0

    async def run(self, call: Callable[[], _T]) -> _T:
        if time.monotonic() >= self._paused_until:
            try:
                async with asyncio.timeout(PATIENCE_SECONDS):
                    return await asyncio.get_running_loop().run_in_executor(self._threads, call)
            except TimeoutError:
                self._paused_until = time.monotonic() + PAUSE_SECONDS
        raise StoreUnavailableError("the store is slow to answer")
