"""Programs are written against these names. A line of public.txt may be added, but never changed or removed.

Run this file with Python to add the new lines.
"""

import argparse
import dataclasses
import importlib
import inspect
import re
from pathlib import Path
from typing import Protocol

from pydantic import BaseModel

from shaftmate.agent import Agent
from shaftmate.channels.cli import COMMANDS
from shaftmate.channels.server import Settings, create_app
from shaftmate.knowledge.columns import columns
from shaftmate.knowledge.records import TABLES
from shaftmate.tools import TOOLS

SNAPSHOT = Path(__file__).with_name("public.txt")
ROOT = Path(__file__).parents[2]
MODULES = ("tools", "agent", "agent.stores", "knowledge", "channels.batch", "channels.server")


def parameters(name, function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        how = "by name" if each.kind is each.KEYWORD_ONLY else f"at {place}"
        yield f"{name}({each.name}) {how}{', required' if each.default is each.empty else ''}"


def python_names():
    for module in (importlib.import_module(f"shaftmate.{name}") for name in MODULES):
        for name in module.__all__:
            value, full = getattr(module, name), f"{module.__name__}.{name}"
            yield full
            if inspect.isfunction(value) and name not in TOOLS:
                yield from parameters(full, value)
            elif inspect.isclass(value):
                yield from members(full, value)


def members(full, kind):
    if issubclass(kind, BaseModel):
        yield from fields(kind.model_json_schema())
        return
    own_init = not dataclasses.is_dataclass(kind) and Protocol not in kind.__bases__
    if dataclasses.is_dataclass(kind):
        yield from (f"{full}.{field.name}" for field in dataclasses.fields(kind))
    for name, member in vars(kind).items():
        member = getattr(member, "__func__", member)
        if inspect.isfunction(member) and (name[0] != "_" or (name == "__init__" and own_init)):
            yield from parameters(f"{full}.{name}", member)


def kinds(schema):
    """One for each type and each choice, so that widening a field only adds lines."""
    for option in schema.get("anyOf", [schema]):
        if "enum" in option:
            yield from map(repr, option["enum"])
        elif "items" in option:
            yield from (f"list of {kind}" for kind in kinds(option["items"]))
        else:
            yield option.get("$ref", "").rpartition("/")[2] or option.get("type", "any")


def fields(schema):
    for shape in (schema, *schema.get("$defs", {}).values()):
        for name, field in shape["properties"].items():
            yield from (f"shape {shape['title']}.{name}: {kind}" for kind in kinds(field))


def tools():
    for tool in TOOLS.values():
        schema = tool.input_schema()
        yield f"tool {tool.name} gives {tool.result.__name__}, requires {schema.get('required', [])}"
        for name, field in schema["properties"].items():
            yield from (f"tool {tool.name}({name}): {kind}" for kind in kinds(field))
        yield from fields(tool.result.model_json_schema())


def flags(command, parser):
    yield command
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                yield from flags(f"{command} {name}", inner)
        else:
            yield from (f"{command} {flag}" for flag in action.option_strings or [action.metavar])


def commands():
    for name in COMMANDS:
        parser = argparse.ArgumentParser(add_help=False)
        importlib.import_module(f"shaftmate.channels.commands.{name}").add_arguments(parser)
        yield from flags(f"command {name}", parser)


def routes():
    app = create_app(Settings(), Agent())
    for path, methods in app.openapi()["paths"].items():
        yield from (f"route {method.upper()} {path}" for method in methods)
    served = {getattr(route, "path", "") for route in app.routes}
    yield from (
        f"route {path}" for path in served & {"/", "/docs", "/openapi.json", "/mcp", "/datasheet", "/metrics"}
    )


def settings_and_tables():
    manual = (ROOT / "docs" / "deployment.md").read_text()
    yield from (f"setting {name}" for name in re.findall(r"`((?:SHAFTMATE|SLACK)_[A-Z_]+)`", manual))
    for table, record in TABLES.items():
        yield from (f"table {table}.{c.name}{', required' * c.required}" for c in columns(record).values())


def surface():
    return {*python_names(), *tools(), *commands(), *routes(), *settings_and_tables()}


def test_nothing_public_is_gone_or_changed():
    assert sorted(set(SNAPSHOT.read_text().splitlines()) - surface()) == []


def test_everything_public_is_listed():
    assert sorted(surface() - set(SNAPSHOT.read_text().splitlines())) == [], f"run python {__file__}"


if __name__ == "__main__":
    SNAPSHOT.write_text("\n".join(sorted(surface().union(SNAPSHOT.read_text().splitlines()))) + "\n")
