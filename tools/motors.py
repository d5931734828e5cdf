"""What a motor's plate tells beyond its figures: the shaft of its frame, and the speeds of its poles.

The coupling catalogs print none of this, so whatever is taken from here is said as an assumption.
"""

import re
import unicodedata
from typing import Literal, NamedTuple

from shaftmate.tools.sentences import Sentence, say

MM_PER_INCH = 25.4
SUPPLIES_HZ = (50.0, 60.0)
# Small and high-slip motors run well under the 8% by which a nameplate is matched to a table's row.
MOST_SLIP = 0.2
# Neighbouring standard outputs are 1.2 to 1.5 times apart, and one frame holds two or three of them.
ANOTHER_MOTOR_RATIO = 1.4

# Shafts in mm, from Motive's and ABM Greiffenberger's motor catalogs. Two values: 2 poles, then 4 or more.
IEC_SHAFTS_MM: dict[int, tuple[float, ...]] = {
    56: (9,), 63: (11,), 71: (14,), 80: (19,), 90: (24,), 100: (28,), 112: (28,), 132: (38,), 160: (42,),
    180: (48,), 200: (55,), 225: (55, 60), 250: (60, 65), 280: (65, 75), 315: (65, 80), 355: (75, 95),
}  # fmt: skip
# Shafts in inches, from the Hydraulic Institute's data library.
NEMA_SHAFTS_IN = {
    frame: inches
    for inches, frames in (
        (1 / 2, "48"),
        (5 / 8, "56"),
        (7 / 8, "143T 145T"),
        (1 + 1 / 8, "182T 184T"),
        (1 + 3 / 8, "213T 215T"),
        (1 + 5 / 8, "254T 256T 284TS 286TS"),
        (1 + 7 / 8, "284T 286T 324TS 326TS 364TS 365TS"),
        (2 + 1 / 8, "324T 326T 404TS 405TS"),
        (2 + 3 / 8, "364T 365T"),
        (2 + 7 / 8, "404T 405T"),
        (3 + 3 / 8, "444T 445T 446T 447T 448T 449T"),
    )
    for frame in frames.split()
}
# A stepper's frame names its flange. These are the shafts in mm that are usual with it.
STEPPER_SHAFTS_MM: dict[int, tuple[float, ...]] = {
    8: (), 11: (), 14: (), 16: (), 17: (5,), 23: (6.35, 8), 24: (), 34: (), 42: (),
}  # fmt: skip

_FILLER = re.compile(r"FRAME|SIZE|\b(?:FR|BG)\b\.?|#|:")
_SECOND_SIZE = re.compile(r"(?<=\d{3})[/-]\d{1,3}(?=T)")  # 182/4T is 182T and 184T, which share a shaft.
_FRAME = re.compile(
    r"(IEC|NEMA)?[ -]*[A-Z]{0,2}?(\d{1,3})(?![.,]?\d)[ -]?([A-Z]{0,4})(?:[ /,(-]?[A-Z0-9().]{1,5}){0,3}"
)
_NEMA_LETTERS = re.compile(r"(TS|T|H?)(C|D|)")  # C and D are flanges, and leave the shaft as it is.
_NEMA_ONLY = ("C", "H", "J", "T", "U", "Y", "Z")

FrameKind = Literal["iec", "nema", "either", "stepper", "unlisted"]


class Frame(NamedTuple):
    """`shafts_mm` are those that it may have. Kind `either` is a bare 56; `stepper` is any flange size."""

    name: str
    kind: FrameKind
    shafts_mm: tuple[float, ...] = ()

    def shaft_mm(self, poles: int | None = None) -> float | None:
        if self.kind not in ("iec", "nema") or (len(self.shafts_mm) > 1 and not poles):
            return None
        return self.shafts_mm[0 if poles == 2 else -1]

    def why_no_shaft(self) -> Sentence:
        if self.kind == "iec":
            return say(
                "The {frame} frame has a {fast:mm} shaft with 2 poles and {slow:mm} with more, so I need the "
                "poles or the shaft.",
                frame=self.name,
                fast=self.shafts_mm[0],
                slow=self.shafts_mm[1],
            )
        if self.kind == "either":
            return say(
                "Frame 56 has a 9 mm shaft if it is IEC and 5/8 in if it is NEMA, so I need the shaft."
            )
        if self.kind == "stepper":
            return say(
                "The {frame} frame gives only the flange's size, so I need the shaft.", frame=self.name
            )
        if self.name.removeprefix("NEMA ") + "T" in NEMA_SHAFTS_IN:
            return say(
                "{frame} without a T is an older frame with another shaft, so I need the shaft.",
                frame=self.name,
            )
        return say("I have no standard shaft for frame {frame}, so I need the shaft.", frame=self.name)


