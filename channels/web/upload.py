"""A motor list in, its answers and a report on how it was read out. Nothing of it is stored."""

import base64
from typing import Literal

from anyio import CapacityLimiter, to_thread
from fastapi import APIRouter, HTTPException, Request
from pydantic import BaseModel

from shaftmate.channels.batch import answer_file
from shaftmate.channels.server.gate import UPLOAD_PATH
from shaftmate.channels.web.fragments import templates

# A visitor waits for the answer, and shares the processor with the others. The command takes longer lists.
MAX_UPLOAD_ROWS = 5_000
_ZIP_SIGNATURE = b"PK\x03\x04"


class Answered(BaseModel):
    """`content` is the answered file in base64, of the kind that `suffix` names."""

    report: str
    content: str
    suffix: str


def add_routes(router: APIRouter) -> None:
    one_at_a_time = CapacityLimiter(1)

    @router.post(UPLOAD_PATH)
    async def batch(request: Request) -> Answered:
        try:
            return await to_thread.run_sync(_answered, await request.body(), limiter=one_at_a_time)
        except ValueError as error:
            raise HTTPException(422, str(error)) from None


def _answered(data: bytes) -> Answered:
    """A workbook comes back as a workbook, and anything else as CSV."""
    kind: Literal["csv", "xlsx"] = "xlsx" if data.startswith(_ZIP_SIGNATURE) else "csv"
    result = answer_file(data, kind, max_rows=MAX_UPLOAD_ROWS)
    return Answered(
        report=templates().get_template("report.html").render(result=result),
        content=base64.b64encode(result.content).decode(),
        suffix=f".{kind}",
    )
