"""A request with every gap filled, and each filling said."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from shaftmate.knowledge.records import Family, Hub, Load
from shaftmate.tools.arguments import Request
from shaftmate.tools.coupling import refuse_spacer_with_gap
from shaftmate.tools.fields import describe
from shaftmate.tools.ordering import sides_of
from shaftmate.tools.refusal import Refusal, invalid
from shaftmate.tools.results import Remark
from shaftmate.tools.sentences import say
from shaftmate.tools.sizing.conditions import condition_doubts
from shaftmate.tools.sizing.drive import MOTION_DRIVERS, Drive
from shaftmate.tools.sizing.easy_table import Floor, borrowed_row, floor_of
from shaftmate.tools.wording import remark

DEFAULT_HOURS = 8
DEFAULT_STARTS = 10
DEFAULT_TEMPERATURE_C = 20

_HOURS = remark(
    "default_hours", say("It runs {hours} h a day.", hours=DEFAULT_HOURS), "hours_per_day", DEFAULT_HOURS
)
_STARTS = remark(
    "default_starts",
    say("It starts at most {starts} times an hour.", starts=DEFAULT_STARTS),
    "starts_per_hour",
    DEFAULT_STARTS,
)
_REVERSING = remark("default_reversing", say("The motor runs both ways."), "reversing", True)
_TABLE_LOAD = remark(
    "table_load",
    say("The load is light, as the size in the maker's selection table has a margin of its own."),
    "load",
    "light",
)
_LOAD_WITH_FACTOR = remark(
    "default_load", say("The load is light, as a service factor is given."), "load", "light"
)
_LOAD = remark("default_load", say("The load is {load}.", load=describe("load", "medium")), "load", "medium")


class Service(NamedTuple):
    """The arguments that set the factors and bear on nothing of the drive itself, as they were given."""

    load: Load | None
    hours_per_day: float | None
    starts_per_hour: float | None
    temperature_c: float | None


class Duty(Drive):
    def __init__(self, request: Request) -> None:
        _refuse_contradictions(request)
        super().__init__(request)
        self._take(
            Service(request.load, request.hours_per_day, request.starts_per_hour, request.temperature_c)
        )
        if request.hours_per_day is None:
            self.assumptions.append(_HOURS)
        if request.starts_per_hour is None:
            self.assumptions.append(_STARTS)
        if request.temperature_c is None:
            self.assumptions.append(_ambient(self.hot_c))
        self.motion_control = self.driver in MOTION_DRIVERS
        self.reversing = self._reversing()
        self.sides = sides_of(request, self.driver == "induction" and not request.ratio, self.shaft_mm)
        self.driven_shaft_mm = request.driven_shaft_mm
        self.lacks_a_shaft = None in (self.shaft_mm, self.driven_shaft_mm)
        self.preferred_hub: Hub = "clamp" if self.motion_control else "key"
        self.hub: Hub | None = request.hub or ("key" if request.keyway else None)
        keyed = request.driven_keyway and not request.hub
        self.driven_hub: Hub | None = request.driven_hub or ("key" if keyed else None)
        self.kind_wanted = (
            self.hub,
            self.driven_hub,
            self.motion_control,
            request.element,
            bool(request.stainless),
        )
        self.misalignments = sum(map(bool, (request.parallel_mm, request.angular_deg, request.axial_mm)))
        self.wanted_families, self.unwanted_families = request.wanted_families, request.unwanted_families
        self.given = frozenset(request.model_fields_set)
        self.conditions = condition_doubts(request)

    def _take(self, service: Service) -> None:
        self.service, cold = service, self.request.min_temperature_c
        load, hours, starts, hot = service
        self.fully_stated = None not in service
        self.load: Load = load or ("light" if self.request.service_factor else "medium")
        self.hours = DEFAULT_HOURS if hours is None else hours
        self.starts = DEFAULT_STARTS if starts is None else starts
        if hot is None:
            hot = DEFAULT_TEMPERATURE_C if cold is None else max(cold, DEFAULT_TEMPERATURE_C)
        self.hot_c, self.cold_c = hot, hot if cold is None else cold

    def in_service(self, changes: Mapping[str, Any]) -> "Duty":
        """The same drive with these fields of its `Service` changed. It is for a trial: its remarks stay."""
        service = self.service._replace(**changes)
        _refuse_cold_above_hot(self.request.min_temperature_c, service.temperature_c)
        other = object.__new__(Duty)
        vars(other).update(vars(self))
        other._take(service)
        return other

    @property
    def missing(self) -> list[str]:
        """What would settle a provisional answer."""
        speed = [] if self.speed_rpm else ["speed_rpm"]
        return [side.field for side in self.sides if side.shaft_mm is None] + speed

    def lack(self) -> Refusal:
        """What to ask for where there is no torque."""
        if self.power_kw:
            reason = say("Power gives a torque only with its speed, or the motor's poles.")
            missing = ["speed_rpm"]
        elif self.driver == "encoder":
            reason, missing = (
                say("An encoder is sized on its shafts."),
                ["driver_shaft_mm", "driven_shaft_mm"],
            )
        else:
            reason = say("Sizing needs the rated torque, or the power with its speed.")
            missing = ["torque_nm", "power_kw"] if self.motion_control else ["power_kw", "torque_nm"]
            missing += [] if self.speed_rpm else ["speed_rpm"]
        return Refusal(
            status="needs_input",
            reason=reason,
            missing=missing,
            assumptions=[each for each in self.assumptions if each.code == "frame_shaft"],
            warnings=self.warnings,
            confirm=self.conditions,
        )

    def floor(self, family: Family) -> Floor | None:
        """The easy table gives way to a full duty, and is not made for zero backlash or a reduction."""
        request, own = self.request, self.own_rows.get(family.family)
        if not self.table_rows or self.fully_stated or request.zero_backlash or request.ratio:
            return None
        if own and self.shaft_mm in (None, own.shaft_mm):
            return floor_of(own, True)
        if self.driver != "induction":
            return None
        borrowed = borrowed_row(self.table_rows, family.family, self.power_kw or 0, self.shaft_mm)
        return floor_of(borrowed, False) if borrowed else None

    def load_under(self, floor: Floor | None) -> Load:
        """A row keeps a margin of its own, so under its floor a missing load counts as light."""
        return "light" if floor and floor.on_row and not self.service.load else self.load

    def load_assumption(self, load: Load) -> list[Remark]:
        if self.request.load:
            return []
        if load != self.load:
            return [_TABLE_LOAD]
        return [_LOAD_WITH_FACTOR if self.request.service_factor else _LOAD]

    def _reversing(self) -> bool:
        if self.request.reversing is None and self.driver in ("servo", "stepper"):
            self.assumptions.append(_REVERSING)
            return True
        return bool(self.request.reversing)


@lru_cache(maxsize=64)
def _ambient(celsius: float) -> Remark:
    text = say("The ambient temperature is {ambient:c}.", ambient=celsius)
    return remark("default_temperature", text, "temperature_c", celsius)


def _refuse_contradictions(request: Request) -> None:
    speed, top = request.speed_rpm, request.max_speed_rpm
    if speed and top and top < speed:
        raise invalid(
            "max_speed_rpm", say("must be at least speed_rpm, {speed}: it is the high end", speed=speed)
        )
    _refuse_cold_above_hot(request.min_temperature_c, request.temperature_c)
    refuse_spacer_with_gap(request.spacer_mm, request.shaft_gap_mm)


def _refuse_cold_above_hot(cold: float | None, hot: float | None) -> None:
    if hot is not None and cold is not None and cold > hot:
        text = say("must be at most temperature_c, {hot}: it is the cold end", hot=hot)
        raise invalid("min_temperature_c", text)
