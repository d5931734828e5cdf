"""The easy-selection tables: which row a motor is, and the size below which its family is not picked."""

from typing import NamedTuple

from shaftmate.knowledge import catalog
from shaftmate.knowledge.records import EasyRow, Model
from shaftmate.tools.coupling import Coupling
from shaftmate.tools.sizing.limit import NOISE

OUTPUT_TOLERANCE = 0.02
MAX_SLIP = 0.08
SUPPLIES_HZ = (50.0, 60.0)


class Place(NamedTuple):
    """Where a motor stands in a family's table: `on` this row, `between` it and the next, or `above` all."""

    row: EasyRow
    position: str


class Floor(NamedTuple):
    """`models` are the cell's: every element of its size, or the one it names. None of them means no fit."""

    row: EasyRow
    on_row: bool
    models: list[Model]

    def covers(self, coupling: Coupling) -> bool:
        """A table speaks only of its own kind of hub."""
        return coupling.driver.hub == coupling.driven.hub == self.row.hub

    def allows(self, model: Model) -> bool:
        if not self.models:
            return False
        return model in self.models or model.outer_diameter_mm > self.models[0].outer_diameter_mm


def synchronous_rpm(poles: int, frequency_hz: float) -> float:
    return 120 * frequency_hz / poles


def nameplate_motor(
    speed_rpm: float, poles: int | None, frequency_hz: float | None
) -> tuple[int, float] | None:
    """The poles and frequency of an induction motor that runs just under their synchronous speed."""
    for supply in (frequency_hz,) if frequency_hz else SUPPLIES_HZ:
        for count in (poles,) if poles else (2, 4, 6):
            if 1 - MAX_SLIP - NOISE <= speed_rpm / synchronous_rpm(count, supply) <= 1:
                return count, supply
    return None


def places(power_kw: float, *motor: object) -> dict[str, Place]:
    """By family. `motor` is ("induction", poles, frequency) or ("servo", speed)."""
    found: dict[str, Place] = {}
    passed: dict[str, EasyRow] = {}
    for row in catalog().easy_rows.get(motor, ()):
        excess = power_kw / row.power_kw - 1
        if abs(excess) <= OUTPUT_TOLERANCE + NOISE:
            found[row.family] = Place(row, "on")
        elif excess > 0:
            passed[row.family] = row
        elif row.family in passed and row.family not in found:
            found[row.family] = Place(passed[row.family], "between")
    if motor[0] == "servo":
        return {family: place for family, place in found.items() if place.position == "on"}
    return {family: Place(row, "above") for family, row in passed.items()} | found


def floor_of(place: Place, shaft_mm: float | None) -> Floor | None:
    """A row is a floor for a motor with its shaft, and for one a little larger whose shaft is not known."""
    row, position = place
    if position == "above" or (shaft_mm is not None and (position != "on" or shaft_mm != row.shaft_mm)):
        return None
    return Floor(row, position == "on", catalog().families[row.family].named(row.cell) if row.cell else [])


def describe(row: EasyRow) -> str:
    if row.driver == "servo":
        return f"{row.power_kw:g} kW, {row.speed_rpm:g} rpm servo"
    return f"{row.power_kw:g} kW, {row.poles}-pole, {row.frequency_hz:g} Hz motor"


def below_floor(floor: Floor) -> str:
    motor = describe(floor.row)
    if not floor.row.cell:
        return f"The figures pass, but the easy table has no {floor.row.family} size for a {motor}."
    return f"The figures pass, but the easy table gives {floor.row.cell} for a {motor}."
