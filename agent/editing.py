"""One fact set or cleared directly, as a form does it."""

from typing import Any

from shaftmate.agent.conversation import State
from shaftmate.agent.reading import Context, Reading, read, read_quantities
from shaftmate.agent.reading.inference import FACT_NAMES
from shaftmate.agent.render import label
from shaftmate.agent.reply import Reply
from shaftmate.agent.routing import SELECT, Route
from shaftmate.agent.turn import answer
from shaftmate.agent.vocabulary import table
from shaftmate.tools import TOOLS

# Text typed into the first field may turn out to give the others: "5 hp", "132M", "10 to 40 °C".
_ALSO_GIVES = {
    "power_kw": ("power_hp",),
    "power_hp": ("power_kw",),
    "driver_shaft_mm": ("frame",),
    "load": ("machine", "machine_load"),
    "driver": ("engine",),
    "speed_rpm": ("max_speed_rpm",),
    "temperature_c": ("min_temperature_c",),
}
_GEARED = ("speed_rpm", "torque_nm", "peak_torque_nm")
# A field holds one value, so the reader need not tell these from their namesakes.
_READ_AS = {
    "driven_hub": "hub",
    "driven_keyway": "keyway",
    "min_temperature_c": "temperature_c",
    "max_speed_rpm": "speed_rpm",
}


def change_fact(state: State, field: str, value: str | None) -> tuple[str, Reply]:
    """The change in words, for the history, and the new answer. What cannot be read is a ValueError."""
    tools = [tool for tool in (state.task, state.tool, SELECT) if tool]
    tool = next((tool for tool in tools if field in TOOLS[tool].arguments.model_fields), None)
    if tool is None:
        fields = ", ".join(TOOLS[tools[0]].arguments.model_fields)
        raise ValueError(f"there is no fact {field[:40]!r}; use one of {fields}")
    fact = FACT_NAMES.get(field, field)
    if value and value.strip():
        reading = _read_value(fact, value.strip())
    else:
        reading = Reading(f"Clear the {label(field)}", cleared={fact})
        tool = SELECT if field == "model" else tool
    if state.facts.get("after_gearbox") and fact in _GEARED:
        # The form shows what the coupling sees, which is not to be geared again.
        reading.values = {f"output_{name}" if name == fact else name: v for name, v in reading.values.items()}
    return reading.text, answer(state, reading, Route(tool))


def _read_value(field: str, value: str) -> Reading:
    asked = _READ_AS.get(field, field)
    found = read(value, Context(asked=asked))
    text = f"{label(field).capitalize()}: {value}"
    if field in ("model", "code") and found.parts:
        return Reading(text, parts=found.parts)
    values = {name: found.values[name] for name in _ALSO_GIVES.get(field, ()) if name in found.values}
    if asked in found.values:
        values[field] = found.values[asked]
    values = values or _plain_number(field, asked, value)
    cleared = {"engine"} if field == "driver" else {field} - set(values)
    return Reading(text, values, cleared, imperial=found.imperial)


def _plain_number(field: str, asked: str, value: str) -> dict[str, Any]:
    """A number too unusual for a sentence is still what the field says it is. The tool judges it."""
    measures = read_quantities(value)
    roles = table("roles")
    role = roles["roles"][roles["fields"][asked]["role"]] if asked in roles["fields"] else None
    if role is None or len(measures) != 1 or measures[0].dimension not in (None, *role["dimensions"]):
        raise ValueError(f"cannot read {value[:40]!r} as the {label(field)}")
    return {field: -abs(measures[0].value) if value.startswith("-") else measures[0].value}
