"""The level of staging, and where it is."""

from collections.abc import Iterator
from itertools import dropwhile

from command_board.incident.command.rules import Command
from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token

LEADS_TO_A_PLACE = (Tag.AT, Tag.IN, Tag.BE, Tag.WILL)
# With a place and no level it is level 2, the only one that has a place of its own.
ANNOUNCED = (
    "(^|PACKAGE|EVERYONE|TAKE_COMMAND|AND|WITH|MEASURE|our|companies) (TO|WILL)? STATUS WORD?"
    " (BE? WILL BE?|BE)? (AT|IN|BE|WILL) _"
)


def read(said: Statement) -> Iterator[Proposal]:
    if said.gave("status"):
        return
    level = next((token for token in said.all(Tag.LEVEL) if _is_meant(token)), None)
    word = next((token for token in said.all(Tag.STATUS) if token.value == "staged"), None)
    if level is None:
        if word and _is_announced(said, word):
            yield propose("staging", level=2, place=_place(said, word))
    elif (word or level.next.tag == Tag.AT or _is_for_everyone(said, level)) and (
        not said.unit or said.has(Tag.TAKE_COMMAND, Tag.DONE)
    ):
        place = _place(said, word if word and word.start > level.start else level)
        yield propose("staging", level=2 if level.text.endswith(("2", "ii")) else 1, place=place)


def _is_for_everyone(said: Statement, level: Token) -> bool:
    addressed = said.call.to_everyone or said.has(Tag.EVERYONE, Tag.ANYONE, Tag.PACKAGE, Tag.SEND)
    return addressed and level.next.tag in (Tag.EDGE, Tag.FILLER, Tag.IF) and not said.has(Tag.OUT)


def _is_meant(token: Token) -> bool:
    return token.mood not in ("denied", "asked", "doubted")


def _is_announced(said: Statement, word: Token) -> bool:
    commands = not said.unit or (said.unit == said.board[Command].unit and not said.ordered)
    if not commands or word.text not in ("staging", "stage") or not _is_meant(word):
        return False
    clause = [*reversed(list(word.leading())), word, *word.trailing()]
    found = next(said.narrowed(clause).find(ANNOUNCED), None)
    return found is not None and any(
        each.tag in (Tag.AT, Tag.IN) or each.after_the or each.text in ("area", "location") for each in found
    )


def _place(said: Statement, after: Token) -> str | None:
    where = dropwhile(lambda token: token.tag not in LEADS_TO_A_PLACE, after.trailing())
    tokens = list(dropwhile(lambda token: token.tag in (*LEADS_TO_A_PLACE, Tag.DONE), where))
    floor = len(tokens) == 1 and tokens[0].value.startswith("floor ")
    return tokens[0].value if floor else said.words(tokens)
