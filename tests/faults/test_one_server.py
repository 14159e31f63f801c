"""A laptop in a vehicle, on SQLite. Each fault ends with every entry there once, and every screen right."""

import json
import resource
import socket
from datetime import datetime

import pytest

from tests.support.scenes import Scene
from tests.support.server import Server
from tests.support.services import wait_until
from tests.support.watcher import Watcher
from tests.support.working import Working


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("vehicle")) as running:
        yield running


@pytest.fixture
def fire(server):
    with Working(server) as working:
        yield working


def test_the_server_is_killed_during_writes(server, fire):
    fire.start_writers(4, each=15)
    for acknowledged in (10, 35):
        fire.wait_for(acknowledged)
        fire.screens[0].probe()
        server.kill()
        server.start()
    fire.assert_nothing_lost()
    assert fire.failures


def test_a_reply_is_dropped_after_the_commit(server, fire):
    entry = fire.new_entry()
    body = json.dumps(entry)
    request = (
        f"POST /api/v1{fire.scene.path}entries HTTP/1.1\r\nHost: 127.0.0.1\r\n"
        f"Authorization: Bearer {server.tokens['chief']}\r\nContent-Length: {len(body)}\r\n\r\n{body}"
    )
    with socket.create_connection(("127.0.0.1", server.port)) as never_read:
        never_read.sendall(request.encode())
        wait_until(fire.scene.entries, "the commit")
    server.kill()  # so that only the database can know it for a resend
    server.start()
    assert fire.try_once(entry) == 200
    fire.assert_nothing_lost()


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="Only Linux limits another process's writes.")
def test_the_disk_refuses_a_write(server, fire):
    fire.deliver(fire.new_entry("E91"))
    refused = fire.new_entry("E131")
    usual = resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE)
    # Past this many bytes into any file, the kernel fails each of the server's writes.
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (1024, usual[1]))
    try:
        status, reply = server.api(f"{fire.scene.path}entries", refused)
    finally:
        resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, usual)
    assert (status, reply["code"]) == (503, "unavailable")
    assert fire.scene.board()["inside"] == 2
    assert fire.try_once(refused) == 201
    fire.assert_nothing_lost()


def test_the_channel_layer_drops_everything(server):
    # With no Redis between them, a second process hears nothing at all of what the first records.
    with server.another_process() as deaf, Working(server, deaf) as fire:
        for number in range(1, 6):
            fire.deliver(fire.new_entry(f"E{number}"), server)
        with pytest.raises(TimeoutError):
            fire.screens[1].socket.recv(timeout=0.3)
        fire.assert_nothing_lost()
        assert fire.screens[1].probe() == "socket"


def test_a_backup_taken_during_writes_holds_all_that_was_acknowledged(server, fire, tmp_path):
    fire.start_writers(2, each=25)
    fire.wait_for(5)
    before = set(fire.acknowledged)
    assert server.cli("backup", tmp_path / "backup").returncode == 0
    fire.assert_nothing_lost()
    assert not fire.failures
    spare = Server(tmp_path, cast=False)
    spare.tokens = server.tokens
    assert spare.cli("restore", tmp_path / "backup").returncode == 0
    with spare:
        assert before <= {entry["id"] for entry in spare.api(f"{fire.scene.path}entries")[1]["items"]}


def test_a_fire_runs_across_the_autumn_clock_change(server):
    """In New York on 2 November 2025, 01:59 was followed by 01:00."""
    fire = Scene(server, dispatched_at="2025-11-02T01:40:00-04:00", call_type="house_fire")
    screen = Watcher(server, fire.id)
    left = fire.record("exit", unit="TW3", count=2, at="2025-11-02T01:05:00-05:00")
    entered = fire.record("entry", unit="TW3", count=2, at="2025-11-02T01:50:00-04:00")
    stayed = fire.record("entry", unit="E91", count=3, at="2025-11-02T01:55:00-04:00")

    def board(at):
        return server.api(f"{fire.path}board?at=2025-11-02T{at}")[1]

    assert [board(at)["inside"] for at in ("01:56:00-04:00", "01:04:00-05:00", "01:56:00-05:00")] == [5, 5, 3]
    reminder = datetime.fromisoformat(board("01:56:00-04:00")["next_reminder_at"])
    assert reminder == datetime.fromisoformat("2025-11-02T01:10:00-05:00")
    due = next(alert for alert in board("01:59:00-05:00")["alerts"] if alert["code"] == "work_cycle")
    worked = datetime.fromisoformat(due["since"]) - datetime.fromisoformat("2025-11-02T01:55:00-04:00")
    assert 5 * 60 < worked.total_seconds() < 60 * 60
    assert [entry["id"] for entry in fire.entries()] == [left, entered, stayed]

    wait_until(lambda: screen.probe() and screen.seq == 3, "the screen")
    assert screen.fragments == screen.fresh_load()
    log = server.request(f"{fire.path}log/", headers={"Cookie": screen.cookie})[2].decode()
    assert log.index("01:05") < log.index("01:55") < log.index("01:50")  # the newest first
    screen.close()
