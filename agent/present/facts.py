"""What was read and what was assumed, so that a misreading shows."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

from shaftmate.agent.dialogue.response import Sizing
from shaftmate.agent.present import blocks
from shaftmate.agent.present.holds import short
from shaftmate.agent.present.picks import Pick, pick_of, roughly, said_of
from shaftmate.agent.reply import Fact
from shaftmate.tools.fields import FIELDS, describe, phrase
from shaftmate.tools.results import Remark
from shaftmate.tools.sentences import Sentence, say
from shaftmate.tools.sizing.drive import MOTION_DRIVERS

_NAMES = ("model", "models", "code", "query")
# Inferred from a word such as "pump", these are guesses. An inferred figure is a sum on the user's own.
_GUESSED = ("load", "start", "driver")
_ORDER = {name: place for place, name in enumerate(FIELDS)}
# The defaults that several items share, and that are said once for all of them.
_USUAL = (
    "default_frequency", "default_hours", "default_starts", "default_temperature", "default_start",
    "default_keyway",
)  # fmt: skip
# These change what is ordered or how to read the answer. Those not named anywhere here come on "why?".
_IN_FULL = (
    "default_variant", "top_speed_only", "larger_torque", "peak_raised", "spacer_from_gap",
    "default_motor_hub", "after_reduction",
)  # fmt: skip


def facts_for(sizing: Sizing, pick: Pick | None, call: int, *, compact: bool) -> blocks.Facts | None:
    if sizing.call.result.status == "invalid":
        return None
    remarks = said_of(sizing, pick, "assumptions")
    plain_drives = ("other", "induction") if compact else ("other",)
    given, phrases = [], []
    for fact in sizing.facts:
        if fact.field not in sizing.call.args:
            continue
        if not is_a_guess(fact):
            given.append(fact)
        elif fact.value not in plain_drives:
            phrases.append(_guess(fact.field, fact.value, short(fact.quote or "")))
    defaults = _worth_saying(sizing, pick, remarks)
    phrases += _defaults([each for each in defaults if each.code not in _USUAL] if compact else defaults)
    sized = pick or sizing.call.result.status == "no_fit"
    assumed = [_assumed(tuple(phrases))] if phrases and sized else []
    in_full = [each.text for each in remarks if each.code in _IN_FULL]
    return blocks.Facts(call=call, read=read(given, sizing.call.args), assumed=[*assumed, *in_full])


def read(facts: Iterable[Fact], args: Mapping[str, Any]) -> Sentence | None:
    in_order = sorted(facts, key=lambda fact: _ORDER.get(fact.field, len(_ORDER)))
    phrases = [_as_read(fact, args) for fact in in_order if fact.field not in _NAMES]
    return say("I read: {facts:commas}.", facts=phrases) if phrases else None


def usual_duty(sizings: Sequence[Sizing]) -> Iterator[blocks.Paragraph]:
    remarks = []
    for sizing in sizings:
        pick = pick_of(sizing)
        remarks += _worth_saying(sizing, pick, said_of(sizing, pick, "assumptions"))
    if phrases := _defaults(each for each in remarks if each.code in _USUAL):
        yield blocks.Paragraph(sentences=[say("Where you did not say, I assumed {all:and}.", all=phrases)])


def is_a_guess(fact: Fact) -> bool:
    return fact.origin == "inferred" and fact.field in _GUESSED and fact.value not in MOTION_DRIVERS


def _worth_saying(sizing: Sizing, pick: Pick | None, assumptions: list[Remark]) -> list[Remark]:
    """Keyways matter once there is a code, and a stepper's peak is no more than the torque that was given."""
    idle = [] if pick and pick.order_code else ["default_keyway"]
    idle += ["default_peak"] if sizing.call.args.get("driver") == "stepper" else []
    return [remark for remark in assumptions if remark.code not in idle]


def worded(field: str, value: Any, args: Mapping[str, Any]) -> Sentence:
    """A fact in a list. Behind a reduction, the driving shaft is not the motor's."""
    if field == "driver_shaft_mm" and "ratio" in args:
        return say("output shaft {shaft:mm}", shaft=value)
    if field in ("family", "families"):
        return say("series {names:or}", names=value)
    if field in ("exclude_family", "exclude_families"):
        return say("not series {names:or}", names=value)
    return _phrase(field, tuple(value) if isinstance(value, list) else value)


def _as_read(fact: Fact, args: Mapping[str, Any]) -> Sentence:
    text = worded(fact.field, fact.value, args)
    if fact.origin == "inferred" and fact.quote and not isinstance(fact.value, str | list):
        return say("{fact} (from “{quote}”)", fact=text, quote=short(fact.quote))
    return text


_phrase = lru_cache(maxsize=128, typed=True)(phrase)


@lru_cache(maxsize=256)
def _assumed(phrases: tuple[Sentence, ...]) -> Sentence:
    return say("I assumed {all:and}.", all=phrases)


@lru_cache(maxsize=256)
def _guess(field: str, value: str, quote: str) -> Sentence:
    if field == "driver":
        return say("an induction motor")
    guess = say("a {load} load", load=describe(field, value)) if field == "load" else phrase(field, value)
    return say("{guess} (for “{quote}”)", guess=guess, quote=quote) if quote else guess


def _defaults(remarks: Iterable[Remark]) -> list[Sentence]:
    phrases = [_default(each.code, each.field or "", each.value) for each in remarks]
    return list(dict.fromkeys(filter(None, phrases)))


@lru_cache(maxsize=64)
def _default(code: str, field: str, value: Any) -> Sentence | None:
    match code:
        case "default_frequency" | "default_hours" | "default_temperature":
            return describe(field, value)
        case "default_starts":
            return say("up to {starts} starts an hour", starts=value)
        case "default_load" | "table_load":
            return _guess("load", value, "")
        case "default_start":
            return say("a direct start")
        case "frame_shaft":
            return say("the frame's standard {shaft:mm} shaft", shaft=value)
        case "table_torque":
            return say("a rated torque of {torque:nm}", torque=value)
        case "table_peak" | "default_peak":
            return say("a peak of {torque:nm}", torque=roughly(value))
        case "default_reversing":
            return say("running both ways")
        case "default_hub":
            return phrase("hub", value)
        case "default_keyway":
            return say("standard metric keyways")
    return None
