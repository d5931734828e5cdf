"""One turn: read the message, call the tools, remember what came of it, and reply."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from shaftmate.agent import compose
from shaftmate.agent.conversation import Conversation, State
from shaftmate.agent.planning import Plan, plan
from shaftmate.agent.questions import next_question, question_for
from shaftmate.agent.reading import Context, Reading, read
from shaftmate.agent.reading.inference import arguments_for
from shaftmate.agent.reply import Reply, ToolCall
from shaftmate.agent.routing import BORE, CHECK, SELECT, TASKS, TIGHTEN, choose_tool
from shaftmate.agent.subject import note_answer
from shaftmate.agent.vocabulary import table
from shaftmate.tools import call_tool

RulesCall = tuple[str, dict[str, Any]] | None
# Given the rules' call and the known facts: a model's calls and its untraceable arguments, or None.
Proposer = Callable[[RulesCall, dict[str, Any]], tuple[list[ToolCall], dict[str, Any]] | None]

_RATINGS = ("power_kw", "power_hp", "torque_nm")
# These bear on any later answer for the same machine, so they are named again with each.
_LASTING_LIMITS = ("atex", "food", "environment", "shaft_form", "inch_key")


@dataclass(slots=True)
class _Outcome:
    calls: list[ToolCall]
    inferred: dict[str, str] = field(default_factory=dict)
    by_model: bool = False


def read_in(conversation: Conversation, text: str) -> Reading:
    """Read a message as the conversation's next."""
    state = conversation.state
    asked = state.asked or ("diameter_mm" if state.tool in (BORE, TIGHTEN) else None)
    reading = read(
        text, Context(state.facts | state.aside, asked, state.recent, state.imperial, bool(state.part))
    )
    if not _starts_afresh(reading, state):
        return reading
    conversation.state = State()
    return read(text)


def _starts_afresh(reading: Reading, state: State) -> bool:
    """Another machine: said so, or a coupling asked for anew with another rating."""
    if reading.says("follow", "keep"):
        return False
    rated = [{n: v for n, v in facts.items() if n in _RATINGS} for facts in (state.facts, reading.values)]
    anew = reading.says("select", "want") and all(rated) and rated[0].items().isdisjoint(rated[1].items())
    if reading.says("follow", "scrap") and reading.values.get("driver") not in (
        None,
        state.facts.get("driver"),
    ):
        return not reading.says("mark", "deny") or bool({"driver_shaft_mm", *_RATINGS} & set(reading.values))
    return reading.says("follow", "reset") or (
        anew and not reading.says("mark", "correct", "same") and state.asked not in _RATINGS
    )


def answer(state: State, reading: Reading, tool: str | None, propose: Proposer | None = None) -> Reply:
    """The reply to a message that has been read. `state` is brought up to date. The id is left empty."""
    earlier_pick = state.pick.get("selected")
    earlier_facts = state.facts | state.aside
    state.imperial |= reading.imperial
    if state.asked and reading.says("answer", "unknown") and state.asked not in reading.values:
        state.skipped.append(state.asked)
    planned = plan(tool, reading, state) if tool else None
    outcome = (propose and _ask_model(propose, planned, state)) or (planned and _run(planned))
    if not outcome:
        return _without_tool(reading, state)
    call = outcome.calls[-1]
    shown = outcome.calls
    if (
        call.name == SELECT
        and reading.says("follow", "smaller")
        and earlier_pick
        and not reading.values
        and (smaller := _check_smaller(call))
    ):
        outcome.calls, shown = [*outcome.calls, smaller], [smaller]
    changed = [
        name for name, value in (state.facts | state.aside).items() if earlier_facts.get(name) != value
    ]
    note_answer(call, state)
    _drop_refused(call, state)
    state.recent = changed or state.recent
    question = next_question(call, state, reading.doubts)
    state.asked = question.field if question else None
    text = compose.paragraphs(
        compose.why_not_smaller(call) if shown is not outcome.calls else "",
        *compose.results(shown, state.imperial),
        compose.size_change(earlier_pick, call, changed, state.imperial),
        compose.understood(call, outcome.inferred, state.imperial),
        _caveats(reading, state, call),
        compose.enquiry_for(call),
        compose.asking(question),
    )
    return Reply(
        text=text,
        conversation_id="",
        tool_calls=outcome.calls,
        facts=compose.facts_of(call, outcome.inferred),
        question=question,
        router="model" if outcome.by_model else "rules",
    )


