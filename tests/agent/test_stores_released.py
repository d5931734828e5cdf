"""A conversation file as the first release wrote it. Every later release must open and continue it.

Never rewrite a released fixture: for a new format, add one with `python THIS_FILE NEW_FIXTURE`.
"""

import os
import shutil
import sys
from pathlib import Path

import pytest

from shaftmate.agent import Agent

FIXTURE = Path(__file__).parents[1] / "fixtures" / "conversations-v1.sqlite"
TURNS = {
    "pump": ["I need a STARFLEX for a 3.7 kW motor", "4 poles, 50 Hz"],
    "軸": ["What is ALS-055-R-24N-28N?"],
}


@pytest.fixture
def agent(tmp_path):
    return Agent(store=shutil.copy(FIXTURE, tmp_path))


def test_its_history_is_read(agent):
    assert {name: [turn.text for turn in agent.history(name)] for name in TURNS} == TURNS
    assert "ALS-065-R" in agent.history("pump")[-1].reply.text


def test_its_open_question_is_answered_with_the_facts_that_it_held(agent):
    [call] = agent.ask("30", "pump").tool_calls
    facts = {"power_kw": 3.7, "poles": 4, "frequency_hz": 50, "family": "ALS", "driven_shaft_mm": 30}
    assert facts.items() <= call.args.items()
    assert call.result["candidates"][0]["model"] == "ALS-065-R"
    assert len(agent.history("pump")) == 3


def test_the_part_under_discussion_is_remembered(agent):
    [call] = agent.ask("and its tightening torque?", "軸").tool_calls
    assert (call.name, call.result["model"]) == ("tightening_torque", "ALS-055-R")


def write_fixture(path):
    os.environ["SHAFTMATE_RETENTION_DAYS"] = "0"
    agent = Agent(store=path)
    for name, texts in TURNS.items():
        for text in texts:
            agent.ask(text, name)


if __name__ == "__main__":
    write_fixture(sys.argv[1])
