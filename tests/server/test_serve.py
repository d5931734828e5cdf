"""The command: what it refuses to start with, and several workers."""

import socket

import httpx
import pytest
from support.servers import serving, wait_for

from shaftmate.channels.cli import main


@pytest.fixture(autouse=True)
def contained(tmp_path, monkeypatch):
    """A refusal must come before any serving, and leave this process's logging and home alone."""
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    monkeypatch.setattr("uvicorn.Config.configure_logging", lambda _: None)
    monkeypatch.setattr("uvicorn.Server.run", lambda *_: pytest.fail("it started"))


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "localhost.example"])
def test_another_address_needs_keys_or_public(host, capsys, monkeypatch):
    monkeypatch.setattr("socket.create_server", lambda *_, **__: pytest.fail("it listened"))
    assert main(["serve", "--host", host]) == 2
    assert "set SHAFTMATE_API_KEYS, or pass --public" in capsys.readouterr().err


@pytest.mark.parametrize(("flag", "value"), [("--port", "65536"), ("--workers", "0")])
def test_a_bad_flag_is_named(flag, value, capsys):
    assert main(["serve", flag, value]) == 2
    assert flag in capsys.readouterr().err


def test_a_port_in_use_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["serve", "--port", str(port)]) == 2
    assert f"cannot listen on 127.0.0.1 port {port}" in capsys.readouterr().err


def test_a_store_that_cannot_be_opened_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("SHAFTMATE_STORE", str(tmp_path))
    assert main(["serve", "--port", "0"]) == 2
    assert f"cannot keep conversations in {tmp_path}" in capsys.readouterr().err


def test_workers_are_refused_a_store_that_they_cannot_share(monkeypatch, capsys):
    monkeypatch.setenv("SHAFTMATE_STORE", ":memory:")
    monkeypatch.setattr("uvicorn.supervisors.Multiprocess.run", lambda _: pytest.fail("it started"))
    assert main(["serve", "--port", "0", "--workers", "2"]) == 2
    assert "cannot share memory" in capsys.readouterr().err


def test_workers_share_conversations_the_rate_limit_and_metrics():
    settings = {"SHAFTMATE_API_KEYS": "test-key", "SHAFTMATE_RATE_LIMIT": "20"}
    with (
        serving("--public", "--workers", "2", **settings) as server,
        httpx.Client(base_url=server.url, headers={"Connection": "close"}, timeout=90) as client,
    ):
        wait_for(
            lambda: (
                client.head("/healthz").raise_for_status()
                and len({e["pid"] for e in server.events("request")}) == 2
            )
        )
        issued = client.post("/v1/ask", json={"text": "3.7 kW"}).json()["conversation_id"]
        turn = {"text": "1450 rpm", "conversation_id": issued}
        statuses = [
            client.post("/v1/ask", json=turn, headers={"X-Forwarded-For": f"192.0.2.{n}"}).status_code
            for n in range(24)
        ]
        assert statuses == [200] * 19 + [429] * 5
        metrics = client.get("/metrics", headers={"Authorization": "Bearer test-key"}).text
        assert 'shaftmate_replies_total{router="rules"} 20.0' in metrics
