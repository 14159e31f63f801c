"""The metrics and the JSON log of two real processes that share a database and Redis."""

import json
import time
from uuid import uuid4

import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.support.server import Server
from tests.support.services import Redis
from tests.support.watcher import Watcher

TOKEN = "a-token-for-prometheus"
BEARER = {"Authorization": f"Bearer {TOKEN}"}
PRIVATE = ("Bethel", "E91", "garage", "cbf_", "chief", TOKEN)


@pytest.fixture
def pair(tmp_path):
    env = {"COMMAND_BOARD_LOG": "json", "COMMAND_BOARD_METRICS_TOKEN": TOKEN}
    with Redis() as redis, Server(tmp_path, env=env | {"REDIS_URL": redis.url}) as one:  # noqa: SIM117
        with one.another_process() as other:
            yield one, other


def totals(server):
    """Each measure summed over the processes, as a dashboard would."""
    status, _, text = server.request("/metrics", headers=BEARER)
    assert status == 200
    assert not [word for word in PRIVATE if word in text.decode()]
    found = {}
    for family in text_string_to_metric_families(text.decode()):
        for sample in family.samples:
            name = sample.labels.get("code", sample.name.removeprefix("command_board_"))
            found[name] = found.get(name, 0) + sample.value
    return found


def soon(server, **wanted):
    deadline = time.monotonic() + 20
    while (found := {name: totals(server).get(name) for name in wanted}) != wanted:
        assert time.monotonic() < deadline, found
        time.sleep(0.2)


def test_either_process_answers_for_both_and_neither_says_anything_of_the_incident(pair):
    one, other = pair
    for headers in (
        {},
        {"Authorization": "Bearer wröng"},
        {"Authorization": f"Bearer {one.tokens['admin']}"},
    ):
        assert one.request("/metrics", headers=headers)[0] == 401
    before = totals(one)
    assert (before["last_backup_timestamp_seconds"], before["backup_ok"]) == (0, 0)

    incident = one.api("/incidents", {"address": "14 Bethel Rd"})[1]["id"]
    screens = [Watcher(server, incident) for server in (one, other, other)]
    entry = {"id": str(uuid4()), "kind": "entry", "unit": "E91", "count": 2, "place": "the garage"}
    entries = f"/incidents/{incident}/entries"
    assert [server.api(entries, entry)[0] for server in pair] == [201, 200]
    for server in pair:
        assert server.api(entries, entry | {"count": 3})[1]["code"] == "id_in_use"
    one.api("/dispatch/feed/cbf_abcdef?address=Bethel", {"text": "Bethel"})
    one.request("/Bethel/?q=Bethel")
    assert one.cli("backup").returncode == 0

    for server in pair:
        soon(server, screens=3, id_in_use=2, push_delay_seconds_count=2)
        found = totals(server)
        assert (found["entries_total"], found["open_incidents"], found["backup_ok"]) == (1, 1, 1)
        assert 0 < found["push_delay_seconds_sum"] < 40
        assert 0 <= time.time() - found["last_backup_timestamp_seconds"] < 120
    other.kill()
    assert totals(one)["screens"] == 1
    for screen in screens:
        screen.close()
    soon(one, screens=0)

    for path in one.data.glob("*.sqlite3*"):
        path.write_bytes(b"damaged " * 1000)
    assert one.request("/review/?q=Bethel")[0] == 500
    assert totals(one)["database_up"] == 0

    log = one.log.partition("Press Ctrl+C to stop.\n")[2]
    assert not [word for word in PRIVATE if word in log]
    lines = [json.loads(line) for line in log.splitlines()]
    for wanted in (
        {"event": "entry", "incident": incident, "seq": 1, "kind": "entry"},
        {"event": "refused", "code": "id_in_use", "status": 409},
        {"event": "request", "route": "/api/v1/dispatch/feed/<secret>", "client": "127.0.0.1"},
        {"event": "request", "route": None, "status": 404},
        {"event": "signed_in"},
        {"event": "request_failed", "level": "error"},
    ):
        assert any(wanted.items() <= line.items() for line in lines), wanted
