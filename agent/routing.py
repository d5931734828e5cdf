"""Which tool a message calls for: signals from the message and the conversation, against routes.toml."""

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from shaftmate.agent.conversation import State
from shaftmate.agent.reading import Reading
from shaftmate.agent.vocabulary import phrases, table

SELECT, CHECK, BUILD, FIND = "select_coupling", "check_coupling", "build_order_code", "find_couplings"
BORE, TIGHTEN, PARSE, SPECS = "lookup_bore", "tightening_torque", "parse_order_code", "get_specs"
COMPARE, RESONANCE, NOTES = "compare_couplings", "natural_frequency", "search_notes"
# These work on the facts of the machine. The others are side questions, which leave those facts alone.
TASKS = (SELECT, CHECK, BUILD, FIND, RESONANCE)

_MAY_WANT_ADVICE = (None, SELECT, CHECK, SPECS)
BRIEF_WORDS = 5
_SHAFTS = {"driver_shaft_mm", "driven_shaft_mm"}


class Route(NamedTuple):
    """`tool` is None for a message that calls for none. `advice` means that a note may answer it better."""

    tool: str | None
    advice: bool = False


def route(reading: Reading, state: State) -> Route:
    tool, advice = _decide(signals_of(reading, state))
    chosen = {"none": None, "last": state.tool, "task": state.task}.get(tool, tool)
    return Route(chosen, advice and chosen in _MAY_WANT_ADVICE)


@lru_cache(maxsize=2048)
def _decide(plain: frozenset[str]) -> tuple[str, bool]:
    """The first rule that holds, and whether advice may be wanted. Messages come in few kinds."""
    signals = set(plain)
    for name, conditions in table("routes")["signals"].items():
        if any(_holds(condition, signals) for condition in conditions):
            signals.add(name)
    tool = next((tool for tool, condition in table("routes")["rules"] if _holds(condition, signals)), "none")
    return tool, "advice" in signals


def signals_of(reading: Reading, state: State) -> frozenset[str]:
    given = {*reading.values, *reading.cleared, *(doubt.field for doubt in reading.doubts)}
    named = len(reading.parts)
    answered = ("element" if state.asked == "model" else state.asked) in given or reading.says(
        "answer", "unknown"
    )
    plain = {
        "named": named > 0,
        "numbers": any(map(str.isdigit, reading.text)),
        "series": bool(reading.families),
        "brief": len(reading.text.split()) <= BRIEF_WORDS,
        "order_code": any(part.is_code for part in reading.parts),
        "several": (named or len(reading.families)) > 1,
        "it": state.part is not None,
        "task": state.task is not None,
        "answers": state.asked is not None and answered,
        "gives.any": bool(given),
        "gives.spare": reading.values.get("part") == "element",
        "gives.two_shafts": given >= _SHAFTS,
        "knows.shafts": {*given, *state.facts, *state.pick.get("sides", ())} >= _SHAFTS,
    }
    signals = {name for name, holds in plain.items() if holds}
    signals |= {f"last.{state.tool}", f"task.{state.task}", f"asked.{state.asked}"}
    signals |= _groups("gives", given) | _groups("knows", state.facts)
    for category, values in reading.cues.items():
        signals.update(name for value in values for name in (category, f"{category}.{value}"))
    return frozenset(signals)


def _groups(prefix: str, facts: Iterable[str]) -> set[str]:
    return {f"{prefix}.{group}" for group, members in _members().items() if not members.isdisjoint(facts)}


@cache
def _members() -> dict[str, set[str]]:
    return {group: set(phrases(listing)) for group, listing in table("routes")["groups"].items()}


def _holds(condition: str, signals: set[str]) -> bool:
    for present, absent in _terms(condition):
        if present.isdisjoint(signals) and absent <= signals:
            return False
    return True


@cache
def _terms(condition: str) -> list[tuple[set[str], set[str]]]:
    """For each term, the signals whose presence satisfies it, and those whose absence does."""
    options = [term.split("|") for term in condition.split()]
    return [({s for s in each if s[0] != "-"}, {s[1:] for s in each if s[0] == "-"}) for each in options]
