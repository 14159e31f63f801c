"""A figure that the speaker puts right in the same breath: "going in with 2, make that 3"."""

from dataclasses import replace

from command_board.radio.phrasebook import Phrasebook
from command_board.radio.tags import Tag
from command_board.radio.words import Word

# How many words back the figure may be, and how many may restate it.
REACH = 4
PADDING = (Tag.WITH, Tag.PEOPLE)


def corrected(words: list[Word], book: Phrasebook) -> list[Word] | None:
    """The words with the new figure in place of the old, or None where no figure is plainly restated."""
    for at in range(1, len(words)):
        size, tag, _ = book.longest(words, at)
        if tag != Tag.CORRECTION:
            continue
        end = next((n for n in range(at + size + 1, len(words)) if words[n].after_pause), len(words))
        if end - at - size <= REACH + 1 and (pair := _restated(words[:at], words[at + size : end], book)):
            old, new = pair
            return [replace(old, text=new.text) if each is old else each for each in words[:at]] + words[end:]
    return None


def _restated(first: list[Word], again: list[Word], book: Phrasebook) -> tuple[Word, Word] | None:
    """The old figure and the new, where what is said again differs from the first only in that."""
    first, again = (
        [word for word in part if book.longest([word], 0)[1] not in PADDING]
        for part in (first[-REACH:], again)
    )
    if not 0 < len(again) <= len(first):
        return None
    changed = [pair for pair in zip(first[-len(again) :], again, strict=True) if pair[0].text != pair[1].text]
    return changed[0] if len(changed) == 1 and all(word.text[0].isdigit() for word in changed[0]) else None
