"""Run a model's tool calls with checked arguments, and keep those that may be shown."""

from typing import Any, NamedTuple

from shaftmate.agent.conversation import RATINGS
from shaftmate.agent.llm.evidence import Evidence
from shaftmate.agent.llm.names import Names, safe_query
from shaftmate.agent.llm.values import CheckedValues
from shaftmate.agent.reply import ToolCall
from shaftmate.agent.routing import SELECT, TASKS
from shaftmate.tools import TOOLS, brief, call_tool
from shaftmate.tools.refusal import Refusal

_FREE_TEXT = ("model", "code", "models", "query")
_NOT_NAMED = "must be a part that the user or a tool has named; to find one, call select_coupling"


class CheckedCall(NamedTuple):
    call: ToolCall
    assumed: dict[str, Any]


class Guard:
    def __init__(self, evidence: Evidence, pick: list[str]) -> None:
        self._evidence = evidence
        self._calls: dict[tuple[str, str], CheckedCall] = {}
        self._names = Names(evidence, pick)

    def run(self, tool: str, raw: dict[str, Any]) -> dict[str, Any]:
        """What the model is told. An `invalid` result may quote the model, so it is never kept."""
        if tool not in TOOLS:
            return brief(call_tool(tool, raw))
        try:
            sent = TOOLS[tool].arguments.read(raw).model_dump(exclude_none=True, exclude_unset=True)
        except Refusal:
            return brief(call_tool(tool, raw))
        checked = CheckedValues(self._evidence, tool, {n: v for n, v in sent.items() if n not in _FREE_TEXT})
        if faulty := self._check_text(tool, sent, checked):
            return {"status": "invalid", "errors": [{"field": faulty, "message": _NOT_NAMED}]}
        result = call_tool(tool, checked.args)
        if result["status"] != "invalid":
            self._names.learn(result)
            # A second call on the same subject corrects the first.
            subject = str([checked.args.get(name) for name in (*_FREE_TEXT, "diameter_mm")])
            call = ToolCall(name=tool, args=checked.args, result=result)
            self._calls[tool, subject] = CheckedCall(call, checked.assumed)
        return brief(result) | {"arguments_used": checked.args}

    def to_show(self) -> list[CheckedCall]:
        """A reply repeats the arguments of its last call, so the one with most to declare goes last.

        A call that rests on an assumption which would not be declared is left out.
        """
        calls = sorted(self._calls.values(), key=_to_declare)
        declared = calls[-1].assumed if calls else {}
        calls = [each for each in calls if all(declared.get(n) == v for n, v in each.assumed.items())]
        return calls if self._answers_the_user([each.call for each in calls]) else []

    def _check_text(self, tool: str, sent: dict[str, Any], checked: CheckedValues) -> str | None:
        """Replace the free-text arguments. Returns the one, if any, that has nothing to stand on."""
        fields = TOOLS[tool].arguments.model_fields
        found: dict[str, tuple[Any, bool]] = {}
        if "query" in fields:
            found["query"] = safe_query(sent["query"], self._evidence), False
        if "models" in fields:
            found["models"] = self._names.check_all(sent["models"], checked.args.get("models"))
        for field in fields.keys() & {"model", "code"}:
            if name := self._names.check(sent.get(field, ""), checked.args.get(field)):
                found[field] = name
            elif field in sent:
                return field
        for field, (value, assumed) in found.items():
            checked.args[field] = value
            if assumed:
                checked.assumed[field] = value
        return None

    def _answers_the_user(self, calls: list[ToolCall]) -> bool:
        """The choice of tool must not lose the request: its drive, its parts or its wish for a part."""
        evidence = self._evidence
        tools = {call.name for call in calls}
        if evidence.rules_tool == SELECT and evidence.reading.says("select", "want") and SELECT not in tools:
            return False
        ratings = {name for name in RATINGS if name in evidence.rules_args and evidence.read_now(name)}
        if not ratings <= {name for call in calls for name in call.args}:
            return False
        if evidence.rules_tool in (SELECT, None):
            return True
        named = str([call.args.get(name) for call in calls for name in _FREE_TEXT])
        return all(part.model in named or part.text.upper() in named for part in evidence.reading.parts)


def _to_declare(checked: CheckedCall) -> tuple[bool, int]:
    return bool(checked.assumed), len(checked.call.args) if checked.call.name in TASKS else 0
