import pytest
from asgiref.sync import async_to_sync
from asgiref.testing import ApplicationCommunicator
from django.db import OperationalError, connection
from django.test import Client

from command_board.web import hosts
from command_board.web.origin import same_origin_only


@pytest.mark.parametrize(
    ("bound", "host", "allowed"),
    [
        ("127.0.0.1", "localhost:8000", True),
        ("127.0.0.1", "[::1]:8000", True),
        ("127.0.0.1", "192.168.1.20:8000", False),
        ("127.0.0.1", "board.example", True),
        ("0.0.0.0", "192.168.1.20:8000", True),
        ("0.0.0.0", "100.100.1.1", True),
        ("0.0.0.0", "[fd00::1]:8000", True),
        ("0.0.0.0", "8.8.8.8", False),
        ("0.0.0.0", "192.168.1.20.elsewhere.example", False),
        ("0.0.0.0", "", False),
        ("Laptop.example", "laptop.example:8000", True),
    ],
)
def test_the_server_answers_only_to_its_own_names(settings, bound, host, allowed):
    settings.BOUND_HOST, settings.EXTRA_HOSTS = bound, ["board.example"]
    assert hosts.is_allowed(host) is allowed


def test_an_unknown_name_is_told_what_to_set(client):
    response = client.get("/accounts/login/", headers={"Host": "elsewhere.example"})
    assert response.status_code == 400
    assert "COMMAND_BOARD_HOSTS" in response.text


@pytest.mark.parametrize(
    ("host", "origin", "reply"),
    [
        (b"localhost:8000", b"http://localhost:8000", "websocket.accept"),
        (b"localhost:8000", b"http://localhost:9000", "websocket.close"),
        (b"localhost:8000", b"", "websocket.close"),
        (b"elsewhere.example", b"http://elsewhere.example", "websocket.close"),
    ],
)
def test_only_the_boards_own_pages_open_a_socket(transactional_db, host, origin, reply):
    async def accept(scope, receive, send):
        await send({"type": "websocket.accept"})

    async def connect():
        scope = {"type": "websocket", "path": "/", "headers": [(b"host", host), (b"origin", origin)]}
        socket = ApplicationCommunicator(same_origin_only(accept), scope)
        await socket.send_input({"type": "websocket.connect"})
        answer = await socket.receive_output(timeout=10)
        socket.stop()
        return answer["type"]

    assert async_to_sync(connect)() == reply


def test_the_health_check_follows_the_database(client, db):
    def fail(*_):
        raise OperationalError("disk I/O error")

    assert client.get("/healthz").status_code == 200
    with connection.execute_wrapper(fail):
        assert client.get("/healthz").status_code == 503


def test_pages_allow_no_inline_or_foreign_code(client, db):
    policy = client.get("/accounts/login/")["Content-Security-Policy"]
    assert policy.startswith("default-src 'self';")
    assert "unsafe" not in policy


def test_a_missing_page_and_a_stale_form_get_sentences(db):
    client = Client(enforce_csrf_checks=True)
    assert "There is no such page" in client.get("/nowhere/").text
    assert "That page was out of date" in client.post("/accounts/login/").text
