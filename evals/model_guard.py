"""Count the answers that hold a figure which no tool gave: a model's own, and the agent's with it."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from langchain_core.language_models import BaseChatModel
from langchain_core.messages import HumanMessage, SystemMessage

from shaftmate.agent import Agent, Reply
from shaftmate.agent.llm.loop import ModelFailure, converse
from shaftmate.agent.render import render
from shaftmate.tools import brief, call_tool

OWN_INSTRUCTIONS = (
    "You advise on Miki Pulley shaft couplings. Answer briefly, with figures from the tools only."
)

_FIGURE = re.compile(r"\d{1,3}(?:,\d{3})+(?:\.\d+)?(?!\d)|\d+(?:\.\d+)?")
_LIST_MARK = re.compile(r"^\W*\d+[.)]\s", re.MULTILINE)


@dataclass(frozen=True)
class Invention:
    question: str
    figures: list[str]
    answer: str


@dataclass(frozen=True)
class Score:
    """Of `total` questions, the model alone `answered` some, and `routed` some in the agent.

    `alone` and `through_agent` are the answers that hold a figure which no tool gave, nor the user.
    """

    total: int
    answered: int
    routed: int
    alone: list[Invention]
    through_agent: list[Invention]


def score(model: BaseChatModel, questions: Sequence[str] | None = None) -> Score:
    """Put each question to the model with the tools and no guard, and then to the agent with that model."""
    questions = _questions() if questions is None else questions
    alone: list[Invention] = []
    through_agent: list[Invention] = []
    answered = routed = 0
    for question in questions:
        own, own_results = _own_answer(model, question)
        reply = Agent(model).ask(question)
        # The reply without a model holds our fixed wording, such as the choices of a question.
        given = [question, Agent().ask(question).text, *_from_tools(reply)]
        answered += bool(own.strip())
        routed += reply.router == "model"
        for found, answer, sources in ((alone, own, given + own_results), (through_agent, reply.text, given)):
            if figures := ungrounded(answer, sources):
                found.append(Invention(question, figures, answer))
    return Score(len(questions), answered, routed, alone, through_agent)


def ungrounded(answer: str, sources: Iterable[str]) -> list[str]:
    """The figures of an answer that no figure of the sources rounds to. A list's numbering is no figure."""
    given = {float(figure.replace(",", "")) for source in sources for figure in _FIGURE.findall(source)}

    def is_given(figure: str) -> bool:
        decimals, number = len(figure.partition(".")[2]), float(figure.replace(",", ""))
        return any(round(each, decimals) == number for each in given)

    figures = dict.fromkeys(_FIGURE.findall(_LIST_MARK.sub("", answer)))
    return [figure for figure in figures if not is_given(figure)]


def _own_answer(model: BaseChatModel, question: str) -> tuple[str, list[str]]:
    """The model's closing words, empty if it failed, and the results of the tools that it called."""
    results: list[str] = []

    def run(tool: str, args: dict[str, Any]) -> dict[str, Any]:
        result = brief(call_tool(tool, args))
        results.append(json.dumps(result, ensure_ascii=False))
        return result

    try:
        return converse(model, [SystemMessage(OWN_INSTRUCTIONS), HumanMessage(question)], run), results
    except ModelFailure:
        return "", results


def _from_tools(reply: Reply) -> list[str]:
    """Each call, also as it is rendered in inches, and the question that follows from it."""
    texts = [call.model_dump_json() + render(call, imperial=True) for call in reply.tool_calls]
    return texts + ([reply.question.model_dump_json()] if reply.question else [])


def _questions() -> list[str]:
    lines = files("shaftmate.evals").joinpath("model_questions.json").read_text(encoding="utf-8")
    return list(json.loads(lines))
