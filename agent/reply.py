"""What the agent answers with."""

from typing import Any, Literal

from pydantic import Field

from shaftmate.tools.results import Record


class ToolCall(Record):
    """`args` are in the tool's own units, and `result` is what `call_tool` returned for them."""

    name: str
    args: dict[str, Any]
    result: dict[str, Any]


class Fact(Record):
    """A value in use: `field` is a tool argument, and `value` is in that argument's unit."""

    field: str
    value: Any
    origin: Literal["stated", "inferred", "default"]


class Choice(Record):
    """Sending `value` as the next message picks this choice."""

    label: str
    value: str


class Question(Record):
    field: str
    prompt: str
    choices: list[Choice] = Field(default=[])


class Reply(Record):
    """`text` is Markdown that stands alone; the other fields let a channel show more."""

    text: str
    conversation_id: str
    tool_calls: list[ToolCall] = Field(default=[])
    facts: list[Fact] = Field(default=[])
    question: Question | None = None
    router: Literal["rules", "model"] = "rules"


class Turn(Record):
    """One exchange of a conversation."""

    text: str
    reply: Reply
