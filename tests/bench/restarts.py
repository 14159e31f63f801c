"""From starting the process again to the whole board on a screen."""

import asyncio
import compileall
import shutil
import time
from statistics import median

from tests.bench.figures import Row
from tests.bench.servers import laptop, seed
from tests.bench.tablets import watched
from tests.support.server import CHECKOUT
from tests.support.watcher import sign_in

RESTARTS = 5
# Half of those between two stored checkpoints.
ENTRIES_SINCE = 250
PACKAGES = ("fireground", "resources", "accountability", "command_board")


async def restart(scale):
    """The server is killed, so it saves nothing on its way down."""
    for package in PACKAGES:  # as installing a wheel does
        compileall.compile_dir(CHECKOUT / package, quiet=1)
    seeded = scale.many_entries - ENTRIES_SINCE
    with laptop() as server:
        seed(server, "fires", seeded, 1)
        cookie = sign_in(server, "chief")
        async with watched([server.port], cookie, 1, entries=seeded, screens=1) as fire:
            for _ in range(ENTRIES_SINCE):
                await fire.record()
        timings = [await _again(server, cookie, scale.many_entries) for _ in range(RESTARTS)]
        shutil.rmtree(server.data / "checkpoints")
        _, without = await _again(server, cookie, scale.many_entries)
    listening, whole = zip(*timings, strict=True)
    opening = median(board - up for up, board in timings)
    return [
        Row(
            f"The board again after a restart, at {scale.many_entries:,} entries",
            "within 2 s",
            f"median {median(whole):.2f} s, worst {max(whole):.2f}",
            median(whole) <= 2,
        ),
        Row("Of that, starting the process", "", f"median {median(listening):.2f} s"),
        Row("Of that, opening and drawing the incident", "", f"median {opening:.2f} s"),
        Row("The same restart with no checkpoint, as after an upgrade", "", f"{without:.2f} s"),
    ]


async def _again(server, cookie, entries):
    """The seconds until it answers, and until a screen has the board."""
    server.kill()
    screen = watched([server.port], cookie, 1, entries=entries, screens=1)
    started = time.perf_counter()
    await asyncio.to_thread(server.start)
    listening = time.perf_counter()
    async with screen:
        return listening - started, time.perf_counter() - started
