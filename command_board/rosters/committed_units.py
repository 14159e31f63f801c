"""Which units are committed to other open incidents. No one journal knows, so it is not a rule."""

from dataclasses import dataclass
from threading import Lock
from uuid import UUID

from cachetools import LRUCache, cached

from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from resources.units.renaming import FormerNames
from resources.units.rules import Units

# Every open board asks every few seconds, so a backlog of calls that nobody closed must not slow it.
NEWEST = 200


@dataclass(frozen=True)
class Commitment:
    unit: str
    incident: UUID
    where: str


@cached(LRUCache(maxsize=2 * NEWEST), key=lambda incident: (incident.pk, incident.head), lock=Lock())
def _committed(incident: Incident) -> tuple[str, ...]:
    board = ledger_of(incident).board
    # A crew that was split off is people, and its name means nothing on another incident.
    names = [unit.name for unit in board[Units].committed() if not unit.part_of]
    return tuple(each for name in names for each in (name, *board[FormerNames].of(name)))


def committed_elsewhere(incident: Incident) -> list[Commitment]:
    return [
        Commitment(unit, other.pk, (other.address or other.number or "an incident with no address")[:200])
        for other in Incident.objects.open().exclude(pk=incident.pk)[:NEWEST]
        if not (incident.drill or other.drill)
        for unit in _committed(other)
    ]
