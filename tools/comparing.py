"""`compare_couplings`: specs side by side, and the differences that matter."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from shaftmate.tools.arguments import Arguments, Name
from shaftmate.tools.coupling import Coupling
from shaftmate.tools.parts import read_part
from shaftmate.tools.registry import tool
from shaftmate.tools.results import Comparison, Difference, Specs
from shaftmate.tools.specs import add_specs, coded_products, overview_sheet
from shaftmate.tools.wording import exact, listed, rounded

MATTERS_FROM_RATIO = 1.1
_FIGURES = (
    ("rated_torque_nm", max, "the highest rated torque", " N·m"),
    ("torsional_stiffness_nm_per_rad", max, "the highest torsional stiffness", " N·m/rad"),
    ("max_speed_rpm", max, "the highest top speed", " rpm"),
    ("parallel_mm", max, "the most room for offset", " mm"),
    ("angular_deg", max, "the most room for an angle", "°"),
    ("axial_max_mm", max, "the most room for axial movement", " mm"),
    ("max_bore_mm", max, "the largest bore", " mm"),
    ("outer_diameter_mm", min, "the smallest diameter", " mm"),
    ("length_mm", min, "the shortest length", " mm"),
    ("mass_kg", min, "the lowest mass", " kg"),
    ("inertia_kgm2", min, "the lowest inertia", " kg·m²"),
    ("max_temperature_c", max, "the highest temperature limit", " °C"),
)
_BACKLASH = {"yes": "has backlash", "none": "has no backlash", "preloaded": "has no backlash at a low torque"}


class CompareArguments(Arguments):
    models: Annotated[list[Name], Field(min_length=2, max_length=12)] = Field(
        description="Models, order codes or families, e.g. ALS-055-R and SFU-080SS"
    )


@tool(CompareArguments, Comparison)
def compare_couplings(given: CompareArguments) -> Comparison:
    """Put two or more models, or families, side by side, with the differences that matter."""
    result = Comparison(status="ok")
    for name in given.models:
        if (sheet := overview_sheet(name)) and sheet.overview:
            result.overviews.append(sheet.overview)
            result.sources += sheet.sources
            result.warnings += sheet.confirm
            continue
        part = read_part(name, "models")
        product = coded_products(part)[0]
        coupling = Coupling(part.family, part.model, product, product)
        add_specs(result, coupling, coupling.spacer(part.spacer_mm))
        result.assumptions += part.assumptions()
    result.differences = [*_figure_differences(result.specs), *_kind_differences(result.specs)]
    return result


def _figure_differences(specs: list[Specs]) -> Iterator[Difference]:
    for field, best_of, words, unit in _FIGURES:
        values = [getattr(each, field) for each in specs]
        known = [value for value in values if value is not None]
        if not known or max(known) <= min(known) * MATTERS_FROM_RATIO:
            continue
        best = best_of(known)
        winners = list(dict.fromkeys(each.model for each in specs if getattr(each, field) == best))
        others = listed(dict.fromkeys(exact(rounded(value, 6)) for value in known if value != best))
        verb = "has" if len(winners) == 1 else "have"
        text = f"{listed(winners)} {verb} {words}: {exact(rounded(best, 6))}{unit} against {others}."
        yield Difference(field=field, values=values, text=text)


def _kind_differences(specs: list[Specs]) -> Iterator[Difference]:
    if len({each.backlash for each in specs}) > 1:
        text = "; ".join(f"{each.model} {_BACKLASH[each.backlash]}" for each in specs)
        yield Difference(field="backlash", values=[each.backlash for each in specs], text=f"{text}.")
    if len({each.stainless for each in specs}) > 1:
        text = f"Stainless steel: only {listed(each.model for each in specs if each.stainless)}."
        yield Difference(field="stainless", values=[each.stainless for each in specs], text=text)
