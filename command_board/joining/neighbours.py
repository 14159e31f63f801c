"""What a board shows of other open incidents. It spans several journals, so it is not part of the fold."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from functools import lru_cache
from itertools import starmap
from threading import Lock
from typing import NamedTuple
from uuid import UUID

from cachetools import LRUCache

from command_board.incident.joining.likeness import Likeness
from command_board.incident.joining.rules import Joins
from command_board.joining.joining import name_of
from command_board.journal.incidents import find_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.journal.reading import open_heads
from command_board.live.sources import Addition
from fireground.board import Board
from fireground.screen import Fragment

# Only this many open incidents are compared. Every board asks every few seconds, and a backlog of unclosed
# calls must not slow that down.
_NEWEST = 200
_MOST_SHOWN = 5


@dataclass(frozen=True)
class Neighbour:
    id: str
    name: str
    dispatched_at: datetime
    # Why it looks like the same fire. `inside` and `maydays` are given only if there is a reason.
    reasons: tuple[str, ...] = ()
    inside: int = 0
    maydays: int = 0


class _Known(NamedTuple):
    """What other boards need of an incident, as of its last entry."""

    head: str
    likeness: Likeness
    as_neighbour: Neighbour


_known: LRUCache[UUID, _Known] = LRUCache(maxsize=2 * _NEWEST)
_lock = Lock()
_shared = lru_cache(maxsize=1024)(Likeness.shared_with)


def _known_of(key: UUID, head: str, incident: Incident | None = None) -> _Known:
    with _lock:
        known = _known.get(key)
    if known is None or known.head != head:
        incident = incident or find_incident(key)
        figures = ((), incident.inside, incident.open_maydays)
        as_neighbour = Neighbour(str(key), name_of(incident), incident.dispatched_at, *figures)
        known = _Known(incident.head, Likeness.of(ledger_of(incident).board), as_neighbour)
        with _lock:
            _known[key] = known
    return known


def neighbours_of(incident: Incident) -> list[Neighbour]:
    """The other open calls. Likely matches come first, ordered by MAYDAYs and then by people inside."""
    if incident.closed or incident.joined_to or incident.drill:
        return []
    heads = [each for each in open_heads(_NEWEST + 1) if each[0] != incident.pk][:_NEWEST]
    if not heads:
        return []
    ours, our_id, found = _known_of(incident.pk, incident.head, incident).likeness, str(incident.pk), []
    for _, theirs, other in starmap(_known_of, heads):
        if not theirs.drill:
            told_apart = other.id in ours.different or our_id in theirs.different
            found.append((other, () if told_apart else _shared(ours, theirs)))
    found.sort(key=lambda each: (0, -each[0].maydays, -each[0].inside) if each[1] else (1, 0, 0))
    return [
        replace(other, reasons=reasons) if reasons else replace(other, inside=0, maydays=0)
        for other, reasons in found[:_MOST_SHOWN]
    ]


def join_fragments(joins: Joins, neighbours: list[Neighbour]) -> Iterator[Fragment]:
    alike = [each for each in neighbours if each.reasons]
    if joins.into:
        yield Fragment("joined-into", "same-fire", "joining/into.html", {"join": joins.into})
    elif alike:
        context = {"other": alike[0], "more": len(alike) - 1}
        yield Fragment("same-fire", "same-fire", "joining/notice.html", context)
    for other in neighbours:
        order = (0 if other.reasons else 1, other.dispatched_at.timestamp())
        yield Fragment(f"other-{other.id}", "other-incidents", "joining/other.html", {"other": other}, order)
    for join in joins.guests.values():
        order = (2, join.stamp.seq)
        yield Fragment(
            f"guest-{join.incident}", "other-incidents", "joining/guest.html", {"join": join}, order
        )


def other_incidents(incident: Incident, board: Board) -> Addition:
    neighbours = neighbours_of(incident)
    return Addition(neighbours, join_fragments(board[Joins], neighbours))
