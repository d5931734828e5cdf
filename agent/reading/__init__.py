"""Reading a message, in layers: words, cues, quantities, their roles, and last the facts."""

from bisect import insort
from typing import Any, NamedTuple

from shaftmate.agent.reading.answers import read_answers
from shaftmate.agent.reading.bore_codes import spell_out_bore_codes
from shaftmate.agent.reading.cues import Cue, find_cues
from shaftmate.agent.reading.diameters import find_diameters
from shaftmate.agent.reading.drive import read_drive
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.frames import read_frames
from shaftmate.agent.reading.guesses import place_loose_numbers
from shaftmate.agent.reading.inference import arguments_for
from shaftmate.agent.reading.layout import Layout
from shaftmate.agent.reading.lengths import read_lengths
from shaftmate.agent.reading.masses import read_masses
from shaftmate.agent.reading.options import read_options
from shaftmate.agent.reading.parts import read_parts
from shaftmate.agent.reading.quantities import find_quantities
from shaftmate.agent.reading.roles import assign_roles
from shaftmate.agent.reading.running import read_running
from shaftmate.agent.reading.service_factor import read_service_factor
from shaftmate.agent.reading.shafts import read_shafts
from shaftmate.agent.reading.temperatures import read_temperature
from shaftmate.agent.reading.text import split
from shaftmate.agent.reading.ties import tie_quantities

__all__ = ["Context", "Measure", "Reading", "read", "read_arguments", "read_quantities"]

# The numbers in these cues are no quantities: 24/7, JS9, "shaft 2:", zone 1.
_HOLD_NUMBERS = (
    "hours_per_day",
    "keyway",
    "zero_backlash",
    "reversing",
    "stainless",
    "limit",
    "side",
    "role",
    "element",
)
# These are no cues inside a quantity: the "min" of 1450 r/min is no minimum.
_LOOK_LIKE_UNITS = ("role", "level", "side", "mark", "family", "specs", "talk")


class Measure(NamedTuple):
    """`number` is as written, and `value` in the tools' unit for `dimension`. A bare number has no unit."""

    number: float
    unit: str | None
    dimension: str | None
    value: float


def read(text: str, context: Context | None = None) -> Reading:
    """Everything that the rules find in one message."""
    context = context or Context()
    reading = Reading(text)
    layout = _lay_out(text, reading, context)
    read_parts(layout, reading)
    assign_roles(layout)
    place_loose_numbers(layout, context)
    read_drive(layout, reading, context)
    read_running(layout, reading)
    read_service_factor(layout, reading, context)
    read_masses(layout, reading, context)
    read_temperature(layout, reading, context)
    read_lengths(layout, reading, context)
    read_shafts(layout, reading, context, find_diameters(layout, reading, context))
    read_options(layout, reading, context)
    read_answers(layout, reading, context)
    reading.unplaced = any(not (q.unit or q.role) for q in layout.quantities)
    return reading


def read_arguments(text: str) -> dict[str, Any]:
    """The arguments of `select_coupling` that one text gives or implies. No tool is called."""
    return arguments_for("select_coupling", read(text).values).args


def read_quantities(text: str) -> list[Measure]:
    """Every number in the text with its unit, whether or not it has a use."""
    found = _lay_out(text, Reading(text), Context()).quantities
    return [Measure(q.number, q.unit.name if q.unit else None, q.dimension, q.value) for q in found]


def _lay_out(text: str, reading: Reading, context: Context) -> Layout:
    words = split(text)
    bore_codes = spell_out_bore_codes(words, context)
    cues = find_cues(words)
    for category, cue in bore_codes:
        insort(cues[category], cue)
    _add_sides(cues)
    taken = read_frames(words, cues, reading, context)
    for category in _HOLD_NUMBERS:
        taken.update(index for cue in cues[category] for index in range(cue.start, cue.end))
    quantities = find_quantities(words, cues, taken)
    tie_quantities(words, quantities)
    inside = {index for q in quantities for index in range(q.start, q.end)}
    for category in _LOOK_LIKE_UNITS:
        cues[category] = [cue for cue in cues[category] if cue.start not in inside]
    cues["name"] = [Cue(index, index + 1, word.text) for index, word in enumerate(words) if word.part]
    reading.cues = {category: {cue.value for cue in found} for category, found in cues.items()}
    reading.imperial = any(q.unit.imperial for q in quantities if q.unit)
    return Layout.of(words, cues, quantities)


def _add_sides(cues: dict[str, list[Cue]]) -> None:
    """A machine or a kind of motor also names its side of the coupling."""
    named = {cue.end for cue in cues["side"]}
    implied = [Cue(cue.end - 1, cue.end, "machine") for cue in cues["machine"]]
    implied += [Cue(cue.start, cue.end, "motor") for cue in cues["driver"]]
    cues["side"] = sorted(cues["side"] + [cue for cue in implied if cue.end not in named])
