"""The answers of `select_coupling` and `check_coupling`."""

from collections.abc import Iterator
from typing import Any

from shaftmate.agent.render.remarks import Result, bullets, continued
from shaftmate.agent.render.values import label
from shaftmate.knowledge import catalog
from shaftmate.tools.wording import exact, listed, rounded

_LOADS_SHOWN = (
    "torque",
    "peak_torque",
    "driver_grip",
    "driven_grip",
    "speed",
    "parallel",
    "angular",
    "axial",
)


def selection(result: Result, args: dict[str, Any]) -> Iterator[str]:
    if result["status"] == "no_fit":
        yield "**No coupling in these catalogs fits.** The nearest of each family:"
        yield bullets(f"{miss['model']}: {continued(miss['reason'])}" for miss in result["rejected"])
        yield f"{result['calculation']}."
    if not result["candidates"]:
        return
    best, *others = result["candidates"]
    yield f"{_headline(best)} {_basis(best)}".rstrip()
    if result["torque_nm"]:
        yield f"{result['calculation']}; {best['calculation']}."
    loads = [
        f"{label(check['name'])} {_use(check)}" for check in best["checks"] if check["name"] in _LOADS_SHOWN
    ]
    smaller = best["next_smaller"]
    yield " ".join(
        [f"It passes every check: {', '.join(loads)}."]
        + ([f"Not the smaller {smaller['model']}: {continued(smaller['reason'])}"] if smaller else [])
        + ([_also(others, best)] if others else [])
    )


def _headline(best: Result) -> str:
    family = catalog().families[best["family"]]
    limit = next(check["limit"] for check in best["checks"] if check["name"] == "torque")
    derated = any(remark["code"] == "reversing_derated" for remark in best["assumptions"])
    kind = f"{family.series} {family.kind} coupling, {_hubs(best)}"
    rating = f"rated {exact(limit)} N·m{' when reversing' if derated else ''}"
    word = ", if the maker confirms it" if best["confirm"] else ""
    if best["order_code"]:
        return f"**{best['order_code']}** is the order code{word}: {best['model']} ({kind}), {rating}."
    return f"**{best['model']}** ({kind}), {rating}{word}."


def _basis(best: Result) -> str:
    if any(remark["code"] == "between_rows" for remark in best["assumptions"]):
        return ""
    if best["basis"] == "easy_table":
        return "It is the catalog's easy-table size for this motor."
    cell = best["table_model"]
    if not cell or best["model"].startswith(cell):
        return ""
    return f"For ordinary use the easy table gives {cell}."


def _hubs(part: Result) -> str:
    if part["hub"] == part["driven_hub"]:
        return f"{part['hub']} hubs"
    return f"{part['hub']} hub on the motor, {part['driven_hub']} hub on the driven shaft"


def _also(others: list[Result], best: Result) -> str:
    if best["confirm"]:
        names = listed(other["order_code"] or other["model"] for other in others)
        return f"Also with the maker's word: {names}."
    return f"Also fits: {listed(map(_other, others))}."


def _other(part: Result) -> str:
    word = " (with the maker's word)" if part["confirm"] else ""
    return f"{part['order_code'] or part['model']}{word}"


def _use(check: Result) -> str:
    return f"{exact(check['required'])} of {_limit(check)}"


def _limit(check: Result) -> str:
    return f"{exact(rounded(check['limit'], 5))}{_unit(check)}"


def _unit(check: Result) -> str:
    return "°" if check["unit"] == "°" else f" {check['unit']}".rstrip()


def verdict(result: Result, args: dict[str, Any]) -> Iterator[str]:
    if not result["checks"]:
        return
    name = f"{result['order_code'] or result['model']}"
    sized = result["design_torque_nm"] is not None
    if result["status"] == "no_fit":
        yield f"**No, {name} will not do** with {_hubs(result)}. {result['reason']}"
        yield _alternatives(result["alternatives"])
    elif result["status"] == "needs_input":
        yield f"**{name}**: {continued(result['reason'])}"
    elif sized:
        yes = (
            f"**{name} passes, but only with the maker's word.**"
            if result["confirm"]
            else f"**Yes, {name} will do.**"
        )
        yield f"{yes} {_governing(result)}".rstrip()
    else:
        power, torque = exact(result["max_power_kw"]), exact(result["max_torque_nm"])
        yield f"**{name} takes up to {power} kW** at this speed, which is {torque} N·m from the motor."
    if result["calculation"]:
        yield f"{result['calculation']}."
    yield bullets(map(_check_line, result["checks"]))


def _governing(result: Result) -> str:
    check = next((check for check in result["checks"] if check["name"] == result["governing"]), None)
    if check is None or check["margin_pct"] is None:
        return ""
    return f"The tightest check is {label(check['name'])}, with {check['margin_pct']}% to spare."


def _check_line(check: Result) -> str:
    name = label(check["name"]).capitalize()
    if check["name"] == "backlash":
        return f"{name}: {'none' if check['passed'] else 'it has some: **fails**'}"
    bound = "at most" if check["bound"] == "max" else "at least"
    figures = f"{exact(check['required'])}{_unit(check)}, against {bound} {_limit(check)}"
    if not check["passed"]:
        return f"{name}: {figures}: **fails**"
    has_margin = check["margin_pct"] is not None and check["name"] in _LOADS_SHOWN
    return f"{name}: {figures}" + (f", {check['margin_pct']}% to spare" if has_margin else "")


def _alternatives(alternatives: list[Result]) -> str:
    if not alternatives:
        return "Nothing else in these catalogs passes either."
    changes = (f"**{_other(each)}** (another {each['change']}, {_hubs(each)})" for each in alternatives)
    return f"What passes: {listed(changes, 'or')}."
