"""MCP on stdio and at /mcp, through the real client."""

import asyncio
import json
import subprocess
from contextlib import asynccontextmanager

import httpx2
import pytest
from mcp import Client, MCPError, StdioServerParameters
from mcp.client.streamable_http import streamable_http_client
from support.servers import SHAFTMATE

from shaftmate.tools import TOOLS

KEY = {"Authorization": "Bearer test-key"}
MOTOR = {"power_kw": "3.7", "poles": 4, "frequency_hz": 50, "family": "als", "hub": None}
ABOUT_ONE_MODEL = {"model": "ALS-055-R"}
CALLS = {
    "check_coupling": ABOUT_ONE_MODEL | {"torque_nm": 900, "speed_rpm": 1450},
    "lookup_bore": ABOUT_ONE_MODEL,
    "build_order_code": ABOUT_ONE_MODEL,
    "parse_order_code": {"code": "ALS-055-R-24N-28N"},
    "tightening_torque": ABOUT_ONE_MODEL,
    "get_specs": {"model": "ALS"},
    "compare_couplings": {"models": ["ALS-055-R", "AL-100"]},
    "find_couplings": {"driver_shaft_mm": 24},
    "natural_frequency": ABOUT_ONE_MODEL | {"driver_inertia_kgm2": 0.01, "driven_inertia_kgm2": 0.02},
    "search_notes": {"query": "mounting"},
}


@asynccontextmanager
async def connected(way, url):
    if way == "stdio":
        async with Client(
            StdioServerParameters(command=SHAFTMATE[0], args=[*SHAFTMATE[1:], "mcp"])
        ) as client:
            yield client
        return
    async with (
        httpx2.AsyncClient(headers=KEY | {"Host": "couplings.example.com"}, timeout=60) as http,
        Client(streamable_http_client(f"{url}/mcp", http_client=http), mode=way) as client,
    ):
        yield client


@pytest.mark.parametrize("way", ["stdio", "auto", "legacy"])
def test_a_whole_session(way, served):
    async def session():
        async with connected(way, served.url) as client:
            tools = (await client.list_tools()).tools
            assert {tool.name: tool.input_schema for tool in tools} == {
                name: tool.input_schema() for name, tool in TOOLS.items()
            }
            assert all(tool.annotations.read_only_hint and tool.output_schema for tool in tools)

            chosen = await client.call_tool("select_coupling", MOTOR)
            assert chosen.structured_content["candidates"][0]["model"] == "ALS-065-R"
            assert json.loads(chosen.content[0].text) == chosen.structured_content

            # The client checks each result against the tool's output schema.
            for name, arguments in CALLS.items():
                assert not (await client.call_tool(name, arguments)).is_error, name

            misspelt = await client.call_tool("select_coupling", MOTOR | {"temperature": 90})
            assert misspelt.is_error
            assert "temperature_c" in misspelt.content[0].text

            with pytest.raises(MCPError, match="select_coupling"):
                await client.call_tool("select", {})

    asyncio.run(session())


def test_another_sites_page_is_refused_even_with_a_key(served):
    assert (
        httpx2.post(f"{served.url}/mcp", headers=KEY | {"Origin": "https://other.example"}).status_code == 403
    )


@pytest.mark.parametrize("version", ["2025-06-18", "2026-07-28"])
@pytest.mark.parametrize(
    "value", ["NaN", '"\\ud800"', "[" * 50_000 + "]" * 50_000], ids=lambda text: text[:8]
)
def test_hard_json_is_refused_and_is_no_fault(served, version, value):
    meta = {
        "io.modelcontextprotocol/protocolVersion": version,
        "io.modelcontextprotocol/clientCapabilities": {},
    }
    params = {"name": "select_coupling", "arguments": {"power_kw": "VALUE"}}
    params |= {"_meta": meta} if version > "2026" else {}
    body = json.dumps({"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": params})
    headers = {"Content-Type": "application/json", "Accept": "application/json, text/event-stream"}
    headers |= {"MCP-Protocol-Version": version, "Mcp-Method": "tools/call", "Mcp-Name": "select_coupling"}
    response = httpx2.post(f"{served.url}/mcp", content=body.replace('"VALUE"', value), headers=KEY | headers)
    assert response.status_code == 400 or response.json()["result"]["isError"]


def test_nothing_but_protocol_reaches_stdout():
    hello = {"protocolVersion": "2025-06-18", "capabilities": {}, "clientInfo": {"name": "t", "version": "1"}}
    messages = [
        {"id": 1, "method": "initialize", "params": hello},
        {"method": "notifications/initialized"},
        {"id": 2, "method": "tools/call", "params": {"name": "select_coupling", "arguments": MOTOR}},
    ]
    with subprocess.Popen([*SHAFTMATE, "mcp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(
            "".join(json.dumps({"jsonrpc": "2.0"} | each) + "\n" for each in messages).encode()
        )
        process.stdin.flush()
        answers = [json.loads(process.stdout.readline()) for _ in range(2)]
        rest, _ = process.communicate(timeout=60)
    assert [(answer["id"], "result" in answer) for answer in answers] == [(1, True), (2, True)]
    assert (rest, process.returncode) == (b"", 0)
