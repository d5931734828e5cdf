"""The HTTP server: tools, conversations, OpenAI-compatible chat and MCP, behind one gate."""

from shaftmate.channels.server.app import create_app
from shaftmate.channels.server.settings import Settings

__all__ = ["Settings", "create_app"]
