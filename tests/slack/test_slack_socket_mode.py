"""`shaftmate slack` in a process of its own, against a local websocket."""

import json
import queue
import re
import subprocess
import threading

import pytest
from support.servers import SHAFTMATE, wait_for
from support.slack_api import block_texts, mention
from websockets.sync.server import serve

from shaftmate.channels.cli import main
from shaftmate.channels.slack import socket_mode

ASKS_FOR_LOAD = "torque 30 Nm at 1000 rpm, shafts 24 and 24 mm, STARFLEX"


@pytest.fixture
def connections(slack):
    opened, done = queue.Queue(), threading.Event()

    def hold(connection):
        opened.put(connection)
        done.wait()

    with serve(hold, "127.0.0.1", 0, close_timeout=0.1) as server:
        slack.socket_url = f"ws://127.0.0.1:{server.socket.getsockname()[1]}/link?ticket=1"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield opened
        done.set()


@pytest.fixture(autouse=True)
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("SHAFTMATE_STORE", str(tmp_path / "store"))


@pytest.fixture
def process(connections, store, monkeypatch):
    monkeypatch.delenv("SLACK_SIGNING_SECRET")
    with subprocess.Popen([*SHAFTMATE, "slack"], stderr=subprocess.PIPE, text=True) as started:
        yield started
        started.kill()


def send(connection, kind, payload):
    connection.send(json.dumps({"envelope_id": kind, "type": kind, "payload": payload}))
    assert json.loads(connection.recv(60)) == {"envelope_id": kind}


def test_a_conversation_goes_on_across_a_reconnection_and_a_stop_loses_nothing(slack, connections, process):
    connection, opening = connections.get(timeout=90), mention(ASKS_FOR_LOAD)
    send(connection, "events_api", opening)
    [card] = wait_for(lambda: slack.posts)
    connection.send(json.dumps({"type": "disconnect", "reason": "refresh_requested"}))
    connection = connections.get(timeout=60)
    send(connection, "events_api", opening)
    send(connection, "interactive", slack.click(card, "Heavy"))
    send(connection, "slash_commands", slack.command("3.7 kW 4-pole motor, 50 Hz, pump shaft 30 mm"))
    process.terminate()
    assert process.wait(60) == 0
    codes = sorted(
        code for post in slack.posts for code in re.findall("```(.*)```", "\n".join(block_texts(post)))
    )
    assert codes == ["ALS-055-R-24H-24H", "ALS-065-R-24H-24H", "ALS-065-R-28N-30H"]
    log = process.stderr.read()
    assert "socket mode started" in log
    assert not any(secret in log for secret in ("xoxb", "xapp", "shaft 30"))


@pytest.mark.parametrize(("token", "cause"), [("", "needs SLACK_APP_TOKEN"), ("xapp-wrong", "invalid_auth")])
def test_a_wrong_app_token_is_named(token, cause, monkeypatch):
    monkeypatch.setenv("SLACK_APP_TOKEN", token)
    with pytest.raises(ValueError, match=cause):
        socket_mode.serve(None, threading.Event())


def test_the_manifest_is_for_socket_mode_or_for_an_address(capsys):
    assert main(["slack", "--manifest"]) == 0
    shipped = json.loads(capsys.readouterr().out)
    assert shipped["settings"]["socket_mode_enabled"] is True
    assert shipped["features"]["slash_commands"][0]["command"] == "/coupling"
    assert main(["slack", "--manifest", "https://couplings.example.com/"]) == 0
    printed = capsys.readouterr().out
    assert json.loads(printed)["settings"]["socket_mode_enabled"] is False
    assert printed.count('"https://couplings.example.com/slack/events"') == 3
    assert main(["slack", "--manifest", "couplings.example.com"]) == 2
