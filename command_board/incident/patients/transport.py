"""Which unit took how many to which hospital. A unit's status is enough to begin and end a trip."""

import re
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Annotated

from command_board.incident.victims.rules import Triage
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between, Longest, Tidy
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import counted, phrase
from resources.units.call_signs import CallSign
from resources.units.rules import StatusGiven, Units, change_unit, set_status

subject = Subject()

_CARRYING = ("transporting", "at_hospital")


def _tag_number(text: str, _profile: Profile) -> str:
    if not re.fullmatch(r"[A-Za-z]{0,3}[-# ]?[0-9][-0-9]*[A-Za-z]?", text):
        raise ValueError("Give the number on the triage tag. The board keeps no patient's name.")
    return text.upper()


@dataclass(frozen=True, kw_only=True)
class Transported(Entry, kind="transport"):
    """A unit left with patients. `tag` is a triage tag's number, never a name."""

    unit: CallSign
    hospital: Annotated[str, Longest(120)] | None = None
    count: Annotated[int, Between(1, 99)] | None = None
    triage: Triage | None = None
    tag: Annotated[str, Longest(20), Tidy(_tag_number)] | None = None

    def describe(self, profile: Profile) -> str:
        load = load_in_words(self.count, self.triage, self.tag)
        return phrase("transporting", load, self.hospital and f"to {self.hospital}")


def load_in_words(count: int | None, triage: Triage | None, tag: str | None) -> str:
    patients = f"{count or 1} {triage}" if triage else counted(count or 1, "patient")
    return phrase(patients, tag and f"(tag {tag})")


@dataclass(frozen=True)
class Trip:
    """Patients of one category in one unit."""

    id: str
    unit: str
    left_at: datetime | None
    hospital: str | None = None
    count: int = 1
    triage: Triage | None = None
    tag: str | None = None
    arrived_at: datetime | None = None
    # The unit has gone on to something else, so its next load is another trip.
    over: bool = False

    @property
    def load(self) -> str:
        return load_in_words(self.count, self.triage, self.tag)


@dataclass(frozen=True)
class Transports:
    trips: tuple[Trip, ...] = ()

    def aboard(self, unit: str) -> list[Trip]:
        return [trip for trip in self.trips if trip.unit == unit and not trip.over]

    def taken(self, triage: str | None = None) -> int:
        return sum(trip.count for trip in self.trips if triage in (None, trip.triage))

    def by_hospital(self) -> dict[str, int]:
        totals: dict[str, int] = {}
        for trip in self.trips:
            name = trip.hospital or "Hospital not given"
            totals[name] = totals.get(name, 0) + trip.count
        return totals

    def spelled(self, hospital: str | None) -> str | None:
        """The hospital's name as it was first typed, so that `mercy` and `Mercy` are one hospital."""
        named = (trip.hospital for trip in self.trips if trip.hospital)
        return next((name for name in named if name.casefold() == (hospital or "").casefold()), hospital)


def _put(board: Board, *changed: Trip) -> Board:
    trips = {trip.id: trip for trip in (*board[Transports].trips, *changed)}
    return board.write(Transports(tuple(trips.values()))) if changed else board


def _unloaded(board: Board, unit: str) -> Board:
    """Ends the unit's trips that have reached a hospital, because it is setting off again."""
    delivered = (trip for trip in board[Transports].aboard(unit) if trip.arrived_at)
    return _put(board, *(replace(trip, over=True) for trip in delivered))


def _may_be(trip: Trip, entry: Transported) -> bool:
    if trip.tag and entry.tag:
        return trip.tag == entry.tag
    return not (trip.triage and entry.triage) or trip.triage == entry.triage


@subject.on(Transported)
def _transport(board: Board, entry: Transported) -> Board:
    """A second report from a unit updates its load, unless another tag or category shows a new patient."""
    board = _unloaded(board, entry.unit)
    aboard = board[Transports].aboard(entry.unit)
    hospital = board[Transports].spelled(entry.hospital) or next((trip.hospital for trip in aboard), None)
    same = next((trip for trip in aboard if _may_be(trip, entry)), Trip(entry.id, entry.unit, entry.at))
    told = replace(
        same, count=entry.count or same.count, triage=entry.triage or same.triage, tag=entry.tag or same.tag
    )
    board = _put(board, *(replace(trip, hospital=hospital) for trip in (*aboard, told)))
    return change_unit(set_status(board, entry.unit, "transporting", entry.at), entry.unit, remark=hospital)


@subject.on(StatusGiven)
def _follow_status(board: Board, entry: StatusGiven) -> Board:
    if entry.status not in _CARRYING:
        return board
    arrives = entry.status == "at_hospital"
    board = board if arrives else _unloaded(board, entry.unit)
    hospital = board[Transports].spelled(entry.remark)
    new = Trip(entry.id, entry.unit, None if arrives else entry.at)
    trips = [
        replace(
            trip,
            hospital=hospital or trip.hospital,
            arrived_at=(trip.arrived_at or entry.at) if arrives else None,
        )
        for trip in board[Transports].aboard(entry.unit) or [new]
    ]
    return change_unit(_put(board, *trips), entry.unit, remark=trips[0].hospital)


@subject.after
def _end_trips(board: Board, _entry: Entry) -> Board:
    open_trips = (trip for trip in board[Transports].trips if not trip.over)
    ended = (trip for trip in open_trips if board[Units].named[trip.unit].status not in _CARRYING)
    return _put(board, *(replace(trip, over=True) for trip in ended))
