"""Hubs and keyways, which may differ between the sides: "clamp on the motor, key on the pump"."""

from itertools import pairwise

from shaftmate.agent.reading.cues import Cue
from shaftmate.agent.reading.denials import affirmed
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import NEAR, Layout
from shaftmate.agent.reading.sides import side_of

ONE_PHRASE = 0.6


def read_hubs(layout: Layout, reading: Reading, context: Context, field: str) -> None:
    """Set `field`, which is "hub" or "keyway", and its `driven_` twin where that side differs."""
    cues = affirmed(layout, reading, field, context)
    # In "clamp hub set screw" or "clamp with a keyway" the second word is no second hub.
    cues = cues[:1] + [
        cue for old, cue in pairwise(cues) if cue.value != "key" or layout.distance(old, cue) > ONE_PHRASE
    ]
    if not cues:
        return
    driven_field = f"driven_{field}"
    sides = _sides(layout, reading, context, cues)
    kinds = list(dict.fromkeys(cue.value for cue in cues))
    one_side = len(sides) == 1 and not layout.has("mark", "both")
    if len(kinds) == 2 and (len(sides) == 2 or not layout.has("mark", "correct")):
        driver = sides.get("driver") or next(kind for kind in kinds if kind != sides.get("driven"))
        reading.values |= {field: driver, driven_field: next(kind for kind in kinds if kind != driver)}
    elif one_side and "driven" in sides:
        reading.values[driven_field] = sides["driven"]
    elif one_side and field in context.known:
        reading.values |= {
            field: sides["driver"],
            driven_field: context.known.get(driven_field, context.known[field]),
        }
    else:
        reading.values[field] = cues[-1].value
        reading.cleared.add(driven_field)


def _sides(layout: Layout, reading: Reading, context: Context, cues: list[Cue]) -> dict[str, str]:
    """The value for each side that a cue stands by: by the side's name, or by its diameter."""
    known = {**context.known, **reading.values}
    anchors = [cue._replace(value=side_of(cue.value)) for cue in layout.cues["side"]]
    if known.get("driver_shaft_mm") != known.get("driven_shaft_mm"):
        by_diameter = {known.get(f"{side}_shaft_mm"): side for side in ("driver", "driven")}
        # One diameter with no side named says nothing of the other side.
        sided = [q for q in layout.measuring("length") if q.side or len(cues) > 1 or context.known]
        anchors += [Cue(q.start, q.end, by_diameter[q.value]) for q in sided if q.value in by_diameter]

    def fit(cue: Cue, anchor: Cue, distance: float) -> float:
        return NEAR - distance if layout.clause(cue) == layout.clause(anchor) else 0

    return {anchor.value: cue.value for cue, anchor in layout.attach(cues, sorted(anchors), fit)}
