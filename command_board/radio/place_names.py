"""Finds the places among a line's words: the standard ones, and those drawn for this incident."""

from collections.abc import Iterable
from functools import cached_property, lru_cache

from accountability.crews.places import LETTERS, Areas, canonical_place
from command_board.incident.reports.other_calls import scene_type
from command_board.radio.phrasebook import NOTHING, Found
from command_board.radio.scanning import COUNTED, Scan
from command_board.radio.tags import Tag
from command_board.radio.words import words_of
from fireground.board import Board, derived
from fireground.profile import Profile

LONGEST_NAME = 4
_NUMBERED = ("apartment", "apt", "suite", "stair")
# The letters that divisions usually take, and the short ways to type a name.
SAID_FOR = {"div": "division", "zulu": "z", "yankee": "y"} | {
    word: word[0] for word in ("alpha", "bravo", "charlie", "delta", "echo", "foxtrot")
}


class PlaceNames(Scan):
    def find(self, at: int) -> Found:
        found = (self._standard(at), self._drawn(at), self._lettered_division(at), self._numbered_room(at))
        return max(found, key=lambda each: each[0])

    @cached_property
    def _drawn_here(self) -> dict[tuple[str, ...], str]:
        return _drawn_places(self.board)

    def _numbered_room(self, at: int) -> Found:
        """`Apartment 4B` and `stairwell 2`."""
        run = self.run(at, 3)
        if run[0] not in _NUMBERED or len(run) < 2 or not run[1].isdigit() or self.tag(at + 2) in COUNTED:
            return NOTHING
        return 2 + (len(run) == 3 and len(run[2]) == 1 and self.joined(at + 2)), Tag.ROOM, "room"

    def _standard(self, at: int) -> Found:
        run = self.run(at, LONGEST_NAME)
        # "PAR 3 floor 2" holds no third floor.
        if self.words[at].is_number and not self.joined(at + 1):
            return NOTHING
        if run[0] == "f" and self.joined(at + 1):
            run = ("floor", *run[1:])
        # The "a" of "a side Bravo window" names no side.
        if run[:2] == ("a", "side") and _place(run[1:3], self.profile) not in (None, "side alpha"):
            return NOTHING
        for size in range(len(run), 0, -1):
            counts = size > 2 and run[size - 1].isdigit() and self.tag(at + size) in COUNTED
            if not counts and (place := _place(run[:size], self.profile)):
                return size, Tag.PLACE, place
        return NOTHING

    def _drawn(self, at: int) -> Found:
        """A place called Staging or Attack takes nothing from the grammar."""
        if not (drawn := self._drawn_here):
            return NOTHING
        run = _plain(self.run(at, LONGEST_NAME))
        taken, tag, _ = self.book.longest(self.words, at)
        for size in range(len(run), taken - (tag == Tag.OCCUPANCY), -1):
            if run[:size] in drawn and not self.words[at].is_number:
                return size, Tag.PLACE, drawn[run[:size]]
        return NOTHING

    def _lettered_division(self, at: int) -> Found:
        """At a building, Division Alpha is a side. On open ground it is a place of its own."""
        match _plain(self.run(at, 2)):
            case ("division", letter) if scene_type(self.board):
                lettered = len(letter) == 1 and letter.isalpha() and letter not in "wx"
                return (2, Tag.PLACE, f"Division {letter.upper()}") if lettered else NOTHING
            case ("division", letter) | (letter, "division") if (
                letter in LETTERS and self.words[at].text != "a"
            ):
                return 2, Tag.PLACE, f"side {LETTERS[letter]}"
        return NOTHING


def as_drawn(board: Board, place: str) -> str:
    """`garage` is the Garage that is on the board already."""
    return place if _is_standard(place, board) else _drawn_places(board).get(_spoken(place), place)


def is_drawn_as_hazardous(board: Board, place: str) -> bool:
    """Only for places drawn at this incident. The readers know the standard ones by name."""
    if _is_standard(place, board):
        return False
    scene = scene_type(board)
    by_nature = scene is not None and (place in scene.places or place.startswith("Division "))
    return board[Areas].hazardous.get(place, by_nature)


def _is_standard(place: str, board: Board) -> bool:
    return _place((place,), board.profile) is not None


@derived
def _drawn_places(board: Board) -> dict[tuple[str, ...], str]:
    scene, areas = scene_type(board), board[Areas]
    places = (*(scene.places if scene else ()), *areas.hazardous)
    renamed = {_spoken(name): place for place, name in areas.names.items()}
    return renamed | {_spoken(place): place for place in places}


def _plain(words: Iterable[str]) -> tuple[str, ...]:
    return tuple(SAID_FOR.get(word, word) for word in words)


@lru_cache(maxsize=2048)
def _spoken(place: str) -> tuple[str, ...]:
    return _plain(word.text for word in words_of(place))


@lru_cache(maxsize=8192)
def _place(words: tuple[str, ...], profile: Profile) -> str | None:
    # `canonical_place` returns unknown text unchanged. Passing it in capitals shows when that happened.
    typed = " ".join(words).upper()
    place = canonical_place(typed, profile)
    return None if place == typed else place
