"""Mends one slip of the fingers: two letters swapped, one left out or added, or a wrong vowel."""

from collections.abc import Iterator
from functools import lru_cache

from command_board.radio.phrasebook import Phrasebook
from command_board.radio.tags import Tag

# One letter more or less makes most shorter words into some other word.
SHORTEST_MENDED = 6
LONGEST_MENDED = 16
MAYDAY = "mayday"
VOWELS = "aeiou"


class Speller:
    def __init__(self, book: Phrasebook) -> None:
        self.known = {word for form in book.meanings for word in form} | book.harmless | book.ominous
        self.classed = book.classes
        # Never correct a word to a listed misspelling of MAYDAY, or "Maiden Lane" would declare one.
        misspelt = {
            form[0] for form, (tag, _) in book.meanings.items() if tag == Tag.MAYDAY and len(form) == 1
        }
        self.words = self.known - misspelt | {MAYDAY}
        self.long = {word for word in self.words if len(word) >= SHORTEST_MENDED}
        by_length = sorted(self.words, key=lambda word: (-len(word), word))
        self.by_consonants = {_consonants(word): word for word in by_length if len(word) > 3}
        self.by_shortening = {form: word for word in sorted(self.long) for form in _shortenings(word)}

    def meant_by(self, typed: str) -> str | None:
        if typed in self.known or typed in self.classed or not typed.isalpha() or len(typed) > LONGEST_MENDED:
            return None
        # Only here is any wrong letter mended: elsewhere it makes "stopping" of "stepping".
        if len(typed) == len(MAYDAY) and sum(a != b for a, b in zip(typed[1:], MAYDAY[1:], strict=True)) == 1:
            return MAYDAY if typed[0] == MAYDAY[0] else None
        near = self.words.intersection(_swaps(typed)) or self.long.intersection(_shortenings(typed))
        near = near or self.long.intersection(_other_vowels(typed))
        near = near or self.words.intersection(_undoubled(typed))
        clipped = self.by_consonants.get(typed) if len(typed) > 2 else None
        return min(near, default=self.by_shortening.get(typed, clipped))


def _shortenings(word: str) -> Iterator[str]:
    """The first letter is taken as typed."""
    return (word[:at] + word[at + 1 :] for at in range(1, len(word)))


def _consonants(word: str) -> str:
    """As in "alrm" and "clr"."""
    return word[0] + "".join(letter for letter in word[1:] if letter not in VOWELS)


def _undoubled(word: str) -> Iterator[str]:
    """A key that bounced at either end, as in "oout"."""
    ends = ((word[1:], word[0] == word[1:2]), (word[:-1], word[-1] == word[-2:-1]))
    return (mended for mended, bounced in ends if bounced and len(mended) > 1)


def _other_vowels(word: str) -> Iterator[str]:
    """As in "negitive". The first vowel is taken as typed: it tells too many words apart."""
    later = [at for at, letter in enumerate(word) if letter in VOWELS][1:]
    return (word[:at] + vowel + word[at + 1 :] for at in later for vowel in VOWELS)


def _swaps(word: str) -> Iterator[str]:
    return (word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(1, len(word) - 1))


speller_of = lru_cache(maxsize=32)(Speller)
