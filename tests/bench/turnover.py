"""One process's memory while incidents open, are worked, close and are reviewed."""

import asyncio
from itertools import islice

from tests.bench.figures import Row
from tests.bench.servers import laptop, megabytes
from tests.bench.tablets import watched
from tests.bench.traffic import DETAILS, incident_id
from tests.support.watcher import sign_in

AT_ONCE = 4
SCREENS_EACH = 2
# A tablet sends an entry every few seconds. These come this many at a time, to be done in minutes.
BURST = 10
LEVEL = 1.05


async def memory(scale):
    """Every entry is posted, and pushed to screens."""
    count = scale.turnover_entries // scale.turnover_each
    tags, weights = iter(range(1, count + 1)), []
    with laptop() as server:
        cookie, at_first = sign_in(server, "chief"), megabytes(server)

        async def one_after_another():
            for tag in tags:
                await _work(server, cookie, tag, scale.turnover_each)
                weights.append(await asyncio.to_thread(megabytes, server))

        await asyncio.gather(*(one_after_another() for _ in range(AT_ONCE)))
    fifths = [max(weights[count * each // 5 : count * (each + 1) // 5]) for each in range(5)]
    return [
        Row(
            f"A process over {scale.turnover_entries:,} entries on {count} incidents that open and close",
            "under 250 MB and level",
            f"{at_first:.0f} MB at first, then by fifths {' → '.join(f'{each:.0f}' for each in fifths)} MB",
            max(weights) < 250 and fifths[-1] <= fifths[2] * LEVEL,
        )
    ]


async def _work(server, cookie, tag, entries):
    started = await asyncio.to_thread(server.api, "/incidents", DETAILS | {"id": incident_id(tag)})
    assert started[0] == 201, started
    async with watched([server.port], cookie, tag, entries=0, screens=SCREENS_EACH) as fire:
        sent = islice(fire.traffic, entries - 1)
        while burst := list(islice(sent, BURST)):
            for entry in burst[:-1]:
                await fire.writer.post(entry)
            await fire.record(burst[-1])
        await fire.record(fire.traffic.entry("close", override="The benchmark is done with it"))
    review = await asyncio.to_thread(
        server.exchange, "GET", f"/incidents/{incident_id(tag)}/review/", None, {"Cookie": cookie}
    )
    assert review[0] == 200, review[0]
