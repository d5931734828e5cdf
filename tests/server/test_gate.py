"""Keys, hosts, origins, rate and size."""

import asyncio

import httpx
import pytest
from fastapi.testclient import TestClient
from support.servers import app_client

from shaftmate.channels.server import Settings

KEYS = ("first-key", "second-key")
KEY = {"Authorization": "Bearer second-key"}
HELLO = {"text": "hello"}
FOR_KEYS = ["/v1/tools", "/v1/tools/get_specs", "/v1/models", "/v1/chat/completions", "/v1/conversations/x"]
FOR_KEYS += ["/mcp", "/mcp/", "/metrics", "/v1/ask/", "/v1/ask%0A"]
FOR_VISITORS = ["/v1/ask", "/page/batch", "/datasheet"]
FOR_ALL = ["/", "/healthz", "/docs", "/openapi.json", "/slack/events"]


def from_address(client, address):
    return TestClient(client.app, base_url="http://localhost", client=(address, 1))


def statuses(client, count, headers=lambda n: None):
    return [client.post("/v1/ask", json=HELLO, headers=headers(n)).status_code for n in range(count)]


@pytest.mark.parametrize(
    ("settings", "closed"),
    [
        ({}, []),
        ({"api_keys": KEYS}, FOR_KEYS + FOR_VISITORS),
        ({"public": True}, FOR_KEYS),
        ({"public": True, "api_keys": KEYS}, FOR_KEYS),
    ],
)
def test_which_routes_want_a_key(settings, closed):
    with app_client(**settings) as client:
        for method in ("GET", "POST"):
            paths = FOR_KEYS + FOR_VISITORS + FOR_ALL
            assert [path for path in paths if client.request(method, path).status_code == 401] == closed


def test_only_a_whole_bearer_key_opens_a_route():
    client = app_client(api_keys=KEYS)
    for right in ["Bearer first-key", "bearer  second-key"]:
        assert client.get("/v1/models", headers={"Authorization": right}).status_code == 200
    for wrong in [
        b"",
        b"Bearer",
        b"Bearer ",
        b"Bearer first",
        b"Basic first-key",
        b"first-key",
        b"Bearer \xe9",
    ]:
        response = client.get("/v1/models", headers={"Authorization": wrong})
        assert (response.status_code, response.headers["www-authenticate"]) == (401, "Bearer")


def test_a_keyless_server_answers_only_to_loopback_names():
    client = app_client()
    for host in ["localhost:8000", "LOCALHOST", "127.0.0.1:1", "[::1]:8000"]:
        assert client.get("/v1/models", headers={"Host": host}).status_code == 200
    for host in ["rebound.example", "localhost.example:8000", "127.0.0.1.example", "[", ""]:
        assert client.get("/v1/models", headers={"Host": host}).status_code == 421
    assert (
        app_client(api_keys=KEYS).get("/v1/models", headers=KEY | {"Host": "api.example"}).status_code == 200
    )


def test_another_sites_page_can_neither_read_nor_post():
    client, foreign = app_client(), {"Origin": "https://other.example"}
    assert "access-control-allow-origin" not in client.get("/v1/models", headers=foreign).headers
    assert statuses(client, 1, lambda _: foreign) == [403]
    assert statuses(client, 1, lambda _: {"Origin": "null"}) == [403]
    assert statuses(client, 1, lambda _: {"Origin": "http://localhost"}) == [200]
    assert statuses(client, 1, lambda _: foreign | {"Sec-Fetch-Site": "same-origin"}) == [200]
    assert statuses(app_client(public_url="https://other.example/couplings"), 1, lambda _: foreign) == [200]


