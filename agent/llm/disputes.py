"""Where the rules' own reading would need a larger coupling, the answer asks about that fact."""

from collections.abc import Iterator, Mapping
from typing import Any

from shaftmate.agent import turn
from shaftmate.agent.dialogue.arguments import Facts, arguments_for, values_of
from shaftmate.agent.dialogue.firmness import SHAFTS
from shaftmate.agent.dialogue.state import SELECT, Dialogue
from shaftmate.agent.llm.assuming import ESSENTIAL, FOLLOWS_FROM
from shaftmate.agent.llm.demand import needs_larger
from shaftmate.agent.llm.draft import POWERS, Draft
from shaftmate.agent.llm.tracing import agree, in_unit_of
from shaftmate.agent.llm.transcript import overlap
from shaftmate.agent.understand.claims import Claim, Hold

# These narrow the choice and ask for no more strength, so the two readings are compared on the model's.
_WISHES = (
    "family", "families", "exclude_family", "exclude_families", "stainless", "max_outer_diameter_mm",
    "max_length_mm", "spacer_mm", "shaft_gap_mm", "conditions",
)  # fmt: skip
_BY_A_REDUCTION = ("ratio", "speed_rpm", "torque_nm")


def disputes(draft: Draft, part: str | None, *, foreign: bool) -> Iterator[Hold]:
    """`part` is the one being checked, if any."""
    ours = draft.arguments
    for rival in (_with_the_models_roles(each, draft, foreign=foreign) for each in draft.rivals):
        if not needs_larger(_completed(rival, ours, draft), ours, part):
            continue
        facts = _the_rules_own(rival, draft)
        claims, theirs = arguments_for(SELECT, facts), _completed(facts, ours, draft)
        if facts != rival and not needs_larger(theirs, ours, part):
            continue
        differing = [name for name in {**theirs, **ours} if not agree(theirs.get(name), ours.get(name))]
        alone = [name for name in differing if needs_larger(_with(ours, theirs, name), ours, part)]
        yield from (_hold(name, ours, theirs, claims, draft) for name in alone or differing[:1])


def _with_the_models_roles(rival: Facts, draft: Draft, *, foreign: bool) -> Facts:
    """A figure that the model uses too, for the other shaft or as the peak, hides no demand.

    The rules can tell a peak from a rating only in a language that they read.
    """
    backed, facts = draft.evidence.backed, draft.facts
    roles = {SHAFTS[0]: SHAFTS[1], SHAFTS[1]: SHAFTS[0]} | (
        {"torque_nm": "peak_torque_nm"} if foreign else {}
    )
    amended = dict(rival)
    for name, other in roles.items():
        figure = backed[other].figure if other in backed and name in backed else None
        place = draft.transcript.of_message(rival[name].place) if name in rival else None
        if figure and name in facts and overlap(place, [figure.place]):
            amended[name] = facts[name]
    return amended


def _the_rules_own(rival: Facts, draft: Draft) -> Facts:
    """Without the model's own earlier readings, where it quotes this message to correct them."""
    transcript = draft.transcript
    corrected = [
        name
        for name, given in draft.evidence.backed.items()
        if name in rival
        and rival[name] is draft.machine.facts.get(name)
        and transcript.earlier_place(rival[name].quote)
        and given.place
        and transcript.is_now(given.place)
    ]
    if not corrected:
        return rival
    alone = Dialogue()
    for text in transcript.earlier:
        alone = turn.answer(alone, turn.read(alone, text))[0]
    read = {name for each in alone.machines for name in (*each.facts, *arguments_for(SELECT, each.facts))}
    return {name: claim for name, claim in rival.items() if name not in corrected or name in read}


def _completed(rival: Facts, ours: Mapping[str, Any], draft: Draft) -> dict[str, Any]:
    """The rules' arguments, with what the model only adds to them. Both give a power in the same unit."""
    theirs = values_of(arguments_for(SELECT, rival))
    for name, other in (POWERS, POWERS[::-1]):
        if name in ours and other in theirs:
            theirs[name] = in_unit_of(name, other, theirs.pop(other))
    added = {
        name: value
        for name, value in ours.items()
        if (name in draft.sure or (name in ESSENTIAL and name != "start"))
        and name not in draft.restored
        and not any(each in theirs for each in FOLLOWS_FROM.get(name, ()) if name != "frequency_hz")
        and not (name == "ratio" and value < 1)
    }
    theirs |= _no_thinner(added | theirs, ours)
    wishes = {name: ours[name] for name in _WISHES if name in ours}
    return {name: value for name, value in (added | theirs).items() if name not in _WISHES} | wishes


def _no_thinner(theirs: Mapping[str, Any], ours: Mapping[str, Any]) -> dict[str, Any]:
    """A shaft thinner than both of ours may fit no hub, but it asks for no larger coupling."""
    thinnest = min((ours[name] for name in SHAFTS if name in ours), default=0)
    return {name: ours.get(name, thinnest) for name in SHAFTS if theirs.get(name, thinnest) < thinnest}


def _with(ours: Mapping[str, Any], theirs: Mapping[str, Any], name: str) -> dict[str, Any]:
    others = {each: value for each, value in ours.items() if each != name}
    return others | ({name: theirs[name]} if name in theirs else {})


def _hold(
    name: str, ours: Mapping[str, Any], theirs: Mapping[str, Any], claims: Mapping[str, Claim], draft: Draft
) -> Hold:
    if name not in theirs:
        return Hold("unsure", name, (ours[name],))
    places = [values_of(facts).get("after_gearbox") for facts in (draft.facts, *draft.rivals)]
    if places[0] is False and any(place is not False for place in places[1:]) and name in _BY_A_REDUCTION:
        return Hold("coupling_place", "after_gearbox")
    return Hold(
        "disputed", name, (ours.get(name), theirs[name]), claims[name].quote if name in claims else ""
    )
