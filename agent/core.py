"""The agent: turns taken against a store of conversations."""

import base64
import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from shaftmate.agent.conversation import Conversation
from shaftmate.agent.dialogue.apply import speaking
from shaftmate.agent.dialogue.response import HandedOff
from shaftmate.agent.dialogue.state import Dialogue
from shaftmate.agent.languages.voices import SOURCE_LANGUAGE, voice
from shaftmate.agent.reply import Reply, Turn
from shaftmate.agent.stores import Store, open_store
from shaftmate.agent.stores.base import reading_stored
from shaftmate.agent.stores.draft import Draft
from shaftmate.agent.stores.keeping import Keeper
from shaftmate.agent.turn import Send, answer, is_for_us, read
from shaftmate.agent.understand.claims import Understanding
from shaftmate.knowledge.storage import with_one_catalog

if TYPE_CHECKING:
    from langchain_core.language_models import BaseChatModel

MAX_MESSAGE_CHARS = 20_000


class Agent:
    """Answers questions about couplings, and remembers each conversation's facts.

    `model` is any LangChain chat model; it reads each message after the rules, and writes none of the reply.
    `store` is a SQLite path, a `redis://` URL or a `Store`; without one, conversations stay in memory.
    One agent may be used from several threads.
    """

    def __init__(self, model: "BaseChatModel | None" = None, store: str | Path | Store | None = None) -> None:
        self.model = model
        self.store = open_store(store)
        self._own_store = self.store if store is None else None
        self._keeper = Keeper()

    @classmethod
    def from_env(cls, store: str | Path | Store | None = None) -> "Agent":
        """An agent with the `SHAFTMATE_MODEL*` settings, and `SHAFTMATE_STORE` unless a store is given."""
        return cls(configured_model(), os.environ.get("SHAFTMATE_STORE") or None if store is None else store)

    def ask(
        self,
        text: str,
        conversation_id: str | None = None,
        language: str | None = None,
        *,
        reference: str | None = None,
        usual_language: str | None = None,
    ) -> Reply:
        """Answer a message. With no id, or one not seen before, it starts a conversation.

        The reply is in `language`, or else the user's; `usual_language` serves until a message shows that.
        """
        text = _accepted(text)
        read_again = self._second_reader()

        def take(conversation: Conversation) -> tuple[str, Understanding]:
            if conversation.dialogue.language is None and (language or usual_language):
                conversation.dialogue = speaking(conversation.dialogue, _known(language or usual_language))
            understanding = read(conversation.dialogue, text)
            return text, read_again(conversation.dialogue, conversation.texts(), understanding)

        return self._turn(conversation_id, take, language, reference and _accepted(reference))

    def replay(self, texts: Sequence[str], language: str | None = None) -> Reply:
        """The reply to the last of these user turns. Nothing is stored, and only the last asks the model."""
        if not texts:
            raise ValueError("there is no message to answer")
        dialogue = speaking(Dialogue(), _known(language))
        earlier: list[tuple[str, str | None]] = []
        for text in [_accepted(text) for text in texts]:
            send = self._sender(earlier.copy, text) if len(earlier) == len(texts) - 1 else None
            understanding = read(dialogue, text)
            if send:
                understanding = self._second_reader()(dialogue, [said for said, _ in earlier], understanding)
            dialogue, reply = answer(dialogue, understanding, language, send)
            earlier.append((text, reply.text))
        return reply

    def change(
        self,
        conversation_id: str,
        field: str,
        value: str | None,
        *,
        language: str | None = None,
        inch: bool = False,
    ) -> Reply:
        """Set one fact from text such as "1-1/8 in", or clear it with None, and answer again."""
        from shaftmate.agent.editing import edit

        value = value and _accepted(value)
        return self._act(
            conversation_id, language, lambda now: edit(now, field, value, language or now.language, inch)
        )

    def choose(self, conversation_id: str, model: str, *, language: str | None = None) -> Reply:
        """Take one of the couplings that were offered, so that "it" means that one."""
        from shaftmate.agent.editing import choice

        return self._act(conversation_id, language, lambda now: choice(now, _accepted(model)))

    def focus(self, conversation_id: str, number: int, *, language: str | None = None) -> Reply:
        """Turn to one of the conversation's machines, counted from 1, and answer for it again."""
        from shaftmate.agent.editing import turn_to

        return self._act(conversation_id, language, lambda now: turn_to(now, number))

    def concerns(self, text: str, conversation_id: str) -> bool:
        """Whether a line that is addressed to nobody is plainly for us, and no talk among colleagues."""
        stored = self.store.load(conversation_id)
        if stored is None or len(text) > MAX_MESSAGE_CHARS:
            return False
        return is_for_us(read(_opened(stored[1]).dialogue, _accepted(text)))

    def history(self, conversation_id: str) -> list[Turn] | None:
        """The latest turns of a conversation, oldest first; None when there is no such conversation."""
        stored = self.store.load(conversation_id)
        with reading_stored():
            return Conversation.from_document(stored[1]).history() if stored else None

    def forget(self, conversation_id: str) -> bool:
        """Delete a conversation, and say whether there was one."""
        return self._keeper.forget(self.store, conversation_id)

    def _act(
        self, conversation_id: str, language: str | None, act: Callable[[Dialogue], tuple[str, Understanding]]
    ) -> Reply:
        """A turn that a form takes. The history has it in words."""

        def take(conversation: Conversation) -> tuple[str, Understanding]:
            said, understanding = act(conversation.dialogue)
            return voice(language or conversation.dialogue.language or SOURCE_LANGUAGE).render(
                said
            ), understanding

        return self._turn(conversation_id, take, language)

    def _turn(
        self,
        conversation_id: str | None,
        take: Callable[[Conversation], tuple[str, Understanding]],
        language: str | None,
        reference: str | None = None,
    ) -> Reply:
        name = _new_id() if conversation_id is None else conversation_id
        _known(language)

        def take_turn(document: str | None) -> tuple[str | Draft, Reply]:
            conversation = Conversation() if document is None else _opened(document)
            text, understanding = take(conversation)
            send = self._sender(conversation.transcript, text, name, reference or conversation.reference)
            conversation.dialogue, reply = answer(conversation.dialogue, understanding, language, send, name)
            if self.store is self._own_store:
                return conversation.draft_with(text, reply, reference), reply
            conversation.record(text, reply, reference)
            return conversation.to_document(), reply

        return with_one_catalog(
            partial(self._keeper.turn, self.store, name, take_turn, conversation_id is None)
        )

    def _second_reader(self) -> Callable[[Dialogue, list[str], Understanding], Understanding]:
        """What reads one message after the rules. It asks the model once, even if the turn is retried."""
        if self.model is None:
            return lambda dialogue, earlier, understanding: understanding
        from shaftmate.agent.llm.reader import SecondReader

        return SecondReader(self.model).read

    def _sender(
        self,
        earlier: Callable[[], list[tuple[str, str | None]]],
        text: str,
        conversation_id: str | None = None,
        reference: str | None = None,
    ) -> Send:
        """What hands this turn over to a person. Few turns need it, so nothing is done until then."""

        def send(request: HandedOff, dialogue: Dialogue) -> None:
            from shaftmate.agent.hand_off.message import hand_over

            hand_over(request, dialogue, [*earlier(), (text, None)], self.store, conversation_id, reference)

        return send


def configured_model() -> "BaseChatModel | None":
    """The one that the `SHAFTMATE_MODEL*` settings name. Without them, nothing of LangChain is loaded."""
    if not any(os.environ.get(name) for name in ("SHAFTMATE_MODEL", "SHAFTMATE_MODEL_URL")):
        return None
    from shaftmate.agent.llm import model_from_env

    return model_from_env()


def _opened(document: str) -> Conversation:
    with reading_stored():
        return Conversation.from_document(document)


def _new_id() -> str:
    """As `secrets.token_urlsafe(16)`, whose imports would slow every start."""
    return base64.urlsafe_b64encode(os.urandom(16)).decode().rstrip("=")


def _known(language: str | None) -> str | None:
    """A language that we lack is a ValueError."""
    return language and voice(language).language


def _accepted(text: str) -> str:
    """The text without half characters (lone surrogates), which no store or JSON reply could hold."""
    if len(text) > MAX_MESSAGE_CHARS:
        raise ValueError(f"the message has {len(text):,} characters, and the limit is {MAX_MESSAGE_CHARS:,}")
    return text.encode("utf-8", "replace").decode()
