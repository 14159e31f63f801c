"""Members of the public who are missing or hurt. They are never part of the count inside."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Literal

from accountability.crews.places import Place, place_label
from command_board.incident.building.rules import OCCUPANTS, Building, Occupants
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between, EntryId, Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import counted, phrase

subject = Subject()

State = Literal["reported", "located", "removed", "transported", "unfounded"]
Triage = Literal["immediate", "delayed", "minor", "deceased"]
STATES: Mapping[State, str] = {
    "reported": "reported missing",
    "located": "located",
    "removed": "brought out",
    "transported": "transported",
    "unfounded": "found safe",
}


@dataclass(frozen=True, kw_only=True)
class Victim(Entry, kind="victim"):
    """One victim, or several alike."""

    count: Annotated[int, Between(1, 999)] = 1
    who: Text | None = None
    place: Place | None = None
    state: State = "reported"
    triage: Triage | None = None

    @property
    def in_danger(self) -> bool:
        return self.state in ("reported", "located")

    def describe(self, profile: Profile) -> str:
        place = self.place and place_label(self.place, profile)
        return phrase(
            f"{counted(self.count, 'victim')} {STATES[self.state]}",
            self.who,
            place,
            self.triage,
            between=", ",
        )


@dataclass(frozen=True, kw_only=True)
class VictimMoved(Entry, kind="victim_update"):
    """What has become of a victim. `who` is for the log."""

    victim: EntryId
    state: State
    who: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(f"Victim {STATES[self.state]}", self.who, between=": ")


@dataclass(frozen=True, kw_only=True)
class OccupantsReported(Entry, kind="occupants"):
    """Word of the occupants, apart from a 360."""

    occupants: Occupants

    def describe(self, profile: Profile) -> str:
        return OCCUPANTS[self.occupants]


@dataclass(frozen=True)
class Victims:
    first_reports: tuple[Victim, ...] = ()
    states: Mapping[str, State] = field(default_factory=dict)

    def now(self) -> list[Victim]:
        return [replace(each, state=self.states.get(each.id, each.state)) for each in self.first_reports]

    def in_words(self) -> str:
        victims = self.now()
        totals = {words: sum(v.count for v in victims if v.state == state) for state, words in STATES.items()}
        return phrase(*(f"{total} {words}" for words, total in totals.items() if total), between=", ")

    @property
    def total(self) -> int:
        return sum(each.count for each in self.now() if each.state != "unfounded")


@subject.on(Victim)
def add_victim(board: Board, entry: Victim) -> Board:
    return board.write(replace(board[Victims], first_reports=(*board[Victims].first_reports, entry)))


@subject.on(VictimMoved)
def move_victim(board: Board, entry: VictimMoved) -> Board:
    return board.write(replace(board[Victims], states={**board[Victims].states, entry.victim: entry.state}))


@subject.on(OccupantsReported)
def report_occupants(board: Board, entry: OccupantsReported) -> Board:
    return board.write(replace(board[Building], occupants=entry.occupants))
