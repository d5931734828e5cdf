"""What a model's quotes and `ignore` change in the rules' reading of one machine."""

from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import Any

from shaftmate.agent.llm.assuming import ESSENTIAL
from shaftmate.agent.llm.backing import Given
from shaftmate.agent.llm.draft import POWERS, QUOTED, Draft
from shaftmate.agent.llm.tracing import agree, is_number, trace
from shaftmate.agent.llm.transcript import overlap
from shaftmate.agent.understand.checks import updated
from shaftmate.agent.understand.claims import RATINGS, SHAFTS, Claim, Hold, Place, Statement
from shaftmate.agent.understand.facts.conditions import CONDITION, GRAVE
from shaftmate.agent.understand.facts.options import LOADS
from shaftmate.tools.motors import likely_poles

# No figure confirms these, and they can lower the demand.
_UNCHECKABLE = ("load", "start")
# A diameter more than this many times another is that of a wheel, and no rival for a shaft.
_SHAFTS_APART = 2
_OF_A_REDUCTION = ("ratio", "geared", "after_gearbox")


def set_aside(draft: Draft) -> None:
    """The facts that the rules took from ignored words go. A condition stays as a question."""
    evidence = draft.evidence
    for name, claim in [*draft.statement.claims.items(), *draft.machine.facts.items()]:
        if draft.facts.get(name) is not claim:
            continue
        words = [*evidence.ignored, *_against(draft, claim)]
        hit = [place for place in words if overlap(place, _grounds(draft, claim))]
        confirmed = name in evidence.backed and draft.has(evidence.backed[name])
        if not hit or confirmed or all(draft.is_newer(claim, place) for place in hit):
            continue
        if name in _OF_A_REDUCTION:
            if "ratio" not in (*evidence.given, *evidence.call.unsure) and claim.value:
                _put_before_the_reduction(draft, hit[0])
            continue
        draft.drop(name)
        if name.startswith(CONDITION) and claim.value:
            condition = (name.removeprefix(CONDITION),)
            draft.stated.append(Hold("maybe_condition", "conditions", condition, claim.quote))
            draft.statement.holds.append(draft.stated[-1])
        else:
            draft.statement.holds = [hold for hold in draft.statement.holds if hold.field != name]


def _against(draft: Draft, claim: Claim) -> list[Place]:
    """More words that the model takes for no such fact: a condition's that it rules out, or a demand's."""
    call, condition = draft.evidence.call, claim.field.removeprefix(CONDITION)
    if condition not in GRAVE and any(name == condition for name, _ in call.ruled_out):
        return _grounds(draft, claim)
    unmet = call.unmet if is_number(claim.value) and claim.field not in draft.evidence.given else ()
    return [place for words in unmet for place in draft.transcript.find(words)]


def leave_to(others: Sequence[Draft], draft: Draft) -> None:
    """Where the rules ran two machines into one, the other's rating is no dispute here."""
    figures = [place for other in others if not other.rivals for place in other.evidence.figures]
    for name in _give_up(draft, [place for place in figures if not overlap(place, draft.evidence.figures)]):
        for rival in draft.rivals if name in ESSENTIAL else ():
            rival.pop(name, None)
    for name, claim in list(draft.statement.claims.items()):
        if name not in ESSENTIAL and any(_is_only_of(other, draft, claim) for other in others):
            draft.drop(name)


def _is_only_of(other: Draft, draft: Draft, claim: Claim) -> bool:
    """Whether the model quotes these words for the other machine alone: its count, or amid its figures."""
    place, figures = draft.place_of(claim), other.evidence.figures
    quoted = overlap(place, other.evidence.places.get(claim.field, ()))
    if not quoted or overlap(place, draft.evidence.places.get(claim.field, ())):
        return False
    entry = (min(figures)[0], max(figures)[1]) if figures else None
    is_amid = entry and overlap(place, [entry]) and not overlap(entry, draft.evidence.figures)
    return claim.field == "quantity" or bool(is_amid)


