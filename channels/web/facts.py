"""The panel of understood and assumed values, each with what is needed to change it."""

from dataclasses import dataclass, field
from typing import Any

from shaftmate.agent.render import describe, label
from shaftmate.channels.web.transcript import Answer
from shaftmate.tools import TOOLS
from shaftmate.tools.results import Selection

_INCH_UNITS = {"_mm": "in", "_c": "°F", "torque_nm": "in-lb", "power_kw": "hp"}


@dataclass(kw_only=True)
class Entry:
    """`written` is the value as text that reads back the same. `options` map such texts to their labels."""

    field: str
    shown: str = ""
    written: str = ""
    options: dict[str, str]
    unit: str
    hint: str
    why: str = ""


@dataclass
class Panel:
    stated: list[Entry] = field(default_factory=list)
    assumed: list[Entry] = field(default_factory=list)
    missing: list[Entry] = field(default_factory=list)
    others: list[Entry] = field(default_factory=list)


def panel(answer: Answer, imperial: bool) -> Panel:
    assert answer.call, "only an answer from a tool has facts to change"
    result = answer.call.result
    unused = dict(TOOLS[answer.call.name].input_schema()["properties"])
    remarks = [*result["assumptions"], *_own_assumptions(answer)]
    reasons = {remark["field"]: remark["text"] for remark in remarks}
    refused = [error["field"] for error in result["errors"]]

    def take(name: str, value: Any = None) -> Entry:
        options, hint = _options(name, unused.pop(name)), describe(name, 0).removeprefix("0").strip()
        entry = Entry(field=name, options=options, unit=bare_unit(name, imperial), hint=hint)
        if value is not None:
            entry.shown, entry.why = describe(name, value, imperial), reasons.get(name, "")
            entry.written = value if isinstance(value, str) else describe(name, value)
        return entry

    found = Panel()
    for fact in answer.facts:
        if fact.field in unused and fact.field not in refused:
            (found.stated if fact.origin == "stated" else found.assumed).append(take(fact.field, fact.value))
    for remark in remarks:
        if remark["field"] in unused and remark["value"] is not None:
            found.assumed.append(take(remark["field"], remark["value"]))
    found.missing = [take(name) for name in [*refused, *result["missing"]] if name in unused]
    found.others = [take(name) for name in sorted(unused, key=label)]
    return found


def bare_unit(field: str, imperial: bool) -> str:
    """With the switch on inch, the unit of a number typed without one."""
    return next((unit for end, unit in _INCH_UNITS.items() if imperial and field.endswith(end)), "")


def _own_assumptions(answer: Answer) -> list[dict[str, Any]]:
    """The hubs and keyways that the first candidate takes for granted."""
    if isinstance(answer.card, Selection) and answer.card.candidates:
        return [remark.model_dump() for remark in answer.card.candidates[0].assumptions]
    return []


def _options(name: str, schema: dict[str, Any]) -> dict[str, str]:
    if schema["type"] == "boolean":
        return {"yes": "yes", "no": "no"}
    return {value: describe(name, value) for value in schema.get("enum", [])}
