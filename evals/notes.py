"""Score `search_notes`: does the right note come first?

The questions in `note_questions.csv` are model-labelled, with the `note` that should come first or only its
`topic`. With neither, none should be found. None is among the search's example questions, but the search
has been tuned on every set except `blind_c`, so the total overstates how new wording fares.
"""

import csv
from dataclasses import dataclass
from importlib.resources import files

from shaftmate.tools import search_notes


@dataclass(frozen=True)
class Miss:
    question: str
    expected: str | None
    found: str | None


@dataclass(frozen=True)
class Score:
    total: int
    right: int
    misses: list[Miss]


def score() -> Score:
    text = files("shaftmate.evals").joinpath("note_questions.csv").read_text(encoding="utf-8")
    rows = list(csv.DictReader(text.splitlines()))
    outcomes = [_outcome(row) for row in rows]
    misses = [outcome for outcome in outcomes if outcome.found != outcome.expected]
    return Score(len(rows), len(rows) - len(misses), misses)


def _outcome(row: dict[str, str]) -> Miss:
    notes = search_notes(query=row["question"]).notes
    found = next((note.topic if row["topic"] else note.id for note in notes), None)
    return Miss(row["question"], row["topic"] or row["note"] or None, found)
