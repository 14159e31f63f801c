"""Whether two addresses are one building, however each is spelt."""

import re
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import product

from command_board.sites.spelling import DIRECTIONS, SUFFIXES, Address, parse, shortened, words_of

# "Sofa Store, 14 Main St", or "rear of 14 Main St".
_AFTER_A_NAME = re.compile(r"(?<![\w/-])(?=[0-9]+[A-Za-z]?(?:-[0-9]+)?\s+\w)")
_ASIDE = re.compile(r"\s*(?:[(\[;]|\s[-–—@/]\s)\s*")
_SPAN = re.compile(r"([0-9]{1,6})-([0-9]{1,6})")
_SPACED_SPAN = re.compile(r"^\s*([0-9]+)\s*[-–—]\s*(?=[0-9]+\s)")
_AXES = {"ne": "n e", "nw": "n w", "se": "s e", "sw": "s w"}
_WIDEST_SPAN = 100
_LONGEST = 200
_CLOSE_ENOUGH = 0.8
_NOT_QUITE = "The street is not quite the same."


@dataclass(frozen=True)
class Match:
    # Why it may be another building, as a sentence. Empty when it is certain.
    doubt: str = ""


def _readings(text: str) -> list[Address]:
    text = _ASIDE.sub(", ", _SPACED_SPAN.sub(r"\1-", text.replace("\0", " ")[:_LONGEST])).strip(" ,")
    starts = [found.start() for found in _AFTER_A_NAME.finditer(text)]
    # Text that opens with a house number has no other: the 27 of "14 Route 27 North" is the road's.
    starts = [0] if starts[:1] == [0] else [0, *starts[:2]]
    readings = (parse(text[start:]) for start in starts)
    return [_with_its_letter(each) for each in readings if each.words]


def _with_its_letter(address: Address) -> Address:
    """14A, 14-A and 14 A are unit A of number 14."""
    if lettered := re.fullmatch(r"([0-9]+)-?([a-z])", address.number):
        return replace(address, number=lettered[1], unit=address.unit or lettered[2])
    first, *others = address.words
    if address.number and first in "abcd" and len(first) == 1 and others and others[0] not in SUFFIXES:
        return replace(address, words=tuple(others), unit=address.unit or first)
    return address


def _houses(address: Address) -> set[str]:
    """14-18 is 14, 16 and 18."""
    span = _SPAN.fullmatch(address.number)
    low, high = (int(span[1]), int(span[2])) if span else (0, 0)
    if low < high <= low + _WIDEST_SPAN and (high - low) % 2 == 0:
        return {str(number) for number in range(low, high + 1, 2)}
    return {address.number}


def _as_a_name(text: str) -> str:
    words = shortened(words_of(text[:_LONGEST].replace("&", " and ").partition(",")[0]))
    return "".join(word for word in words if word not in ("the", "#"))[:60]


def keys_of(text: str) -> set[str]:
    """The search keys of an address. Two addresses that can match share at least one."""
    return {*(house[:60] for each in _readings(text) for house in _houses(each)), _as_a_name(text)} - {""}


def same_name(one: str, other: str) -> bool:
    return _as_a_name(one) == _as_a_name(other) != ""


@dataclass(frozen=True)
class _Street:
    name: str
    suffix: str
    directions: frozenset[str]
    # What follows, such as a town that was typed with no comma.
    beyond: tuple[str, ...]


def _streets(words: tuple[str, ...]) -> list[_Street]:
    """Each way to read the words, since nothing marks where a street's name ends. The fullest comes first."""
    found = []
    leading = next((at for at, word in enumerate(words) if word not in DIRECTIONS), len(words) - 1)
    for start in range(min(leading, 2), -1, -1):
        for end in range(start + 1, min(len(words), start + 6) + 1):
            rest = list(words[end:])
            suffix = rest.pop(0) if rest and rest[0] in SUFFIXES else ""
            after = [rest.pop(0)] if rest and rest[0] in DIRECTIONS else []
            points = " ".join(_AXES.get(word, word) for word in (*words[:start], *after)).split()
            found.append(_Street("".join(words[start:end]), suffix, frozenset(points), tuple(rest)))
    return sorted(found, key=lambda each: (len(each.beyond), not each.suffix, not each.directions))


def _alike(one: str, other: str) -> bool:
    """Whether one name is a misspelling of the other. Numbers never are: 41st is not 14th."""
    if min(len(one), len(other)) < 4 or not (one + other).isalpha() or one[0] != other[0]:
        return False
    return sorted(one) == sorted(other) or SequenceMatcher(None, one, other).ratio() >= _CLOSE_ENOUGH


def _same_street(asked: Address, known: Address) -> tuple[Match, tuple[str, ...], tuple[str, ...]] | None:
    """The match, if the streets are the same or nearly so, with the words that follow each street."""
    pairs = [
        (said, held)
        for said, held in product(_streets(asked.words), _streets(known.words))
        if said.name not in DIRECTIONS or (said.suffix and held.suffix)
        # "Main" is not the whole name of "Main Hill Rd", and a town follows only a whole street.
        if all(not each.beyond or each.suffix or each.beyond[-1] not in SUFFIXES for each in (said, held))
        if held.suffix or not held.beyond
    ]
    same = next((pair for pair in pairs if pair[0].name == pair[1].name), None)
    if not (found := same or next((pair for pair in pairs if _alike(pair[0].name, pair[1].name)), None)):
        return None
    said, held = found
    if said.directions and held.directions and not said.directions & held.directions:
        return None
    other_suffix = said.suffix and held.suffix and said.suffix != held.suffix
    other_way = said.directions and held.directions and said.directions != held.directions
    longer = {"ext", *SUFFIXES} & (set(said.beyond[:1]) ^ set(held.beyond[:1]))
    doubted = not same or other_suffix or other_way or longer
    return Match(_NOT_QUITE if doubted else ""), said.beyond, held.beyond


def _compared(asked: Address, known: Address, town: str, name: str) -> Match | None:
    if not (asked.number and _houses(asked) & _houses(known)):
        return None
    if not (found := _same_street(asked, known)):
        return None
    match, said_after, held_after = found
    if match.doubt:
        return match
    # The state and the postal code say no more than the town does.
    aside = {"rear", "front", *shortened(words_of(name))}
    said, held = (
        {word for word in words if len(word) > 2 and word.isalpha() and word not in aside}
        for words in ((*said_after, *asked.rest), (*held_after, *known.rest, *shortened(words_of(town))))
    )
    # Dispatch cuts a town's name short.
    if said and held and not any(a.startswith(b) or b.startswith(a) for a, b in product(said, held)):
        return Match("The town may not be the same.")
    if asked.unit and known.unit and asked.unit != known.unit:
        return Match("It is for another unit at this address.")
    return match


def compare(asked: str, known: str, town: str = "", name: str = "") -> Match | None:
    """`known`, `town` and `name` are a preplan's. None if `asked` is another place."""
    pairs = product(_readings(asked), _readings(known))
    matches = [found for pair in pairs if (found := _compared(*pair, town, name))]
    if not matches and not parse(known).number and same_name(asked, known):
        return Match()
    return min(matches, key=lambda each: bool(each.doubt), default=None)


def identity(address: str) -> tuple[str, ...]:
    """A key that is equal for spellings that are surely the same door. It is stricter than `compare`."""
    found = next((each for each in _readings(address) if each.number), None)
    return (found.number, "".join(found.words), found.unit) if found else (_as_a_name(address),)
