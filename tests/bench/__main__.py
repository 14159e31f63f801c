"""Runs the benchmark, or the measures named, and prints a Markdown table. See docs/performance.md."""

# ruff: noqa: T201
import argparse
import asyncio
import inspect
import os
import platform
import re
import signal
import sqlite3
import sys
import time
import traceback
from pathlib import Path

from tests.bench import (
    chores,
    glass,
    map_data,
    pushes,
    restarts,
    reviewing,
    soaks,
    standby,
    turnover,
    weak_link,
)
from tests.bench.figures import Row, Scale

BRIEF = (
    pushes.push,
    pushes.refold,
    pushes.size,
    restarts.restart,
    glass.taps,
    glass.mayday,
    glass.first_load,
    weak_link.weak_link,
    standby.engine,
    standby.engine_memory,
    standby.upgrade,
    reviewing.replay,
    reviewing.search,
    chores.chores,
    map_data.map_data,
)
SOAKS = (soaks.soak_sqlite, soaks.soak_postgresql, turnover.memory)
CHOICES = {each.__name__: (each,) for each in (*BRIEF, *SOAKS)} | {"brief": BRIEF, "soaks": SOAKS}


def machine():
    about = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", about.read_text() if about.exists() else "")
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    return (
        f"{os.cpu_count()} cores of {model[1] if model else platform.machine()}, {memory:.0f} GB, "
        f"{platform.system()}, Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}"
    )


def take(measure, scale):
    return asyncio.run(measure(scale)) if inspect.iscoroutinefunction(measure) else measure(scale)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.bench", description=__doc__)
    parser.add_argument("measures", nargs="*", help=f"any of: {', '.join(CHOICES)}; default: all")
    parser.add_argument("--seconds", type=int, default=Scale.soak_seconds, help="of each soak, up to 3,600")
    parser.add_argument(
        "--posted", type=int, default=Scale.turnover_posted, help="of each 2,000 entries, in `memory`"
    )
    asked = parser.parse_args()
    if set(asked.measures) - CHOICES.keys() or not 1 <= asked.seconds <= 3600:
        parser.error(f"Name any of {', '.join(CHOICES)}, and from 1 to 3,600 seconds.")
    if not 1 <= asked.posted <= Scale.entries:
        parser.error(f"Post from 1 to {Scale.entries:,} entries.")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that its servers are stopped too
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    load, started, broken = os.getloadavg()[0], time.monotonic(), False
    print("| Measure | Target | Measured | |\n|---|---|---|---|", flush=True)
    for measure in (each for name in asked.measures or ("brief", "soaks") for each in CHOICES[name]):
        try:
            rows = take(measure, Scale(soak_seconds=asked.seconds, turnover_posted=asked.posted))
        except Exception as fault:  # noqa: BLE001  The other measures are still worth having.
            traceback.print_exc()
            rows, broken = [Row(measure.__name__, "", f"did not run: {type(fault).__name__}", False)], True
        print(*rows, sep="\n", flush=True)
    print(f"\n{machine()}.")
    print(
        f"The load average was {load:.1f} before the run and {os.getloadavg()[0]:.1f} at its end, "
        f"{(time.monotonic() - started) / 60:.1f} minutes later."
    )
    return broken


if __name__ == "__main__":
    sys.exit(main())
