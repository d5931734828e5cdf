"""The text of a reply: the result, what was understood and assumed, and one question."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from shaftmate.agent.render import describe, enquiry, escape, label, render
from shaftmate.agent.render.values import with_imperial
from shaftmate.agent.reply import Fact, Question, ToolCall
from shaftmate.agent.routing import TASKS
from shaftmate.agent.vocabulary import table

_NAMES = ("model", "models", "code", "query")


def facts_of(args: Mapping[str, Any], inferred: Iterable[str], result: Mapping[str, Any]) -> list[Fact]:
    """Every value in use: a call's arguments, and the defaults that its result says it took."""
    unstated = set(inferred)
    facts = [
        Fact(field=field, value=value, origin="inferred" if field in unstated else "stated")
        for field, value in args.items()
        if field != "query"
    ]
    remarks = [*result.get("assumptions", ())]
    remarks += [remark for best in result.get("candidates", ())[:1] for remark in best["assumptions"]]
    defaults = {
        r["field"]: r["value"] for r in remarks if r["field"] not in (None, *args) and r["value"] is not None
    }
    return facts + [Fact(field=field, value=value, origin="default") for field, value in defaults.items()]


def results(calls: Sequence[ToolCall], imperial: bool) -> list[str]:
    """The paragraphs of each call's rendering. One that several share comes once, and sources last."""
    texts = dict.fromkeys(text for call in calls for text in render(call, imperial=imperial).split("\n\n"))
    return sorted(texts, key=lambda text: len(calls) > 1 and text.startswith("Source"))


def understood(call: ToolCall, inferred: Mapping[str, str]) -> str:
    """Repeats every figure that was put to use, so that a misreading shows."""
    stated = [phrase(name, value) for name, value in call.args.items() if name not in (*inferred, *_NAMES)]
    sentences = []
    if stated and call.name in TASKS and call.result["status"] != "invalid":
        sentences.append(f"I understood: {', '.join(stated)}.")
    if inferred:
        sentences.append(f"I inferred {'; '.join(inferred.values())}.")
    return " ".join(sentences)


def phrase(field: str, value: Any) -> str:
    """A fact as a person would say it: "4 poles", "clamp hubs", "motor shaft 28 mm"."""
    if isinstance(value, bool):
        return label(field) if value else f"no {label(field)}"
    text = describe(field, value)
    form: str = table("wording")["phrases"].get(field, "{label} {value}")
    return form.format(label=label(field), value=escape(text) if isinstance(value, str) else text)


def size_change(pick: Mapping[str, Any], call: ToolCall) -> str:
    """Why a selection gives another size than the `pick` of a turn ago."""
    earlier, candidates = pick.get("selected"), call.result.get("candidates")
    if not earlier or not candidates or candidates[0]["model"] == earlier:
        return ""
    causes = [phrase(name, value) for name, value in call.args.items() if pick["args"].get(name) != value]
    causes = causes or [f"no {label(name)} given" for name in pick["args"] if name not in call.args]
    text = f"With {', '.join(causes)}, the pick changes from {earlier} to {candidates[0]['model']}."
    # The rendering already says what stops the size just below the pick.
    misses = [other["next_smaller"] for other in candidates[1:]] + call.result["rejected"]
    reason = next((miss["reason"] for miss in misses if miss and miss["model"] == earlier), None)
    return f"{text} {earlier}: {reason}" if reason else text


def enquiry_for(call: ToolCall) -> str:
    text = enquiry(call)
    quoted = "\n".join(f"> {line}" for line in text.splitlines())
    return f"To ask the maker, send:\n\n{quoted}" if text else ""


def asking(question: Question | None) -> str:
    """The question, with its choices unless it names them itself."""
    if question is None:
        return ""
    labels = [choice.label for choice in question.choices]
    named = all(text in question.prompt for text in labels)
    return question.prompt if named else f"{question.prompt} Choose: {'; '.join(labels)}."


def in_units(text: str, imperial: bool) -> str:
    return with_imperial(text) if imperial else text


def paragraphs(*texts: str) -> str:
    return "\n\n".join(text for text in texts if text)
