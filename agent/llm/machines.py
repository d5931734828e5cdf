"""Several calls are several machines. Find, for each call, its machine and the rules' statement about it."""

from collections.abc import Mapping, Sequence

from shaftmate.agent.dialogue.state import Dialogue, Machine
from shaftmate.agent.llm.absorbing import OF_A_WHOLE_DRIVE, absorb
from shaftmate.agent.llm.backing import Evidence
from shaftmate.agent.llm.draft import Draft
from shaftmate.agent.llm.recalling import is_named
from shaftmate.agent.llm.tracing import agree, is_number
from shaftmate.agent.llm.transcript import Transcript
from shaftmate.agent.understand.checks import updated
from shaftmate.agent.understand.claims import SHAFTS, Claim, Statement
from shaftmate.agent.understand.facts.conditions import CONDITION
from shaftmate.agent.understand.items.slots import MOST_MACHINES

# So many of an earlier machine's figures tell that a call means it.
_TELLING = 2


def drafts_for(
    calls: Sequence[Evidence], statements: list[Statement], dialogue: Dialogue, transcript: Transcript
) -> list[Draft]:
    """`statements`, the rules', gains the drafts' and loses those that they absorb."""
    machines = dialogue.machines
    paired = _paired(calls, statements, machines)
    drafts: list[Draft] = []
    for index, evidence in enumerate(calls):
        statement = paired.get(index)
        rivals = [updated(_machine(machines, statement).facts, statement)] if statement else []
        others = [each.machine for each in statements if each is not statement]
        number = _number(evidence, statement, dialogue, transcript, others)
        if statement is None:
            if number is None or (drafts and any(each.evidence.given == evidence.given for each in drafts)):
                continue
            statement = _unseen(number, statements)
            rivals = [machines[number].facts] if number < len(machines) else []
            follows = [at for at, each in enumerate(statements) if drafts and each is drafts[-1].statement]
            statements.insert(follows[0] + 1 if follows else 0, statement)
        elif (
            number is not None and number < len(machines) and is_named(number, evidence, dialogue, transcript)
        ):
            rivals = [updated(machines[number].facts, statement)]
        elif number == len(machines) and _is_new_in_unread_words(statement, evidence, transcript):
            rivals = [dict(statement.claims)]
        statement.machine = statement.machine if number is None else number
        statement.drops &= not any(map(transcript.is_now, evidence.figures))
        machine = _machine(machines, statement)
        drafts.append(Draft(transcript, evidence, machine, statement, rivals, dialogue.machine))
    absorb(drafts, statements, len(machines))
    _put_in_the_order_of(drafts, statements, len(machines))
    new = [each for each in statements if each.machine >= len(machines)]
    for number, statement in enumerate(new, len(machines)):
        statement.machine = number
    statements[:] = [each for each in statements if each.machine < MOST_MACHINES]
    return [draft for draft in drafts if draft.statement.machine < MOST_MACHINES]


def _put_in_the_order_of(drafts: Sequence[Draft], statements: list[Statement], known: int) -> None:
    """New machines stand in the order of the calls, whichever of the rules' statements each was most like."""
    called = [draft.statement for draft in drafts if draft.statement.machine >= known]
    places = [at for at, each in enumerate(statements) if any(each is own for own in called)]
    for at, statement in zip(places, called, strict=True):
        statements[at] = statement


def _machine(machines: Sequence[Machine], statement: Statement) -> Machine:
    return machines[statement.machine] if statement.machine < len(machines) else Machine()


def _likeness(evidence: Evidence, facts: Mapping[str, Claim]) -> int:
    numbers = {name: each.value for name, each in evidence.given.items() if is_number(each.value)}
    return sum(name in facts and agree(facts[name].value, value) for name, value in numbers.items())


def _paired(
    calls: Sequence[Evidence], statements: Sequence[Statement], machines: Sequence[Machine]
) -> dict[int, Statement]:
    """The most alike first; of equals, in order."""
    pairs = [
        (
            -_likeness(evidence, updated(_machine(machines, statement).facts, statement)),
            abs(call - at),
            call,
            at,
        )
        for call, evidence in enumerate(calls)
        for at, statement in enumerate(statements)
    ]
    paired: dict[int, int] = {}
    for _, _, call, at in sorted(pairs):
        if call not in paired and at not in paired.values():
            paired[call] = at
    return {call: statements[at] for call, at in paired.items()}


def _number(
    evidence: Evidence,
    statement: Statement | None,
    dialogue: Dialogue,
    transcript: Transcript,
    taken: list[int],
) -> int | None:
    """The machine that the call means, if not the rules'. A number past the last is a new one."""
    machines = dialogue.machines
    places = [each.place for each in evidence.given.values() if each.place]
    speaks_now = any(map(transcript.is_now, places))
    if evidence.call.new_machine and speaks_now:
        return len(machines)
    if statement and statement.machine >= len(machines):
        return None
    likeness = {at: _likeness(evidence, each.facts) for at, each in enumerate(machines) if at not in taken}
    best = max(likeness, key=lambda at: likeness[at], default=None)
    if statement:
        own = _likeness(evidence, updated(machines[statement.machine].facts, statement))
        recalled = any(not transcript.is_now(place) for place in places)
        return best if best is not None and recalled and likeness[best] > max(own, _TELLING - 1) else None
    if best is not None and likeness[best] >= _TELLING:
        return best if speaks_now or not taken else None
    if not taken:
        return dialogue.focus
    return len(machines) if speaks_now or (not evidence.call.quotes and evidence.given) else None


def _is_new_in_unread_words(statement: Statement, evidence: Evidence, transcript: Transcript) -> bool:
    """A whole drive in a language that the rules lack: they could only lay it over the last machine."""
    now = {name for name, each in evidence.backed.items() if each.place and transcript.is_now(each.place)}
    is_whole = now >= set(SHAFTS) and all(now.intersection(kind) for kind in OF_A_WHOLE_DRIVE)
    return is_whole and any(each.reason == "foreign" for each in statement.unread)


def _unseen(number: int, statements: Sequence[Statement]) -> Statement:
    """A machine that the rules did not tell apart. Their unread words and conditions may be its."""
    statement = Statement(number)
    for other in statements[:1] if len({each.machine for each in statements}) == 1 else statements[-1:]:
        statement.claims = {
            name: each for name, each in other.claims.items() if name.startswith(CONDITION) or name == "motor"
        }
        statement.holds = [hold for hold in other.holds if hold.kind == "maybe_condition"]
        statement.unread = list(other.unread)
    return statement
