"""Conversations that the server keeps."""

from fastapi import FastAPI, Request, Response
from pydantic import BaseModel, ConfigDict, Field

from shaftmate.agent import MAX_MESSAGE_CHARS
from shaftmate.agent.reply import Reply
from shaftmate.channels.server.bodies import described_body, read_body
from shaftmate.channels.server.conversations import Conversations
from shaftmate.channels.server.errors import documented


class Ask(BaseModel):
    # A misspelt conversation_id must not quietly start a conversation that knows nothing.
    model_config = ConfigDict(extra="forbid")

    text: str = Field(
        description="The user's message",
        examples=["7.5 kW 4-pole motor, 50 Hz, pump shaft 32 mm"],
        json_schema_extra={"maxLength": MAX_MESSAGE_CHARS},
    )
    conversation_id: str | None = Field(
        default=None, description="From an earlier reply; leave it out to start a conversation"
    )


def add_routes(app: FastAPI, conversations: Conversations) -> None:
    @app.post(
        "/v1/ask",
        tags=["conversations"],
        responses=documented(404, 422, 503),
        openapi_extra=described_body(Ask.model_json_schema()),
    )
    async def ask(request: Request) -> Reply:
        """Answer a message in plain words. Facts from the conversation's earlier messages still hold."""
        body = await read_body(request, Ask)
        return await conversations.ask(request, body.text, body.conversation_id)

    @app.delete(
        "/v1/conversations/{conversation_id}",
        status_code=204,
        tags=["conversations"],
        responses=documented(404, 422, 503),
    )
    async def delete_conversation(request: Request, conversation_id: str) -> Response:
        """Delete a conversation before its retention period ends."""
        await conversations.forget(request, conversation_id)
        return Response(status_code=204)
