"""The answers on bores, order codes and tightening torques."""

from collections.abc import Iterator
from typing import Any

from shaftmate.agent.render.remarks import Result, bullets
from shaftmate.tools.wording import KEYWAY_NAMES, exact, listed

MOST_BORES_IN_FULL = 6
MOST_SIZES_NAMED = 8


def bores(result: Result, args: dict[str, Any]) -> Iterator[str]:
    found = result["bores"]
    yield result["reason"]
    if result["status"] == "no_fit" and result["nearest_mm"]:
        yield f"Its nearest standard bore is {listed(map(exact, result['nearest_mm']))} mm."
    if result["status"] == "no_fit" and result["sizes"]:
        yield f"That diameter fits {_some(result['sizes'])}."
    if len(found) > MOST_BORES_IN_FULL:
        yield f"**{result['model']}** comes with these standard bores:"
        yield bullets(_bore_summary(found))
    elif found:
        yield f"**{result['model']}**, standard bores:"
        yield bullets(map(_bore_line, found))


def _some(names: list[str]) -> str:
    more = len(names) - MOST_SIZES_NAMED
    return listed(names if more <= 0 else [*names[:MOST_SIZES_NAMED], "larger sizes"])


def _bore_summary(found: list[Result]) -> Iterator[str]:
    groups: dict[str, list[Result]] = {}
    for bore in found:
        groups.setdefault(_bore_kind(bore), []).append(bore)
    for kind, group in groups.items():
        codes = (
            bore["code"]
            + (f" (holds {exact(bore['torque_limit_nm'])} N·m)" if bore["torque_limit_nm"] else "")
            for bore in group
        )
        yield f"{kind[0].upper()}{kind[1:]}: {', '.join(codes)}"


def _bore_kind(bore: Result) -> str:
    if bore["hub"] != "key":
        return f"{bore['hub']} hub"
    return f"{KEYWAY_NAMES[bore['keyway']]} keyway" if bore["keyway"] else "set screws, no keyway"


def _bore_line(bore: Result) -> str:
    details = [
        f"{exact(bore['diameter_mm'])} mm{_tolerance(bore['tolerance_upper_mm'], bore['tolerance_lower_mm'])}"
    ]
    details.append(_bore_kind(bore))
    if bore["keyway_width_mm"]:
        tolerance = _tolerance(bore["keyway_width_upper_mm"], bore["keyway_width_lower_mm"])
        details[-1] += f" {exact(bore['keyway_width_mm'])} mm{tolerance} wide"
    if bore["keyway_height_mm"]:
        tolerance = _tolerance(bore["keyway_height_upper_mm"], 0)
        details.append(f"{exact(bore['keyway_height_mm'])} mm{tolerance} over bore and keyway")
    if bore["set_screw"]:
        details.append(f"set screw {bore['set_screw']}")
    if bore["torque_limit_nm"]:
        details.append(f"holds {exact(bore['torque_limit_nm'])} N·m")
    return f"**{bore['code']}**: {', '.join(details)}"


def _tolerance(upper: float | None, lower: float | None) -> str:
    if upper is None or lower is None:
        return ""
    return " " + "/".join(f"{end:+g}" if end else "0" for end in (upper, lower))


def order_code(result: Result, args: dict[str, Any]) -> Iterator[str]:
    if result["order_code"]:
        as_written = "code" in args and all(each["code"] != "code_rewritten" for each in result["warnings"])
        yield f"**{result['order_code']}** is {'a valid' if as_written else 'the'} order code."
    elif result["status"] == "needs_input":
        yield result["reason"]
    elif result["model"]:
        yield f"**There is no standard order code for that.** {result['reason']}"
    yield bullets(f"`{part['text']}`: {part['meaning']}" for part in result["parts"])


def torques(result: Result, args: dict[str, Any]) -> Iterator[str]:
    yield result["reason"]
    if result["fasteners"]:
        yield f"**{result['model']}**, tightening torques:"
        yield bullets(map(fastener_line, result["fasteners"]))


def fastener_line(fastener: Result) -> str:
    torque = fastener["torque_nm"]
    figure = "no torque is printed" if torque is None else f"**{exact(torque)} N·m**"
    if fastener["bores"]:
        where = f" for bore{'s' if len(fastener['bores']) > 1 else ''} {', '.join(fastener['bores'])}"
    else:
        where = f" on {fastener['hub']} hubs" if fastener["hub"] not in (None, "key") else ""
    return f"{fastener['kind'].replace('_', ' ').capitalize()} {fastener['size']}{where}: {figure}"
