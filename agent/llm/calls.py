"""Get a model's tool calls for one message: in one request, and a second only to correct an invalid call."""

import json
import logging
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from langchain_core.language_models import BaseChatModel
from langchain_core.messages import AIMessage, BaseMessage, HumanMessage

from shaftmate.agent.dialogue.state import CHECK, SELECT
from shaftmate.agent.llm import request
from shaftmate.agent.llm.sending import ModelFailure, send
from shaftmate.agent.llm.settings import timeout_s
from shaftmate.agent.understand.items.slots import MOST_MACHINES
from shaftmate.tools import TOOLS, brief, call_tool
from shaftmate.tools.refusal import Refusal

log = logging.getLogger("shaftmate.agent.llm")

MOST_REPEATS, MOST_QUOTES, LONGEST_WORDS, LONGEST_ECHO, LARGEST_QUANTITY = 6, 80, 2000, 2000, 1_000_000
# A part that the model leaves unnamed is "it", which only the conversation knows.
_NAMING = {"model": "it", "code": "it", "models": ["it", "it"]}
_CORRECT = "These calls were invalid. Send them again, corrected, and no other."


@dataclass(frozen=True, slots=True)
class ModelCall:
    """`args` are as the tool takes them, and not yet held against the user's words."""

    tool: str
    args: dict[str, Any]
    quotes: tuple[tuple[str, str], ...] = ()
    ignore: tuple[str, ...] = ()
    unsure: tuple[str, ...] = ()
    new_machine: bool = False
    ruled_out: tuple[tuple[str, str], ...] = ()
    same_shaft: tuple[str, ...] = ()
    unmet: tuple[str, ...] = ()

    @property
    def sizes(self) -> bool:
        return self.tool in (SELECT, CHECK)


Fault = dict[str, Any]


def calls_for(
    model: BaseChatModel, messages: list[BaseMessage], fault_in: Callable[[ModelCall], Fault | None]
) -> list[ModelCall]:
    """The valid calls, in order. `fault_in` finds what only the conversation can tell."""
    deadline = time.monotonic() + timeout_s()

    def ask(*more: BaseMessage) -> list[ModelCall | Fault]:
        try:
            sent = _sent(send(model, request.tools(), [*messages, *more], deadline))
        except ModelFailure as failure:
            log.warning("The language model failed (%s), so the rules answered for it.", failure)
            return []
        calls = (_parsed(tool, args) for tool, args in sent)
        return [(fault_in(call) or call) if isinstance(call, ModelCall) else call for call in calls]

    first = ask()
    valid = [each for each in first if isinstance(each, ModelCall)]
    faults = [each for each in first if not isinstance(each, ModelCall)]
    if not faults:
        return valid
    corrected = [
        each for each in ask(*_correction(faults)) if isinstance(each, ModelCall) and each not in valid
    ]
    in_order = (each if isinstance(each, ModelCall) else corrected and corrected.pop(0) for each in first)
    return [each for each in in_order if isinstance(each, ModelCall)]


def _correction(faults: Sequence[Fault]) -> list[BaseMessage]:
    """In plain text: Gemini 3 refuses a replayed tool call whose thought signature was dropped."""
    errors = [error for fault in faults for error in fault["errors"]]
    calls = [json.dumps(fault.get("call"), ensure_ascii=False)[:LONGEST_ECHO] for fault in faults]
    told = {"status": "invalid", "reason": _CORRECT, "errors": errors, "calls": calls}
    return [AIMessage("(called tools)"), HumanMessage(_whole(json.dumps(told, ensure_ascii=False)))]


def _sent(answer: AIMessage) -> list[tuple[str, dict[str, Any]]]:
    try:
        text = json.dumps([(call["name"], call["args"]) for call in answer.tool_calls], ensure_ascii=False)
        calls = [(str(tool), dict(args)) for tool, args in json.loads(_whole(text))]
    except (TypeError, ValueError, RecursionError):
        raise ModelFailure("its tool call was broken") from None
    if len(calls) > MOST_MACHINES or any(calls.count(call) > MOST_REPEATS for call in calls):
        raise ModelFailure("it kept calling tools")
    return calls


def _whole(text: str) -> str:
    """Without lone surrogates, which no request, store or reply could hold."""
    return text.encode("utf-8", "replace").decode()


def _parsed(tool: str, sent: dict[str, Any]) -> ModelCall | Fault:
    given = {name: value for name, value in sent.items() if name not in request.OWN_ARGUMENTS}
    if tool not in TOOLS:
        return {"errors": brief(call_tool(tool, {})).get("errors", []), "call": {tool: given}}
    fields = TOOLS[tool].arguments.model_fields
    unnamed = {name: value for name, value in _NAMING.items() if name in fields and not given.get(name)}
    try:
        read = TOOLS[tool].arguments.read(given | unnamed)
    except Refusal as refusal:
        return {"errors": [error.model_dump() for error in refusal.result["errors"]], "call": {tool: sent}}
    args = read.model_dump(exclude_none=True, exclude_unset=True, exclude=set(unnamed))
    if type(quantity := sent.get("quantity")) is int and 0 < quantity <= LARGEST_QUANTITY:
        args["quantity"] = quantity
    return ModelCall(
        tool,
        args,
        quotes=_pairs(sent.get("quotes")),
        ignore=_texts(sent.get("ignore")),
        unsure=_texts(sent.get("unsure")),
        new_machine=sent.get("new_machine") is True,
        ruled_out=_pairs(sent.get("ruled_out")),
        same_shaft=_texts(sent.get("same_shaft")),
        unmet=_texts(sent.get("unmet")),
    )


def _pairs(quotes: Any) -> tuple[tuple[str, str], ...]:
    """Each quote's field and words."""
    mappings = (each for each in _listed(quotes) if isinstance(each, Mapping))
    pairs = [(str(each.get("field")), words) for each in mappings for words in _texts(each.get("words"))]
    return tuple(pairs[:MOST_QUOTES])


def _listed(value: Any) -> list[Any]:
    return (value if isinstance(value, list) else [value])[:MOST_QUOTES]


def _texts(value: Any) -> tuple[str, ...]:
    return tuple(each for each in _listed(value) if isinstance(each, str) and len(each) <= LONGEST_WORDS)
