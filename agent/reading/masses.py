"""The inertias, stiffness and mass of a resonance check."""

from shaftmate.agent.reading.drafts import standing
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import Layout
from shaftmate.agent.reading.sides import side_of

_INERTIAS = ("driver_inertia_kgm2", "driven_inertia_kgm2")


def read_masses(layout: Layout, reading: Reading, context: Context) -> None:
    inertias = [q for q in layout.measuring("inertia") if q.mark != "deny"]
    named = {f"{side_of(q.side)}_inertia_kgm2": q.value for q in inertias if q.side}
    unnamed = [q.value for q in inertias if not q.side]
    free = [field for field in _INERTIAS if field not in named]
    if len(unnamed) == 1:
        free.sort(key=lambda field: field in context.known)
    reading.values |= named | dict(zip(free, unnamed, strict=False))
    if stiffnesses := standing(layout.measuring("stiffness")):
        reading.values["screw_stiffness_nm_per_rad"] = stiffnesses[-1].value
    # The table and its workpiece move together.
    if masses := standing([q for q in layout.measuring("mass") if q.side != "motor"]):
        reading.values["table_mass_kg"] = sum(q.value for q in masses)
