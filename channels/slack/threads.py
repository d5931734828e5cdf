"""Which conversation a Slack message belongs to, where its thread does not say it all."""

from shaftmate.agent import Agent
from shaftmate.agent.reading import Context, read, read_arguments
from shaftmate.channels.slack.incoming import Incoming, conversation_id

_RATINGS = {"power_kw", "power_hp", "torque_nm"}
_LATEST = "latest"


def open_question(agent: Agent, conversation: str) -> str | None:
    """The fact that the last reply asked for."""
    turns = agent.history(conversation)
    question = turns[-1].reply.question if turns else None
    return question.field if question else None


def is_for_the_bot(agent: Agent, message: Incoming) -> bool:
    """In one of its threads the bot takes up facts and answers, and leaves people's other talk alone."""
    if agent.store.load(message.conversation_id) is None:
        return False
    asked = open_question(agent, message.conversation_id)
    reading = read(message.text, Context(asked=asked))
    stated = set(reading.values) - (set() if asked == "load" else {"machine", "machine_load"})
    return bool(stated or reading.doubts or (asked and reading.says("answer", "unknown")))


def resume_direct(agent: Agent, message: Incoming) -> None:
    """People answer a direct message below it, not in its thread. Only another motor starts afresh."""
    latest = conversation_id(message.channel, _LATEST)
    if agent.store.load(message.conversation_id) is None:
        new_drive = not _RATINGS.isdisjoint(read_arguments(message.text))
        if not new_drive or open_question(agent, latest) in _RATINGS:
            copy(agent, latest, message.conversation_id)


def remember_direct(agent: Agent, message: Incoming) -> None:
    copy(agent, message.conversation_id, conversation_id(message.channel, _LATEST))


def copy(agent: Agent, source: str, target: str) -> None:
    if stored := agent.store.load(source):
        revision, _ = agent.store.load(target) or (0, None)
        agent.store.save(target, stored[1], revision)
