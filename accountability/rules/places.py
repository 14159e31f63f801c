"""Places: every way to say one comes to the same name, and anything else is kept as typed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated

from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Text, Tidy
from fireground.profile import Profile
from fireground.subject import Subject

subject = Subject()

SIDES = ("alpha", "bravo", "charlie", "delta")
LETTERS = {side[0]: side for side in SIDES} | {side: side for side in SIDES}
CARDINALS = "one two three four five six seven eight nine ten eleven twelve"
ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
NUMBERS = {word: n for words in (CARDINALS, ORDINALS) for n, word in enumerate(words.split(), 1)}
NAMED = {
    "basement": "basement",
    "bsmt": "basement",
    "cellar": "basement",
    "attic": "attic",
    "roof": "roof",
    "hot zone": "hot zone",
    "warm zone": "warm zone",
    "cold zone": "cold zone",
}

_NUMBER = rf"(?P<n>[0-9]{{1,3}}|{'|'.join(NUMBERS)})(?:st|nd|rd|th)?"
_SIDE = rf"(?P<side>{'|'.join(LETTERS)})"
_FLOOR = "(?:floor|flr|fl|division|div)"
FORMS = (
    (re.compile(rf"{_FLOOR} ?{_NUMBER}"), "floor"),
    (re.compile(rf"{_NUMBER} ?{_FLOOR}"), "floor"),
    (re.compile(rf"side {_SIDE}"), "side"),
    (re.compile(rf"{_SIDE} side"), "side"),
    (re.compile(rf"(?P<side>{'|'.join(SIDES)})"), "side"),
    (re.compile(rf"(?:exposure|exp) {_SIDE}(?: ?{_NUMBER})?"), "exposure"),
    (re.compile(rf"{_SIDE}(?: ?{_NUMBER})? exposure"), "exposure"),
)


def canonical_place(text: str, _profile: Profile) -> str:
    plain = " ".join(re.sub(r"[.#_]|(?<=\w)-", " ", text.casefold()).split()).removeprefix("the ")
    for form, word in FORMS:
        if match := form.fullmatch(plain):
            side, number = match.groupdict().get("side"), match.groupdict().get("n")
            parts = (word, side and LETTERS[side], number and str(NUMBERS.get(number) or int(number)))
            return " ".join(part for part in parts if part)
    return NAMED.get(plain, text)


Place = Annotated[Text, Tidy(canonical_place)]


def floor_number(place: str | None) -> int | None:
    match = re.fullmatch(r"floor ([0-9]{1,3})", place or "")
    return int(match[1]) if match else None


def is_interior(place: str | None) -> bool:
    return place in ("basement", "attic") or floor_number(place) is not None


def is_exposure(place: str | None) -> bool:
    return (place or "").startswith("exposure ")


def place_label(place: str) -> str:
    """`side alpha` as it is written on a board."""
    if place.startswith(("side ", "exposure ")) and place.islower():
        return place.title()
    return place[:1].upper() + place[1:]


@dataclass(frozen=True)
class Areas:
    """The places that Command added to the drawing, and whether each is in the hazard zone."""

    hazardous: Mapping[str, bool] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class AreaAdded(Entry, kind="area"):
    """Adds a division, group, exposure or zone to the board, before any crew is there."""

    place: Place
    hazard_zone: bool = False

    def describe(self, profile: Profile) -> str:
        return f"{place_label(self.place)} added {'to' if self.hazard_zone else 'outside'} the hazard zone"


@subject.on(AreaAdded)
def add_area(board: Board, entry: AreaAdded) -> Board:
    return board.write(Areas({**board[Areas].hazardous, entry.place: entry.hazard_zone}))
