"""The questions that a model adds, by what it says or leaves out, and the two that it can answer."""

from collections.abc import Sequence

from shaftmate.agent.llm.assuming import ESSENTIAL
from shaftmate.agent.llm.demand import changes_the_code
from shaftmate.agent.llm.draft import MODELS_RULES, POWERS, QUOTED, Draft
from shaftmate.agent.llm.tracing import in_unit_of, trace
from shaftmate.agent.llm.transcript import overlap
from shaftmate.agent.understand.checks import bounds
from shaftmate.agent.understand.claims import RATINGS, SHAFTS, SUSPECTED, Claim, Hold, Place, Unread
from shaftmate.agent.understand.facts.conditions import CONDITION, GRAVE, conditions
from shaftmate.agent.understand.facts.speeds import SLOWEST_MOTOR_RPM
from shaftmate.agent.understand.reader import LONGEST_QUOTE
from shaftmate.tools.motors import is_another_motor

# A model may give these in another form, or leave them to us.
_TOLD_OTHERWISE = (
    *RATINGS, "speed_rpm", "poles", "frequency_hz", "frame", "ratio", "driver", "load", "families",
    "exclude_families",
)  # fmt: skip
_SHAFT = "driver_shaft_mm"


def take_doubts(draft: Draft) -> None:
    """A model may always ask for a question. One about an earlier message was put in its own turn."""
    for name in draft.evidence.call.unsure:
        if _is_new(draft, name):
            _doubt_between_figures(draft, name)
    arguments, statement = draft.arguments, draft.statement
    for name in draft.evidence.call.unsure:
        if name in conditions():
            is_asked = any(hold.values == (name,) for hold in (*draft.machine.holds, *statement.holds))
            if CONDITION + name not in draft.facts and not is_asked:
                statement.holds.append(Hold("maybe_condition", "conditions", (name,)))
        elif not _is_new(draft, name) or any(hold.field == name for hold in statement.holds):
            continue
        elif name == "ratio":
            if "after_gearbox" not in draft.facts:
                statement.claims.setdefault("geared", Claim("geared", True, rule=QUOTED))
            elif name in arguments:
                statement.holds.append(Hold("unsure", name, (arguments[name],)))
            elif not draft.facts["after_gearbox"].value:
                statement.holds.append(Hold("coupling_place", "after_gearbox"))
        elif name in arguments:
            if not isinstance(arguments[name], list):
                statement.holds.append(Hold("unsure", name, (arguments[name],)))
        elif bounds(name) and name not in ESSENTIAL and draft.evidence.places.get(name):
            statement.holds.append(Hold("missing", name))


def _doubt_between_figures(draft: Draft, name: str) -> None:
    """Of "maybe 50 or maybe 60" the rules may have taken the first. Neither is used."""
    places = draft.evidence.places.get(name, []) if name not in draft.evidence.given else []
    figures = [each for place in places for each in draft.transcript.figures_in(place)]
    traces = (trace(name, each.numbers[0], [each]) for each in figures)
    values = tuple(dict.fromkeys(found.value for found in traces if found and found.field == name))
    if len(values) != 2 or draft.arguments.get(name) not in values:
        return
    while name in draft.facts:
        draft.drop(name)
    others = [hold for hold in draft.statement.holds if hold.field != name]
    draft.statement.holds = [*others, Hold("ambiguous", name, values, draft.transcript.words(places[0]))]


def drop_the_explained(draft: Draft) -> None:
    """Doubts and wishes that the rules rest on what the model has read otherwise."""
    statement, evidence = draft.statement, draft.evidence
    statement.holds = [
        hold
        for hold in statement.holds
        if hold.kind != "missing"
        or hold.field in (*evidence.given, *evidence.call.unsure)
        or not any(overlap(place, evidence.terms) for place in draft.transcript.find(hold.quote))
    ]
    wished, refused = statement.claims.get("families"), evidence.backed.get("exclude_families")
    if wished and refused and refused.place and overlap(draft.place_of(wished), [refused.place]):
        draft.drop("families")
    geared, speed = statement.claims.get("geared"), evidence.backed.get("speed_rpm")
    # Thick shafts were the only sign of a reduction, and a slow speed is that at its output.
    if (
        geared
        and geared.value == SUSPECTED
        and not geared.quote
        and speed
        and speed.value < SLOWEST_MOTOR_RPM
    ):
        draft.drop("geared")


