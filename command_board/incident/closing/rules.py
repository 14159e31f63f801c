"""Closing an incident, and opening it again."""

from dataclasses import astuple, dataclass, replace
from datetime import datetime

from accountability.crews.assignments import Assigned
from accountability.crews.evidence import (
    had_not_seen,
    held,
    matter_of,
    not_held,
    note_bad_news,
    unseen_by,
    what_did_not_hold,
)
from accountability.crews.reports import Can, Entered, ParAnswer, Split
from accountability.crews.state import Crews
from accountability.crews.teams import Attached
from accountability.entry_control.rules import Door, DoorIn
from accountability.evacuation.not_clear import crews_not_clear
from accountability.evacuation.rules import Evacuate, Withdraw
from accountability.mayday.automatic_ticks import short_at_par
from accountability.mayday.emergency_button import ButtonPressed, Buttons
from accountability.mayday.merging import MaydayReopened
from accountability.mayday.possible import MaydayOffered, MaydayOffers
from accountability.mayday.rules import MaydayDeclared
from accountability.states.mayday import Maydays
from accountability.states.par import Pars
from command_board.incident.alerts.rules import Standing
from command_board.incident.divisions.rules import DivisionPars
from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Text
from fireground.profile import Profile
from fireground.roles import Role
from fireground.screen import Action, remedy
from fireground.subject import Subject
from fireground.words import listing, people, phrase
from resources.units.rules import release_all

subject = Subject()
subject.alert(
    "not_held",
    "warning",
    rank=1,
    finding="Close, all-clear or MAYDAY clearing did not hold",
    question="What had its author not yet seen, and how did they learn of it?",
)(what_did_not_hold)


@remedy("not_held")
def _look_again(board: Board, condition: Condition) -> Action:
    """Opens the sheet that shows what is in the way, so that nobody sends the entry again unread."""
    matter = matter_of(board, condition)
    if matter == "close":
        return Action("Review the close", opens="close")
    if matter == "evacuation":
        return Action("Evacuation sheet", opens="evacuation")
    return Action("MAYDAY sheet", opens="mayday", fill={"mayday": matter})


@dataclass(frozen=True)
class AtRisk:
    inside: int = 0
    maydays: int = 0
    names_at_door: int = 0
    buttons: int = 0
    short_crews: int = 0
    not_clear: int = 0
    possible_maydays: int = 0

    @classmethod
    def on(cls, board: Board) -> "AtRisk":
        return cls(
            board[Crews].total_inside,
            len(board[Maydays].open),
            len(board[Door].inside),
            len(board[Buttons].unexplained),
            len(short_at_par(board)),
            len(crews_not_clear(board)),
            len(board[MaydayOffers].open),
        )

    def exceeds(self, other: "AtRisk") -> bool:
        return any(ours > theirs for ours, theirs in zip(astuple(self), astuple(other), strict=True))


@dataclass(frozen=True)
class Closing:
    closed_at: datetime | None = None
    # Who was still at risk when the incident was closed by override.
    accepted: AtRisk = AtRisk()
    # A close received before this seq did not know of people at risk, and no longer holds.
    void_before_seq: int = 0
    # The seq of the last close received that still holds.
    seq: int = 0
    closes: tuple[Entry, ...] = ()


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
    names = [visit.name for visit in board[Door].inside]
    obstacles = (
        crews.inside
        and f"{people(crews.total_inside)} still inside: {listing(c.unit for c in crews.inside)}.",
        names and f"Entry control has {listing(names)} inside.",
        alarms and f"An alarm stands: {'; '.join(alarms)}.",
        board[Pars].open and "A PAR is open.",
        *(f"The PAR of {held.division} is open." for held in board[DivisionPars].open),
    )
    return [obstacle for obstacle in obstacles if isinstance(obstacle, str)]


@subject.guard(Close)
def guard_closing(board: Board, entry: Close) -> list[str]:
    return [] if entry.override else in_the_way_of_closing(as_shown(board))


@subject.on(Close)
def close(board: Board, entry: Close) -> Board:
    closing = board[Closing]
    if not closing.closed_at and entry.stamp.weighed and (news := unseen_by(board, "close", entry)):
        return _did_not_hold(board, entry, had_not_seen(board, entry, news))
    if entry.stamp.seq < closing.void_before_seq:
        return _did_not_hold(board, entry, "A report that came in after it shows people at risk.")
    if closing.closed_at:
        seq = max(closing.seq, entry.stamp.seq)
        return board.write(replace(closing, seq=seq, closes=(*closing.closes, entry)))
    board, closing = held(board, "close"), replace(closing, closes=(entry,))
    accepted = AtRisk.on(board) if entry.override else AtRisk()
    return board.write(replace(closing, closed_at=entry.at, accepted=accepted, seq=entry.stamp.seq))


