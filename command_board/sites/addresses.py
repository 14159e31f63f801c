"""Finds an address among the department's address points, and says how sure the match is."""

import re
from dataclasses import dataclass, replace
from difflib import get_close_matches

from command_board.sites.geometry import feet_between
from command_board.sites.models import AddressPoint
from command_board.sites.spelling import DIRECTIONS, SUFFIXES, Address, parse, shortened, words_of

CORNER = re.compile(r"\s*(?:&|@|\band\b|(?<![0-9])/|/(?![0-9]))\s*", re.IGNORECASE)
# Points this close together are one place, such as the flats of one building.
ONE_PLACE_FEET = 300
CORNER_WITHIN_FEET = 1000
MOST_WORDS = 12
# Main St and Main Ave share an index key, so the nearest numbers may be on the wrong street. Look at this
# many.
NEIGHBOURS = 30


@dataclass(frozen=True)
class Match:
    point: AddressPoint
    # Why it may be the wrong place, as a sentence. Empty when it is certain.
    doubt: str = ""


def find_addresses(text: str, limit: int = 10) -> list[Match]:
    """The address points that match the text, best first."""
    text = text.replace("\0", " ")[:200]
    asked = parse(text)
    if not asked.words:
        return []
    if not asked.number and (corner := _corner(text)):
        return [corner]
    streets = _streets(asked) or _streets_like(asked)
    points = [point for street in streets for point in _around(street, asked.house, max(limit, NEIGHBOURS))]
    ranked = sorted(
        ((_faults(asked, point), point) for point in points), key=lambda each: (each[0], each[1].pk)
    )
    matches = [Match(point, faults.doubt) for faults, point in ranked]
    sure = [each.point for each in matches if not each.doubt]
    if any(feet_between(sure[0], other) > ONE_PLACE_FEET for other in sure[1:]):
        matches = [
            replace(each, doubt=each.doubt or "More than one place has this address.") for each in matches
        ]
    return matches[:limit]


def locate(text: str) -> Match | None:
    return next(iter(find_addresses(text, 1)), None)


def _names(asked: Address) -> list[str]:
    """Each street that the words could name, longest first. Nothing marks where a town begins."""
    words = asked.words[:MOST_WORDS]
    starts = (1, 0) if words[0] in DIRECTIONS else (0,)
    names = ("".join(words[start:end]) for end in range(len(words), 0, -1) for start in starts)
    return [
        name for name in dict.fromkeys(names) if name and (name not in DIRECTIONS or name == asked.street)
    ]


def _streets(asked: Address) -> list[str]:
    return [name for name in _names(asked) if AddressPoint.objects.filter(street=name).exists()]


def _streets_like(asked: Address) -> list[str]:
    """The streets that a misspelt or unfinished name may mean."""
    every = AddressPoint.objects.order_by("street").values_list("street", flat=True).distinct()

    def beginning(letters: str, most: int) -> list[str]:
        return list(every.filter(street__range=(letters, f"{letters}zzzz"))[:most])

    known = beginning(asked.street[:2], 500)
    if asked.number:
        same_letter = every.filter(
            street__range=(asked.street[0], f"{asked.street[0]}zzzz"), house=asked.house
        )
        known += same_letter[:200]
    close = (each for name in _names(asked)[:4] for each in get_close_matches(name, set(known), 3, 0.75))
    return list(dict.fromkeys([*beginning(asked.street, 5), *close]))[:6]


def _around(street: str, house: int, limit: int) -> list[AddressPoint]:
    points = AddressPoint.objects.filter(street=street)
    return [
        *points.filter(house=house)[:200],
        *points.filter(house__gt=house).order_by("house")[:limit],
        *points.filter(house__lt=house).order_by("-house")[:limit],
    ]


@dataclass(frozen=True, order=True)
class _Faults:
    """How a point differs from what was asked, gravest first."""

    other_name: bool
    other_street: bool
    other_number: bool
    other_town: bool
    houses_away: int
    words_apart: int
    other_unit: bool

    @property
    def doubt(self) -> str:
        if self.other_name or self.other_street:
            return "The street is not quite the same."
        if self.other_number:
            return "That number is not on file. This is the nearest on the street."
        return "The town may not be the same." if self.other_town else ""


def _faults(asked: Address, point: AddressPoint) -> _Faults:
    known, town = parse(point.address), shortened(words_of(point.town))
    words, in_town = _without(asked.words, town)
    # The state and the postal code come after the town, and say no more than it does.
    rest = [word for word in asked.rest if len(word) > 2 and word.isalpha()]
    said, held = set(words), set(known.words)
    same_name = point.street in _names(asked)
    # "Main" will do for "N Main St", but "S Main", "Main Ave" and "Main Hill Rd" will not.
    beyond = set() if "".join(words) == "".join(known.words) else said - held
    return _Faults(
        other_name=not same_name,
        other_number=not asked.number or asked.number != known.number,
        other_street=any(word in DIRECTIONS or word in SUFFIXES for word in beyond),
        other_town=not in_town and (bool(beyond) or bool(town and rest and not set(town) <= set(asked.rest))),
        houses_away=abs(asked.house - point.house),
        words_apart=len(said ^ held),
        other_unit=asked.unit != known.unit,
    )


def _without(words: tuple[str, ...], town: tuple[str, ...]) -> tuple[tuple[str, ...], bool]:
    """The words before the town's name, and whether it was there."""
    at = next(
        (at for at in range(len(words) - 1, 0, -1) if town and words[at : at + len(town)] == town), None
    )
    return words[:at], at is not None


def _corner(text: str) -> Match | None:
    """Where two streets meet, judged by their two closest address points."""
    sides = [parse(side) for side in CORNER.split(text.partition(",")[0])]
    if len(sides) != 2 or not all(side.words for side in sides):
        return None
    one, other = (list(AddressPoint.objects.filter(street__in=_streets(side)[:1])[:500]) for side in sides)
    if not (one and other):
        return None
    spots = [complex(each.latitude, each.longitude) for each in other]
    here = min(
        one, key=lambda each: min(map(abs, map(complex(each.latitude, each.longitude).__sub__, spots)))
    )
    if min(feet_between(here, each) for each in other) > CORNER_WITHIN_FEET:
        return None
    return Match(here, "This is the address nearest to where those streets meet.")
