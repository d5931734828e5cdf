"""What the reader is told of the conversation, and what it finds in one message."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from shaftmate.agent.reply import Choice, Question
from shaftmate.agent.vocabulary import table
from shaftmate.tools.names import Mention


@dataclass(frozen=True, slots=True)
class Context:
    """`asked` is the field of the open question, and `recent` the fields that the last message gave."""

    known: Mapping[str, Any] = field(default_factory=dict)
    asked: str | None = None
    recent: Sequence[str] = ()
    imperial: bool = False
    has_part: bool = False

    @property
    def asks_for_shaft(self) -> bool:
        return self.asked in ("driver_shaft_mm", "driven_shaft_mm")


@dataclass(slots=True)
class Reading:
    """`values` are tool arguments, and the few facts that arguments are inferred from, such as `frame`.

    A number that could be two things is in `doubts` and not in `values`. `notes` are keys of wording.toml.
    `unplaced` means that the message has a bare number that nothing names.
    """

    text: str
    values: dict[str, Any] = field(default_factory=dict)
    cleared: set[str] = field(default_factory=set)
    doubts: list[Question] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    parts: list[Mention] = field(default_factory=list)
    families: list[str] = field(default_factory=list)
    cues: Mapping[str, set[str]] = field(default_factory=dict)
    imperial: bool = False
    unplaced: bool = False

    def says(self, category: str, *values: str) -> bool:
        """Whether the message holds a cue of this category; with `values`, one of those."""
        found = self.cues.get(category, set())
        return not found.isdisjoint(values) if values else bool(found)

    def doubt(self, field_name: str, kind: str, choices: Mapping[str, str], **words: str) -> None:
        """Ask instead of guessing. `choices` maps each label to the message that picks it."""
        prompt = table("wording")["doubts"][kind].format(**words)
        offered = [Choice(label=label, value=value) for label, value in choices.items()]
        self.doubts.append(Question(field=field_name, prompt=prompt, choices=offered))
