"""What a load balancer and Prometheus call."""

from typing import Literal

from fastapi import FastAPI, Response
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4
from pydantic import BaseModel

from shaftmate.agent.stores import Store, StoreUnavailableError
from shaftmate.channels.server.errors import documented
from shaftmate.channels.server.metrics import Metrics
from shaftmate.channels.server.store_calls import QuickCalls

_TEXT = {"description": "The metrics", "content": {"text/plain": {}}}


class Health(BaseModel):
    status: Literal["ok"] = "ok"
    store: Literal["ok", "unavailable"]


def add_routes(app: FastAPI, store: Store, metrics: Metrics) -> None:
    calls = QuickCalls()

    @app.head("/healthz", include_in_schema=False)
    @app.get("/healthz", tags=["status"])
    async def health() -> Health:
        """200 while this worker serves. Without its store it still does: the tools and chat need none."""
        try:
            await calls.run(lambda: store.load("healthz"))
        except StoreUnavailableError:
            return Health(store="unavailable")
        return Health(store="ok")

    @app.get("/metrics", tags=["status"], response_class=Response, responses=documented() | {200: _TEXT})
    async def read_metrics() -> Response:
        """Counts and timings in Prometheus's text format."""
        return Response(metrics.exposition(), media_type=CONTENT_TYPE_PLAIN_0_0_4)
