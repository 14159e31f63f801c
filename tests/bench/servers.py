"""What the benchmark starts: all on loopback, in scratch folders, and stopped when it is done with them."""

import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager

from tests.support.server import CHECKOUT, Server, on_postgresql
from tests.support.services import PostgreSQL, Redis, Service

SHIPPED = {"DJANGO_SETTINGS_MODULE": "command_board.config.settings"}


class Baseline(Service):
    ready_line = "Listening on TCP address"

    def prepare(self):
        self.how["env"] = os.environ | {"PYTHONPATH": str(CHECKOUT)}
        listen = ["-b", "127.0.0.1", "-p", str(self.port), "--access-log", os.devnull]
        self.command = [sys.executable, "-m", "daphne", *listen, "tests.bench.baseline:application"]


class DurablePostgreSQL(PostgreSQL):
    def prepare(self):
        super().prepare()
        self.command.remove("-F")  # the tests turn fsync off


@contextmanager
def laptop():
    """One process on SQLite."""
    with tempfile.TemporaryDirectory() as scratch, Server(scratch, env=SHIPPED) as server, _heard(server):
        yield server


@contextmanager
def county():
    """Two processes on PostgreSQL and Redis."""
    with tempfile.TemporaryDirectory() as scratch, DurablePostgreSQL() as postgresql, Redis() as redis:
        first = on_postgresql(scratch, postgresql, REDIS_URL=redis.url, **SHIPPED)
        with first, first.another_process() as second, _heard(first), _heard(second):
            yield first, second


@contextmanager
def _heard(server):
    """Passes on whatever it logs after its banner."""
    banner = len(server.log)
    try:
        yield
    finally:
        sys.stderr.write(server.log[banner:].strip()[:5000])


def seed(server, *words):
    command = [sys.executable, "-m", "tests.bench.seeding", *map(str, words)]
    subprocess.run(command, env=server.env, cwd=CHECKOUT, check=True, timeout=300)


def megabytes(server):
    """Its resident memory."""
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(server.process.pid)])) * 1024 / 1e6
