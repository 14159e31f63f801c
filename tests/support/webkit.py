"""Debian's WebKitGTK. Playwright drives only its own build of WebKit, so this speaks WebDriver."""

import json
import os
import signal
import socket
import subprocess
import time
import urllib.error
import urllib.request
from base64 import b64decode
from contextlib import contextmanager
from pathlib import Path

from tests.support.server import DIRECT

PATIENCE = 180
ENTER = "\ue007"
_FIND = """const [selector, words] = arguments;
return [...document.querySelectorAll(selector)].find((each) =>
  each.getClientRects().length && each.innerText.replace(/\\s+/g, " ").trim().startsWith(words)) ?? null;"""


class DriverError(Exception):
    pass


def until(look, wanted):
    """What `look` gives, once that is true. A page that is loading or redrawing makes it fail meanwhile."""
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            if seen := look():
                return seen
        except (DriverError, urllib.error.URLError) as fault:
            seen = fault
        assert time.monotonic() < deadline, f"Waited for {wanted}, and last saw {seen!r}"
        time.sleep(0.2)


class WebKit:
    def __init__(self, port):
        self.address = f"http://127.0.0.1:{port}"
        until(lambda: self.call("status"), "the driver")
        self.address += f"/session/{self.call('session', {'capabilities': {}})['sessionId']}"
        self.call("window/rect", {"width": 1180, "height": 900})

    def call(self, path, body=None):
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(f"{self.address}/{path}", data, {"Content-Type": "application/json"})
        try:
            with DIRECT.open(request, timeout=PATIENCE) as reply:
                return json.load(reply)["value"]
        except urllib.error.HTTPError as refusal:
            with refusal:
                raise DriverError(refusal.read().decode()) from None

    def goto(self, url):
        self.call("url", {"url": url})

    def evaluate(self, function, *args):
        return self.call("execute/sync", {"script": f"return ({function})(...arguments)", "args": args})

    def _act(self, selector, words, act, body):
        def once():
            found = self.call("execute/sync", {"script": _FIND, "args": [selector, words]})
            return found and self.call(f"element/{next(iter(found.values()))}/{act}", body) is None

        until(once, f"{selector} {words}")

    def tap(self, selector, words=""):
        self._act(selector, words, "click", {})

    def type(self, selector, text):
        self._act(selector, "", "value", {"text": text})

    def sees(self, selector, words=""):
        texts = "(selector) => [...document.querySelectorAll(selector)].map((each) => each.textContent)"
        until(lambda: any(words in text for text in self.evaluate(texts, selector)), f"{selector} {words}")

    def screenshot(self, path):
        Path(path).write_bytes(b64decode(self.call("screenshot")))


@contextmanager
def webkit():
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [
        "xvfb-run",
        "--auto-servernum",
        "-s",
        "-screen 0 1280x1024x24",
        "WebKitWebDriver",
        f"--port={port}",
    ]
    with subprocess.Popen(command, start_new_session=True) as driver:
        try:
            yield WebKit(port)
        finally:
            os.killpg(driver.pid, signal.SIGTERM)
