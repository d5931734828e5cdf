"""The parts of a mail: the request, what is quoted under it, signatures, headers and attachments."""

from collections.abc import Iterator
from dataclasses import field
from functools import cached_property
from itertools import pairwise, takewhile
from operator import attrgetter
from typing import Literal

from shaftmate.agent.understand.cues import Cue, cues_at, cues_at_each, cues_of
from shaftmate.agent.understand.vocabulary import Vocabulary
from shaftmate.agent.understand.words import Word, Words, split
from shaftmate.knowledge.structs import mutable

# An `afterword` is a line below a signature that may yet be about the drive. An `unclear` one says
# yes to a quoted question such as "is it above 60 °C?".
Kind = Literal["request", "subject", "afterword", "signature", "header", "footer", "attachment", "unclear"]
LONGEST_HEADING = 12
WRAPPED_FROM_CHARS, LONGEST_NAME = 55, 6
_TELLING_UNITS = {"kW", "hp", "PS", "rpm", "N·m", "mm", "°C", "°F", "Hz", "poles", "in", "ft-lb", "in-lb"}
_ENTRY_LETTERS = {*"abcdefghij", "ii", "iii", "iv", "v", "vi"}
_CONTACT = {"<telephone>", "<address>", "<link>", "<postcode>"}
_NO_TEXT, _ENDS_A_SENTENCE = {"<attachment>", "<markup>", "<emoji>"}, {".", "!", "?"}
_OF_A_DRIVE = {"coupling", "machine", "driver", "condition", "load", "family", "gearbox", "hours_per_day"}
_OF_THIS_DRIVE = {
    "coupling",
    "condition",
    "hint",
    "load",
    "hours_per_day",
    "period",
    "zero_backlash",
    "reduction",
    "air",
}
_OF_A_DUTY = {"condition", "load", "hours_per_day"}
_ITS_ROLES = {"shaft", "starts", "running", "parallel", "angular", "gap", "ratio", "torque", "misalignment"}
_NOT_OF_A_DRIVE = {
    "warmth",
    "temperature",
    "other",
    "pieces",
    "length",
    "diameter",
    "other_time",
    "other_fine",
    "key",
}
_kind = attrgetter("kind")


@mutable
class Segment:
    """`depth` is 0 for the new text, and grows with each earlier mail that is quoted."""

    kind: Kind
    depth: int
    words: Words = field(default_factory=Words)


def segment(message: str, vocabulary: Vocabulary) -> list[Segment]:
    """The message's segments, one for each kind at each depth."""
    words = _words(message, vocabulary)
    attached = Words()
    if words.with_stem(_NO_TEXT):
        attached += (word for word in words if word.stem == "<attachment>")
        words = Words(word for word in words if word.stem not in _NO_TEXT)
    segments = {("attachment", 0): Segment("attachment", 0, attached)} if attached else {}
    lines = list(_lines(message, words, vocabulary))
    if (
        len(lines) > 1
        and ("?" in message or any(line.quote_marks for line in lines))
        and any(map(_may_ask, lines))
    ):
        from shaftmate.agent.understand.inline import with_answers

        lines = with_answers(lines)
    alone: list[tuple[Line, Kind, int]] = [(lines[0], "request", 0)]
    for line, kind, depth in _Sorter().sort(lines) if len(lines) > 1 else alone:
        kind = "unclear" if line.is_unclear else kind
        into = segments.setdefault((kind, depth), Segment(kind, depth)).words
        own = line.words[_header_end(line) :] if kind == "subject" else _marked(line)
        _append(into, own, message, bool(own) and len(own) <= 3 and line.says_yes_or_no)
    return list(segments.values())


def _may_ask(line: "Line") -> bool:
    """It is quoted, opens as "Q:" does, or ends as "ATEX? (no)" does."""
    words = line.words
    lettered = words.at(1).text == ":" and len(words[0].text) == 1
    return (
        bool(line.quote_marks)
        or lettered
        or (len(words) > 3 and words[-1].text == ")" and words[-4].text == "?")
    )


def has_figure(words: Words, vocabulary: Vocabulary) -> bool:
    return Line("", words, vocabulary, False).has_figure


def _words(message: str, vocabulary: Vocabulary) -> Words:
    if "\n" not in message:
        return split(message, vocabulary)
    from shaftmate.agent.understand.tables import find_tables

    words, position = Words(), 0
    for table in find_tables(message, vocabulary):
        words += [*split(message, vocabulary, position, table.start), *table.words]
        position = table.end
    words += split(message, vocabulary, position)
    return words


