"""The tool, the agent and the bare procedure against the three easy-selection tables."""

from collections import Counter

import pytest

from shaftmate.agent import Agent
from shaftmate.agent.reply import Reply, ToolCall
from shaftmate.evals import easy_tables
from shaftmate.evals.easy_tables import NO_FIT, Difference
from shaftmate.tools import call_tool, select_coupling

CELLS = list(easy_tables.cells())


class SameAnswer:
    """An agent that answers every sentence with one selection, or with none."""

    def __init__(self, text, model=None):
        result = {"status": "ok", "candidates": [{"model": model}]}
        calls = [ToolCall(name="select_coupling", args={}, result=result)] if model else []
        self.reply = Reply(text=text, conversation_id="", tool_calls=calls)

    def replay(self, texts):
        return self.reply


def test_the_tables_hold_144_different_motors():
    assert list(Counter(cell.table for cell in CELLS).values()) == [36, 86, 22]
    assert len({(cell.table, cell.motor) for cell in CELLS}) == 144


def test_three_cells_have_a_shaft_but_no_model():
    assert [(cell.table.family, cell.motor) for cell in CELLS if cell.model == NO_FIT] == [
        ("AL", "3.7 kW, 6-pole, 50 Hz"),
        ("ALS", "30 kW, 6-pole, 50 Hz"),
        ("ALS", "45 kW, 4-pole, 50 Hz"),
    ]


def test_the_tool_gives_every_answer():
    score = easy_tables.through_tool()
    assert score.differences == ()
    assert score.agreed == 144


def test_sentences_give_every_answer():
    score = easy_tables.through_sentences(Agent())
    assert score.differences == ()
    assert score.agreed == 144


@pytest.mark.parametrize("table", easy_tables.TABLES, ids=lambda table: table.file)
def test_each_pick_cites_its_cell_and_takes_the_printed_bore(table):
    for cell in easy_tables.cells([table]):
        if cell.model != NO_FIT:
            pick = select_coupling(**cell.arguments, driven_shaft_mm=cell.shaft_mm).candidates[0]
            assert (pick.basis, pick.table_model) == ("easy_table", cell.model), cell.motor
            assert pick.order_code.endswith(f"-{cell.bore}"), cell.motor


def test_the_bare_procedure_differs_only_where_the_tables_keep_their_own_margin():
    """Each difference is 9550 × kW / rpm × 1.75 against the nominal torques, worked apart from the tool."""
    al, als, servo = easy_tables.bare_procedure()
    assert [(score.agreed, score.total) for score in (al, als, servo)] == [(31, 36), (78, 86), (22, 22)]
    assert set(al.differences) == {
        Difference("0.75 kW, 6-pole, 60 Hz", "AL-095", "AL-100"),  # 10.4 > 10
        Difference("1.5 kW, 2-pole, 60 Hz", "AL-095", "AL-090"),  # 7.0 ≤ 8
        Difference("2.2 kW, 4-pole, 50 Hz", "AL-110", "AL-100"),  # 24.5 ≤ 25
        Difference("2.2 kW, 2-pole, 60 Hz", "AL-095", "AL-100"),  # 10.2 > 10
        Difference("3.7 kW, 6-pole, 60 Hz", "AL-110", NO_FIT),  # 51.5 > 50
    }
    assert set(als.differences) == {
        Difference("2.2 kW, 6-pole, 50 Hz", "ALS-065", "ALS-055-R"),  # 36.8 ≤ 60
        Difference("2.2 kW, 6-pole, 60 Hz", "ALS-065", "ALS-055-R"),  # 30.6 ≤ 60
        Difference("3.7 kW, 4-pole, 50 Hz", "ALS-065", "ALS-055-R"),  # 41.2 ≤ 60
        Difference("3.7 kW, 4-pole, 60 Hz", "ALS-065", "ALS-055-R"),  # 34.4 ≤ 60
        Difference("5.5 kW, 6-pole, 50 Hz", "ALS-080", "ALS-065-R"),  # 91.9 ≤ 160
        Difference("30 kW, 6-pole, 50 Hz", NO_FIT, "ALS-105-R"),  # 501 ≤ 525
        Difference("45 kW, 2-pole, 50 Hz", "ALS-105", "ALS-095-R"),  # 251 ≤ 450
        Difference("45 kW, 4-pole, 50 Hz", NO_FIT, "ALS-105-R"),  # 501 ≤ 525
    }


def test_a_cell_that_names_its_element_accepts_no_other():
    score = easy_tables.through_sentences(SameAnswer("Take ALS-105-Y.", "ALS-105-Y"))
    assert score.agreed == 1  # 45 kW, 2-pole, 50 Hz is the only ALS-105 cell without "-R"
    assert Difference("37 kW, 4-pole, 50 Hz", "ALS-105-R", "ALS-105-Y") in score.differences


@pytest.mark.parametrize("agent", [SameAnswer("Take this one.", "ALS-065-R"), SameAnswer("Take ALS-065-R.")])
def test_a_pick_must_be_both_selected_and_said(agent):
    assert easy_tables.through_sentences(agent).agreed == 0


def test_a_refused_request_is_not_taken_for_no_fit(monkeypatch):
    monkeypatch.setattr(easy_tables, "call_tool", lambda name, _: call_tool(name, {"power_kw": -1}))
    assert easy_tables.through_tool().agreed == 0
