"""Machines that the rules saw and a model did not: a site's rating, or one drive cut in two."""

from collections.abc import Sequence
from dataclasses import replace

from shaftmate.agent.llm.draft import Draft
from shaftmate.agent.llm.tracing import is_number
from shaftmate.agent.llm.transcript import overlap
from shaftmate.agent.understand.checks import updated
from shaftmate.agent.understand.claims import RATINGS, SHAFTS, Claim, Statement

OF_A_WHOLE_DRIVE = (RATINGS, SHAFTS, ("speed_rpm", "poles", "torque_nm"))
_OF_A_DRIVE = {name for kind in OF_A_WHOLE_DRIVE for name in kind}
_OF_A_NAME = {"machine", "machine_load", "motor", "driver"}


def absorb(drafts: Sequence[Draft], statements: list[Statement], known: int) -> None:
    """A new machine of the rules' is none, if the model uses or sets aside its rating, speed and shafts."""
    if not drafts:
        return
    for statement in list(statements):
        if statement.machine < known or any(statement is draft.statement for draft in drafts):
            continue
        hosts = _hosts_of(statement, drafts)
        if not (hosts or _is_no_drive(statement, drafts)):
            continue
        statements[:] = [each for each in statements if each is not statement]
        for host in (draft for draft in drafts if any(draft is each for each in hosts.values())):
            claims = {name: each for name, each in statement.claims.items() if hosts.get(name, host) is host}
            _take_in(host, replace(statement, claims=claims, withdrawn=set()))


def _hosts_of(statement: Statement, drafts: Sequence[Draft]) -> dict[str, Draft]:
    """The draft that accounts for each of its figures. Empty if one has none, or if it names a part."""
    numbers = {name for name, claim in statement.claims.items() if is_number(claim.value)} - {"quantity"}
    hosts = {}
    for name in numbers & _OF_A_DRIVE or numbers:
        host = next((draft for draft in drafts if _accounts_for(draft, statement.claims[name])), None)
        if host is None or statement.parts:
            return {}
        hosts[name] = host
    return hosts


def _take_in(host: Draft, statement: Statement) -> None:
    own = host.statement
    is_whole = all(statement.claims.keys() & kind for kind in OF_A_WHOLE_DRIVE)
    if is_whole or own.claims.keys().isdisjoint(RATINGS):
        host.rivals.append(updated(host.facts, statement))
    elif statement.claims.keys().isdisjoint(RATINGS):
        # The rules size this machine on its own figures too, so only what it lacks can be in dispute.
        host.rivals.append(statement.claims | host.facts)
    own.claims = statement.claims | own.claims
    own.holds += [hold for hold in statement.holds if hold.kind == "maybe_condition"]
    own.unread += [each for each in statement.unread if each not in own.unread]


def _is_no_drive(statement: Statement, drafts: Sequence[Draft]) -> bool:
    """It has only a name, and doubts about words that the model ignores."""
    ignored = [place for draft in drafts for place in draft.evidence.ignored]
    doubted = (drafts[0].transcript.find(hold.quote) for hold in statement.holds)
    has_doubts = not all(any(overlap(place, ignored) for place in places) for places in doubted)
    says_more = statement.claims.keys() - _OF_A_NAME or statement.parts or has_doubts
    matters = any(each.readings or each.anything for each in statement.unread)
    return not (says_more or matters) and all(each.name == "select" for each in statement.intents)


def _accounts_for(draft: Draft, claim: Claim) -> bool:
    evidence = draft.evidence
    doubted = evidence.places.get(claim.field, []) if claim.field in evidence.call.unsure else []
    return overlap(draft.transcript.of_message(claim.place), [*evidence.figures, *evidence.ignored, *doubted])
