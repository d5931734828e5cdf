"""One demand against one limit, and how to say that it fails."""

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

from shaftmate.tools.results import Check
from shaftmate.tools.wording import exact, rounded

NOISE = 1e-9
_FAILURES = {
    "torque": "the design torque of {required} is above the {limit} it is rated for",
    "peak_torque": "the peak of {required}, with its factor, is above the {limit} it allows",
    "driver_bore": "the {required} motor shaft is {beyond} its {extreme} bore of {limit}",
    "driven_bore": "the {required} driven shaft is {beyond} its {extreme} bore of {limit}",
    "driver_grip": "its hub holds {limit} on the motor shaft, and {required} is needed",
    "driven_grip": "its hub holds {limit} on the driven shaft, and {required} is needed",
    "speed": "{required} is above its top speed of {limit}",
    "parallel": "an offset of {required} is above the {limit} it allows",
    "angular": "an angle of {required} is above the {limit} it allows",
    "axial": "an axial movement of {required} is past the {limit} it allows",
    "spacer": "it cannot span the distance asked for between the shafts",
    "outer_diameter": "it needs a diameter of {required}, and there is room for {limit}",
    "length": "it is {required} long, and there is room for {limit}",
    "temperature": "{required} is {beyond} its limit of {limit}",
    "backlash": "it has backlash",
}
_BOTH_SIDES = {
    "bore": "both shafts are {beyond} its {extreme} bore of {limit}",
    "grip": "its hubs hold {limit} on these shafts, and {required} is needed",
}


class Limit:
    """A light form of `Check`, since a search makes hundreds. A limit that is met exactly passes."""

    __slots__ = ("_check", "_failure", "bound", "limit", "name", "passed", "required", "unit")

    def __init__(
        self, name: str, required: float, limit: float, unit: str, bound: Literal["max", "min"] = "max"
    ) -> None:
        self.name, self.required, self.limit, self.unit, self.bound = name, required, limit, unit, bound
        self.passed = (required - limit if bound == "max" else limit - required) <= NOISE
        self._check: Check | None = None
        self._failure = ""

    @property
    def excess(self) -> float:
        """How far it is past the limit, as a share of the limit; negative while there is margin."""
        over = self.required - self.limit if self.bound == "max" else self.limit - self.required
        return over / abs(self.limit) if self.limit else math.inf if over > 0 else 0

    def check(self) -> Check:
        self._check = self._check or self._as_check()
        return self._check

    def failure(self) -> str:
        self._failure = self._failure or self.worded(_FAILURES[self.name])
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

    def worded(self, wording: str) -> str:
        gap = "" if self.unit == "°" else " "
        return wording.format(
            required=exact(self._shown()) + gap + self.unit,
            limit=exact(rounded(self.limit, 5)) + gap + self.unit,
            beyond="above" if self.bound == "max" else "below",
            extreme="largest" if self.bound == "max" else "smallest",
        )

    def _shown(self) -> float:
        """A torque is rounded, unless that would put it on the wrong side of its limit."""
        if self.unit == "N·m" and (rounded(self.required) <= self.limit) == self.passed:
            return rounded(self.required)
        return round(self.required, 9 if self.unit == "N·m" else 6)


usual_limit = lru_cache(maxsize=4096)(Limit)
"""For shafts and temperatures, which come in few values: the limit is shared, and so is its wording."""


def failures(limits: Iterable[Limit]) -> str:
    """A sentence on every limit that fails; empty where none does."""
    failed = {limit.name: limit for limit in limits if not limit.passed}
    clauses = {name: limit.failure() for name, limit in failed.items()}
    for kind, wording in _BOTH_SIDES.items() if len(failed) > 1 else ():
        driver, driven = failed.get(f"driver_{kind}"), failed.get(f"driven_{kind}")
        if driver and driven and driver.limit == driven.limit:
            clauses[driver.name] = driver.worded(wording)
            del clauses[driven.name]
    text = "; ".join(clauses.values())
    return text and f"{text[0].upper()}{text[1:]}."
