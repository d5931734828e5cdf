"""Sending to Slack: waits out a 429, and never sends again what may have arrived."""

import logging
import os
import threading
from typing import Any
from urllib.error import URLError

from slack_sdk import WebClient
from slack_sdk.errors import SlackApiError
from slack_sdk.http_retry import RetryHandler
from slack_sdk.http_retry.builtin_handlers import ConnectionErrorRetryHandler, RateLimitErrorRetryHandler
from slack_sdk.webhook import WebhookClient

from shaftmate.channels.slack.cards import Card

RATE_LIMIT_RETRIES = 8
TIMEOUT_SECONDS = 15

_log = logging.getLogger(__name__)
# A burst of answers would only earn more 429s, or connections that a proxy resets.
_posting = threading.Semaphore(4)


def setting(name: str, example: str) -> str:
    if value := os.environ.get(name, "").strip():
        return value
    raise ValueError(f"Slack needs {name}, {example}: see docs/slack.md")


def web_client() -> WebClient:
    token = setting("SLACK_BOT_TOKEN", "the app's bot token (xoxb-…)")
    base_url = os.environ.get("SLACK_API_URL", "").strip() or WebClient.BASE_URL
    if not base_url.startswith(("https://", "http://")):
        raise ValueError("SLACK_API_URL must start with https:// or http://")
    return WebClient(token, base_url.rstrip("/") + "/", TIMEOUT_SECONDS, retry_handlers=_retries())


def error_of(error: SlackApiError) -> str:
    """Slack's code for it, such as `not_in_channel`. The exception's own text quotes the whole exchange."""
    data = getattr(error.response, "data", None)
    return str(data.get("error", "unknown"))[:60] if isinstance(data, dict) else "unreadable"


def post(client: WebClient, channel: str, thread: str | None, card: Card) -> str:
    """Post a card, and return its ts. If Slack refuses the layout, the text alone still answers."""
    message: dict[str, Any] = {
        "channel": channel,
        "thread_ts": thread,
        "text": card.text,
        "unfurl_links": False,
    }
    with _posting:
        try:
            return str(client.chat_postMessage(**message, blocks=card.blocks or None).get("ts", ""))
        except SlackApiError as error:
            if not card.blocks or "blocks" not in error_of(error):
                raise
            _log.warning("Slack refused a card's layout: %s", error_of(error))
            return str(client.chat_postMessage(**message).get("ts", ""))


def whisper(response_url: str, card: Card) -> None:
    """Show a card to the one who asked, which works where the bot is no member."""
    sent = WebhookClient(response_url, TIMEOUT_SECONDS, retry_handlers=_retries()).send(
        text=card.text, blocks=card.blocks or None, response_type="ephemeral", replace_original=False
    )
    if sent.status_code != 200:
        _log.error("Slack refused a private answer: HTTP %s", sent.status_code)


def _retries() -> list[RetryHandler]:
    """urllib raises URLError only before a request is out. The SDK's default also repeats it after that."""
    return [
        ConnectionErrorRetryHandler(max_retry_count=2, error_types=[URLError]),
        RateLimitErrorRetryHandler(max_retry_count=RATE_LIMIT_RETRIES),
    ]
