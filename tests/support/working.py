"""Writers that behave as a tablet's outbox does: each entry is sent again until its id is acknowledged."""

from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from uuid import uuid4

from tests.support.scenes import Scene
from tests.support.services import wait_until
from tests.support.watcher import Watcher


class Working:
    """An incident under bounded load, with a screen on each server."""

    def __init__(self, *servers):
        self.servers, self.scene = servers, Scene(servers[0], address="1200 Bethel Rd")
        self.screens = [Watcher(server, self.scene.id) for server in servers]
        self.acknowledged, self.failures, self.sent = {}, 0, 0
        self._pool, self._writers = ThreadPoolExecutor(8), []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._pool.shutdown(cancel_futures=True)
        for screen in self.screens:
            screen.close()

    def new_entry(self, unit="E91"):
        return {"id": str(uuid4()), "kind": "entry", "unit": unit, "count": 2}

    def try_once(self, entry, server=None):
        """The status, or None where no answer came."""
        try:
            status, reply = (server or self.servers[0]).api(f"{self.scene.path}entries", entry)
        except (OSError, HTTPException):
            status, reply = None, None
        assert status in (200, 201, 503, None), reply
        if status in (200, 201):
            assert self.acknowledged.setdefault(reply["id"], reply["seq"]) == reply["seq"]
        else:
            self.failures += 1
        return status

    def deliver(self, entry, server=None):
        wait_until(lambda: self.try_once(entry, server) in (200, 201), "an entry to be taken")

    def start_writers(self, writers, each):
        """Every entry is a new crew of two, so one lost or doubled shows in the number inside."""

        def write(number, entries):
            for turn, entry in enumerate(entries):
                self.deliver(entry, self.servers[(number + turn) % len(self.servers)])

        for number in range(writers):
            entries = [self.new_entry(f"E{100 + self.sent + turn}") for turn in range(each)]
            self.sent += each
            self._writers.append(self._pool.submit(write, number, entries))

    def wait_for(self, acknowledged):
        wait_until(lambda: len(self.acknowledged) >= acknowledged, f"{acknowledged} entries")

    def assert_nothing_lost(self):
        for writer in self._writers:
            writer.result()
        stored = self.scene.entries()
        assert len(stored) >= max(self.sent, 1)
        assert [entry["seq"] for entry in stored] == list(range(1, len(stored) + 1))
        assert {entry["id"]: entry["seq"] for entry in stored} == self.acknowledged
        assert self.scene.board()["inside"] == 2 * len({entry["unit"] for entry in stored})
        for screen in self.screens:
            wait_until(lambda screen=screen: screen.probe() and screen.seq == len(stored), "a screen")
            assert screen.fragments == screen.fresh_load() == self.screens[0].fragments
        verified = self.servers[0].cli("verify")
        assert verified.returncode == 0, verified.stderr
