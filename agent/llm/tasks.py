"""A model's choice of tools, as the intents of a message."""

from collections.abc import Iterator, Sequence

from shaftmate.agent.dialogue.lookups import LONGEST_QUERY
from shaftmate.agent.dialogue.parts import name_of
from shaftmate.agent.dialogue.state import CHECK, NOTES, TASKS, TOOL_OF, Dialogue
from shaftmate.agent.llm.calls import ModelCall
from shaftmate.agent.llm.draft import CALLED, MODELS_RULES, Draft
from shaftmate.agent.llm.names import INTENT_OF, Names, part_named
from shaftmate.agent.llm.tracing import is_number, trace
from shaftmate.agent.llm.transcript import Transcript, overlap
from shaftmate.agent.understand.claims import (
    RATINGS,
    Claim,
    Intent,
    Order,
    OrderLine,
    Statement,
    Understanding,
)
from shaftmate.tools import search_notes

QUOTE = "build_quote"


def choose_the_task(draft: Draft, found: Understanding, names: Names) -> bool:
    """Whether the call is answered. It never loses a part, or a question about our last answer."""
    statement, evidence, transcript = draft.statement, draft.evidence, draft.transcript
    statement.parts = [
        part
        for part in statement.parts
        if not any(overlap(at, evidence.ignored) for at in transcript.find(part.text))
    ]
    asked = statement.intents[0].name if statement.intents else None
    wanted = "check" if evidence.call.tool == CHECK else "select"
    if asked == wanted:
        return True
    # Our own pick is not checked against a new motor, whose shaft its bores may not take: it is sized anew.
    if asked == "select" and "model" not in evidence.call.args and statement.claims.keys() & set(RATINGS):
        return True
    if wanted == "check" and not names.name_in(statement, evidence.call):
        return False
    changed = any(claim.rule in MODELS_RULES for claim in statement.claims.values()) or statement.withdrawn
    speaks_now = any(each.place and transcript.is_now(each.place) for each in evidence.given.values())
    is_guess = asked is None or statement.intents[0].subject == "guessed"
    is_foreign = any(each.reason == "foreign" for each in statement.unread)
    is_our_pick = not names.are_any_written and bool(statement.claims) and draft.machine.task == "check"
    if wanted == "select" and (statement.parts or (asked == "check" and names.subject and not is_our_pick)):
        return asked == "check" and bool(changed)
    if not (changed or speaks_now or wanted == "check") and not (
        is_guess and (is_foreign or not draft.machine.facts)
    ):
        return False
    if found.order and asked is None and not changed:
        return False
    others = (each for each in statement.intents if each.name not in TASKS and each.subject != "guessed")
    statement.intents = [
        Intent(wanted),
        *(each for each in others if each.name in TOOL_OF or each.name == "datasheet"),
    ]
    return True


def take_other_calls(
    found: Understanding,
    calls: Sequence[ModelCall],
    dialogue: Dialogue,
    transcript: Transcript,
    names: Names,
    *,
    sized: bool,
) -> None:
    """They follow a sizing. Alone they take the rules' place, unless that would lose a drive or an order."""
    if not calls or found.order:
        return
    if not found.statements:
        found.statements.append(Statement(dialogue.focus))
    statement = found.statements[-1]
    has_a_drive = any(
        each.intent("select", "check") and each.claims.keys() & set(RATINGS) for each in found.statements
    )
    if has_a_drive and not sized:
        return
    lead = not sized and len(found.statements) == 1
    for call in calls:
        if call.tool == QUOTE:
            if order := _order_in(call, names, transcript):
                found.order, found.by_model = order, True
                found.intents.append(Intent("quote"))
                statement.intents = [] if lead else statement.intents
        elif _ask_aside(call, statement, names, transcript, lead=lead):
            found.by_model, lead = True, False
            if not sized and statement.intents[0].name not in TASKS:
                statement.unread = [each for each in statement.unread if each.reason != "foreign"]


def _ask_aside(
    call: ModelCall, statement: Statement, names: Names, transcript: Transcript, *, lead: bool
) -> bool:
    """Add the call's question to the statement. With `lead` it replaces the rules' first."""
    intent = Intent(INTENT_OF[call.tool])
    same = statement.intent(intent.name)
    if same and call.tool == NOTES and same.subject != "guessed":
        return True
    if call.tool == NOTES:
        topic = _topic(call.args["query"], transcript)
        if topic is None:
            return bool(same)
        intent = Intent(intent.name, topic or None)
    elif lead and intent.name != "find" and not names.name_in(statement, call):
        return False
    if lead:
        statement.claims = dict(_traced(call, statement, transcript)) | statement.claims
        statement.intents = [intent, *(each for each in statement.intents[1:] if each.name != intent.name)]
    elif not same and intent.name not in TASKS:
        statement.intents.append(intent)
    return True


def _order_in(call: ModelCall, names: Names, transcript: Transcript) -> Order | None:
    """The lines to price, if each is a known part in a quantity that the user wrote."""
    lines = []
    figures = transcript.figures_in((transcript.now, len(transcript.text)))
    for line in call.args["lines"]:
        part, quantity = part_named(line["code"]), line.get("quantity", 1)
        if part is None or not names.is_known(part):
            return None
        written = trace("quantity", quantity, figures) is not None
        unsure = not written and quantity != 1
        lines.append(
            OrderLine(
                name_of(part), quantity=quantity if written else None, unsure=unsure, quote=name_of(part)
            )
        )
    return Order(tuple(lines))


def _traced(call: ModelCall, statement: Statement, transcript: Transcript) -> Iterator[tuple[str, Claim]]:
    """The numbers that the message holds, and the choices as assumptions. A code keeps its bores."""
    if any(part.is_code for part in statement.parts):
        return
    free = transcript.figures_in((transcript.now, len(transcript.text)))
    for name, value in call.args.items():
        if is_number(value) and (found := trace(name, value, free)):
            words = transcript.words(found.figure.place)
            yield name, Claim(name, found.value, words, transcript.in_message(found.figure.place), CALLED)
        elif name in ("hub", "part", "sort_by") and not transcript.find(value):
            yield name, Claim(name, value, rule=CALLED, origin="inferred")


def _topic(query: str, transcript: Transcript) -> str | None:
    """Empty where the user's own words find a note. Else the model's only pick a topic."""
    own = transcript.text[transcript.now :].strip()[:LONGEST_QUERY]
    if own and search_notes(query=own).notes:
        return ""
    return next((note.topic for note in search_notes(query=query).notes), None)
