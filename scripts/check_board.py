"""Works one incident on an installed server, over HTTPS on loopback, as far as each dependency is used."""

import http.client
import json
import socket
import ssl
from contextlib import closing
from http.cookies import SimpleCookie
from urllib.parse import urlencode, urlsplit
from uuid import uuid4

from websockets.sync.client import connect

METRICS_TOKEN = "a-token-for-this-check"
PASSWORD = "a-password-for-this-check"
CSRF = "a" * 32


class Tablet:
    def __init__(self, url, data):
        self.port, self.origin = urlsplit(url).port, url.rstrip("/")
        self.trusting = ssl.create_default_context(cafile=data / "authority.pem")
        self.trusting.set_alpn_protocols(["h2", "http/1.1"])  # as a browser does
        self.cookies = SimpleCookie({"csrftoken": CSRF})

    @property
    def cookie(self):
        return "; ".join(f"{name}={morsel.value}" for name, morsel in self.cookies.items())

    def ask(self, path, body=None, *, expect=200, **headers):
        headers |= {
            "Cookie": self.cookie,
            "Origin": self.origin,
            "X-CSRFToken": self.cookies["csrftoken"].value,
        }
        if body is not None:
            as_json = path.startswith("/api/")
            body = json.dumps(body) if as_json else urlencode(body)
            headers["Content-Type"] = "application/json" if as_json else "application/x-www-form-urlencoded"
        link = http.client.HTTPSConnection("127.0.0.1", self.port, timeout=60, context=self.trusting)
        with closing(link):
            link.connect()
            assert link.sock.selected_alpn_protocol() == "http/1.1", "The server offers HTTP/2."
            link.request("GET" if body is None else "POST", path, body, headers)
            reply = link.getresponse()
            content = reply.read()
        assert expect in (None, reply.status), (path, reply.status, content[:300])
        for line in reply.headers.get_all("Set-Cookie", []):
            self.cookies.load(line)
        return content if expect else reply.status

    def watch(self, path):
        link = socket.create_connection(("127.0.0.1", self.port))
        how = {"ssl": self.trusting, "origin": self.origin, "additional_headers": {"Cookie": self.cookie}}
        return connect(f"wss://127.0.0.1:{self.port}{path}", sock=link, **how)


def check_board(url, data, run):
    run("adduser", "chief", "--role", "admin", stdin=PASSWORD)
    tablet = Tablet(url, data)
    tablet.ask("/accounts/login/", {"username": "chief", "password": PASSWORD}, expect=302)
    incident = json.loads(tablet.ask("/api/v1/incidents", {"address": "14 Main St"}, expect=201))["id"]
    api = f"/api/v1/incidents/{incident}"
    assert b"14 Main St" in tablet.ask(f"/incidents/{incident}/")

    with tablet.watch(f"/live/{incident}/board/") as screen:
        screen.send(json.dumps({"probe": 1, "have": ""}))
        assert json.loads(screen.recv(60))["update"]["fragments"]
        entry = {"id": str(uuid4()), "kind": "entry", "unit": "E91", "place": "Division 1", "count": 3}
        tablet.ask(f"{api}/entries", entry, expect=201)
        assert entry["id"] in json.loads(screen.recv(60))["update"]["recorded"]
    tablet.ask(f"{api}/entries", entry | {"id": "none"}, expect=422)

    for path in (f"{api}/board", "/api/v1/openapi.json", f"/incidents/{incident}/review/", "/connect/"):
        tablet.ask(path)
    for name in ("report.pdf", "neris.json"):
        tablet.ask(f"{api}/export/{name}")
    assert b"command_board_screens" in tablet.ask("/metrics", Authorization=f"Bearer {METRICS_TOKEN}")
    wrong = {"username": "nobody", "password": "wrong"}
    assert [tablet.ask("/accounts/login/", wrong, expect=None) for _ in range(10)] == [200] * 9 + [429]
