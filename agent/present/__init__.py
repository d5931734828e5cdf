"""A turn's findings as blocks and Markdown. Every word of a reply is written here or by a tool."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shaftmate.agent.dialogue.response import Response
    from shaftmate.agent.reply import Reply


def present(response: "Response", conversation_id: str = "") -> "Reply":
    """The reply for what a turn found out."""
    # `Reply` is itself made of this package's blocks, so the rest cannot be imported before it is.
    from shaftmate.agent.present.replies import reply_for

    return reply_for(response, conversation_id)
