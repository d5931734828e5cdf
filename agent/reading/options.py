"""Facts that are given in words: the kind of motor, the load, hubs, and their negations."""

from shaftmate.agent.reading.cues import Cue
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import NEAR, TIGHT, Layout, following, preceding
from shaftmate.agent.vocabulary import table

LOADS = ("constant", "light", "medium", "heavy")
_SWITCHES = ("zero_backlash", "reversing", "stainless", "vertical")


def read_options(layout: Layout, reading: Reading, context: Context) -> None:
    _read_parts(layout, reading)
    _read_driver(layout, reading)
    _read_load(layout, reading, context)
    _read_family(layout, reading, context)
    for field in _SWITCHES:
        for cue, denied in _with_denial(layout, field):
            if not denied or cue.value == "true":
                reading.values[field] = cue.value == "true" and not denied
    for field in ("element", "sort_by", "part"):
        if chosen := _affirmed(layout, reading, field, context):
            reading.values[field] = chosen[-1].value
    for cue in _affirmed(layout, reading, "hours_per_day", context):
        reading.values["hours_per_day"] = float(cue.value)
    for field in ("hub", "keyway"):
        _read_sided(layout, reading, context, field)
    _read_count(layout, reading)
    _read_answer(layout, reading, context)
    _read_withdrawals(layout, reading, context)


def _with_denial(layout: Layout, category: str) -> list[tuple[Cue, bool]]:
    """Each cue, and whether "not" stands before it or "is not needed" after it."""
    cues = layout.cues[category]
    if not cues:
        return []
    before = preceding(layout.of_value("mark", "deny"), cues)
    after = following(layout.of_value("mark", "unwanted"), cues)
    found: list[tuple[Cue, bool]] = []
    for (negator, cue), (refusal, _) in zip(before, after, strict=True):
        spent = bool(found) and negator is not None and negator.start < found[-1][0].start
        listed = spent and found[-1][1] and layout.words.at(found[-1][0].end).text in ("or", "nor", "/")
        denied = negator is not None and not spent and layout.distance(negator, cue) <= TIGHT
        refused = (
            refusal is not None and refusal.start >= cue.end and layout.distance(refusal, cue) <= 2 * TIGHT
        )
        found.append((cue, denied or listed or refused))
    return found


def _affirmed(layout: Layout, reading: Reading, category: str, context: Context) -> list[Cue]:
    """The cues that stand. A denied one withdraws the fact that it names."""
    marked = _with_denial(layout, category)
    if any(denied and context.known.get(category) == cue.value for cue, denied in marked):
        reading.cleared.add(category)
    cues = [cue for cue, denied in marked if not denied]
    if len(cues) < 2:
        return cues
    current = [
        cue
        for stale, cue in preceding(layout.of_value("mark", "stale"), cues)
        if stale is None or layout.distance(stale, cue) > TIGHT
    ]
    return current or cues


def _read_parts(layout: Layout, reading: Reading) -> None:
    """The parts that are named, but not another maker's: "Lovejoy L-095" is not our spider."""
    names = _affirmed(layout, reading, "name", Context())
    ours = [
        name
        for maker, name in preceding(layout.of_value("limit", "other_maker"), names)
        if maker is None or name.start - maker.end > 1
    ]
    corrected = [name for mark, name in preceding(layout.of_value("mark", "correct"), ours) if mark]
    chosen = corrected if corrected and not layout.has("compare") else ours
    parts = (layout.words[name.start].part for name in chosen)
    reading.parts = list(
        {part.text if part.is_code else part.model or part.text: part for part in parts if part}.values()
    )


def _read_driver(layout: Layout, reading: Reading) -> None:
    kinds = [cue.value for cue in _affirmed(layout, reading, "driver", Context())]
    if layout.has("side", "motor") and layout.measuring("power"):
        reading.values["motor"] = True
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
    loads = _affirmed(layout, reading, "load", context)
    about_load = context.asked == "load" or (len(layout.words) <= 8 and bool(context.known))
    if not loads and (about_load or any(word.text == "load" for word in layout.words)):
        loads = _affirmed(layout, reading, "load_word", context)
    if loads:
        values = [cue.value for cue in loads]
        reading.values["load"] = values[-1] if layout.has("mark", "correct") else max(values, key=LOADS.index)
    if machines := _affirmed(layout, reading, "machine", context):
        # The fullest name says most: "pump" after "centrifugal pump" is the same machine.
        machine = max(machines, key=lambda cue: (cue.end - cue.start > 1, LOADS.index(cue.value)))
        name = layout.words.text(machine.start, machine.end)
        if name not in context.known.get("machine", ""):
            reading.values |= {"machine": name, "machine_load": machine.value}


