"""What every store promises, and what memory and Redis add."""

import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from support.servers import RedisServer, wait_for

from shaftmate.agent import Agent
from shaftmate.agent.stores import StoreUnavailableError, open_store, server_location
from shaftmate.agent.stores.memory import MemoryStore


@pytest.fixture
def redis_server(tmp_path):
    with RedisServer(tmp_path) as server:
        yield server


@pytest.fixture(params=["memory", "sqlite", "redis"])
def location(request, tmp_path):
    if request.param == "redis":
        return request.getfixturevalue("redis_server").url
    return MemoryStore() if request.param == "memory" else tmp_path / "new folder" / "talk.sqlite"


def test_a_save_needs_the_stored_revision(location):
    store = open_store(location)
    assert store.load("a") is None
    assert not store.save("a", "early", 1)
    assert store.save("a", "first", 0)
    assert not store.save("a", "rival", 0)
    assert store.save("a", "second Ø", 1)
    assert not store.save("a", "late", 1)
    assert open_store(location).load("a") == (2, "second Ø")


def test_a_deleted_conversation_is_not_revived_by_a_turn_under_way(location):
    store = open_store(location)
    store.save("a", "first", 0)
    assert store.delete("a")
    assert not store.delete("a")
    assert not store.save("a", "second", 1)
    assert store.load("a") is None


def test_any_string_is_an_id_of_its_own(location):
    store = open_store(location)
    ids = ["", "a", "A", "a\0b", "'; DROP TABLE conversations; --", "*", "1", "01", "軸", "\ud800", "\\ud800"]
    for number, name in enumerate(ids):
        assert store.save(name, str(number), 0)
    assert [store.load(name) for name in ids] == [(1, str(number)) for number in range(len(ids))]


def test_counters_are_atomic_and_apart_from_conversations(location):
    store = open_store(location)
    with ThreadPoolExecutor(8) as pool:
        counts = list(pool.map(lambda _: store.count("a", 600), range(80)))
    assert sorted(counts) == list(range(1, 81))
    assert store.count("b", 600) == 1
    assert store.load("a") is None


def test_a_counter_lapses_though_it_is_in_use(location):
    store = open_store(location)
    assert store.count("a", 0.1) == 1
    assert wait_for(lambda: store.count("a", 0.1) == 1, seconds=10)


def test_turns_at_once_are_all_kept(location):
    agents = [Agent(store=location), Agent(store=location)]
    texts = ["7.5 kW", "1450 rpm", "16 hours a day", "ambient 40 °C", "motor shaft 38 mm", "pump shaft 32 mm"]
    with ThreadPoolExecutor(len(texts)) as pool:
        list(pool.map(lambda n: agents[n % 2].ask(texts[n], "shared"), range(len(texts))))
    assert sorted(turn.text for turn in agents[0].history("shared")) == sorted(texts)


@pytest.mark.parametrize("location", ["sqlite", "redis"], indirect=True)
def test_a_conversation_past_retention_is_gone_and_its_id_starts_afresh(location, monkeypatch):
    monkeypatch.setenv("SHAFTMATE_RETENTION_DAYS", "0")
    lasting = open_store(location)
    lasting.save("kept", "text", 0)
    monkeypatch.setenv("SHAFTMATE_RETENTION_DAYS", str(0.01 / 86_400))
    open_store(location).save("brief", "text", 0)
    time.sleep(0.05)
    assert lasting.load("brief") is None
    assert not lasting.save("brief", "continued", 1)
    assert lasting.save("brief", "afresh", 0)
    assert (lasting.load("kept"), lasting.load("brief")) == ((1, "text"), (1, "afresh"))


@pytest.mark.parametrize("days", ["-1", "soon", "nan", "inf"])
def test_a_bad_retention_is_named(days, tmp_path, monkeypatch):
    monkeypatch.setenv("SHAFTMATE_RETENTION_DAYS", days)
    with pytest.raises(ValueError, match="SHAFTMATE_RETENTION_DAYS"):
        open_store(tmp_path / "talk.sqlite")


@pytest.mark.parametrize(
    "url",
    ["postgres://me:hunter2@127.0.0.1/talk", "redis://me:hunter2", "redis://:hunter2@127.0.0.1?dbb=1", ""],
)
def test_a_bad_location_is_refused_without_its_password(url):
    with pytest.raises(ValueError, match="redis://") as refusal:
        open_store(url)
    assert "hunter2" not in str(refusal.value)


def test_a_server_keeps_conversations_in_the_state_folder_unless_told(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    assert server_location() == str(tmp_path / "shaftmate" / "conversations.sqlite")
    monkeypatch.setenv("SHAFTMATE_STORE", "talk.sqlite")
    assert server_location() == "talk.sqlite"


@pytest.mark.parametrize("bound", [{"max_conversations": 2}, {"max_characters": 12}])
def test_memory_drops_the_conversation_unused_for_longest(bound):
    store = MemoryStore(**bound)
    store.save("a", "12345", 0)
    store.save("b", "12345", 0)
    store.load("a")
    store.save("c", "12345", 0)
    assert [name for name in "abc" if store.load(name)] == ["a", "c"]


def test_redis_keys_are_prefixed_and_expire(redis_server):
    store = open_store(redis_server.url)
    store.save("a", "text", 0)
    store.count("b", 60)
    with redis_server.client() as client:
        lives = {key: client.ttl(key) for key in client.scan_iter()}
    assert lives == pytest.approx(
        {"shaftmate:conversation:a": 30 * 86_400, "shaftmate:counter:b": 60}, abs=30
    )


def test_redis_is_used_again_after_a_restart(redis_server):
    store = open_store(redis_server.url)
    store.save("a", "first", 0)
    redis_server.stop()
    with pytest.raises(StoreUnavailableError, match="Redis"):
        store.save("a", "lost", 1)
    redis_server.start()
    assert store.save("a", "second", 1)
    redis_server.stop()
    redis_server.start()
    assert store.load("a") == (2, "second")


def test_a_redis_that_hangs_times_out_once_and_is_then_left_alone(redis_server, monkeypatch):
    monkeypatch.setattr("shaftmate.agent.stores.redis.TIMEOUT_SECONDS", 0.1)
    monkeypatch.setattr("shaftmate.agent.stores.redis.PAUSE_SECONDS", 600)
    store = open_store(redis_server.url)
    os.kill(redis_server.process.pid, signal.SIGSTOP)
    with pytest.raises(StoreUnavailableError, match="Timeout"):
        store.load("a")
    with pytest.raises(StoreUnavailableError, match="does not answer"):
        store.count("a", 1)
