"""One incident at one entry, as every export sees it."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.utils import timezone

from accountability.crews.places import place_label
from accountability.crews.reports import Tasks
from command_board.accounts.models import Department
from command_board.engine.ledger import Ledger
from command_board.engine.log import Line, line
from command_board.exports.paper.stationery import Stationery
from command_board.exports.responses import Response, responses
from command_board.incident.closing.rules import Closing
from command_board.journal.ledgers import fresh_ledger, ledger_of
from command_board.journal.models import Incident
from fireground.board import Board
from fireground.details import Details
from fireground.profile import Profile
from fireground.words import phrase, sentence
from resources.units.call_signs import Apparatus
from resources.units.rules import Unit


@dataclass(frozen=True)
class Case:
    incident: Incident
    ledger: Ledger
    department: Department
    now: datetime

    @classmethod
    def of(cls, incident: Incident) -> "Case":
        ledger = ledger_of(incident)
        # An entry may have arrived since the incident was read, and the last hash must match what is printed.
        if ledger.seq != incident.seq:
            ledger = fresh_ledger(incident)
        return cls(incident, ledger, Department.current(), timezone.now())

    @property
    def board(self) -> Board:
        return self.ledger.board

    @property
    def profile(self) -> Profile:
        return self.board.profile

    @property
    def details(self) -> Details:
        return self.board[Details]

    @property
    def closed_at(self) -> datetime | None:
        return self.board[Closing].closed_at

    @property
    def drill(self) -> bool:
        return self.incident.drill

    @property
    def name(self) -> str:
        return self.details.address or "No address given"

    @cached_property
    def responses(self) -> list[Response]:
        return responses(self.ledger)

    @property
    def apparatus(self) -> list[Response]:
        """The responses of whole units. A split team is left out, since its unit brought its people."""
        return [each for each in self.responses if each.unit.part_of is None]

    def local(self, moment: datetime) -> datetime:
        return moment.astimezone(self.department.zone)

    def iso(self, moment: datetime) -> str:
        return self.local(moment).isoformat(timespec="seconds")

    def clock(self, moment: datetime | None, pattern: str = "%H:%M:%S") -> str:
        """The department's time: with the date on another day, and the zone if the clocks have changed."""
        if moment is None:
            return ""
        local, start = self.local(moment), self.local(self.details.dispatched_at)
        date = local.date() != start.date() and f"{local:%b} {local.day}"
        date = f"{date}, {local.year}" if local.year != start.year else date
        return phrase(
            date, local.strftime(pattern), local.utcoffset() != start.utcoffset() and local.tzname()
        )

    def dated(self, moment: datetime | None) -> str:
        return f"{self.local(moment):%Y-%m-%d %H:%M:%S %Z}" if moment else ""

    def place(self, place: str | None) -> str:
        return place_label(place, self.profile) if place else ""

    def task(self, task: str | None) -> str:
        return self.profile[Tasks].label(task)

    def type_of(self, unit: Unit) -> str:
        return sentence(self.profile[Apparatus].type_named(unit.type).label)

    def lines(self, *kinds: str) -> list[Line]:
        """The log's words for the entries that count, as they happened: of these kinds, or of all."""
        counted = (entry for entry in self.ledger.counted if entry.kind in kinds or not kinds)
        return [line(self.ledger, entry) for entry in counted]

    def stationery(self, title: str, *, wide: bool = False) -> Stationery:
        day, number = self.local(self.details.dispatched_at).date(), self.details.number
        state = "" if self.closed_at else ", with the incident still open"
        foot = f"Printed {self.dated(self.now)} at entry {self.ledger.seq}{state}"
        return Stationery(
            title,
            about=phrase(day, number and f"Incident {number}", self.name, between=" · "),
            foot=phrase(foot, f"Times are {self.department.time_zone}", self.department.name, between=" · "),
            drill=self.drill,
            wide=wide,
        )


def said(logged: Line) -> str:
    return phrase(logged.unit, logged.text)
