"""A second guess at a line typed in a hurry: its slips mended, and its crew named in full."""

from dataclasses import replace

from accountability.crews.state import Crews
from command_board.radio.phrasebook import Phrasebook
from command_board.radio.spelling import speller_of
from command_board.radio.tags import Tag
from command_board.radio.words import Word, words_of
from fireground.board import Board


def second_guess(words: list[Word], board: Board, book: Phrasebook) -> list[Word] | None:
    """The words as they may have been meant, or None where there is no other way to take them."""
    speller = speller_of(book)
    mended = [replace(word, text=meant) if (meant := speller.meant_by(word.text)) else word for word in words]
    guess = _with_its_crew(mended, board, book) if words else mended
    return None if guess == words else guess


def _with_its_crew(words: list[Word], board: Board, book: Phrasebook) -> list[Word]:
    """`RIT` for the one crew that has the task."""
    named = [name for name, crew in board[Crews].named.items() if crew.task == "ric"]
    if len(named) != 1 or book.longest(words, 0)[1:] != (Tag.TASK, "ric"):
        return words
    return [*(Word(word.text, words[0].start, words[0].start) for word in words_of(named[0])), *words]
