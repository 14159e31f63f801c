"""A crew that splits, or joins another."""

from collections.abc import Iterator

from command_board.radio.statements import Proposal, Statement, propose
from command_board.radio.tags import Tag
from resources.units.rules import Units


def read(said: Statement) -> Iterator[Proposal]:
    if not said.unit:
        return
    other = next((token.value for token in said.all(Tag.UNIT) if token.value != said.unit), None)
    if (joined := said.said("JOIN FILLER? WITH? UNIT")) and other:
        # Joining moves a crew's people to another's count, which an order has not yet done.
        yield propose("attach", sure=joined[0].certain and not said.ordered, unit=said.unit, to=other)
    elif said.said(Tag.SPLIT) and not said.has(Tag.PAR) and (number := said.first(Tag.N)):
        taken = said.board[Units].named
        free = next((name for letter in "BCDEF" if (name := f"{said.unit}-{letter}") not in taken), None)
        yield propose(
            "split", sure=not said.ordered, unit=said.unit, crew=other or free, count=int(number.value)
        )
