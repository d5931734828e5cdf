"""What "it" means: the part last named by the user, or by our own answer."""

import re
from typing import Any

from shaftmate.agent.conversation import State
from shaftmate.agent.reading import Reading
from shaftmate.agent.reply import ToolCall
from shaftmate.agent.routing import BUILD, COMPARE, SELECT
from shaftmate.tools import get_specs, parse_order_code
from shaftmate.tools.names import Mention, element_names, find_parts


def name_of(part: Mention) -> str:
    return part.text.upper() if part.is_code or not part.known else part.model


def model_of(name: str) -> str:
    """The model of an order code; any other name as it is."""
    return next((part.model for part in find_parts(name) if part.is_code), name)


def family_of(name: str) -> str | None:
    return next((specs.family for specs in get_specs(model=name).specs), None)


def bores_of(code: str) -> list[dict[str, Any]]:
    """Each bore of an order code, as the arguments that name it."""
    parsed = parse_order_code(code=code)
    wanted = {"hub", "diameter_mm", "keyway"}
    return [
        {"model": parsed.model, **bore.model_dump(include=wanted, exclude_none=True)} for bore in parsed.bores
    ]


def note_subject(reading: Reading, state: State) -> None:
    """Follow the part that a message names. "With the Y element" turns ALS-055-R into ALS-055-Y."""
    if reading.parts and (name := name_of(reading.parts[-1])) != state.part:
        bores = bores_of(name) if reading.parts[-1].is_code else []
        state.part, state.pick = name, {"coded": _as_shafts(*bores)} if len(bores) == 2 else {}
    element = reading.values.get("element")
    if element and state.part and family_of(state.part) == "ALS":
        size = re.sub(f"-(?:{'|'.join(element_names().values())})$", "", model_of(state.part))
        if size == state.part or not reading.parts or reading.parts[-1].is_code:
            state.part = f"{size}-{element}"
            state.pick.pop("code", None)


def note_answer(call: ToolCall, state: State) -> None:
    """Follow the part that an answer names."""
    if call.name != COMPARE:
        state.compared = []
    if call.name == BUILD:
        state.pick["code"] = call.result["order_code"]
    elif call.name == SELECT:
        best = next(iter(call.result["candidates"]), None)
        state.part, state.pick = (best["model"], _pick(best, call)) if best else (None, {})


def _pick(best: dict[str, Any], call: ToolCall) -> dict[str, Any]:
    """What a later question about the pick needs beside the facts: its hubs, and what the tool assumed."""
    sides = {r["field"]: r["value"] for r in call.result["assumptions"] if r["field"] == "driver_shaft_mm"}
    sides["hub"] = best["hub"]
    if best["driven_hub"] != best["hub"]:
        sides["driven_hub"] = best["driven_hub"]
    if "poles" in call.args:
        sides["driver"] = "induction"
    return {"selected": best["model"], "sides": sides, "code": best["order_code"], "args": call.args}


def _as_shafts(first: dict[str, Any], second: dict[str, Any]) -> dict[str, Any]:
    sides = {"driver_shaft_mm": first["diameter_mm"], "driven_shaft_mm": second["diameter_mm"]}
    for name in ("hub", "keyway"):
        sides[name] = first.get(name)
        if second.get(name) != first.get(name):
            sides[f"driven_{name}"] = second.get(name)
    return {name: value for name, value in sides.items() if value is not None}
