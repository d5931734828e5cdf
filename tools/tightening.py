"""`tightening_torque`: every screw and bolt of a coupling, from its own family's table."""

from shaftmate.knowledge.records import Family, Product, Torque
from shaftmate.tools.bores import BoreArguments, Hole, find_holes, products_asked
from shaftmate.tools.ordering import takes
from shaftmate.tools.parts import read_part
from shaftmate.tools.registry import tool
from shaftmate.tools.results import BoreList, Fastener, Torques
from shaftmate.tools.wording import marked, once


@tool(BoreArguments, Torques)
def tightening_torque(given: BoreArguments) -> Torques:
    """Give the size and tightening torque of a coupling's set screws and bolts. A set screw's size follows
    the bore and its keyway; with no bore, every size that can occur is listed. torque_nm is null where the
    catalog prints none."""
    part = read_part(given.model)
    family, products = part.family, products_asked(part, given)
    lookup = BoreList(status="ok")
    holes = find_holes(part, given, lookup)
    if given.diameter_mm is not None:
        products = [product for product in products if takes(product, given.diameter_mm)]
    found = [] if lookup.status == "no_fit" else fasteners(family, products, holes)
    result = Torques(status=lookup.status, reason=lookup.reason, model=part.model.model, fasteners=found)
    if lookup.status == "consult" and all(product.hub != "key" for product in products):
        result.status, result.reason, result.warnings = "ok", None, lookup.confirm  # A bolt suits any bore.
    else:
        result.confirm, result.warnings = lookup.confirm, lookup.warnings
    rows = [_row(family, fastener) for fastener in found]
    doubts = [remark for _, bore in holes for remark in marked(family, bore, "set_screw")]
    result.warnings = once(result.warnings + doubts + [each for row in rows for each in marked(family, row)])
    result.assumptions = part.assumptions()
    result.sources = list(dict.fromkeys(map(family.cite, rows))) or [family.cite(part.model)]
    return result


def fasteners(family: Family, products: list[Product], holes: list[Hole]) -> list[Fastener]:
    """The set screws of these bores, then the bolts of these hubs. A bolt that the hubs share stands once."""
    found: dict[tuple[str, str], Fastener] = {}
    for product, bore in holes:
        if bore.set_screw:
            screw = Fastener(kind="set_screw", size=bore.set_screw, torque_nm=None, hub=product.hub)
            screw = found.setdefault((screw.kind, screw.size), screw)
            screw.count = (
                bore.set_screw_count if not screw.bores or screw.count == bore.set_screw_count else None
            )
            screw.bores.append(bore.code)
    for product in products:
        for bolt in product.bolts:
            hub = None if (bolt.kind, bolt.thread) in found else product.hub
            fastener = Fastener(kind=bolt.kind, size=bolt.thread, torque_nm=None, hub=hub, count=bolt.count)
            found[bolt.kind, bolt.thread] = fastener
    for fastener in found.values():
        fastener.torque_nm = _row(family, fastener).torque_nm
    return list(found.values())


def _row(family: Family, fastener: Fastener) -> Torque:
    return family.torques[fastener.kind, fastener.size]
