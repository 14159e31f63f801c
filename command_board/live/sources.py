"""The two things that can be watched: an incident's screen, and the list of open incidents."""

from collections.abc import Callable, Iterable, Mapping
from itertools import chain
from threading import Lock
from typing import Any, NamedTuple
from uuid import UUID

from django.utils import timezone

from command_board.engine.log import RecentLog
from command_board.engine.rows import digest
from command_board.engine.screens import fragments_of, shared_context
from command_board.incident.closing.rules import Closing
from command_board.journal.in_use import InUse
from command_board.journal.incidents import find_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.journal.wire import rows_for_wire
from command_board.live.feeds import Feed, Reading
from command_board.live.publishing import LIST_GROUP, incident_group
from fireground.board import Board
from fireground.refusals import NotFoundError
from fireground.screen import Fragment, Screen

RECORDED_IDS = 50
# A tablet that lacks more than this fetches them.
ROWS_PUSHED = 20
# A feed that nobody has read for this long is let go. A screen that returns is then sent its whole drawing.
UNWATCHED_SECONDS = 30


class Addition(NamedTuple):
    """What a feature adds to an incident's screen from outside its journal."""

    # The screen is drawn again when the `repr` of this changes.
    facts: object
    fragments: Iterable[Fragment]


# Features register here, in `command_board.apps`. Each is called on every read, so it must be cheap.
ADDITIONS: dict[str, Callable[[Incident, Board], Addition]] = {}


class IncidentFeed(Feed):
    def __init__(self, incident_id: UUID, screen: Screen) -> None:
        super().__init__()
        self.incident_id, self.screen = incident_id, screen
        self.log = RecentLog()
        self.group = incident_group(incident_id)

    def read(self) -> Reading:
        incident = find_incident(self.incident_id)
        with _lock:
            _watched.put((self.incident_id, self.screen.name), self, UNWATCHED_SECONDS)
        ledger = ledger_of(incident)
        added = [add(incident, ledger.board) for add in ADDITIONS.values()]
        facts = [repr(each.facts) for each in added]
        closed = ledger.board[Closing].closed_at is not None or incident.worked_on.closed
        shared = shared_context(ledger.board)
        recorded = tuple(entry.stamp.id for entry in ledger.received[: -RECORDED_IDS - 1 : -1])
        return Reading(
            version=f"{ledger.seq}-{digest([recorded[:1], shared['zone'], closed, *facts])[:8]}",
            fragments=chain(fragments_of(self.screen, ledger, self.log), *(each.fragments for each in added)),
            shared=shared,
            seq=ledger.seq,
            closed=closed,
            recorded=recorded,
            rows=self._latest_rows(incident, ledger.seq),
        )

    def _latest_rows(self, incident: Incident, seq: int) -> tuple[Mapping[str, Any], ...]:
        last = self.editions[-1].reading if self.editions else None
        if last is None or seq < last.seq:
            return ()
        new = rows_for_wire(incident, max(last.seq, seq - ROWS_PUSHED), seq) if seq > last.seq else ()
        return (*last.rows, *new)[-ROWS_PUSHED:]


class ListFeed(Feed):
    group = LIST_GROUP

    def read(self) -> Reading:
        columns = ("id", "address", "number", "box", "dispatched_at", "commander", "inside", "open_maydays")
        rows = list(Incident.objects.open().values(*columns, "opening__drill", "opening__unread_page"))
        shared = {"day": timezone.localdate(), "zone": timezone.get_current_timezone_name()}
        # Oldest first, so that a new incident never slides under a finger aimed at another. Drills go last.
        fragments = [
            Fragment(
                f"incident-{row['id']}",
                "incidents",
                "incident/card.html",
                row,
                (1 if row["opening__drill"] else 0, row["dispatched_at"].timestamp()),
            )
            for row in rows
        ]
        return Reading(digest(repr([rows, shared]))[:12], fragments, shared)


_list = ListFeed()
_watched: InUse[tuple[UUID, str], Feed] = InUse(spare=2, most=128)
_lock = Lock()


def feed_for(incident_id: UUID | None, screen: str, /) -> Feed:
    if incident_id is None:
        return _list
    if screen not in Screen.named:
        raise NotFoundError("not_found", "There is no such screen.")
    with _lock:
        feed = _watched.get((incident_id, screen)) or IncidentFeed(incident_id, Screen.named[screen])
        _watched.put((incident_id, screen), feed, UNWATCHED_SECONDS)
    return feed
