"""Whether the motor shaft still holds, where a model reads a new power."""

from shaftmate.agent.llm.draft import MODELS_RULES, POWERS, Draft
from shaftmate.agent.llm.tracing import in_unit_of
from shaftmate.agent.llm.transcript import overlap
from shaftmate.agent.understand.claims import Claim, Hold
from shaftmate.tools.motors import is_another_motor

_SHAFT = "driver_shaft_mm"


def follow_the_motor(draft: Draft) -> None:
    """A motor of another size has another shaft, unless words of this message say that it stays."""
    statement, transcript = draft.statement, draft.transcript
    shaft = draft.machine.facts.get(_SHAFT)
    if shaft is None or statement.claims.keys() & {_SHAFT, "frame"}:
        return
    doubt = Hold("unsure", _SHAFT, (shaft.value,))
    places = (place for words in draft.evidence.call.same_shaft for place in transcript.find(words))
    kept = next(filter(transcript.is_now, places), None)
    if kept or _had_no_power(draft, shaft):
        draft.evidence.quoted += [kept] if kept else []
        statement.holds = [hold for hold in statement.holds if hold != doubt]
        if statement.claims.pop("new_motor", None):
            statement.withdrawn -= {_SHAFT, "frame"}
            draft.restored.add(_SHAFT)
    elif _SHAFT in draft.facts and doubt not in statement.holds and _has_another_motor(draft):
        statement.holds.append(doubt)


def _had_no_power(draft: Draft, shaft: Claim) -> bool:
    """Whether the old power came after the shaft, in words that the model sets aside while it keeps that."""
    transcript, evidence = draft.transcript, draft.evidence
    old = next((draft.machine.facts[name] for name in POWERS if name in draft.machine.facts), None)
    power_at, shaft_at = (each and transcript.earlier_place(each.quote) for each in (old, shaft))
    if not (power_at and shaft_at and overlap(power_at, evidence.ignored)) or _SHAFT not in evidence.backed:
        return False
    was_changed = not draft.machine.earlier.keys().isdisjoint(POWERS)
    return not was_changed and transcript.turn(shaft_at) < transcript.turn(power_at)


def _has_another_motor(draft: Draft) -> bool:
    """By a power of this message that the rules did not read, and so did not follow."""
    old = draft.known("power_kw")
    new = (claim for name in POWERS if (claim := draft.statement.claims.get(name)))
    return old is not None and any(
        claim.rule in MODELS_RULES
        and not (claim.quote and claim.place == (0, 0))
        and is_another_motor(old, in_unit_of("power_kw", claim.field, claim.value))
        for claim in new
    )
