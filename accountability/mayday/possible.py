"""Words that may be a call for help. They are an alarm until someone takes or dismisses them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from accountability.crews.places import Place
from accountability.mayday.rules import MaydayDeclared
from fireground.alerts import Condition
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import EntryId, Text
from fireground.profile import Profile
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign

subject = Subject()


@dataclass(frozen=True, kw_only=True)
class MaydayOffered(Entry, kind="possible_mayday"):
    """A radio line offered a MAYDAY. `text` is the line, and the rest is what the MAYDAY would say."""

    correctable = False

    text: Text
    unit: CallSign | None = None
    who: Text | None = None
    what: Text | None = None
    where: Place | None = None

    def describe(self, profile: Profile) -> str:
        return "possible MAYDAY"


@dataclass(frozen=True, kw_only=True)
class OfferDismissed(Entry, kind="not_a_mayday"):
    """That one `possible_mayday` was no call for help."""

    correctable = False

    offer: EntryId
    unit: CallSign | None = None

    def describe(self, profile: Profile) -> str:
        return "not a MAYDAY"


@dataclass(frozen=True)
class MaydayOffers:
    open: Mapping[str, MaydayOffered] = field(default_factory=dict)
    # The ids of answered offers. A tablet whose clock is behind can time an answer before its offer.
    answered: frozenset[str] = frozenset()


@subject.on(MaydayOffered)
def _offer(board: Board, entry: MaydayOffered) -> Board:
    offers = board[MaydayOffers]
    if entry.id in offers.answered:
        return board
    return board.write(MaydayOffers({**offers.open, entry.id: entry}, offers.answered))


def _answered(board: Board, keys: set[str]) -> Board:
    offers = board[MaydayOffers]
    left = {key: each for key, each in offers.open.items() if key not in keys}
    return board.write(MaydayOffers(left, offers.answered | keys)) if keys else board


@subject.on(OfferDismissed)
def _dismiss(board: Board, entry: OfferDismissed) -> Board:
    return _answered(board, {entry.offer})


@subject.on(MaydayDeclared)
def _take(board: Board, entry: MaydayDeclared) -> Board:
    """A MAYDAY answers the offer that it names, and any from its crew that name no other member."""
    same = {
        key
        for key, each in board[MaydayOffers].open.items()
        if entry.unit and each.unit == entry.unit and each.who in (None, entry.who)
    }
    return _answered(board, same | {entry.offer} if entry.offer else same)


@subject.alert(
    "possible_mayday",
    "alarm",
    rank=6,
    finding="Possible MAYDAY",
    question="What was heard, and how did command find out whether anyone was in trouble?",
)
def _possible_mayday(board: Board) -> Iterator[Condition]:
    for key, offered in board[MaydayOffers].open.items():
        title = phrase("Possible MAYDAY", offered.unit, between=": ")
        yield Condition(title, f"“{offered.text}”", offered.unit, about=key)
