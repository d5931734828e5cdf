"""A model's own values for a note. The note's `figures` column names them; the tables supply them."""

import math
from collections.abc import Callable, Iterator

from shaftmate.knowledge.records import Product
from shaftmate.tools.bores import BoreArguments, Hole, find_holes, products_asked
from shaftmate.tools.coupling import Coupling
from shaftmate.tools.parts import Part
from shaftmate.tools.results import BoreList, Spacer
from shaftmate.tools.sizing.rules import holding_torque
from shaftmate.tools.tightening import fasteners
from shaftmate.tools.wording import exact, listed, rounded

UNLISTED = " (our assumption: that of the next smaller listed bore)"


def figures(part: Part, names: str) -> list[str]:
    """A figure that the model's tables lack is left out."""
    wanted = (FIGURES[name] for name in names.replace(";", " ").replace(",", " ").split() if name in FIGURES)
    return [line for figure in wanted for line in figure(part)]


def _products(part: Part) -> list[Product]:
    """The hubs of an order code, or else every hub of the model."""
    return products_asked(part, BoreArguments(model=part.model.model))


def _holes(part: Part) -> list[Hole]:
    return find_holes(part, BoreArguments(model=part.model.model), BoreList(status="ok"))


def _coupling(part: Part, product: Product) -> Coupling:
    return Coupling(part.family, part.model, product, product)


def _spacer_of(part: Part) -> Spacer | None:
    return _coupling(part, _products(part)[0]).spacer(part.spacer_mm)


def _by_hub(
    part: Part, label: str, value: Callable[[Product], float | None], unit: str = "mm"
) -> Iterator[str]:
    """One value where the hubs agree, and each hub's where they do not."""
    values = {product.hub: value(product) for product in _products(part)}
    known = {hub: f"{exact(figure)} {unit}" for hub, figure in values.items() if figure is not None}
    if known and len(set(values.values())) == 1:
        yield f"{label}: {next(iter(known.values()))}"
    elif known:
        yield f"{label}: " + ", ".join(f"{figure} with {hub} hubs" for hub, figure in known.items())


def _insertion(part: Part) -> Iterator[str]:
    return _by_hub(part, "Shaft insertion length", lambda product: product.hub_length_mm)


def _hub_gap(part: Part) -> Iterator[str]:
    def length(product: Product) -> float:
        spacer = _coupling(part, product).spacer(part.spacer_mm)
        return spacer.length_mm if spacer else product.length_mm

    yield from _by_hub(part, "Gap S", lambda product: product.dimensions.get("S"))
    yield from _by_hub(part, "Distance L2 between the hubs", lambda product: product.dimensions.get("L2"))
    yield from _by_hub(part, "Unit length LU", lambda product: product.dimensions.get("LU"))
    if len({bore.hub for bore in part.bores}) == 2:
        mixed = sum(map(length, _products(part))) / 2
        yield f"Overall length L: {exact(mixed)} mm; it may change by {_axial(part)}"
    else:
        yield from (
            f"{line}; it may change by {_axial(part)}" for line in _by_hub(part, "Overall length L", length)
        )


def _axial(part: Part) -> str:
    low, high = part.model.axial_min_mm, part.model.axial_max_mm
    return f"±{exact(high)} mm" if low == -high else f"{exact(low).replace('-', '−')} to +{exact(high)} mm"


def _misalignment(part: Part) -> Iterator[str]:
    spacer = _spacer_of(part)
    offset = spacer.parallel_mm if spacer else part.model.parallel_mm
    parallel = f"{exact(rounded(offset, 3))} mm parallel" if offset else "no parallel offset"
    angle = exact(part.model.angular_deg)
    yield f"Misalignment, each kind alone: {parallel}, {angle}° angular, {_axial(part)} axial"


def _runout(part: Part) -> Iterator[str]:
    diameter, angle = part.model.outer_diameter_mm, part.model.angular_deg
    runout = rounded(diameter * math.tan(math.radians(angle)), 3)
    yield f"Allowed face runout B, angle alone: {exact(diameter)} × tan {exact(angle)}° = {exact(runout)} mm"


def _torques(part: Part) -> Iterator[str]:
    found = fasteners(part.family, _products(part), _holes(part))
    for kind in dict.fromkeys(fastener.kind for fastener in found):
        sizes = [fastener for fastener in found if fastener.kind == kind]
        label = f"{kind.replace('_', ' ').capitalize()} torque"
        if any(each.torque_nm for each in sizes):
            torques = (
                f"{s.size} {exact(s.torque_nm)} N·m" if s.torque_nm else f"{s.size} not printed"
                for s in sizes
            )
            yield f"{label}{', by bore' if sizes[1:] else ''}: {', '.join(torques)}"
        else:
            yield f"{label}: not printed ({listed((each.size for each in sizes), 'or')}); ask the maker"


def _set_screw_position(part: Part) -> Iterator[str]:
    for product in _products(part):
        if product.hub == "key" and "C" in product.dimensions:
            yield f"Set screw position C: {exact(product.dimensions['C'])} mm from the hub's edge"


def _removal_space(part: Part) -> Iterator[str]:
    return _by_hub(part, "Space N for the removal bolts", lambda hub: hub.dimensions.get("removal_space"))


def _holding_torque(part: Part) -> Iterator[str]:
    for product in _products(part):
        bores = [bore.diameter_mm for bore in part.bores if bore.hub == product.hub] or list(product.bores)
        held = {mm: holding_torque(product, mm) for mm in bores}
        limits = [
            f"{exact(torque)} N·m at {exact(mm)} mm" + ("" if mm in product.bores else UNLISTED)
            for mm, torque in held.items()
            if torque
        ]
        if limits:
            yield f"Holding torque of a {product.hub} hub: {', '.join(limits)}"


def _spare(part: Part) -> Iterator[str]:
    return (f"Spare {spare.name}: {spare.order_code}" for spare in part.model.spares)


def _temperature(part: Part) -> Iterator[str]:
    low, high = part.family.min_temperature_c, part.family.max_temperature_c
    yield f"Operating temperature: {exact(low)} to {exact(high)} °C".replace("-", "−")


def _speed(part: Part) -> Iterator[str]:
    label = "Maximum speed with the standard spacer" if _spacer_of(part) else "Maximum speed"
    return _by_hub(part, label, lambda product: product.max_speed_rpm, "rpm")


def _bore_range(part: Part) -> Iterator[str]:
    yield from _by_hub(part, "Pilot bore", lambda product: product.pilot_bore_mm)
    yield from _by_hub(part, "Largest bore", lambda product: product.max_bore_mm)


def _spacer(part: Part) -> Iterator[str]:
    if (spacer := _spacer_of(part)) and spacer.max_vertical_mm:
        yield f"Standard spacer LS: {exact(spacer.standard_mm)} mm"
        yield f"Longest spacer when vertical: {exact(spacer.max_vertical_mm)} mm"


FIGURES: dict[str, Callable[[Part], Iterator[str]]] = {
    "insertion": _insertion,
    "hub_gap": _hub_gap,
    "misalignment": _misalignment,
    "runout": _runout,
    "torques": _torques,
    "set_screw_position": _set_screw_position,
    "removal_space": _removal_space,
    "holding_torque": _holding_torque,
    "spare": _spare,
    "temperature": _temperature,
    "speed": _speed,
    "bore_range": _bore_range,
    "spacer": _spacer,
}
