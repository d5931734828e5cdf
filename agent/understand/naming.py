"""What a machine is called: its label for a reply, and the stems by which it may be called again."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from shaftmate.agent.understand.claims import Sketch
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.layout import STRANGER, Layout

LONGEST_LABEL, MOST_QUALIFIERS, MOST_NOUNS = 40, 2, 6
LONGEST_COMPOUND = 10
# Marks a stem as the kind of machine ("pump"), and as a tag ("P-101"), among those that only qualify it.
NOUN, TAG = "=", "#"
# Marks the letter of "pump B" or "b)".
LETTER, _LETTERS = "@", "abcdefgh"
# "Pump 2" is a pump's number, and "pump 8" its shaft.
MOST_OF_A_KIND = 3
_TAG = re.compile(r"[A-Z]{1,4}-?\d{1,5}[A-Z]?")


class Name(NamedTuple):
    label: str | None = None
    stems: tuple[str, ...] = ()


class Mention(NamedTuple):
    """A machine's noun with the words that qualify it, or its tag."""

    span: Cue
    stems: tuple[str, ...]


def name_of(layout: Layout, start: int = 0) -> Name:
    """`start` is the first word of the item."""
    nouns = [_by_its_noun(layout, cue) for cue in layout.cues["machine"][:MOST_NOUNS]]
    tagged = [each for cue in layout.cues["tag"][:MOST_NOUNS] if (each := _by_its_tag(layout, cue, start))]
    stems = [stem for mention in (*nouns, *tagged) for stem in mention.stems]
    if layout.words.at(start).kind == "item" and len(letter := layout.words[start].text) == 1:
        stems += [LETTER + letter] * letter.isalpha()
    elif layout.words.at(start + 1).text == ":" and is_a_letter(layout, start):
        stems.append(LETTER + layout.words[start].text)
    heading = _heading(layout, start)
    if heading:
        words = layout.words[heading.start : heading.end]
        named = zip(words, layout.classes[heading.start : heading.end], strict=True)
        stems += [
            word.stem for word, name in named if name in (STRANGER, "topic", "close") and len(word.stem) > 2
        ]
        stems += [LETTER + words[-1].text] * (len(words) > 1 and is_a_letter(layout, heading.end - 1))
        while heading.end - heading.start > 1 and layout.classes[heading.start] in ("place", "filler"):
            heading = heading._replace(start=heading.start + 1)  # "For the filler:".
    spans = [*(each.span for each in tagged), *([heading] if heading else []), *(each.span for each in nouns)]
    label = layout.quote(spans[0]).lstrip("(")[:LONGEST_LABEL] if spans else None
    return Name(label or None, tuple(dict.fromkeys(stems)))


def mentions(layout: Layout) -> list[Mention]:
    """Every name of a machine, in the order written."""
    tagged = (_by_its_tag(layout, cue, cue.start) for cue in layout.cues["tag"])
    return sorted([*(_by_its_noun(layout, cue) for cue in layout.cues["machine"]), *filter(None, tagged)])


def sharing_its_noun(layout: Layout, mention: Mention) -> list[Mention]:
    """The "east" of "the east and west fans", which is a fan too."""
    nouns = [stem for stem in mention.stems if stem.startswith(NOUN)]
    end = mention.span.start - (layout.class_at(mention.span.start - 1) == "filler")
    join = layout.ending_at(end, "join")
    if not join or join.value != "and" or not nouns or mention.span.end - mention.span.start < 2:
        return []
    start = _first_qualifier(layout, join.start)
    stems = (*(word.stem for word in layout.words[start : join.start] if len(word.stem) > 2), *nouns)
    return [Mention(Cue(start, join.start, ""), stems)] if start < join.start else []


def is_a_letter(layout: Layout, index: int) -> bool:
    """The capital of "pump B", and not the article of "A fan"."""
    word = layout.words.at(index)
    if (
        len(word.text) != 1
        or word.text not in _LETTERS
        or (word.glued and layout.words[index - 1].text.isascii() and layout.class_at(index - 1) != "stop")
        or not layout.message[word.start].isupper()
    ):
        return False
    after = layout.words.at(index + 1)
    opens = layout.class_at(index - 1) == "stop" and layout.class_at(index + 1) not in (
        "joiner",
        "comma",
        "link",
    )
    acts = any(cue.start == index + 1 for cue in layout.of_value("role", "running", "starts"))
    article = opens and not acts and layout.ending_at(index + 1, "word") is not None
    return (
        not article
        and layout.classes[index] != "inside"
        and not (after.glued and after.kind != "mark" and not after.is_unspaced)
    )


def best_named(stems: Sequence[str], machines: Sequence[Sketch]) -> tuple[int, ...]:
    """The machines that these stems name best."""
    scores = [_likeness(stems, machine.names) for machine in machines]
    return tuple(index for index, score in enumerate(scores) if 0 < score == max(scores))


