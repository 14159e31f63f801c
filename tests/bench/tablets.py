"""Tablets without browsers. They post as the outbox does, and probe and listen as link.js does."""

import asyncio
import json
import re
import time
from contextlib import asynccontextmanager
from dataclasses import dataclass

from websockets.asyncio.client import connect

from tests.bench.traffic import Traffic, incident_id
from tests.support.watcher import CSRF

PROBE_SECONDS = 2
PATIENCE_SECONDS = 120
# The rest of a push is left unread, so that the tablets take little from the server's processors.
HEADING = re.compile(r'"version":"([^"]+)","seq":(\d+)')


class Writer:
    """Posts over connections that are kept alive, opening another only while all are busy."""

    def __init__(self, port, path, cookie):
        self.port, self.idle = port, []
        self.head = (
            f"POST {path} HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\nOrigin: http://127.0.0.1:{port}\r\n"
            f"Cookie: {cookie}\r\nX-CSRFToken: {CSRF}\r\nContent-Type: application/json\r\n"
        )

    async def post(self, entry):
        """The seq that the entry was given."""
        body = json.dumps(entry)
        while self.idle and self.idle[-1][0].at_eof():
            self.idle.pop()[1].close()
        link = self.idle.pop() if self.idle else await asyncio.open_connection("127.0.0.1", self.port)
        reader, writer = link
        writer.write(f"{self.head}Content-Length: {len(body)}\r\n\r\n{body}".encode())
        head = await reader.readuntil(b"\r\n\r\n")
        length = re.search(rb"content-length: (\d+)", head, re.IGNORECASE)
        reply = await (reader.readexactly(int(length[1])) if length else reader.readuntil(b"\r\n0\r\n\r\n"))
        self.idle.append(link)
        assert head.startswith(b"HTTP/1.1 201"), (entry, head, reply)
        return int(re.search(rb'"seq": ?(\d+)', reply)[1])

    def close(self):
        for _, writer in self.idle:
            writer.close()


@dataclass
class Delivery:
    """One seq on its way to every screen."""

    everywhere: asyncio.Event
    screens: int = 0
    last_at: float = 0
    size: int = 0


@dataclass(frozen=True)
class Timing:
    milliseconds: float
    size: int


class Fire:
    """One incident's writer and screens."""

    def __init__(self, writer, traffic, screens):
        self.writer, self.traffic, self.screens = writer, traffic, screens
        self.deliveries = {}

    def _delivery(self, seq):
        if seq not in self.deliveries:
            self.deliveries[seq] = Delivery(asyncio.Event())
        return self.deliveries[seq]

    async def record(self, entry=None, since=None):
        """From the POST until the last screen has the entry, which by default is the traffic's next."""
        entry = entry or next(self.traffic)
        started = since or time.perf_counter()
        async with asyncio.timeout(PATIENCE_SECONDS):
            delivery = self._delivery(await self.writer.post(entry))
            await delivery.everywhere.wait()
        return Timing((delivery.last_at - started) * 1000, delivery.size)

    async def watch(self, socket, screen):
        async for message in socket:
            heard_at = time.perf_counter()
            if heading := HEADING.search(message, 0, 200):
                screen.version, seq = heading[1], int(heading[2])
                for delivery in map(self._delivery, range(screen.seq + 1, seq + 1)):
                    delivery.screens += 1
                    delivery.last_at, delivery.size = heard_at, len(message.encode())
                    if delivery.screens == self.screens:
                        delivery.everywhere.set()
                screen.seq = seq


@dataclass
class Screen:
    seq: int
    version: str = ""

    async def probe(self, socket):
        await socket.send(json.dumps({"probe": 1, "have": self.version}))

    async def keep_probing(self, socket, after):
        await asyncio.sleep(after)
        while True:
            await self.probe(socket)
            await asyncio.sleep(PROBE_SECONDS)


@asynccontextmanager
async def watched(ports, cookie, tag, *, entries, screens):
    """A seeded fire, with its screens spread over the ports. With no cookie, it is the baseline's."""
    writer = Writer(ports[tag % len(ports)], f"/api/v1/incidents/{incident_id(tag)}/entries", cookie)
    fire = Fire(writer, Traffic(tag, skip=entries), screens)
    sockets, tasks = [], []
    try:
        for number in range(screens):
            host, screen = f"127.0.0.1:{ports[number % len(ports)]}", Screen(entries)
            socket = await connect(
                f"ws://{host}/live/{incident_id(tag)}/board/",
                origin=f"http://{host}",
                additional_headers={"Cookie": cookie},
                proxy=None,
                ping_interval=None,
                max_size=None,
            )
            sockets.append(socket)
            if cookie:
                await screen.probe(socket)
                screen.version = HEADING.search(await asyncio.wait_for(socket.recv(), PATIENCE_SECONDS))[1]
                tasks.append(
                    asyncio.create_task(screen.keep_probing(socket, PROBE_SECONDS * number / screens))
                )
            tasks.append(asyncio.create_task(fire.watch(socket, screen)))
        yield fire
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, *(socket.close() for socket in sockets), return_exceptions=True)
        writer.close()
