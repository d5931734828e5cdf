"""Arguments that no quote backs. They may add to the rules' reading, and never overrule it."""

from dataclasses import replace

from shaftmate.agent.dialogue.arguments import arguments_for, values_of
from shaftmate.agent.dialogue.state import SELECT
from shaftmate.agent.llm import demand
from shaftmate.agent.llm.backing import Given
from shaftmate.agent.llm.deriving import is_a_multiple
from shaftmate.agent.llm.draft import ASSUMED, TRACED, Draft
from shaftmate.agent.llm.tracing import is_number, misused, trace
from shaftmate.agent.llm.transcript import Written, overlap
from shaftmate.agent.understand.claims import Hold, Place
from shaftmate.agent.understand.facts.conditions import CONDITION

# The tools work these out from the others, so a model's own figure could only overrule the user's.
FOLLOWS_FROM = {
    "torque_nm": ("power_kw", "power_hp"),
    "power_kw": ("torque_nm",),
    "power_hp": ("torque_nm",),
    "speed_rpm": ("poles",),
    "poles": ("speed_rpm",),
    "frequency_hz": ("speed_rpm",),
    "driver_shaft_mm": ("frame",),
    "driven_hub": ("hub",),
    "driven_keyway": ("keyway",),
}
# No answer is firm on a guess at these.
ESSENTIAL = (
    "power_kw", "power_hp", "torque_nm", "peak_torque_nm", "speed_rpm", "poles", "ratio", "frame",
    "driver_shaft_mm", "driven_shaft_mm", "start",
)  # fmt: skip
# A guess at these is only said, as a default is, unless it lowers the demand.
_DUTY = ("load", "hours_per_day", "starts_per_hour", "temperature_c", "service_factor", "reversing")


def take_unbacked(draft: Draft, elsewhere: list[Place], dismissed: list[Place]) -> None:
    """`elsewhere` are other machines' figures, and `dismissed` those that the rules ignored."""
    transcript = draft.transcript
    claimed = [place for claim in draft.statement.claims.values() if (place := draft.place_of(claim))]
    used = [*claimed, *elsewhere, *draft.evidence.figures, *draft.evidence.ignored]
    free = [
        each for each in transcript.figures if transcript.is_now(each.place) and not overlap(each.place, used)
    ]
    for each in filter(draft.has, draft.evidence.unbacked.values()):
        draft.evidence.quoted += [each.place] if each.place else []
    open_ = [
        each for each in draft.evidence.unbacked.values() if not draft.has(each) and not _is_read(draft, each)
    ]
    rest = [each for each in open_ if not _take_traced(draft, each, free, dismissed)]
    stated = set(draft.arguments)
    assumed = [
        each
        for each in rest
        if stated.isdisjoint(FOLLOWS_FROM.get(each.field, ())) and _may_assume(draft, each)
    ]
    before = draft.machine.facts | draft.facts
    for each in assumed:
        draft.claim(each, ASSUMED, assumed=True)
        draft.evidence.quoted += [each.place] if each.place else []
        draft.sure.add(each.field)
    for each in assumed:
        without = {name: claim for name, claim in draft.facts.items() if name != each.field}
        without |= {each.field: before[each.field]} if each.field in before else {}
        if not _matters(draft, each, values_of(arguments_for(SELECT, without))):
            continue
        if isinstance(each.value, list):  # A series that nobody asked for is no matter for a question.
            draft.drop(each.field)
        else:
            draft.statement.holds.append(Hold("untraced", each.field, (each.value,)))


def _is_read(draft: Draft, given: Given) -> bool:
    """Whether this message gave the fact, or withdrew it."""
    sources = [each for each in draft.sources(given.field) if each.field in draft.statement.claims]
    return bool(sources) or given.field in draft.statement.withdrawn - draft.dropped


def _take_traced(draft: Draft, given: Given, free: list[Written], dismissed: list[Place]) -> bool:
    """Use a number of this message that the rules gave no role. Each serves one argument."""
    is_in_words = given.place and not draft.transcript.figures_in(given.place)
    found = trace(given.field, given.value, free) if is_number(given.value) and not is_in_words else None
    if found is None or (found.figure.unit is None and overlap(found.figure.place, dismissed)):
        return False
    free.remove(found.figure)
    traced = replace(given, field=found.field, value=found.value, place=None, figure=found.figure)
    draft.claim(traced, TRACED)
    draft.evidence.backed[traced.field] = traced
    if found.figure.ambiguous:
        draft.statement.holds.append(Hold("unsure", traced.field, (traced.value,)))
    return True


def _may_assume(draft: Draft, given: Given) -> bool:
    transcript, name, value = draft.transcript, given.field, given.value
    said_now = given.place is not None and transcript.is_now(given.place)
    if sources := draft.sources(name):
        return said_now or (given.place is None and all(each.origin == "inferred" for each in sources))
    if name in draft.machine.facts or Hold("missing", name) in draft.machine.holds:
        return said_now
    if is_number(value):
        if given.place and not transcript.figures_in(given.place):
            return True
        earlier = (each for each in transcript.figures if each.unit and not transcript.is_now(each.place))
        # A figure of an earlier message that is no fact now was withdrawn, or is another machine's.
        return not misused(name, value, transcript.figures) and not trace(name, value, earlier)
    if name == "families":
        return set(value).isdisjoint(values_of(draft.facts).get("exclude_families", ()))
    # The rules saw such a word and did not take it, as in "no clamp hubs". Models also fill in "no" unasked.
    return value is not False and not (isinstance(value, str) and transcript.find(value))


def _matters(draft: Draft, given: Given, without: demand.Args) -> bool:
    name, with_it = given.field, draft.arguments
    if name.startswith(CONDITION) or name == "quantity":
        return False
    if is_a_multiple(draft, given):
        return demand.lowers(with_it, without)
    if name in ESSENTIAL or demand.lowers(with_it, without):
        return True
    if given.place is None and demand.is_below_the_default(name, with_it, without):
        return True
    return name not in _DUTY and demand.changes_the_code(with_it, without)
