"""The words at which the rules would stop and ask. A model cannot rule out what it does not know they saw."""

import json
from collections.abc import Iterator, Sequence

from shaftmate.agent.understand import understand
from shaftmate.agent.understand.claims import Statement
from shaftmate.agent.understand.facts.conditions import CONDITION

MOST_FLAGS, LONGEST_FLAG = 6, 60
HEADING = "[flags]"


def flags_for(texts: Sequence[str]) -> str:
    """A line to follow the last of these messages, or nothing.

    Each is read by itself, so that a request depends on nothing but what the user wrote.
    """
    found: dict[str, str] = {}
    for read in map(understand, reversed(texts)):
        flagged = (flag for each in read.statements for flag in _flags(each, read.language is not None))
        found |= {words[:LONGEST_FLAG]: field for words, field in flagged if words}
    flags = dict(list(found.items())[:MOST_FLAGS])
    return f"\n\n{HEADING} {json.dumps(flags, ensure_ascii=False)}" if flags else ""


def _flags(statement: Statement, is_our_language: bool) -> Iterator[tuple[str, str]]:
    """The words, and what they may mean."""
    claims = statement.claims
    for name, claim in claims.items():
        if name.startswith(CONDITION) and claim.value:
            yield claim.quote, name.removeprefix(CONDITION)
    yield from ((hold.quote, hold.values[0]) for hold in statement.holds if hold.kind == "maybe_condition")
    if "geared" in claims and claims.keys().isdisjoint(("ratio", "after_gearbox")):
        yield claims["geared"].quote, "ratio"
    reasons = ("unplaced", "foreign") if is_our_language else ("unplaced",)
    for each in (each for each in statement.unread if each.reason in reasons):
        if each.anything:
            yield each.quote, "unmet"
        elif each.readings and not any(map(str.isdigit, each.quote)):
            yield each.quote, each.readings[0][0]