class Line:
    def __init__(self, message: str, words: list[Word], vocabulary: Vocabulary, may_be_quoted: bool) -> None:
        marks = 0
        while may_be_quoted and marks < len(words) and words[marks].text == ">":
            marks += 1
        self.quote_marks, self.words = marks, Words(words[marks:])
        self._message, self._vocabulary = message, vocabulary
        self.is_unclear = False

    def with_words(self, words: list[Word], quote_marks: int, is_unclear: bool = False) -> "Line":
        line = Line(self._message, words, self._vocabulary, False)
        line.quote_marks, line.is_unclear = quote_marks, is_unclear
        return line

    @cached_property
    def cues(self) -> list[dict[str, Cue]]:
        return cues_at_each(self.words, range(len(self.words)), self._vocabulary)

    @cached_property
    def mail(self) -> dict[str, Cue]:
        """The first of each kind of `mail` cue."""
        return {cue.value: cue for cue in reversed(cues_of(self.words, "mail", self._vocabulary))}

    def opens_with(self, value: str) -> bool:
        return value in self.mail and all(
            word.kind == "mark" for word in self.words[: self.mail[value].start]
        )

    @cached_property
    def has_figure(self) -> bool:
        """Whether it has a figure that only a drive would have. "1200 W Main St" and "3F" are none."""
        if "number" not in map(_kind, self.words):
            return "part" in map(_kind, self.words)
        starts = self.words.with_stem(self._vocabulary.openers("unit", "label"))
        for index, found in zip(starts, cues_at_each(self.words, starts, self._vocabulary), strict=True):
            unit, label = found.get("unit"), found.get("label")
            if unit and unit.value in _TELLING_UNITS and self.words.at(index - 1).kind == "number":
                short = unit.end == index + 1 and self.words[index].text in ("c", "f", "p", "in")
                if not short:
                    return True
            if (
                label
                and label.value in _TELLING_UNITS
                and self.words.at(label.end).kind in ("number", "mark")
            ):
                return any(word.kind == "number" for word in self.words[label.end : label.end + 3])
        return "part" in map(_kind, self.words)

    @cached_property
    def speaks_of_a_drive(self) -> bool:
        return any(
            not _OF_A_DRIVE.isdisjoint(found)
            or ("role" in found and found["role"].value not in (*_NOT_OF_A_DRIVE, "none"))
            or ("side" in found and found["side"].value in ("motor", "driven"))
            for found in self.cues
        )

    @property
    def is_about_this_drive(self) -> bool:
        """A slogan may name motors and kilowatts, but not the shaft, the duty or "it"."""
        opens_with_it = "follow" in self.cues[0] and self.cues[0]["follow"].value == "it"
        if any("slogan" in found for found in self.cues) and not self.has_figure:
            return opens_with_it
        return opens_with_it or any(
            not _OF_THIS_DRIVE.isdisjoint(found) or ("role" in found and found["role"].value in _ITS_ROLES)
            for found in self.cues
        )

    def is_titled(self, start: int = 0) -> bool:
        """Whether it is written as names are: in capitals, or in a script without them and with no stop."""
        initials = [self._message[w.start] for w in self.words[start:] if w.kind == "word" and not w.glued]
        cased = [letter for letter in initials if letter.isupper() or letter.islower()]
        if len(cased) < len(initials):
            states = any(
                "word" in found and found["word"].value == "statement" for found in self.cues[start:]
            )
            tells = any(not _OF_A_DUTY.isdisjoint(found) for found in self.cues[start:])
            return not (states or tells or any(word.text in "!?" for word in self.words[start:]))
        return sum(map(str.isupper, cased)) >= 0.66 * len(cased)

    @cached_property
    def is_address(self) -> bool:
        told = {"address", "company"} & self.mail.keys() or self.words.with_stem(_CONTACT)
        if not told or self.has_figure or not self.is_titled():
            return False
        return "company" in self.mail or not self.speaks_of_a_drive or "address" in self.mail

    @property
    def is_name(self) -> bool:
        if not all(word.kind == "word" or word.text in "-|,._/&()" for word in self.words):
            return False
        short = sum(word.kind == "word" and not word.glued for word in self.words) <= LONGEST_NAME
        return (self.has_a_title or (short and not self.speaks_of_a_drive)) and self.is_titled()

    @property
    def says_yes_or_no(self) -> bool:
        answer = cues_at(self.words, 0, self._vocabulary).get("answer")
        return answer is not None and answer.value in ("yes", "no")

    @property
    def has_a_title(self) -> bool:
        """ "Jo Bloggs | Area Sales"."""
        return any(word.text == "|" for word in self.words[2:4])

    @property
    def signs_off(self) -> bool:
        if len(self.words) == 2 and self.words[0].text == self.words[1].text == "-":
            return True
        if not self.opens_with("sign_off") or self.has_figure:
            return False
        return self.is_titled(self.mail["sign_off"].end) or len(self.words) - self.mail["sign_off"].end <= 2


