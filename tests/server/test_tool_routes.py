import json
import re

import pytest
from support.servers import app_client

from shaftmate.tools import TOOLS, call_tool, tool_schemas

SELECT = "/v1/tools/select_coupling"


@pytest.fixture(scope="module")
def client():
    return app_client()


def test_the_easy_table_size_comes_back(client):
    response = client.post(SELECT, json={"power_kw": "3.7", "poles": 4, "frequency_hz": 50, "family": "als"})
    assert (response.status_code, response.headers["content-type"]) == (200, "application/json")
    assert response.json()["candidates"][0]["model"] == "ALS-065-R"


@pytest.mark.parametrize("name", TOOLS)
@pytest.mark.parametrize("arguments", [{}, {"model": "ALS-055-R"}, {"torque_nm": 1e7, "speed_rpm": 100}])
def test_a_route_gives_what_the_tool_does_and_only_invalid_is_422(client, name, arguments):
    response = client.post(f"/v1/tools/{name}", json=arguments)
    assert response.json() == call_tool(name, arguments)
    assert response.status_code == (422 if response.json()["status"] == "invalid" else 200)


@pytest.mark.parametrize(
    ("body", "field"),
    [
        (b'{"power_kw": NaN}', "power_kw"),
        (b'{"power_kw": -Infinity}', "power_kw"),
        (b'{"power_kw": 1e999}', "power_kw"),
        (b'{"power_kw": true}', "power_kw"),
        (b'{"power_kw": ' + b"9" * 4000 + b"}", "power_kw"),
        (b'{"power_kw": ' + b"[" * 150 + b"]" * 150 + b"}", "power_kw"),
        (b'{"power": 3.7}', "power"),
        (b'{"power_kw": ' + b"9" * 10_000 + b"}", "arguments"),
        (b'{"speed_rpm": 14', "arguments"),
        (b"[" * 100_000, "arguments"),
        (b'{"family": "\\ud800"}', "arguments"),
        (b"\xff\xfe{}", "arguments"),
        (b"[]", "arguments"),
        (b"null", "arguments"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_a_bad_body_is_invalid_and_names_its_field(client, body, field):
    response = client.post(SELECT, content=body)
    assert (response.status_code, response.json()["status"]) == (422, "invalid")
    assert [error["field"] for error in response.json()["errors"]] == [field]


def test_no_body_is_no_arguments(client):
    assert client.post(SELECT).json()["status"] == "needs_input"


def test_a_wrong_name_or_method_says_what_would_work(client):
    unknown = client.post("/v1/tools/select")
    assert unknown.status_code == 404
    assert "select_coupling" in unknown.json()["error"]["message"]
    wrong = client.get(SELECT)
    assert (wrong.status_code, wrong.headers["allow"]) == (405, "POST")


def test_the_schemas_are_listed_in_each_style(client):
    assert client.get("/v1/tools").json() == tool_schemas("openai")
    assert client.get("/v1/tools?style=gemini").json() == tool_schemas("gemini")
    assert "anthropic" in client.get("/v1/tools?style=other").json()["error"]["message"]


def test_the_spec_types_every_tool_and_resolves_every_reference(client):
    spec = client.get("/openapi.json").json()
    for name, tool in TOOLS.items():
        operation = spec["paths"][f"/v1/tools/{name}"]["post"]
        assert operation["requestBody"]["content"]["application/json"]["schema"] == tool.input_schema()
        result = operation["responses"]["200"]["content"]["application/json"]["schema"]
        assert result["$ref"].endswith(tool.result.__name__)
    references = set(re.findall(r'"\$ref": "([^"]+)"', json.dumps(spec)))
    assert references <= {f"#/components/schemas/{name}" for name in spec["components"]["schemas"]}


def test_the_docs_page_is_whole_without_a_script_or_another_host(client):
    page = client.get("/docs").text
    assert all(word in page for word in [*TOOLS, "driver_shaft_mm", "/v1/ask", "design_torque_nm"])
    assert not re.search("<script|https?://", page)
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r'id="([^"]+)"', page))
