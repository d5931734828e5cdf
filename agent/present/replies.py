"""A whole reply: the blocks of each part, what went unread, the one question, and the text of them all."""

from copy import deepcopy
from dataclasses import replace
from typing import TypeVar

from shaftmate.agent.dialogue.response import (
    Call,
    Lookup,
    Notice,
    Offers,
    Part,
    Quoted,
    Response,
    Sizing,
    Summary,
)
from shaftmate.agent.languages.voices import voice
from shaftmate.agent.present import blocks, facts, sizing, unread
from shaftmate.agent.present.markdown import markdown
from shaftmate.agent.reply import Choice, Item, Question, Reply, ToolCall, Unused

_Labelled = TypeVar("_Labelled", Sizing, Lookup, Summary)
# A reply's parts are validated already, and a validator for every kind of block is slow to build.
_BLANK = Reply.model_construct(text="", conversation_id="")


def reply_for(response: Response, conversation_id: str = "") -> Reply:
    speaker = voice(response.language, response.inch)
    calls = _calls(response)
    places = {id(call): place for place, call in enumerate(calls)}
    sizings = [part for part in response.parts if isinstance(part, Sizing)]
    drives = len({each.number for each in sizings})  # Two parts may be checked for one drive.
    several = drives > 1 or len(response.machines) > 1
    compact = sum(map(_is_item, response.parts)) - len(sizings) + drives > 1

    drawn: list[blocks.Block] = []
    items: list[Item] = []
    for part in response.parts:
        if isinstance(part, Sizing):
            call = places[id(part.call)]
            shown = _told_apart(part, response)
            drawn += sizing.blocks_for(shown, call, named=several, compact=compact and not part.explain)
            items.append(sizing.item_for(part, call))
        elif isinstance(part, Lookup):
            from shaftmate.agent.present import lookups

            call = places[id(part.call)]
            found = _told_apart(part, response)
            lookups.add(drawn, lookups.blocks_for(found, call, compact=compact and part.is_item))
            items += [lookups.item_for(part, call)] if part.is_item else []
        elif isinstance(part, Notice):
            from shaftmate.agent.present import notices

            drawn += notices.blocks_for(part, asks=response.ask is not None)
        else:
            from shaftmate.agent.present import selling

            call = places[id(part.call)] if isinstance(part, Quoted | Offers) else 0
            drawn += selling.blocks_for(part, call)
            items += selling.items_for(part, call, items)
    if compact:
        drawn += facts.usual_duty([each for each in sizings if not each.explain])

    ask = response.ask
    prompt = None
    if ask:
        from shaftmate.agent.present.questions import prompt_for

        if ask.machine:
            ask = replace(ask, machine=_told_apart(ask.machine, response))
        prompt = prompt_for(ask, response.facts)
    drawn += unread.blocks_for(response)
    drawn += [prompt] if prompt else []
    if not drawn:
        from shaftmate.agent.present import notices

        drawn += notices.blocks_for(Notice("not_understood"), asks=False)
    if len(response.machines) > 1:
        drawn.append(_machines(response))

    question = None
    if prompt:
        choices = [Choice(label=speaker.render(each.label), value=each.value) for each in prompt.choices]
        question = Question(field=prompt.field, prompt=speaker.render(prompt.prompt), choices=choices)
    fields = {
        "text": markdown(drawn, speaker),
        "conversation_id": conversation_id,
        "tool_calls": list(map(_tool_call, calls)),
        "facts": [
            fact.model_copy(deep=True) if isinstance(fact.value, list) else fact for fact in response.facts
        ],
        "question": question,
        "router": "model" if response.by_model else "rules",
        "outcome": response.outcome,
        "language": response.language,
        "items": items,
        "unused": [Unused(quote=e.quote, why=speaker.render(unread.WHY[e.reason])) for e in response.unused],
        "inch": response.inch,
        "blocks": drawn,
    }
    return _BLANK.model_copy(update=fields)


def _tool_call(call: Call) -> ToolCall:
    """A list is copied, as in the facts: the dialogue may hold it, and the caller may change the reply."""
    args = {name: deepcopy(value) if isinstance(value, list) else value for name, value in call.args.items()}
    return ToolCall(name=call.name, args=args, result=call.result.model_dump(mode="json"))


def _calls(response: Response) -> list[Call]:
    of_parts = [part.call for part in response.parts if isinstance(part, Sizing | Lookup | Quoted | Offers)]
    return list({id(call): call for call in (*response.calls, *of_parts)}.values())


def _told_apart(part: _Labelled, response: Response) -> _Labelled:
    """Two machines that are both called "pump" show their numbers too."""
    if part.label and part.number and sum(each.label == part.label for each in response.machines) > 1:
        return replace(part, label=f"{part.label} ({part.number})")
    return part


def _is_item(part: Part) -> bool:
    return isinstance(part, Sizing) or (isinstance(part, Lookup) and part.is_item)


def _machines(response: Response) -> blocks.Machines:
    return blocks.Machines(
        machines=[blocks.Machine.model_validate(each, from_attributes=True) for each in response.machines]
    )
