"""Simulates fires, and prints a short drill for each kind of fault that it finds. See docs/simulator.md."""

import argparse
import gc
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import django

from tests.simulator.old_paths import OldPaths

BATCH = 50


def _arguments():
    parser = argparse.ArgumentParser(prog="python -m tests.simulator", description=__doc__)
    parser.add_argument("--fires", type=int, default=100_000, help="how many (default 100,000)")
    parser.add_argument("--seed", type=int, default=0, help="the first fire's seed (default 0)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="processes (default, one a core)")
    parser.add_argument("--drills", type=int, default=1, help="drills to print for each fault (default 1)")
    parser.add_argument("--against", metavar="RULES", help="another checkout's folder, or a git revision")
    given = parser.parse_args()
    if min(given.fires, given.jobs) < 1 or min(given.seed, given.drills) < 0:
        parser.error("--fires and --jobs start at 1, and --seed and --drills at 0.")
    return given


def _checkout(rules, scratch):
    if (Path(rules) / "command_board").is_dir():
        return str(Path(rules).resolve())
    archive = subprocess.run(["git", "archive", "--end-of-options", rules], capture_output=True, check=False)
    if archive.returncode:
        sys.exit(f"{rules} is neither a checkout of Command Board nor a git revision.")
    subprocess.run(["tar", "-x", "-C", scratch], input=archive.stdout, check=True)
    return scratch


def _load_rules(checkout):
    """Only the product comes from the other checkout. Nothing of it may be imported before this."""
    if checkout:
        sys.path.insert(0, checkout)
        for package in ("fireground", "resources", "accountability", "command_board"):
            __import__(package)
        sys.path.remove(checkout)
        sys.meta_path.insert(0, OldPaths())
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    gc.freeze()
    gc.set_threshold(50_000)


def _run(given, checkout):
    _load_rules(checkout)
    from tests.simulator.campaign import Findings, simulate
    from tests.simulator.fires import SimulatedFire
    from tests.simulator.plans import plan_of
    from tests.simulator.shrinking import drill_of, shrink

    findings, began = Findings(), time.monotonic()
    seeds = range(given.seed, given.seed + given.fires)
    with ProcessPoolExecutor(given.jobs, initializer=_load_rules, initargs=(checkout,)) as pool:
        for batch in pool.map(simulate, (seeds[at : at + BATCH] for at in range(0, len(seeds), BATCH))):
            findings.add(batch)
            if findings.tally["fires"] % 5000 == 0:
                failed = sum(map(len, findings.seeds.values()))
                sys.stderr.write(f"{findings.tally['fires']:,} fires so far, {failed:,} failed\n")
    lines = [
        drill_of(shrink(SimulatedFire(plan_of(seed))))
        for failing in findings.seeds.values()
        for seed in failing[: given.drills]
    ]
    sys.stdout.write("\n".join([*lines, *_summary(findings, time.monotonic() - began), ""]))
    return bool(findings.seeds)


def _summary(findings, seconds):
    """Written as comments, so that the whole output is a drill."""
    tally = findings.tally
    counts = ", ".join(f"{tally[name]:,} {name}" for name in ("fires", "entries", "checks"))
    yield f"# {counts}, in {seconds:.0f} s."
    yield (
        f"# Of {tally['crews checked']:,} looks at a crew with nothing wrong, "
        f"{findings.share('needless alarms'):.1%} had a needless alarm, "
        f"{findings.share('needless warnings'):.1%} a warning about its count, "
        f"and {findings.share('overcounts'):.1%} too many counted inside."
    )
    for fault, seeds in findings.seeds.items():
        yield f"# {fault}: {len(seeds):,} fires, such as seeds {', '.join(map(str, seeds[:8]))}."
    if not findings.seeds:
        yield "# Nobody dropped off the board."


def main():
    given = _arguments()
    with tempfile.TemporaryDirectory() as scratch:
        return _run(given, given.against and _checkout(given.against, scratch))


if __name__ == "__main__":
    sys.exit(main())
