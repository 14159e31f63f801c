"""A crew's air, and the wind."""

from collections.abc import Iterator

from command_board.radio.reports.trouble import is_a_water_tank
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag

_FRACTIONS = {
    "half": 50,
    "1/2": 50,
    "quarter": 25,
    "1/4": 25,
    "3/4": 75,
    "3rd": 33,
    "quarters": 75,
    "thirds": 66,
}
_POINTS = ("north", "south", "east", "west")
_COMPASS = {"n", "ne", "e", "se", "s", "sw", "w", "nw"}
_STRONGEST_WIND = 150


def air_of(said: Statement) -> int | None:
    """In percent. A pressure is left as it was said, since the line does not know the cylinder."""
    for clause in said.clauses:
        inside = bool(said.crew.inside)
        of_air = any(
            "air" in each.classes and not is_a_water_tank(said, each, inside=inside) for each in clause
        )
        for token in (each for each in clause if each.mood not in ("denied", "asked", "wanted")):
            if token.tag == Tag.N and int(token.value) <= 100:
                percent = token.next.text == "percent" or said.line[token.end : token.end + 1] == "%"
                alone = said.crew.inside and said.fits(token, "(UNIT|WE|BE|AT|TO|ALL|PAR|N|WITH)* N percent?")
                if (percent and (of_air or alone)) or (
                    token.previous.text == "air" and int(token.value) > 12
                ):
                    return int(token.value)
            elif of_air and (part := _FRACTIONS.get((said.words([token]) or "").lower().split()[0])):
                return part
    return None


def read_wind(said: Statement) -> Iterator[Proposal]:
    word = said.first(Tag.WIND)
    if word is None or said.has(Tag.ENTER, Tag.PAR) or word.next.next.tag == Tag.UNIT:
        return
    near = [*word.trailing(), *word.leading(4)]
    if near and (rest := said.clause_of(word)[-1].after):
        near += said.clause_of(rest)[:4] if rest in said.tokens and rest.tag != Tag.UNIT else []
    numbers = [each for each in near if each.tag == Tag.N and each.next.tag not in (Tag.STORY, Tag.PEOPLE)]
    speeds = [int(each.value) for each in numbers if int(each.value) <= _STRONGEST_WIND]
    named = (_direction(each.text) for each in sorted(near, key=lambda each: each.start))
    # "North northwest" is northwest, and "north west" too.
    direction = "".join(dict.fromkeys("".join(filter(None, named))))
    blows_to = any(each.tag == Tag.TO and _direction(each.next.text) for each in near)
    known = direction.lower() in _COMPASS and not blows_to
    if known or speeds:
        yield propose("wind", direction=direction if known else None, mph=max(speeds, default=None))


def _direction(word: str) -> str:
    if word in _COMPASS:
        return word.upper()
    return "".join(point[0].upper() for point in _POINTS if point in word)
