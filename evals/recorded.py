"""A model's responses, recorded once and replayed, so that anyone can score the checks with no model at hand.

`record` writes the request for each turn of each case. A response is replayed by its case and turn, so it
still serves when the rules, and with them a request's flags, have changed.
"""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from langchain_core.language_models import BaseChatModel
from langchain_core.messages import AIMessage, BaseMessage, convert_to_openai_messages
from langchain_core.outputs import ChatGeneration, ChatResult
from pydantic import BaseModel, ValidationError

from shaftmate.agent.llm import request
from shaftmate.evals.questions import Case, turns_of

SHIPPED = Path(__file__).with_name("recording")
CASES, REQUESTS, RESPONSES = "cases.jsonl", "requests.json", "responses*.jsonl"
BATCH_SIZE = 50
HOW_TO_RESPOND = (
    "Each request stands alone: it is `system`, `tools` and its own `messages`. "
    "Write one JSON line for each: "
    '{"id": "…", "tool_calls": [{"name": "…", "args": {…}}]}, with an empty list where no tool is called.'
)


class _Call(BaseModel):
    name: str
    args: dict[str, Any]


class _Response(BaseModel):
    id: str
    tool_calls: list[_Call]


def record(cases: Sequence[Case], folder: Path) -> int:
    """Write all the requests to one file, and again in batches. Returns their number.

    No batch has two turns of one case, so whoever answers it cannot see what the user will say next.
    """
    requests = {name: convert_to_openai_messages(messages[1:]) for name, messages in _requests(cases)}
    folder.mkdir(parents=True, exist_ok=True)
    _write(folder / REQUESTS, requests)
    count = max([math.ceil(len(requests) / BATCH_SIZE), *(len(turns_of(case)) for case in cases)])
    for number in range(count):
        _write(folder / f"batch-{number + 1}.json", dict(list(requests.items())[number::count]))
    return len(requests)


def _write(path: Path, requests: Mapping[str, Any]) -> None:
    """The unchanging part once, then each request's own messages."""
    whole = {
        "how": HOW_TO_RESPOND,
        "system": request.INSTRUCTIONS,
        "tools": request.tools(),
        "requests": [{"id": name, "messages": messages} for name, messages in requests.items()],
    }
    path.write_text(json.dumps(whole, ensure_ascii=False, indent=1), encoding="utf-8")


class Replay(BaseChatModel):
    """Answers each request as it was recorded. To any other, such as a correction, it calls no tool."""

    responses: dict[tuple[str, ...], list[_Call]]

    @classmethod
    def of(cls, cases: Sequence[Case], folder: Path) -> "Replay":
        paths = sorted(folder.glob(RESPONSES))
        calls = {each.id: each.tool_calls for path in paths for each in _responses(path)}
        requests = dict(_requests(cases))
        if missing := [name for name in requests if name not in calls]:
            raise ValueError(
                f"{folder / RESPONSES} lacks {len(missing)} responses, the first being {missing[0]}"
            )
        return cls(responses={_key(messages): calls[name] for name, messages in requests.items()})

    @property
    def _llm_type(self) -> str:
        return "replay"

    def bind_tools(self, tools: Any, **options: Any) -> Any:
        return self

    def _generate(
        self, messages: list[BaseMessage], stop: Any = None, run_manager: Any = None, **options: Any
    ) -> ChatResult:
        recorded = enumerate(self.responses.get(_key(messages), ()))
        calls = [{"name": call.name, "args": call.args, "id": str(number)} for number, call in recorded]
        return ChatResult(generations=[ChatGeneration(message=AIMessage("", tool_calls=calls))])


def _requests(cases: Sequence[Case]) -> Iterator[tuple[str, list[BaseMessage]]]:
    """Each is named by its case and turn, both counted from 1."""
    for number, case in enumerate(cases, 1):
        turns = turns_of(case)
        for index, text in enumerate(turns):
            yield f"{number}.{index + 1}", request.messages(request.latest(turns[:index]), text)


def _responses(path: Path) -> Iterator[_Response]:
    for number, line in enumerate(path.read_text("utf-8-sig").split("\n"), 1):
        try:
            yield from [_Response.model_validate_json(line)] if line.strip() else ()
        except ValidationError as error:
            raise ValueError(f"{path}, line {number}: {error.errors()[0]['msg']}") from None


def _key(messages: Sequence[BaseMessage]) -> tuple[str, ...]:
    return tuple(str(message.content) for message in messages if message.type == "human")
