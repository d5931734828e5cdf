"""`shaftmate chat`: a conversation in the terminal."""

import argparse
import contextlib
import re
import sys

from shaftmate.agent import Agent

GREETING = "Describe the drive, or name a part. Say 'new job' to start again, and 'quit' to leave."
LEAVING = ("quit", "exit", "q")
PROMPT = "> "
_BOLD, _IN_TERMINAL = re.compile(r"\*\*(.+?)\*\*"), "\033[1m\\1\033[0m"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--conversation", metavar="ID", help="keep it under this name in SHAFTMATE_STORE, or carry it on"
    )


def run(args: argparse.Namespace) -> int:
    agent = Agent.from_env()
    conversation_id: str | None = args.conversation
    if sys.stdin.isatty():
        # Importing it gives input() line editing and history. Windows has none.
        with contextlib.suppress(ImportError):
            import readline  # noqa: F401
    print(GREETING)
    while (text := _next_message()) is not None:
        try:
            reply = agent.ask(text, conversation_id)
        except ValueError as error:
            print(f"shaftmate: {error}", file=sys.stderr)
            continue
        conversation_id = reply.conversation_id
        print(f"\n{_BOLD.sub(_IN_TERMINAL, reply.text) if sys.stdout.isatty() else reply.text}\n")
    return 0


def _next_message() -> str | None:
    """The next line that holds anything, or None when the user leaves."""
    while True:
        try:
            text = input(PROMPT).strip()
        except EOFError:
            print()
            return None
        if text:
            return None if text.lower() in LEAVING else text
