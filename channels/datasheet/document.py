"""A sheet as one HTML file that needs nothing else: its style is inside, and it has no script."""

import base64
import hashlib
import re
from functools import cache
from importlib.resources import files
from typing import Any

from jinja2 import Environment
from markupsafe import Markup

from shaftmate.channels.datasheet.outline import end_view, side_view
from shaftmate.channels.datasheet.sheet import Sheet
from shaftmate.channels.datasheet.templating import environment

_PACKAGE = "shaftmate.channels.datasheet"
_SYMBOLS = {
    "Ta": "the torque of the drive",
    "Td": "the design torque",
    "K1": "the factor for the load",
    "K2": "for the running time",
    "K3": "for the starts",
    "K4": "for the temperature",
}


def to_html(sheet: Sheet, imperial: bool = False) -> str:
    steps = " ".join(sheet.sizing.steps) if sheet.sizing else ""
    first, second = (side.specs for side in sheet.sides)
    return _render(
        "sheet.html",
        sheet=sheet,
        imperial=imperial,
        hubs=[first] if first.hub == second.hub else [first, second],
        side_view=side_view(sheet.sides),
        end_view=end_view,
        symbols={symbol: text for symbol, text in _SYMBOLS.items() if re.search(rf"\b{symbol}\b", steps)},
    )


def refusal_html(reason: str) -> str:
    """The page for a link that gives no sheet."""
    return _render("refusal.html", reason=reason)


@cache
def content_policy() -> str:
    """Allows the one style sheet inside the page, by its hash, and nothing else."""
    digest = base64.b64encode(hashlib.sha256(_style().encode()).digest()).decode()
    return (
        f"default-src 'none'; style-src 'sha256-{digest}'; img-src data:; base-uri 'none'; form-action 'none'"
    )


def _render(template: str, **values: Any) -> str:
    return (
        _templates().get_template(template).render(style=Markup(_style()), policy=content_policy(), **values)
    )


@cache
def _templates() -> Environment:
    return environment(_PACKAGE)


@cache
def _style() -> str:
    return files(_PACKAGE).joinpath("templates/sheet.css").read_text(encoding="utf-8")
