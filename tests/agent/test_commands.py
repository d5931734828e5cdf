import io
import json
import subprocess
import sys

import pytest

from shaftmate.channels.cli import main

SENTENCE = "7.5 kW 4-pole motor, 50 Hz, pump shaft 32 mm, STARFLEX"


def test_ask_answers_without_loading_the_heavy_libraries():
    script = (
        f"import sys; from shaftmate.channels.cli import main; main(['ask', {SENTENCE!r}]);"
        "assert not {'langchain_core', 'fastapi', 'sqlite_utils'} & set(sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert "ALS-065-R-32H-38N" in run.stdout


def test_ask_takes_loose_words_or_stdin_and_prints_json(capsys, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO(SENTENCE))
    for words in (SENTENCE.split(), ["-"]):
        assert main(["ask", "--json", *words]) == 0
        reply = json.loads(capsys.readouterr().out)
        assert reply["tool_calls"][0]["result"]["candidates"][0]["order_code"] == "ALS-065-R-32H-38N"


@pytest.mark.parametrize(
    ("text", "cause"), [(" ", "empty"), ("x" * 20_001, "limit is 20,000")], ids=["empty", "long"]
)
def test_ask_refuses_bad_input(capsys, text, cause):
    assert main(["ask", text]) == 2
    assert cause in capsys.readouterr().err


def chat(monkeypatch, capsys, lines, *options):
    monkeypatch.setattr("sys.stdin", io.StringIO("\n".join(lines)))
    assert main(["chat", *options]) == 0
    return capsys.readouterr()


def test_chat_carries_on_past_a_blank_line_and_a_refused_message(monkeypatch, capsys):
    lines = ["7.5 kW 4-pole motor, STARFLEX", "", "x" * 20_001, "32", "quit", "33"]
    output = chat(monkeypatch, capsys, lines)
    assert "ALS-065-R-32H-38N" in output.out
    assert "33 mm" not in output.out
    assert "limit is 20,000" in output.err


def test_a_named_chat_is_carried_on_from_the_store(monkeypatch, capsys, tmp_path):
    monkeypatch.setenv("SHAFTMATE_STORE", str(tmp_path / "chats.db"))
    chat(monkeypatch, capsys, ["7.5 kW 4-pole motor, STARFLEX"], "--conversation", "pump")
    assert "ALS-065-R-32H-38N" in chat(monkeypatch, capsys, ["32"], "--conversation", "pump").out
