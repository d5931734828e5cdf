"""The second reader: a model's calls become claims, which pass the same checks as the rules' own."""

from collections.abc import Sequence
from copy import deepcopy

from langchain_core.language_models import BaseChatModel

from shaftmate.agent.dialogue.apply import is_undo
from shaftmate.agent.dialogue.parts import name_of
from shaftmate.agent.dialogue.questions import as_tap
from shaftmate.agent.dialogue.state import Dialogue
from shaftmate.agent.llm import clearing, coverage, doubts, overruling, request
from shaftmate.agent.llm.assuming import take_unbacked
from shaftmate.agent.llm.backing import weigh
from shaftmate.agent.llm.calls import ModelCall, calls_for, log
from shaftmate.agent.llm.deriving import take_derived
from shaftmate.agent.llm.disputes import disputes
from shaftmate.agent.llm.machines import drafts_for
from shaftmate.agent.llm.motor import follow_the_motor
from shaftmate.agent.llm.names import Names
from shaftmate.agent.llm.tasks import choose_the_task, take_other_calls
from shaftmate.agent.llm.transcript import Transcript, is_bare
from shaftmate.agent.understand.checks import refuse_out_of_range
from shaftmate.agent.understand.claims import Understanding
from shaftmate.agent.understand.sales import as_button, count_by_the_drive


class SecondReader:
    """Serves one message. If its turn is retried after a clash, the calls already got are used again."""

    def __init__(self, model: BaseChatModel) -> None:
        self._model = model
        self._calls: list[ModelCall] | None = None

    def read(self, dialogue: Dialogue, earlier: Sequence[str], rules: Understanding) -> Understanding:
        """The rules' understanding as the model amends it, or else unchanged."""
        if self._calls is None and _needs_no_model(dialogue, rules):
            return rules
        sent = request.latest(earlier)
        if rules.intent("reset"):
            dialogue, earlier = Dialogue(), ()
        transcript = Transcript(request.latest(earlier), rules.text, rules.language or dialogue.language)
        names = Names(rules, dialogue, transcript)
        if self._calls is None:
            self._calls = calls_for(self._model, request.messages(sent, rules.text), names.fault_in)
        calls = [call for call in self._calls if not names.fault_in(call)]
        if not calls or is_undo(dialogue, rules):
            return rules
        try:
            amended = _amended(deepcopy(rules), calls, dialogue, transcript, names)
        except Exception as error:  # Whatever a model sends, the user gets an answer.
            log.warning("The language model's calls could not be used (%s).", type(error).__name__)
            return rules
        return amended if amended.by_model else rules


def _needs_no_model(dialogue: Dialogue, rules: Understanding) -> bool:
    """A tap, a message too long to read, or a bare answer to our question that leaves the rules no doubt."""
    text = rules.text.strip()
    if not text or as_tap(dialogue, text) or as_button(text) or rules.intent("too_many_figures"):
        return True
    if dialogue.pending is None or len(rules.statements) != 1:
        return False
    statement = rules.statements[0]
    answers = statement.claims or statement.settles or statement.skips
    in_doubt = statement.unread or any(hold.kind != "missing" for hold in statement.holds)
    return bool(answers) and not in_doubt and is_bare(text)


def _amended(
    found: Understanding, calls: Sequence[ModelCall], dialogue: Dialogue, transcript: Transcript, names: Names
) -> Understanding:
    sizings = weigh([call for call in calls if call.sizes], transcript)
    drafts = drafts_for(sizings, found.statements, dialogue, transcript)
    foreign = coverage.is_foreign(drafts, transcript)
    dismissed = [place for each in found.ignored if (place := transcript.of_message(each.place))]
    asides = coverage.asides(drafts, transcript)
    for draft in drafts:
        take_derived(draft)
    for draft in drafts:
        others = [other for other in drafts if other is not draft]
        overruling.leave_to(others, draft)
        overruling.set_aside(draft)
        elsewhere = [place for other in others for place in other.evidence.figures]
        overruling.take_backed(draft, elsewhere, foreign=foreign)
        take_unbacked(draft, elsewhere, [] if foreign else dismissed)
        overruling.weigh_the_ignored(draft, asides)
        clearing.drop_the_explained(draft)
        clearing.rule_out(draft, asides)
        follow_the_motor(draft)
        doubts.take_doubts(draft)
        refuse_out_of_range(draft.statement)
        doubts.doubt_the_unconfirmed(draft, asides)
    for draft in drafts:
        coverage.clear(draft, drafts, asides)
        doubts.take_unmet(draft)
        found.by_model |= choose_the_task(draft, found, names)
        statement = draft.statement
        part = name_of(statement.parts[-1]) if statement.parts else names.subject
        checked = part if statement.intent("check") else None
        statement.holds += dict.fromkeys(disputes(draft, checked, foreign=foreign))
    count_by_the_drive(found)
    lookups = [call for call in calls if not call.sizes]
    take_other_calls(found, lookups, dialogue, transcript, names, sized=bool(drafts))
    return found
