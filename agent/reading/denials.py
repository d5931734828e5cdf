"""Which cues a message denies, as in "not a servo" and "stainless is not needed"."""

from shaftmate.agent.reading.cues import Cue
from shaftmate.agent.reading.findings import Context, Reading
from shaftmate.agent.reading.layout import TIGHT, Layout, following, preceding


def with_denial(layout: Layout, category: str) -> list[tuple[Cue, bool]]:
    """Each cue, and whether "not" stands before it or "is not needed" after it."""
    cues = layout.cues[category]
    if not cues:
        return []
    before = preceding(layout.of_value("mark", "deny"), cues)
    after = following(layout.of_value("mark", "unwanted"), cues)
    found: list[tuple[Cue, bool]] = []
    for (negator, cue), (refusal, _) in zip(before, after, strict=True):
        spent = bool(found) and negator is not None and negator.start < found[-1][0].start
        listed = spent and found[-1][1] and layout.words.at(found[-1][0].end).text in ("or", "nor", "/")
        denied = negator is not None and not spent and layout.denies(negator, cue, TIGHT)
        refused = (
            refusal is not None and refusal.start >= cue.end and layout.distance(refusal, cue) <= 2 * TIGHT
        )
        found.append((cue, denied or listed or refused))
    return found


def affirmed(layout: Layout, reading: Reading, category: str, context: Context) -> list[Cue]:
    """The cues that stand. A denied one withdraws the fact that it names."""
    marked = with_denial(layout, category)
    if any(denied and context.known.get(category) == cue.value for cue, denied in marked):
        reading.cleared.add(category)
    cues = [cue for cue, denied in marked if not denied]
    if len(cues) < 2 or layout.has("compare"):
        return cues
    current = [
        cue
        for stale, cue in preceding(layout.of_value("mark", "stale"), cues)
        if stale is None or layout.distance(stale, cue) > TIGHT
    ]
    return current or cues