def _read_family(layout: Layout, reading: Reading, context: Context) -> None:
    cues = _affirmed(layout, reading, "family", context)
    reading.families = list(dict.fromkeys(cue.value for cue in cues if cue.value not in ("any", "jaw")))
    kinds = {cue.value for cue in cues}
    if "any" in kinds or (
        kinds == {"jaw"} and context.known.get("family") not in ("AL", "ALS", "STARFLEX", "SPRFLEX")
    ):
        reading.cleared.add("family")
    if reading.families:
        # "SERVOFLEX SFU" is one wish, and the shorter name the narrower.
        several = len(reading.families) > 1 and not layout.has("mark", "correct")
        reading.values["family"] = min(reading.families, key=len) if several else reading.families[-1]
    reading.families += [cue.value for cue in layout.cues["described"]]


def _read_sided(layout: Layout, reading: Reading, context: Context, field: str) -> None:
    """A hub or a keyway, which may differ between the sides: "clamp on the motor, key on the pump"."""
    cues = _affirmed(layout, reading, field, context)
    if field == "hub" and any(cue.value != "key" for cue in cues):
        # In "clamp hub set screw" or "clamp with a keyway" the second word is no second hub.
        cues = [
            cue
            for old, cue in zip([None, *cues], cues, strict=False)
            if not old or layout.distance(old, cue) > 0.6
        ]
    if not cues:
        return
    driven_field = f"driven_{field}"
    anchors = sorted(
        [Cue(cue.start, cue.end, _side_of(cue.value)) for cue in layout.cues["side"]]
        + [
            Cue(q.start, q.end, side)
            for q in layout.quantities
            if (side := _shaft_side(q.value, reading, context)) and q.dimension == "length"
        ]
    )

    def fit(cue: Cue, anchor: Cue, distance: float) -> float:
        return NEAR - distance if layout.clause(cue) == layout.clause(anchor) else 0

    sides = {anchor.value: cue.value for cue, anchor in layout.attach(cues, anchors, fit)}
    values = list(dict.fromkeys(cue.value for cue in cues))
    if len(values) == 2 and not (layout.has("mark", "correct") and len(sides) < 2):
        driver = sides.get("driver") or next(value for value in values if value != sides.get("driven"))
        reading.values |= {field: driver, driven_field: next(value for value in values if value != driver)}
    elif len(sides) == 1 and not layout.has("mark", "both") and ("driven" in sides or field in context.known):
        if "driven" in sides:
            reading.values[driven_field] = values[-1]
        else:
            reading.values |= {
                field: values[-1],
                driven_field: context.known.get(driven_field, context.known[field]),
            }
    else:
        reading.values[field] = cues[-1].value
        reading.cleared.add(driven_field)
    if (
        driven_field in reading.values
        and field not in {*reading.values, *context.known}
        and not layout.has("side", "driven", "machine", "gearbox")
    ):
        reading.values[field] = reading.values.pop(driven_field)


def _side_of(name: str) -> str:
    return str(table("roles")["sides"][name]["alone"])


def _shaft_side(diameter: float, reading: Reading, context: Context) -> str | None:
    known = {**context.known, **reading.values}
    sides = [side for side in ("driver", "driven") if known.get(f"{side}_shaft_mm") == diameter]
    return sides[0] if len(sides) == 1 else None


def _read_count(layout: Layout, reading: Reading) -> None:
    """ "The three lightest" and "top 5"."""
    rankings = {cue.start for cue in layout.cues["sort_by"]}
    for quantity in layout.quantities:
        counts = quantity.end in rankings or layout.words.at(quantity.start - 1).text in ("top", "first")
        if counts and not quantity.unit and not quantity.role and quantity.number in range(2, 51):
            reading.values["limit"] = int(quantity.number)


def _read_answer(layout: Layout, reading: Reading, context: Context) -> None:
    """A choice given by its bare name, such as "yes", "Y" or "other"."""
    asked = context.asked
    if asked is None or asked in reading.values or len(layout.words) > 4:
        return
    if asked in _SWITCHES:
        texts = {word.text for word in layout.words}
        if layout.has("answer", "yes", "no") or texts & {"true", "false"}:
            reading.values[asked] = layout.has("answer", "yes") or "true" in texts
        return
    asked = "element" if asked == "model" else asked
    field = asked.removeprefix("driven_")
    names = {**table("options")["cues"], **table("equipment")["cues"]}.get(field, {})
    text = layout.words.text(0, len(layout.words)).strip(".!")
    if chosen := [name for name in names if name.lower() == text and name not in ("none", "any", "jaw")]:
        reading.values[asked] = chosen[0]


def _read_withdrawals(layout: Layout, reading: Reading, context: Context) -> None:
    """ "Forget the length limit": a denied noun with no number withdraws its fact."""
    if not context.known or not layout.has("mark", "deny", "unwanted") or layout.has("answer", "unknown"):
        return
    denied = {cue.value for cue, is_denied in _with_denial(layout, "role") if is_denied}
    denied |= {"overall"} if "length" in denied else set()
    denied |= {"parallel", "angular", "axial"} if "misalignment" in denied else set()
    denied -= {quantity.role for quantity in layout.quantities}
    optional = {
        field
        for field, meaning in table("roles")["fields"].items()
        if meaning.get("optional") and meaning["role"] in denied
    }
    reading.cleared |= optional & set(context.known)
