"""From shafts to bores to an order code. Selecting, checking and building a code all come through here."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from shaftmate.knowledge import records
from shaftmate.knowledge.records import Hub, Keyway, Product
from shaftmate.tools.arguments import Shafts
from shaftmate.tools.coupling import Coupling
from shaftmate.tools.results import Remark, Spacer
from shaftmate.tools.wording import KEYWAY_NAMES, exact, listed, marked, once, remark

SIDE_NAMES = {"driver": "motor", "driven": "driven"}
EQUAL_BORE_ORDER = (None, "old_jis", "h9", "js9", "p9", "motor")


class Side(NamedTuple):
    """One shaft. A keyway asked for `both` sides may fall back to the default where the bore lacks it."""

    name: str
    shaft_mm: float | None
    keyway: Keyway | None
    both: bool
    induction_motor: bool

    @property
    def field(self) -> str:
        return f"{self.name}_shaft_mm"


def sides_of(given: Shafts, induction: bool, driver_shaft_mm: float | None) -> tuple[Side, Side]:
    both = given.driven_keyway in (None, given.keyway)
    return (
        Side("driver", driver_shaft_mm, given.keyway, both, induction),
        Side("driven", given.driven_shaft_mm, given.driven_keyway or given.keyway, both, False),
    )


@dataclass
class Order:
    """`code` is None while a shaft is unknown or there is something to `confirm`."""

    code: str | None = None
    bores: list[tuple[Product, records.Bore]] = field(default_factory=list)
    confirm: list[Remark] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)
    assumptions: list[Remark] = field(default_factory=list)


@lru_cache(maxsize=8192)
def draw_up(
    coupling: Coupling, sides: tuple[Side, Side], spacer: Spacer | None, vertical: bool = False
) -> Order:
    """The shafts must lie within the hubs' ranges of bores. The order is shared: do not change it."""
    order = Order(confirm=coupling.spacer_doubts(spacer, vertical))
    family = coupling.family
    for side, product in zip(sides, (coupling.driver, coupling.driven), strict=True):
        if side.shaft_mm and (bore := _choose_bore(coupling, product, side, side.shaft_mm, order)):
            order.bores.append((product, bore))
            order.warnings += marked(family, bore, "diameter_mm")
    if coupling.driver is not coupling.driven and not family.mixed_hubs:
        text = f"{family.family} prints no order code for a different hub on each side: ask the maker."
        order.confirm.append(
            Remark(code="mixed_hubs", field="driven_hub", value=coupling.driven.hub, text=text)
        )
    if "key" not in coupling.hubs and any(side.keyway for side in sides):
        text = f"A {coupling.driver.hub} hub has no keyway, so the one asked for is not used."
        order.warnings.append(Remark(code="keyway_unused", field="keyway", text=text))
    order.warnings = once(order.warnings + marked(family, family, "code_form"))
    order.confirm = once(order.confirm)
    if len(order.bores) == 2 and not order.confirm:
        order.bores.sort(key=lambda pair: _place(family, *pair))
        first, second = (bore.code for _, bore in order.bores)
        torque = exact(coupling.model.rated_torque_nm)
        code = family.code_form.format(model=coupling.model.model, d1=first, d2=second, torque=torque)
        order.code = code + _spacer_suffix(spacer)
    return order


def lacking_keyway(coupling: Coupling, sides: tuple[Side, Side]) -> str | None:
    driver, driven = sides
    family = coupling.family
    return uncut_keyway(family, coupling.driver.hub, driver.keyway) or uncut_keyway(
        family, coupling.driven.hub, driven.keyway
    )


def uncut_keyway(family: records.Family, hub: Hub | None, keyway: Keyway | None) -> str | None:
    """A keyway standard that the family does not cut at all rules it out."""
    if keyway and hub == "key" and keyway not in family.keyways:
        return f"{family.family} has no {KEYWAY_NAMES[keyway]} keyway."
    return None


def pilot_code(product: Product, spacer: Spacer | None = None) -> str | None:
    """The code of the unbored coupling, where one is sold."""
    return product.model + _spacer_suffix(spacer) if product.pilot_bore_mm else None


def takes(product: Product, diameter_mm: float) -> bool:
    return product.smallest_bore_mm <= diameter_mm <= product.max_bore_mm


def neighbours(product: Product, diameter_mm: float) -> list[float]:
    """The standard bores just below and just above a diameter."""
    below = [bore for bore in product.bores if bore < diameter_mm]
    above = [bore for bore in product.bores if bore > diameter_mm]
    return below[-1:] + above[:1]


def not_standard(product: Product, diameter_mm: float, field: str) -> Remark:
    nearest = listed(exact(bore) for bore in neighbours(product, diameter_mm))
    text = f"{exact(diameter_mm)} mm is not a standard {product.hub} bore of {product.model}"
    if diameter_mm < product.min_bore_mm:
        text += (
            f": it is below the {exact(product.min_bore_mm)} mm that we infer as its minimum. Ask the maker."
        )
        return Remark(code="bore_below_minimum", field=field, value=diameter_mm, text=text)
    text += f" (nearest: {nearest} mm). Ask the maker to bore it"
    text += (
        f", or order the pilot-bore {product.model} and bore it locally." if product.pilot_bore_mm else "."
    )
    return Remark(code="non_standard_bore", field=field, value=diameter_mm, text=text)


def _choose_bore(
    coupling: Coupling, product: Product, side: Side, shaft_mm: float, order: Order
) -> records.Bore | None:
    bores = {bore.standard: bore for bore in product.bores.get(shaft_mm, ())}
    if not bores:
        order.confirm.append(not_standard(product, shaft_mm, side.field))
        return None
    if product.hub == "key" and side.keyway in bores:
        return bores[side.keyway]
    preferred: tuple[Keyway, ...] = ("motor", "h9") if side.induction_motor else ("h9",)
    default = next(
        (bores[each] for each in (*preferred, "old_jis") if each in bores), next(iter(bores.values()))
    )
    if product.hub != "key":
        return default
    keyed = any(bore.keyway_width_mm for bore in bores.values())
    field = "keyway" if side.name == "driver" else "driven_keyway"
    if side.keyway:
        lack = f"{coupling.family.family} has no {KEYWAY_NAMES[side.keyway]} keyway at {exact(shaft_mm)} mm"
        if keyed and not side.both:
            order.confirm.append(Remark(code="keyway_unlisted", field=field, text=f"{lack}: ask the maker."))
            return None
        order.warnings.append(
            Remark(code="keyway_fallback", field=field, text=f"{lack}: it gets {default.code}.")
        )
    elif default.standard and keyed:
        keyway = KEYWAY_NAMES[default.standard]
        text = f"The {SIDE_NAMES[side.name]} side has the {keyway} keyway ({default.code})."
        order.assumptions.append(remark("default_keyway", text, field, default.standard))
    return default


def _place(family: records.Family, product: Product, bore: records.Bore) -> tuple[bool, float, int]:
    """A clamp stands before a key hub; then the smaller bore, in most families; then blank, H, J, P, N."""
    diameter = -bore.diameter_mm if family.larger_bore_first else bore.diameter_mm
    return product.hub == "key", diameter, EQUAL_BORE_ORDER.index(bore.standard)


def _spacer_suffix(spacer: Spacer | None) -> str:
    return f" LS={exact(spacer.spacer_mm)}" if spacer and spacer.spacer_mm != spacer.standard_mm else ""
