"""Getting people out: evacuation, withdrawal, a change to defensive, and the all-clear."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Literal

from accountability.crews.duplicates import counted_already
from accountability.crews.evidence import had_not_seen, held, not_held, note_bad_news, unseen_by
from accountability.crews.places import Areas, Place, is_exposure, place_label
from accountability.crews.reports import Can, Entered, ParAnswer
from accountability.crews.situation import Mode, Situation, change_situation
from accountability.crews.state import Crews, change_crew, inside_and_bound_by, put_crew
from accountability.states.par import require_par
from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import listing, people, phrase, sentence
from resources.units.call_signs import CallSign

subject = Subject()

HazardEvent = Literal["collapse", "flashover", "backdraft", "trench_collapse", "hazmat_release", "other"]


@dataclass(frozen=True)
class Evacuation:
    # When the evacuation now in force was ordered.
    ordered_at: datetime | None = None


@dataclass(frozen=True, kw_only=True)
class Evacuate(Entry, kind="evacuate"):
    """Everyone out, now."""

    def describe(self, profile: Profile) -> str:
        return "EVACUATION ordered"


@dataclass(frozen=True, kw_only=True)
class Withdraw(Entry, kind="withdraw"):
    """An orderly withdrawal of these crews, or of all inside."""

    units: tuple[CallSign, ...] = ()
    to: Place | None = None

    def describe(self, profile: Profile) -> str:
        who = listing(self.units) or "all crews"
        return phrase(f"Withdrawal of {who}", self.to and f"to {place_label(self.to, profile)}")


@dataclass(frozen=True, kw_only=True)
class AllClear(Entry, kind="all_clear"):
    """Permits re-entry, in this mode."""

    mode: Mode
    instructions: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(f"All clear, {self.mode}", self.instructions, between=": ")


@dataclass(frozen=True, kw_only=True)
class Hazard(Entry, kind="hazard"):
    """A sudden event that may have caught someone."""

    event: HazardEvent
    place: Place | None = None

    @property
    def name(self) -> str:
        return "hazard" if self.event == "other" else self.event.replace("_", " ")

    def describe(self, profile: Profile) -> str:
        return phrase(sentence(self.name), self.place and place_label(self.place, profile), between=", ")


def change_mode(board: Board, mode: Mode) -> Board:
    if mode == "defensive" and board[Situation].mode in ("offensive", "transitional"):
        board = require_par(board, "the change to defensive")
    return change_situation(board, mode=mode)


@subject.on(Evacuate)
def evacuate(board: Board, entry: Evacuate) -> Board:
    board = note_bad_news(board, "evacuation", entry)
    for crew in board[Crews].inside:
        board = change_crew(board, crew.unit, evacuating=True)
    return require_par(board.write(Evacuation(board[Evacuation].ordered_at or entry.at)), "the evacuation")


@subject.on(Withdraw)
def withdraw(board: Board, entry: Withdraw) -> Board:
    crews = board[Crews]
    told = {crews.leader_of(unit) for unit in entry.units}
    for crew in crews.inside:
        if crew.unit in told or not told:
            board = change_crew(board, crew.unit, withdrawing=True, withdraw_to=entry.to)
    return require_par(board, "the withdrawal")


@subject.on(AllClear)
def all_clear(board: Board, entry: AllClear) -> Board:
    if board[Evacuation].ordered_at and (order := unseen_by(board, "evacuation", entry)):
        why = had_not_seen(board, entry, order)
        board = not_held(board, "evacuation", entry, "The all-clear did not hold", why)
        return change_mode(board, entry.mode) if entry.mode == "defensive" else board
    board = held(board, "evacuation")
    return change_mode(board.write(Evacuation()), entry.mode)


@subject.on(Hazard)
def hazard(board: Board, entry: Hazard) -> Board:
    return require_par(board, f"the {entry.name}")


@subject.on(Entered, Can, ParAnswer)
def hear_from_inside(board: Board, entry: Entered | Can | ParAnswer) -> Board:
    if counted_already(board, entry):
        return board
    crew = board[Crews].of(entry.unit)
    evacuating = bool(crew.inside and board[Evacuation].ordered_at)
    if crew.withdrawing and board[Areas].same(entry.place, crew.withdraw_to):
        return put_crew(board, replace(crew, evacuating=evacuating, withdrawing=False, withdraw_to=None))
    return board if evacuating == crew.evacuating else put_crew(board, replace(crew, evacuating=evacuating))


@subject.alert(
    "still_inside",
    "alarm",
    rank=20,
    finding="Inside after an order to leave",
    question="Did CREW hear the order, and did anything slow it?",
)
def still_inside(board: Board) -> Iterator[Condition]:
    for crew in board[Crews].inside:
        if crew.evacuating or crew.withdrawing:
            order = "evacuation" if crew.evacuating else "withdrawal"
            where = phrase(
                people(crew.inside), crew.place and place_label(crew.place, board.profile), between=", "
            )
            # An evacuation is a new alarm, even for a crew whose withdrawal was acknowledged.
            yield Condition(
                f"{crew.unit} still inside", f"{where}, after the {order}.", crew.unit, about=order
            )


@subject.alert(
    "inside_defensive",
    "alarm",
    rank=60,
    finding="Inside a defensive fire",
    question="Did CREW know that the mode was defensive?",
)
def inside_defensive(board: Board) -> Iterator[Condition]:
    if board[Situation].mode == "defensive":
        for crew in inside_and_bound_by(board, "inside_defensive"):
            if not is_exposure(crew.place):
                yield Condition(f"{crew.unit} inside a defensive fire", "Get it out.", crew.unit)
