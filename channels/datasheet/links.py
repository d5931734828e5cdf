"""A datasheet's address. It holds a tool's arguments or an order code, and so needs nothing stored."""

from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import quote, urlencode

from shaftmate.agent.reply import Fact, ToolCall

PATH = "/datasheet"


def link_for(
    call: ToolCall, *, facts: Iterable[Fact] = (), pick: str | None = None, imperial: bool = False
) -> str | None:
    """The path of the datasheet for a tool's answer, or None where the answer names no usable part.

    `pick` is one of a selection's candidates, by default the first. It is always written into the link, so
    that a link never shows another part after the catalog has changed. With a reply's `facts`, the sheet
    marks the arguments that the agent inferred and the user did not state.
    """
    query = _query(call, pick)
    if query is None:
        return None
    if inferred := [fact.field for fact in facts if fact.origin == "inferred" and fact.field in query]:
        query["assumed"] = ",".join(inferred)
    if imperial:
        query["units"] = "inch"
    return f"{PATH}?{urlencode(query, safe=',', quote_via=quote)}"


def _query(call: ToolCall, pick: str | None) -> dict[str, str] | None:
    result = call.result
    if result.get("status") not in ("ok", "consult"):
        return None
    if call.name == "select_coupling":
        return _written(call.args) | {"pick": pick or result["candidates"][0]["model"]}
    if call.name == "check_coupling" and result["checks"]:
        return _written(call.args)
    if call.name in ("build_order_code", "parse_order_code") and result["order_code"]:
        return {"code": result["order_code"]}
    if call.name == "get_specs" and result["specs"] and set(_written(call.args)) == {"model"}:
        return {"code": result["model"] if result["assumptions"] else call.args["model"]}
    return None


def _written(args: Mapping[str, Any]) -> dict[str, str]:
    return {name: _text(value) for name, value in args.items() if value is not None}


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)
