"""A coupling's side view as blocks, in millimetres from its middle.

Every length and diameter that the catalog prints is used as printed. What it does not print (jaws, slits,
flange thickness, screw heads) is a share of the outer diameter, which is why the drawing is called schematic.
"""

import re
from dataclasses import dataclass, field, replace
from typing import Literal

from shaftmate.channels.datasheet.sides import Side

Material = Literal["hub", "element", "disc", "bolt", "slit"]
_BOSS_BY_BORE = re.compile(r"N_(?:from_)?(\d+)(?:_to_(\d+))?")
_ROUNDING_MM = 0.05


@dataclass(frozen=True)
class Block:
    """From `start` to `end` along the axis, `height` across it, with its middle `offset` above the axis."""

    material: Material
    start: float
    end: float
    height: float
    offset: float = 0.0


@dataclass(frozen=True)
class Span:
    """A length to dimension, under the catalog's letter."""

    letter: str
    start: float
    end: float


@dataclass
class Half:
    """The right-hand half. `bore_from` is where the bore begins; `screw` is (along, across) for its head."""

    length: float
    diameter: float
    blocks: list[Block] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    middle: Span | None = None
    bore_from: float = 0.0
    boss: float | None = None
    screw: tuple[float, float] | None = None

    def turned(self) -> "Half":
        """The same half as the left-hand one: turned about the middle, so that jaws and slits alternate."""
        return replace(
            self,
            blocks=[Block(b.material, -b.end, -b.start, b.height, -b.offset) for b in self.blocks],
            spans=[Span(span.letter, -span.end, -span.start) for span in self.spans],
            screw=self.screw and (-self.screw[0], self.screw[1]),
        )


def half_of(side: Side) -> Half:
    """A kind's own shape where its letters are printed and add up; otherwise the plain envelope D × L."""
    specs = side.specs
    half = Half(specs.length_mm / 2, specs.outer_diameter_mm)
    draw = {"jaw": _jaw, "slit": _slit, "disc": _disc}.get(specs.kind)
    if draw:
        draw(half, side)
    if not half.blocks:
        return Half(half.length, half.diameter, [Block("hub", 0, half.length, half.diameter)])
    half.screw = _screw(half, side)
    return half


def _jaw(half: Half, side: Side) -> None:
    hub, sizes, diameter = side.specs.hub_length_mm, side.specs.dimensions_mm, half.diameter
    if hub is None or hub >= half.length:
        return
    face = half.length - hub
    tip = face - min(sizes.get("S", 0.1 * face), face / 2)
    half.blocks = [
        Block("element", 0, tip, 0.97 * diameter),
        Block("hub", -tip, face, 0.14 * diameter, 0.43 * diameter),
        Block("hub", -tip, face, 0.26 * diameter, -0.17 * diameter),
        Block("hub", face, half.length, diameter),
    ]
    half.bore_from = face
    half.spans = [Span("L1", face, half.length)]
    half.middle = Span(next((letter for letter in ("E", "L2") if letter in sizes), ""), -face, face)


def _slit(half: Half, side: Side) -> None:
    diameter, reach = half.diameter, 0.42 * half.length
    half.blocks = [Block("hub", 0, half.length, diameter)]
    for number in range(3):
        start, upper = reach * (number + 0.4) / 3, 1 if number % 2 else -1
        half.blocks.append(Block("slit", start, start + reach / 15, 0.8 * diameter, upper * 0.1 * diameter))
    half.bore_from = reach


def _disc(half: Half, side: Side) -> None:
    hub, sizes, diameter = side.specs.hub_length_mm, side.specs.dimensions_mm, half.diameter
    if hub is None or "S" not in sizes:
        return
    flange = min(0.08 * diameter, 0.4 * hub)
    blocks, spans, middle = _between_hubs(side, flange)
    face = max(block.end for block in blocks)
    if face + hub > half.length + _ROUNDING_MM:
        return
    half.boss = _boss(side)
    boss = half.boss or 0.7 * diameter
    half.blocks = [*blocks, Block("hub", face, face + hub, boss), Block("hub", face, face + flange, diameter)]
    if face + hub < half.length - _ROUNDING_MM:
        half.blocks += _pair(face + hub, half.length, 0.085 * diameter, 0.39 * boss)
    half.spans, half.middle, half.bore_from = [*spans, Span("LF", face, face + hub)], middle, face


def _between_hubs(side: Side, flange: float) -> tuple[list[Block], list[Span], Span]:
    """One disc pack; or two and a floating spacer; or a centre unit LS wide with one or two packs."""
    sizes, diameter = side.specs.dimensions_mm, side.specs.outer_diameter_mm
    gap = sizes["S"]
    if "LS" not in sizes:
        return _pack(-gap / 2, gap / 2, diameter), [], Span("S", -gap / 2, gap / 2)
    reach = sizes["LS"] / 2
    middle = Span("LS", -reach, reach)
    if side.specs.spacer:
        tube = [
            Block("hub", 0, reach, 0.62 * diameter),
            Block("hub", max(reach - flange, 0), reach, diameter),
        ]
        return [*tube, *_pack(reach, reach + gap, diameter)], [Span("S", reach, reach + gap)], middle
    start = sizes["LP"] / 2 if "LP" in sizes else -gap / 2
    plate = [Block("hub", 0, start, diameter)] if start > 0 else []
    return (
        [*plate, *_pack(start, start + gap, diameter), Block("hub", start + gap, reach, diameter)],
        [],
        middle,
    )


def _pack(start: float, end: float, diameter: float) -> list[Block]:
    third = (end - start) / 3
    collars = _pair(start, end, 0.1 * diameter, 0.4 * diameter)
    return [*collars, Block("disc", start + third, end - third, 0.96 * diameter)]


def _pair(start: float, end: float, height: float, offset: float) -> list[Block]:
    return [Block("bolt", start, end, height, sign * offset) for sign in (1, -1)]


def _boss(side: Side) -> float | None:
    """N, which a friction hub has by range of bore: `N_38_to_50`, `N_from_75`."""
    sizes = side.specs.dimensions_mm
    for name, diameter in sizes.items():
        bores = _BOSS_BY_BORE.fullmatch(name)
        if bores and side.shaft_mm and float(bores[1]) <= side.shaft_mm <= float(bores[2] or "inf"):
            return diameter
    return sizes.get("N")


def _screw(half: Half, side: Side) -> tuple[float, float] | None:
    """A set screw is C from the end. A clamp bolt is B or C from the end, and G or A off the axis."""
    sizes, hub = side.specs.dimensions_mm, side.specs.hub
    inset = sizes.get("B", sizes.get("C"))
    if inset is None or hub == "friction" or (hub == "key" and not any(b.set_screw for b in side.bores)):
        return None
    return half.length - inset, sizes.get("G", sizes.get("A", 0.0)) if hub == "clamp" else 0.0
