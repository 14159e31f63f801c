"""Closing an incident, and opening it again."""

from dataclasses import dataclass, replace
from datetime import datetime

from accountability.rules.crews import Crews
from accountability.rules.distress import Maydays
from accountability.rules.roll import Pars
from command_board.rules.standing import Standing
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Text
from fireground.profile import Profile
from fireground.roles import Role
from fireground.subject import Subject
from fireground.words import listing, people, phrase
from resources.rules.units import release_all

subject = Subject()


@dataclass(frozen=True)
class AtRisk:
    inside: int = 0
    maydays: int = 0

    @classmethod
    def on(cls, board: Board) -> "AtRisk":
        return cls(board[Crews].total_inside, len(board[Maydays].open))

    def exceeds(self, other: "AtRisk") -> bool:
        return self.inside > other.inside or self.maydays > other.maydays


@dataclass(frozen=True)
class Closing:
    closed_at: datetime | None = None
    # What an override knowingly closed over.
    accepted: AtRisk = AtRisk()
    # A close received before this seq did not know of people at risk, and no longer holds.
    void_before_seq: int = 0
    # The last close received, of those that hold.
    seq: int = 0


@dataclass(frozen=True, kw_only=True)
class Close(Entry, kind="close"):
    """Ends the incident and releases every unit. With anything in the way, it needs a reason."""

    needs_role = Role.COMMANDER
    correctable = False

    override: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase("Incident closed", self.override and f"by override: {self.override}")


@dataclass(frozen=True, kw_only=True)
class Reopen(Entry, kind="reopen"):
    """Opens a closed incident again, with each unit's status as it was."""

    needs_role = Role.COMMANDER
    correctable = False

    def describe(self, profile: Profile) -> str:
        return "Incident reopened"


def in_the_way_of_closing(board: Board) -> list[str]:
    crews = board[Crews]
    alarms = [alert.condition.title for alert in board[Standing].ranked() if alert.rule.level == "alarm"]
    obstacles = (
        crews.inside
        and f"{people(crews.total_inside)} still inside: {listing(c.unit for c in crews.inside)}.",
        alarms and f"An alarm stands: {'; '.join(alarms)}.",
        board[Pars].open and "A PAR is open.",
    )
    return [obstacle for obstacle in obstacles if isinstance(obstacle, str)]


@subject.guard(Close)
def guard_closing(board: Board, entry: Close) -> list[str]:
    return [] if entry.override else in_the_way_of_closing(as_shown(board))


@subject.on(Close)
def close(board: Board, entry: Close) -> Board:
    closing = board[Closing]
    if entry.stamp.seq < closing.void_before_seq:
        return board
    if closing.closed_at:
        return board.write(replace(closing, seq=max(closing.seq, entry.stamp.seq)))
    accepted = AtRisk.on(board) if entry.override else AtRisk()
    return board.write(replace(closing, closed_at=entry.at, accepted=accepted, seq=entry.stamp.seq))


@subject.on(Reopen)
def reopen(board: Board, _entry: Reopen) -> Board:
    return board.write(replace(board[Closing], closed_at=None))


@subject.before
def reopen_for_people_at_risk(board: Board, entry: Entry) -> Board:
    seq, closing = entry.stamp.reopening_seq, board[Closing]
    # A close received after this entry knew of it, whatever time that close was given.
    if seq is None or (closing.closed_at and closing.seq > seq):
        return board
    return board.write(Closing(void_before_seq=max(seq, closing.void_before_seq)))


def must_reopen(before: Board, after: Board, entry: Entry) -> bool:
    """Whether this entry would leave the incident closed over people at risk that nobody closed it over."""
    if after[Closing].closed_at is None or isinstance(entry, Close) or entry.stamp.amendment:
        return False
    # An open incident can also be closed by a strike, of a `reopen` or of what reopened it.
    known = AtRisk.on(before) if before[Closing].closed_at else after[Closing].accepted
    return AtRisk.on(after).exceeds(known)


def as_shown(board: Board) -> Board:
    """The fold keeps statuses and alerts under a close, so that reopening has nothing to restore."""
    closed_at = board[Closing].closed_at
    return release_all(board, closed_at).write(Standing()) if closed_at else board
