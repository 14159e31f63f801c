"""Finds the phrases of `hints` and `cues`, whose words may lie apart and inside the grammar's own phrases.

`a/b` is either word, `a?` may be left out, `a*` is any word that begins so, and `!a` forbids the next word.
A tag in capitals is any of its phrases, and a comma is the edge of a clause. `..` passes over a few words of
one clause, and `...` over more, of any clause. Neither passes over a denial.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

from command_board.radio.tags import Tag

if TYPE_CHECKING:
    from command_board.radio.tokens import Token

_PAUSE = ","
_GAPS = {"..": 4, "...": 12}
_STEMS = range(3, 10)
# No real transmission is longer, and a bound keeps the reading quick.
_MOST_WORDS = 150


@dataclass(frozen=True, slots=True)
class _Slot:
    names: frozenset[str]
    gap: int
    optional: bool
    forbids: bool


@dataclass(frozen=True, slots=True)
class _Word:
    # Whatever a slot may call it: its text, its stems and its tag.
    names: frozenset[str]
    token: "Token | None"
    # How many words of its token follow it.
    rest: int = 0


_EDGE = _Word(frozenset(_PAUSE), None)


class LoosePhrases:
    def __init__(self, *tables: Mapping[str, Sequence[str]]) -> None:
        """Raises ValueError for a phrase that is badly written."""
        self._by_opening: dict[str, list[tuple[str, tuple[_Slot, ...]]]] = {}
        for meaning, phrases in (pair for table in tables for pair in table.items()):
            for slots in map(_slots, phrases):
                for name in slots[0].names:
                    self._by_opening.setdefault(name, []).append((meaning, slots))

    def found_in(self, tokens: Sequence["Token"]) -> Iterator[tuple[str, list["Token"]]]:
        """Each meaning as it is met, with the tokens that the phrase names."""
        words = _words(tokens)
        for at, word in enumerate(words):
            for name in sorted(word.names.intersection(self._by_opening)):
                for meaning, slots in self._by_opening[name]:
                    if run := _matched(slots, words, at):
                        yield meaning, run


@lru_cache(maxsize=4096)
def _slots(phrase: str) -> tuple[_Slot, ...]:
    slots = tuple(
        _Slot(frozenset(each.strip("!?").split("/")), _GAPS.get(each, 0), each[-1] == "?", each[0] == "!")
        for each in phrase.split()
    )
    if not slots or slots[0].gap or slots[0].optional or slots[0].forbids:
        raise ValueError(f"“{phrase}” must begin with a word")
    if sum(bool(slot.gap) for slot in slots) > 3 or len(slots) > 12:
        raise ValueError(f"“{phrase}” is too long")
    for name in (name for slot in slots for name in slot.names):
        if name != name.lower() and name not in Tag.__members__:
            raise ValueError(f"“{phrase}” has {name}, which is neither in lower case nor a tag")
    return slots


@lru_cache(maxsize=4096)
def _names(text: str, tag: Tag) -> frozenset[str]:
    return frozenset((text, str(tag), *(f"{text[:size]}*" for size in _STEMS)))


def _words(tokens: Sequence["Token"]) -> list[_Word]:
    words = [_EDGE]
    for token in tokens[:_MOST_WORDS]:
        texts = token.text.split()
        words += [_Word(_names(text, token.tag), token, len(texts) - n) for n, text in enumerate(texts, 1)]
        if token.next.tag == Tag.EDGE or token is tokens[-1]:
            words.append(_EDGE)
    return words


def _matched(slots: tuple[_Slot, ...], words: list[_Word], at: int) -> list["Token"] | None:
    if not slots:
        return []
    slot, later = slots[0], slots[1:]
    if slot.gap:
        return _matched_beyond(slot.gap, later, words, at)
    word = words[min(at, len(words) - 1)]
    shared = slot.names & word.names
    if slot.forbids:
        return None if shared else _matched(later, words, at)
    if shared and at < len(words):
        whole = word.token is not None and word.token.tag in shared
        if (run := _matched(later, words, at + 1 + whole * word.rest)) is not None:
            return [word.token, *run] if word.token else run
    return _matched(later, words, at) if slot.optional else None


def _matched_beyond(gap: int, slots: tuple[_Slot, ...], words: list[_Word], at: int) -> list["Token"] | None:
    for start in range(at, min(at + gap + 1, len(words))):
        if (run := _matched(slots, words, start)) is not None:
            return run
        if Tag.NOT in words[start].names or (words[start] is _EDGE and gap == _GAPS[".."]):
            break
    return None
