"""The Slack app: mentions, direct messages and /coupling, by events over HTTP or by socket mode."""

from shaftmate.channels.slack.routes import add_routes

__all__ = ["add_routes"]
