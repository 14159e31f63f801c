"""Places. Each way of saying a standard place maps to one name, and any other place is kept as typed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Annotated

from accountability.crews.state import Crews, change_crew
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Text, Tidy
from fireground.profile import Profile, Section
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
    "basement 1": "basement",
    "subdivision 1": "basement",
    "sub basement": "basement 2",
    "subbasement": "basement 2",
    "terrace level": "terrace level",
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
    (re.compile(r"(?:basement|sub ?division) (?P<n>[2-9])"), "basement"),
    (re.compile(rf"side {_SIDE}"), "side"),
    (re.compile(rf"{_SIDE} side"), "side"),
    (re.compile(rf"(?P<side>{'|'.join(SIDES)})"), "side"),
    (re.compile(rf"(?:exposure|exp) {_SIDE}(?: ?{_NUMBER})?"), "exposure"),
    (re.compile(rf"{_SIDE}(?: ?{_NUMBER})? exposure"), "exposure"),
)
_QUADRANT = r"quad(?:rant)? \w+|\w+ quad(?:rant)?"
_WING = r"wing \w+|\w+ wing"
PART = re.compile(rf"(?:{_WING})(?: (?:{_QUADRANT}))?|{_QUADRANT}")
# The most words that a level, a wing and a quadrant can take together.
LONGEST_PLACE_IN_WORDS = 6


@dataclass(frozen=True)
class PlaceWords(Section, key="places"):
    floor: str = "Floor"
    # The department's words for other places, by their canonical names.
    labels: Mapping[str, str] = field(default_factory=dict)


@lru_cache(maxsize=1024)
def _plain(text: str) -> str:
    return " ".join(re.sub(r"[.#_]|(?<=\w)-", " ", text.casefold()).split()).removeprefix("the ")


def canonical_place(text: str, profile: Profile) -> str:
    """The standard name for a place, which may be given in the department's own words."""
    plain, words = _plain(text), profile[PlaceWords]
    for place, label in words.labels.items():
        if plain == _plain(label):
            return place
    first, _, number = plain.rpartition(" ")
    floor = first == _plain(words.floor) and _standard(f"floor {number}")
    return floor or _standard(plain) or text


def _standard(plain: str) -> str | None:
    for form, word in FORMS:
        if match := form.fullmatch(plain):
            side, number = match.groupdict().get("side"), match.groupdict().get("n")
            parts = (word, side and LETTERS[side], number and str(NUMBERS.get(number) or int(number)))
            return " ".join(part for part in parts if part)
    return NAMED.get(plain)


Place = Annotated[Text, Tidy(canonical_place)]


@lru_cache(maxsize=1024)
def floor_number(place: str | None) -> int | None:
    match = re.fullmatch(r"floor ([0-9]{1,3})", place or "")
    return int(match[1]) if match else None


def depth(place: str | None) -> int | None:
    """1 for the basement, 2 for the sub-basement under it, and so on."""
    match = re.fullmatch(r"basement(?: ([2-9]))?", place or "")
    return int(match[1] or 1) if match else None


def _is_level(place: str | None) -> bool:
    return place in ("attic", "terrace level") or floor_number(place) is not None or bool(depth(place))


@lru_cache(maxsize=1024)
def level_and_part(place: str) -> tuple[str, str]:
    """Splits a place into its level and the rest: `2nd floor east wing` gives `("floor 2", "east wing")`."""
    words = _plain(place.replace(",", " ")).split()
    for cut in range(1, len(words) if len(words) <= LONGEST_PLACE_IN_WORDS else 0):
        head, tail = " ".join(words[:cut]), " ".join(words[cut:])
        for level, part in ((_standard(head), tail), (_standard(tail), head)):
            if level and _is_level(level) and PART.fullmatch(part):
                return level, part
    return place, ""


def level_of(place: str | None) -> str:
    return level_and_part(place or "")[0]


@lru_cache(maxsize=1024)
def is_interior(place: str | None) -> bool:
    return _is_level(level_of(place))


def is_exposure(place: str | None) -> bool:
    return (place or "").startswith("exposure ")


def place_label(place: str, profile: Profile | None = None) -> str:
    """The place as the board shows it, such as `Side Alpha`.

    With a profile, it uses the department's words.
    """
    if profile:
        words, floor = profile[PlaceWords], floor_number(place)
        if place in words.labels or floor is not None:
            return words.labels.get(place) or f"{words.floor} {floor}"
    if place.startswith(("side ", "exposure ")) and place.islower():
        return place.title()
    return place[:1].upper() + place[1:]


@dataclass(frozen=True)
class Areas:
    """The places that Command added to the drawing, and whether each is in the hazard zone."""

    hazardous: Mapping[str, bool] = field(default_factory=dict)
    # What Command calls a place at this incident: the lobby, or the limits of a zone.
    names: Mapping[str, str] = field(default_factory=dict)

    def meant_by(self, said: str) -> str:
        """The place that Command gave this name to, or else `said`.

        A standard name always means its own place.
        """
        named = (place for place, name in self.names.items() if _plain(name) == _plain(said))
        return next(named, said) if self.names and not _standard(_plain(said)) else said

    def same(self, one: str | None, other: str | None) -> bool:
        """Whether both are given and mean the same place, ignoring case and allowing for Command's names."""
        if one is None or other is None:
            return False
        return one == other or _plain(self.meant_by(one)) == _plain(self.meant_by(other))

    def takes_in(self, area: str | None, place: str | None) -> bool:
        """Whether `area` is this place, or the level that contains it."""
        return self.same(area, place) or self.same(area, level_of(place) or None)

    def differ(self, one: str | None, other: str | None) -> bool:
        """Whether both are given and mean different places."""
        return None not in (one, other) and not self.same(one, other)


@dataclass(frozen=True, kw_only=True)
class AreaAdded(Entry, kind="area"):
    """Adds a division, group, exposure or zone to the board, before any crew is there."""

    place: Place
    hazard_zone: bool = False

    def describe(self, profile: Profile) -> str:
        where = "to" if self.hazard_zone else "outside"
        return f"{place_label(self.place, profile)} added {where} the hazard zone"


@subject.on(AreaAdded)
def add_area(board: Board, entry: AreaAdded) -> Board:
    areas = board[Areas]
    return board.write(replace(areas, hazardous={**areas.hazardous, entry.place: entry.hazard_zone}))


@dataclass(frozen=True, kw_only=True)
class PlaceNamed(Entry, kind="place_name"):
    """Gives a floor or a zone a name for this incident. With no name, takes it away."""

    place: Place
    name: Text | None = None

    def describe(self, profile: Profile) -> str:
        place = place_label(self.place, profile)
        return f"{place} is called {self.name}" if self.name else f"{place} has its usual name again"


@subject.on(PlaceNamed)
def name_place(board: Board, entry: PlaceNamed) -> Board:
    areas = board[Areas]
    names = {place: name for place, name in {**areas.names, entry.place: entry.name}.items() if name}
    return board.write(replace(areas, names=names))


@subject.after
def find_crews_at_named_places(board: Board, _entry: Entry) -> Board:
    """Turns a name that Command gave into its place: a crew in "the lobby" is on the floor with that name."""
    areas = board[Areas]
    for crew in board[Crews].named.values() if areas.names else ():
        if crew.place and (place := areas.meant_by(crew.place)) != crew.place:
            board = change_crew(board, crew.unit, place=place)
    return board
