"""Each process keeps the folded ledgers of the incidents in use, and reads only the entries it lacks."""

from threading import Lock
from uuid import UUID

from cachetools import LRUCache

from command_board.engine.decoding import decode
from command_board.engine.ledger import Ledger
from command_board.journal.chain import link
from command_board.journal.decoding import opening_board
from command_board.journal.models import Incident

# Each ledger is kept with its last entry's hash.
_kept: LRUCache[UUID, tuple[Ledger, str]] = LRUCache(maxsize=64)
_lock = Lock()


def ledger_of(incident: Incident) -> Ledger:
    """The ledger at `incident.seq` or, if another thread has appended since that was read, later."""
    with _lock:
        kept = _kept.get(incident.pk)
    if (
        kept
        and kept[0].seq > incident.seq
        and incident.entries.filter(seq=kept[0].seq, hash=kept[1]).exists()
    ):
        return kept[0]
    # A database that was restored or failed over may no longer hold what this process remembers.
    ledger = (kept and _caught_up(incident, *kept)) or fresh_ledger(incident)
    with _lock:
        if _kept.get(incident.pk) is kept:
            _kept[incident.pk] = (ledger, incident.head)
    return ledger


def _caught_up(incident: Incident, ledger: Ledger, head: str) -> Ledger | None:
    if ledger.seq >= incident.seq:
        return ledger if head == incident.head else None
    rows = list(incident.entries.filter(seq__gt=ledger.seq, seq__lte=incident.seq))
    return (
        ledger.plus([decode(row) for row in rows]) if rows and rows[0].hash == link(head, rows[0]) else None
    )


def fresh_ledger(incident: Incident) -> Ledger:
    """Folded from the first entry, using nothing that this process remembers."""
    return Ledger.opening(opening_board(incident)).plus([decode(row) for row in incident.stored()])


def keep(incident: Incident, ledger: Ledger) -> None:
    with _lock:
        kept = _kept.get(incident.pk)
        if kept is None or kept[0].seq < ledger.seq:
            _kept[incident.pk] = (ledger, incident.head)
