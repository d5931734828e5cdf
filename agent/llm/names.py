"""Part names in a model's calls. Whatever it wrote, what goes on is the user's name or the catalog's."""

from shaftmate.agent.dialogue.parts import model_of, name_of
from shaftmate.agent.dialogue.state import NOTES, TASKS, TOOL_OF, Dialogue
from shaftmate.agent.llm.calls import Fault, ModelCall
from shaftmate.agent.llm.draft import CALLED
from shaftmate.agent.llm.transcript import Transcript
from shaftmate.agent.understand.claims import Claim, Statement, Understanding
from shaftmate.tools.names import Mention, described_names, family_names, find_parts

INTENT_OF = {tool: intent for intent, tool in TOOL_OF.items()}
_NOT_NAMED = "must be a part that the user has named, or be left out; to find one, call select_coupling"


class Names:
    """The parts that a model may name: the user's, and those that we have offered."""

    def __init__(self, understanding: Understanding, dialogue: Dialogue, transcript: Transcript) -> None:
        self.asked = [part for statement in understanding.statements for part in statement.parts]
        self.subject = dialogue.subject
        self._known = {name_of(part) for part in find_parts(transcript.text) if part.known}
        self.are_any_written = bool(self._known)
        for pick in (machine.pick for machine in dialogue.machines):
            self._known.update(filter(None, (pick.model, pick.order_code, *pick.offered)))
        self._known |= {model_of(name) for name in self._known}
        self._wants_a_selection = any(each.intent("select") for each in understanding.statements)

    def fault_in(self, call: ModelCall) -> Fault | None:
        """A model must not choose the part itself, nor make up the bores of a code."""
        field = next((name for name in ("model", "code") if name in call.args), None)
        if field is None or self.asked or call.tool == NOTES or _series(call.args[field]):
            return None
        part = part_named(call.args[field])
        if part and self.is_known(part):
            return None
        if part and not (part.is_code or self._wants_a_selection or INTENT_OF[call.tool] in TASKS):
            return None
        return {"errors": [{"field": field, "message": _NOT_NAMED}], "call": {call.tool: call.args}}

    def is_known(self, part: Mention) -> bool:
        return name_of(part) in self._known

    def name_in(self, statement: Statement, call: ModelCall) -> bool:
        """Give the statement the call's parts, unless it has the user's. False if there is none."""
        sent = [*call.args.get("models", ()), *(call.args[n] for n in ("model", "code") if n in call.args)]
        parts = [part for name in sent if (part := part_named(name))]
        if not all(part.known for part in statement.parts):
            return False
        if not statement.parts:
            statement.parts = [part for part in parts if self.is_known(part) or "models" not in call.args]
            statement.series = statement.series or [series for name in sent if (series := _series(name))]
        elif len(statement.parts) == len(parts) == 1 and _is_a_variant(parts[0], statement.parts[0]):
            statement.parts = parts if INTENT_OF[call.tool] not in TASKS else statement.parts
        if len(statement.parts) == 1 and not self.is_known(statement.parts[0]) and statement.parts == parts:
            statement.claims["model"] = Claim("model", parts[0].model, rule=CALLED, origin="inferred")
        return bool(statement.parts or statement.series or self.subject)


def part_named(text: str) -> Mention | None:
    """With a word before it, a name of digits alone such as 1441 is read as a name."""
    return next((part for part in find_parts(f"model {text}", ("model",)) if part.known), None)


def _series(text: str) -> str | None:
    return family_names().get(text.lower()) or described_names().get(text.lower())


def _is_a_variant(part: Mention, of: Mention) -> bool:
    return not (part.is_code or of.is_code) and part.model != of.model and part.model.startswith(of.model)
