"""The agent as web routes use it: ids that the server issues, an owner for each, and threads of its own."""

import secrets
from collections.abc import Callable, Sequence
from typing import TypeVar

from fastapi import HTTPException, Request

from shaftmate.agent import MAX_MESSAGE_CHARS, Agent
from shaftmate.agent.reply import Reply, Turn
from shaftmate.channels.server.metrics import Metrics
from shaftmate.channels.server.turn_threads import TurnThreads

_T = TypeVar("_T")


class Conversations:
    """Found at `app.state.conversations`. Its refusals are `HTTPException`s: 404, 413 and 422.

    A conversation is stored under its owner and its id together, so an id is of no use with another
    API key, and no id can name a Slack thread. Callers without a key are one owner: the id is their secret.
    """

    def __init__(self, agent: Agent, metrics: Metrics) -> None:
        self._agent = agent
        self._metrics = metrics
        self._threads = TurnThreads(with_model=agent.model is not None)

    async def ask(self, request: Request, text: str, conversation_id: str | None = None) -> Reply:
        """Answer a message; with no id, in a new conversation."""
        _check_length(text)
        issued = secrets.token_urlsafe(24) if conversation_id is None else conversation_id
        name = _stored_name(request, issued)
        reply = await self._answer(lambda: self._agent.ask(text, name), conversation_id is not None, name)
        return _known_as(issued, reply)

    async def change(self, request: Request, conversation_id: str, field: str, value: str | None) -> Reply:
        """Set or clear one fact, and answer again."""
        _check_length(value or "")
        name = _stored_name(request, conversation_id)
        reply = await self._answer(lambda: self._agent.change(name, field, value), True, name)
        return _known_as(conversation_id, reply)

    async def replay(self, texts: Sequence[str]) -> Reply:
        """The reply to the last of these messages. Nothing is stored."""
        _check_length(max(texts, key=len, default=""))
        return await self._answer(lambda: self._agent.replay(texts))

    async def history(self, request: Request, conversation_id: str) -> list[Turn]:
        turns = await self._run(lambda: self._agent.history(_stored_name(request, conversation_id)))
        if turns is None:
            raise _unknown()
        return [Turn(text=turn.text, reply=_known_as(conversation_id, turn.reply)) for turn in turns]

    async def forget(self, request: Request, conversation_id: str) -> None:
        if not await self._run(lambda: self._agent.forget(_stored_name(request, conversation_id))):
            raise _unknown()

    async def _answer(self, turn: Callable[[], Reply], must_exist: bool = False, name: str = "") -> Reply:
        def checked() -> Reply:
            if must_exist and self._agent.store.load(name) is None:
                raise _unknown()
            return turn()

        reply = await self._run(checked)
        self._metrics.count_reply(reply.router)
        return reply

    async def _run(self, work: Callable[[], _T]) -> _T:
        try:
            return await self._threads.run(work)
        except ValueError as error:
            raise HTTPException(422, str(error)) from None


def _stored_name(request: Request, conversation_id: str) -> str:
    return f"http:{request.state.owner}:{conversation_id}"


def _known_as(conversation_id: str, reply: Reply) -> Reply:
    return reply.model_copy(update={"conversation_id": conversation_id})


def _unknown() -> HTTPException:
    return HTTPException(
        404, "There is no such conversation: it may have expired. Leave out the id to start a new one."
    )


def _check_length(text: str) -> None:
    if len(text) > MAX_MESSAGE_CHARS:
        raise HTTPException(
            413, f"The message has {len(text):,} characters, and the limit is {MAX_MESSAGE_CHARS:,}."
        )
