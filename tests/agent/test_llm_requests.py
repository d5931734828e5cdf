"""When and how often a model is asked, and the count of invented figures."""

import json
import threading

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from langchain_core.language_models import FakeListChatModel
from langchain_core.messages import AIMessage
from support.scripted_model import PROSE, ScriptedModel, calls

from shaftmate.agent import Agent
from shaftmate.agent.stores.memory import MemoryStore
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
        [SELECT * 7],
    ],
    ids=["prose", "silence", "error", "seven at once"],
)
def test_the_rules_answer_when_the_model_does_not(steps):
    assert_the_rules_answer(ScriptedModel(*steps))


def test_a_model_without_tool_calling_leaves_it_to_the_rules():
    assert_the_rules_answer(FakeListChatModel(responses=[PROSE]))


def test_a_turn_is_one_request_and_a_second_only_to_correct_a_call():
    valid, invalid = ScriptedModel(*[SELECT] * 5), ScriptedModel(*[calls("select_coupling", power=1)] * 5)
    assert Agent(valid).ask(MOTOR).router == "model"
    assert_the_rules_answer(invalid)
    assert (len(valid.requests), len(invalid.requests)) == (1, 2)


def test_a_checked_call_survives_a_later_failure():
    model = ScriptedModel(calls("select_coupling", hours_per_day=24) + calls("zorblax"), RuntimeError("down"))
    reply = Agent(model).ask(MOTOR)
    assert (reply.router, reply.tool_calls[0].args["hours_per_day"]) == ("model", 24)


@pytest.mark.parametrize(
    ("opening", "answer", "requests"),
    [
        ("Coupling for a 7.5 kW motor", "1450 rpm", 1),
        (f"{MOTOR}, motor shaft 38 mm", "32", 1),
        (f"{MOTOR}, pump shaft 32 mm", "yes", 1),
        (f"{MOTOR}, motor shaft 38 mm", "32 mm, but it is under water", 2),
    ],
)
def test_no_model_is_asked_about_a_tap_or_a_sure_bare_answer(opening, answer, requests):
    model = ScriptedModel()
    agent = Agent(model)
    agent.ask(answer, agent.ask(opening).conversation_id)
    assert len(model.requests) == requests


def test_a_turn_that_is_retried_after_a_clash_does_not_ask_again():
    store = MemoryStore()

    def meanwhile():
        Agent(store=store).ask("pump shaft 32 mm", "shared")
        return SELECT

    model = ScriptedModel(meanwhile)
    reply = Agent(model, store).ask(MOTOR, "shared")
    assert (len(model.requests), reply.router) == (1, "model")
    assert reply.tool_calls[0].args["driven_shaft_mm"] == 32


WORDS = st.sampled_from(["\ud83d", "7.5 kW\udc00", "7.5 kW", "1450", "motor", "", "(", MOTOR])
FIELDS = st.sampled_from(["power_kw", "ratio", "frame", "load", "conditions", "quantity", "unsure", "\ud83d"])
VALUES = st.recursive(
    WORDS | FIELDS | st.floats() | st.integers() | st.booleans() | st.none(), st.lists, max_leaves=3
)
QUOTES = st.lists(st.fixed_dictionaries({"field": FIELDS, "words": WORDS}) | VALUES, max_size=3) | VALUES


@settings(max_examples=60)
@given(st.dictionaries(FIELDS, VALUES, max_size=2), QUOTES, VALUES)
def test_any_garbage_still_gives_an_answer_that_can_be_stored(args, quotes, ignore):
    agent = Agent(ScriptedModel(calls("select_coupling", **args, quotes=quotes, ignore=ignore)))
    reply = agent.ask(MOTOR)
    assert reply.model_dump_json().encode()
    assert agent.history(reply.conversation_id)[0].reply.text == reply.text != ""


def test_a_model_object_that_hangs_is_left_behind(monkeypatch):
    monkeypatch.setenv("SHAFTMATE_MODEL_TIMEOUT", "0.05")
    released = threading.Event()
    try:
        assert_the_rules_answer(ScriptedModel(lambda: released.wait() and SELECT))
    finally:
        released.set()


def test_it_sees_the_earlier_messages():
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


def test_it_is_told_at_which_words_the_rules_would_ask():
    model = ScriptedModel()
    agent = Agent(model)
    first = agent.ask("Coupling for a winch, 4 kW, with a gearbox")
    agent.ask("It runs at 1450 rpm on most days of the week", first.conversation_id)
    for messages in model.requests:
        flags = json.loads(messages[-1].content.rpartition("\n\n[flags] ")[2])
        assert flags == {"winch": "lifting_people", "gearbox": "ratio"}
    assert model.requests[1][1].content == "Coupling for a winch, 4 kW, with a gearbox"


def test_a_plain_message_is_sent_as_it_is():
    model = ScriptedModel()
    Agent(model).ask("Coupling for a 4 kW pump")
    assert model.requests[0][-1].content == "Coupling for a 4 kW pump"
