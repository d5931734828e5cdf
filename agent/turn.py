"""One turn: understand the message, apply it to the dialogue, plan and make the calls, and present them."""

from collections.abc import Callable

from shaftmate.agent.dialogue.apply import apply, remember
from shaftmate.agent.dialogue.people import as_contact, attend
from shaftmate.agent.dialogue.plan import plan, summaries
from shaftmate.agent.dialogue.questions import as_tap, with_short_answer
from shaftmate.agent.dialogue.response import HandedOff
from shaftmate.agent.dialogue.state import Dialogue
from shaftmate.agent.languages.voices import SOURCE_LANGUAGE
from shaftmate.agent.present import present
from shaftmate.agent.reply import Reply
from shaftmate.agent.understand import understand
from shaftmate.agent.understand.claims import Understanding
from shaftmate.agent.understand.sales import as_button

Send = Callable[[HandedOff, Dialogue], None]


def read(dialogue: Dialogue, text: str) -> Understanding:
    """The next message, as the rules understand it."""
    if tapped := as_tap(dialogue, text) or as_button(text):
        return tapped
    return as_contact(dialogue, with_short_answer(dialogue, understand(text, dialogue.context())))


def answer(
    dialogue: Dialogue,
    understanding: Understanding,
    language: str | None = None,
    send: Send | None = None,
    conversation_id: str = "",
) -> tuple[Dialogue, Reply]:
    """The dialogue after the turn, and the reply. `language` overrides the user's.

    Without `send`, a request for a person goes nowhere.
    """
    now = apply(dialogue, understanding)
    planned = plan(dialogue, now, understanding, language or now.language or SOURCE_LANGUAGE)
    # Most turns sell nothing, and need not load what does.
    if sells := understanding.order or now.sale.awaited or now.sale.fresh:
        from shaftmate.agent.dialogue.selling import compare_offers, sell

        compare_offers(planned)
    now = remember(planned.now, planned.response, planned.last, planned.aside)
    if sells:
        now = sell(now, understanding, planned.response)
    now = attend(now, understanding, planned.response)
    for part in planned.response.parts:
        if send and isinstance(part, HandedOff):
            send(part, now)
    planned.response.machines = summaries(now)
    return now, present(planned.response, conversation_id)


def is_for_us(understanding: Understanding) -> bool:
    """Whether it gives a fact, answers our question or plainly asks for something that we do."""
    if understanding.contact or (
        understanding.order and any(line.part for line in understanding.order.lines)
    ):
        return True
    if understanding.intent("side_talk"):
        return any(
            each.claims.keys() - {"machine", "machine_load"} and each.intents
            for each in understanding.statements
        )
    asked = (intent for statement in understanding.statements for intent in statement.intents)
    return any(intent.subject != "guessed" for intent in asked) or bool(
        understanding.intent("reset", "undo", "quote", "cheapest", "stock", "hand_off")
    )
