"""Folds entries that this server did not admit itself, and refuses any that it could not then show."""

from collections.abc import Mapping, Sequence

from django.utils import timezone

from command_board.api.schemas import BoardState
from command_board.engine.admission import ALWAYS_TAKEN, MOST_ENTRIES, MOST_UNITS
from command_board.engine.decoding import decode
from command_board.engine.ledger import Ledger
from command_board.engine.snapshot import snapshot
from command_board.journal.models import Entry
from fireground import entry as rules
from fireground.refusals import MalformedError, RefusedError
from resources.units.rules import Units


def folded(before: Ledger, rows: Sequence[Entry]) -> Ledger:
    try:
        entries = [decode(row) for row in rows]
        _check_limits(before, entries)
        _check_no_ring({**before.by_id, **{entry.stamp.id: entry for entry in entries}})
        after = before.plus(entries)
        BoardState.model_validate(snapshot(after.board, after.seq, timezone.now()))
    except RefusedError:
        raise
    # Marks can hold facts of any shape, so only folding can check them. If an entry that does not fold were
    # stored, its incident could never be shown again.
    except Exception as fault:
        raise MalformedError("invalid_journal", "This journal's entries do not make a board.") from fault
    return after


def _check_limits(before: Ledger, entries: Sequence[rules.Entry]) -> None:
    """Checks the size before folding, because a large journal is slow to fold."""
    limited = [entry for entry in entries if entry.kind not in ALWAYS_TAKEN]
    if limited and before.seq + len(limited) > MOST_ENTRIES:
        raise MalformedError("incident_full", f"An incident holds at most {MOST_ENTRIES:,} entries.")
    # A struck or corrected entry may have named a unit that is no longer on the board.
    void = {getattr(entry, "entry", None) or entry.stamp.replaces for entry in entries}
    held = set(before.folded[Units].named)
    named = held.union(*(entry.units_named() for entry in limited if entry.stamp.id not in void))
    if len(named) > max(MOST_UNITS, len(held)):
        raise MalformedError("incident_full", f"An incident holds at most {MOST_UNITS} units.")


def _check_no_ring(by_id: Mapping[str, rules.Entry]) -> None:
    """Refuses corrections that replace each other in a loop, which would never finish folding.

    Two servers can each accept half of such a loop.
    """
    settled: set[str] = set()
    for start in by_id:
        trail: set[str] = set()
        key: str | None = start
        while key is not None and key in by_id and key not in settled:
            if key in trail:
                raise MalformedError(
                    "invalid_journal", "Entries in this journal correct each other in a ring."
                )
            trail.add(key)
            key = by_id[key].stamp.replaces
        settled |= trail
