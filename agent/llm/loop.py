"""The tool-calling loop, bounded in time and in calls."""

import contextvars
import json
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from functools import lru_cache
from typing import Any

from langchain_core.language_models import BaseChatModel
from langchain_core.messages import AIMessage, BaseMessage, ToolMessage

from shaftmate.agent.llm.settings import timeout_s
from shaftmate.knowledge import Catalog, catalog
from shaftmate.tools import tool_schemas

MAX_CALLS = 6
MAX_WAITING = 128

# A request that hangs cannot be stopped, only left behind. This bounds how many are.
_waiting = threading.BoundedSemaphore(MAX_WAITING)


class ModelFailure(Exception):
    """Its message is always our own: a server's error text may quote the key or the user."""


def converse(
    model: BaseChatModel, opening: Sequence[BaseMessage], run: Callable[[str, dict[str, Any]], dict[str, Any]]
) -> str:
    """Let the model call tools through `run` until it stops, and return its closing words."""
    deadline = time.monotonic() + timeout_s()
    messages = list(opening)
    made: list[tuple[str, dict[str, Any]]] = []
    for _ in range(MAX_CALLS):
        answer = _ask(model, list(messages), deadline)
        calls = [(call["name"], call["args"]) for call in answer.tool_calls]
        if not calls:
            return str(answer.text)
        if len(made) + len(calls) > MAX_CALLS or all(call in made for call in calls):
            break
        made += calls
        messages.append(answer)
        for call in answer.tool_calls:
            result = json.dumps(run(call["name"], call["args"]), ensure_ascii=False, separators=(",", ":"))
            messages.append(ToolMessage(result, tool_call_id=call["id"] or "", name=call["name"]))
    raise ModelFailure("it kept calling tools")


def _ask(model: BaseChatModel, messages: list[BaseMessage], deadline: float) -> AIMessage:
    """One request, in a thread of its own, since not every model object has a timeout."""
    outcome: Future[AIMessage] = Future()
    tools = json.loads(_tools_json(catalog()))

    def request() -> None:
        try:
            outcome.set_result(_unstreamed(model).bind_tools(tools).invoke(messages))
        except Exception as error:
            outcome.set_exception(error)
        finally:
            _waiting.release()

    if not _waiting.acquire(blocking=False):
        raise ModelFailure("too many requests to it are still open")
    threading.Thread(target=contextvars.copy_context().run, args=[request], daemon=True).start()
    try:
        answer = outcome.result(max(deadline - time.monotonic(), 0))
    except Exception as error:
        status = getattr(error, "status_code", None)
        raise ModelFailure(f"HTTP {status}" if isinstance(status, int) else type(error).__name__) from None
    if not isinstance(answer, AIMessage) or answer.invalid_tool_calls or _cut_off(answer):
        raise ModelFailure("its tool call was broken")
    return answer


@lru_cache(maxsize=4)
def _tools_json(_: Catalog) -> str:
    """The schemas are slow to build and name the catalog's families. As text, no client can alter them."""
    return json.dumps(tool_schemas("openai"))


def _unstreamed(model: BaseChatModel) -> BaseChatModel:
    """A stream that breaks at `{"speed_rpm": 14` would pass for a whole call at 14 rpm."""
    if getattr(model, "streaming", False) is True:
        return model.model_copy(update={"streaming": False, "disable_streaming": True})
    return model


def _cut_off(answer: AIMessage) -> bool:
    reason = answer.response_metadata.get("finish_reason") or answer.response_metadata.get("stop_reason")
    return bool(answer.tool_calls) and str(reason).lower() in ("length", "max_tokens")
