"""Score `search_notes`: does the right note come first?

The questions in `note_questions.csv` are model-labelled, by the writer of the notes. The search has since
been tuned on every set, so this guards against regressions and overstates how new wording fares. An empty
`note` means that none should be found.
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
    outcomes = [Miss(row["question"], row["note"] or None, _first(row["question"])) for row in rows]
    misses = [outcome for outcome in outcomes if outcome.found != outcome.expected]
    return Score(len(rows), len(rows) - len(misses), misses)


def _first(question: str) -> str | None:
    return next((note.id for note in search_notes(query=question).notes), None)
