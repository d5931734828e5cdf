"""What the user has said, as far as the rules can read it. A model's arguments are held against this."""

from collections.abc import Mapping, Sequence
from typing import Any

from shaftmate.agent.llm.numbers import codes_in, is_number, numbers_in, trace
from shaftmate.agent.reading import read
from shaftmate.agent.reading.inference import arguments_for
from shaftmate.agent.routing import CHECK, SELECT, TASKS
from shaftmate.tools import TOOLS

MAX_EARLIER_TURNS = 12
MAX_EARLIER_CHARS = 12_000

Call = tuple[str, dict[str, Any]]


class Evidence:
    """`known` are the conversation's facts, and `rules_call` is what the rules would do with this message."""

    def __init__(
        self, text: str, earlier_texts: Sequence[str], rules_call: Call | None, known: Mapping[str, Any]
    ) -> None:
        self.text = text
        self.rules_tool = rules_call[0] if rules_call else None
        self.rules_args = rules_call[1] if rules_call else {}
        self.known = dict(known)
        self.reading = read(text)
        self.numbers = numbers_in(text)
        self.earlier_texts = _latest(earlier_texts)
        self.earlier_readings = [read(earlier) for earlier in self.earlier_texts]
        self.earlier_numbers = [number for earlier in self.earlier_texts for number in numbers_in(earlier)]
        self.codes = [code for each in (*self.earlier_texts, text) for code in codes_in(each)]
        self._sees_all = len(self.earlier_texts) == len(earlier_texts)

    def settled(self, tool: str) -> dict[str, Any]:
        """The arguments that the rules would give this tool. A model can add to them, and drop none."""
        if tool == self.rules_tool:
            return dict(self.rules_args)
        facts = dict(self.known) if tool in TASKS else {}
        if tool not in TASKS or self.rules_tool not in TASKS:
            facts |= self.reading.values
        if tool == CHECK:  # The part to check settles these.
            facts = {name: value for name, value in facts.items() if name not in ("family", "element")}
        accepted = TOOLS[tool].arguments.model_fields
        shared = {name: value for name, value in self.rules_args.items() if name in accepted}
        return arguments_for(tool, facts).args | shared

    def read_now(self, field: str) -> bool:
        """Whether the rules read this argument in this message, be it given, implied or withdrawn."""
        return field in _fields(self.reading.values) or field in self.reading.cleared

    def read_before(self, field: str) -> bool:
        values = {name: value for each in self.earlier_readings for name, value in each.values.items()}
        return field in _fields(values) or any(field in each.cleared for each in self.earlier_readings)

    def passed_over(self, field: str, value: object) -> bool:
        """Whether the rules saw this option named and did not take it, as in "no clamp hubs"."""
        option = field.removeprefix("driven_")
        readings = (*self.earlier_readings, self.reading)
        return any(each.says(option, str(value)) and option not in each.values for each in readings)

    def was_guessed(self, field: str, value: object) -> bool:
        """Whether a known fact has no ground in the user's words, and so was a model's own assumption."""
        if not self._sees_all or self.read_before(field) or isinstance(value, bool):
            return False
        if is_number(value):
            return trace(field, value, self.numbers + self.earlier_numbers) is None
        return str(value).lower() not in " ".join([*self.earlier_texts, self.text]).lower()


def _fields(values: Mapping[str, Any]) -> set[str]:
    return {*values, *arguments_for(SELECT, values).args}


def _latest(texts: Sequence[str]) -> list[str]:
    """Whole turns only. The facts of older ones are still known."""
    latest = list(texts[-MAX_EARLIER_TURNS:])
    while sum(map(len, latest)) > MAX_EARLIER_CHARS:
        del latest[0]
    return latest
