"""The Jinja environment that the datasheet and the guided page share. Everything in it is escaped."""

from itertools import groupby
from operator import itemgetter
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from shaftmate.agent.render import describe, label
from shaftmate.agent.render.values import with_imperial
from shaftmate.tools.results import Check
from shaftmate.tools.wording import exact, rounded


def environment(package: str) -> Environment:
    """For a package's `templates` folder. A template that is given `imperial` adds inch units."""
    jinja = Environment(
        loader=PackageLoader(package),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    jinja.filters.update(exact=exact, label=_label, value=_value, prose=_prose, cited=_cited)
    jinja.filters.update(required=_required, limit=_limit, bar=_bar)
    return jinja


def _label(field: str) -> str:
    text = label(field)
    return text[:1].upper() + text[1:]


def _cited(sources: list[str]) -> str:
    """Each catalog's name once, then its tables."""
    cited = (source.partition(": ") for source in sources)
    by_catalog = groupby(sorted(cited, key=itemgetter(0)), key=itemgetter(0))
    return "; ".join(f"{name}: {', '.join(table for *_, table in tables)}" for name, tables in by_catalog)


@pass_context
def _value(context: Context, value: Any, field: str) -> str:
    return describe(field, value, context["imperial"])


@pass_context
def _prose(context: Context, text: str) -> str:
    return with_imperial(text) if context["imperial"] else text


@pass_context
def _required(context: Context, check: Check) -> str:
    return _figure(context, check, check.required)


@pass_context
def _limit(context: Context, check: Check) -> str:
    return _figure(context, check, rounded(check.limit, 6))


def _figure(context: Context, check: Check, number: float) -> str:
    return _prose(context, f"{exact(number)}{'' if check.unit == '°' else ' '}{check.unit}".strip())


def _bar(check: Check) -> Markup:
    """The share of the limit that is used. It is SVG, since a width in a style attribute breaks the CSP."""
    if check.margin_pct is None:
        return Markup()
    used = min(max(100 - check.margin_pct, 1), 100)
    return Markup(
        '<svg class="bar" aria-hidden="true"><rect class="track" width="100%" height="100%"/>'
        '<rect class="{}" width="{}%" height="100%"/></svg>'
    ).format("used" if check.passed else "over", used)
