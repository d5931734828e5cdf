"""The page, its files and the datasheet. What the page itself calls is under `/page/`."""

from importlib.resources import files
from pathlib import PurePosixPath

from fastapi import APIRouter, FastAPI, HTTPException, Request, Response
from fastapi.responses import HTMLResponse

from shaftmate.channels.datasheet import document, sheet
from shaftmate.channels.datasheet.links import PATH as DATASHEET
from shaftmate.channels.server.gate import MAX_UPLOAD_BYTES
from shaftmate.channels.web import talk, upload
from shaftmate.channels.web.fragments import templates

_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'"
)
_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def add_routes(app: FastAPI) -> None:
    """Needs `app.state.settings` and `app.state.conversations`."""
    framing = "frame-ancestors " + " ".join(("'self'", *app.state.settings.embed_origins))
    page = (
        templates()
        .get_template("page.html")
        .render(max_bytes=MAX_UPLOAD_BYTES, max_rows=upload.MAX_UPLOAD_ROWS)
    )
    static = {file.name: file.read_bytes() for file in files(__package__).joinpath("static").iterdir()}
    router = APIRouter(include_in_schema=False)

    def html(text: str, policy: str, status: int = 200) -> HTMLResponse:
        return HTMLResponse(text, status, _HEADERS | {"Content-Security-Policy": f"{policy}; {framing}"})

    @router.api_route("/", methods=["GET", "HEAD"])
    async def guided_page() -> Response:
        return html(page, _POLICY)

    @router.get("/static/{name}")
    async def static_file(name: str) -> Response:
        if name not in static:
            raise HTTPException(404, "There is no such file.")
        return Response(static[name], media_type=_TYPES.get(PurePosixPath(name).suffix), headers=_HEADERS)

    @router.api_route(DATASHEET, methods=["GET", "HEAD"])
    def datasheet(request: Request) -> Response:
        query = dict(request.query_params)
        try:
            text = document.to_html(sheet.for_query(query), imperial=query.get("units") == "inch")
        except ValueError as error:
            return html(document.refusal_html(str(error)), document.content_policy(), 422)
        return html(text, document.content_policy())

    talk.add_routes(router)
    upload.add_routes(router)
    app.router.routes.extend(router.routes)