def take_turn(conversation: Conversation, text: str, propose: Proposer | None = None) -> Reply:
    reading = read_in(conversation, text)
    return answer(conversation.state, reading, choose_tool(reading, conversation.state), propose)


def _run(planned: Plan) -> _Outcome:
    calls = [
        ToolCall(name=planned.tool, args=args, result=call_tool(planned.tool, args)) for args in planned.calls
    ]
    return _Outcome(calls, planned.inferred)


def _ask_model(propose: Proposer, planned: Plan | None, state: State) -> _Outcome | None:
    """A model's calls, if it makes any. Their arguments join the facts, marked where the user gave none."""
    rules_call = (planned.tool, planned.calls[0]) if planned else None
    proposal = propose(rules_call, arguments_for(SELECT, state.facts).args)
    if proposal is None or not proposal[0]:
        return None
    calls, assumed = proposal
    last = calls[-1]
    derived = arguments_for(last.name, state.facts)
    inferred = {
        name: why for name, why in derived.inferred.items() if last.args.get(name) == derived.args[name]
    }
    state.tool = last.name
    state.part = last.args.get("model") or last.args.get("code") or state.part
    if last.name in TASKS:
        state.task = last.name
        news = {
            name: value
            for name, value in last.args.items()
            if name != "model" and value is not None and derived.args.get(name) != value
        }
        state.learn(news)
        state.guessed += [name for name in news if name in assumed]
    for name in dict.fromkeys([*assumed, *state.guessed]):
        if name in last.args:
            inferred[name] = compose.phrase(name, last.args[name], state.imperial)
    return _Outcome(calls, inferred, by_model=True)


def _check_smaller(call: ToolCall) -> ToolCall | None:
    """The next smaller size held against the same duty, to show what stops it."""
    candidates = call.result["candidates"]
    if not candidates or not candidates[0]["next_smaller"]:
        return None
    duty = {name: value for name, value in call.args.items() if name not in ("family", "element")}
    args = {"model": candidates[0]["next_smaller"]["model"], **duty}
    return ToolCall(name=CHECK, args=args, result=call_tool(CHECK, args))


def _drop_refused(call: ToolCall, state: State) -> None:
    """A fact that the tool refused would spoil every later answer."""
    for error in call.result["errors"]:
        state.withdraw(error["field"])
        state.aside.pop(error["field"], None)
        if error["field"] in ("model", "code"):
            state.part = None


def _caveats(reading: Reading, state: State, call: ToolCall | None) -> str:
    """What was asked for and cannot be honoured, and what was read and left unused."""
    wording = table("wording")
    named = reading.cues.get("limit", set())
    state.limits = [limit for limit in _LASTING_LIMITS if limit in named or limit in state.limits]
    lasting = state.limits if call and call.name in TASKS else []
    if call is None or call.args.get("hub") in ("clamp", "friction") or call.name not in TASKS:
        named = named - {"plain_shaft"}
    notes = list(dict.fromkeys(reading.notes)) if call and call.name in (SELECT, CHECK) else []
    if state.asked == "after_gearbox" or (
        "after_gearbox" in state.skipped and "after_gearbox" not in state.facts
    ):
        notes.append("before_gearbox")
    limits = [text for limit, text in wording["limits"].items() if limit in named or limit in lasting]
    return " ".join([*limits, *(wording["notes"][note] for note in notes)])


def _without_tool(reading: Reading, state: State) -> Reply:
    """Small talk, or what the catalogs cannot answer. An open question stays open."""
    talk = table("wording")["talk"]
    kind = next(
        (k for k in ("order", "person", "identity", "help", "thanks", "greeting") if reading.says("talk", k)),
        None,
    )
    caveats = _caveats(reading, state, None)
    question = question_for(state.asked, state) if state.asked and kind != "thanks" else None
    if question and not question.prompt:
        question = None
    if kind is None and not caveats:
        kind = "reset" if reading.says("follow", "reset") else "unread" if question else "unknown"
    text = compose.paragraphs(talk.get(kind, ""), caveats, compose.asking(question))
    facts = []
    if state.task:
        known = arguments_for(state.task, state.facts)
        facts = compose.facts_of(
            ToolCall(name=state.task, args=known.args, result={"assumptions": []}),
            [*known.inferred, *state.guessed],
        )
    return Reply(text=text, conversation_id="", facts=facts, question=question)
