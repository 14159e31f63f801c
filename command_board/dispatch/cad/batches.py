"""Imports in short turns, so that a MAYDAY on another incident never waits long for the database."""

import time
from collections.abc import Iterable, Iterator, Mapping

from django.db import connection, transaction

from command_board.dispatch.cad.calls import Call
from command_board.dispatch.cad.recording import Outcome, Recording
from command_board.engine.authors import Author

TURN_SECONDS = 0.05
# SQLite has one writer and no queue. A waiting writer tries at least every 100 ms, so rest for longer.
REST_SECONDS = 0.11


def import_calls(calls: Iterable[Call], profile_key: str, author: Author) -> Iterator[list[Outcome]]:
    """Imports the calls, and yields those finished after each commit. The caller may stop at any yield."""
    steps = _steps(calls, profile_key, author)
    while True:
        finished, ended = _turn(steps)
        yield finished
        if ended:
            return


def _steps(calls: Iterable[Call], profile_key: str, author: Author) -> Iterator[Outcome | None]:
    for call in calls:
        recording = Recording(call, profile_key, author)
        yield from recording.steps()
        yield recording.outcome


def _turn(steps: Iterator[Outcome | None]) -> tuple[list[Outcome], bool]:
    finished, ended, committed = [], True, []
    with transaction.atomic():
        transaction.on_commit(lambda: committed.append(True))
        deadline = time.monotonic() + TURN_SECONDS
        for outcome in steps:
            if outcome:
                finished.append(outcome)
            if time.monotonic() > deadline:
                ended = False
                break
    if committed and not ended and connection.vendor == "sqlite":
        # Rest only after the commit's listeners have run, since they write the review's records.
        time.sleep(REST_SECONDS)
    return finished, ended


def summary(results: Mapping[str, int]) -> str:
    parts = [f"{results.get(result, 0):,} {result}" for result in ("new", "updated", "unchanged")]
    if skipped := results.get("skipped"):
        parts.append(f"{skipped:,} left as worked on the board")
    return f"Incidents: {', '.join(parts)}."
