"""Lifting people, hazardous areas and the other conditions that no catalog covers, and hints of them."""

from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.facts.denials import with_denial
from shaftmate.agent.understand.layout import NEAR, TIGHT, Layout
from shaftmate.agent.understand.reader import Reader
from shaftmate.tools import TOOLS

# Each condition is a fact of its own, True or False, named with this before it.
CONDITION = "condition."
# Lives are at stake.
GRAVE = ("lifting_people", "explosive_atmosphere")
RAISED_REACH = 1.5
_COMBINING = ("surrounding", "flammable", "form", "moving")


def conditions() -> list[str]:
    return list(TOOLS["select_coupling"].arguments.properties()["conditions"]["items"]["enum"])


def read_conditions(reader: Reader) -> None:
    layout = reader.layout
    if not (any(map(layout.cues.get, ("cleared", "condition", "hint"))) or _may_combine(layout)):
        return
    for cue in layout.cues["cleared"]:
        reader.claim(CONDITION + cue.value, False, "said not to apply", cue)
    for cue, denied in _with_denial(layout, "condition"):
        field = CONDITION + cue.value
        inside = any(cleared.start <= cue.start < cleared.end for cleared in layout.cues["cleared"])
        if denied or inside or _was_only_raised(layout, cue):
            if not reader.gives(field):
                reader.claim(field, False, "said not to apply", cue)
        else:
            reader.claim(field, True, "a condition", cue)
    hints = {cue.value: cue for cue, denied in reversed(_with_denial(layout, "hint")) if not denied}
    if _may_combine(layout):
        from shaftmate.agent.understand.facts.combinations import combinations, is_side_talk

        for cue, is_sure in combinations(layout):
            if reader.known and is_side_talk(layout, cue):
                continue
            if not is_sure:
                hints.setdefault(cue.value, cue)
            elif not reader.gives(CONDITION + cue.value) or _is_an_exception(reader.layout, cue):
                reader.claim(CONDITION + cue.value, True, "a condition in everyday words", cue)
    for name, cue in hints.items():
        if not reader.has(CONDITION + name):
            reader.hold("maybe_condition", "conditions", [name], cue)


def _was_only_raised(layout: Layout, cue: Cue) -> bool:
    """ "There was talk of ATEX, but the area is non-hazardous"."""
    later = any(cleared.start >= cue.end for cleared in layout.in_sentence(cue, "cleared", cue.value))
    return (
        later
        and not layout.near(cue, TIGHT, "answer", "yes")
        and bool(layout.near(cue, RAISED_REACH, "raised"))
    )


def _may_combine(layout: Layout) -> bool:
    """Most messages name the drive, which by itself combines with nothing."""
    if any(map(layout.has, _COMBINING)) or any(cue.value != "drive" for cue in layout.cues["what"]):
        return True
    return layout.has("what") and layout.has("how")


def _with_denial(layout: Layout, category: str) -> list[tuple[Cue, bool]]:
    """ "We cannot accept it without a certificate" denies nothing."""
    marked = with_denial(layout, category)
    if not layout.has("insisting"):
        return marked
    return [(cue, denied and not layout.follows(cue, NEAR, "insisting")) for cue, denied in marked]


def _is_an_exception(layout: Layout, found: Cue) -> bool:
    """ "A goods lift, but the storeman rides up in it" lifts people after all."""
    cleared = layout.of_value("cleared", found.value)
    return (
        found.value == "lifting_people" and bool(cleared) and all(cue.end <= found.start for cue in cleared)
    )