def read_frame(written: str) -> Frame | None:
    """A frame as people write it: 132M, IEC 90L, NEMA 56, 213TC. None for a text that names no frame."""
    text = " ".join(_FILLER.sub(" ", unicodedata.normalize("NFKC", written).upper()).split())
    text = _SECOND_SIZE.sub("", text)
    if text.endswith((" IEC", " NEMA")):
        text = " ".join(reversed(text.rsplit(" ", 1)))
    if not (match := _FRAME.fullmatch(text)):
        return None
    standard, size, letters = match[1], int(match[2]), match[3]
    if standard == "NEMA" and size in STEPPER_SHAFTS_MM:
        return Frame(f"NEMA {size}", "stepper", STEPPER_SHAFTS_MM[size])
    if letters == "MM":
        return Frame(f"{size} mm", "stepper")
    if size == 56 and not standard and not letters:
        return Frame("56", "either", (IEC_SHAFTS_MM[56][0], _mm(NEMA_SHAFTS_IN["56"])))
    nema_size = str(size) in NEMA_SHAFTS_IN or f"{size}T" in NEMA_SHAFTS_IN
    iec_size = size in IEC_SHAFTS_MM and not (nema_size and letters.startswith(_NEMA_ONLY))
    if iec_size and standard != "NEMA":
        return Frame(f"IEC {size}{letters}", "iec", IEC_SHAFTS_MM[size])
    if standard == "NEMA" or (nema_size and not standard):
        return _nema_frame(size, letters)
    return Frame(f"{standard or ''} {size}{letters}".strip(), "unlisted")


def _nema_frame(size: int, letters: str) -> Frame:
    """Other letters, such as JM, TZ or U, stand for another shaft than the table's."""
    name, plain = f"NEMA {size}{letters}", _NEMA_LETTERS.fullmatch(letters)
    inches = NEMA_SHAFTS_IN.get(f"{size}{plain[1].removeprefix('H')}") if plain else None
    return Frame(name, "nema", (_mm(inches),)) if inches else Frame(name, "unlisted")


def _mm(inches: float) -> float:
    return round(inches * MM_PER_INCH, 6)


def frame_shaft_mm(frame: str, poles: int | None = None) -> float | None:
    """The standard shaft of a frame; None where the frame does not settle it."""
    known = read_frame(frame)
    return known.shaft_mm(poles) if known else None


def synchronous_rpm(poles: int, frequency_hz: float) -> float:
    return 120 * frequency_hz / poles


def poles_agree(poles: int, frequency_hz: float | None, speed_rpm: float) -> bool:
    """Whether a motor of these poles can run at this speed on the mains; on either, with no frequency."""
    supplies = (frequency_hz,) if frequency_hz else SUPPLIES_HZ
    return any(1 - MOST_SLIP <= speed_rpm / synchronous_rpm(poles, supply) <= 1 for supply in supplies)


def likely_poles(frequency_hz: float | None, speed_rpm: float) -> int | None:
    return next((poles for poles in range(2, 14, 2) if poles_agree(poles, frequency_hz, speed_rpm)), None)


def is_another_motor(old_kw: float, new_kw: float) -> bool:
    """Whether the new output is so far from the old that the shaft is probably another."""
    return max(old_kw, new_kw) > ANOTHER_MOTOR_RATIO * min(old_kw, new_kw)
