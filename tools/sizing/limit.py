"""One demand against one limit, and how to say that it fails."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

from shaftmate.tools.results import Check
from shaftmate.tools.sentences import Sentence, joined, say
from shaftmate.tools.wording import rounded

NOISE = 1e-9


class Limit:
    """A light form of `Check`, since a search makes hundreds. A limit that is met exactly passes."""

    __slots__ = ("_check", "_failure", "bound", "limit", "name", "passed", "required", "unit")

    def __init__(
        self, name: str, required: float, limit: float, unit: str, bound: Literal["max", "min"] = "max"
    ) -> None:
        self.name, self.required, self.limit, self.unit, self.bound = name, required, limit, unit, bound
        self.passed = (required - limit if bound == "max" else limit - required) <= NOISE
        self._check: Check | None = None
        self._failure: Sentence | None = None

    @property
    def excess(self) -> float:
        """How far it is past the limit, as a share of the limit; negative while there is margin."""
        over = self.required - self.limit if self.bound == "max" else self.limit - self.required
        return over / abs(self.limit) if self.limit else math.inf if over > 0 else 0

    def check(self) -> Check:
        if self._check is None:
            self._check = self._as_check()
        return self._check

    def failure(self) -> Sentence:
        self._failure = self._failure or _failure(
            self.name, self.bound, self._shown(), rounded(self.limit, 5)
        )
        return self._failure

    def _as_check(self) -> Check:
        """A temperature has no natural zero, and a least length no top, so neither has a margin."""
        scaled = self.name != "temperature" and (self.limit > 0 if self.bound == "max" else self.limit < 0)
        return Check(
            name=self.name,
            required=self._shown(),
            limit=round(self.limit, 9),
            bound=self.bound,
            unit=self.unit,
            passed=self.passed,
            margin_pct=math.floor(round(-100 * self.excess, 6)) if scaled else None,
        )

    def _shown(self) -> float:
        """A torque is rounded, unless that would put it on the wrong side of its limit."""
        if self.unit == "N·m" and ((short := rounded(self.required)) <= self.limit) == self.passed:
            return short
        return round(self.required, 9 if self.unit == "N·m" else 6)


usual_limit = lru_cache(maxsize=4096)(Limit)
"""For speeds and temperatures, which come in few values: limit and wording are shared."""


def failures(limits: Iterable[Limit]) -> str:
    """A sentence on every limit that fails, and only one for two equal shafts; empty where none fails."""
    sentences: dict[Sentence, None] = {}
    for limit in limits:
        if not limit.passed:
            sentences[limit.failure()] = None
    return joined(*sentences) if len(sentences) > 1 else next(iter(sentences), "")


def _failure(name: str, bound: str, need: float, limit: float) -> Sentence:
    match name, bound:
        case "torque" | "peak_torque", _ if rounded(need) == rounded(limit):
            return say("The torque, with its factors, is just above the {limit:nm} it allows.", limit=limit)
        case "torque", _:
            return say(
                "The design torque of {need:nm} is above the {limit:nm} it is rated for.",
                need=need,
                limit=limit,
            )
        case "peak_torque", _:
            return say(
                "The peak of {need:nm}, with its factor, is above the {limit:nm} it allows.",
                need=need,
                limit=limit,
            )
        case "driver_bore" | "driven_bore", "max":
            return say("The {need:mm} shaft is above its largest bore of {limit:mm}.", need=need, limit=limit)
        case "driver_bore" | "driven_bore", _:
            return say(
                "The {need:mm} shaft is below its smallest bore of {limit:mm}.", need=need, limit=limit
            )
        case "driver_grip", _:
            return say(
                "Its hub holds {limit:nm} on the driving shaft, and {need:nm} is needed.",
                need=need,
                limit=limit,
            )
        case "driven_grip", _:
            return say(
                "Its hub holds {limit:nm} on the driven shaft, and {need:nm} is needed.",
                need=need,
                limit=limit,
            )
        case "speed", _:
            return say(
                "{need:rpm} is above its top speed of {limit:rpm}.", need=rounded(need, 6), limit=limit
            )
        case "parallel", _:
            return say("An offset of {need:mm} is above the {limit:mm} it allows.", need=need, limit=limit)
        case "angular", _:
            return say("An angle of {need:deg} is above the {limit:deg} it allows.", need=need, limit=limit)
        case "axial", _:
            return say(
                "An axial movement of {need:mm} is past the {limit:mm} it allows.", need=need, limit=limit
            )
        case "spacer", "max" if limit:
            return say("It spans {limit:mm} between the shafts, not {need:mm}.", need=need, limit=limit)
        case "spacer", _:
            return say("It cannot span the distance asked for between the shafts.")
        case "outer_diameter", _:
            return say(
                "It needs a diameter of {need:mm}, and there is room for {limit:mm}.", need=need, limit=limit
            )
        case "length", _:
            return say("It is {need:mm} long, and there is room for {limit:mm}.", need=need, limit=limit)
        case "temperature", "max":
            return say("{need:c} is above its limit of {limit:c}.", need=need, limit=limit)
        case "temperature", _:
            return say("{need:c} is below its limit of {limit:c}.", need=need, limit=limit)
        case "stiffness", _ if limit:
            return say(
                "Its stiffness is {limit:nm_per_rad}, and {need:nm_per_rad} is needed.",
                need=need,
                limit=limit,
            )
        case "stiffness", _:
            return say("The catalog gives no torsional stiffness for it.")
        case "backlash", _:
            return say("It has backlash.")
    raise ValueError(f"no sentence for the check {name}")
