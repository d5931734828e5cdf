"""Answers in words to the open question, corrected units, and facts that are taken back."""

from shaftmate.agent.understand.answering import is_yes_or_no
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.facts.denials import affirmed, with_denial
from shaftmate.agent.understand.facts.loose import BRIEF_WORDS, SLOTS
from shaftmate.agent.understand.facts.options import SWITCHES
from shaftmate.agent.understand.facts.sides import DRIVEN, DRIVER
from shaftmate.agent.understand.layout import Layout
from shaftmate.agent.understand.reader import Reader
from shaftmate.agent.understand.roles import ROLES
from shaftmate.agent.understand.units import UNITS

_OPTIONAL = (
    "service_factor", "parallel_mm", "angular_deg", "axial_mm", "max_outer_diameter_mm",
    "max_length_mm", "spacer_mm", "shaft_gap_mm", "min_stiffness_nm_per_rad", "temperature_c",
)  # fmt: skip


def read_answers(reader: Reader) -> None:
    if reader.known or reader.asked:
        _read_unit_correction(reader)
        _read_choice(reader)
        _read_withdrawals(reader)
        _read_second_thoughts(reader)


def _read_unit_correction(reader: Reader) -> None:
    """ "That was hp, not kW": the same number in another unit."""
    layout, known = reader.layout, reader.known
    corrects = layout.has("mark", "correct", "deny", "changed", "mistake") or layout.has("in_units")
    if layout.figures or layout.has("question") or not corrects:
        return
    denied = (cue.value for cue, is_denied in with_denial(layout, "unit_word") if is_denied)
    mistaken = [name for name in denied if UNITS[name].dimension == "torque"]
    for cue in affirmed(reader, "unit_word"):
        if cue.value == "hp" and "power_kw" in known:
            reader.claim("power_hp", known["power_kw"], "the same number in another unit", cue)
        elif cue.value == "PS" and "power_kw" in known:
            power = UNITS["PS"].convert(known["power_kw"])
            reader.claim("power_kw", power, "the same number in another unit", cue)
        elif cue.value == "kW" and "power_hp" in known:
            reader.claim("power_kw", known["power_hp"], "the same number in another unit", cue)
        elif UNITS[cue.value].dimension == "torque" and "torque_nm" in known and len(mistaken) == 1:
            number = known["torque_nm"] / UNITS[mistaken[0]].factor
            torque = float(f"{UNITS[cue.value].convert(number):.6g}")
            reader.claim("torque_nm", torque, "the same number in another unit", cue)
        elif cue.value == "°F" and "temperature_c" in reader.recent and not reader.inch:
            celsius = round(UNITS["°F"].convert(known.get("temperature_c", 0)), 2)
            reader.claim("temperature_c", celsius, "the same number in another unit", cue)


def _read_choice(reader: Reader) -> None:
    """A choice given by its bare name, such as "yes", "Y" or "other"."""
    layout, asked = reader.layout, reader.asked
    if asked is None or reader.gives(asked) or not layout.is_within(BRIEF_WORDS):
        return
    if asked in SWITCHES and (cues := _yes_or_no(layout)):
        reader.claim(asked, cues[0].value == "yes", "the open question", cues[0])
    elif asked in ("element", "model") and layout.is_within(2) and (cues := layout.cues["element_word"]):
        reader.claim("element", cues[0].value, "the open question", cues[0])


def _yes_or_no(layout: Layout) -> list[Cue]:
    return [cue for cue in layout.of_value("answer", "yes", "no") if is_yes_or_no(layout, cue)]


def read_whose_temperature(reader: Reader) -> None:
    """ "The 80 is the water in the pipe" takes the ambient back."""
    layout, known = reader.layout, reader.known.get("temperature_c")
    for figure in layout.figures if known and len(layout.figures) == 1 else ():
        if figure.number == known and layout.near(figure, 2.5, "medium"):
            reader.withdraw("temperature_c")
            reader.ignore([figure], "the temperature of something else")


def set_aside_the_past(reader: Reader) -> None:
    """ "The old fan was 7.5 kW" changes nothing that is known."""
    layout = reader.layout
    if reader.known and layout.has("former") and not reader.asked and not layout.has("mark", "correct"):
        past = [f for f in layout.figures if f.mark == "stale" and layout.in_clause(f, "former")]
        ratings = [f for f in past if f.dimension in ("power", "torque", "speed")]
        reader.ignore(ratings if len(past) == len(layout.figures) else [], "what was there before")


def _read_second_thoughts(reader: Reader) -> None:
    """ "I am not sure about that 32"."""
    layout = reader.layout
    for figure in reader.open(layout.figures[:2]):
        shafts = [field for field in (DRIVER, DRIVEN) if reader.known.get(field) == figure.value]
        if shafts and (
            layout.in_clause(figure, "hedge", "unsure") or layout.in_clause(figure, "answer", "unknown")
        ):
            reader.hold("unsure", shafts[-1], [figure.value], figure)


def _read_withdrawals(reader: Reader) -> None:
    """ "Forget the length limit": a denied noun or a denied figure withdraws its fact."""
    layout, known = reader.layout, reader.known
    if not layout.has("mark", "deny", "unwanted", "mistake"):
        return
    denied = {cue.value for cue, is_denied in with_denial(layout, "role") if is_denied}
    denied |= {"overall"} if "length" in denied else set()
    denied |= {"parallel", "angular", "axial"} if "misalignment" in denied else set()
    denied -= {figure.role for figure in layout.figures}
    if not layout.has("answer", "unknown"):
        reader.withdraw(*(field for field in _OPTIONAL if field in known and SLOTS[field].role in denied))
    if any(is_denied and cue.value == "peak" for cue, is_denied in with_denial(layout, "level")):
        reader.withdraw("peak_torque_nm", "peak_ratio")
    for figure in (figure for figure in layout.figures if figure.mark == "deny" and figure.unit):
        same = [
            f for f, value in known.items() if value == figure.value and f in SLOTS and not reader.gives(f)
        ]
        replaced = any(known.get(field) == figure.value for field in reader.statement.claims)
        if len(same) == 1 and not replaced and figure.dimension in ROLES[SLOTS[same[0]].role].dimensions:
            reader.withdraw(same[0])
