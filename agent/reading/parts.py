"""The catalog parts that a message names."""

from collections.abc import Iterator
from string import ascii_uppercase

from shaftmate.agent.reading.denials import affirmed
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import Layout, preceding
from shaftmate.agent.reading.text import Words
from shaftmate.tools.names import Mention, find_parts

_LISTING = {",", "/", "-", "or", "and", "vs", "versus", "the"}
LONGEST_LIST = 8


def read_parts(layout: Layout, reading: Reading) -> None:
    """Not those denied or corrected, nor another maker's: "Lovejoy L-095" is not our spider."""
    names = affirmed(layout, reading, "name", Context())
    ours = [
        name
        for maker, name in preceding(layout.of_value("limit", "other_maker"), names)
        if maker is None or name.start - maker.end > 1
    ]
    corrected = [name for mark, name in preceding(layout.of_value("mark", "correct"), ours) if mark]
    chosen = corrected if corrected and not layout.has("compare") else ours
    parts = (part for name in chosen for part in _with_variants(layout.words, name.start))
    reading.parts = list({part.text if part.is_code else part.model: part for part in parts}.values())


def _with_variants(words: Words, index: int) -> Iterator[Mention]:
    """The part there, and those that only a suffix names: "SFU-080SS or DS", "ALS-055-R, Y or B"."""
    part = words[index].part
    if part is None:
        return
    yield part
    size = part.model.rstrip(ascii_uppercase)
    listed = False
    for word in words[index + 1 : index + LONGEST_LIST] if size != part.model and not part.is_code else ():
        variants = [
            found for found in find_parts(size + word.text) if found.known and found.text[-1].isalpha()
        ]
        if word.text not in _LISTING and not (listed and variants):
            return
        listed |= word.text in ("/", "or", "vs", "versus") or (
            word.text == "," and words.at(index + 3).text in _LISTING
        )
        yield from variants
