"""`shaftmate slack [--manifest [URL]]`."""

import argparse
import logging.config
import signal
import threading

from shaftmate.channels.server import Settings
from shaftmate.channels.server.logs import LOG_CONFIG
from shaftmate.channels.slack.manifest import manifest
from shaftmate.channels.slack.socket_mode import serve


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--manifest",
        nargs="?",
        const="",
        metavar="URL",
        help="print the app manifest instead; with the address of `shaftmate serve`, for events over HTTP",
    )


def run(args: argparse.Namespace) -> int:
    if args.manifest is not None:
        print(manifest(args.manifest))
        return 0
    logging.config.dictConfig(LOG_CONFIG)
    stop = threading.Event()
    signal.signal(signal.SIGTERM, lambda *_: stop.set())
    serve(Settings.from_env().public_url, stop)
    return 0
