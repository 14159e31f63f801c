"""Whether two incidents look like one fire."""

import re
import unicodedata
from dataclasses import dataclass

from command_board.incident.joining.rules import Joins
from fireground.board import Board
from fireground.details import Details
from fireground.words import listing
from resources.units.rules import Units

_STREET_TYPES = {
    "road": "rd",
    "street": "st",
    "avenue": "ave",
    "av": "ave",
    "drive": "dr",
    "lane": "ln",
    "court": "ct",
    "boulevard": "blvd",
    "place": "pl",
    "circle": "cir",
    "terrace": "ter",
    "highway": "hwy",
    "parkway": "pkwy",
    "pike": "pk",
    "trail": "trl",
    "square": "sq",
    "alley": "aly",
    "wy": "way",
}
_POINTS = {"north": "n", "south": "s", "east": "e", "west": "w"}
_POINTS |= {"northeast": "ne", "northwest": "nw", "southeast": "se", "southwest": "sw"}
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_SHORT = _STREET_TYPES | _POINTS | {word: str(number) for number, word in enumerate(_ORDINALS, 1)}
_SHORT |= {"saint": "st", "mount": "mt", "fort": "ft", "route": "rt", "rte": "rt"}
_FLAT = re.compile(r"(#|\b(apt|apartment|unit|suite|ste)\b).*")
_CORNER = re.compile(r"[&/@]|\b(?:and|at)\b")
_NO_ADDRESS = frozenset(
    {"unknown", "unk", "tbd", "none", "na", "noaddress", "unknownaddress", "unknownlocation"}
)


@dataclass(frozen=True)
class _Street:
    house: str
    name: str
    type: str
    point: str

    def is_like(self, other: "_Street") -> bool:
        """Whether two streets match. A type or compass point may be left out, but may not differ."""
        optional = ((self.type, other.type), (self.point, other.point))
        return (self.house, self.name) == (other.house, other.name) and all(
            ours == theirs or not (ours and theirs) for ours, theirs in optional
        )


def _street(text: str) -> _Street | None:
    words = [_SHORT.get(word, word) for word in re.findall(r"\d+(?:st|nd|rd|th)\b|\d+|[^\W\d]+", text)]
    house = words.pop(0).lstrip("0") if len(words) > 1 and words[0].isdigit() else ""
    point = words.pop(0) if len(words) > 1 and words[0] in _POINTS.values() else ""
    # What follows the street's type is the town.
    end = next((at for at, word in enumerate(words) if at and word in _STREET_TYPES.values()), len(words))
    name = "".join(re.sub(r"(?<=\d)(st|nd|rd|th)$", "", word) for word in words[:end])
    return _Street(house, name, "".join(words[end : end + 1]), point) if name else None


def _streets(address: str) -> tuple[_Street, ...]:
    """One street, or those of a corner in a fixed order."""
    letters = unicodedata.normalize("NFKD", address.casefold())
    plain = re.sub(r"['\u2019\u0300-\u036f]", "", letters)
    if re.sub(r"\W", "", plain) in _NO_ADDRESS:
        return ()
    parts = _FLAT.sub("", re.sub(r"^\W*(\d+),?", r"\1", plain).split(",")[0])
    streets = [street for part in _CORNER.split(parts) if (street := _street(part))]
    numbered = [street for street in streets if street.house]
    return tuple(numbered[:1] or sorted(streets, key=lambda street: street.name))


@dataclass(frozen=True)
class Likeness:
    """The facts by which two incidents are compared."""

    number: str
    streets: tuple[_Street, ...]
    units: frozenset[str]
    drill: bool
    # The incidents that a commander has said are other fires.
    different: frozenset[str]

    @classmethod
    def of(cls, board: Board) -> "Likeness":
        details = board[Details]
        number = "".join(
            part.lstrip("0") for part in re.findall(r"\d+|[^\W\d]+", (details.number or "").casefold())
        )
        # Leave out split teams, because a team's name means nothing on another incident.
        units = frozenset(unit.name for unit in board[Units].committed() if not unit.part_of)
        return cls(number, _streets(details.address or ""), units, details.drill, board[Joins].different)

    def shared_with(self, other: "Likeness") -> tuple[str, ...]:
        """The reasons why two incidents look like one fire, in words.

        A drill never matches, because a class runs the same drill many times.
        """
        if self.drill or other.drill:
            return ()
        same_streets = len(self.streets) == len(other.streets) > 0 and all(
            map(_Street.is_like, self.streets, other.streets)
        )
        units = sorted(self.units & other.units)
        reasons = (
            "same number" if self.number and self.number == other.number else "",
            "same address" if same_streets else "",
            f"{listing(units)} on both" if units else "",
        )
        return tuple(filter(None, reasons))
