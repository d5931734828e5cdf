"""Seeded requests that never repeat: each has a power of its own, so no result cache can help."""

import itertools
import random
from collections.abc import Iterator
from typing import Any

SHAFTS_MM = (14, 16, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48)
SPEEDS_RPM = (960, 1160, 1450, 1750, 2900, 3500)
LOADS = ("constant", "light", "medium", "heavy")


def drives(seed: int = 1) -> Iterator[dict[str, Any]]:
    """Motors of 0.2 to 30 kW, with two shafts of a likely size, over all families."""
    chance = random.Random(seed)
    for serial in itertools.count():
        size = chance.random()
        near = int(size * (len(SHAFTS_MM) - 3))
        yield {
            "power_kw": round(round(0.2 * 150**size, 2) + serial * 1e-7, 7),
            "speed_rpm": chance.choice(SPEEDS_RPM) + chance.randrange(-20, 20),
            "driver_shaft_mm": SHAFTS_MM[near + chance.randrange(3)],
            "driven_shaft_mm": SHAFTS_MM[near + chance.randrange(3)],
            "load": chance.choice(LOADS),
            "driver": "induction",
        }


def sentence(drive: dict[str, Any]) -> str:
    return (
        "Which coupling for a {power_kw} kW induction motor at {speed_rpm} rpm, {load} load, "
        "motor shaft {driver_shaft_mm} mm, driven shaft {driven_shaft_mm} mm?"
    ).format(**drive)
