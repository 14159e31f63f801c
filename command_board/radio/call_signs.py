"""Finds the call signs among a line's words."""

import re
from collections.abc import Iterator
from functools import lru_cache

from command_board.radio.phrasebook import NOTHING, Found, Phrasebook
from command_board.radio.scanning import COUNTED, Scan
from command_board.radio.tags import Tag
from command_board.radio.words import SOUNDS_LIKE, Word, words_of
from fireground.board import Board
from resources.units.call_signs import Apparatus, canonical_call_sign
from resources.units.rules import Units

# Prefixes that are also everyday words.
EVERYDAY = ("a", "to")
LONGEST_NAME = 10
_LONGEST_AGENCY = 50
# Words of the grammar that may begin a town's name, and the small words within one.
_BEGINS_A_NAME = (
    "st",
    "back",
    "clear",
    "good",
    "rising",
    "falling",
    "north",
    "south",
    "east",
    "west",
    "upper",
)
_WITHIN_A_NAME = ("of", "de", "la", "du", "on", "upon")
_NEVER_IN_A_NAME = (Tag.COMMAND, Tag.DISPATCH, Tag.MAYDAY)
_STREETS = (("st",), ("street",), ("ave",), ("avenue",))
_ORDERS = ("order", "sent", "told", "asked", "raise")
_KINDS_OF_AGENCY = ("county", "co", "city", "township")
SUFFIX = re.compile(r"-[0-9]{1,2}(?![0-9/.]|[a-z])|-?[a-d]\b", re.IGNORECASE)
_BEGINS_A_SENTENCE = (
    Tag.NONE,
    Tag.BE,
    Tag.HAVE,
    Tag.TO,
    Tag.OUT,
    Tag.PAR,
    Tag.COMMAND,
    Tag.PRIMARY,
    Tag.ENTER,
    Tag.NEED,
)


