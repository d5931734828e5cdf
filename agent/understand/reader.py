"""The account that is kept while one machine's mentions are read, so that none goes missing."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import filterfalse
from typing import Any, Literal

from shaftmate.agent.understand.claims import Claim, Hold, HoldKind, Ignored, Statement, Unread, UnusedReason
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.figures import Figure
from shaftmate.agent.understand.layout import Layout, Span
from shaftmate.agent.understand.rivals import MOST_RIVALS, standing

LONGEST_QUOTE = 80


class Reader:
    """`known` are the machine's facts so far, `asked` its open question, and `recent` the fields last
    given.
    """

    def __init__(
        self,
        layout: Layout,
        known: Mapping[str, Any],
        *,
        asked: str | None = None,
        recent: Sequence[str] = (),
        inch: bool = False,
    ) -> None:
        self.layout, self.known, self.asked, self.recent = layout, known, asked, recent
        self.inch = inch or any(figure.unit.imperial for figure in layout.figures if figure.unit)
        self.statement = Statement()
        self.ignored: list[Ignored] = []
        self.settled: set[Figure] = set()

    def gives(self, *fields: str) -> bool:
        return not self.statement.claims.keys().isdisjoint(fields)

    def has(self, *fields: str) -> bool:
        """Whether this message or an earlier one gave any of these."""
        for field in fields:  # noqa: SIM110
            if self.value(field) is not None:
                return True
        return False

    def value(self, field: str) -> Any:
        if claim := self.statement.claims.get(field):
            return claim.value
        return None if field in self.statement.withdrawn else self.known.get(field)

    def open(self, figures: Iterable[Figure]) -> list[Figure]:
        return [*filterfalse(self.settled.__contains__, figures)]

    def measuring(self, kind: str) -> list[Figure]:
        found = self.layout.measuring(kind)
        return found and self.open(found)

    def claim(
        self,
        field: str,
        value: Any,
        rule: str,
        *spans: Span,
        origin: Literal["stated", "inferred"] = "stated",
    ) -> None:
        quote, place = self._quoted(spans)
        self.statement.claims[field] = Claim(field, value, quote, place, rule, origin)

    def withdraw(self, *fields: str) -> None:
        self.statement.withdrawn.update(fields)

    def ignore(self, spans: Iterable[Span], reason: str) -> None:
        for span in spans:
            if not isinstance(span, Figure) or span not in self.settled:
                self.ignored.append(Ignored(*self._quoted([span]), reason))

    def hold(
        self,
        kind: HoldKind,
        field: str | None,
        values: Iterable[Any],
        *spans: Span,
        fields: tuple[str, ...] = (),
    ) -> None:
        self.statement.holds.append(Hold(kind, field, tuple(values), self._quoted(spans)[0], fields))

    def leave_unread(
        self, span: Span, readings: Iterable[tuple[str, Any]], reason: UnusedReason = "unplaced"
    ) -> None:
        self.statement.unread.append(Unread(*self._quoted([span]), reason, tuple(readings)))

    def one_of(self, field: str, figures: Sequence[Figure]) -> Figure | None:
        """The figure that stands for a field.

        Where several do, or one may be two numbers, the user is asked.
        """
        if not figures:
            return None
        kept = standing(figures)
        if len(kept) < len(figures):
            self.ignore((figure for figure in figures if figure not in kept), "corrected, or said twice")
        if len(kept) > 1:
            self.doubt(field, kept)
        elif kept and kept[0].rival and kept[0].unit:
            self.hold("ambiguous", field, (kept[0].value, kept[0].unit.convert(kept[0].rival)), kept[0])
            self.withdraw(field)
        elif kept:
            return kept[0]
        return None

    def doubt(self, field: str, figures: Sequence[Figure]) -> None:
        self.hold("ambiguous", field, dict.fromkeys(f.value for f in figures[:MOST_RIVALS]), *figures)
        self.withdraw(field)

    def _quoted(self, spans: Sequence[Span]) -> tuple[str, tuple[int, int]]:
        """Marks the figures among them as settled."""
        if not spans:
            return "", (0, 0)
        start, end, signs = spans[0].start, spans[0].end, []
        for span in spans:
            if span.start < start:
                start = span.start
            if span.end > end:
                end = span.end
            if isinstance(span, Figure):
                self.settled.add(span)
                if span.negative:
                    signs.append(span.start)
        signed = start in signs
        start -= signed or self.layout.words.at(start - 1).text == "ø"
        is_one = (start, end) == (spans[0].start, spans[0].end)
        whole = spans[0] if is_one or end - start > 16 else Cue(max(start, 0), end, "")
        place = self.layout.place(whole)
        return self.layout.message[place[0] : place[1]].strip()[:LONGEST_QUOTE], place
