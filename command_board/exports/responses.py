"""Each unit's times and work over the whole incident, which the board forgets once it has moved on."""

from dataclasses import dataclass, field
from datetime import datetime

from accountability.crews.state import Crew, Crews
from command_board.engine.ledger import Ledger
from fireground.entry import Entry
from resources.units.rules import Unit, Units
from resources.units.statuses import CALLED_OFF, WAITING

# These move people between call signs, and bring nobody to the incident.
REGROUPING = ("split", "attach")


@dataclass
class Trip:
    """A crew's time inside, from its first member in to its last one out."""

    unit: str
    start: datetime
    end: datetime | None = None
    most: int = 0
    places: list[str] = field(default_factory=list)
    tasks: list[str] = field(default_factory=list)
    # The crew that this one joined, if the trip ended that way and not with an exit.
    joined: str | None = None


@dataclass
class Response:
    unit: Unit
    staffing: int | None = None
    # The first time that it had each status.
    reached: dict[str, datetime] = field(default_factory=dict)
    tasks: list[str] = field(default_factory=list)
    trips: list[Trip] = field(default_factory=list)

    def first(self, *statuses: str) -> datetime | None:
        return min((self.reached[status] for status in statuses if status in self.reached), default=None)

    @property
    def staged(self) -> datetime | None:
        return self.first(*WAITING)

    @property
    def checked_in(self) -> datetime | None:
        return self.first(*WAITING, "on_scene", "rehab")

    @property
    def left(self) -> datetime | None:
        return self.unit.status_since if self.unit.gone else None

    @property
    def called_off(self) -> bool:
        return self.unit.status in CALLED_OFF


def _add(known: list[str], value: str | None) -> None:
    if value and value not in known:
        known.append(value)


def _follow_unit(response: Response, unit: Unit, before: Unit | None, entry: Entry) -> None:
    # A note only puts a unit on the board. It does not say when the unit was dispatched.
    if entry.kind != "note" and (before is None or before.status != unit.status or entry.kind == "status"):
        response.reached.setdefault(unit.status, entry.at)
    if before is None or (before.staffing != unit.staffing and entry.kind not in REGROUPING):
        response.staffing = unit.staffing


def _follow_crew(response: Response, crew: Crew, at: datetime) -> None:
    _add(response.tasks, crew.task)
    trip = response.trips[-1] if response.trips and response.trips[-1].end is None else None
    if crew.inside:
        if trip is None:
            response.trips.append(trip := Trip(crew.unit, crew.inside_since or at))
        trip.most = max(trip.most, crew.inside)
        _add(trip.places, crew.place)
        _add(trip.tasks, crew.task)
    elif trip:
        trip.end, trip.joined = at, crew.attached_to


def responses(ledger: Ledger) -> list[Response]:
    found = {name: Response(unit) for name, unit in ledger.board[Units].named.items()}
    units, crews = Units().named, Crews().named
    for entry, board in ledger.history():
        for name, unit in board[Units].named.items() if board[Units].named is not units else ():
            if unit is not units.get(name):
                _follow_unit(found[name], unit, units.get(name), entry)
        for name, crew in board[Crews].named.items() if board[Crews].named is not crews else ():
            if crew is not crews.get(name) and name in found:
                _follow_crew(found[name], crew, entry.at)
        units, crews = board[Units].named, board[Crews].named
    return list(found.values())
