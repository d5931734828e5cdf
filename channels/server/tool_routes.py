"""A route for each tool of the registry. The tool validates, so FastAPI is told only what to document."""

from collections.abc import Awaitable, Callable
from typing import Any, Literal

from fastapi import FastAPI, HTTPException, Request, Response
from pydantic_core import from_json

from shaftmate.channels.server.bodies import described_body
from shaftmate.channels.server.errors import documented
from shaftmate.channels.server.metrics import Metrics
from shaftmate.tools import TOOLS, Tool, tool_schemas
from shaftmate.tools.refusal import invalid
from shaftmate.tools.results import Result


def add_routes(app: FastAPI, metrics: Metrics) -> None:
    for tool in TOOLS.values():
        schema = tool.input_schema()
        app.add_api_route(
            f"/v1/tools/{tool.name}",
            _endpoint(tool, metrics),
            methods=["POST"],
            name=tool.name,
            description=tool.description,
            tags=["tools"],
            response_model=tool.result,
            response_description="The result, with any status but `invalid`",
            responses=documented() | {422: {"model": tool.result, "description": "Status `invalid`"}},
            openapi_extra=described_body(schema, required="required" in schema),
        )

    @app.get("/v1/tools", tags=["tools"], responses=documented(422))
    async def list_tools(style: Literal["openai", "anthropic", "gemini"] = "openai") -> list[dict[str, Any]]:
        """The tools' names, descriptions and argument schemas, as that model API takes them."""
        return tool_schemas(style)

    @app.post("/v1/tools/{name}", include_in_schema=False)
    async def unknown_tool() -> None:
        raise HTTPException(404, f"There is no such tool. The tools are {', '.join(TOOLS)}.")


def _endpoint(tool: Tool, metrics: Metrics) -> Callable[[Request], Awaitable[Response]]:
    async def call(request: Request) -> Response:
        # A tool takes less time than handing it to a thread would.
        result = _run(tool, await request.body())
        metrics.count_result(tool.name, result.status)
        status = 422 if result.status == "invalid" else 200
        return Response(result.model_dump_json(), status, media_type="application/json")

    return call


def _run(tool: Tool, body: bytes) -> Result:
    """NaN is let through the parser, so that the tool can name the argument that holds it."""
    try:
        arguments = from_json(body or b"{}", cache_strings="keys")
    except ValueError as error:
        return tool.result(**invalid("arguments", f"must be a JSON object: {error}").result)
    return tool.run(arguments)
