"""One machine's facts while a model's reading is laid over the rules'."""

from dataclasses import dataclass, field, replace
from typing import Any

from shaftmate.agent.dialogue.arguments import arguments_for, values_of
from shaftmate.agent.dialogue.state import SELECT, Machine
from shaftmate.agent.llm.backing import Evidence, Given
from shaftmate.agent.llm.tracing import agree, in_unit_of, is_number
from shaftmate.agent.llm.transcript import Transcript
from shaftmate.agent.understand.checks import updated
from shaftmate.agent.understand.claims import Claim, Hold, Place, Statement

# The rules by which a model's claims are made.
MODELS_RULES = QUOTED, TRACED, ASSUMED, CALLED = (
    "a model's quote",
    "a model's argument, found in the message",
    "a model's assumption",
    "a model's call",
)
POWERS = ("power_kw", "power_hp")
# The facts from which `dialogue/arguments.py` may work out an argument.
_SOURCES = {
    "power_kw": ("power_hp",),
    "power_hp": ("power_kw",),
    "speed_rpm": ("output_speed_rpm",),
    "torque_nm": ("output_torque_nm",),
    "peak_torque_nm": ("peak_ratio", "output_peak_torque_nm"),
    "starts_per_hour": ("starts_per_day",),
    "load": ("machine_load",),
}


@dataclass(slots=True)
class Draft:
    """`statement` starts as the rules' own, and is changed in place. `machine` is what it will be applied to,
    and `last` the one that was in focus.

    `rivals` are the rules' readings, as facts. `sure` are the model's additions that those need not lack,
    `dropped` the earlier facts that it has withdrawn, and `restored` those that the rules had. `stated` are
    the questions left of conditions that it has set aside.
    """

    transcript: Transcript
    evidence: Evidence
    machine: Machine
    statement: Statement
    rivals: list[dict[str, Claim]]
    last: Machine
    sure: set[str] = field(default_factory=set)
    dropped: set[str] = field(default_factory=set)
    restored: set[str] = field(default_factory=set)
    stated: list[Hold] = field(default_factory=list)

    @property
    def facts(self) -> dict[str, Claim]:
        return updated(self.machine.facts, self.statement)

    @property
    def arguments(self) -> dict[str, Any]:
        return values_of(arguments_for(SELECT, self.facts))

    def sources(self, name: str) -> list[Claim]:
        """The facts that give this argument."""
        facts = self.facts
        return [facts[each] for each in (name, *_SOURCES.get(name, ())) if each in facts]

    def known(self, name: str) -> float | None:
        """The number that this argument was before the message; for a new machine, the last one's."""
        values = values_of(arguments_for(SELECT, self.machine.facts or self.last.facts))
        names = POWERS if name in POWERS else (name,)
        return next(
            (in_unit_of(name, each, values[each]) for each in names if is_number(values.get(each))), None
        )

    def has(self, given: Given) -> bool:
        """Whether the facts give this value already."""
        values = values_of(self.facts) | self.arguments
        names = POWERS if given.field in POWERS else (given.field,)
        return any(agree(values.get(name), in_unit_of(name, given.field, given.value)) for name in names)

    def place_of(self, claim: Claim) -> Place | None:
        if claim.field in self.statement.claims and (place := self.transcript.of_message(claim.place)):
            return place
        return self.transcript.earlier_place(claim.quote)

    def is_newer(self, claim: Claim, than: Place) -> bool:
        """Whether a fact came after those earlier words, or answers a question that no model saw."""
        if self.transcript.is_now(than):
            return False
        place = self.place_of(claim)
        return (
            claim.field in self.statement.claims
            or place is None
            or self.transcript.turn(place) > self.transcript.turn(than)
            or self.transcript.is_a_bare_answer(than)
        )

    def drop(self, name: str) -> None:
        """Without a claim of this message, the earlier fact stands again."""
        if self.statement.claims.pop(name, None) is None:
            self.statement.withdrawn.add(name)
            self.dropped.add(name)

    def claim(self, given: Given, rule: str, *, assumed: bool = False) -> None:
        for name in set(_SOURCES.get(given.field, ())) - {"machine_load"}:
            while name in self.facts:
                self.drop(name)
        claim = Claim(given.field, given.value, rule=rule, origin="inferred" if assumed else "stated")
        if place := given.place or (given.figure and given.figure.place):
            claim = replace(
                claim, quote=self.transcript.words(place)[:80], place=self.transcript.in_message(place)
            )
        self.statement.claims[given.field] = claim
        self.statement.holds = [
            hold
            for hold in self.statement.holds
            if hold.field != given.field or any(agree(value, given.value) for value in hold.values)
        ]
