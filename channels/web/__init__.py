"""The customer's guided page, its datasheets and its upload."""

from shaftmate.channels.web.routes import add_routes

__all__ = ["add_routes"]
