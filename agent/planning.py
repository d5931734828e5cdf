"""A message joins the conversation, and becomes the tool calls that answer it."""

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
    RESONANCE,
    SELECT,
    SPECS,
    TASKS,
    TIGHTEN,
)
from shaftmate.agent.subject import bores_of, family_of, model_of, name_of, note_subject
from shaftmate.knowledge import catalog

MOST_PARTS = 4
LONGEST_QUERY = 500
# What describes one coupling and not the machine, and so does not carry over to another.
_OF_THE_PART = ("family", "element", "stainless")


@dataclass(slots=True)
class Plan:
    """`calls` has the arguments of each call of `tool`: several when several parts are named."""

    tool: str
    calls: list[dict[str, Any]]
    inferred: dict[str, str] = field(default_factory=dict)


def plan(tool: str, reading: Reading, state: State) -> Plan:
    """Bring `state` up to date with the message, and work out the calls."""
    earlier_part = state.part
    note_subject(reading, state)
    found = _task_arguments(tool, reading, state) if tool in TASKS else _side_arguments(tool, reading, state)
    state.tool = tool
    if tool in (SELECT, FIND):
        calls = [found.args]
    elif tool == COMPARE:
        calls = [{"models": _compared(earlier_part, reading, state)}]
    elif tool == NOTES:
        # "And for SFU?" asks the last question again.
        if reading.says("notes") or not (reading.parts or reading.families) or not state.recent_query:
            state.recent_query = reading.text.strip()[:LONGEST_QUERY]
        calls = [note_query(state.recent_query, reading, state)]
    elif _is_about_our_bores(tool, reading, state):
        calls = bores_of(state.pick["code"])
    else:
        calls = [_naming(tool, name) | found.args for name in _subjects(tool, reading, state)]
    return Plan(tool, calls or [found.args], found.inferred)


def _is_about_our_bores(tool: str, reading: Reading, state: State) -> bool:
    """The screws and keyways of a part that we named follow its two bores, so each is asked for."""
    given = "diameter_mm" in reading.values or reading.values.get("hub", "key") != "key"
    by_bore = tool == TIGHTEN or (tool == BORE and reading.says("role", "key"))
    return by_bore and bool(state.pick.get("code")) and not given


def _subjects(tool: str, reading: Reading, state: State) -> list[str]:
    if len(reading.parts) > 1:
        return [name_of(part) for part in reading.parts[:MOST_PARTS]]
    if reading.families and not reading.parts and tool != PARSE:
        return reading.families[:1]
    name = state.pick.get("code") if tool == PARSE else None
    return [name or state.part] if state.part else []


def _naming(tool: str, name: str) -> dict[str, Any]:
    """The arguments that name a part. Only some tools have a use for a whole order code."""
    if tool == PARSE:
        return {"code": name}
    if tool in (CHECK, TIGHTEN) or "LS" in name.split("-", 1)[-1]:
        return {"model": name}
    hubs = {bore["hub"] for bore in bores_of(name)} if tool in (SPECS, RESONANCE) else set()
    return {"model": model_of(name)} | ({"hub": hubs.pop()} if len(hubs) == 1 else {})


def _task_arguments(tool: str, reading: Reading, state: State) -> Arguments:
    for name in (*reading.cleared, "part", *(_OF_THE_PART if tool != SELECT and reading.parts else ())):
        state.withdraw(name)
    if tool == BUILD and state.pick.get("coded"):
        _take_over_bores(reading, state)
    state.learn({name: value for name, value in reading.values.items() if name != "diameter_mm"})
    state.task, state.aside = tool, {}
    if tool == SELECT:
        return arguments_for(tool, state.facts)
    if tool == BUILD and state.facts.get("part") == "element":
        return Arguments({"part": "element"})
    if tool == CHECK:
        return arguments_for(tool, {n: v for n, v in state.facts.items() if n not in ("family", "element")})
    return arguments_for(tool, state.pick.get("sides", {}) | state.facts)


def _take_over_bores(reading: Reading, state: State) -> None:
    """ "The same with clamp hubs": an order code's bores become the shafts, less what is being changed."""
    changed = ("hub", "keyway") if "hub" in reading.values else set(reading.values) & {"keyway"}
    sides = state.pick.pop("coded")
    state.learn({name: value for name, value in sides.items() if name.removeprefix("driven_") not in changed})


def _side_arguments(tool: str, reading: Reading, state: State) -> Arguments:
    """A side question keeps its own facts while it goes on: "only the clamp ones", "how about 25 mm?"."""
    if tool != state.tool:
        same_bore = {tool, state.tool} == {BORE, TIGHTEN} and not reading.parts
        state.aside = state.aside if same_bore else {}
        if "hub" in state.pick.get("sides", {}) and tool != BORE and not reading.families:
            state.aside.setdefault("hub", state.pick["sides"]["hub"])
    values = {
        name.replace("driven_", "", "shaft" not in name): value for name, value in reading.values.items()
    }
    kept = {name: value for name, value in state.aside.items() if name not in reading.cleared}
    state.aside = arguments_for(tool, kept | values).args
    return Arguments(dict(state.aside))


def _compared(earlier: str | None, reading: Reading, state: State) -> list[str]:
    """One name is compared with what was being discussed."""
    names = [model_of(name_of(part)) for part in reading.parts]
    if len(names) < 2:
        names += reading.families
    if not names and reading.says("specs", "range"):
        return list(catalog().families)
    if len(names) < 2:
        names = [*(state.compared or ([model_of(earlier)] if earlier else [])), *names]
    state.compared = list(dict.fromkeys(names))[-MOST_PARTS:]
    return list(state.compared)


def note_query(words: str, reading: Reading, state: State) -> dict[str, Any]:
    """The user's own words, with the family or part that they are about."""
    args: dict[str, Any] = {"query": words.strip()[:LONGEST_QUERY]}
    if "family" in reading.values and not reading.parts:
        return args | {"family": reading.values["family"]}
    family = family_of(state.part) if state.part else None
    return args | ({"model": state.part, "family": family} if family else {})
