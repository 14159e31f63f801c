"""PostgreSQL and Redis of the tests' own: on a free loopback port, with a password, in a scratch folder."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import psycopg
import pytest
import redis

from tests.support.programs import find_postgresql


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, what, seconds=40):
    deadline = time.monotonic() + seconds
    while not (met := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.05)
    return met


class Service:
    """Use as a context manager. `stop` and `start` restart it on the same port."""

    stop_signal = signal.SIGTERM
    ready_line = ""

    def __init__(self):
        # Not under pytest's own folder, which only its owner may enter.
        self.folder = Path(tempfile.mkdtemp(prefix="command-board-service-"))
        self.port, self.password = free_port(), secrets.token_hex(16)
        self.process = None
        self.how = {"cwd": self.folder, "stdin": subprocess.DEVNULL}

    def __enter__(self):
        try:
            self.prepare()
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)

    def start(self):
        log = self.folder / "log"
        with log.open("w") as output:
            self.process = subprocess.Popen(self.command, stdout=output, stderr=output, **self.how)
        # Its own word that it is listening, so that nothing is ever sent to another program's port.
        wait_until(lambda: self.ready_line in log.read_text() or self.process.poll() is not None, "a service")
        assert self.process.poll() is None, log.read_text()

    def stop(self):
        if self.process:
            self.process.send_signal(self.stop_signal)
            self.process.wait(timeout=30)


class PostgreSQL(Service):
    # No checkpoint and no goodbye to its clients, so the next start is a recovery from a crash.
    stop_signal = signal.SIGQUIT
    ready_line = "ready to accept connections"

    def prepare(self):
        programs = find_postgresql() or pytest.skip("PostgreSQL is not installed.")
        (self.folder / "password").write_text(self.password)
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            self.how |= {"user": "nobody", "extra_groups": []}
            for path in (self.folder, self.folder / "password"):
                shutil.chown(path, "nobody")
        options = ["-D", "data", "-U", "board", "--pwfile=password", "-A", "password", "-E", "UTF8"]
        initdb = [programs / "initdb", *options, "--locale=C.UTF-8", "--no-sync"]
        subprocess.run(initdb, check=True, stdout=subprocess.DEVNULL, **self.how)
        # Without fsync a commit still outlives the process, and no test here cuts the machine's power.
        listen = ["-h", "127.0.0.1", "-p", str(self.port), "-k", "", "-F", "-c", "lc_messages=C"]
        self.command = [programs / "postgres", "-D", "data", *listen]

    @property
    def address(self):
        return {"HOST": "127.0.0.1", "PORT": self.port, "USER": "board", "PASSWORD": self.password}

    def new_database(self):
        """The URL of a new, empty database."""
        name = f"board_{secrets.token_hex(4)}"
        server = f"postgres://board:{self.password}@127.0.0.1:{self.port}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return f"{server}/{name}"


class Redis(Service):
    stop_signal = signal.SIGKILL
    ready_line = "Ready to accept connections"

    def prepare(self):
        program = shutil.which("redis-server") or pytest.skip("Redis is not installed.")
        listen = ["--bind", "127.0.0.1", "--port", str(self.port), "--requirepass", self.password]
        self.command = [program, *listen, "--save", ""]

    @property
    def url(self):
        return f"redis://:{self.password}@127.0.0.1:{self.port}/0"

    def command_line(self, *words):
        with redis.Redis.from_url(self.url) as client:
            return client.execute_command(*words)
