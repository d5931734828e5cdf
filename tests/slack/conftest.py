import pytest
from support.servers import app_client
from support.slack_api import SlackApi, signed

from shaftmate.agent import Agent


@pytest.fixture(autouse=True)
def slack(monkeypatch):
    """Every test here is aimed at the stand-in, and fails if a message breaks one of Slack's limits."""
    with SlackApi() as api:
        for name, value in api.environment.items():
            monkeypatch.setenv(name, value)
        yield api
    assert api.refused == []


@pytest.fixture
def agent():
    return Agent()


@pytest.fixture
def deliver(agent):
    """Send payloads to a new replica and stop it. That waits for its answers, so none can come later."""

    def to_replica(*payloads, **settings):
        with app_client(agent, **settings) as client:
            for payload in payloads:
                assert client.post("/slack/events", **signed(payload)).status_code == 200

    return to_replica
