"""The tool calls of a turn: those that the rules planned, or a language model's."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from shaftmate.agent.conversation import State
from shaftmate.agent.planning import Plan, note_query
from shaftmate.agent.reading import Reading
from shaftmate.agent.reading.inference import arguments_for
from shaftmate.agent.reply import ToolCall
from shaftmate.agent.routing import CHECK, FIND, NOTES, SELECT, TASKS
from shaftmate.agent.vocabulary import table
from shaftmate.tools import call_tool

if TYPE_CHECKING:
    from shaftmate.agent.llm import Proposal

# Asks the model, given the rules' own call (if any) and the facts known so far.
Proposer = Callable[[tuple[str, dict[str, Any]] | None, dict[str, Any]], "Proposal | None"]
_BY_SHAFTS = ("driver_shaft_mm", "driven_shaft_mm", "family", "hub")


@dataclass(slots=True)
class Outcome:
    """`call` is the one that the conversation goes on from, and `shown` those that the reply renders.

    `inferred` explains the arguments that the rules inferred; `guessed` names those that a model did.
    """

    calls: list[ToolCall]
    call: ToolCall
    shown: list[ToolCall]
    inferred: dict[str, str]
    guessed: list[str]
    preface: str = ""
    by_model: bool = False


def run(planned: Plan, reading: Reading, state: State) -> Outcome:
    calls = [_call(planned.tool, args) for args in planned.calls]
    outcome = Outcome(calls, calls[-1], calls, planned.inferred, state.guessed)
    if planned.tool == SELECT and reading.says("follow", "smaller") and state.pick and not reading.values:
        _show_smaller(outcome)
    elif planned.tool == SELECT and {"power_kw", "torque_nm"} & set(state.skipped):
        _show_by_shafts(outcome, "unsized")
    elif planned.tool == SELECT and reading.says("question") and set(outcome.call.args) <= set(_BY_SHAFTS):
        _show_by_shafts(outcome, "browsing")
    return outcome


def with_advice(outcome: Outcome | None, reading: Reading, state: State) -> Outcome | None:
    """Add the notes' answer, if they have one. A sizing with a verdict needs none."""
    notes = _call(NOTES, note_query(reading.text, reading, state))
    if not notes.result["notes"]:
        return outcome
    if outcome is None:
        return Outcome([notes], notes, [notes], {}, [])
    if outcome.call.name in (SELECT, CHECK) and outcome.call.result["status"] != "needs_input":
        return outcome
    if reading.says("select") and outcome.call.name == SELECT and not reading.says("question", "how", "why"):
        return replace(outcome, calls=[*outcome.calls, notes], shown=[notes, *outcome.shown], preface="")
    return Outcome([*outcome.calls, notes], notes, [notes], {}, [])


def ask_model(propose: Proposer, planned: Plan | None, state: State) -> Outcome | None:
    """A model's calls, if it makes any. Their arguments join the facts, marked where the user gave none."""
    rules_call = (planned.tool, planned.calls[0]) if planned else None
    proposal = propose(rules_call, arguments_for(SELECT, state.facts).args)
    if proposal is None or not proposal.calls:
        return None
    calls, last = list(proposal.calls), proposal.calls[-1]
    ours = arguments_for(last.name, state.facts)
    news = {name: value for name, value in last.args.items() if value not in (None, ours.args.get(name))}
    state.tool = last.name
    state.part = news.pop("model", None) or news.pop("code", None) or state.part
    if last.name in TASKS:
        state.task = last.name
        # A lone length that the rules took for the motor shaft may be something else to the model.
        if rules_call and "driver_shaft_mm" in rules_call[1] and "driver_shaft_mm" not in last.args:
            state.withdraw("driver_shaft_mm")
        state.learn(news)
        state.guessed += [name for name in news if name in proposal.assumed]
    inferred = {name: why for name, why in ours.inferred.items() if name in last.args and name not in news}
    guessed = [name for name in (*state.guessed, *proposal.assumed) if name not in inferred]
    return Outcome(calls, last, calls, inferred, guessed, by_model=True)


def _call(tool: str, args: dict[str, Any]) -> ToolCall:
    return ToolCall(name=tool, args=args, result=call_tool(tool, args))


def _show_smaller(outcome: Outcome) -> None:
    """ "Why not the smaller one?": hold it against the same duty, to show what stops it."""
    best = next(iter(outcome.call.result["candidates"]), None)
    if best is None:
        return
    words = table("wording")["prefaces"]
    if smaller := best["next_smaller"]:
        duty = {name: value for name, value in outcome.call.args.items() if name not in ("family", "element")}
        _show_instead(outcome, _call(CHECK, {"model": smaller["model"], **duty}))
        outcome.preface = words["smaller"].format(pick=best["model"], model=smaller["model"])
        if outcome.shown[0].result["status"] != "no_fit":
            outcome.preface += f" {smaller['reason']}"
    else:
        outcome.preface = words["smallest"].format(pick=best["model"])


def _show_by_shafts(outcome: Outcome, preface: str) -> None:
    """Without power or torque nothing can be sized, but the shafts still narrow the catalog down."""
    if "torque_nm" not in outcome.call.result["missing"]:
        return
    args = {name: value for name, value in outcome.call.args.items() if name in _BY_SHAFTS}
    if "driver_shaft_mm" in args or "driven_shaft_mm" in args:
        outcome.preface = table("wording")["prefaces"][preface]
        _show_instead(outcome, _call(FIND, args))
    elif preface == "unsized":
        outcome.preface, outcome.shown = table("wording")["prefaces"][preface], []


def _show_instead(outcome: Outcome, call: ToolCall) -> None:
    outcome.calls, outcome.shown = [*outcome.calls, call], [call]
