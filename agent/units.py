"""Units as people write them, and their conversion to the tools' units."""

from dataclasses import dataclass
from functools import cache

from shaftmate.agent.vocabulary import table


@dataclass(frozen=True, slots=True)
class Unit:
    """The tools' units are kW, N·m, rpm, Hz, mm, °C, degrees, hours, kg·m², N·m/rad and kg."""

    name: str
    dimension: str
    factor: float = 1.0
    offset: float = 0.0
    imperial: bool = False

    def convert(self, number: float) -> float:
        """`number` of this unit in the tools' unit, without the noise of binary fractions."""
        return float(f"{(number + self.offset) * self.factor:.9g}")


@cache
def units() -> dict[str, Unit]:
    """Every unit by its name, such as "kW", "in" or "oz-in"."""
    return {
        name: Unit(name, **{key: value for key, value in entry.items() if key not in ("words", "labels")})
        for name, entry in table("units").items()
    }
