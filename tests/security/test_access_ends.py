"""Access ends when it is withdrawn, and at no other time."""

import json
from datetime import timedelta
from unittest.mock import patch

import pytest
from asgiref.sync import async_to_sync, sync_to_async
from asgiref.testing import ApplicationCommunicator
from django.test import Client
from django.utils import timezone

from command_board.accounts.models import Token, User
from command_board.accounts.tokens import revoke_token
from command_board.config.asgi import application
from command_board.live import consumers
from command_board.web.tls import tls_settings
from tests.support.api import Api, refusal
from tests.support.cast import PASSWORD


def sign_in(client, password=PASSWORD, **headers):
    return client.post("/accounts/login/", {"username": "chief", "password": password}, headers=headers)


def new_password(_client, user):
    user.set_password("another-password-9")
    user.save()


ENDINGS = {
    "signing out": lambda client, _user: client.post("/accounts/logout/"),
    "being disabled": lambda _client, user: User.objects.filter(pk=user.pk).update(is_active=False),
    "a new password": new_password,
}


@pytest.mark.parametrize("ending", ENDINGS)
def test_an_open_socket_is_closed_within_a_minute(transactional_db, client, chief, monkeypatch, ending):
    async def watch():
        cookie = f"sessionid={client.cookies['sessionid'].value}".encode()
        headers = [(b"host", b"testserver"), (b"origin", b"http://testserver"), (b"cookie", cookie)]
        socket = ApplicationCommunicator(
            application, {"type": "websocket", "path": "/live/", "headers": headers}
        )
        probe = {"type": "websocket.receive", "text": json.dumps({"probe": 1, "have": ""})}
        for message in ({"type": "websocket.connect"}, probe):
            await socket.send_input(message)
            assert (await socket.receive_output(20))["type"] != "websocket.close"
        await sync_to_async(ENDINGS[ending])(client, chief)
        monkeypatch.setattr(consumers, "RECHECK_SECONDS", consumers.RECHECK_SECONDS - 58)  # 58 s go by
        await socket.send_input(probe)
        answer = await socket.receive_output(20)
        socket.stop()
        return answer.get("code")

    sign_in(client)
    assert async_to_sync(watch)() == consumers.SIGNED_OUT
    assert client.get("/live/").status_code == 401


def test_a_revoked_token_fails_on_its_next_request(chief):
    api = Api(chief)
    assert api.get("/incidents").status_code == 200
    revoke_token(Token.objects.get())
    assert refusal(api.get("/incidents")) == (401, "unauthorized")


def test_a_session_on_its_last_day_lasts_through_the_incident(client, chief):
    sign_in(client)
    start = timezone.now()
    for later in (timedelta(days=29, hours=23), timedelta(days=33)):
        with patch("django.utils.timezone.now", return_value=start + later):
            assert client.get("/live/").status_code == 200


def test_guessing_at_the_chiefs_own_address_does_not_end_the_running_session(client, chief):
    sign_in(client)
    assert [sign_in(Client(), "a guess").status_code for _ in range(10)][-1] == 429
    assert (client.get("/").status_code, client.get("/api/v1/incidents").status_code) == (200, 200)


@pytest.mark.parametrize(("mode", "from_elsewhere"), [("proxy", 302), ("", 429)])
def test_a_forwarded_address_counts_only_behind_a_proxy(settings, chief, mode, from_elsewhere):
    for name, value in tls_settings(mode).items():
        setattr(settings, name, value)

    def attempt(password, forwarded):
        return sign_in(Client(), password, x_forwarded_for=forwarded, x_forwarded_proto="https").status_code

    for number in range(10):  # what a client writes comes before what the proxy adds
        attempt("a guess", f"192.0.2.{number}, 198.51.100.7")
    assert attempt(PASSWORD, "198.51.100.7") == 429
    assert attempt(PASSWORD, "198.51.100.8") == from_elsewhere
