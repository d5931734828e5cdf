"""Hold a call's free text against the user's words: part names and the query for the notes.

Whatever a model wrote, what is passed on is the user's text or the catalog's.
"""

import json
from collections.abc import Iterable
from typing import Any

from shaftmate.agent.llm.evidence import Evidence
from shaftmate.agent.planning import LONGEST_QUERY
from shaftmate.agent.routing import SELECT
from shaftmate.agent.subject import name_of
from shaftmate.tools import search_notes
from shaftmate.tools.names import Mention, described_names, family_names, find_parts


class Names:
    """The parts that the user or a tool has named. `pick` is what the earlier turns selected."""

    def __init__(self, evidence: Evidence, pick: Iterable[str]) -> None:
        self._evidence = evidence
        self.asked = list(dict.fromkeys(map(name_of, evidence.reading.parts)))
        self._earlier = {name_of(part) for reading in evidence.earlier_readings for part in reading.parts}
        self._earlier.update(pick)
        self._from_tools: set[str] = set()

    def learn(self, result: Any) -> None:
        """A model may go on with a part that a tool gave it."""
        for part in find_parts(json.dumps(result, ensure_ascii=False)):
            self._from_tools.update((part.model, name_of(part)) if part.known else ())

    def check(self, sent: str, settled: str | None) -> tuple[str, bool] | None:
        """The name to use and whether it is assumed; None when there is none to stand on."""
        part = _part(sent)
        name = name_of(part) if part else _series(sent)
        if same := next((own for own in self.asked if own == name), None) or self._asked_as(part):
            return (settled if settled and len(self.asked) == 1 else same), False
        if name in self._from_tools:
            return name, False
        if part and not part.is_code and any(_is_size_of(own, part) for own in self.asked):
            return (settled, False) if settled and settled not in self.asked else (part.model, True)
        if own := settled or next(iter(self.asked), None):
            return own, False
        if name in self._earlier or name in self._evidence.reading.families:
            return name, False
        # A model must not choose the part itself, nor make up the bores of a code.
        if name is None or self._evidence.rules_tool == SELECT or (part and part.is_code):
            return None
        return name, True

    def check_all(self, sent: Iterable[str], settled: list[str] | None) -> tuple[list[str], bool]:
        """The names to compare: all that the user gave, and the model's only where those are too few."""
        own = settled or [*self.asked, *self._evidence.reading.families]
        if len(own) > 1:
            return own, False
        parts = [(_part(each), each) for each in sent]
        names = [part.model if part else _series(each) for part, each in parts if not self._asked_as(part)]
        added = [name for name in names if name and name not in own]
        return list(dict.fromkeys(own + added)), not self._from_tools.union(self._earlier).issuperset(added)

    def _asked_as(self, part: Mention | None) -> str | None:
        """The user's own name for this model, which may be a whole order code."""
        asked = self._evidence.reading.parts
        return next((name_of(own) for own in asked if part and own.model == part.model), None)


def safe_query(sent: str, evidence: Evidence) -> str:
    """The user's words where they find a note. Else the model's only pick a topic, such as "hub gap"."""
    own = str(evidence.rules_args.get("query") or evidence.text.strip()[:LONGEST_QUERY])
    if search_notes(query=own).notes:
        return own
    return next((note.topic.replace("_", " ") for note in search_notes(query=sent).notes), own)


def _part(text: str) -> Mention | None:
    """With a word before it, a name of digits alone such as 1441 is read as a name."""
    return next((part for part in find_parts(f"model {text}") if part.known), None)


def _series(text: str) -> str | None:
    return family_names().get(text.lower()) or described_names().get(text.lower())


def _is_size_of(size: str, part: Mention) -> bool:
    return part.model != size and part.model.startswith(size)
