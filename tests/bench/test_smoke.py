"""Keeps the benchmark runnable. It times nothing against a target."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

from tests.bench.figures import Scale
from tests.bench.pushes import push
from tests.bench.traffic import DETAILS, UNITS, Traffic
from tests.support.fire import Fire


def test_the_traffic_is_a_fire_that_the_journal_takes_and_accounts_for():
    fire, traffic = Fire(**DETAILS), Traffic(1)
    for _, entry in zip(range(500), traffic, strict=False):
        fire.record(None, **entry)
    assert len(fire.board().crews) == len(UNITS) == 60
    assert {crew["unit"] for crew in fire.board().crews if crew["inside"]} == traffic.inside.keys()
    assert "mayday_required" not in fire.alerts()


def test_the_push_is_timed_against_the_baseline():
    with ThreadPoolExecutor(1) as apart:  # Playwright may have left a loop running on this thread.
        rows = apart.submit(asyncio.run, push(Scale(entries=200, many_entries=300, screens=3, samples=3)))
    assert "ms against" in str(rows.result()[0])
