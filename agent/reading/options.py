"""Facts that are given in words: the kind of motor, the load, the family and the switches."""

from shaftmate.agent.reading.denials import affirmed, with_denial
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.hubs import read_hubs
from shaftmate.agent.reading.layout import Layout
from shaftmate.knowledge import catalog
from shaftmate.tools.names import family_names

LOADS = ("constant", "light", "medium", "heavy")
_OF_WHOLE_COUPLING = {"part", "element", "hub", "driver_shaft_mm", "driven_shaft_mm"}
SWITCHES = ("zero_backlash", "reversing", "stainless", "vertical", "engine")


def read_options(layout: Layout, reading: Reading, context: Context) -> None:
    _read_driver(layout, reading)
    _read_load(layout, reading, context)
    _read_family(layout, reading, context)
    for field in SWITCHES:
        for cue, denied in with_denial(layout, field):
            if not denied or cue.value == "true":
                reading.values[field] = cue.value == "true" and not denied
    for field in ("element", "sort_by", "part"):
        if chosen := affirmed(layout, reading, field, context):
            reading.values[field] = chosen[-1].value
    for cue in affirmed(layout, reading, "hours_per_day", context):
        reading.values["hours_per_day"] = float(cue.value)
    for field in ("hub", "keyway"):
        read_hubs(layout, reading, context, field)
    if layout.has("spare") and layout.has("code", "build") and not _OF_WHOLE_COUPLING & set(reading.values):
        reading.values["part"] = "element"
    _read_count(layout, reading)


def _read_driver(layout: Layout, reading: Reading) -> None:
    kinds = [cue.value for cue in affirmed(layout, reading, "driver", Context())]
    if "encoder" in kinds and len(set(kinds)) > 1:
        rated = any(q.dimension in ("power", "torque") for q in layout.quantities)
        kinds = [kind for kind in kinds if (kind == "encoder") != rated]
    # "AC motor" and "brushless" also describe servos, so the more telling word wins.
    kinds = [kind for kind in kinds if kind in ("servo", "stepper", "engine")] or kinds
    if kinds:
        kind = kinds[-1] if layout.has("mark", "correct") else kinds[0]
        reading.values["driver"] = "other" if kind == "engine" else kind
        if kind == "engine":
            reading.values["engine"] = True
        else:
            reading.cleared.add("engine")


def _read_load(layout: Layout, reading: Reading, context: Context) -> None:
    loads = affirmed(layout, reading, "load", context)
    about_load = context.asked == "load" or (len(layout.words) <= 8 and bool(context.known))
    if not loads and (about_load or any(word.text == "load" for word in layout.words)):
        loads = affirmed(layout, reading, "load_word", context)
    if loads:
        values = [cue.value for cue in loads]
        reading.values["load"] = values[-1] if layout.has("mark", "correct") else max(values, key=LOADS.index)
    if machines := affirmed(layout, reading, "machine", context):
        # The fullest name says most: "pump" after "centrifugal pump" is the same machine.
        machine = max(machines, key=lambda cue: (cue.end - cue.start > 1, LOADS.index(cue.value)))
        name = layout.words.text(machine.start, machine.end)
        if name not in context.known.get("machine", ""):
            reading.values |= {"machine": name, "machine_load": machine.value}


def _read_family(layout: Layout, reading: Reading, context: Context) -> None:
    cues = affirmed(layout, reading, "family", context)
    reading.families = list(dict.fromkeys(cue.value for cue in cues if cue.value not in ("any", "jaw")))
    refused = [cue.value for cue, denied in with_denial(layout, "family") if denied]
    if refused and not cues and refused[-1] in family_names().values():
        reading.values["exclude_family"] = refused[-1]
    kinds = {cue.value for cue in cues}
    wished = catalog().families.get(context.known.get("family", ""))
    if "any" in kinds or (kinds == {"jaw"} and not (wished and wished.kind == "jaw")):
        reading.cleared.add("family")
    if len(reading.families) > 1 and any(layout.words.at(cue.end).text == "or" for cue in cues):
        reading.cleared.add("family")
    elif reading.families:
        # In "SFU SERVOFLEX" the family says more than its series.
        narrow = [name for name in reading.families if name in catalog().families]
        reading.cleared |= {"exclude_family"} & context.known.keys()
        reading.values["family"] = (narrow or reading.families)[-1]
    reading.families += [cue.value for cue in layout.cues["described"]]


def _read_count(layout: Layout, reading: Reading) -> None:
    """ "The three lightest" and "top 5"."""
    rankings = {cue.start for cue in layout.cues["sort_by"]}
    for quantity in layout.quantities:
        counts = quantity.end in rankings or layout.words.at(quantity.start - 1).text in ("top", "first")
        if counts and not quantity.unit and not quantity.role and quantity.number in range(2, 51):
            reading.values["limit"] = int(quantity.number)