def _give_up(draft: Draft, figures: Sequence[Place]) -> list[str]:
    """Drop the facts that the rules made of figures which the model uses otherwise, and name them."""
    dropped = []
    for name, claim in draft.facts.items():
        grounds = _grounds(draft, claim) if is_number(claim.value) or name == "frame" else []
        own = draft.evidence.given.get(name)
        if not grounds or (own and draft.has(own)) or draft.is_newer(claim, grounds[0]):
            continue
        if all(overlap(place, figures) for place in grounds):
            draft.drop(name)
            draft.statement.holds = [hold for hold in draft.statement.holds if hold.field != name]
            dropped.append(name)
    return dropped


def take_backed(draft: Draft, elsewhere: Sequence[Place], *, foreign: bool) -> None:
    """`elsewhere` are other machines' figures.

    `foreign` means that the rules could not read these words, so their silence says nothing.
    """
    _give_up(draft, draft.evidence.terms)
    backed = [each for each in draft.evidence.backed.values() if not _is_out_of_date(draft, each)]
    if any(each.field == "ratio" for each in backed):
        _put_after_the_reduction(draft)
    changes = [each for each in backed if not draft.has(each) and not _is_ours_to_judge(draft, each, foreign)]
    _give_up(draft, [each.figure.place for each in changes if each.figure])
    for each in changes:
        if (foreign and each.field not in _UNCHECKABLE) or (each.figure and each.figure.unit):
            draft.sure.add(each.field)
        draft.claim(each, QUOTED, assumed=_names_the_machine(draft, each))
        if each.figure and each.figure.ambiguous and each.figure.unit:
            readings = sorted(
                map(each.figure.unit.convert, each.figure.numbers), key=lambda n: n != each.value
            )
            quote = draft.transcript.words(each.figure.place)
            draft.statement.holds.append(Hold("ambiguous", each.field, tuple(readings), quote))
    for each in backed:
        _settle_between_figures(draft, each, [*elsewhere, *draft.evidence.figures])
    # What a changed fact displaces, such as the speed by new poles, the model may have quoted too.
    for each in backed:
        if each not in changes and not draft.sources(each.field) and not draft.has(each) and each.value:
            draft.claim(each, QUOTED)


def _settle_between_figures(draft: Draft, given: Given, used: Sequence[Place]) -> None:
    """Where the rules could not choose between two figures, a quote does.

    The other becomes a rival, unless it is `used` too: as the peak torque, or for another machine.
    """
    others = [each for each in draft.transcript.figures if given.figure and each.place != given.figure.place]
    for hold in [
        each for each in draft.statement.holds if (each.kind, each.field) == ("ambiguous", given.field)
    ]:
        rest = [value for value in hold.values if not agree(value, given.value)]
        if rest and all(is_number(value) and trace(given.field, value, others) for value in rest):
            draft.statement.holds.remove(hold)
            unused = [each for each in others if not overlap(each.place, used)]
            left = [value for value in rest if trace(given.field, value, unused)]
            if given.field in SHAFTS:
                left = [value for value in left if value <= _SHAFTS_APART * given.value]
            _add_rivals(draft, [(given.field, value) for value in left])


def _add_rivals(draft: Draft, readings: Iterable[tuple[str, Any]]) -> None:
    for name, value in readings:
        claims = {name: Claim(name, value)} | ({"motor": Claim("motor", True)} if name in POWERS else {})
        draft.rivals.append(updated(draft.facts, Statement(claims=claims)))


