"""Each process keeps the folded ledgers of the incidents in use, and reads only the entries it lacks."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock, Semaphore
from typing import NamedTuple
from uuid import UUID
from weakref import WeakValueDictionary

from command_board.engine.decoding import decode
from command_board.engine.ledger import Ledger
from command_board.journal import checkpoints
from command_board.journal.chain import link
from command_board.journal.decoding import opening_board
from command_board.journal.in_use import InUse
from command_board.journal.models import Incident
from command_board.journal.reading import entries_between, stored_rows

# How long a ledger stays after its last use. Every screen uses it at each probe.
OPEN_SECONDS = 15 * 60
CLOSED_SECONDS = 10
# Less than SQLite's own wait, since the waiting thread may hold a lock that the other needs.
_PATIENCE_SECONDS = 15


class _Kept(NamedTuple):
    ledger: Ledger
    # Its last entry's hash.
    head: str
    # The seq of its stored checkpoint.
    saved: int = 0


_kept: InUse[UUID, _Kept] = InUse(spare=2, most=64)
_opening: WeakValueDictionary[UUID, Semaphore] = WeakValueDictionary()
_lock = Lock()


def ledger_of(incident: Incident) -> Ledger:
    """The ledger at `incident.seq` or, if another thread has appended since that was read, later."""
    with _lock:
        kept = _kept.get(incident.pk)
    if kept:
        return _brought_up(incident, kept)
    with _in_turn(incident.pk):
        with _lock:
            kept = _kept.get(incident.pk)
        return _brought_up(incident, kept)


@contextmanager
def _in_turn(incident_id: UUID) -> Iterator[None]:
    """After a restart every screen and outbox asks at once. One reads the journal, and the rest wait."""
    with _lock:
        turn = _opening.setdefault(incident_id, Semaphore())
    ours = turn.acquire(timeout=_PATIENCE_SECONDS)
    try:
        yield
    finally:
        if ours:
            turn.release()


def _brought_up(incident: Incident, kept: _Kept | None) -> Ledger:
    if kept and kept.ledger.seq >= incident.seq and _still_stored(incident, kept):
        return kept.ledger
    # A database that was restored or failed over may no longer hold what this process remembers.
    latest = (kept and _caught_up(incident, kept)) or _opened(incident)
    with _lock:
        if _kept.get(incident.pk) is kept:
            _put(incident, latest)
    return latest.ledger


def _still_stored(incident: Incident, kept: _Kept) -> bool:
    if kept.ledger.seq == incident.seq:
        return kept.head == incident.head
    return incident.entries.filter(seq=kept.ledger.seq, hash=kept.head).exists()


def _caught_up(incident: Incident, kept: _Kept) -> _Kept | None:
    rows = entries_between(incident, kept.ledger.seq, incident.seq)
    if not rows or rows[0].hash != link(kept.head, rows[0]):
        return None
    return _Kept(kept.ledger.plus([decode(row) for row in rows]), incident.head, kept.saved)


def _opened(incident: Incident) -> _Kept:
    entries = [decode(row) for row in stored_rows(incident)]
    stored = checkpoints.resume(incident, Ledger.opening(opening_board(incident)), entries)
    return _Kept(stored.plus(entries[stored.seq :]), incident.head, stored.seq)


def fresh_ledger(incident: Incident) -> Ledger:
    """Folded from the first entry, using nothing that this process remembers and no stored checkpoint."""
    return Ledger.opening(opening_board(incident)).plus([decode(row) for row in stored_rows(incident)])


def keep(incident: Incident, ledger: Ledger) -> None:
    with _lock:
        kept = _kept.get(incident.pk)
        if kept is None or kept.ledger.seq < ledger.seq:
            _put(incident, _Kept(ledger, incident.head, kept.saved if kept else 0))


def _put(incident: Incident, kept: _Kept) -> None:
    seq = kept.ledger.seq
    if incident.closed:
        if seq >= checkpoints.SAVED_EVERY:
            checkpoints.forget_soon(incident.pk)
        kept = kept._replace(saved=0)
    # `append` brings the incident up to date in place, so in one transaction it can run ahead of a ledger.
    elif seq - kept.saved >= checkpoints.SAVED_EVERY and seq == incident.seq:
        checkpoints.save_soon(incident.pk, kept.ledger, kept.head)
        kept = kept._replace(saved=seq)
    _kept.put(incident.pk, kept, CLOSED_SECONDS if incident.closed else OPEN_SECONDS)
