"""A request with every gap filled, and each filling said."""

from shaftmate.knowledge.records import Family, Hub, Load
from shaftmate.tools.arguments import Request
from shaftmate.tools.coupling import refuse_spacer_with_gap
from shaftmate.tools.ordering import sides_of
from shaftmate.tools.refusal import invalid
from shaftmate.tools.results import Remark
from shaftmate.tools.sizing.drive import MOTION_DRIVERS, Drive
from shaftmate.tools.sizing.easy_table import Floor, floor_of
from shaftmate.tools.wording import exact, remark

DEFAULT_HOURS = 8
DEFAULT_STARTS = 10
DEFAULT_TEMPERATURE_C = 20


class Duty(Drive):
    def __init__(self, request: Request) -> None:
        _refuse_contradictions(request)
        super().__init__(request)
        self.hours = self._or_default("hours_per_day", DEFAULT_HOURS, "default_hours", "It runs {} h a day.")
        self.starts = self._or_default(
            "starts_per_hour", DEFAULT_STARTS, "default_starts", "It starts at most {} times an hour."
        )
        cold = request.min_temperature_c
        usual = DEFAULT_TEMPERATURE_C if cold is None else max(cold, DEFAULT_TEMPERATURE_C)
        self.hot_c = self._or_default("temperature_c", usual, "default_temperature", "The ambient is {} °C.")
        self.cold_c = self.hot_c if cold is None else cold
        self.motion_control = self.driver in MOTION_DRIVERS
        self.reversing = self._reversing()
        self.load: Load = request.load or ("light" if request.service_factor else "medium")
        self.sides = sides_of(request, self.driver == "induction", self.shaft_mm)
        self.preferred_hub: Hub = "clamp" if self.motion_control else "key"
        self.hub: Hub | None = request.hub or ("key" if request.keyway else None)
        keyed = request.driven_keyway and not request.hub
        self.driven_hub: Hub | None = request.driven_hub or ("key" if keyed else None)
        self.misalignments = sum(map(bool, (request.parallel_mm, request.angular_deg, request.axial_mm)))

    @property
    def missing(self) -> list[str]:
        """What would settle a provisional answer."""
        speed = [] if self.speed_rpm else ["speed_rpm"]
        return [side.field for side in self.sides if side.shaft_mm is None] + speed

    def floor(self, family: Family) -> Floor | None:
        """The easy table gives way to a full description of the duty, and is not made for zero backlash."""
        request, place = self.request, self.places.get(family.family)
        stated = (request.load, request.hours_per_day, request.starts_per_hour, request.temperature_c)
        if place is None or None not in stated or request.zero_backlash:
            return None
        return floor_of(place, request.driver_shaft_mm)

    def load_under(self, floor: Floor | None) -> Load:
        """A row keeps a margin of its own, so under its floor a missing load counts as light."""
        return "light" if floor and floor.on_row and not self.request.load else self.load

    def load_assumption(self, load: Load) -> list[Remark]:
        if self.request.load:
            return []
        if load != self.load:
            text = "The load is light, as the easy table's size has a margin of its own."
            return [remark("table_load", text, "load", load)]
        why = ", as a service factor is given" if self.request.service_factor else ""
        return [remark("default_load", f"The load is {load}{why}.", "load", load)]

    def _or_default(self, field: str, default: float, code: str, text: str) -> float:
        given: float | None = getattr(self.request, field)
        if given is not None:
            return given
        self.assume(code, field, default, text.format(exact(default)))
        return default

    def _reversing(self) -> bool:
        if self.request.reversing is None and self.driver in ("servo", "stepper"):
            self.assume("default_reversing", "reversing", True, f"The {self.driver} runs both ways.")
            return True
        return bool(self.request.reversing)


def _refuse_contradictions(request: Request) -> None:
    speed, top = request.speed_rpm, request.max_speed_rpm
    if speed and top and top < speed:
        raise invalid("max_speed_rpm", f"must be at least speed_rpm, {exact(speed)}: it is the high end")
    hot, cold = request.temperature_c, request.min_temperature_c
    if hot is not None and cold is not None and cold > hot:
        raise invalid("min_temperature_c", f"must be at most temperature_c, {exact(hot)}: it is the cold end")
    refuse_spacer_with_gap(request.spacer_mm, request.shaft_gap_mm)
