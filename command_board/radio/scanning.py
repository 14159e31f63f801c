"""A line's words, as the finders of call signs and of places look along them."""

from command_board.radio.phrasebook import Phrasebook
from command_board.radio.tags import Tag
from command_board.radio.words import Word
from fireground.board import Board

# A number before one of these belongs to it, and not to the word before.
COUNTED = (Tag.PEOPLE, Tag.CIVILIAN, Tag.MEASURE, Tag.TIME, Tag.STORY, Tag.HALF, Tag.APPARATUS, Tag.MORE)
_LONGEST_RUN = 10


class Scan:
    def __init__(self, line: str, words: list[Word], board: Board, book: Phrasebook) -> None:
        self.line, self.words, self.board, self.book = line, words, board, book
        self.profile = board.profile
        self._runs: list[tuple[str, ...]] = []
        run: tuple[str, ...] = ()
        for word in reversed(words):
            self._runs.append(run := (word.text, *run[:_LONGEST_RUN]))
            run = () if word.after_pause else run
        self._runs.reverse()

    def run(self, at: int, most: int) -> tuple[str, ...]:
        """The words from here to the next pause."""
        return self._runs[at][:most] if at < len(self._runs) else ()

    def tag(self, at: int) -> Tag:
        return self.book.tag_at(self.words, at)

    def joined(self, at: int) -> bool:
        return at < len(self.words) and self.line[self.words[at - 1].end : self.words[at].start] in ("", "-")
