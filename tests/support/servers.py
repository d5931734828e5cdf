"""Real servers for tests, each on a free loopback port, and each stopped by its own pid."""

import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import pytest
import redis
from fastapi.testclient import TestClient

from shaftmate.agent import Agent
from shaftmate.channels.server import Settings, create_app

SHAFTMATE = [sys.executable, "-m", "shaftmate.channels"]


def wait_for(condition, seconds=90):
    """The first true value of `condition()`. The time allowed is for a loaded machine, not a measure."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
    return value


def app_client(agent=None, **settings):
    """The app in this process, with conversations in memory. Use `with` if the test needs /mcp."""
    return TestClient(create_app(Settings(**settings), agent or Agent()), base_url="http://localhost")


@dataclass
class Served:
    process: subprocess.Popen
    log_file: Path
    url: str = ""

    def log(self):
        return self.log_file.read_text()

    def events(self, name):
        lines = self.log().split("\n")[:-1]
        return [entry for line in lines if (entry := json.loads(line))["event"] == name]


@contextmanager
def serving(*arguments, **environment):
    """`shaftmate serve` in a process of its own, with a fresh SQLite store unless one is named."""
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("w") as log:
        process = subprocess.Popen(
            [*SHAFTMATE, "serve", "--port", "0", *arguments],
            env={**os.environ, "XDG_STATE_HOME": folder, **environment},
            cwd=folder,
            stdout=log,
            stderr=log,
        )
        served = Served(process, Path(log.name))

        def listening():
            assert process.poll() is None, served.log()
            return '"listening"' in served.log() and served.events("listening")

        try:
            served.url = wait_for(listening)[0]["url"]
            yield served
        finally:
            process.terminate()
            process.wait(60)


class RedisServer:
    """A redis-server that can be stopped and started again with its data. Use it in a `with`."""

    def __init__(self, folder):
        if not shutil.which("redis-server"):
            pytest.skip("redis-server is not installed")
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.folder = folder
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def start(self):
        options = ["--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        options += ["--appendonly", "yes", "--appendfsync", "always"]
        self.process = subprocess.Popen(
            ["redis-server", *options], cwd=self.folder, stdout=subprocess.DEVNULL
        )
        wait_for(self._answers)

    def stop(self):
        self.process.kill()
        self.process.wait()

    def client(self):
        return redis.Redis.from_url(self.url, decode_responses=True)

    def _answers(self):
        assert self.process.poll() is None, "redis-server did not start"
        try:
            with self.client() as client:
                return client.ping()
        except redis.ConnectionError:
            return False
