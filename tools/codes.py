"""`build_order_code` and `parse_order_code`."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from shaftmate.knowledge.index import spelling
from shaftmate.knowledge.records import Model
from shaftmate.tools.arguments import Arguments, Name, OfModel, Shafts
from shaftmate.tools.bores import describe_bore, hole_warnings, out_of_range, sizes_taking
from shaftmate.tools.coupling import Coupling, speed_doubt
from shaftmate.tools.ordered import as_ordered, sided_bores
from shaftmate.tools.ordering import Side, draw_up, lacking_keyway, pilot_code, sides_of, takes
from shaftmate.tools.parts import Part, read_part
from shaftmate.tools.refusal import consult, no_fit
from shaftmate.tools.registry import tool
from shaftmate.tools.results import Bore, CodePart, OrderCode, Remark, Spacer
from shaftmate.tools.wording import KEYWAY_NAMES, exact, listed, once

MAX_SIZES_NAMED = 6


class BuildArguments(Shafts, OfModel):
    part: Literal["coupling", "element"] | None = Field(
        default=None, description="element for the spare alone"
    )


class ParseArguments(Arguments):
    code: Name = Field(description="Order code, e.g. ALS-055-R-24N-28H")


@tool(BuildArguments, OrderCode)
def build_order_code(given: BuildArguments) -> OrderCode:
    """Write the order code (part number) of a model that is already chosen, for two shafts. No shafts gives
    the pilot-bore code. It checks no torque."""
    part = read_part(given.model)
    part.require_variant("model")
    if given.part == "element" or (part.spare and not given.part and not _has_shaft(given)):
        return _spare(part)
    if not _has_shaft(given):
        rebuilt = as_ordered(given, sided_bores(part, None, None))
        asked = given.model_dump(include={"hub", "driven_hub", "keyway", "driven_keyway"}, exclude_none=True)
        unset = dict.fromkeys(("hub", "driven_hub", "keyway", "driven_keyway")) if asked else {}
        given = rebuilt.model_copy(update=unset | asked)
    sides = sides_of(given, given.driver == "induction", given.driver_shaft_mm)
    return _order(part, given, sides)


@tool(ParseArguments, OrderCode)
def parse_order_code(given: ParseArguments) -> OrderCode:
    """Explain an order code part by part, say whether it is valid, and give its canonical form."""
    part = read_part(given.code, "code")
    part.require_variant("code")
    if part.spare:
        return _spare(part)
    shafts = as_ordered(Shafts(), part.bores)
    driver, driven = (side._replace(both=False) for side in sides_of(shafts, False, shafts.driver_shaft_mm))
    result = _order(part, shafts, (driver, driven), written=True)
    if not (canonical := result.order_code):
        return result
    text = f"The catalog's way to write it is {canonical}."
    remark = Remark(code="code_rewritten", field="code", value=canonical, text=text)
    if {bore.code for bore in part.bores} != {bore.code for bore in result.bores}:
        result.status, result.order_code, result.confirm = "consult", None, [remark]
        result.reason = "It names a keyway for a bore that is made without one."
    elif spelling(given.code)[-len(spelling(canonical)) :] != spelling(canonical):
        result.warnings.append(remark)
    return result


def _has_shaft(given: Shafts) -> bool:
    return bool(given.driver_shaft_mm or given.driven_shaft_mm)


def _order(part: Part, given: Shafts, sides: tuple[Side, Side], written: bool = False) -> OrderCode:
    """`written` is a code that is being read, which may well name a model alone."""
    hub = given.hub or next(iter(part.model.products))
    (driver,), (driven,) = part.products(hub), part.products(given.driven_hub or hub)
    coupling = Coupling(part.family, part.model, driver, driven)
    spacer = _spacer(coupling, given.spacer_mm or part.spacer_mm)
    _refuse_misfits(coupling, sides)
    order = draw_up(coupling, sides, spacer)
    pilot = pilot_code(driver, spacer) if driver is driven else None
    result = OrderCode(
        status="consult" if order.confirm else "ok",
        reason=order.confirm[0].text if order.confirm else None,
        model=part.model.model,
        order_code=order.code,
        part="coupling",
        bores=[describe_bore(*hole) for hole in order.bores],
        spacer_mm=spacer.spacer_mm if spacer else None,
        assumptions=order.assumptions,
        warnings=order.warnings + speed_doubt(spacer),
        confirm=order.confirm,
        sources=[f"{part.family.title}: How to Place an Order"],
    )
    missing = [side.field for side in sides if side.shaft_mm is None]
    if len(missing) == 2 and pilot:
        result.order_code = None if order.confirm else pilot
    elif missing:
        result.status, result.missing = "needs_input", missing
        result.reason = f"An order code for {part.model.model} needs both shaft diameters."
    elif any(remark.code == "non_standard_bore" for remark in order.confirm):
        result.pilot_code = pilot
    if written:
        result.warnings = once(result.warnings + hole_warnings(part.family, order.bores))
    elif not given.hub and len(part.model.products) > 1 and len(missing) < 2:
        result.assumptions.append(
            Remark(code="default_hub", field="hub", value=hub, text=f"It has {hub} hubs.")
        )
    result.parts = list(_explain(coupling, result, spacer, len(missing) == 2 and bool(pilot)))
    return result


def _spacer(coupling: Coupling, spacer_mm: float | None) -> Spacer | None:
    if spacer_mm and not coupling.has_spacer:
        raise no_fit(f"{coupling.model.model} has no floating spacer.", model=coupling.model.model)
    return coupling.spacer(spacer_mm)


def _refuse_misfits(coupling: Coupling, sides: tuple[Side, Side]) -> None:
    name = coupling.model.model
    if lack := lacking_keyway(coupling, sides):
        raise no_fit(lack, model=name)
    for side, product in zip(sides, (coupling.driver, coupling.driven), strict=True):
        if side.shaft_mm is not None and not takes(product, side.shaft_mm):
            sizes = sizes_taking(product.family, {product.hub}, side.shaft_mm)[:MAX_SIZES_NAMED]
            hint = f" That shaft fits {listed(sizes)}." if sizes else ""
            raise no_fit(out_of_range([product], side.shaft_mm) + hint, model=name)


def _spare(part: Part) -> OrderCode:
    family, model = part.family, part.model
    if not model.spares and family.kind == "slit":
        raise no_fit(f"{model.model} is one piece, so it has no element to replace.", model=model.model)
    if not model.spares:
        text = f"No order code is printed for the element of {model.model}: ask the maker."
        raise consult(Remark(code="no_spare_code", field="part", text=text), model=model.model)
    spare = model.spares[0]
    meaning = f"the {spare.name} alone, for the {family.series} {model.model}"
    return OrderCode(
        status="ok",
        model=model.model,
        order_code=spare.order_code,
        part="element",
        parts=[CodePart(text=spare.order_code, meaning=meaning)],
        sources=[family.cite(spare)],
    )


def _explain(
    coupling: Coupling, result: OrderCode, spacer: Spacer | None, unbored: bool
) -> Iterator[CodePart]:
    family, model = coupling.family, coupling.model
    rated = f"rated {exact(model.rated_torque_nm)} N·m"
    kind = f"{family.series} {family.kind} coupling, {exact(model.outer_diameter_mm)} mm across"
    if model.variant:
        yield CodePart(text=model.size or model.model, meaning=kind)
        yield CodePart(text=model.variant, meaning=f"{_described(model)}{rated}")
    else:
        yield CodePart(text=model.model, meaning=f"{kind}, {_described(model)}{rated}")
    if unbored:
        pilot = exact(coupling.driver.pilot_bore_mm or 0)
        yield CodePart(text="(no bores)", meaning=f"a {pilot} mm pilot bore, to be finished locally")
    for bore in result.bores:
        yield CodePart(text=bore.code, meaning=_bore_meaning(bore))
    if "{torque}" in family.code_form:
        yield CodePart(text=f"{exact(model.rated_torque_nm)}N", meaning="the rated torque in N·m, not a bore")
    if spacer and spacer.spacer_mm != spacer.standard_mm:
        length = f"a {exact(spacer.spacer_mm)} mm spacer, for {exact(spacer.length_mm)} mm overall"
        yield CodePart(text=f"LS={exact(spacer.spacer_mm)}", meaning=length)


def _described(model: Model) -> str:
    return f"{model.description}, " if model.description else ""


def _bore_meaning(bore: Bore) -> str:
    size = f"{exact(bore.diameter_mm)} mm bore"
    if bore.hub != "key":
        holding = f", holding {exact(bore.torque_limit_nm)} N·m" if bore.torque_limit_nm else ""
        return f"{size} in a {bore.hub} hub{holding}"
    if bore.keyway and bore.keyway_width_mm:
        return f"{size} with a keyway {exact(bore.keyway_width_mm)} mm wide ({KEYWAY_NAMES[bore.keyway]})"
    return f"{size} with set screws and no keyway"
