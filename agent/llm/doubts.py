"""The questions that a model adds, by what it says or leaves out."""

from collections.abc import Sequence

from shaftmate.agent.llm.assuming import ESSENTIAL
from shaftmate.agent.llm.clearing import show_as_set_aside
from shaftmate.agent.llm.demand import changes_the_code
from shaftmate.agent.llm.draft import MODELS_RULES, QUOTED, Draft
from shaftmate.agent.llm.tracing import trace
from shaftmate.agent.llm.transcript import overlap
from shaftmate.agent.understand.checks import bounds
from shaftmate.agent.understand.claims import RATINGS, SHAFTS, Claim, Hold, Place, Unread
from shaftmate.agent.understand.facts.conditions import CONDITION, conditions
from shaftmate.agent.understand.reader import LONGEST_QUOTE

# A model may give these in another form, or leave them to us.
_TOLD_OTHERWISE = (
    *RATINGS, "speed_rpm", "poles", "frequency_hz", "frame", "ratio", "driver", "load", "families",
    "exclude_families",
)  # fmt: skip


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
        if any(hold.field == name for hold in draft.statement.holds):
            continue
        without = {each: value for each, value in arguments.items() if each != name}
        place = draft.place_of(claim)
        if name in SHAFTS and overlap(place, evidence.places.get("conditions", ())):
            draft.drop(name)  # A square's size is no diameter.
        elif changes_the_code(arguments, without):
            draft.statement.holds.append(Hold("unsure", name, (arguments[name],)))
        elif place and overlap(place, harmless):
            draft.drop(name)
            show_as_set_aside(draft, place)


def _is_new(draft: Draft, name: str) -> bool:
    said_now = any(map(draft.transcript.is_now, draft.evidence.places.get(name, ())))
    claimed = any(claim.field in draft.statement.claims for claim in draft.sources(name))
    return said_now or claimed or not draft.machine.facts
