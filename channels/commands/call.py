"""`shaftmate call TOOL 'JSON'`: print what `call_tool` returns."""

import argparse
import json
import sys

from shaftmate.channels.cli import BAD_INPUT
from shaftmate.tools import TOOLS, call_tool


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("tool", metavar="TOOL", help=", ".join(TOOLS))
    parser.add_argument("json", metavar="JSON", nargs="?", default="{}", help="an object, or - for stdin")


def run(args: argparse.Namespace) -> int:
    try:
        arguments = json.loads(sys.stdin.read() if args.json == "-" else args.json)
    except (ValueError, RecursionError) as error:
        raise ValueError(
            f"""the arguments must be JSON, such as '{{"model": "AL-100"}}': {error}"""
        ) from None
    result = call_tool(args.tool, arguments)
    print(json.dumps(result, indent=2, ensure_ascii=False))
    return BAD_INPUT if result["status"] == "invalid" else 0
