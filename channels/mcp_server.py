"""The tools over MCP. The low-level server takes our schemas, and leaves validation to the tools."""

import json
from importlib.metadata import version
from typing import Any

from mcp import MCPError, types
from mcp.server import Server, ServerRequestContext
from mcp.server.stdio import stdio_server

from shaftmate.tools import TOOLS, Tool

INSTRUCTIONS = (
    "Select and check Miki Pulley shaft couplings from the maker's catalogs. Start with select_coupling and "
    "whatever is known. Give only figures that a tool returned, and pass on its assumptions and warnings. "
    "Status consult means that the maker must confirm; needs_input names what to ask the user."
)
_READ_ONLY = types.ToolAnnotations(
    read_only_hint=True, destructive_hint=False, idempotent_hint=True, open_world_hint=False
)


def create_server() -> Server[Any]:
    listed = {name: _definition(tool) for name, tool in TOOLS.items()}

    async def list_tools(_: ServerRequestContext[Any], __: object) -> types.ListToolsResult:
        return types.ListToolsResult(tools=list(listed.values()))

    return Server(
        "shaftmate",
        version=version("shaftmate"),
        instructions=INSTRUCTIONS,
        get_tool_input_schema=lambda name: listed[name].input_schema if name in listed else None,
        on_list_tools=list_tools,
        on_call_tool=_call_tool,
    )


async def serve_stdio() -> None:
    server = create_server()
    async with stdio_server() as (incoming, outgoing):
        await server.run(incoming, outgoing, server.create_initialization_options())


def _definition(tool: Tool) -> types.Tool:
    return types.Tool(
        name=tool.name,
        title=tool.name.replace("_", " ").capitalize(),
        description=tool.description,
        input_schema=tool.input_schema(),
        output_schema=tool.result.model_json_schema(mode="serialization"),
        annotations=_READ_ONLY,
    )


async def _call_tool(_: ServerRequestContext[Any], call: types.CallToolRequestParams) -> types.CallToolResult:
    """MCP makes an unknown tool a protocol error, and bad arguments a result that the model can read."""
    if call.name not in TOOLS:
        raise MCPError(types.INVALID_PARAMS, f"There is no such tool. The tools are {', '.join(TOOLS)}.")
    result = TOOLS[call.name].call(call.arguments or {})
    text = json.dumps(result, ensure_ascii=False, separators=(",", ":"))
    return types.CallToolResult(
        content=[types.TextContent(text=text)],
        structured_content=result,
        is_error=result["status"] == "invalid",
    )
