"""Hold a call's numbers and options against the user's words."""

from collections.abc import Mapping
from typing import Any

from shaftmate.agent.llm.evidence import Evidence
from shaftmate.agent.llm.numbers import dimensions, is_number, misused, trace
from shaftmate.agent.routing import TASKS

_SHAFTS = ("driver_shaft_mm", "driven_shaft_mm")
_IN_A_CODE = (*_SHAFTS, "diameter_mm", "hub", "driven_hub", "keyway", "driven_keyway")
# Two ways to give one thing.
_TWINS = {
    "power_kw": "power_hp",
    "power_hp": "power_kw",
    "spacer_mm": "shaft_gap_mm",
    "shaft_gap_mm": "spacer_mm",
}
# The tools work these out from the others, so a model's own figure could only overrule the user's.
_FOLLOWS_FROM = {
    "torque_nm": ("power_kw", "power_hp"),
    "power_kw": ("torque_nm",),
    "power_hp": ("torque_nm",),
    "speed_rpm": ("poles",),
    "poles": ("speed_rpm",),
    "frequency_hz": ("speed_rpm",),
    "driven_hub": ("hub",),
    "driven_keyway": ("keyway",),
}


class CheckedValues:
    """`args` are the arguments to use, and `assumed` those among them that the user's words do not give."""

    def __init__(self, evidence: Evidence, tool: str, sent: Mapping[str, Any]) -> None:
        self._evidence = evidence
        self._tool = tool
        self._free = list(evidence.numbers)
        self.args = evidence.settled(tool)
        self.assumed: dict[str, Any] = {}
        self._unsure = self._release_guessed_shaft(sent)
        self._from_this_message = {name for name, value in self.args.items() if self._claim(name, value)}
        sent = self._with_sides_settled(dict(sent))
        untraced = [name for name, value in sent.items() if not self._take_traced(name, value)]
        stated = set(self.args)
        for name in untraced:
            if stated.isdisjoint(_FOLLOWS_FROM.get(name, ())) and self._may_assume(name, sent[name]):
                self._use(name, sent[name], assumed=not self._is_known(name, sent[name]))

    def _release_guessed_shaft(self, sent: Mapping[str, Any]) -> set[str]:
        """The rules take a lone length for the motor's shaft. Where they read no word that makes it one, a
        model that reads the language may give it another role, which is then an assumption."""
        reading, shaft = self._evidence.reading, self.args.get("driver_shaft_mm")
        if shaft is None or shaft != reading.values.get("diameter_mm") or "driver_shaft_mm" in sent:
            return set()
        roles = {
            name
            for name, value in sent.items()
            if value == shaft and dimensions(name) == ("length",) and name not in self.args
            if not (reading.says("side") if name in _SHAFTS else reading.says("role", "shaft"))
        }
        if not roles or self._evidence.earlier_texts:
            return set()
        del self.args["driver_shaft_mm"]
        return roles

    def _claim(self, name: str, value: Any) -> tuple[float, bool] | None:
        """A number in the message serves one argument. Gives its exact value, and whether it had a unit."""
        found = trace(name, value, self._free) if is_number(value) else None
        if found is None:
            return None
        self._free.remove(found[0])
        return (round(found[1]) if isinstance(value, int) else found[1]), found[0].unit is not None

    def _with_sides_settled(self, sent: dict[str, Any]) -> dict[str, Any]:
        """Where the model has the shafts the other way round, the rules' order holds if they read a side."""
        evidence = self._evidence
        driver, driven = (sent.get(name) for name in _SHAFTS)
        crossed = driver == self.args.get("driven_shaft_mm") or driven == self.args.get("driver_shaft_mm")
        if driver is None or driven is None or driver == driven or not crossed:
            return sent
        written = {name: found[1] for name in _SHAFTS if (found := trace(name, sent[name], evidence.numbers))}
        if len(written) < 2 or evidence.reading.says("side") or evidence.earlier_texts:
            return sent | dict(zip(_SHAFTS, (driven, driver), strict=True))
        for name, value in written.items():
            self._claim(name, value)
        self.args |= written
        return sent | written

    def _take_traced(self, name: str, value: Any) -> bool:
        """Use a number of this message that the rules gave no role. False leaves the value undecided."""
        held = self._held(name)
        if self.args.get(name) == value or held in self._from_this_message or self._is_read(name):
            return True
        claimed = self._claim(name, value)
        if claimed is None:
            return False
        exact, has_unit = claimed
        doubted = name in self._unsure or any(doubt.field == name for doubt in self._evidence.reading.doubts)
        self._use(name, exact, assumed=doubted or (held is not None and not has_unit))
        return True

    def _is_read(self, name: str) -> bool:
        return any(self._evidence.read_now(each) for each in (name, _TWINS.get(name, name)))

    def _may_assume(self, name: str, value: Any) -> bool:
        evidence = self._evidence
        if name in _IN_A_CODE and any(part.is_code for part in evidence.reading.parts):
            return False
        if isinstance(value, str) and evidence.passed_over(name, value):
            return False
        if held := self._held(name):
            if not evidence.was_guessed(held, self.args[held]):
                return False
        elif self._tool in TASKS and evidence.read_before(name):
            return False  # It was given and is no longer a fact: withdrawn, or of another machine.
        if is_number(value):
            written = evidence.numbers + evidence.earlier_numbers + evidence.codes
            return self._is_known(name, value) or not misused(name, value, written)
        return value is not False  # Models fill in "no" for what nobody mentioned.

    def _is_known(self, name: str, value: Any) -> bool:
        """A side question may be about a fact of the machine, such as the bore for its motor's shaft."""
        alike = (
            fact
            for field, fact in self._evidence.known.items()
            if field == name or (field in _SHAFTS and dimensions(name) == dimensions(field))
        )
        return self._tool not in TASKS and value in alike

    def _held(self, name: str) -> str | None:
        """The argument that already gives this thing."""
        return next((each for each in (name, _TWINS.get(name)) if each in self.args), None)

    def _use(self, name: str, value: Any, *, assumed: bool) -> None:
        for values in (self.args, self.assumed):
            values.pop(_TWINS.get(name, name), None)
        self.args[name] = value
        if assumed:
            self.assumed[name] = value
