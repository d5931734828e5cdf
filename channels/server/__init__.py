"""The HTTP server: tools, conversations, OpenAI-compatible chat and MCP, behind one gate."""

from shaftmate.channels.server.app import create_app
from shaftmate.channels.server.conversations import Conversations
from shaftmate.channels.server.settings import Settings

__all__ = ["Conversations", "Settings", "create_app"]
