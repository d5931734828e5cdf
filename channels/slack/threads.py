"""Which conversation a Slack message belongs to, where its thread does not say it all."""

from shaftmate.agent import Agent
from shaftmate.agent.conversation import RATINGS, Conversation, State
from shaftmate.agent.reading import Reading, read
from shaftmate.agent.routing import route
from shaftmate.channels.slack.incoming import Incoming, conversation_id

_MACHINE = {"machine", "machine_load"}
_LATEST = "latest"


def open_question(agent: Agent, conversation: str) -> str | None:
    """The fact that the last reply asked for."""
    turns = agent.history(conversation)
    question = turns[-1].reply.question if turns else None
    return question.field if question else None


def is_for_the_bot(agent: Agent, message: Incoming) -> bool:
    """In one of its threads the bot takes up facts, answers and requests, and leaves other talk alone."""
    stored = agent.store.load(message.conversation_id)
    if stored is None:
        return False
    state = Conversation.from_document(stored[1]).state
    asked = state.asked
    reading = read(message.text, state.context(asked))
    stated = set(reading.values) - (set() if asked == "load" else _MACHINE)
    skips = asked and reading.says("answer", "unknown")
    return bool(stated or reading.cleared or reading.doubts or skips) or _is_a_request(reading, state)


def _is_a_request(reading: Reading, state: State) -> bool:
    """Small talk gets a route too: one that also tries the notes, or a selection for a pump in passing."""
    if reading.says("follow", "reset", "smaller"):
        return True
    if reading.says("question") and (reading.parts or reading.says("limit") or reading.says("notes")):
        return True
    way = route(reading, state)
    return way.tool is not None and not way.advice and (not reading.values or reading.says("question"))


def resume_direct(agent: Agent, message: Incoming) -> None:
    """People answer a direct message below it, not in its thread. Only another job starts afresh."""
    latest = conversation_id(message.channel, _LATEST)
    if agent.store.load(message.conversation_id) is None and (
        not _opens_a_job(read(message.text)) or open_question(agent, latest) in RATINGS
    ):
        copy(agent, latest, message.conversation_id)


def _opens_a_job(reading: Reading) -> bool:
    """A rating, or "I need a coupling for a fan". "I need a stainless coupling" amends the last job."""
    given = set(reading.values)
    asks_anew = (
        reading.says("select", "want") and not reading.says("follow") and not reading.says("mark", "same")
    )
    return not given.isdisjoint(RATINGS) or (asks_anew and given <= {*_MACHINE, "driver", "motor"})


def remember_direct(agent: Agent, message: Incoming) -> None:
    copy(agent, message.conversation_id, conversation_id(message.channel, _LATEST))


def copy(agent: Agent, source: str, target: str) -> None:
    if stored := agent.store.load(source):
        revision, _ = agent.store.load(target) or (0, None)
        agent.store.save(target, stored[1], revision)
