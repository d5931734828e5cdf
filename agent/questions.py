"""The one question that a reply ends with: the one that most changes the answer."""

from collections.abc import Iterator
from typing import Any

from shaftmate.agent.conversation import State
from shaftmate.agent.reading import Reading
from shaftmate.agent.reply import Choice, Question, ToolCall
from shaftmate.agent.routing import BORE, CHECK, COMPARE, NOTES, SELECT, SPECS, TASKS, TIGHTEN
from shaftmate.agent.vocabulary import table
from shaftmate.tools import TOOLS
from shaftmate.tools.selection import best_of_family

DONT_KNOW = Choice(label="Don't know", value="don't know")
MOST_DOUBTS = 4
_PRECISION_DRIVERS = ("servo", "stepper")


def next_question(call: ToolCall, state: State, reading: Reading) -> Question | None:
    """A doubt comes first, then what blocks the answer, the shafts, and last what could change the size."""
    waiting = [
        Question.model_validate(doubt) for doubt in state.doubts if doubt["field"] not in reading.values
    ]
    doubts = [doubt for doubt in (*reading.doubts, *waiting) if _bears_on(call, doubt.field)]
    state.doubts = [doubt.model_dump() for doubt in doubts[1:MOST_DOUBTS]]
    if doubts:
        return doubts[0]
    for field in _open_fields(call, state):
        if field not in state.skipped and field in table("wording")["questions"]:
            return _question_for(field, state)
    # After a digression, the question of the selection still stands.
    digression = call.name in (NOTES, SPECS, COMPARE) and state.task in (SELECT, CHECK)
    return (
        open_question(state) if digression and state.asked in TOOLS[SELECT].arguments.model_fields else None
    )


def _bears_on(call: ToolCall, field: str) -> bool:
    if call.name in (BORE, TIGHTEN):
        return "shaft" in field and "diameter_mm" not in call.args
    return field in TOOLS[call.name].arguments.model_fields or (
        field == "ratio" and call.name in (SELECT, CHECK)
    )


def open_question(state: State) -> Question | None:
    """The last question again, for a message that did not answer it."""
    field = state.asked or ""
    return _question_for(field, state) if field in table("wording")["questions"] else None


def _question_for(field: str, state: State) -> Question:
    wording = table("wording")["questions"]
    entry = wording[field]
    choices = [
        Choice(label=choice, value=choice)
        if isinstance(choice, str)
        else Choice(label=choice[0], value=choice[1])
        for choice in entry.get("choices", [])
    ]
    if field == "driver_shaft_mm" and not _has_frame(state):
        entry = wording["output_shaft"]
        size = str(state.facts.get("frame", "")).removeprefix("NEMA ")
        usual = table("equipment")["frames"]["stepper"].get(size, [])
        choices = [Choice(label=f"{shaft:g} mm", value=f"{shaft:g} mm") for shaft in usual]
    return Question(field=field, prompt=entry["prompt"], choices=[*choices, DONT_KNOW] if choices else [])


def _has_frame(state: State) -> bool:
    """Whether a frame size would tell the driving shaft."""
    facts = state.facts
    plain_motor = facts.get("driver", "induction") == "induction" and not facts.get("after_gearbox")
    return state.task in (SELECT, CHECK) and plain_motor and "frame" not in facts


def _open_fields(call: ToolCall, state: State) -> Iterator[str]:
    """What could be asked, most telling first."""
    facts = state.facts
    yield from (error["field"] for error in call.result["errors"])
    if call.name in (SELECT, CHECK):
        if "ratio" in facts and "after_gearbox" not in facts and "output_speed_rpm" not in facts:
            yield "after_gearbox"
        if facts.get("after_gearbox") and "speed_rpm" in facts and "speed_rpm" not in call.args:
            yield "ratio"
    # What does not fit will not fit any better for knowing the shafts.
    if call.result["status"] == "needs_input" or (call.name in TASKS and call.result["status"] != "no_fit"):
        yield from _missing(call, state)
    if call.name == SELECT and call.result["candidates"]:
        yield from _telling_duty(call, state)


def _missing(call: ToolCall, state: State) -> Iterator[str]:
    """What the tool says it lacks, each followed by what to ask someone who does not know it."""
    missing = call.result["missing"]
    if "power_kw" in missing or "torque_nm" in missing:
        yield "torque_nm" if call.args.get("driver") in _PRECISION_DRIVERS else "power_kw"
        yield from (shaft for shaft in ("driver_shaft_mm", "driven_shaft_mm") if shaft not in call.args)
        return
    for field in missing:
        if field != "speed_rpm" or call.args.get("driver") != "encoder":
            yield field
        if field == "speed_rpm" and call.result["status"] == "needs_input":
            yield "poles"
        if field == "driver_shaft_mm" and _has_frame(state):
            yield "frame"


def _telling_duty(call: ToolCall, state: State) -> Iterator[str]:
    """The assumed parts of the duty for which a harsh value gives another size. The tool is the judge."""
    assumed = {remark["field"] for remark in call.result["assumptions"]} - {*call.args, *state.skipped}
    if "starts_per_day" in state.facts:
        assumed.discard("starts_per_hour")
    questions = table("wording")["questions"]
    harsh = {
        field: entry["harsh"] for field, entry in questions.items() if "harsh" in entry and field in assumed
    }
    best = call.result["candidates"][0]

    def outgrown_by(duty: dict[str, Any]) -> bool:
        return bool(best_of_family(best["family"], call.args | duty) != best["model"])

    # Where all together change nothing, one trial spares the rest.
    if harsh and outgrown_by(harsh):
        yield from (field for field, value in harsh.items() if outgrown_by({field: value}))
