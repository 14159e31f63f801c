"""The five reports that a note about a crew is most likely to be, filled in with what the line holds."""

from dataclasses import dataclass
from typing import Any

from accountability.crews.places import is_interior
from accountability.crews.state import Crews
from command_board.radio.calling import opening_call
from command_board.radio.counts import head_count
from command_board.radio.phrasebook import Phrasebook
from command_board.radio.place_names import as_drawn
from command_board.radio.qualifiers import mark_moods
from command_board.radio.tags import Tag
from command_board.radio.tokens import Token, tokens_of
from command_board.radio.words import words_of
from fireground.board import Board

_USUAL_CREW = 6


@dataclass(frozen=True)
class Choice:
    label: str
    entry: dict[str, Any]
    # Where the entry needs a count that nobody said, the numbers to choose among.
    counts: tuple[int, ...] = ()


def choices_for(
    line: str, unit: str, board: Board, book: Phrasebook, maydays: list[dict[str, Any]]
) -> list[Choice]:
    """`maydays` are those that the line gave or offered. No good news is offered beside one."""
    _, tokens = opening_call(tokens_of(line, words_of(line), board, book), board)
    mark_moods(tokens, corrected=False)
    # With another unit in the line, a number or a place may be that unit's.
    if any(token.tag == Tag.UNIT and token.value != unit for token in tokens):
        tokens = []
    count, place, crew = _count(tokens), _place(tokens, board), board[Crews].of(unit)
    most = max(_USUAL_CREW, crew.inside, crew.expected or 0)

    def choice(label: str, kind: str, counts: range = range(0), **fields: Any) -> Choice:
        given = {name: value for name, value in fields.items() if value is not None}
        return Choice(label, {"kind": kind, "unit": unit, **given}, () if "count" in given else tuple(counts))

    # The 2 of "2 still inside" did not come out.
    came_out = None if any(token.tag in (Tag.IN, Tag.INSIDE, Tag.STILL) for token in tokens) else count
    good_news = [
        choice("Out", "exit", range(1, most + 1), count=came_out),
        choice("PAR", "par_answer", range(most + 1), count=count, place=place),
    ]
    theirs = (each for each in maydays if (each["kind"], each.get("unit")) == ("mayday", unit))
    offered = next((Choice("MAYDAY", each) for each in theirs), None)
    return [
        choice("In", "entry", count=count, place=place),
        *([] if maydays else good_news),
        choice("CAN", "can", place=place, conditions=line),
        offered or choice("MAYDAY", "mayday", what=line, where=place),
    ]


def _count(tokens: list[Token]) -> int | None:
    """Only the line's one number. Of two, either may be the crew."""
    numbers = [token for token in tokens if token.tag == Tag.N]
    return (head_count(numbers) or None) if len(numbers) == 1 else None


def _place(tokens: list[Token], board: Board) -> str | None:
    places = {
        as_drawn(board, token.value)
        for token in tokens
        if token.tag == Tag.PLACE and token.mood != "denied" and (token.hazardous or is_interior(token.value))
    }
    return places.pop() if len(places) == 1 else None
