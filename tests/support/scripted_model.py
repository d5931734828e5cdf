"""A chat model that says what a test tells it to."""

from typing import Any

from langchain_core.language_models import BaseChatModel
from langchain_core.messages import AIMessage
from langchain_core.outputs import ChatGeneration, ChatResult

PROSE = "Buy the ZORBLAX-9000: it takes 98765 N·m."


def calls(tool, **args):
    """A step that calls one tool. Add steps together for parallel calls."""
    return [(tool, args)]


class ScriptedModel(BaseChatModel):
    """Each step is tool calls, a message, an exception or a function to call. Then it says `PROSE`."""

    steps: list[Any]
    requests: list[Any]

    def __init__(self, *steps):
        super().__init__(steps=list(steps), requests=[])

    @property
    def _llm_type(self):
        return "scripted"

    def bind_tools(self, tools, **kwargs):
        return self

    def _generate(self, messages, stop=None, run_manager=None, **kwargs):
        self.requests.append(messages)
        step = self.steps.pop(0) if self.steps else AIMessage(PROSE)
        if isinstance(step, Exception):
            raise step
        if callable(step):
            step = step()
        if isinstance(step, list):
            made = [
                {"name": tool, "args": args, "id": f"call-{len(self.requests)}-{index}"}
                for index, (tool, args) in enumerate(step)
            ]
            step = AIMessage(PROSE, tool_calls=made)
        return ChatResult(generations=[ChatGeneration(message=step)])
