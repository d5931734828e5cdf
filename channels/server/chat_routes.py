"""The agent as an OpenAI-compatible model.

The conversation is taken from the messages and nothing is stored, so the hidden prompts that front ends
send for a title or a summary cannot change it.
"""

import secrets
import time

from fastapi import FastAPI, HTTPException, Request, Response

from shaftmate.agent import MAX_MESSAGE_CHARS
from shaftmate.channels.server.bodies import described_body, read_body
from shaftmate.channels.server.chat_protocol import (
    MODEL,
    Answer,
    ChatRequest,
    Completion,
    CompletionChoice,
    Message,
    Model,
    ModelList,
    events,
)
from shaftmate.channels.server.conversations import Conversations
from shaftmate.channels.server.errors import documented

# Every request answers all of its user messages again, so these bound the work of one.
MAX_USER_MESSAGES = 200
MAX_USER_CHARS = 100_000

ATTACHMENT_NOTE = "I cannot read pictures, sound or files, so please type the figures that they hold.\n\n"
_STREAM = {"description": "The answer", "content": {"text/event-stream": {}}}


def add_routes(app: FastAPI, conversations: Conversations) -> None:
    model = Model(created=int(time.time()))

    @app.post(
        "/v1/chat/completions",
        tags=["chat"],
        response_model=Completion,
        responses=documented(400, 404) | {200: _STREAM},
        openapi_extra=described_body(ChatRequest.model_json_schema()),
    )
    async def create_chat_completion(request: Request) -> Completion | Response:
        """Answer the last user message, with the facts of the earlier ones."""
        chat = await read_body(request, ChatRequest, 400)
        _check_model(chat.model)
        asked = [message for message in chat.messages if message.role == "user"]
        reply = await conversations.replay(_texts(asked))
        text = ATTACHMENT_NOTE + reply.text if asked[-1].has_attachment() else reply.text
        completion = Completion(
            id=f"chatcmpl-{secrets.token_hex(12)}",
            created=int(time.time()),
            choices=[CompletionChoice(message=Answer(content=text))],
        )
        if not chat.stream:
            return completion
        with_usage = bool(chat.stream_options and chat.stream_options.include_usage)
        stream = b"".join(events(completion, with_usage=with_usage))
        return Response(stream, media_type="text/event-stream", headers={"Cache-Control": "no-cache"})

    @app.get("/v1/models", tags=["chat"], responses=documented())
    async def list_models() -> ModelList:
        """The one model, for a front end's menu."""
        return ModelList(data=[model])

    @app.get("/v1/models/{name}", tags=["chat"], responses=documented(404, 422))
    async def get_model(name: str) -> Model:
        """The one model, by its name."""
        _check_model(name)
        return model


def _check_model(name: str) -> None:
    if name != MODEL:
        raise HTTPException(404, f"There is no such model. The only one is named {MODEL}.")


def _texts(asked: list[Message]) -> list[str]:
    if not asked:
        raise HTTPException(400, "messages: there must be one with the role user")
    *earlier, last = (message.text() for message in asked)
    # A front end keeps a message that was refused as too long. It was never read, and must not end the chat.
    earlier = [text for text in earlier if len(text) <= MAX_MESSAGE_CHARS]
    if len(earlier) >= MAX_USER_MESSAGES or sum(map(len, earlier)) > MAX_USER_CHARS:
        raise HTTPException(
            413,
            f"This chat is too long: the limit is {MAX_USER_MESSAGES} user messages, with "
            f"{MAX_USER_CHARS:,} characters before the last. Start a new one.",
        )
    return [*earlier, last]