def test_a_listed_origin_passes_its_preflight_without_a_key_and_can_read_refusals():
    client, shop = app_client(api_keys=KEYS, cors_origins=("https://shop.example",)), "https://shop.example"
    preflight = {"Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "authorization"}
    for response, status in [
        (client.options("/v1/ask", headers=preflight | {"Origin": shop}), 200),
        (client.post("/v1/ask", json=HELLO, headers=KEY | {"Origin": shop}), 200),
        (client.post("/v1/ask", json=HELLO, headers={"Origin": shop}), 401),
    ]:
        assert (response.status_code, response.headers["access-control-allow-origin"]) == (status, shop)
    other = client.options("/v1/ask", headers=preflight | {"Origin": "https://other.example"})
    assert "access-control-allow-origin" not in other.headers


def test_each_key_and_each_address_has_its_own_rate():
    client = app_client(public=True, api_keys=KEYS, rate_limit=2)
    assert statuses(client, 3) == [200, 200, 429]
    assert client.post("/v1/ask", json=HELLO).headers["retry-after"] == "60"
    assert statuses(client, 3, lambda _: KEY) == [200, 200, 429]
    assert statuses(from_address(client, "192.0.2.1"), 1, lambda _: KEY) == [429]
    assert statuses(from_address(client, "192.0.2.1"), 1) == [200]
    assert [client.get(path, headers=KEY).status_code for path in ("/healthz", "/metrics")] == [200, 200]


@pytest.mark.parametrize("header", [("X-Forwarded-For", "192.0.2.{}"), ("Authorization", "Bearer key-{}")])
def test_a_header_does_not_make_a_new_client(header):
    client = from_address(app_client(public=True, api_keys=KEYS, rate_limit=2), "127.0.0.1")
    assert statuses(client, 3, lambda n: {header[0]: header[1].format(n)}) == [200, 200, 429]


def test_a_trusted_proxy_is_believed_only_for_the_address_that_it_added():
    proxy = from_address(app_client(public=True, rate_limit=1, trusted_proxies=("10.0.0.0/8",)), "10.0.0.5")
    assert statuses(proxy, 2, lambda n: {"X-Forwarded-For": f"192.0.2.{n}"}) == [200, 200]
    assert statuses(proxy, 2, lambda n: {"X-Forwarded-For": f"198.51.100.{n}, 192.0.2.9"}) == [200, 429]


def test_an_ipv6_network_is_one_client_and_mapped_ipv4_addresses_are_not():
    client = app_client(public=True, rate_limit=1)
    addresses = ["2001:db8::1", "2001:db8::2", "2001:db8:0:1::1", "::ffff:192.0.2.1", "::ffff:192.0.2.2"]
    assert [statuses(from_address(client, each), 1)[0] for each in addresses] == [200, 429, 200, 200, 200]


@pytest.mark.parametrize(
    ("path", "limit"),
    [("/v1/tools/get_specs", 10**6), ("/mcp", 10**6), ("/slack/events", 10**6), ("/page/batch", 10**7)],
)
def test_a_body_over_the_limit_is_refused_by_its_declared_length(path, limit):
    with app_client() as client:
        assert client.post(path, headers={"Content-Length": str(limit)}).status_code != 413
        refused = client.post(path, headers={"Content-Length": str(limit + 1)})
    assert refused.status_code == 413
    assert f"{limit:,} bytes" in refused.json()["error"]["message"]


def post_in_chunks(chunks):
    async def post():
        async with httpx.AsyncClient(transport=httpx.ASGITransport(app_client().app)) as client:
            return await client.post("http://localhost/v1/ask", content=chunks)

    return asyncio.run(post())


def test_a_chunked_body_is_refused_at_the_limit_without_reading_the_rest():
    sent = []

    async def endless():
        while True:
            sent.append(100_000)
            yield b" " * 100_000

    assert post_in_chunks(endless()).status_code == 413
    assert sum(sent) == 1_100_000


def test_a_body_that_never_ends_is_given_up(monkeypatch):
    async def stalled():
        yield b"{"
        await asyncio.Event().wait()

    monkeypatch.setattr("shaftmate.channels.server.gate.BODY_SECONDS", 0.01)
    assert post_in_chunks(stalled()).status_code == 408


def test_settings_come_from_the_environment(monkeypatch):
    assert (Settings.from_env().rate_limit, Settings.from_env(public=True).rate_limit) == (0, 300)
    monkeypatch.setenv("SHAFTMATE_API_KEYS", " first-key, second-key,")
    monkeypatch.setenv("SHAFTMATE_RATE_LIMIT", "0")
    monkeypatch.setenv("SHAFTMATE_PUBLIC_URL", "https://example.com/couplings/")
    monkeypatch.setenv("SHAFTMATE_EMBED_ORIGINS", "https://Shop.example/, http://localhost:3000")
    settings = Settings.from_env()
    assert settings == Settings(
        api_keys=KEYS,
        public_url="https://example.com/couplings",
        embed_origins=("https://shop.example", "http://localhost:3000"),
    )
    assert "first-key" not in repr(settings)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("SHAFTMATE_API_KEYS", ","),
        ("SHAFTMATE_API_KEYS", "two words"),
        ("SHAFTMATE_RATE_LIMIT", "-1"),
        ("SHAFTMATE_RATE_LIMIT", "60/min"),
        ("SHAFTMATE_PUBLIC_URL", "example.com"),
        ("SHAFTMATE_CORS_ORIGINS", "https://example.com/shop"),
        ("SHAFTMATE_EMBED_ORIGINS", "https://example.com; script-src *"),
        ("SHAFTMATE_TRUSTED_PROXIES", "*"),
    ],
)
def test_a_bad_setting_is_named(name, value, monkeypatch):
    monkeypatch.setenv(name, value)
    with pytest.raises(ValueError, match=name):
        Settings.from_env()
