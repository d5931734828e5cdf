"""One turn: read the message, call the tools, remember what came of it, and reply."""

from collections.abc import Mapping
from typing import Any

from shaftmate.agent import compose
from shaftmate.agent.calling import Outcome, Proposer, ask_model, run, with_advice
from shaftmate.agent.caveats import caveats, small_talk
from shaftmate.agent.conversation import RATINGS, Conversation, State
from shaftmate.agent.planning import plan
from shaftmate.agent.questions import next_question, open_question
from shaftmate.agent.reading import Reading, read
from shaftmate.agent.reading.inference import arguments_for
from shaftmate.agent.reply import Reply, ToolCall
from shaftmate.agent.routing import BORE, TIGHTEN, Route, route
from shaftmate.agent.subject import note_answer


def take_turn(conversation: Conversation, text: str, propose: Proposer | None = None) -> Reply:
    """The reply to the conversation's next message, with its id left empty."""
    state = conversation.state
    # "kW" picks the choice "5.5 kW".
    meant = [choice for choice in state.choices if choice.lower().endswith(f" {text.strip(' .!').lower()}")]
    text = meant[0] if len(meant) == 1 and meant[0][0].isdigit() else text
    asked = state.asked or _unspoken_question(state)
    reading = read(text, state.context(asked))
    if state.tool and _starts_afresh(reading, state):
        conversation.state = state = State()
        reading = read(text)
    return answer(state, reading, route(reading, state), propose)


def answer(state: State, reading: Reading, way: Route, propose: Proposer | None = None) -> Reply:
    """The reply to a message that has been read. `state` is brought up to date."""
    earlier_pick, earlier_facts = dict(state.pick), state.known()
    state.imperial |= reading.imperial
    if state.asked and reading.says("answer", "unknown") and state.asked not in reading.values:
        state.skipped.append(state.asked)
    planned = plan(way.tool, reading, state) if way.tool else None
    outcome = ask_model(propose, planned, state) if propose else None
    if outcome is None:
        outcome = run(planned, reading, state) if planned else None
        outcome = with_advice(outcome, reading, state) if way.advice else outcome
    if outcome is None:
        return _without_tool(reading, state)
    changed = [name for name, value in state.known().items() if earlier_facts.get(name) != value]
    state.recent = changed or state.recent
    note_answer(outcome.call, state)
    _undo_refused(outcome.call, state, earlier_facts)
    return _reply(outcome, reading, state, compose.size_change(earlier_pick, outcome.call))


def _unspoken_question(state: State) -> str | None:
    """A bare number is a bore while bores are the subject, and else a shaft that was not known before."""
    if state.tool in (BORE, TIGHTEN):
        return "diameter_mm"
    return next((name for name in state.skipped if "shaft" in name and name not in state.facts), None)


def _starts_afresh(reading: Reading, state: State) -> bool:
    """Another machine: said so, or implied by asking anew with another rating or kind of motor."""
    if reading.says("follow", "keep"):
        return False
    old, new = ({(n, facts[n]) for n in RATINGS if n in facts} for facts in (state.facts, reading.values))
    other_rating = bool(old and new) and old.isdisjoint(new) and state.asked not in RATINGS
    asks_anew = (
        reading.says("select", "want") and other_rating and not reading.says("mark", "correct", "same")
    )
    other_motor = reading.values.get("driver") not in (None, state.facts.get("driver"))
    described = bool(new) or "driver_shaft_mm" in reading.values
    return (
        reading.says("follow", "reset")
        or asks_anew
        or (reading.says("follow", "scrap") and other_motor and described)
    )


def _undo_refused(call: ToolCall, state: State, earlier: Mapping[str, Any]) -> None:
    """A value that the tool refused would spoil every later answer, so the one before it comes back."""
    for name in (error["field"] for error in call.result["errors"]):
        refused = state.facts.get(name)
        state.withdraw(name)
        state.aside.pop(name, None)
        if refused is not None and earlier.get(name) not in (None, refused):
            state.facts[name] = earlier[name]
        if name in ("model", "code"):
            state.part = None


def _reply(outcome: Outcome, reading: Reading, state: State, size_change: str) -> Reply:
    call = outcome.call
    guessed = {name: compose.phrase(name, call.args[name]) for name in outcome.guessed if name in call.args}
    inferred = outcome.inferred | guessed
    question = next_question(call, state, reading)
    state.asked = question.field if question else None
    state.choices = [choice.value for choice in question.choices] if question else []
    results = compose.results(outcome.shown, state.imperial)
    if (
        question
        and call.result["status"] == "ok"
        and reading.says("answer", "unknown")
        and not reading.values
    ):
        # Nothing has changed, so the headline is enough before the next question.
        results = results[:1]
    elif question and question.field not in call.args and call.result["status"] == "invalid":
        # Nothing was wrong: a required argument is missing, and the question asks for it.
        results = [] if {error["field"] for error in call.result["errors"]} == {question.field} else results
    text = compose.paragraphs(
        outcome.preface,
        compose.in_units(size_change, state.imperial),
        *results,
        compose.in_units(compose.understood(call, inferred), state.imperial),
        caveats(reading, state, call),
        compose.enquiry_for(call),
        compose.asking(question),
    )
    return Reply(
        text=text,
        conversation_id="",
        tool_calls=outcome.calls,
        facts=compose.facts_of(call.args, inferred, call.result),
        question=question,
        router="model" if outcome.by_model else "rules",
    )


def _without_tool(reading: Reading, state: State) -> Reply:
    """Small talk, or what the catalogs cannot answer. An open question stays open."""
    question = None if reading.says("talk", "thanks") else open_question(state)
    limits = caveats(reading, state, None)
    text = compose.paragraphs(small_talk(reading, state, bool(limits)), limits, compose.asking(question))
    known = arguments_for(state.task, state.facts) if state.task else None
    facts = compose.facts_of(known.args, [*known.inferred, *state.guessed], {}) if known else []
    return Reply(text=text, conversation_id="", facts=facts, question=question)
