"""Every page, API operation and socket, for every role, a disabled administrator, and no login."""

import json
import re
from itertools import product

import pytest
from asgiref.sync import async_to_sync
from asgiref.testing import ApplicationCommunicator
from django.test import Client
from django.test.client import ClientHandler

from command_board.accounts.models import User
from command_board.accounts.tokens import issue_token
from command_board.config.asgi import application
from command_board.live.consumers import SIGNED_OUT
from fireground.roles import Role
from tests.security.routes import every_route
from tests.security.table import ANYONE, TABLE

SOCKETS = [name for name in TABLE if name.startswith("SOCKET ")]
OPERATIONS = [name for name in TABLE if " /api/" in name]
PAGES = [name for name in TABLE if name.startswith("/")]
CSRF = "a" * 32
# Shared, because each new handler indexes the static files.
HANDLER = ClientHandler(enforce_csrf_checks=True)
WITHHELD = {"withheld": True}


def test_every_route_has_a_row_and_every_row_a_route(db):
    found = set(every_route())
    unlisted, gone = sorted(found - TABLE.keys()), sorted(TABLE.keys() - found)
    assert not unlisted, f"Say in tests/security/table.py who may use: {' '.join(unlisted)}"
    assert not gone


@pytest.fixture
def callers(db):
    """Each caller with the role that counts for them. The disabled one signs in before being disabled."""
    roles = [(User.objects.create_user(f"a-{role}", role=role), role) for role in Role]
    return [(None, None), (User.objects.create_user("disabled", role=Role.ADMIN), None), *roles]


def client_with(headers):
    client = Client(headers=headers)
    client.handler = HANDLER
    return client


def browser_of(user, *, csrf=True):
    client = client_with({"X-CSRFToken": CSRF} if csrf else {})
    client.cookies["csrftoken"] = CSRF
    if user:
        client.force_login(user, "django.contrib.auth.backends.ModelBackend")
        User.objects.filter(username="disabled").update(is_active=False)
    return client


def program_of(user):
    return client_with({"Authorization": f"Bearer {issue_token(user)}"} if user else {})


def cases(name, values, *, posting=False):
    """Each real path for a row, with the least role that may use it."""
    row, route = TABLE[name], name.rpartition(" ")[2].replace("^", "")
    parameters = re.findall(r"<(\w+)>", route)
    least = (posting and row.post) or row.role
    for closed in (False, True) if "incident_id" in parameters else (False,):
        real = values(closed=closed)
        for chosen in product(*(real[row.using.get(each, each)] for each in parameters)):
            path = re.sub(r"<\w+>", "{}", route).format(*chosen)
            yield path, row.closed if closed and row.closed.covers(least) else least


def verdict(reply):
    if reply.status_code == 401 or reply.get("Location", "").startswith("/accounts/login/?next="):
        return "sign in"
    withheld = not reply.streaming and reply.content.endswith(b'"update":{"withheld":true}}')
    return "forbidden" if reply.status_code == 403 or withheld else "let in"


def expected(role, least):
    if least is ANYONE or (role and role.covers(least)):
        return "let in"
    return "forbidden" if role else "sign in"


def check(reply, name, role, least):
    said = (reply.request["REQUEST_METHOD"], reply.request["PATH_INFO"], role, reply.status_code)
    assert reply.status_code < 500, said
    assert reply["Content-Security-Policy"].startswith("default-src 'self';"), said
    if reply.status_code == 405:
        return
    assert verdict(reply) == expected(role, least), said
    assert reply.status_code != 404 or TABLE[name].absent, said
    if verdict(reply) != "let in":
        assert b"Bethel" not in reply.content, said


@pytest.mark.parametrize("name", PAGES)
def test_a_page(name, callers, values):
    browsers = [(browser_of(user), role) for user, role in callers]
    for method in ("get", "post"):
        for (path, least), (client, role) in product(cases(name, values, posting=method == "post"), browsers):
            check(getattr(client, method)(path), name, role, least)


@pytest.mark.parametrize("name", OPERATIONS)
def test_an_operation(name, callers, values):
    method, body = name.split()[0], json.dumps(TABLE[name].body or {})
    clients = [(kind(user), role) for kind in (browser_of, program_of) for user, role in callers]
    for (path, least), (client, role) in product(cases(name, values), clients):
        reply = client.generic(method, path, body, "application/json")
        assert reply.status_code != 405
        check(reply, name, role, least)


def test_another_sites_form_changes_nothing_anywhere(admin, values):
    client = browser_of(admin, csrf=False)
    for name in [*PAGES, *(each for each in OPERATIONS if not each.startswith("GET "))]:
        method = name.split()[0] if name in OPERATIONS else "POST"
        path, _ = next(cases(name, values))
        assert client.generic(method, path, "{}", "text/plain").status_code in (403, 404), name


async def socket_verdict(path, cookie, origin=b"http://testserver"):
    headers = [(b"host", b"testserver"), (b"origin", origin), (b"cookie", cookie.encode())]
    socket = ApplicationCommunicator(application, {"type": "websocket", "path": path, "headers": headers})
    await socket.send_input({"type": "websocket.connect"})
    if (await socket.receive_output(20))["type"] != "websocket.accept":
        socket.stop()
        return "refused"
    await socket.send_input({"type": "websocket.receive", "text": '{"probe": 1, "have": ""}'})
    answer = await socket.receive_output(20)
    await socket.send_input({"type": "websocket.disconnect", "code": 1000})
    await socket.wait(20)
    if answer["type"] == "websocket.close":
        return "sign in" if answer["code"] == SIGNED_OUT else answer
    return "forbidden" if json.loads(answer["text"])["update"] == WITHHELD else "let in"


@pytest.mark.parametrize("name", SOCKETS)
def test_a_socket(name, transactional_db, callers, values):
    for (path, least), (user, role) in product(cases(name, values), callers):
        session = browser_of(user).cookies.get("sessionid")
        cookie = f"sessionid={session.value}" if session else ""
        assert async_to_sync(socket_verdict)(path, cookie) == expected(role, least), (path, role)
        assert async_to_sync(socket_verdict)(path, cookie, b"http://elsewhere.example") == "refused"
