"""A server in a process of its own, and an HTTP client light enough to load it from one other core."""

import asyncio
import json
import re
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from shaftmate.evals.bench.whole_process import plain_environment

LOOPBACK = "127.0.0.1"
START_SECONDS = 60
_LENGTH = re.compile(rb"content-length: *(\d+)", re.IGNORECASE)


class Server(NamedTuple):
    port: int
    pid: int

    def memory_mb(self) -> float:
        return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(self.pid)])) * 1024 / 1e6


@contextmanager
def server(**settings: str) -> Iterator[Server]:
    """One worker with a fresh SQLite store, its logs on, and one more route that does nothing."""
    with socket.create_server((LOOPBACK, 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("w") as log:
        environment = plain_environment() | {"SHAFTMATE_STORE": f"{folder}/store.sqlite"} | settings
        command = [sys.executable, "-m", "shaftmate.channels.server.with_baseline", str(port)]
        with subprocess.Popen(command, env=environment, stdout=log, stderr=log) as process:
            try:
                if not _listens(port, process):
                    raise OSError(f"the server did not start: {Path(log.name).read_text()[-300:]}")
                yield Server(port, process.pid)
            finally:
                process.kill()


def _listens(port: int, process: subprocess.Popen[bytes]) -> bool:
    deadline = time.monotonic() + START_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        with socket.socket() as attempt:
            if attempt.connect_ex((LOOPBACK, port)) == 0:
                return True
        time.sleep(0.05)
    return False


class Connection(NamedTuple):
    reader: asyncio.StreamReader
    writer: asyncio.StreamWriter

    async def post(self, path: str, body: Any) -> tuple[int, bytes]:
        self.send(f"POST {path} HTTP/1.1\r\nHost: localhost", body)
        head, content = await self.receive()
        return int(head.split()[1]), content

    def send(self, start: str, body: Any) -> None:
        content = json.dumps(body).encode()
        head = f"{start}\r\nContent-Type: application/json\r\nContent-Length: {len(content)}\r\n\r\n"
        self.writer.write(head.encode() + content)

    async def receive(self) -> tuple[bytes, bytes]:
        head = await self.reader.readuntil(b"\r\n\r\n")
        length = _LENGTH.search(head)
        return head, await self.reader.readexactly(int(length[1]) if length else 0)


@asynccontextmanager
async def connect(to: Server) -> AsyncIterator[Connection]:
    connection = Connection(*await asyncio.open_connection(LOOPBACK, to.port))
    try:
        yield connection
    finally:
        connection.writer.close()
