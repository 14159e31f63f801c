"""A screen without a browser: it probes over its socket and applies what is pushed, as link.js does."""

import json
import re
import socket
from contextlib import suppress
from http.cookies import SimpleCookie
from urllib.parse import urlencode

from websockets.exceptions import WebSocketException
from websockets.sync.client import connect

from tests.support.cast import PASSWORD

CSRF = "a" * 32


def login_form(username, password=PASSWORD):
    return urlencode({"username": username, "password": password, "csrfmiddlewaretoken": CSRF})


def cookies_set(headers):
    return {
        name: morsel
        for line in headers.get_all("Set-Cookie", [])
        for name, morsel in SimpleCookie(line).items()
    }


def sign_in(server, username):
    """The Cookie header of a new session."""
    headers = {"Cookie": f"csrftoken={CSRF}", "Content-Type": "application/x-www-form-urlencoded"}
    status, replied, _ = server.exchange("POST", "/accounts/login/", login_form(username), headers)
    assert status == 302
    return f"csrftoken={CSRF}; sessionid={cookies_set(replied)['sessionid'].value}"


def open_socket(server, path, cookie, **options):
    """Always to the server's own loopback port, whatever the environment says of proxies."""
    scheme = "wss" if "ssl" in options else "ws"
    options.setdefault("origin", f"{scheme.replace('ws', 'http')}://127.0.0.1:{server.port}")
    link = socket.create_connection(("127.0.0.1", server.port), timeout=10)
    link.settimeout(None)
    address = f"{scheme}://127.0.0.1:{server.port}{path}"
    headers = {"Cookie": cookie}
    return connect(address, sock=link, additional_headers=headers, close_timeout=1, **options).__enter__()


class Watcher:
    def __init__(self, server, incident_id, user="viewer"):
        self.server, self.path = server, f"/live/{incident_id}/board/"
        self.cookie = sign_in(server, user)
        self.socket, self.version, self.seq, self.fragments = None, "", None, {}
        self.probe()

    def probe(self):
        """One round over the socket or, where that fails, over HTTP. Says which answered."""
        try:
            self.socket = self.socket or open_socket(self.server, self.path, self.cookie)
            self.socket.send(json.dumps({"probe": 1, "have": self.version}))
            while self.hear()["probe"] is None:
                pass
        except (WebSocketException, OSError):
            self.close()
        else:
            return "socket"
        with suppress(OSError):
            status, _, body = self._poll(self.version)
            if status == 200:
                self._apply(json.loads(body)["update"])
                return "poll"
        return None

    def hear(self):
        """Waits for one message, without asking for it."""
        message = json.loads(self.socket.recv(timeout=10))
        self._apply(message["update"])
        return message

    def _poll(self, have):
        return self.server.request(f"{self.path}?have={have}", headers={"Cookie": self.cookie})

    def _apply(self, update):
        if update is None or update["base"] not in (None, self.version):
            return
        kept = self.fragments if update["base"] else {}
        self.fragments = {name: each for name, each in kept.items() if name not in update["removed"]}
        self.fragments |= _by_id(update["fragments"])
        self.version, self.seq = update["version"], update["seq"]

    def fresh_load(self):
        return _by_id(json.loads(self._poll("")[2])["update"]["fragments"])

    def close(self):
        if self.socket:
            self.socket.close()
        self.socket = None


def _by_id(fragments):
    return {re.search(r'\sid="([^"]*)"', each["html"])[1]: each for each in fragments}
