"""One process's memory while incidents open, are worked, close and are reviewed."""

import asyncio

from tests.bench.figures import Row
from tests.bench.servers import laptop, megabytes, seed
from tests.bench.tablets import watched
from tests.bench.traffic import incident_id
from tests.support.watcher import sign_in

AT_ONCE = 3
SCREENS_EACH = 2
LEVEL = 1.05


async def memory(scale):
    """The server folds every entry. To be done in minutes, only each incident's last are posted to it."""
    count = scale.turnover_entries // scale.entries
    tags, weights = iter(range(1, count + 1)), []
    with laptop() as server:
        cookie, at_first = sign_in(server, "chief"), megabytes(server)

        async def one_after_another():
            for tag in tags:
                await _work(server, cookie, tag, scale)
                weights.append(await asyncio.to_thread(megabytes, server))

        await asyncio.gather(*(one_after_another() for _ in range(AT_ONCE)))
    fifths = [max(weights[count * each // 5 : count * (each + 1) // 5]) for each in range(5)]
    return [
        Row(
            f"A process over {scale.turnover_entries:,} entries on {count} incidents that open and close"
            f" ({count * scale.turnover_posted:,} posted, the rest seeded)",
            "under 250 MB and level",
            f"{at_first:.0f} MB at first, then by fifths {' → '.join(f'{each:.0f}' for each in fifths)} MB",
            max(weights) < 250 and fifths[-1] <= fifths[2] * LEVEL,
        )
    ]


async def _work(server, cookie, tag, scale):
    seeded = scale.entries - scale.turnover_posted
    await asyncio.to_thread(seed, server, "fires", seeded, tag)
    async with watched([server.port], cookie, tag, entries=seeded, screens=SCREENS_EACH) as fire:
        for _ in range(scale.turnover_posted - 1):
            await fire.record()
        await fire.record(fire.traffic.entry("close", override="The benchmark is done with it"))
    review = f"/incidents/{incident_id(tag)}/review/"
    status, _, _ = await asyncio.to_thread(server.exchange, "GET", review, None, {"Cookie": cookie})
    assert status == 200, status
