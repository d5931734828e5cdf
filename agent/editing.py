"""One fact set or cleared directly, as a form does it."""

from shaftmate.agent.conversation import State
from shaftmate.agent.reading import Context, Reading, read
from shaftmate.agent.render import label
from shaftmate.agent.reply import Reply
from shaftmate.agent.routing import SELECT, TASKS
from shaftmate.agent.turn import answer
from shaftmate.tools import TOOLS

# Text typed into the first field may turn out to be one of the others.
_ALTERNATIVES = {
    "power_kw": ("power_hp",),
    "power_hp": ("power_kw",),
    "driver_shaft_mm": ("frame",),
    "load": ("machine", "machine_load"),
    "driver": ("engine",),
    "speed_rpm": ("max_speed_rpm",),
    "temperature_c": ("min_temperature_c",),
    "outer_diameter_mm": ("max_outer_diameter_mm",),
    "length_mm": ("max_length_mm",),
    "min_torque_nm": ("torque_nm",),
}
# A field holds one value, so the reader need not tell these from their namesakes.
_READ_AS = {
    "driven_hub": "hub",
    "driven_keyway": "keyway",
    "min_temperature_c": "temperature_c",
    "max_speed_rpm": "speed_rpm",
    "outer_diameter_mm": "max_outer_diameter_mm",
    "length_mm": "max_length_mm",
    "min_torque_nm": "torque_nm",
}


def change_fact(state: State, field: str, value: str | None) -> tuple[str, Reply]:
    """The change in words, for the history, and the new answer. Raises ValueError for what cannot be read."""
    tool = (
        state.tool
        if state.tool and field in TOOLS[state.tool].arguments.model_fields
        else state.task or SELECT
    )
    if field not in TOOLS[tool].arguments.model_fields:
        tool = SELECT
    if field not in TOOLS[tool].arguments.model_fields:
        raise ValueError(
            f"there is no fact {field[:40]!r}; use one of {', '.join(TOOLS[tool].arguments.model_fields)}"
        )
    if value is None or not value.strip():
        reading = Reading(
            f"Clear {label(field)}", cleared={field, *_ALTERNATIVES.get(field, ())[:1] * (field in _READ_AS)}
        )
    else:
        reading = _read_value(state, field, value)
    if tool in TASKS and field == "model" and value is None:
        tool = SELECT
    return reading.text, answer(state, reading, tool)


def _read_value(state: State, field: str, value: str) -> Reading:
    asked = _READ_AS.get(field, field)
    found = read(value, Context(asked=asked))
    text = f"{label(field).capitalize()}: {value.strip()}"
    if field in ("model", "code") and found.parts:
        return Reading(text, parts=found.parts)
    if asked != field and asked in found.values and asked not in _ALTERNATIVES.get(field, ()):
        values = {field: found.values[asked]}
    else:
        values = {
            name: found.values[name]
            for name in (field, *_ALTERNATIVES.get(field, ()))
            if name in found.values
        }
    if not values:
        raise ValueError(f"cannot read {value[:40]!r} as the {label(field)}")
    cleared = {field} if field not in values else {"engine"} if field == "driver" else set()
    return Reading(text, values, cleared, imperial=found.imperial)
