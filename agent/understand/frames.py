"""Where a text names a motor's frame: IEC 132M, NEMA 184T, a stepper's NEMA 23."""

from shaftmate.agent.understand.cues import Cue, Cues
from shaftmate.agent.understand.words import Words
from shaftmate.tools.motors import read_frame

_LETTERS = {"s", "m", "l", "sa", "sb", "ma", "mb", "mc", "la", "lb", "sm", "ml", "sma", "smb", "mla", "mlb"}
_NEMA_LETTERS = {"t", "tc", "td", "ts", "tsc", "c", "h", "j", "jm", "jp", "u", "uc"}
_ANY_LETTERS = _LETTERS | _NEMA_LETTERS
# With its letter, such a size is a frame wherever it stands. "100L" and "90s" might be anything.
_UNMISTAKABLE = {"112", "132", "225", "315", "355"}
_RATINGS = {"kW", "hp", "rpm", "Hz", "poles"}
_IN_A_LIST = {",", "/", "\n", "(", ")", ".", ";", "|", ":"}


def _has_letters(words: Words) -> bool:
    """Whether a frame's letters stand against a number anywhere."""
    places = words.with_text(_ANY_LETTERS)
    return any(words[index].glued and words.at(index - 1).kind == "number" for index in places)


def find_frames(words: Words, cues: Cues, asked: str | None) -> tuple[list[Cue], set[int]]:
    """The frames, each with its name for the tool; and the words that they take up, which are no figures."""
    if not (cues["frame"] or asked == "frame") and not _has_letters(words):
        return [], set()
    before = {cue.end: cue.value for cue in cues["frame"]}
    after = {cue.start: cue.value for cue in cues["frame"] if cue.value == "any"}
    links = {cue.end: cue.start for cue in cues["glue"] if cue.value in ("link", "filler")}
    motors = {index for cue in cues["side"] if cue.value == "motor" for index in (cue.start, cue.end)}
    rated = any(cue.value in _RATINGS for cue in cues["unit"])
    frames: list[Cue] = []
    taken: set[int] = set()
    for index, word in enumerate(words):
        if word.kind != "number" or not word.text.isdigit():
            continue
        next_word = words.at(index + 1)
        spaced = index in before and next_word.text in _LETTERS  # "IEC 132 M"
        attached = next_word.glued and next_word.text in _ANY_LETTERS
        letters = next_word.text if attached or spaced else ""
        end, start = index + 1 + bool(letters), index
        while start not in before and index - start < 3 and start in links:
            start = links[start]
        system = before.get(start) or after.get(end + (words.at(end).text == "-"))
        if not (system or letters or asked == "frame"):
            continue
        if len(words) <= 4 and (asked == "frame" or (asked == "driver_shaft_mm" and letters in _LETTERS)):
            system = system or "any"
        if not letters and any(cue.start == end and cue.value != "other" for cue in cues["unit"]):
            continue
        listed = rated and words.at(index - 1).text in _IN_A_LIST and words.at(end).text in _IN_A_LIST
        plain = index in motors or end in motors or word.text in _UNMISTAKABLE or (listed and letters != "c")
        inch = (len(word.text) == 3 and letters.startswith("t")) or (word.text, letters) == ("56", "c")
        needs_its_system = system == "nema" or (system == "iec" and letters not in _LETTERS)
        name = f"{system if needs_its_system else ''} {word.text}{letters}".strip().upper()
        frame = read_frame(name) if system or inch or (plain and letters in _LETTERS) else None
        if frame and (frame.kind != "unlisted" or frame.name.startswith("NEMA")):
            frames.append(Cue(index, end, name))
        elif start not in before:
            continue
        while words.at(end).glued and (words[end].text in "-x" or words[end - 1].text in "-x"):
            end += 1
        taken.update(range(index, end))
    return frames, taken
