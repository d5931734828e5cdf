"""The examples of docs/http.md, run as they are printed, and the tables that must keep up with the code."""

import asyncio
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from langchain_core.language_models import BaseChatModel
from langchain_core.messages import AIMessage, ToolMessage
from langchain_core.outputs import ChatGeneration, ChatResult
from mcp import Client, StdioServerParameters
from support.servers import app_client

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "http.md").read_text()
# The catalog's easy table gives this size for 3.7 kW, 4 poles and 50 Hz, which every example asks about.
SIZE = "ALS-065-R"


def examples(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


class CorrectingModel(BaseChatModel):
    """Gets an argument's name wrong, takes the one that the error suggests, and reports the result."""

    _llm_type = property(lambda _: "scripted")

    def bind_tools(self, tools, **_):
        assert "select_coupling" in [tool.name for tool in tools]
        return self

    def _generate(self, messages, *_, **__):
        result = json.loads(messages[-1].content) if isinstance(messages[-1], ToolMessage) else {}
        if result.get("status") == "ok":
            answer = AIMessage(result["candidates"][0]["model"])
        else:
            power = result["errors"][0]["message"].split()[-1] if result else "power_k"
            arguments = {power: 3.7, "poles": 4, "frequency_hz": 50, "family": "ALS"}
            answer = AIMessage("", tool_calls=[{"name": "select_coupling", "args": arguments, "id": power}])
        assert len(messages) < 6
        return ChatResult(generations=[ChatGeneration(message=answer)])


@pytest.fixture
def here(served, monkeypatch):
    monkeypatch.setenv("KEY", "test-key")
    return lambda example: example.replace("http://127.0.0.1:8000", served.url)


@pytest.mark.parametrize("example", examples("python"), ids=["ask", "openai", "mcp", "langchain"])
def test_a_python_example(example, here, capsys):
    exec(here(example), {"model": CorrectingModel()})
    assert SIZE in capsys.readouterr().out


def test_the_curl_example(here):
    [example] = examples("sh")
    printed = subprocess.run(here(example), shell=True, capture_output=True, check=True).stdout
    assert json.loads(printed)["candidates"][0]["model"] == SIZE


def test_the_mcp_client_settings():
    [example] = examples("json")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    server = StdioServerParameters(**json.loads(example)["mcpServers"]["shaftmate"], env={"PATH": path})

    async def first_tool():
        async with Client(server) as client:
            return (await client.list_tools()).tools[0].name

    assert asyncio.run(first_tool()) == "select_coupling"


def test_every_route_is_documented():
    paths = app_client().get("/openapi.json").json()["paths"]
    assert [path for path in paths if f"{path}`" not in PAGE and not path.startswith("/v1/tools/")] == []


def test_every_setting_is_documented():
    folders = ("knowledge", "tools", "agent", "channels")
    source = "".join(file.read_text() for folder in folders for file in (ROOT / folder).rglob("*.py"))
    settings = set(re.findall(r'"(SHAFTMATE_[A-Z_]+)"', source))
    documented = set(re.findall(r"`(SHAFTMATE_[A-Z_]+)`", (ROOT / "docs" / "deployment.md").read_text()))
    assert "SHAFTMATE_STORE" in settings
    assert settings - documented == set()
