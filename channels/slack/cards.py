"""A reply as a Block Kit message, within Slack's size limits."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from shaftmate.agent import Question, Reply, ToolCall
from shaftmate.agent.questions import DONT_KNOW
from shaftmate.channels.datasheet import link_for
from shaftmate.channels.slack import mrkdwn
from shaftmate.channels.slack.mrkdwn import FENCE

SECTION_CHARS = 3_000
MESSAGE_CHARS = 11_000
BODY_BLOCKS = 40
FALLBACK_CHARS = 3_900
BUTTONS = 25
LABEL_CHARS = 75
VALUE_CHARS = 2_000
URL_CHARS = 3_000
QUOTED_CHARS = 400

CHOICE = "choice"
DATASHEET = "datasheet"
SHORTENED = (
    "_The answer is too long for Slack, and part of it is left out here. Ask about one part at a time._"
)

Block = dict[str, Any]


class Card(NamedTuple):
    """`text` is what notifications and screen readers get."""

    text: str
    blocks: list[Block]


def notice(text: str) -> Card:
    return Card(mrkdwn.literal(text), [])


def answer_card(reply: Reply, *, public_url: str | None, preface: str = "", private_key: str = "") -> Card:
    """`preface` is mrkdwn. `private_key` names the conversation of a card that is in no thread."""
    body = _within_limits(mrkdwn.paragraphs(reply.text))
    blocks = [context(preface)] if preface else []
    blocks += [_section(text) for text in _order_codes(reply.tool_calls)]
    blocks += [context(text) if text.startswith("Source") else _section(text) for text in body]
    if reply.question:
        blocks.append(
            {"type": "actions", "block_id": CHOICE, "elements": _buttons(reply.question, private_key)}
        )
    links = [link for call in reversed(reply.tool_calls) if (link := link_for(call, facts=reply.facts))]
    if public_url and links and len(url := f"{public_url}{links[0]}") <= URL_CHARS:
        blocks.append({"type": "actions", "elements": [_button("Datasheet", DATASHEET) | {"url": url}]})
    return Card(next(_pieces("\n\n".join(body), FALLBACK_CHARS)), blocks)


def asked_by(user: str, text: str) -> str:
    """Slack does not show a slash command to the channel, so the card repeats it."""
    shown = " ".join(text.split())
    return f"<@{user}> asked: {mrkdwn.literal(shown[:QUOTED_CHARS])}{'…' * (len(shown) > QUOTED_CHARS)}"


def with_choice_made(blocks: Sequence[Block], user: str, label: str) -> list[Block]:
    made = context(f"<@{user}> chose: {mrkdwn.literal(label[:LABEL_CHARS])}")
    return [made if block.get("block_id") == CHOICE else block for block in blocks]


def context(text: str) -> Block:
    return {"type": "context", "elements": [_text(text)]}


def _section(text: str) -> Block:
    return {"type": "section", "text": _text(text)}


def _text(text: str) -> dict[str, Any]:
    """Without `verbatim`, Slack would turn a quoted "@here" into a notification."""
    return {"type": "mrkdwn", "text": text, "verbatim": True}


def _order_codes(calls: Sequence[ToolCall]) -> list[str]:
    """Each in a code block of its own, where it can be copied with nothing around it."""
    titles = {"ok": "Order code", "consult": "Order code, once the maker confirms"}
    codes = {
        code: titles[call.result["status"]]
        for call in calls[:4]
        if call.result["status"] in titles
        if (code := (call.result.get("candidates") or [call.result])[0].get("order_code"))
    }
    return [f"*{title}*\n{FENCE}{mrkdwn.escape(code)}{FENCE}" for code, title in codes.items()]


def _buttons(question: Question, private_key: str) -> list[Block]:
    """An action id must be unique in its block, and tells later which question was answered."""
    return [
        _button(choice.label, f"{CHOICE}:{number}:{question.field}:{private_key}") | {"value": choice.value}
        for number, choice in enumerate(question.choices[:BUTTONS] or [DONT_KNOW])
        if len(choice.value) <= VALUE_CHARS
    ]


def _button(label: str, action_id: str) -> Block:
    shown = label if len(label) <= LABEL_CHARS else f"{label[: LABEL_CHARS - 1]}…"
    return {"type": "button", "action_id": action_id, "text": {"type": "plain_text", "text": shown}}


def _within_limits(paragraphs: Sequence[str]) -> list[str]:
    """What must go is taken from the middle of the answer: its end holds the warnings and the question."""
    pieces = [piece for paragraph in paragraphs if paragraph for piece in _pieces(paragraph, SECTION_CHARS)]
    if len(pieces) <= BODY_BLOCKS and sum(map(len, pieces)) <= MESSAGE_CHARS:
        return pieces or ["…"]
    while len(pieces) >= BODY_BLOCKS or sum(map(len, pieces)) > MESSAGE_CHARS:
        del pieces[len(pieces) // 2]
    pieces.insert((len(pieces) + 1) // 2, SHORTENED)
    return pieces


def _pieces(text: str, most: int) -> Iterator[str]:
    """Cut at a line end, else at a space, and never inside an entity. A code block is closed and reopened."""
    while len(text) > most:
        head = text[: most - len(FENCE) - 1]
        cuts = [cut for mark in ("\n", " ", "&") if (cut := head.rfind(mark)) > most // 2]
        head = head[: cuts[0]] if cuts else head
        fenced = head.count(FENCE) % 2
        yield head + f"\n{FENCE}" * fenced
        text = f"{FENCE}\n" * fenced + text[len(head) :].removeprefix("\n")
    yield text
