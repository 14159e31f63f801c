"""Turns words into tokens: a phrase, a call sign, a place or a number, each with the part it plays."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from command_board.radio.call_signs import CallSigns
from command_board.radio.phrasebook import Found, Phrasebook
from command_board.radio.place_names import PlaceNames, is_drawn_as_hazardous
from command_board.radio.tags import Tag
from command_board.radio.words import Word
from fireground.board import Board


@dataclass(slots=True, eq=False)
class Token:
    tag: Tag
    # Its meaning: a canonical call sign or place, a key of the profile, or a number's figures.
    value: str
    # Its words, in lower case.
    text: str
    start: int
    end: int
    # Clauses are numbered, and punctuation begins the next.
    clause: int
    after_the: bool = False
    spelled: bool = False
    # The profile lists it as a word that cannot change a report, as a sign of trouble, or as a rank.
    harmless: bool = False
    ominous: bool = False
    rank: bool = False
    # The broad classes that its words are in, such as `injury` or `indoors`.
    classes: frozenset[str] = frozenset()
    # A place that this incident has drawn in the hazard zone.
    hazardous: bool = False
    # A unit named by its number alone.
    by_number: bool = False
    # It is part of a phrase that only sounds like trouble, such as "can't find the seat".
    routine: bool = False
    # Why it is not a plain report, if it is not. See `qualifiers`.
    mood: str = ""
    before: "Token | None" = None
    after: "Token | None" = None

    @property
    def previous(self) -> "Token":
        """The token before it in its clause, or the edge."""
        return self.before if self.before and self.before.clause == self.clause else EDGE

    @property
    def next(self) -> "Token":
        return self.after if self.after and self.after.clause == self.clause else EDGE

    def leading(self, most: int = 12) -> Iterator["Token"]:
        """The tokens before it in its clause, nearest first."""
        token = self
        for _ in range(most):
            if (token := token.previous) is EDGE:
                return
            yield token

    def trailing(self, most: int = 12) -> Iterator["Token"]:
        token = self
        for _ in range(most):
            if (token := token.next) is EDGE:
                return
            yield token

    @property
    def strange(self) -> bool:
        """Neither the grammar nor the list of harmless words accounts for it."""
        return self.tag in (Tag.WORD, Tag.WARNING) and not self.harmless

    @property
    def is_a_member(self) -> bool:
        """The "captain" of "my captain is on the stairs", and not of "out with 3, captain"."""
        alone = self.next.tag in (Tag.EDGE, Tag.WE) and self.previous.tag not in (Tag.FOR, Tag.WE)
        return self.rank and not alone and self.previous.tag != Tag.UNIT

    @property
    def certain(self) -> bool:
        """Good enough to make anyone look safer."""
        return not self.mood

    @property
    def asserted(self) -> bool:
        """Good enough for news that makes nobody look safer."""
        return self.mood in ("", "hedged", "hearsay", "unsure")


EDGE = Token(Tag.EDGE, "", "", 0, 0, -1)


def tokens_of(line: str, words: list[Word], board: Board, book: Phrasebook) -> list[Token]:
    units, places = CallSigns(line, words, board, book), PlaceNames(line, words, board, book)
    tokens: list[Token] = []
    at = clause = 0
    while at < len(words):
        found = (book.longest(words, at), places.find(at), units.find(at))
        if found[0][0] > 1 and words[at].text in ("to", "on") and units.find(at + 1)[0]:
            # "Command to Ladder 6" is no order to ladder anything.
            found = (book.longest(words[at : at + 1], 0), *found[1:])
        if found[0][1] == Tag.OCCUPANCY and found[1][0] >= found[0][0]:
            found = (found[1], *found[1:])
        size, tag, value = max(*found, _by_itself(words[at]), key=lambda each: each[0])
        first, last = words[at], words[at + size - 1]
        clause += first.after_pause or tag == Tag.BUT
        text = " ".join(word.text for word in words[at : at + size])
        tokens.append(Token(tag, value, text, first.start, last.end, clause, first.after_the, first.spelled))
        _mark(tokens[-1], board, book)
        at += size
    for token, following in pairwise(tokens):
        token.after, following.before = following, token
    return tokens


def _mark(token: Token, board: Board, book: Phrasebook) -> None:
    token.hazardous = token.tag == Tag.PLACE and is_drawn_as_hazardous(board, token.value)
    token.harmless = token.text in book.harmless
    token.ominous = token.text in book.ominous
    token.rank = token.text in book.ranks
    token.classes = book.classes_of(token.text)


def _by_itself(word: Word) -> Found:
    if word.is_number:
        return 1, Tag.N, word.text
    if size := re.fullmatch(r"([0-9]+)\.5", word.text):
        return 1, Tag.SIZE, size[1]
    return 1, Tag.QUERY if word.text == "?" else Tag.WORD, word.text