def _lines(message: str, words: Words, vocabulary: Vocabulary) -> Iterator[Line]:
    """A sign-off that follows a full stop begins a line of its own."""
    breaks = [] if message.isprintable() else words.with_text({"\n"})
    for start, end in pairwise([-1, *breaks, len(words)]):
        line = Line(message, words[start + 1 : end], vocabulary, bool(breaks))
        for index in line.words.with_text(_ENDS_A_SENTENCE) if len(line.words) > 2 else ():
            may_sign = 2 < len(line.words) - index < 40
            cue = cues_at(line.words, index + 1, vocabulary).get("mail") if may_sign else None
            if cue and cue.value == "sign_off":
                rest = Line(message, line.words[index + 1 :], vocabulary, False)
                if rest.signs_off:
                    rest.quote_marks, line.words = line.quote_marks, Words(line.words[: index + 1])
                    yield line
                    line = rest
                    break
        yield line


class _Sorter:
    """Reads down a mail. An earlier mail begins at a divider or a "From:", or is marked with ">"."""

    def __init__(self) -> None:
        self._chain = self._marks = 0
        self._seen_text = self._in_headers = self._divided = self._signing = self._signed = False
        self._after_a_gap = self._seen_figure = False

    def sort(self, lines: list[Line]) -> Iterator[tuple[Line, Kind, int]]:
        for index, line in enumerate(lines):
            if not line.words:
                yield line, "request", self._chain + self._marks
                continue
            if self._divided and line.quote_marks <= self._marks:
                self._chain += 1
            if line.quote_marks != self._marks:
                self._signing = self._signed = False
            self._marks, self._divided = line.quote_marks, False
            self._after_a_gap = index > 0 and not lines[index - 1].words
            kind = self._as_header(line) or self._as_text(line, lines[index + 1 : index + 4])
            yield line, kind, self._chain + self._marks

    def _as_header(self, line: Line) -> Kind | None:
        wrote = line.mail.get("wrote")
        attributes = wrote and (len(line.words) < 8 or any(w.kind in ("number", "shape") for w in line.words))
        ruled = len(line.words) > 8 and all(word.text == "_" for word in line.words)
        divides = (
            "original" in line.mail or ruled or (wrote and attributes and len(line.words) - wrote.end < 12)
        )
        if divides and not line.has_figure and (not wrote or line.words[-1].text == ":"):
            self._divided = self._in_headers = True
            self._signing = self._signed = False
            return "header"
        name = next(filter(line.opens_with, ("from", "header", "subject")), None) if line.mail else None
        if name is None or not _header_end(line) or (line.has_figure and name != "subject"):
            self._in_headers = False
            return None
        if name == "from" and self._seen_text and not self._in_headers:
            self._chain += 1
            self._signing = self._signed = False
        elif not self._seen_figure:  # A web form gives its sender's name before its data.
            self._signing = self._signed = False
        self._in_headers = True
        return "subject" if name == "subject" else "header"

    def _as_text(self, line: Line, below: list[Line]) -> Kind:
        if "footer" in line.mail and not line.has_figure:
            return "footer"
        # A letter may open with its writer's name and firm, before it has said anything.
        begins = not self._seen_figure and line.has_figure and any(word.is_unspaced for word in line.words)
        self._seen_figure |= line.has_figure
        if (line.opens_with("postscript") or begins) and self._signing:
            self._signing = self._signed = False
        elif line.signs_off:
            self._signing, self._signed = (
                True,
                len(line.words) - line.mail.get("sign_off", Cue(0, 0, "")).end > 1,
            )
            return "signature"
        elif line.is_address or (
            line.is_name and self._seen_text and (line.has_a_title or self._heads_a_signature(line, below))
        ):
            self._signed |= self._signing or (self._seen_text and line.is_name)
            self._signing |= self._signed
            return "signature"
        elif self._signed:
            worded = not line.is_titled() and len(line.words) > 2
            if (
                sum(word.text in "|*" or (word.text == "-" and not word.glued) for word in line.words[1:]) > 1
                or line.has_a_title
            ):
                return "signature"
            return "afterword" if line.is_about_this_drive and (line.has_figure or worded) else "signature"
        elif (
            self._signing
            and not line.has_figure
            and (line.is_titled() or len(line.words) <= 2 or any(word.text == "|" for word in line.words))
        ):
            self._signed = True
            return "signature"
        self._signing, self._seen_text = False, True
        return "request"

    def _heads_a_signature(self, line: Line, below: list[Line]) -> bool:
        below = [line for line in below if line.words][:3] if below and below[0].words else below[:1]
        titled = self._after_a_gap and all(not line.words or line.is_titled() for line in below[:1])
        # Where there are no capitals, a heading looks like a name.
        titled = titled and not any(word.is_unspaced for each in (line, *below[:1]) for word in each.words)
        addressed = any(each.is_address for each in below) or titled
        return self._signing or (
            addressed and not any(line.has_figure and line.speaks_of_a_drive for line in below[:1])
        )