class CallSigns(Scan):
    def __init__(self, line: str, words: list[Word], board: Board, book: Phrasebook) -> None:
        super().__init__(line, words, board, book)
        self.known = board[Units].named
        self.spoken = {_spoken(name): name for name in self.known}
        self.spellings = board.profile[Apparatus].spellings
        tags = {book.longest(words, at)[1] for at in range(len(words))}
        self.gives_status = Tag.STATUS in tags
        self.asks = not tags.isdisjoint((Tag.REQUEST, Tag.SPECIAL_CALL, Tag.NEED))

    def find(self, at: int) -> Found:
        found = max(
            self._on_the_board(at), self._numbered(at, at), self._of_an_agency(at), self._misheard(at)
        )
        return found if found[0] else max(self._unheard_of(at), self._number_first(at))

    def _number_first(self, at: int) -> Found:
        """`63 engine`, but not `send 1 engine`."""
        if not self.words[at].is_number:
            return NOTHING
        pieces = self.words[at].spelled and self.tag(at + 1) and self.words[at + 1].spelled
        end = at + 1 + bool(pieces)
        number = "".join(word.text for word in self.words[at:end])
        kind = self.words[end].text if self.tag(end) else ""
        if len(kind) < 5 or kind not in self.spellings or self.tag(end + 1) == Tag.APPARATUS:
            return NOTHING
        name, opens = self._name(f"{kind} {number}"), at == 0 or self.words[at].after_pause
        numbered = self.tag(end + 1) and self.words[end + 1].is_number
        named = (
            (name in self.known or opens)
            if len(number) > 1
            else (name in self.known and opens and not self.asks)
        )
        counts = at and not opens and self.book.longest(self.words, at - 1)[1] in (Tag.WITH, Tag.PAR, Tag.OUT)
        return (end + 1 - at, Tag.UNIT, name) if named and not numbered and not counts else NOTHING

    def _on_the_board(self, at: int) -> Found:
        """A unit whose name is not a prefix and a number, such as `Adams Engine 1` or `Roof Team`."""
        run = self.run(at, LONGEST_NAME)
        for size in range(len(run), 0, -1):
            name = self.spoken.get(run[:size])
            if name and run[0] not in self.spellings and self.book.longest(self.words, at)[0] < size:
                return size, Tag.UNIT, name
        return NOTHING

    def _numbered(self, first: int, at: int) -> Found:
        """A prefix at `at` and its number, after any agency's words from `first`."""
        run = self.run(at, 4)
        size = next((n for n, text in enumerate(run) if text.isdigit()), 0)
        if not size or not self.words[at + size].is_number:
            return NOTHING
        prefix, number = "".join(run[:size]), at + size
        if prefix not in self.spellings and run[:size] not in self.book.prefixes:
            return NOTHING
        if run[0] in EVERYDAY and not self.joined(at + 1) and not (first == 0 and prefix == "a"):
            return NOTHING
        if not self.joined(number) and self._counts_something(number, prefix):
            return NOTHING
        street = prefix in ("e", "w", "n", "s") and self.run(number, 2)[1:] in _STREETS
        if street or self._is_in_a_list(at, number):
            return NOTHING
        agency = self.line[self.words[first].start : self.words[at].start]
        lead = agency + " ".join(word.text for word in self.words[at:number])
        readings = [(end - first, Tag.UNIT, self._name(f"{lead} {n}")) for end, n in self._numbers(number)]
        on_the_board = [reading for reading in readings if reading[2] in self.known]
        # A written suffix names another crew, and so does the whole of a number given digit by digit.
        whole = readings[-1]
        return (
            whole
            if not on_the_board or self.tag(first + whole[0]) != Tag.OUT or "-" in whole[2]
            else on_the_board[-1]
        )

    def _counts_something(self, number: int, prefix: str) -> bool:
        """`a 2 story` and `rescue 2 victims`, but not `Engine 2 crews`."""
        following = self.tag(number + 1)
        doubtful = prefix in ("a", "rescue", "brush", "ladder", "attack", "car", "watersupply", "hazmat")
        return following in (Tag.STORY, Tag.HALF) or (doubtful and following in COUNTED)

    def _is_in_a_list(self, at: int, number: int) -> bool:
        """`Special call 1 tanker 2 medics` names no Tanker 2."""
        counted = at > 0 and (self.words[at - 1].is_number or self.words[at - 1].text in ("a", "an"))
        return self.asks and counted and not self.joined(number) and self.tag(number + 1) == Tag.APPARATUS

    def _numbers(self, at: int) -> Iterator[tuple[int, str]]:
        """Each way to end the number: `one thirty one` and `one oh five` are said in pieces."""
        digits, end = self.words[at].text, at + 1
        yield end, digits
        if tens := self._misheard_tens(at):
            yield end + 1, tens
        in_pieces = self.words[at].spelled and len(digits) == 1
        while in_pieces and end < len(self.words) and self.tag(end):
            word = self.words[end]
            piece = "0" if word.text in ("oh", "o") else word.text if word.spelled and word.is_number else ""
            said_to = piece == "2" and self.tag(end + 1) in (Tag.COMMAND, Tag.DISPATCH)
            if not piece or len(digits + piece) > 3 or said_to or self.tag(end + 1) in COUNTED:
                break
            digits, end = digits + piece, end + 1
            yield end, digits
        if end < len(self.words):
            suffix = SUFFIX.match(self.line, self.words[end - 1].end)
            crew = f"{digits}-{self.words[end].text}"
            written = suffix is not None and suffix.end() == self.words[end].end
            split = self.words[end].text in ("a", "b") and any(n.endswith(crew.upper()) for n in self.known)
            if written or split:
                yield end + 1, crew

    def _misheard_tens(self, at: int) -> str | None:
        """`fifty for`, where the board has a 54 and no 50."""
        run = self.run(at, 2)
        if len(run) < 2 or not self.words[at].spelled or run[1] not in SOUNDS_LIKE or run[0][1:] != "0":
            return None
        numbers = {name[len(name.rstrip("0123456789")) :] for name in self.known}
        meant = run[0][0] + SOUNDS_LIKE[run[1]]
        called = self.tag(at + 2) in (Tag.COMMAND, Tag.DISPATCH, Tag.APPARATUS)
        return meant if meant in numbers and run[0] not in numbers and not called else None

    def _of_an_agency(self, at: int) -> Found:
        """A neighbour's unit that is not on the board yet, however many words its agency has."""
        for prefix in range(at + 1, min(at + LONGEST_NAME, len(self.words))):
            shortened = self.words[prefix - 1].text in ("st", "mt", "ft", "co", "twp")
            if not self._may_be_in_name(at, prefix - 1) or (self.words[prefix].after_pause and not shortened):
                break
            if self.words[prefix].start - self.words[at].start > _LONGEST_AGENCY:
                break
            if self._numbered(prefix, prefix)[0]:
                return self._numbered(at, prefix) if self._is_an_agency(at, prefix) else NOTHING
        return NOTHING

    def _may_be_in_name(self, first: int, at: int) -> bool:
        text, size = self.words[at].text, self.book.longest(self.words, at)[0]
        if not text.isalpha() or len(text) >= 20 or text in self.spellings:
            return False
        if at == first:
            return not size or (text in _BEGINS_A_NAME and (text == "st" or self._is_titled(at)))
        titled = self._is_titled(first) and (self._is_titled(at) or self._is_small(at))
        return not size or text in _KINDS_OF_AGENCY or (titled and self.tag(at) not in _NEVER_IN_A_NAME)

    def _is_small(self, at: int) -> bool:
        """The "de" of Havre de Grace, and the "'s" of St Mary's."""
        possessive = self.line[self.words[at - 1].end : self.words[at].end].casefold() in ("'s", "’s")
        followed = at + 1 < len(self.words) and self.words[at + 1].text not in self.spellings
        return possessive or (self.words[at].text in _WITHIN_A_NAME and followed)

    def _is_titled(self, at: int) -> bool:
        return self.line[self.words[at].start : self.words[at].end].istitle()

    def _is_strange(self, at: int) -> bool:
        text = self.words[at].text
        known = self.book.longest(self.words, at)[0] or text in self.book.ominous or text in self.book.ranks
        verb = text.endswith(("ing", "ly", "ed")) and not (at and self._is_titled(at))
        return len(text) > 3 and not known and not verb

    def _is_an_agency(self, at: int, prefix: int) -> bool:
        name = range(at, prefix)
        strange = [n for n in name if self._is_strange(n)]
        titled = all(self._is_titled(n) or (n > at and self._is_small(n)) for n in name)
        if len(name) > 1 and (titled or (at in strange and self.words[prefix - 1].text in _KINDS_OF_AGENCY)):
            return True
        opens = at == 0 or self.words[at].after_pause
        unheard = any(self.words[n].text not in self.book.harmless for n in strange)
        if any(len(self.words[n].text) > 3 and n not in strange for n in name) or not strange:
            return False
        plain = len(strange) == len(name) and not self.joined(prefix + 1)
        if unheard and self.words[at].text not in _ORDERS and (titled or (opens and plain)):
            return True
        ours = self._numbered(prefix, prefix)[2] in self.known
        named = self.line[self.words[at].start].isupper() and not ours
        return opens and not self.joined(prefix + 1) and (named or self.gives_status)

    def _misheard(self, at: int) -> Found:
        """`Truck to`, where Truck 2 is on the board and a sentence about it begins."""
        run = self.run(at, 2)
        if len(run) < 2 or run[0] not in self.spellings or len(run[0]) < 3 or run[1] not in SOUNDS_LIKE:
            return NOTHING
        name = self._name(f"{run[0]} {SOUNDS_LIKE[run[1]]}")
        begins = self.tag(at + 2) in _BEGINS_A_SENTENCE
        return (2, Tag.UNIT, name) if begins and name in self.known else NOTHING

    def _unheard_of(self, at: int) -> Found:
        """`HE31` at the head of a line is a unit, though the profile has no such prefix."""
        run = self.run(at, 2)
        shaped = len(run) == 2 and run[0].isalpha() and len(run[0]) <= 3 and self.words[at + 1].is_number
        if (
            at
            or not shaped
            or self.words[0].end != self.words[1].start
            or self.tag(0) not in (Tag.WORD, Tag.NONE)
        ):
            return NOTHING
        return 2, Tag.UNIT, self._name("".join(run))

    def _name(self, text: str) -> str:
        return _call_sign(text, self.profile)


@lru_cache(maxsize=2048)
def _spoken(name: str) -> tuple[str, ...]:
    return tuple(word.text for word in words_of(name))


_call_sign = lru_cache(maxsize=2048)(canonical_call_sign)
