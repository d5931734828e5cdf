"""Whether a message names a machine of the conversation, in words that the rules do not know for one."""

import re

from shaftmate.agent.dialogue.state import Dialogue
from shaftmate.agent.llm.backing import Evidence
from shaftmate.agent.llm.transcript import Transcript
from shaftmate.agent.understand.claims import Context
from shaftmate.agent.understand.interpret import vocabulary_for
from shaftmate.agent.understand.language import detect
from shaftmate.agent.understand.layout import STRANGER
from shaftmate.agent.understand.scan import scan
from shaftmate.agent.understand.words import split

_SHORTEST_NAME = 4
# "Bench A" and "P-101".
_LETTERED = re.compile(r"\b[^\W\d]{3,20} [A-Z]\b|\b[A-Z]{1,4}-?\d{1,4}\b")


def is_named(number: int, evidence: Evidence, dialogue: Dialogue, transcript: Transcript) -> bool:
    """Whether this message has a word, such as "binder", that only the messages on that machine have."""
    facts = dialogue.machines[number].facts
    turns = {
        transcript.turn(each.place) for each in evidence.backed.values() if each.place and each.field in facts
    }
    own: set[str] = set()
    others: set[str] = set()
    for turn, text in enumerate(transcript.earlier):
        (own if turn in turns else others).update(_nouns(text))
    return not (own - others).isdisjoint(_nouns(transcript.text[transcript.now :]))


def _nouns(text: str) -> set[str]:
    """The words that may name a machine: those that the vocabulary lacks, or has for one."""
    words = vocabulary_for(detect(text))
    layout = scan(text, split(text, words), words, Context())
    named = {cue.end - 1 for cue in layout.cues["machine"]}
    return {each.lower() for each in _LETTERED.findall(text)} | {
        word.stem
        for index, word in enumerate(layout.words)
        if (layout.classes[index] == STRANGER or index in named) and len(word.stem) >= _SHORTEST_NAME
    }
