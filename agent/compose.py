"""The text of a reply: the result, what was understood and assumed, and one question."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from shaftmate.agent.render import describe, enquiry, escape, label, render
from shaftmate.agent.reply import Fact, Question, ToolCall
from shaftmate.agent.routing import TASKS

_NAMES = ("model", "models", "code", "query")


def facts_of(call: ToolCall, inferred: Iterable[str]) -> list[Fact]:
    """Every value in use: the call's arguments, and the defaults that the tool says it took."""
    guessed = set(inferred)
    facts = [
        Fact(field=field, value=value, origin="inferred" if field in guessed else "stated")
        for field, value in call.args.items()
        if field != "query"
    ]
    defaults = {
        r["field"]: r["value"] for r in call.result["assumptions"] if r["field"] and r["value"] is not None
    }
    return facts + [
        Fact(field=f, value=v, origin="default") for f, v in defaults.items() if f not in call.args
    ]


def results(calls: Sequence[ToolCall], imperial: bool) -> list[str]:
    """Each call's rendering, once."""
    return list(dict.fromkeys(render(call, imperial=imperial) for call in calls))


def understood(call: ToolCall, inferred: Mapping[str, str], imperial: bool) -> str:
    """Repeats every figure that was put to use, so that a misreading shows."""
    stated = [
        phrase(field, value, imperial)
        for field, value in call.args.items()
        if field not in inferred and field not in _NAMES
    ]
    sentences = []
    if stated and (call.name in TASKS or "diameter_mm" in call.args):
        sentences.append(f"I understood: {', '.join(stated)}.")
    if inferred:
        sentences.append(f"From that I assumed {'; '.join(inferred.values())}.")
    return " ".join(sentences)


def phrase(field: str, value: Any, imperial: bool) -> str:
    if isinstance(value, bool):
        return label(field) if value else f"no {label(field)}"
    text = describe(field, value, imperial)
    return f"{label(field)} {escape(text) if isinstance(value, str) else text}"


def size_change(earlier: str | None, call: ToolCall, changed: Sequence[str], imperial: bool) -> str:
    """Why a selection gives another size than it did a turn ago."""
    candidates = call.result.get("candidates")
    if not earlier or not candidates or candidates[0]["model"] == earlier:
        return ""
    misses = [candidate["next_smaller"] for candidate in candidates] + call.result["rejected"]
    reason = next((miss["reason"] for miss in misses if miss and miss["model"] == earlier), None)
    causes = ", ".join(phrase(field, call.args[field], imperial) for field in changed if field in call.args)
    text = f"This changes the pick from {earlier} to {candidates[0]['model']}"
    text += f", because of the {causes}." if causes else "."
    return f"{text} {earlier}: {reason.rstrip('.')}." if reason else text


def enquiry_for(call: ToolCall) -> str:
    if call.result["status"] not in ("consult", "no_fit") or call.result.get("alternatives"):
        return ""
    text = enquiry(call)
    return (
        "To ask the maker, send:\n\n" + "\n".join(f"> {line}" for line in text.splitlines()) if text else ""
    )


def asking(question: Question | None) -> str:
    if question is None:
        return ""
    labels = [choice.label for choice in question.choices]
    offered = labels and not all(text in question.prompt for text in labels)
    return f"{question.prompt} ({' / '.join(labels)})" if offered else question.prompt


def paragraphs(*texts: str) -> str:
    return "\n\n".join(text for text in texts if text)


def why_not_smaller(call: ToolCall) -> str:
    best = call.result["candidates"][0]
    smaller = best["next_smaller"]
    return f"The next size below {best['model']} is {smaller['model']}: {smaller['reason'].rstrip('.')}."
