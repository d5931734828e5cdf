"""A reply taken apart for the page: what a card or a button shows is not repeated as text.

Only text that is recognised exactly is taken out, so whatever else the agent says is always shown.
"""

from dataclasses import dataclass

from shaftmate.agent import Fact, Question, ToolCall, Turn, compose
from shaftmate.agent.render import enquiry, render
from shaftmate.agent.routing import CHECK, SELECT, TASKS
from shaftmate.tools.results import Selection, Verdict

_UNDERSTOOD = "I understood:"


@dataclass(kw_only=True)
class Answer:
    """`said` is the visitor's message, `call` the one that the reply is about, and `text` the rest of it."""

    said: str
    text: str
    understood: str = ""
    call: ToolCall | None = None
    card: Selection | Verdict | None = None
    enquiry: str = ""
    facts: list[Fact]
    question: Question | None


def answer_of(turn: Turn, imperial: bool, latest: bool) -> Answer:
    reply = turn.reply
    calls = sorted(reply.tool_calls, key=lambda call: call.name == SELECT)
    call = calls[-1] if calls else None
    card = _card(call) if call else None
    text = reply.text.removesuffix(compose.asking(reply.question))
    for each in calls:
        shown = "" if card and each is call else render(each, imperial=imperial)
        written = next((one for one in (render(each, imperial=True), render(each)) if one in text), None)
        text = text.replace(written, shown) if written else text
    to_send = compose.enquiry_for(call) if call else ""
    paragraphs = [each for each in text.replace(to_send, "").split("\n\n") if each.strip()]
    understood = [each for each in paragraphs if each.startswith(_UNDERSTOOD)]
    return Answer(
        said=turn.text,
        text="\n\n".join(each for each in paragraphs if each not in understood),
        understood=" ".join(understood) if latest else "",
        call=call,
        card=card,
        enquiry=enquiry(call) if call and to_send else "",
        facts=reply.facts,
        question=reply.question,
    )


def current(answers: list[Answer]) -> Answer | None:
    """The answer whose facts still stand. A side question leaves it standing; "start again" does not."""
    for answer in reversed(answers):
        if answer.call and answer.call.name in TASKS:
            return answer
        if not answer.call and not answer.facts:
            return None
    return None


def in_inches(turns: list[Turn]) -> bool:
    """Whether the agent has begun to answer in inch units, as it does once the visitor uses them."""
    for turn in reversed(turns):
        for call in turn.reply.tool_calls:
            if (inch := render(call, imperial=True)) != render(call):
                return inch in turn.reply.text
    return False


def _card(call: ToolCall) -> Selection | Verdict | None:
    if call.name == SELECT and call.result["status"] in ("ok", "consult", "no_fit"):
        return Selection.model_validate(call.result)
    if call.name == CHECK and call.result["checks"] and call.result["design_torque_nm"] is not None:
        return Verdict.model_validate(call.result)
    return None
