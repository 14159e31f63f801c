"""In Chromium, through a slow relay: how soon the board is live, with an empty cache and with a warm one.

DevTools can slow a page too, but not its service worker, and it charges nothing for opening a connection.
"""

import socket
import time
from contextlib import suppress
from queue import SimpleQueue
from statistics import median
from threading import Lock, Thread

from tests.bench.figures import Row, spread
from tests.bench.glass import BOARD, LOADS, load, tablets
from tests.support.engine import wait_until_ready_for_no_link
from tests.support.hand import Hand
from tests.support.relay import Relay

ROUND_TRIP = 0.3
BYTES_A_SECOND = 1_500_000 / 8
PACKET = 1448
LINK = "300 ms and 1.5 Mbit/s"
# By then the engine's runtime and the service worker's files are on their way.
DOWNLOADS_BEGIN = 4000


class _Lane:
    """One direction of the link, which all its connections share a packet at a time."""

    def __init__(self):
        self.lock, self.free_at = Lock(), 0

    def book(self, size):
        """When that many bytes will have left."""
        with self.lock:
            self.free_at = max(self.free_at, time.monotonic()) + size / BYTES_A_SECOND
            return self.free_at


class SlowRelay(Relay):
    """A new connection waits a round trip, as TCP's does. Nothing is lost, and there is no slow start."""

    def __init__(self, server):
        super().__init__(server)
        self.slow = True
        self.up, self.down = _Lane(), _Lane()

    def _join(self, near):
        far = socket.create_connection(("127.0.0.1", self.server.port))
        self.ends += [near, far]
        opened_at = time.monotonic() + ROUND_TRIP * self.slow
        for source, sink, lane in ((near, far, self.up), (far, near, self.down)):
            sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            in_the_air = SimpleQueue()
            Thread(target=self._send, args=(source, lane, opened_at, in_the_air), daemon=True).start()
            Thread(target=_deliver, args=(in_the_air, sink), daemon=True).start()

    def _send(self, source, lane, opened_at, in_the_air):
        _wait_until(opened_at)
        with suppress(OSError):
            while data := source.recv(PACKET if self.slow else 65536):
                left_at = lane.book(len(data)) if self.slow else 0
                in_the_air.put((left_at + ROUND_TRIP / 2, data))
                # A packet ahead, so that a late wake-up leaves no gap on the link.
                _wait_until(left_at - PACKET / BYTES_A_SECOND)
        in_the_air.put(None)


def _deliver(in_the_air, sink):
    with suppress(OSError):
        for arrives_at, data in iter(in_the_air.get, None):
            _wait_until(arrives_at)
            sink.sendall(data)
        sink.shutdown(socket.SHUT_WR)


def _wait_until(moment):
    time.sleep(max(0, moment - time.monotonic()))


def _mayday_during_downloads(hand):
    hand.page.wait_for_timeout(DOWNLOADS_BEGIN)
    with hand.page.expect_response("**/entries"):
        began = time.monotonic()
        hand.tap(hand.page.locator(".mayday-button"))
    wait = (time.monotonic() - began) * 1000
    hand.put_away("mayday")
    hand.tap(hand.page.locator("#undo"))
    hand.settle()
    return wait


def weak_link(scale):
    cold, warm, maydays = [], [], []
    with tablets(scale) as (tablet, server), SlowRelay(server) as link:
        address = f"http://127.0.0.1:{link.port}"
        for _ in range(LOADS):
            page = tablet(1, base_url=address)
            cold.append(load(page))
            maydays.append(_mayday_during_downloads(Hand(page)))
            page.context.close()
        link.slow = False
        page = Hand(tablet(1, base_url=address), BOARD).page
        wait_until_ready_for_no_link(page)
        link.slow = True
        for _ in range(LOADS):
            warm.append(load(page))
            wait_until_ready_for_no_link(page)
    return [
        Row(f"Live with an empty cache, at {LINK}", "within 3 s", spread(cold), median(cold) <= 3000),
        Row("The same with a warm cache", "within 0.8 s", spread(warm), median(warm) <= 800),
        Row("A MAYDAY is answered on that link, while the engine downloads", "", spread(maydays)),
    ]
