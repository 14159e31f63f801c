"""The real product in a process of its own, on loopback, with a scratch data folder."""

import http.client
import json
import os
import re
import shutil
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import closing
from copy import copy
from functools import cache
from pathlib import Path
from uuid import uuid4

from django.conf import settings

CHECKOUT = Path(__file__).resolve().parents[2]
COMMAND = [sys.executable, str(CHECKOUT / "manage.py")]
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@cache
def _seeded():
    """A migrated data folder that holds the cast, made once and copied for each server."""
    folder = settings.DATA_DIR / "seeded"
    env = os.environ | {
        "COMMAND_BOARD_DATA": str(folder),
        "DJANGO_SETTINGS_MODULE": "command_board.config.settings",
    }
    output = subprocess.check_output([sys.executable, "-m", "tests.support.seed"], env=env, cwd=CHECKOUT)
    return folder, json.loads(output)


@cache
def _seeded_backup():
    folder, tokens = _seeded()
    file = folder.with_suffix(".backup")
    env = os.environ | {"COMMAND_BOARD_DATA": str(folder)}
    subprocess.run([*COMMAND, "backup", file], env=env, check=True, stdout=subprocess.DEVNULL)
    return file, tokens


def on_postgresql(scratch, postgresql, **env):
    """A server, not yet started, on a new database that holds the cast."""
    server = Server(scratch, cast=False, env={"DATABASE_URL": postgresql.new_database(), **env})
    file, server.tokens = _seeded_backup()
    restored = server.cli("restore", file)
    assert restored.returncode == 0, restored.stderr
    return server


class Server:
    """Use as `with Server(tmp_path) as server`. With `cast=False` it is a new, empty installation."""

    def __init__(self, scratch, *, cast=True, env=None, options=()):
        self.data = Path(scratch, "data")
        self.log_path = Path(scratch, "serve.log")
        self.env = os.environ | {"COMMAND_BOARD_DATA": str(self.data)} | (env or {})
        self.options = options
        self.port = 0
        self.process = None
        self.tokens = {}
        if cast:
            folder, self.tokens = _seeded()
            shutil.copytree(folder, self.data)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.kill()

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def log(self):
        """What the server has printed since it last started."""
        return self.log_path.read_text()

    def start(self):
        """The first start takes a free port; a restart takes the same one, so browsers can reconnect."""
        with self.log_path.open("w") as log:
            command = [*COMMAND, "serve", "--port", str(self.port), *self.options]
            self.process = subprocess.Popen(
                command, env=self.env, stdin=subprocess.DEVNULL, stdout=log, stderr=log
            )
        deadline = time.monotonic() + 60
        while not (running := re.search(r"running at https?://[\w.]+:(\d+)/", self.log)):
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.kill()
                raise RuntimeError(f"The server did not start:\n{self.log}")
            time.sleep(0.02)
        self.port = int(running[1])
        self.request("/healthz")

    def stop(self):
        self.process.terminate()
        self.process.wait(timeout=20)

    def kill(self):
        if self.process:
            self.process.kill()
            self.process.wait()

    def cli(self, *arguments, stdin="", seconds=60):
        """Runs a command on this installation, whether or not it is serving."""
        command = [*COMMAND, *map(str, arguments)]
        return subprocess.run(
            command, env=self.env, input=stdin, text=True, capture_output=True, timeout=seconds, check=False
        )

    def request(self, path, data=None, headers=None):
        """Returns the status, the headers and the body."""
        try:
            reply = DIRECT.open(urllib.request.Request(self.url + path, data, headers or {}), timeout=20)
        except urllib.error.HTTPError as refusal:
            reply = refusal
        with reply:
            return reply.status, reply.headers, reply.read()

    def exchange(self, method, path, body=None, headers=None, trusting=None):
        """Like `request`, but follows no redirect. With an SSL context to be `trusting`, over HTTPS."""
        if trusting:
            link = http.client.HTTPSConnection("127.0.0.1", self.port, timeout=20, context=trusting)
        else:
            link = http.client.HTTPConnection("127.0.0.1", self.port, timeout=20)
        with closing(link):
            link.request(method, path, body, headers or {})
            reply = link.getresponse()
            return reply.status, reply.headers, reply.read()

    def another_process(self, **env):
        """A second server on the same installation, not yet started."""
        twin = copy(self)
        twin.port, twin.process, twin.env = 0, None, self.env | env
        twin.log_path = self.log_path.with_name(f"serve-{uuid4().hex[:6]}.log")
        return twin

    def api(self, path, body=None, user="chief"):
        """GET under /api/v1, or POST where there is a body. Returns the status and the JSON."""
        headers = {"Content-Type": "application/json"}
        if user:
            headers["Authorization"] = f"Bearer {self.tokens[user]}"
        data = None if body is None else json.dumps(body).encode()
        status, replied, raw = self.request(f"/api/v1{path}", data, headers)
        return status, json.loads(raw) if "json" in replied.get("Content-Type", "") else raw
