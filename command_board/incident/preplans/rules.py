"""Copies of the preplans for the incident's address, and starting the board from one of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, TypeVar
from uuid import NAMESPACE_OID, uuid5

from command_board.incident.building.rules import Building, Floors
from command_board.incident.building.sprinklers import FireProtection, System
from command_board.incident.hazards.rules import HazardMarked, MarkedHazards, mark
from command_board.incident.plan.rules import start_from
from command_board.incident.plan.stored import LONGEST_STORED, PlanStarted, checked_text
from fireground.board import Board
from fireground.details import Details
from fireground.entry import Entry
from fireground.fields import Between, EntryId, Longest, Text, Tidy
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase, squeezed
from resources.water.fire_flow import Feet, FireSize

subject = Subject()

_State = TypeVar("_State", Building, FireProtection, FireSize)


@dataclass(frozen=True, kw_only=True)
class PreplanCopied(Entry, kind="preplan"):
    """A preplan as it stood. The server records it when the incident's address is first known, or changes.

    `matched` is that address, and `doubt` says why this may be another building. `dangers` are shown at once,
    and `hazards` are marked when the preplan is taken. Each of `facts` reads "Label: words".
    """

    correctable = False

    preplan: Annotated[str, Longest(36)]
    title: Text
    matched: Text
    doubt: Text | None = None
    checked: Text | None = None
    dangers: tuple[Text, ...] = ()
    hazards: tuple[Text, ...] = ()
    facts: tuple[Text, ...] = ()
    stories: Floors | None = None
    construction: Annotated[int, Between(1, 5)] | None = None
    lightweight: bool | None = None
    occupancy: Text | None = None
    has_basement: bool | None = None
    length: Feet | None = None
    width: Feet | None = None
    system: System | None = None
    plan: Annotated[str, Longest(LONGEST_STORED), Tidy(checked_text)] | None = None

    @property
    def age(self) -> str:
        return f"checked {self.checked}" if self.checked else "never checked"

    @property
    def labelled_facts(self) -> list[tuple[str, str]]:
        return [(label, words) for label, _, words in (fact.partition(": ") for fact in self.facts)]

    def describe(self, profile: Profile) -> str:
        return f"{'Possible preplan' if self.doubt else 'Preplan'}: {self.title}, {self.age}"


@dataclass(frozen=True, kw_only=True)
class PreplanTaken(Entry, kind="preplan_taken"):
    """Starts from a `preplan` entry's building, hazards and plan. `title` is for the log."""

    correctable = False

    copied: EntryId
    title: Text | None = None

    def describe(self, profile: Profile) -> str:
        return phrase("Started from the preplan", self.title and f"of {self.title}")


@dataclass(frozen=True)
class Preplans:
    copies: tuple[PreplanCopied, ...] = ()
    # The entries that took each copy, by the copy's id. Two operators may both have tapped.
    taken: Mapping[str, tuple[PreplanTaken, ...]] = field(default_factory=dict)

    def takings_of(self, copy: PreplanCopied) -> list[PreplanTaken]:
        """The entries that took any copy of this preplan. Respelling the address makes another copy."""
        same = (each for each in self.copies if each.preplan == copy.preplan)
        return [taking for each in same for taking in self.taken.get(each.id, ())]


def whole_address(details: Details) -> str:
    return phrase(details.address, details.address and details.town, between=", ")[:400]


def current(board: Board) -> list[PreplanCopied]:
    """The latest copy of each preplan for the address as it now stands."""
    here = squeezed(whole_address(board[Details]))
    latest = {each.preplan: each for each in board[Preplans].copies if squeezed(each.matched) == here}
    return sorted(latest.values(), key=lambda each: bool(each.doubt))


def left_behind(board: Board) -> list[PreplanCopied]:
    """The copies that were made for an address that the incident no longer has."""
    still = {each.preplan for each in current(board)}
    return list({each.preplan: each for each in board[Preplans].copies if each.preplan not in still}.values())


@subject.on(PreplanCopied)
def _keep(board: Board, entry: PreplanCopied) -> Board:
    kept = board[Preplans]
    board = board.write(replace(kept, copies=(*kept.copies, entry)))
    # A tablet whose clock is behind can time `preplan_taken` before the copy that it names.
    return _start(board, entry, kept.taken[entry.id][0]) if entry.id in kept.taken else board


@subject.on(PreplanTaken)
def _take(board: Board, entry: PreplanTaken) -> Board:
    kept = board[Preplans]
    earlier = kept.taken.get(entry.copied, ())
    board = board.write(replace(kept, taken={**kept.taken, entry.copied: (*earlier, entry)}))
    copy = next((each for each in kept.copies if each.id == entry.copied), None)
    return _start(board, copy, entry) if copy and not earlier else board


def _filled_in(state: _State, **known: object) -> _State:
    """Fills in only the empty fields, because what was seen at the fire outweighs the preplan."""
    return replace(state, **{name: value for name, value in known.items() if getattr(state, name) is None})  # type: ignore[arg-type]


def _start(board: Board, copy: PreplanCopied, taking: PreplanTaken) -> Board:
    """Fills the board in from a preplan.

    This does not count as a size-up or a 360, and says nothing about occupants or basement conditions.
    """
    building = _filled_in(
        board[Building],
        stories=copy.stories,
        construction=copy.construction,
        lightweight=copy.lightweight,
        occupancy=copy.occupancy,
        basement="none" if copy.has_basement is False else None,
        dimensions=copy.length and copy.width and f"{copy.length:,} by {copy.width:,} feet",
    )
    board = board.write(building).write(_filled_in(board[FireProtection], system=copy.system))
    for words in copy.hazards:
        if squeezed(words) not in (squeezed(each.what) for each in board[MarkedHazards].marked):
            # Each hazard needs its own id, so that it can be made safe separately.
            stamp = replace(taking.stamp, id=str(uuid5(NAMESPACE_OID, f"{copy.preplan} {words}")))
            board = mark(board, HazardMarked(stamp=stamp, what=words))
    board = board.write(_filled_in(board[FireSize], length=copy.length, width=copy.width))
    return start_from(board, PlanStarted(stamp=taking.stamp, plan=copy.plan)) if copy.plan else board
