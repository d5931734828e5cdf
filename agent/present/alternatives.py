"""The other parts that would do."""

from functools import lru_cache

from shaftmate.agent.dialogue.response import Sizing
from shaftmate.agent.present import blocks
from shaftmate.agent.present.holds import SHAFTS
from shaftmate.agent.present.picks import check_named, kind_of, lacks
from shaftmate.agent.present.remarks import CONDITIONS
from shaftmate.knowledge import catalog
from shaftmate.tools.fields import phrase
from shaftmate.tools.results import Alternative, Candidate, Miss, Selection, Verdict
from shaftmate.tools.sentences import Sentence, say

# No engineer would offer a part rated over this many times both the need and the pick.
OVER_THE_NEED, OVER_THE_PICK = 10, 2
_CHANGES = {
    "bore": say("other bores"),
    "element": say("another element"),
    "type": say("another type"),
    "hub": say("other hubs"),
    "size": say("another size"),
    "family": say("another series"),
}


def alternatives_for(sizing: Sizing, call: int, *, compact: bool) -> blocks.Alternatives | None:
    result, pick = sizing.call.result, None if lacks(sizing, "ratio") else sizing.pick
    if isinstance(result, Verdict) and result.status == "no_fit" and result.checks:
        return _remedies(result, call, by_size=any(hold.kind != "missing" for hold in sizing.holds))
    if not isinstance(result, Selection) or not (result.rejected or result.candidates[1:]):
        return None
    if pick is None:
        return blocks.Alternatives(call=call, ruled_out=_misses(result.rejected))
    first_firm = sizing.firm and not (sizing.change and sizing.change.facts.keys() - set(SHAFTS))
    named = offered(result, pick) if first_firm and not compact and not sizing.explain else []
    return blocks.Alternatives(
        call=call,
        summary=_also(tuple((each.model, each.family) for each in named)) if named else None,
        options=[
            _other(each, n, pick) for n, each in enumerate(result.candidates) if each.model != pick.model
        ],
        ruled_out=_misses(result.rejected),
    )


def offered(selection: Selection, pick: Candidate) -> list[Candidate]:
    """The other candidates that a reply names, in its order: what "the second one" counts on from."""
    return [
        each
        for each in selection.candidates
        if each.model != pick.model and (pick.confirm or not each.confirm) and not _is_oversized(each, pick)
    ]


def nearest_misses(selection: Selection) -> list[str]:
    """Where nothing fits: the strongest part that was tried, and the one with the least against it."""
    rejected = selection.rejected
    ratings = {m.model: m.rated_torque_nm for family in catalog().families.values() for m in family.models}
    strongest = max(rejected, key=lambda miss: ratings.get(miss.model, 0))
    closest = min(rejected, key=lambda miss: len(miss.reason))
    return _misses([miss for miss in rejected if miss is strongest or miss is closest])


def _misses(rejected: list[Miss]) -> list[str]:
    return [say("{model}: {reason}", model=miss.model, reason=miss.reason) for miss in rejected]


def _is_oversized(other: Candidate, pick: Candidate) -> bool:
    own = check_named(other, "torque")
    if own is None or own.limit <= OVER_THE_NEED * own.required:
        return False
    picked = check_named(pick, "torque")
    return picked is not None and own.limit > OVER_THE_PICK * picked.limit


def _kind(family: str) -> Sentence:
    record = catalog().families[family]
    return kind_of(record.series, record.kind)


def _other(other: Candidate, index: int, pick: Candidate) -> blocks.Other:
    return blocks.Other(
        model=other.model,
        order_code=other.order_code,
        candidate=index,
        description=_kind(other.family),
        confirm=[each.text for each in other.confirm if each.code not in CONDITIONS],
        warnings=[each.text for each in other.warnings],
        oversized=_is_oversized(other, pick),
    )


@lru_cache(maxsize=512)
def _also(others: tuple[tuple[str, str], ...]) -> Sentence:
    parts = [say("{model} ({kind})", model=model, kind=_kind(family)) for model, family in others]
    return say("Also possible: {parts:or}.", parts=parts)


def _remedies(verdict: Verdict, call: int, *, by_size: bool) -> blocks.Alternatives:
    """While a fact is in doubt, a remedy is named by its size and has no code to order by."""
    options = [
        blocks.Other(
            model=each.model,
            order_code=None if by_size else each.order_code,
            description=_difference(each, verdict),
            confirm=[remark.text for remark in each.confirm],
        )
        for each in verdict.alternatives
    ]
    if not options:
        return blocks.Alternatives(call=call, summary=say("Nothing else in these catalogs will do either."))
    parts = [
        say("{part} ({change}, if the maker confirms it)", part=e.order_code or e.model, change=e.description)
        if e.confirm
        else say("{model} ({kind})", model=e.order_code or e.model, kind=e.description)
        for e in options
    ]
    summary = say("On these figures {parts:or} would do.", parts=parts)
    return blocks.Alternatives(call=call, summary=summary, options=options)


def _difference(other: Alternative, failed: Verdict) -> Sentence:
    if other.hub == other.driven_hub != failed.hub:
        return phrase("hub", other.hub)
    return _CHANGES[other.change]
