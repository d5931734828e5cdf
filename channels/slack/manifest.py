"""The app manifest that Slack creates the app from."""

import json
from pathlib import Path

EVENTS_PATH = "/slack/events"


def manifest(server_url: str | None = None) -> str:
    """For socket mode as shipped; with the address of `shaftmate serve`, for events over HTTP."""
    app = json.loads(Path(__file__).with_name("manifest.json").read_text("utf-8"))
    if server_url:
        if not server_url.startswith("https://"):
            raise ValueError("Slack sends events only to an address that starts with https://")
        url = server_url.rstrip("/").removesuffix(EVENTS_PATH) + EVENTS_PATH
        settings = app["settings"]
        settings["socket_mode_enabled"] = False
        settings["event_subscriptions"]["request_url"] = settings["interactivity"]["request_url"] = url
        app["features"]["slash_commands"][0]["url"] = url
    return json.dumps(app, indent=2)
