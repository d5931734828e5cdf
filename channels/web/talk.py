"""The conversation, as the page calls it. Ids travel in bodies, so that no proxy logs them."""

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel

from shaftmate.channels.server.bodies import read_body
from shaftmate.channels.server.conversations import Conversations
from shaftmate.channels.web.fragments import Fragments, fragments


class _Known(BaseModel):
    """`imperial` is None until the visitor chooses, and the page then follows the units that they type."""

    conversation_id: str
    imperial: bool | None = None


class _Change(_Known):
    field: str
    value: str | None


class _Message(BaseModel):
    text: str
    conversation_id: str | None = None
    imperial: bool | None = None


def add_routes(router: APIRouter) -> None:
    @router.post("/page/ask")
    async def ask(request: Request) -> Fragments:
        body = await read_body(request, _Message)
        reply = await _conversations(request).ask(request, body.text, body.conversation_id)
        return await _shown(request, reply.conversation_id, body.imperial)

    @router.post("/page/change")
    async def change(request: Request) -> Fragments:
        body = await read_body(request, _Change)
        await _conversations(request).change(request, body.conversation_id, body.field, body.value)
        return await _shown(request, body.conversation_id, body.imperial)

    @router.post("/page/show")
    async def show(request: Request) -> Fragments:
        body = await read_body(request, _Known)
        return await _shown(request, body.conversation_id, body.imperial)

    @router.post("/page/forget", status_code=204)
    async def forget(request: Request) -> Response:
        body = await read_body(request, _Known)
        await _conversations(request).forget(request, body.conversation_id)
        return Response(status_code=204)


def _conversations(request: Request) -> Conversations:
    conversations: Conversations = request.app.state.conversations
    return conversations


async def _shown(request: Request, conversation_id: str, imperial: bool | None) -> Fragments:
    turns = await _conversations(request).history(request, conversation_id)
    return await run_in_threadpool(fragments, turns, imperial)
