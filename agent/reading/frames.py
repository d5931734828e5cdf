"""Motor frames: IEC 132M, NEMA 184T, and a stepper's NEMA 23."""

from collections.abc import Mapping
from functools import cache

from shaftmate.agent.reading.cues import Cue
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.text import Words
from shaftmate.agent.vocabulary import phrases, table

_LINKS = {":", "=", "-", "is", "a", "an", "size", "says"}
_IEC_LENGTHS = {
    "s",
    "m",
    "l",
    "sa",
    "sb",
    "ma",
    "mb",
    "mc",
    "la",
    "lb",
    "sm",
    "ml",
    "sma",
    "smb",
    "mla",
    "mlb",
}
# With its length letter, such a size is a frame even without the word. "100L" and "90s" might be anything.
_UNMISTAKABLE = {"112", "132", "160", "225", "315", "355"}


def read_frames(words: Words, cues: Mapping[str, list[Cue]], reading: Reading, context: Context) -> set[int]:
    """Set `frame`, and return the words that frames take up, which are no quantities."""
    before = {cue.end: cue.value for cue in cues["frame"]}
    after = {cue.start: cue.value for cue in cues["frame"] if cue.value == "any"}
    motors = {index for cue in cues["side"] if cue.value == "motor" for index in (cue.start, cue.end)}
    taken: set[int] = set()
    for index, word in enumerate(words):
        if word.kind != "number" or not word.text.isdigit():
            continue
        suffix = (
            words[index + 1].text if words.at(index + 1).glued and words[index + 1].kind == "word" else ""
        )
        end = index + 1 + bool(suffix)
        start = index
        while start not in before and index - start < 3 and words.at(start - 1).text in _LINKS:
            start -= 1
        system = before.get(start) or after.get(end + (words.at(end).text == "-"))
        asked = context.asked == "frame" or (context.asked == "driver_shaft_mm" and suffix in _IEC_LENGTHS)
        if asked and len(words) <= 4:
            system = system or "any"
        frame = _frame(word.text, suffix, system, index in motors or end in motors)
        if frame or (start in before and suffix != "mm"):
            taken.update(range(index, end + 2 * (words.at(end).text == "-" and words.at(end).glued)))
        if frame:
            reading.values["frame"] = frame
    return taken


def _frame(size: str, suffix: str, system: str | None, by_motor: bool) -> str | None:
    """ "IEC 132", "NEMA 184T" or "NEMA 23"; a bare "56", which both systems have."""
    frames = table("equipment")["frames"]
    inch = size + suffix.upper().removesuffix("C").removesuffix("D")
    if system == "nema" and size in frames["stepper"]:
        return f"NEMA {size}"
    if (
        inch in nema_shafts()
        and system != "iec"
        and (suffix or system == "nema" or (system and size == "48"))
    ):
        return f"NEMA {inch}" if suffix not in ("c", "d") or size == "56" or system else None
    if system and system != "iec" and f"{size}T" in nema_shafts():
        return f"NEMA {size}{suffix.upper()}"
    if size not in frames["iec"] or system == "nema" or suffix in ("mm", "w", "v", "hz", "nm", "kw"):
        return None
    if system:
        return size if size == "56" and system == "any" else f"IEC {size}"
    return f"IEC {size}" if suffix in _IEC_LENGTHS and (by_motor or size in _UNMISTAKABLE) else None


@cache
def nema_shafts() -> dict[str, float]:
    """The shaft of each NEMA frame, in inches."""
    listed = table("equipment")["frames"]["nema"]
    return {frame: float(inches) for inches, frames in listed.items() for frame in phrases(frames)}