def _header_end(line: Line) -> int:
    """Where the text after "Subject:" begins; 0 if no colon follows the header's name."""
    cue = next((line.mail[name] for name in ("from", "header", "subject") if line.opens_with(name)), None)
    colons = [i + 1 for i in range(cue.end, cue.end + 2) if line.words.at(i).text == ":"] if cue else []
    return colons[0] if colons else 0


def _marked(line: Line) -> list[Word]:
    """The line with its "1.", "(2)", "a)" or bullet made an `item`."""
    words = line.words
    opening = int(words.at(0).text == "(")
    head, after = words.at(opening), words.at(opening + 1)
    numbered = head.kind == "number" and head.text.isdigit() and len(head.text) <= 2
    lettered = head.kind == "word" and head.text in _ENTRY_LETTERS
    closed = after.text == ")" or (after.text in ".," and not opening and (after.text == "." or numbered))
    spaced = not words.at(opening + 2).glued or not words.at(opening + 2).text.isascii() or after.text == ")"
    spaced |= numbered and words.at(opening + 2).kind == "part"
    opens = (numbered or lettered) and closed and after.glued and len(words) > opening + 2 and spaced
    if opens and words[opening + 2].is_particle and "glue" in line.cues[opening + 2]:
        return words  # A number with a particle speaks of an entry, and opens none.
    if opens and (after.text != "," or not words[opening + 2].text.isascii()):
        return [Word(head.text, "", "item", head.start, after.end), *words[opening + 2 :]]
    if len(words) > 1 and words[0].text in "-*" and not (words[1].glued and words[1].kind == "number"):
        return [Word("", "", "item", head.start, head.end), *words[1:]]
    return words


def _append(into: Words, words: list[Word], message: str, is_an_answer: bool) -> None:
    """A line's end is a stop, unless a mail program has wrapped the sentence or its answer follows."""
    if into:
        last, first = into[-1], words[0] if words else None
        width = last.end - message.rfind("\n", 0, last.end)
        runs_on = first and first.kind in ("word", "number") and not message[first.start].isupper()
        wrapped = runs_on and last.kind == "word" and WRAPPED_FROM_CHARS <= width <= 80
        answers = (
            first and last.text in ":?=" and (is_an_answer or (first.kind == "number" and len(words) <= 3))
        )
        if _heads_its_figure(into, words):
            into.append(Word(":", ":", "mark", last.end, last.end))
        elif answers:
            into[-1] = Word(":", ":", "mark", last.start, last.end)
        elif not wrapped and not (last.text == "\n" and into.at(len(into) - 2).text == "\n"):
            into.append(Word("\n", "\n", "mark", last.end, last.end))
    if words:
        words[0].glued = False
    into += words


def _heads_its_figure(above: Words, words: list[Word]) -> bool:
    """A form may have a short heading on one line, and nothing but its figure on the next."""
    if not (0 < len(words) <= 3 and (words[0].kind == "number" or words[0].text == "ø")):
        return False
    line = list(takewhile(lambda word: word.text != "\n", reversed(above[-LONGEST_HEADING:])))
    longest = LONGEST_HEADING if any(word.is_unspaced for word in line) else LONGEST_NAME - 1
    is_short = 0 < len(line) < longest
    return is_short and line[0].text not in ":?=!.," and all(word.kind != "number" for word in line)
