"""`natural_frequency`: the first torsional resonance of a drive, as two inertias on one spring."""

import math
from typing import Annotated

from pydantic import Field

from shaftmate.knowledge.records import Hub, Product
from shaftmate.tools.arguments import Millimetres, OfModel
from shaftmate.tools.parts import Part, read_part
from shaftmate.tools.refusal import consult, needs_input
from shaftmate.tools.registry import tool
from shaftmate.tools.results import Remark, Resonance, Step
from shaftmate.tools.specs import coded_products
from shaftmate.tools.wording import exact, marked, rounded

Inertia = Annotated[float, Field(ge=1e-12, le=1_000_000)]


class ResonanceArguments(OfModel):
    driver_inertia_kgm2: Inertia | None = Field(default=None, description="Needed: the motor's rotor")
    driven_inertia_kgm2: Inertia | None = Field(
        default=None, description="Needed: the load, or the feed screw"
    )
    hub: Hub | None = Field(default=None, description="Hub type")
    screw_stiffness_nm_per_rad: Annotated[float, Field(ge=0.001, le=1e12)] | None = Field(
        default=None, description="Torsional, of a feed screw"
    )
    table_mass_kg: Annotated[float, Field(ge=0.001, le=10_000_000)] | None = Field(
        default=None, description="Moved by a feed screw"
    )
    lead_mm: Millimetres | None = Field(default=None, description="Of the feed screw")


@tool(ResonanceArguments, Resonance)
def natural_frequency(given: ResonanceArguments) -> Resonance:
    """Work out the torsional natural frequency of a motor, a coupling and its load or feed screw, with the
    steps."""
    part = read_part(given.model)
    model, product = part.model, coded_products(part, given.hub)[0]
    stiffness = _stiffness(part)
    motor, load = given.driver_inertia_kgm2, given.driven_inertia_kgm2
    if motor is None or load is None or (given.table_mass_kg and not given.lead_mm):
        needed = ["driver_inertia_kgm2", "driven_inertia_kgm2"] + ["lead_mm"] * bool(given.table_mass_kg)
        missing = [name for name in needed if getattr(given, name) is None]
        raise needs_input("It takes the inertia of both sides, and with a table the screw's lead.", *missing)

    steps: list[Step] = []

    def step(symbol: str, formula: str, value: float, unit: str) -> float:
        steps.append(Step(symbol=symbol, formula=formula, value=rounded(value, 5), unit=unit))
        return value

    spring = step("κc", "the coupling's torsional stiffness", stiffness, "N·m/rad")
    if screw := given.screw_stiffness_nm_per_rad:
        spring = step("κ", f"1 / (1/κc + 1/{exact(screw)})", 1 / (1 / spring + 1 / screw), "N·m/rad")
    half = step("Jc", "the coupling's inertia", product.inertia_kgm2, "kg·m²") / 2
    table, with_table = 0.0, ""
    if (mass := given.table_mass_kg) and given.lead_mm:
        lead_m, with_table = given.lead_mm / 1000, " + Jt"
        formula = f"{exact(mass)} × {exact(lead_m)}² / 4π²"
        table = step("Jt", formula, mass * lead_m**2 / (4 * math.pi**2), "kg·m²")
    driving = step("J1", f"{exact(motor)} + Jc/2", motor + half, "kg·m²")
    driven = step("J2", f"{exact(load)}{with_table} + Jc/2", load + table + half, "kg·m²")
    formula = f"√({'κ' if screw else 'κc'} × (1/J1 + 1/J2)) / 2π"
    frequency = step("f", formula, math.sqrt(spring * (1 / driving + 1 / driven)) / (2 * math.pi), "Hz")
    return Resonance(
        status="ok",
        model=model.model,
        method="feed_screw" if screw or table else "two_inertia",
        frequency_hz=rounded(frequency, 5),
        steps=steps,
        assumptions=part.assumptions() + _assumptions(given, part, product),
        warnings=marked(part.family, model, "torsional_stiffness_nm_per_rad"),
        sources=[part.family.cite(model), part.family.cite(product)],
    )


def _stiffness(part: Part) -> float:
    model = part.model
    if model.torsional_stiffness_nm_per_rad is None:
        text = (
            f"No torsional stiffness is printed for {model.model}, so there is no frequency: ask the maker."
        )
    elif part.spacer_mm and part.spacer_mm != next(iter(model.products.values())).dimensions.get("LS"):
        text = "The stiffness is printed for the standard spacer alone: ask the maker."
    else:
        return model.torsional_stiffness_nm_per_rad
    raise consult(Remark(code="no_stiffness", field="model", text=text), model=model.model)


def _assumptions(given: ResonanceArguments, part: Part, product: Product) -> list[Remark]:
    remarks = []
    if not given.hub and not part.bores and len(part.model.products) > 1:
        remarks.append(
            Remark(code="default_hub", field="hub", value=product.hub, text=f"It has {product.hub} hubs.")
        )
    if given.table_mass_kg and not given.screw_stiffness_nm_per_rad:
        text = "The screw is rigid, as its stiffness is not given; the real frequency is lower."
        remarks.append(Remark(code="rigid_screw", field="screw_stiffness_nm_per_rad", text=text))
    if not given.table_mass_kg and (given.lead_mm or given.screw_stiffness_nm_per_rad):
        text = "The driven inertia includes the table, as its mass is not given."
        remarks.append(Remark(code="no_table", field="table_mass_kg", text=text))
    return remarks
