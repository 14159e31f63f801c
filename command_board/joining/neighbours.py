"""What a board shows of other open incidents. No one journal knows it, so it is not part of the fold."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from threading import Lock

from cachetools import LRUCache, cached

from command_board.incident.joining.likeness import Likeness
from command_board.incident.joining.rules import Joins
from command_board.joining.joining import name_of
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.live.sources import Addition
from fireground.board import Board
from fireground.screen import Fragment

# Every open board asks every few seconds, so a backlog of calls that nobody closed must not slow it.
_NEWEST = 200
_MOST_SHOWN = 5


@dataclass(frozen=True)
class Neighbour:
    id: str
    name: str
    dispatched_at: datetime
    # Why it looks like the same fire. Its figures are given only if it does.
    reasons: tuple[str, ...] = ()
    inside: int = 0
    maydays: int = 0


@cached(LRUCache(maxsize=2 * _NEWEST), key=lambda incident: (incident.pk, incident.head), lock=Lock())
def _likeness(incident: Incident) -> Likeness:
    return Likeness.of(ledger_of(incident).board)


def neighbours_of(incident: Incident) -> list[Neighbour]:
    """The other open calls. Likely matches come first, ordered by MAYDAYs and then by people inside."""
    if incident.closed or incident.joined_to or incident.drill:
        return []
    ours, found = _likeness(incident), []
    for other in Incident.objects.open().exclude(pk=incident.pk)[:_NEWEST]:
        if other.drill:
            continue
        theirs = _likeness(other)
        told_apart = str(other.pk) in ours.different or str(incident.pk) in theirs.different
        reasons = () if told_apart else ours.shared_with(theirs)
        figures = (other.inside, other.open_maydays) if reasons else (0, 0)
        found.append(Neighbour(str(other.pk), name_of(other), other.dispatched_at, reasons, *figures))
    return sorted(found, key=lambda each: (not each.reasons, -each.maydays, -each.inside))[:_MOST_SHOWN]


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
