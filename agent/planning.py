"""A message joins the conversation, and becomes the tool calls that answer it."""

import re
from dataclasses import dataclass, field
from typing import Any

from shaftmate.agent.conversation import State
from shaftmate.agent.reading import Reading
from shaftmate.agent.reading.inference import Arguments, arguments_for
from shaftmate.agent.routing import (
    BORE,
    BUILD,
    CHECK,
    COMPARE,
    FIND,
    NOTES,
    PARSE,
    SELECT,
    SPECS,
    TASKS,
    TIGHTEN,
)
from shaftmate.tools import parse_order_code
from shaftmate.tools.names import Mention, find_parts

MOST_PARTS = 4
LONGEST_QUERY = 500
_WITH_ELEMENT = re.compile(r"(ALS-\d+)(?:-[RYB])?")
# What describes one coupling and not the machine, and so does not carry over to another.
_OF_THE_PART = ("family", "element", "stainless", "part")


@dataclass(slots=True)
class Plan:
    """`calls` has the arguments of each call of `tool`: several when several parts are named."""

    tool: str
    calls: list[dict[str, Any]]
    inferred: dict[str, str] = field(default_factory=dict)


def plan(tool: str, reading: Reading, state: State) -> Plan:
    """Bring `state` up to date with the message, and work out the calls."""
    earlier_part = state.part
    _note_part(reading, state)
    found = _task_arguments(tool, reading, state) if tool in TASKS else _side_arguments(tool, reading, state)
    names = [_name(part) for part in reading.parts[:MOST_PARTS]]
    state.tool = tool
    if tool == COMPARE:
        return Plan(tool, [{"models": _compared(names or reading.families, earlier_part, reading, state)}])
    if tool == NOTES:
        return Plan(tool, [_note_query(reading, state)])
    if tool in (SELECT, FIND):
        return Plan(tool, [found.args], found.inferred)
    if tool == SPECS and reading.families and not names:
        names = reading.families[:1]
    key = "code" if tool == PARSE else "model"
    names = (
        names
        if len(names) > 1 or (tool == SPECS and not reading.parts and names)
        else [state.part]
        if state.part
        else []
    )
    calls = [{key: _as_taken_by(tool, name), **found.args} for name in names] or [found.args]
    if tool == TIGHTEN and state.pick.get("code") and not {"diameter_mm", "hub"} & set(reading.values):
        calls = _for_each_bore(state.pick["code"])
    return Plan(tool, calls, found.inferred)


def _for_each_bore(code: str) -> list[dict[str, Any]]:
    """The screws of a part that we named follow its bores, so each bore is asked for."""
    parsed = parse_order_code(code=code)
    bores = [
        bore.model_dump(include={"hub", "diameter_mm", "keyway"}, exclude_none=True) for bore in parsed.bores
    ]
    return [{"model": parsed.model, **bore} for bore in bores] or [{"model": code}]


def _name(part: Mention) -> str:
    return part.text.upper() if part.is_code or not part.model else part.model


def _as_taken_by(tool: str, name: str) -> str:
    """An order code's model, for the tools that take no whole code."""
    if tool in (PARSE, CHECK, TIGHTEN, SPECS):
        return name
    return next((part.model for part in find_parts(name) if part.is_code and part.model), name)


def _note_part(reading: Reading, state: State) -> None:
    """Keep track of what "it" means. "With the Y element" turns ALS-055-R into ALS-055-Y."""
    if reading.parts and _name(reading.parts[-1]) != state.part:
        state.part, state.pick = _name(reading.parts[-1]), {}
    element = reading.values.get("element")
    size = _WITH_ELEMENT.fullmatch(state.part or "")
    if element and size and (not reading.parts or size[0] == size[1]):
        state.part = f"{size[1]}-{element}"
        state.pick.pop("code", None)


def _task_arguments(tool: str, reading: Reading, state: State) -> Arguments:
    if tool != SELECT and reading.parts:
        for name in _OF_THE_PART:
            state.withdraw(name)
    for name in (*reading.cleared, "part"):
        state.withdraw(name)
    if tool == BUILD and state.tool == PARSE and not reading.parts:
        sides = state.pick.pop("sides", {})
        changed = ("hub", "keyway") if "hub" in reading.values else set(reading.values) & {"keyway"}
        state.learn(
            {name: value for name, value in sides.items() if name.removeprefix("driven_") not in changed}
        )
    state.learn({name: value for name, value in reading.values.items() if name != "diameter_mm"})
    state.task, state.aside = tool, {}
    facts = dict(state.facts)
    if tool == CHECK:
        facts = {name: value for name, value in facts.items() if name not in ("family", "element")}
    elif tool != SELECT:
        facts = state.pick.get("sides", {}) | facts
    if tool == BUILD and facts.get("part") == "element":
        facts = {"part": "element"}
    found = arguments_for(tool, facts)
    if tool == BUILD and state.pick and "driver" not in found.args and "poles" in facts:
        found.args["driver"] = "induction"
    return found


def _side_arguments(tool: str, reading: Reading, state: State) -> Arguments:
    """A side question keeps its own facts while it goes on: "only the clamp ones", "how about 25 mm?"."""
    if tool != state.tool:
        kept = (
            ("diameter_mm", "hub", "keyway")
            if {tool, state.tool} == {BORE, TIGHTEN} and not reading.parts
            else ()
        )
        state.aside = {name: state.aside[name] for name in kept if name in state.aside}
        if "hub" in state.pick.get("sides", {}) and tool != BORE and not reading.families:
            state.aside.setdefault("hub", state.pick["sides"]["hub"])
    values = {
        name.removeprefix("driven_") if name in ("driven_hub", "driven_keyway") else name: value
        for name, value in reading.values.items()
    }
    state.aside = {name: value for name, value in state.aside.items() if name not in reading.cleared} | values
    state.aside = arguments_for(tool, state.aside).args
    return Arguments(dict(state.aside))


def _compared(names: list[str], earlier: str | None, reading: Reading, state: State) -> list[str]:
    """One name is compared with what was being discussed."""
    if len(names) == 1 and reading.parts and reading.families:
        names = [*names, reading.families[0]]
    if len(names) < 2:
        names = [*(state.compared or ([earlier] if earlier else [])), *names]
    state.compared = list(dict.fromkeys(names))[-MOST_PARTS:]
    return [_as_taken_by(COMPARE, name) for name in state.compared]


def _note_query(reading: Reading, state: State) -> dict[str, Any]:
    """The user's own words. "And for SFU?" asks the last question again."""
    fresh = reading.says("notes") or not state.recent_query
    state.recent_query = reading.text.strip()[:LONGEST_QUERY] if fresh else state.recent_query
    args: dict[str, Any] = {"query": state.recent_query}
    if "family" in reading.values and not reading.parts:
        return args | {"family": reading.values["family"]}
    return args | ({"model": _as_taken_by(NOTES, state.part)} if state.part else {})
