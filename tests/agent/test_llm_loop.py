"""The loop's bounds, and the count of invented figures."""

import threading

import pytest
from langchain_core.language_models import FakeListChatModel
from langchain_core.messages import AIMessage
from support.scripted_model import PROSE, ScriptedModel, calls

from shaftmate.agent import Agent
from shaftmate.evals import model_guard

MOTOR = "Coupling for a 7.5 kW motor, 1450 rpm"
SELECT = calls("select_coupling", power_kw=7.5, speed_rpm=1450)


def assert_the_rules_answer(model):
    reply = Agent(model).ask(MOTOR)
    assert (reply.router, reply.text) == ("rules", Agent().ask(MOTOR).text)


@pytest.mark.parametrize(
    "steps",
    [
        [AIMessage(PROSE)],
        [AIMessage("")],
        [RuntimeError("down")],
        [SELECT, RuntimeError("down")],
        [SELECT] * 50,
        [SELECT * 7],
    ],
    ids=["prose", "silence", "error", "late error", "loop", "seven at once"],
)
def test_the_rules_answer_when_the_model_does_not(steps):
    assert_the_rules_answer(ScriptedModel(*steps))


def test_a_model_without_tool_calling_leaves_it_to_the_rules():
    assert_the_rules_answer(FakeListChatModel(responses=[PROSE]))


def test_a_model_that_never_stops_is_asked_six_times():
    model = ScriptedModel(*(calls("select_coupling", hours_per_day=hours) for hours in range(1, 20)))
    assert_the_rules_answer(model)
    assert len(model.requests) == 6


def test_a_model_object_that_hangs_is_left_behind(monkeypatch):
    monkeypatch.setenv("SHAFTMATE_MODEL_TIMEOUT", "0.05")
    released = threading.Event()
    try:
        assert_the_rules_answer(ScriptedModel(lambda: released.wait() and SELECT))
    finally:
        released.set()


def test_it_is_asked_on_every_turn_and_sees_the_earlier_ones():
    model = ScriptedModel()
    agent = Agent(model)
    agent.ask("thanks", agent.ask(MOTOR).conversation_id)
    assert [message.content for message in model.requests[1] if message.type == "human"] == [MOTOR, "thanks"]


def test_a_long_conversation_is_trimmed_by_whole_turns():
    model = ScriptedModel()
    Agent(model).replay(["hello " * 1500] * 3 + [MOTOR])
    assert [message.type for message in model.requests[0]] == ["system", "human", "ai", "human"]


def test_the_eval_counts_a_models_own_figure_and_none_through_the_agent():
    result = model_guard.score(ScriptedModel(SELECT, AIMessage(PROSE), SELECT), [MOTOR])
    assert (result.total, result.answered, result.routed, result.through_agent) == (1, 1, 1, [])
    assert result.alone[0].figures == ["9000", "98765"]


def test_the_eval_passes_a_figure_that_a_tool_gave():
    model = ScriptedModel(calls("get_specs", model="ALS-065-R"), AIMessage("1. It is rated 160 N·m."))
    assert model_guard.score(model, ["How strong is ALS-065-R?"]).alone == []


def test_the_eval_would_notice_a_leak(monkeypatch):
    class Leaky(Agent):
        def ask(self, text):
            reply = super().ask(text)
            reply.text += PROSE if self.model else ""
            return reply

    monkeypatch.setattr(model_guard, "Agent", Leaky)
    assert len(model_guard.score(ScriptedModel(), [MOTOR]).through_agent) == 1


def test_a_rounded_figure_is_grounded_and_a_near_one_is_not():
    assert model_guard.ungrounded("49.4 N·m at 1,450 rpm, or 52", ["49.397", "1450 rpm"]) == ["52"]
