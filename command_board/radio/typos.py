"""A second guess at a line typed in a hurry: its slips mended, and its crew named in full."""

from dataclasses import replace

from accountability.crews.state import Crews
from command_board.radio.phrasebook import Phrasebook
from command_board.radio.scanning import COUNTED
from command_board.radio.spelling import speller_of
from command_board.radio.tags import Tag
from command_board.radio.words import Word, words_of
from fireground.board import Board
from resources.units.rules import Units

# A number may follow these, as in "Command from 91".
_BEFORE_A_CALLER = (Tag.COMMAND, Tag.DISPATCH, Tag.TO, Tag.FROM, Tag.FILLER)
_LONGEST_CALL = 3


def second_guess(words: list[Word], board: Board, book: Phrasebook) -> list[Word] | None:
    """The words as they may have been meant, or None where there is no other way to take them."""
    speller = speller_of(book)
    mended = [replace(word, text=meant) if (meant := speller.meant_by(word.text)) else word for word in words]
    guess = _with_its_crew(mended, board, book) if words else mended
    return None if guess == words else guess


def _with_its_crew(words: list[Word], board: Board, book: Phrasebook) -> list[Word]:
    """`91` for the one unit with that number, and `RIT` for the one crew that has the task."""
    at = 0
    while at < min(len(words) - 1, _LONGEST_CALL) and book.longest(words, at)[1] in _BEFORE_A_CALLER:
        at += book.longest(words, at)[0]
    if at >= len(words) or (at and book.longest(words, 0)[1] not in (Tag.COMMAND, Tag.DISPATCH)):
        return words
    first = words[at]
    if first.is_number and len(first.text) > 1 and book.tag_at(words, at + 1) not in COUNTED:
        named = [name for name in board[Units].named if _number_of(name) == first.text]
        rest = words[at + 1 :]
    elif book.longest(words, 0)[1:] == (Tag.TASK, "ric"):
        named, rest = [name for name, crew in board[Crews].named.items() if crew.task == "ric"], words
    else:
        return words
    if len(named) != 1:
        return words
    sign = [Word(word.text, first.start, first.start) for word in words_of(named[0])]
    return [*words[:at], replace(sign[0], after_pause=first.after_pause), *sign[1:], *rest]


def _number_of(unit: str) -> str:
    return unit[len(unit.rstrip("0123456789")) :]
