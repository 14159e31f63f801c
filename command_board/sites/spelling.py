"""Takes a street address apart, so that its spellings compare equal."""

import re
import unicodedata
from dataclasses import dataclass


def _short_forms(table: str) -> dict[str, str]:
    return {word: group.split()[0] for group in table.split(",") for word in group.split()}


DIRECTIONS = _short_forms(
    "n north, s south, e east, w west, ne northeast, nw northwest, se southeast, sw southwest"
)
SUFFIXES = _short_forms(
    "st street str, ave avenue av, rd road, dr drive drv, ln lane la, ct court crt, cir circle cr, pl place,"
    "blvd boulevard bl, hwy highway hy, pkwy parkway pky, ter terrace terr, trl trail tr, way wy, pike pk,"
    "sq square, cl close, cres crescent, aly alley, plz plaza, tpke turnpike, expy expressway, loop, cv cove"
)
OTHER_WORDS = _short_forms(
    "st saint, mt mount, ft fort, rt route rte, ext extension extended, 1 first, 2 second, 3 third, 4 fourth,"
    "5 fifth, 6 sixth, 7 seventh, 8 eighth, 9 ninth, 10 tenth"
)
SHORT = DIRECTIONS | SUFFIXES | OTHER_WORDS
UNIT_WORDS = {"#", "apt", "apartment", "unit", "suite", "ste", "lot", "bldg", "room", "rm"}
# A number after one of these is the road's, and not a house's.
NUMBERED_ROADS = {"rt", "us", "sr", "md", "i", *SUFFIXES.values()}
WORD = re.compile(r"#|[0-9]+[a-z]?(?:[-/][0-9]*[a-z]?(?![a-z]))+|[^\W_]+")
ORDINAL = re.compile(r"([0-9]+)(?:st|nd|rd|th)")
NO_HOUSE = -1


@dataclass(frozen=True)
class Address:
    number: str
    # The street's words in their short forms. In typed text, a town may follow them.
    words: tuple[str, ...]
    unit: str
    # The words after the first comma.
    rest: tuple[str, ...]

    @property
    def house(self) -> int:
        """The number, for putting a street in order. Block 8, lot 29 comes just before 8-30."""
        parts = re.findall(r"[0-9]{1,9}", self.number.partition(" ")[0])[:2]
        if not parts:
            return NO_HOUSE
        return int(parts[0]) * 10_000 + int(parts[1]) if parts[1:] else int(parts[0])

    @property
    def street(self) -> str:
        """The street's name without directions and suffixes, which callers often leave out or get wrong."""
        words = list(self.words)
        for end, dropped in ((-1, DIRECTIONS), (-1, SUFFIXES), (0, DIRECTIONS)):
            if len(words) > 1 and words[end] in dropped:
                words.pop(end)
        return "".join(words)


def words_of(text: str) -> list[str]:
    if not text.isascii():
        text = "".join(
            each for each in unicodedata.normalize("NFKD", text) if not unicodedata.combining(each)
        )
    return WORD.findall(re.sub(r"['’.]", "", re.sub(r"\.(?=\w\w)", " ", text.casefold())))


def shortened(words: list[str]) -> tuple[str, ...]:
    return tuple(found[1] if (found := ORDINAL.fullmatch(word)) else SHORT.get(word, word) for word in words)


def parse(text: str) -> Address:
    first, _, after = text.partition(",")
    words, rest = words_of(first), words_of(after)
    if len(words) == 1 and words[0][0].isdigit() and rest:  # "14, Main St"
        return parse(text.replace(",", " ", 1))
    unit = ""
    for part, earliest in ((words, 2), (rest, 0)):
        at = next((at for at, word in enumerate(part) if word in UNIT_WORDS and at >= earliest), None)
        if at is not None:
            tail = [word for word in part[at:] if word not in UNIT_WORDS]
            unit, part[at:] = "".join(tail[:1]), []
            rest += tail[1:]
    words = [word for word in words if word != "#"]
    return Address(_take_number(words), shortened(words), unit, shortened(rest))


def _take_number(words: list[str]) -> str:
    if len(words) < 2:
        return ""
    if words[0][0].isdigit() and not ORDINAL.fullmatch(words[0]):
        number = words.pop(0).lstrip("0") or "0"
        if len(words) > 1 and words[0] in ("blk", "block"):
            return f"{number} {words.pop(0)}"
        return f"{number} {words.pop(0)}" if len(words) > 1 and "/" in words[0] else number
    if words[-1][0].isdigit() and not ORDINAL.fullmatch(words[-1]):
        return "" if SHORT.get(words[-2], words[-2]) in NUMBERED_ROADS else words.pop()
    return ""
