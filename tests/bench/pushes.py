"""From a POST to the last screen's socket. Whatever is compared takes turns, so that noise falls on all."""

import asyncio
from datetime import UTC, datetime, timedelta
from statistics import median

from tests.bench.figures import Row, p95, times
from tests.bench.servers import Baseline, laptop, seed
from tests.bench.tablets import watched
from tests.support.watcher import sign_in

WARM_UP = 5
# Long enough for a server to finish what it does after the last push.
REST_SECONDS = 0.02


async def timed(fire, entry=None):
    await asyncio.sleep(REST_SECONDS)
    return (await fire.record(entry)).milliseconds


async def push(scale):
    """Against the baseline, and against a fire ten times as long."""
    with Baseline() as baseline, laptop() as short, laptop() as long:
        seed(short, "fires", scale.entries, 1)
        seed(long, "fires", scale.many_entries, 1)
        cookies, screens = [sign_in(server, "chief") for server in (short, long)], scale.screens
        async with (
            watched([baseline.port], "", 1, entries=0, screens=screens) as bare,
            watched([short.port], cookies[0], 1, entries=scale.entries, screens=screens) as usual,
            watched([long.port], cookies[1], 1, entries=scale.many_entries, screens=screens) as longer,
        ):
            fires = (bare, usual, longer)
            rounds = [[await timed(fire) for fire in fires] for _ in range(WARM_UP + scale.samples)]
    theirs, ours, longest = zip(*rounds[WARM_UP:], strict=True)
    more = f"{scale.many_entries:,} entries against {scale.entries:,}"
    return [
        _ratio(
            f"POST to the last of {screens} screens, median", median(ours), median(theirs), 1.5, "baseline"
        ),
        _ratio("The same, 95th percentile", p95(ours), p95(theirs), 2, "baseline"),
        _ratio(f"{more}, median", median(longest), median(ours), 1.2),
        _ratio("The same, 95th percentile", p95(longest), p95(ours), 1.2),
    ]


def _ratio(measure, ours, theirs, most, of=""):
    return Row(measure, f"at most {most} × {of}".strip(), times(ours, theirs), ours <= most * theirs)


async def refold(scale):
    """A strike and a late entry, against an ordinary one."""
    ordinary, strikes, late = [], [], []
    with laptop() as server:
        seed(server, "fires", scale.entries, 1)
        cookie = sign_in(server, "chief")
        async with watched([server.port], cookie, 1, entries=scale.entries, screens=scale.screens) as fire:
            for _ in range(scale.repeats):
                ordinary.append(await timed(fire))
                strikes.append(await timed(fire, fire.traffic.strike()))
                earlier = datetime.now(UTC) - timedelta(minutes=10)
                late.append(await timed(fire, fire.traffic.report() | {"at": earlier.isoformat()}))
    return [
        _ratio("A strike, median", median(strikes), median(ordinary), 3, "an ordinary entry"),
        _ratio("An entry dated 10 minutes back, median", median(late), median(ordinary), 3, "the same"),
    ]


async def size(scale):
    """The bytes of a crew's move from floor to floor."""
    moments = {"": None, ", in a PAR": "par_start", ", in a PAR and a MAYDAY": "mayday"}
    rows = []
    with laptop() as server:
        seed(server, "fires", scale.entries, 1)
        async with watched(
            [server.port], sign_in(server, "chief"), 1, entries=scale.entries, screens=1
        ) as fire:
            traffic = fire.traffic
            while traffic.in_par:
                await fire.record()
            for moment, kind in moments.items():
                if kind:
                    whose = {"unit": next(iter(traffic.inside))} if kind == "mayday" else {}
                    await fire.record(traffic.entry(kind, **whose))
                sizes = [(await fire.record(traffic.move())).size / 1000 for _ in range(scale.repeats)]
                measured = f"median {median(sizes):.1f} KB, largest {max(sizes):.1f} KB"
                rows.append(
                    Row(f"Bytes pushed for a crew's move{moment}", "under 5 KB", measured, max(sizes) < 5)
                )
    return rows