def named_machine(stems: Sequence[str], machines: Sequence[Sketch], focus: int) -> int | None:
    """The machine that these stems name best; of several as good, the one in focus."""
    best = best_named(stems, machines)
    return None if not best else focus if focus in best else best[-1]


def differs(stems: Sequence[str], names: Sequence[str]) -> bool:
    """Whether the two name different machines: by their tags, or else by their kinds."""
    for mark in (TAG, NOUN):
        ours, theirs = ({stem for stem in each if stem.startswith(mark)} for each in (stems, names))
        if ours and theirs:
            return ours.isdisjoint(theirs)
    return False


def _likeness(stems: Sequence[str], names: Sequence[str]) -> int:
    shared = set(stems) & set(names)
    tagged = all(any(stem.startswith(TAG) for stem in each) for each in (stems, names))
    if tagged and not any(stem.startswith(TAG) for stem in shared):
        return 0
    return sum(4 if stem.startswith(TAG) else 2 if stem.startswith(NOUN) else 1 for stem in shared)


def _noun(layout: Layout, cue: Cue) -> str:
    """The last word of the phrase, or in an unspaced script its last two characters."""
    if kin := layout.ending_at(cue.end, "kin"):
        return kin.value
    words = layout.words[cue.start : cue.end]
    return (
        words[-1].stem if words[-1].stem.isascii() else "".join(w.stem for w in words if w.stem != "ー")[-2:]
    )


def _by_its_noun(layout: Layout, cue: Cue) -> Mention:
    """ "Chiller pump", "pump B" and "mixer 2"."""
    words, noun = layout.words, _noun(layout, cue)
    start = _first_qualifier(layout, cue.start, words.compound_start(cue.start, LONGEST_COMPOUND))
    stems = [word.stem for word in words[start : cue.end - 1] if len(word.stem) > 2]
    if start < cue.start and words[start].is_unspaced:
        stems.append("".join(word.stem for word in words[start : cue.start]))
    stems.append(NOUN + noun)
    if is_numbered := _is_its_number(layout, cue.end):
        mark = words[cue.end].text
        stems += [*[LETTER + mark] * mark.isalpha(), f"{TAG}{noun}{mark}"]
    return Mention(Cue(start, cue.end + is_numbered, cue.value), tuple(stems))


def _first_qualifier(layout: Layout, noun: int, start: int | None = None) -> int:
    start = noun if start is None else start
    while start > noun - MOST_QUALIFIERS and not layout.words.at(start - 1).is_unspaced:
        if layout.class_at(start - 1) != STRANGER and not layout.ending_at(start, "qualifier"):
            break
        start -= 1
    return start


def _is_its_number(layout: Layout, index: int) -> bool:
    word = layout.words.at(index)
    if len(word.text) != 1 or not word.text.isalnum() or word.glued:
        return False
    figures = layout.figures_from(index, index + 3)
    counts = bool(figures) and figures[0].end == index + 1 and figures[0].number <= MOST_OF_A_KIND
    counts = counts and not figures[0].unit and all(each.joiner in (None, "comma") for each in figures[:2])
    return counts or layout.words.at(index + 1).text in (":", "-", "(") or is_a_letter(layout, index)


def _by_its_tag(layout: Layout, code: Cue, start: int) -> Mention | None:
    """A code such as P-101 is a tag where it opens its sentence or stands by a machine."""
    words, first = layout.words, code.start
    while words[first].glued and first > code.start - 2 and words[first - 1].text.isascii():
        first -= 1
    span = Cue(first, code.end, "")
    text = layout.quote(span).lstrip("(")
    opens = first <= start + 1 or layout.class_at(first - 1) == "stop"
    placed = "-" in text or opens or layout.near(span, 0.4, "machine")
    if not (_TAG.fullmatch(text) and placed) or layout.near(span, 0.4, "numbering", "reference"):
        return None
    return Mention(span, (TAG + text.lower().replace("-", ""),))


def _heading(layout: Layout, start: int) -> Cue | None:
    """The few words before a colon that open an item."""
    words = layout.words
    while start < len(words) and layout.class_at(start) in ("stop", "joiner"):
        start += 1
    longest = 5 if words.at(start).text.isascii() else 12
    colon = next(
        (i for i in range(start + 1, min(start + longest, len(words))) if words[i].text == ":"), None
    )
    if colon is None or any(name in ("stop", "comma", "label") for name in layout.classes[start:colon]):
        return None
    span = Cue(start, colon, "")
    measures = any(start <= cue.start < colon for cue in (*layout.cues["role"], *layout.cues["ordinal"]))
    figures = any(start <= figure.start < colon and figure.unit for figure in layout.figures)
    named = STRANGER in layout.classes[start:colon] or any(
        start <= c.start < colon for c in layout.cues["machine"]
    )
    return span if named and not measures and not figures else None
