"""What a message says beside its requests."""

from shaftmate.agent.understand.answering import is_yes_or_no
from shaftmate.agent.understand.claims import Intent
from shaftmate.agent.understand.cues import Cue
from shaftmate.agent.understand.layout import STRANGER, Layout
from shaftmate.agent.understand.sales import wishes_of


def remarks_of(layout: Layout) -> list[Intent]:
    """What a message says beside its requests: a greeting, an answer, a symptom, a wish to buy or to talk."""
    found = [Intent(cue.value) for cue in layout.of_value("talk")] + wishes_of(layout)
    found += [Intent("side_talk")] * (
        layout.has("aside") or (layout.strangers > 2 and not layout.has("coupling"))
    )
    if layout.has("follow", "reset", "undo"):
        found += [Intent(cue.value) for cue in commands_in(layout)]
    answers = [cue for cue in layout.of_value("answer") if _answers(layout, cue)]
    if answers and not layout.has("aside"):
        found.append(
            Intent(
                "answer", max(answers, key=lambda cue: (cue.value == "unknown", cue.end - cue.start)).value
            )
        )
    if layout.has("symptom") and not all(layout.in_clause(cue, "former") for cue in layout.cues["symptom"]):
        found.append(Intent("symptom"))
    for cue in layout.of_value("maker", "other")[:1]:
        found.append(
            Intent(
                "other_makers_spare" if layout.has("part", "element") else "other_maker", layout.quote(cue)
            )
        )
    return list(dict.fromkeys(found))


def commands_in(layout: Layout) -> list[Cue]:
    """ "Start over" and "never mind", where they are not part of some other talk."""
    clean = not layout.has("aside") and layout.strangers <= 1
    return [
        cue
        for cue in (layout.of_value("follow", "reset", "undo") if clean or layout.figures else ())
        if not layout.in_sentence(cue, "aside")
        and STRANGER not in layout.classes[cue.end : cue.end + 3]
        and not (cue.value == "reset" and layout.figures_from(0, cue.start))
    ]


def _answers(layout: Layout, cue: Cue) -> bool:
    """ "No idea" may stand anywhere, but a yes or a no opens its message."""
    if _only_opens_a_statement(layout, cue) or layout.strangers_in_clause(cue) > (cue.value == "unknown"):
        return False
    opening = 7 if layout.has("talk", "greeting") else 2
    return cue.value == "unknown" or (cue.start <= opening and is_yes_or_no(layout, cue))


def _only_opens_a_statement(layout: Layout, answer: Cue) -> bool:
    """ "It is" says yes, but "it is a six pole" does not."""
    states = any(answer.start <= cue.start < answer.end for cue in layout.of_value("word", "statement"))
    return answer.value == "yes" and states and layout.class_at(answer.end) not in ("stop", "comma")