def weigh_the_ignored(draft: Draft, asides: Sequence[Place]) -> None:
    """A figure that the rules left open is a rival if the model ignores it.

    An unread one counts only if it is a rating, and stands in a sentence that gives facts of this drive.
    """
    transcript, statement, ignored = draft.transcript, draft.statement, draft.evidence.ignored
    for hold in [each for each in statement.holds if each.kind == "ambiguous"]:
        is_ignored = any(overlap(place, ignored) for place in transcript.find(hold.quote))
        if (
            hold.field
            and is_ignored
            and hold.field not in (*draft.evidence.given, *draft.evidence.call.unsure)
        ):
            statement.holds.remove(hold)
            _add_rivals(draft, zip(hold.fields or repeat(hold.field), hold.values, strict=False))
    for unread in statement.unread:
        place = transcript.of_message(unread.place)
        is_measured = any(each.unit for each in transcript.figures_in(place))
        if is_measured and overlap(place, ignored) and not overlap(place, asides):
            _add_rivals(draft, [each for each in unread.readings if each[0] in RATINGS])


def _grounds(draft: Draft, claim: Claim) -> list[Place]:
    """The figure that gave a fact; for one without, its words."""
    place = draft.place_of(claim)
    figures = draft.transcript.figures_in(place) if is_number(claim.value) else []
    if figures and (found := trace(claim.field.removeprefix("output_"), claim.value, figures)):
        return [found.figure.place]
    return [each.place for each in figures] or ([place] if place else [])


def _is_out_of_date(draft: Draft, given: Given) -> bool:
    """An earlier message's words do not undo what was said, answered or withdrawn since."""
    if given.place is None or draft.transcript.is_now(given.place) or draft.has(given):
        return False
    if sources := draft.sources(given.field):
        return any(draft.is_newer(claim, given.place) for claim in sources)
    refused = Hold("missing", given.field) in draft.machine.holds
    gone = given.field in draft.machine.facts or given.field in draft.statement.withdrawn
    gone = gone and given.field not in draft.dropped
    return refused or gone or (draft.transcript.is_a_bare_answer(given.place) and is_number(given.value))


def _is_ours_to_judge(draft: Draft, given: Given, foreign: bool) -> bool:
    """A machine's name gives the load of our own table, and "no" needs something to deny."""
    if given.value is False:
        return not draft.sources(given.field)
    if given.field in ("driven_hub", "driven_keyway"):
        other = given.field.removeprefix("driven_")
        return given.field not in draft.facts and draft.arguments.get(other) == given.value
    if not _names_the_machine(draft, given):
        return False
    machine = draft.facts["machine_load"]
    known = not foreign and given.place == draft.place_of(machine)
    return known or LOADS.index(given.value) < LOADS.index(machine.value)


def _names_the_machine(draft: Draft, given: Given) -> bool:
    """Whether a load's words are only the machine's name, from which the rules infer one too."""
    machine = draft.facts.get("machine_load")
    if given.field != "load" or machine is None or "load" in draft.facts or given.place is None:
        return False
    longer_by = len(draft.transcript.words(given.place).split()) - len(machine.quote.split())
    return overlap(draft.place_of(machine), [given.place]) and longer_by <= 1


def _put_after_the_reduction(draft: Draft) -> None:
    """The tool's `ratio` is that of a reduction ahead of the coupling."""
    ratio, after = draft.evidence.backed["ratio"], draft.facts.get("after_gearbox")
    if "ratio" in draft.evidence.call.unsure or (
        after and ratio.place and draft.is_newer(after, ratio.place)
    ):
        return
    if not (after and after.value):
        draft.claim(Given("after_gearbox", True, ratio.place), QUOTED)
    speed = draft.evidence.backed.get("speed_rpm")
    taken_for_the_output = speed and "speed_rpm" not in draft.facts and draft.has(speed)
    if speed and taken_for_the_output and likely_poles(None, speed.value):
        draft.claim(speed, QUOTED)
    for name in ("torque_nm", "peak_torque_nm"):
        torque, at_output = draft.evidence.backed.get(name), draft.facts.get(f"output_{name}")
        if torque and at_output and agree(torque.value, at_output.value):
            draft.claim(torque, QUOTED)


def _put_before_the_reduction(draft: Draft, place: Place) -> None:
    """The ratio is kept, so that the user can answer that it does apply."""
    draft.claim(Given("after_gearbox", False, place), QUOTED)
