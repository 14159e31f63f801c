"""The socket itself, through the real ASGI application."""

import asyncio
import gc
import weakref
from uuid import uuid4

import pytest
from asgiref.sync import async_to_sync, sync_to_async
from channels.layers import get_channel_layer
from channels.testing import WebsocketCommunicator

from command_board.config.asgi import application
from command_board.journal.append import append
from command_board.journal.incidents import start_incident
from command_board.live import audiences, consumers
from command_board.live.publishing import incident_group
from command_board.live.sources import feed_for
from tests.support.screens import CHIEF

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def incident():
    return start_incident({}, CHIEF)[0]


async def connected(client, incident_id):
    cookie = "; ".join(f"{name}={morsel.value}" for name, morsel in client.cookies.items())
    headers = [(b"host", b"localhost"), (b"origin", b"http://localhost"), (b"cookie", cookie.encode())]
    socket = WebsocketCommunicator(application, f"/live/{incident_id}/board/", headers)
    assert (await socket.connect(timeout=10))[0]
    return socket


async def probe(socket, have=""):
    await socket.send_json_to({"probe": 1, "have": have})
    return (await socket.receive_json_from(timeout=10))["update"]


async def record(incident, kind, **fields):
    await sync_to_async(append)(incident.pk, {"id": str(uuid4()), "kind": kind} | fields, CHIEF)


async def close_code(socket):
    return (await socket.receive_output(timeout=10))["code"]


def test_an_entry_is_pushed_to_a_viewer_unasked(client, viewer, incident):
    async def watch():
        socket = await connected(client, incident.pk)
        await probe(socket)
        await socket.send_to("not JSON")
        await record(incident, "note", text="BGE is here")
        pushed = await socket.receive_from(timeout=10)
        await socket.disconnect()
        return pushed

    client.force_login(viewer)
    assert "BGE is here" in async_to_sync(watch)()


def test_the_next_probe_finds_what_the_channel_layer_dropped(client, viewer, incident, monkeypatch):
    async def drop(*_):
        pass

    async def watch():
        socket = await connected(client, incident.pk)
        version = (await probe(socket))["version"]
        await record(incident, "mayday")
        assert await socket.receive_nothing()
        update = await probe(socket, version)
        await socket.disconnect()
        return update

    monkeypatch.setattr(get_channel_layer(), "group_send", drop)
    monkeypatch.setattr(consumers, "PROBE_MAX_AGE", 0)
    client.force_login(viewer)
    assert async_to_sync(watch)()["seq"] == 1


def test_with_no_login_the_socket_says_signed_out(client, incident):
    async def watch():
        return await close_code(await connected(client, incident.pk))

    assert async_to_sync(watch)() == consumers.SIGNED_OUT


def test_signing_out_ends_an_open_socket(client, viewer, incident, monkeypatch):
    async def watch():
        socket = await connected(client, incident.pk)
        await probe(socket)
        await sync_to_async(client.logout)()
        await socket.send_json_to({"probe": 2, "have": ""})
        return await close_code(socket)

    monkeypatch.setattr(consumers, "RECHECK_SECONDS", 0)
    client.force_login(viewer)
    assert async_to_sync(watch)() == consumers.SIGNED_OUT


@pytest.mark.parametrize(("who", "withheld"), [("viewer", True), ("aide", True), ("chief", False)])
def test_a_closed_incident_reaches_commanders_only(client, request, incident, who, withheld):
    async def watch():
        await record(incident, "close")
        socket = await connected(client, incident.pk)
        update = await probe(socket)
        await socket.disconnect()
        return update

    client.force_login(request.getfixturevalue(who))
    assert ("fragments" not in async_to_sync(watch)()) == withheld


def test_screens_that_come_and_go_do_not_cost_the_others_their_pushes(client, viewer, incident):
    async def watch():
        first, second = [await connected(client, incident.pk) for _ in range(2)]
        for socket in (first, second):
            await probe(socket)
        await first.disconnect()
        await record(incident, "note", text="BGE is here")
        pushed = await second.receive_from(timeout=10)
        await second.disconnect()
        return pushed

    client.force_login(viewer)
    assert "BGE is here" in async_to_sync(watch)()
    assert incident_group(incident.pk) not in get_channel_layer().groups


def test_an_audience_that_has_left_is_freed_without_a_collection(client, viewer, incident):
    async def watch():
        socket = await connected(client, incident.pk)
        await probe(socket)
        audience = weakref.ref(audiences._audiences[feed_for(incident.pk, "board")])
        await socket.disconnect()
        await asyncio.sleep(0)
        return audience()

    client.force_login(viewer)
    gc.disable()
    try:
        assert async_to_sync(watch)() is None
    finally:
        gc.enable()
