"""Replicas that share a real Redis."""

import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import httpx
import pytest
from support.servers import RedisServer, app_client, serving

from shaftmate.agent import Agent

CHAT = {"messages": [{"role": "user", "content": "3.7 kW"}]}


@pytest.fixture
def redis_server(tmp_path):
    with RedisServer(tmp_path) as server:
        yield server


def replica(redis_server, rate_limit):
    return app_client(Agent(store=redis_server.url), rate_limit=rate_limit, shared_rate_limit=True)


def test_a_replica_killed_midway_loses_and_crosses_no_answered_turn(redis_server):
    answered, turned_away, everyone_began = count(1), [], threading.Barrier(200)

    def send(turn, first_choice):
        """As a load balancer does: when a replica fails, the turn goes to the other."""
        try:
            response = client.post(f"{first_choice.url}/v1/ask", json=turn)
        except httpx.TransportError:
            turned_away.append(first_choice)
            response = client.post(f"{survivor.url}/v1/ask", json=turn)
        assert response.status_code == 200, response.text
        if next(answered) == 400:
            victim.process.kill()
        return response.json()

    def converse(n):
        texts = [
            f"I need a coupling for {n} kW",
            f"{1000 + n} rpm",
            f"{n + 200} starts per hour",
            "40 °C ambient",
        ]
        reply = {}
        everyone_began.wait(60)
        for step, text in enumerate(texts):
            turn = {"text": text, "conversation_id": reply.get("conversation_id")}
            reply = send(turn, [victim, survivor][(n + step) % 2])
        return reply["tool_calls"][0]["args"]

    with (
        serving(SHAFTMATE_STORE=redis_server.url) as victim,
        serving(SHAFTMATE_STORE=redis_server.url) as survivor,
        httpx.Client(
            timeout=120, limits=httpx.Limits(max_connections=None, max_keepalive_connections=0)
        ) as client,
        ThreadPoolExecutor(200) as pool,
    ):
        known = list(pool.map(converse, range(1, 201)))
    assert turned_away
    assert all(each is victim for each in turned_away)
    fields = ("power_kw", "speed_rpm", "starts_per_hour", "temperature_c")
    assert [[facts[field] for field in fields] for facts in known] == [
        [n, 1000 + n, n + 200, 40] for n in range(1, 201)
    ]


def test_replicas_share_one_rate_limit(redis_server, monkeypatch):
    # A replica that waits too long for Redis counts for itself, as it would on a machine that stalls.
    monkeypatch.setattr("shaftmate.channels.server.store_calls.PATIENCE_SECONDS", 30)
    replicas = [replica(redis_server, rate_limit=3) for _ in range(2)]
    assert [replicas[n % 2].get("/v1/models").status_code for n in range(5)] == [200, 200, 200, 429, 429]


def test_with_redis_down_only_conversations_stop_and_they_come_back(redis_server):
    client = replica(redis_server, rate_limit=100)
    issued = client.post("/v1/ask", json={"text": "3.7 kW motor"}).json()["conversation_id"]
    turn = {"text": "1450 rpm", "conversation_id": issued}
    redis_server.stop()
    for body in (turn, {"text": "hello"}):
        refused = client.post("/v1/ask", json=body)
        assert (refused.status_code, refused.headers["retry-after"]) == (503, "5")
        assert "store is unavailable" in refused.json()["error"]["message"]
        assert str(redis_server.port) not in refused.text
    assert client.post("/v1/tools/get_specs", json={"model": "ALS-055-R"}).status_code == 200
    assert client.post("/v1/chat/completions", json=CHAT).status_code == 200
    assert client.get("/healthz").json() == {"status": "ok", "store": "unavailable"}
    redis_server.start()
    assert client.post("/v1/ask", json=turn).json()["tool_calls"][0]["args"]["power_kw"] == 3.7


@pytest.mark.parametrize("fault", [signal.SIGKILL, signal.SIGSTOP], ids=["dead", "hanging"])
def test_a_replica_starts_without_redis_and_still_limits_the_rate(redis_server, fault):
    os.kill(redis_server.process.pid, fault)
    client = replica(redis_server, rate_limit=2)
    assert [client.post("/v1/tools/select_coupling").status_code for _ in range(3)] == [200, 200, 429]
