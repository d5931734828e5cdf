"""An order code as arguments: it settles the hubs, the bores and the spacer."""

from typing import TypeVar

from shaftmate.tools.arguments import Shafts
from shaftmate.tools.parts import CodedBore, Part

_S = TypeVar("_S", bound=Shafts)


def sided_bores(part: Part, driver_mm: float | None, driven_mm: float | None) -> tuple[CodedBore, ...]:
    """A code does not say which bore drives: take the way round that suits the shafts, or the motor's N."""

    def suits(bores: tuple[CodedBore, ...]) -> tuple[int, bool]:
        matches = (bores[0].diameter_mm == driver_mm) + (bores[1].diameter_mm == driven_mm)
        return matches, bores[0].keyway == "motor"

    return max(part.bores, part.bores[::-1], key=suits) if part.bores else ()


def as_ordered(given: _S, bores: tuple[CodedBore, ...]) -> _S:
    if not bores:
        return given
    driver, driven = bores
    return given.model_copy(
        update={
            "driver_shaft_mm": driver.diameter_mm,
            "hub": driver.hub,
            "keyway": driver.keyway,
            "driven_shaft_mm": driven.diameter_mm,
            "driven_hub": driven.hub,
            "driven_keyway": driven.keyway,
        }
    )
