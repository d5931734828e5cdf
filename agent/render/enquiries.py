"""A short enquiry to send to the maker, for what the catalog cannot settle."""

from shaftmate.agent.render.values import describe, escape, label
from shaftmate.agent.reply import ToolCall

_NOT_FOR_THE_MAKER = ("search_notes", "find_couplings")
_QUESTIONS = {
    "non_standard_bore": "Can you supply a {value} bore?",
    "bore_below_minimum": "Can you supply a {value} bore?",
    "keyway_unlisted": "Can you cut that keyway in this bore?",
    "mixed_hubs": "Can it be supplied with a different hub on each side, and under what code?",
    "short_spacer": "Can you supply a {value} spacer?",
    "long_spacer": "Can you supply a {value} spacer?",
    "vertical_spacer": "May a {value} spacer be mounted vertically?",
    "spacer_speed": "What is the limit speed with a {value} spacer?",
    "shaft_gap": "Does it suit {value} between the shaft ends?",
    "starts_unrated": "Does it suit this many starts?",
    "temperature_unrated": "What torque does it take at this temperature?",
    "set_screw_fallback": "Will set screws with no key hold this torque?",
    "engine": "Does it suit a combustion engine?",
    "no_stiffness": "What is its torsional stiffness?",
    "no_spare_code": "What is the order code of its element?",
    "described_only": "Could you send its data sheet?",
}


def enquiry(call: ToolCall) -> str:
    """Empty where the maker has nothing to be asked, as when a part fails and another passes."""
    result = call.result
    if result["status"] not in ("consult", "no_fit") or call.name in _NOT_FOR_THE_MAKER:
        return ""
    if result.get("alternatives"):
        return ""
    best = result["candidates"][0] if result.get("candidates") else result
    part = best.get("order_code") or best.get("model")
    facts = [
        f"{label(field)} {escape(describe(field, value))}"
        for field, value in call.args.items()
        if value is not None and (field != "model" or not part)
    ]
    questions = dict.fromkeys(
        _QUESTIONS.get(remark["code"], "Can you confirm that it suits?").format(
            value=describe(remark["field"] or "", remark["value"])
        )
        for remark in result["confirm"]
    )
    lines = [
        f"We are considering {part}." if part else "We need a shaft coupling.",
        f"Our data: {', '.join(facts)}." if facts else "",
        " ".join(questions) or "We found no standard part for this. What can you offer?",
    ]
    return "\n".join(line for line in lines if line)
