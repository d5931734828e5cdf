"""`shaftmate serve`: the web page, the HTTP API, MCP and Slack's events on one port."""

import argparse


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        help="any but loopback needs SHAFTMATE_API_KEYS or --public (127.0.0.1)",
    )
    parser.add_argument("--port", type=int, default=8000, help="0 picks a free one (8000)")
    parser.add_argument(
        "--public", action="store_true", help="open the page and /v1/ask to everyone; the rest needs a key"
    )
    parser.add_argument("--workers", type=int, default=1, help="processes to serve with, one a core (1)")


def run(args: argparse.Namespace) -> int:
    if not 0 <= args.port <= 65_535:
        raise ValueError(f"--port must be from 0 to 65535, not {args.port}")
    if args.workers < 1:
        raise ValueError(f"--workers must be 1 or more, not {args.workers}")
    from shaftmate.channels.server.running import serve

    serve(args.host, args.port, public=args.public, workers=args.workers)
    return 0
