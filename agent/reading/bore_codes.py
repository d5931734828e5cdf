"""A bore by its code, as in "the 24H bore of ALS-055-R"."""

from shaftmate.agent.reading.cues import Cue
from shaftmate.agent.reading.findings import Context
from shaftmate.agent.reading.text import Words
from shaftmate.agent.vocabulary import table

_ABOUT_BORES = {
    "bore",
    "bores",
    "hole",
    "keyway",
    "key",
    "hub",
    "tolerance",
    "screw",
    "setscrew",
    "shaft",
    "side",
}
# Beside these, 24h is a time and 8P a number of poles.
_ABOUT_DUTY = {
    "kw",
    "hp",
    "rpm",
    "hz",
    "day",
    "daily",
    "d",
    "run",
    "runs",
    "running",
    "operation",
    "shift",
    "duty",
}


def spell_out_bore_codes(words: Words, context: Context) -> list[tuple[str, Cue]]:
    """Turn each "24H" into "24 mm", and return the keyways and hubs that the letters stood for."""
    texts = {word.text for word in words}
    if not (context.has_part or any(word.part for word in words)):
        return []
    suffixes = table("options")["bore_suffixes"]
    cues = []
    for index, word in enumerate(words):
        after = words.at(index + 1)
        number = words.at(index - 1)
        coded = word.glued and number.kind == "number" and len(number.text) < 3 and word.text in suffixes
        if (
            not coded
            or (after.glued and after.kind != "mark")
            or after.text == "m"
            or words.at(index + 2).text == "m"
        ):
            continue
        clear = texts.isdisjoint(_ABOUT_DUTY) and (not texts.isdisjoint(_ABOUT_BORES) or not context.known)
        if word.text not in ("h", "p") or clear:
            cues += [(name, Cue(index, index + 1, value)) for name, value in suffixes[word.text].items()]
            word.text = "mm"
    return cues
