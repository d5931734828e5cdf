"""Ask a model which tools to call for one message."""

import json
import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from langchain_core.language_models import BaseChatModel
from langchain_core.messages import AIMessage, BaseMessage, HumanMessage, SystemMessage

from shaftmate.agent.llm.evidence import Call, Evidence
from shaftmate.agent.llm.guard import Guard
from shaftmate.agent.llm.loop import ModelFailure, converse
from shaftmate.agent.reply import ToolCall
from shaftmate.agent.routing import SELECT
from shaftmate.tools import call_tool

log = logging.getLogger(__name__)

INSTRUCTIONS = """\
You route questions about Miki Pulley shaft couplings to tools. The user may write in any language.
Call the tool that answers the last message. For any request for a coupling call select_coupling, however \
little is known.
Give only values that the user gave, converted to the unit in the argument's name. Never guess, round or \
calculate one. Volts, amps, quantities and order numbers are no arguments.
If a result is invalid, correct the call. Otherwise reply "done": the user sees the tool results and never \
your words. If no tool applies, call none."""


@dataclass(frozen=True)
class Proposal:
    """`calls` have been run. `assumed` are their arguments that could not be traced to the user's words."""

    calls: list[ToolCall]
    assumed: dict[str, Any]


def propose(
    model: BaseChatModel,
    text: str,
    earlier_texts: Sequence[str],
    rules_call: Call | None,
    known: Mapping[str, Any],
) -> Proposal | None:
    """The model's calls for this message, checked and run. None means that the rules answer."""
    evidence = Evidence(text, earlier_texts, rules_call, known)
    pick = _pick_so_far(evidence)
    guard = Guard(evidence, pick)
    try:
        converse(model, _opening(evidence, pick), guard.run)
    except ModelFailure as failure:
        log.warning("The language model failed (%s), so the rules answered.", failure)
        return None
    shown = guard.to_show()
    return Proposal([each.call for each in shown], shown[-1].assumed) if shown else None


def _pick_so_far(evidence: Evidence) -> list[str]:
    """The model is not shown our earlier replies, yet must know what "it" may mean."""
    if not evidence.earlier_texts or not evidence.known:
        return []
    best = call_tool(SELECT, evidence.known).get("candidates", [])[:1]
    return [name for each in best for name in (each["model"], each["order_code"]) if name]


def _opening(evidence: Evidence, pick: list[str]) -> list[BaseMessage]:
    rules_args = {name: value for name, value in evidence.rules_args.items() if name != "query"}
    context = {
        "Facts so far, which need not be repeated": evidence.known,
        "The coupling that those facts select": pick,
        "A rule-based reader, weak outside English, would call": evidence.rules_tool
        and [evidence.rules_tool, rules_args],
    }
    lines = [f"{label}: {json.dumps(value, ensure_ascii=False)}" for label, value in context.items() if value]
    messages: list[BaseMessage] = [SystemMessage("\n".join([INSTRUCTIONS, *lines]))]
    for earlier in evidence.earlier_texts:
        messages += [HumanMessage(earlier), AIMessage("done")]
    return [*messages, HumanMessage(evidence.text)]
