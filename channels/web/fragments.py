"""A conversation as the pieces of HTML that the page shows. The page's script only puts them in place."""

from functools import cache
from typing import Any

from jinja2 import Environment
from pydantic import BaseModel

from shaftmate import tools
from shaftmate.agent import Turn
from shaftmate.agent.questions import DONT_KNOW
from shaftmate.channels.datasheet import link_for
from shaftmate.channels.datasheet.templating import environment
from shaftmate.channels.web.facts import bare_unit, panel
from shaftmate.channels.web.markdown import to_html
from shaftmate.channels.web.transcript import Answer, answer_of, current, in_inches
from shaftmate.tools.results import Alternative, Candidate, Verdict


class Fragments(BaseModel):
    """`unit` is what a bare number typed next is in, where that is not the agent's own default."""

    conversation_id: str
    imperial: bool
    unit: str
    log: str
    question: str
    result: str
    facts: str


def fragments(turns: list[Turn], imperial: bool | None) -> Fragments:
    if imperial is None:
        imperial = in_inches(turns)
    last = turns[-1].reply
    answers = [answer_of(turn, imperial, latest=turn is turns[-1]) for turn in turns]
    standing = current(answers)

    def piece(name: str, **values: Any) -> str:
        return templates().get_template(f"{name}.html").render(imperial=imperial, **values).strip()

    return Fragments(
        conversation_id=last.conversation_id,
        imperial=imperial,
        unit=bare_unit(last.question.field, imperial) if last.question else "",
        log=piece("log", answers=answers),
        question=piece("question", question=last.question, dont_know=DONT_KNOW),
        result=piece("result", answer=standing) if standing and standing.card else "",
        facts=piece("facts", panel=panel(standing, imperial)) if standing else "",
    )


@cache
def templates() -> Environment:
    jinja = environment(__package__)
    jinja.filters.update(markdown=to_html, description=_description)
    jinja.globals.update(datasheet=_datasheet)
    return jinja


def _description(part: Candidate | Verdict | Alternative, brief: bool = False) -> str:
    """Empty for a model in an old conversation that the catalog no longer has."""
    hubs = " and ".join(dict.fromkeys(filter(None, (part.hub, part.driven_hub))))
    return "".join(
        f"{specs.series} {specs.kind}" if brief else f"{specs.description}, {hubs} hubs"
        for specs in tools.get_specs(model=part.model or "", hub=part.hub).specs
    )


def _datasheet(answer: Answer, imperial: bool, pick: str | None = None) -> str:
    """A relative link, so that the page also works under a proxy's path prefix."""
    call = answer.call
    return ((call and link_for(call, facts=answer.facts, pick=pick, imperial=imperial)) or "").removeprefix(
        "/"
    )
