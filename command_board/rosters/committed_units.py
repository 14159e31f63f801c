"""The units committed to other open incidents. This spans several journals, so it is not a rule."""

from dataclasses import dataclass
from threading import Lock
from uuid import UUID

from cachetools import LRUCache, cached

from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from resources.units.renaming import FormerNames
from resources.units.rules import Units

# Only this many open incidents are read. Every board asks every few seconds, and a backlog of unclosed calls
# must not slow that down.
NEWEST = 200


@dataclass(frozen=True)
class Commitment:
    unit: str
    incident: UUID
    where: str


@cached(LRUCache(maxsize=2 * NEWEST), key=lambda incident: (incident.pk, incident.head), lock=Lock())
def _committed(incident: Incident) -> tuple[str, ...]:
    board = ledger_of(incident).board
    # Leave out split teams, because a team's name means nothing on another incident.
    names = [unit.name for unit in board[Units].committed() if not unit.part_of]
    return tuple(each for name in names for each in (name, *board[FormerNames].of(name)))


def committed_elsewhere(incident: Incident) -> list[Commitment]:
    return [
        Commitment(unit, other.pk, (other.address or other.number or "an incident with no address")[:200])
        for other in Incident.objects.open().exclude(pk=incident.pk)[:NEWEST]
        if not (incident.drill or other.drill)
        for unit in _committed(other)
    ]
