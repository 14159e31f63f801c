"""Standing hazards, marked on the drawing until they are made safe. A sudden event is `hazard`."""

from dataclasses import dataclass, replace

from accountability.crews.places import Place, place_label
from accountability.evacuation.rules import Hazard
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import EntryId, Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase

subject = Subject()


@dataclass(frozen=True, kw_only=True)
class HazardMarked(Entry, kind="hazard_marked"):
    """Something to keep clear of, such as wires down. It requires no PAR."""

    what: Text = "hazard"
    place: Place | None = None

    def said(self, profile: Profile) -> str:
        return phrase(self.what, self.place and place_label(self.place, profile), between=", ")

    def describe(self, profile: Profile) -> str:
        return f"Hazard marked: {self.said(profile)}"


@dataclass(frozen=True, kw_only=True)
class HazardMadeSafe(Entry, kind="hazard_safe"):
    """A marked hazard is no longer one. `what` is for the log."""

    hazard: EntryId
    what: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase("Hazard made safe", self.what, between=": ")


@dataclass(frozen=True)
class MarkedHazards:
    marked: tuple[HazardMarked, ...] = ()
    safe: frozenset[str] = frozenset()
    # Collapses and the like, which whoever takes command must hear of.
    events: tuple[Hazard, ...] = ()

    def standing(self) -> list[HazardMarked]:
        return [hazard for hazard in self.marked if hazard.id not in self.safe]


@subject.on(HazardMarked)
def mark(board: Board, entry: HazardMarked) -> Board:
    return board.write(replace(board[MarkedHazards], marked=(*board[MarkedHazards].marked, entry)))


@subject.on(HazardMadeSafe)
def make_safe(board: Board, entry: HazardMadeSafe) -> Board:
    return board.write(replace(board[MarkedHazards], safe=board[MarkedHazards].safe | {entry.hazard}))


@subject.on(Hazard)
def remember_event(board: Board, entry: Hazard) -> Board:
    return board.write(replace(board[MarkedHazards], events=(*board[MarkedHazards].events, entry)))
