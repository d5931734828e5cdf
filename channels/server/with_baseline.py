"""The server with one more route, which does nothing: the baseline for `shaftmate bench`."""

import sys

import uvicorn

from shaftmate.channels.server.app import create_app
from shaftmate.channels.server.logs import LOG_CONFIG


async def empty() -> dict[str, str]:
    return {}


if __name__ == "__main__":
    app = create_app()
    app.post("/v1/empty")(empty)
    app.router.routes.insert(0, app.router.routes.pop())  # Matched first, so that it is as quick as can be.
    uvicorn.run(app, port=int(sys.argv[1]), log_config=LOG_CONFIG, access_log=False, proxy_headers=False)
