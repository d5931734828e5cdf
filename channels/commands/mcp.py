"""`shaftmate mcp`: the tools over MCP on stdio."""

import argparse


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "An MCP client starts this command itself, and speaks to it on stdin and stdout."


def run(args: argparse.Namespace) -> int:
    import asyncio

    from shaftmate.channels.mcp_server import serve_stdio

    asyncio.run(serve_stdio())
    return 0
