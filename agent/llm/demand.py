"""Compare two readings of a drive by what they ask of a coupling. The tools do the sizing."""

from collections.abc import Mapping
from typing import Any

from shaftmate.agent.dialogue.state import CHECK, SELECT
from shaftmate.knowledge import catalog
from shaftmate.tools import TOOLS
from shaftmate.tools.results import Candidate, Selection
from shaftmate.tools.selection import best_of_family

Args = Mapping[str, Any]

# These fill in a drive that cannot be sized yet, since its answer may be firm later.
_STAND_IN_SPEED, _STAND_IN_TORQUE = {"speed_rpm": 1450}, {"torque_nm": 50}
_MORE_IS_HARSHER = ("hours_per_day", "starts_per_hour", "temperature_c")


def needs_larger(theirs: Args, ours: Args, part: str | None = None) -> bool:
    """Whether `theirs` calls for a larger coupling than `ours`, or fails the `part` that ours passes."""
    if theirs == ours:
        return False
    theirs, ours = _sizeable(theirs, ours)
    if part:
        return _fails(part, theirs) and not _fails(part, ours)
    pick = _pick(ours)
    if pick is None:
        return False
    result = TOOLS[SELECT].run(theirs)
    if not isinstance(result, Selection) or not result.candidates:
        return result.status in ("no_fit", "consult")
    first, rival = result.candidates[0], best_of_family(pick.family, theirs)
    # Another family's higher rating tells of a larger coupling only if it is picked for more torque.
    rivals = (
        [rival, first.model] if first.design_torque_nm > pick.design_torque_nm else [rival or first.model]
    )
    return any(each and _rating(each) > _rating(pick.model) for each in rivals)


def is_below_the_default(name: str, with_it: Args, without: Args) -> bool:
    """Whether a duty is milder than the one that would be assumed."""
    _, without = _sizeable(with_it, without)
    pick = _pick(without)
    defaults = (*TOOLS[SELECT].run(without).assumptions, *(pick.assumptions if pick else ()))
    return name in _MORE_IS_HARSHER and any(
        each.field == name and with_it[name] < each.value for each in defaults
    )


def lowers(with_it: Args, without: Args) -> bool:
    """Whether a value lessens the design torque, even where the size stays."""
    ours, theirs = map(_pick, _sizeable(with_it, without))
    if ours and theirs and ours.family == theirs.family and ours.design_torque_nm < theirs.design_torque_nm:
        return True
    return needs_larger(without, with_it)


def changes_the_code(with_it: Args, without: Args) -> bool:
    ours, theirs = (
        pick and (pick.model, pick.order_code) for pick in map(_pick, _sizeable(with_it, without))
    )
    return ours != theirs


def _sizeable(one: Args, other: Args) -> tuple[Args, Args]:
    given = {*one, *other}
    if given & {"power_kw", "power_hp"}:
        lacking = {} if given & {"speed_rpm", "poles", "torque_nm"} else _STAND_IN_SPEED
    else:
        lacking = {} if "torque_nm" in given or one.get("driver") == "encoder" else _STAND_IN_TORQUE
    return {**lacking, **one}, {**lacking, **other}


def _pick(args: Args) -> Candidate | None:
    result = TOOLS[SELECT].run(args)
    return result.candidates[0] if isinstance(result, Selection) and result.candidates else None


def _fails(part: str, args: Args) -> bool:
    accepted = {name: value for name, value in args.items() if name in TOOLS[CHECK].arguments.model_fields}
    return TOOLS[CHECK].run({**accepted, "model": part}).status == "no_fit"


def _rating(model: str) -> float:
    return catalog().models[model].rated_torque_nm
