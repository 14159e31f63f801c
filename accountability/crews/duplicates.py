"""When two people log the same report, the board counts it once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from accountability.crews.places import Areas
from accountability.crews.reports import Can, Entered, Exited, NoAnswer, ParAnswer, Split
from accountability.crews.state import Crews
from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry, Stamp
from fireground.subject import Subject
from resources.requests.rules import RequestMade, Requests

subject = Subject()

WINDOW = timedelta(seconds=60)
_REPORTS_KEPT = 12
# The key in `in_doubt` for a request for the next alarm, which belongs to no unit.
_NO_UNIT = ""
Countable = Entered | Exited | Split | NoAnswer


@dataclass(frozen=True)
class Heard:
    kind: str
    count: int | None
    place: str | None
    at: datetime
    # The operators who have logged it. If one of them logs the same words again, that is a new report.
    sources: frozenset[str]
    # Where the board had the crew before this report.
    was_at: str | None
    stamp: Stamp | None = None
    # Whether the crew has gone in or come out since this report.
    passed: bool = False
    # The stamps of the earlier duplicates of this exit.
    repeats: tuple[Stamp, ...] = ()
    # The crew that a split made.
    team: str | None = None

    def is_same_as(self, later: "Heard", areas: Areas) -> bool:
        return (
            (self.kind, self.count) == (later.kind, later.count)
            and not areas.differ(self.place, later.place)
            and (not self.passed or self.team == later.team)
            and (self._just_before(later) or self._unknown_to(later))
        )

    def _just_before(self, later: "Heard") -> bool:
        # A split names its team, so it is the same split whatever was logged in between.
        current = not self.passed or self.team is not None
        return current and later.at - self.at <= WINDOW and self.sources.isdisjoint(later.sources)

    def _unknown_to(self, later: "Heard") -> bool:
        ours, theirs = self.stamp, later.stamp
        if ours is None or theirs is None or theirs.had_seen(ours) or ours.had_seen(theirs):
            return False
        if self.passed and any(map(theirs.had_seen, self.repeats)):
            return False
        return self.sources.isdisjoint(later.sources) or ours.read_late != theirs.read_late


@dataclass(frozen=True)
class Duplicates:
    # For each unit, its last entry report or exit, what has been logged since, and earlier exits and splits.
    recent: Mapping[str, tuple[Heard, ...]] = field(default_factory=dict)
    # For each unit, the suspected duplicate that nothing has settled yet.
    in_doubt: Mapping[str, Countable | RequestMade] = field(default_factory=dict)
    # The id of the latest entry that was taken as a duplicate, and the report that it repeats.
    latest: str | None = None
    repeated: Heard | None = None


def counted_already(board: Board, entry: Entry) -> bool:
    return board[Duplicates].latest == entry.stamp.id


def first_logging(board: Board, entry: Entry) -> Heard | None:
    return board[Duplicates].repeated if counted_already(board, entry) else None


def earlier_exits(board: Board, entry: Entered | Exited) -> list[Stamp]:
    exits = (each for each in board[Duplicates].recent.get(entry.unit, ()) if each.kind == "exit")
    return [
        stamp for each in exits for stamp in (*each.repeats, each.stamp) if stamp and stamp != entry.stamp
    ]


@subject.on(Entered, Exited, Can, ParAnswer)
def settle_doubt(board: Board, entry: Entered | Exited | Can | ParAnswer) -> Board:
    state = board[Duplicates]
    if entry.unit not in state.in_doubt:
        return board
    others = {unit: twin for unit, twin in state.in_doubt.items() if unit != entry.unit}
    return board.write(replace(state, in_doubt=others))


@subject.on(Entered, Exited, Split, NoAnswer)
def pair_with_first_logging(board: Board, entry: Countable) -> Board:
    state = board[Duplicates]
    count, place = getattr(entry, "count", None), getattr(entry, "place", None)
    was_at = board[Crews].of(entry.unit).place
    heard = Heard(entry.kind, count, place, entry.at, frozenset({entry.stamp.source}), was_at, entry.stamp)
    heard = replace(heard, team=entry.crew) if isinstance(entry, Split) else heard
    recent = state.recent.get(entry.unit, ())[-_REPORTS_KEPT:]
    alike = (
        each for each in sorted(recent, key=lambda each: each.passed) if each.is_same_as(heard, board[Areas])
    )
    first = None if entry.separate else next(alike, None)
    if first is None:
        if isinstance(entry, Entered | Exited):
            # Keep earlier exits and splits. If one is logged again after the crew has gone back in, it must
            # not remove people a second time.
            recent = tuple(replace(each, passed=True) for each in recent if each.kind in ("exit", "split"))
        recent = (*recent, heard)
        return board.write(replace(state, recent={**state.recent, entry.unit: recent}))
    if isinstance(entry, Exited):
        # Replace the first exit with this one, so that a third can match it even if it comes from the first
        # operator. When in doubt, the board keeps people inside.
        paired = replace(heard, passed=first.passed, repeats=(*first.repeats, *filter(None, [first.stamp])))
    else:
        paired = replace(first, sources=first.sources | heard.sources, place=first.place or place)
    recent = tuple(paired if each is first else each for each in recent)
    in_doubt = state.in_doubt if isinstance(entry, NoAnswer) else {**state.in_doubt, entry.unit: entry}
    return board.write(Duplicates({**state.recent, entry.unit: recent}, in_doubt, entry.stamp.id, first))


@subject.on(RequestMade)
def _doubt_next_alarm(board: Board, entry: RequestMade) -> Board:
    if entry.package != "next_alarm":
        return board
    in_doubt = {unit: twin for unit, twin in board[Duplicates].in_doubt.items() if unit != _NO_UNIT}
    if entry.id in board[Requests].repeats:
        in_doubt[_NO_UNIT] = entry
    return board.write(replace(board[Duplicates], in_doubt=in_doubt))


@subject.alert(
    "possible_duplicate",
    "warning",
    rank=25,
    finding="Report logged twice",
    question="Was it one report from CREW, or two?",
)
def possible_duplicate(board: Board) -> Iterator[Condition]:
    for unit, twin in board[Duplicates].in_doubt.items():
        detail = f"Two people logged “{twin.describe(board.profile)}”. It is counted once."
        yield Condition(f"{unit or 'Next alarm'} logged twice", detail, unit or None, about=twin.id)