def _did_not_hold(board: Board, entry: Entry, why: str) -> Board:
    return not_held(board, "close", entry, "The close did not hold", why) if entry.stamp.weighed else board


@subject.on(Entered, MaydayDeclared, MaydayReopened, DoorIn, ButtonPressed, MaydayOffered)
def _hear_bad_news(board: Board, entry: Entry) -> Board:
    board, closing = note_bad_news(board, "close", entry), board[Closing]
    if closing.closed_at is None or entry.stamp.amendment:
        return board
    if any(not each.stamp.weighed or each.stamp.had_seen(entry.stamp) for each in closing.closes):
        return board
    return _overtake(board, entry).write(replace(closing, closed_at=None))


@subject.on(Evacuate, Withdraw)
def _hear_order(board: Board, entry: Entry) -> Board:
    """Treats an order to leave as bad news for a close, if any crew may still be at work."""
    crews = board[Crews].named.values()
    at_work = any(crew.inside or (crew.place and not crew.just_out) for crew in crews)
    return _hear_bad_news(board, entry) if at_work or crews_not_clear(board) else board


@subject.on(Assigned, Can, ParAnswer)
def _hear_of_crew_not_clear(board: Board, entry: Assigned | Can | ParAnswer) -> Board:
    exposed = entry.place and any(crew.unit == entry.unit for crew in crews_not_clear(board))
    return _hear_bad_news(board, entry) if exposed else board


@subject.on(Split, Attached)
def _hear_of_new_name_inside(board: Board, entry: Split | Attached) -> Board:
    """A split or a join that leaves people inside under another name is bad news for a close."""
    crew = board[Crews].of(entry.crew if isinstance(entry, Split) else entry.to)
    return _hear_bad_news(board, entry) if crew.inside else board


@subject.on(ParAnswer)
def _hear_short_answer(board: Board, entry: ParAnswer) -> Board:
    return _hear_bad_news(board, entry) if entry.unit in short_at_par(board) else board


def _overtake(board: Board, news: Entry) -> Board:
    last = board[Closing].closes[-1]
    return _did_not_hold(board, last, had_not_seen(board, last, news))


@subject.on(Reopen)
def reopen(board: Board, _entry: Reopen) -> Board:
    return board.write(replace(board[Closing], closed_at=None))


@subject.before
def reopen_for_people_at_risk(board: Board, entry: Entry) -> Board:
    seq, closing = entry.stamp.reopening_seq, board[Closing]
    # A close that arrived after this entry is assumed to know of it, even if it is timed earlier.
    if seq is None or (closing.closed_at and closing.seq > seq):
        return board
    board = _overtake(board, entry) if closing.closed_at else board
    return board.write(Closing(void_before_seq=max(seq, closing.void_before_seq)))


def must_reopen(before: Board, after: Board, entry: Entry, corrected: Entry | None = None) -> bool:
    """Whether this entry would put people at risk on a closed incident, unknown to whoever closed it."""
    if isinstance(entry, Close) or entry.stamp.amendment:
        return False
    if after[Closing].closed_at is None:
        # The fold has already reopened it. The mark is still needed for the log, and to survive a correction.
        return before[Closing].closed_at is not None and entry.kind not in ("reopen", "strike")
    # Correcting a call sign leaves the total unchanged, but whoever closed did not know this crew was inside.
    unit = entry.unit if isinstance(entry, Entered) and entry.stamp.replaces else None
    if unit and before[Closing].closed_at and after[Crews].of(unit).inside > before[Crews].of(unit).inside:
        return True
    if unit and before[Closing].closed_at and getattr(corrected, "unit", unit) != unit:
        crews = after[Crews]
        if crews.of(crews.leader_of(unit)).inside:
            return True
    # An entry can also close an open incident, by striking a `reopen` or whatever reopened it.
    known = AtRisk.on(before) if before[Closing].closed_at else after[Closing].accepted
    return AtRisk.on(after).exceeds(known)


def as_shown(board: Board) -> Board:
    """The board as screens show it. Once it is closed, every unit is released and no alert is up.

    The fold itself keeps the statuses and alerts, so that reopening has nothing to restore.
    """
    closed_at = board[Closing].closed_at
    return release_all(board, closed_at).write(Standing()) if closed_at else board
