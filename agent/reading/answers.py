"""Words that have a sense only in a conversation: "yes", "that was hp", "forget the length limit"."""

from shaftmate.agent.reading.denials import affirmed, with_denial
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import Layout
from shaftmate.agent.reading.options import SWITCHES
from shaftmate.agent.units import units
from shaftmate.agent.vocabulary import table


def read_answers(layout: Layout, reading: Reading, context: Context) -> None:
    _read_unit_correction(layout, reading, context)
    _read_answer(layout, reading, context)
    _read_withdrawals(layout, reading, context)


def _read_unit_correction(layout: Layout, reading: Reading, context: Context) -> None:
    """ "That was hp, not kW": the same number in another unit."""
    if layout.quantities or layout.has("question") or not layout.has("mark", "correct", "deny"):
        return
    known = context.known
    for cue in affirmed(layout, reading, "unit_word", context):
        if cue.value == "hp" and "power_kw" in known:
            reading.values["power_hp"] = known["power_kw"]
        elif cue.value == "kW" and "power_hp" in known:
            reading.values["power_kw"] = known["power_hp"]
        elif cue.value == "°F" and "temperature_c" in context.recent and not context.imperial:
            reading.values["temperature_c"] = round(units()["°F"].convert(known.get("temperature_c", 0)), 2)


def _read_answer(layout: Layout, reading: Reading, context: Context) -> None:
    """A choice given by its bare name, such as "yes", "Y" or "other"."""
    asked = context.asked
    if asked is None or asked in reading.values or len(layout.words) > 4:
        return
    if asked in SWITCHES:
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
    denied = {cue.value for cue, is_denied in with_denial(layout, "role") if is_denied}
    denied |= {"overall"} if "length" in denied else set()
    denied |= {"parallel", "angular", "axial"} if "misalignment" in denied else set()
    denied -= {quantity.role for quantity in layout.quantities}
    optional = {
        field
        for field, meaning in table("roles")["fields"].items()
        if meaning.get("optional") and meaning["role"] in denied
    }
    reading.cleared |= optional & set(context.known)
