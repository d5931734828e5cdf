"""A tool's result as Markdown. Every word of an answer is written here or by the tool, never by a model."""

from collections.abc import Callable, Iterable
from typing import Any

from shaftmate.agent.render import parts, reference, sizing
from shaftmate.agent.render.enquiries import enquiry
from shaftmate.agent.render.remarks import Result, closing, refusal
from shaftmate.agent.render.values import describe, escape, label, with_imperial
from shaftmate.agent.reply import ToolCall

__all__ = ["describe", "enquiry", "escape", "label", "render"]

_BODIES: dict[str, Callable[[Result, dict[str, Any]], Iterable[str]]] = {
    "select_coupling": sizing.selection,
    "check_coupling": sizing.verdict,
    "lookup_bore": parts.bores,
    "build_order_code": parts.order_code,
    "parse_order_code": parts.order_code,
    "tightening_torque": parts.torques,
    "get_specs": reference.specs,
    "compare_couplings": reference.comparison,
    "find_couplings": reference.matches,
    "natural_frequency": reference.resonance,
    "search_notes": reference.notes,
}


def render(call: ToolCall, *, imperial: bool = False) -> str:
    """The part first, then why, the warnings, the assumptions and the source. It asks no question."""
    result = call.result
    if result["status"] == "invalid":
        return refusal(result)
    body = _BODIES.get(call.name, reference.any_result)(result, call.args)
    paragraphs = [paragraph for paragraph in body if paragraph] or [result["reason"] or ""]
    text = "\n\n".join([*paragraphs, *closing(result, said="\n".join(paragraphs))])
    return with_imperial(text) if imperial else text
