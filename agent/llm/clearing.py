"""The rules' doubts that a model can clear. The words that do so are shown."""

from collections.abc import Sequence

from shaftmate.agent.llm.draft import Draft
from shaftmate.agent.llm.transcript import overlap
from shaftmate.agent.understand.claims import SUSPECTED, Hold, Place, Unread
from shaftmate.agent.understand.facts.conditions import GRAVE
from shaftmate.agent.understand.facts.speeds import SLOWEST_MOTOR_RPM


def drop_the_explained(draft: Draft) -> None:
    """What the rules made of words that the model has read otherwise."""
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
            show_as_set_aside(draft, place)


def show_as_set_aside(draft: Draft, place: Place) -> None:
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
