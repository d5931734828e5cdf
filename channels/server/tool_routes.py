"""POST /v1/tools/{name}, answered ahead of FastAPI's router, to spare each call its cost."""

from typing import Any, Literal

from fastapi import FastAPI, Request, Response
from fastapi.routing import APIRoute
from pydantic_core import from_json
from starlette.types import ASGIApp, Receive, Scope, Send

from shaftmate.channels.server.bodies import described_body
from shaftmate.channels.server.errors import documented, error_response
from shaftmate.channels.server.metrics import Metrics
from shaftmate.tools import TOOLS, Tool, tool_schemas
from shaftmate.tools.refusal import invalid
from shaftmate.tools.results import Result

PREFIX = "/v1/tools/"


class ToolCalls:
    """A tool runs on the event loop: it takes less time than handing it to a thread would."""

    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app = app
        self._metrics = metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or not scope["path"].startswith(PREFIX):
            return await self._app(scope, receive, send)
        response = await self._answer(Request(scope, receive))
        return await response(scope, receive, send)

    async def _answer(self, request: Request) -> Response:
        tool = TOOLS.get(request.scope["path"].removeprefix(PREFIX))
        if tool is None:
            return error_response(404, f"There is no such tool. The tools are {', '.join(TOOLS)}.")
        if request.method != "POST":
            return error_response(405, "POST the tool's arguments as a JSON object.", {"Allow": "POST"})
        result = _run(tool, await request.body())
        self._metrics.count_result(tool.name, result.status)
        status = 422 if result.status == "invalid" else 200
        return Response(result.__pydantic_serializer__.to_json(result), status, media_type="application/json")


def add_routes(app: FastAPI) -> None:
    @app.get("/v1/tools", tags=["tools"], responses=documented(422))
    async def list_tools(style: Literal["openai", "anthropic", "gemini"] = "openai") -> list[dict[str, Any]]:
        """The tools' names, descriptions and argument schemas, as that model API takes them."""
        return tool_schemas(style)


def described_routes() -> list[APIRoute]:
    """What `ToolCalls` serves, in the form that FastAPI writes an OpenAPI spec from."""
    return [_described(tool) for tool in TOOLS.values()]


def _described(tool: Tool) -> APIRoute:
    schema = tool.input_schema()
    return APIRoute(
        PREFIX + tool.name,
        lambda: None,
        methods=["POST"],
        name=tool.name,
        operation_id=tool.name,
        description=tool.description,
        tags=["tools"],
        response_model=tool.result,
        response_description="The result, with any status but `invalid`",
        responses=documented() | {422: {"model": tool.result, "description": "Status `invalid`"}},
        openapi_extra=described_body(schema, required="required" in schema),
    )


def _run(tool: Tool, body: bytes) -> Result:
    """NaN is let through the parser, so that the tool can name the argument that holds it."""
    try:
        arguments = from_json(body or b"{}", cache_strings="keys")
    except ValueError as error:
        return tool.result(**invalid("arguments", f"must be a JSON object: {error}").result)
    return tool.run(arguments)
