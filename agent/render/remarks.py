"""What ends every answer: the points to confirm, the warnings, the assumptions and the source."""

from collections.abc import Iterable, Iterator
from typing import Any

from shaftmate.agent.render.values import describe, escape, label
from shaftmate.tools.wording import listed

Result = dict[str, Any]

_SHORT = {
    "default_driver": "an induction motor",
    "plain_driver": "no servo or stepper",
    "table_shaft": "the standard {} motor shaft",
    "table_torque": "the servo table's rated {}",
    "table_peak": "the servo table's peak of {}",
    "default_frequency": "{}",
    "synchronous_speed": "the synchronous {}",
    "default_load": "a {} load",
    "table_load": "a {} load (the table keeps its own margin)",
    "default_hours": "{}",
    "default_starts": "up to {}",
    "default_temperature": "{}",
    "default_reversing": "running both ways",
    "default_hub": "{} hubs",
    "default_keyway": "the {} keyway{}",
}
_SIDES = {"keyway": " on the motor side", "driven_keyway": " on the driven side", "both": " on both sides"}


def refusal(result: Result) -> str:
    faults = [f"{escape(label(error['field']))}: {escape(error['message'])}" for error in result["errors"]]
    return (
        f"I cannot use the {faults[0]}" if len(faults) == 1 else f"I cannot use these:\n\n{bullets(faults)}"
    )


def closing(result: Result, said: str) -> Iterator[str]:
    """A selection's remarks are those of its first candidate. What the body already `said` is left out."""
    owners = [result, *result.get("candidates", [])[:1]]

    def remarks(kind: str) -> list[Result]:
        unique = {remark["text"]: remark for owner in owners for remark in owner[kind]}
        return [remark for text, remark in unique.items() if text not in said]

    for kind, heading in (("confirm", "Confirm with the maker"), ("warnings", "Note")):
        texts = [remark["text"] for remark in remarks(kind)]
        if texts:
            yield f"**{heading}:** {texts[0]}" if len(texts) == 1 else f"**{heading}:**\n\n{bullets(texts)}"
    if assumed := remarks("assumptions"):
        yield _assumed(assumed)
    if result["sources"]:
        yield _sources(result["sources"])


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)


def continued(sentence: str) -> str:
    """A sentence as the second half of another."""
    return sentence[0].lower() + sentence[1:] if sentence[1].islower() or sentence[1] == " " else sentence


def _assumed(remarks: list[Result]) -> str:
    keyways = [remark["value"] for remark in remarks if remark["code"] == "default_keyway"]
    alike = len(keyways) == 2 and keyways[0] == keyways[1]
    phrases = dict.fromkeys(
        _SHORT[remark["code"]].format(_value(remark), _SIDES.get("both" if alike else remark["field"]))
        for remark in remarks
        if remark["code"] in _SHORT
    )
    others = " ".join(remark["text"] for remark in remarks if remark["code"] not in _SHORT)
    if not phrases:
        return f"I assumed: {continued(others)}"
    return f"I assumed {listed(phrases)}. {others}".rstrip()


def _value(remark: Result) -> str:
    return describe(remark["field"], remark["value"]).replace(" an hour", " starts an hour")


def _sources(sources: list[str]) -> str:
    tables: dict[str, list[str]] = {}
    for source in sources:
        catalog, _, table = source.partition(": ")
        tables.setdefault(catalog, []).append(table)
    return "Source: " + "; ".join(f"{name} ({', '.join(each)})" for name, each in tables.items()) + "."