def take_unmet(draft: Draft) -> None:
    """A demand that no argument takes may call for another part, until the user says that it does not."""
    transcript, unread = draft.transcript, draft.statement.unread
    for words in draft.evidence.call.unmet:
        for place in filter(transcript.is_now, transcript.find(words)[:1]):
            at = transcript.in_message(place)
            unread[:] = [each for each in unread if not overlap(each.place, [at])]
            unread.append(Unread(transcript.words(place)[:LONGEST_QUOTE], at, anything=True))


def doubt_the_unconfirmed(draft: Draft, asides: Sequence[Place]) -> None:
    """Where a model quotes a whole drive and leaves out a fact that the rules read, one of them is wrong.

    A fact that changes no code goes if the model finds its words harmless.
    """
    evidence, arguments = draft.evidence, draft.arguments
    if evidence.backed.keys().isdisjoint(RATINGS) or evidence.backed.keys().isdisjoint(SHAFTS):
        return
    harmless = [*asides, *evidence.places.get("other", ())]
    for name, claim in list(draft.statement.claims.items()):
        is_the_rules = claim.rule not in MODELS_RULES and claim.origin == "stated"
        if not is_the_rules or name in (*evidence.given, *_TOLD_OTHERWISE) or name not in arguments:
            continue
        without = {each: value for each, value in arguments.items() if each != name}
        if any(hold.field == name for hold in draft.statement.holds):
            continue
        place = draft.place_of(claim)
        if name in SHAFTS and overlap(place, evidence.places.get("conditions", ())):
            draft.drop(name)  # A square's size is no diameter.
        elif changes_the_code(arguments, without):
            draft.statement.holds.append(Hold("unsure", name, (arguments[name],)))
        elif place and overlap(place, harmless):
            draft.drop(name)
            _show_as_set_aside(draft, place)


def rule_out(draft: Draft, asides: Sequence[Place]) -> None:
    """A mere hint of a condition goes, and the words that rule it out are shown.

    A grave condition that the rules read as stated only becomes a question.
    """
    statement, evidence = draft.statement, draft.evidence
    for hint in (*draft.machine.holds, *statement.holds):
        if hint.kind != "maybe_condition" or hint.values[0] in evidence.call.unsure:
            continue
        if hint in draft.stated and hint.values[0] in GRAVE:
            continue
        if place := _ruling_out(draft, hint, asides):
            statement.holds = [hold for hold in statement.holds if hold != hint]
            statement.closes += (hint,)
            _show_as_set_aside(draft, place)


def _show_as_set_aside(draft: Draft, place: Place) -> None:
    shown = Unread(draft.transcript.words(place), draft.transcript.in_message(place), "set_aside")
    if place not in draft.evidence.ignored and shown not in draft.statement.unread:
        draft.statement.unread.append(shown)


def _ruling_out(draft: Draft, hint: Hold, asides: Sequence[Place]) -> Place | None:
    """A new hint needs words of this message. Where lives are at stake, the model must name the condition."""
    transcript, evidence, condition = draft.transcript, draft.evidence, hint.values[0]
    denials = (words for name, words in evidence.call.ruled_out if name == condition)
    places = [place for words in denials for place in transcript.find(words)]
    if condition not in GRAVE and hint not in draft.stated:
        harmless = (*evidence.places.get("other", ()), *evidence.ignored)
        places += [place for place in harmless if overlap(place, transcript.find(hint.quote))]
        places += [place for place in transcript.find(hint.quote) if overlap(place, asides)]
    is_open = hint in draft.machine.holds and hint not in draft.statement.holds
    return next((place for place in places if is_open or transcript.is_now(place)), None)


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


def _is_new(draft: Draft, name: str) -> bool:
    said_now = any(map(draft.transcript.is_now, draft.evidence.places.get(name, ())))
    claimed = any(claim.field in draft.statement.claims for claim in draft.sources(name))
    return said_now or claimed or not draft.machine.facts
