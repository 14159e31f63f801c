"""Many fires for minutes, with an entry a second on each, sent whether or not the last is answered."""

import asyncio
import time
from contextlib import AsyncExitStack
from statistics import median

from tests.bench.figures import Row, p95
from tests.bench.servers import county, laptop, megabytes, seed
from tests.bench.tablets import watched
from tests.bench.traffic import incident_id
from tests.support.watcher import sign_in

SCREENS_EACH = 10
# The entries themselves are kept, about 1 KB each. More than this in the second half is a leak.
LEVEL = 1.1


async def soak_sqlite(scale):
    with laptop() as server:
        return await _soak("SQLite, one process", [server], scale)


async def soak_postgresql(scale):
    with county() as servers:
        return await _soak("PostgreSQL and Redis, two processes", servers, scale)


async def _soak(name, servers, scale):
    tags, ports = range(1, scale.incidents + 1), [server.port for server in servers]
    seed(servers[0], "fires", scale.entries, *tags)
    cookie = sign_in(servers[0], "chief")
    async with AsyncExitStack() as stack:
        opening = (watched(ports, cookie, tag, entries=scale.entries, screens=SCREENS_EACH) for tag in tags)
        fires = [await stack.enter_async_context(each) for each in opening]
        sent, memory = await asyncio.gather(_send(fires, scale), _weigh(servers, scale.soak_seconds))
    arrived = [timing.milliseconds for _, timing in sent if not isinstance(timing, BaseException)]
    stored = {entry["id"] for tag in tags for entry in _entries(servers[-1], tag, scale.entries)}
    lost = sum(entry["id"] not in stored or isinstance(timing, BaseException) for entry, timing in sent)
    load = f"{len(fires)} incidents, {len(fires) * SCREENS_EACH} screens, {len(fires)} entries a second"
    speed = f"95% within {p95(arrived):.0f} ms, median {median(arrived):.0f}"
    weights = "; ".join(" → ".join(f"{size:.0f}" for size in each) + " MB" for each in memory)
    level = all(max(each) < 250 and each[-1] <= each[1] * LEVEL for each in memory)
    return [
        Row(
            f"{name}: {load} for {scale.soak_seconds} s",
            "none lost",
            f"{lost} of {len(sent):,} lost",
            not lost,
        ),
        Row("Delivered to all of an incident's screens", "95% within 250 ms", speed, p95(arrived) <= 250),
        Row("The worst of those entries", "within 500 ms", f"{max(arrived):.0f} ms", max(arrived) <= 500),
        Row("Each process at the start, middle and end", "under 250 MB and level", weights, level),
    ]


async def _send(fires, scale):
    """Each entry with its timing, counted from when it was due, or with what went wrong."""
    started, entries, sending = time.perf_counter(), [], []
    for turn in range(scale.soak_seconds * len(fires)):
        due, fire = started + turn / len(fires), fires[turn % len(fires)]
        await asyncio.sleep(due - time.perf_counter())
        entries.append(next(fire.traffic))
        sending.append(asyncio.create_task(fire.record(entries[-1], since=due)))
    return list(zip(entries, await asyncio.gather(*sending, return_exceptions=True), strict=True))


async def _weigh(servers, seconds):
    weights = []
    for wait in (0, seconds / 2, seconds / 2):
        await asyncio.sleep(wait)
        weights.append([await asyncio.to_thread(megabytes, server) for server in servers])
    return list(zip(*weights, strict=True))


def _entries(server, tag, after):
    while items := server.api(f"/incidents/{incident_id(tag)}/entries?after={after}")[1]["items"]:
        yield from items
        after = items[-1]["seq"]
