"""The box for the words that the radio line reads as a task, a benchmark or a request."""

import re
from dataclasses import dataclass
from typing import Any

from django import forms

from command_board.profiles.procedures.fields import Lines
from command_board.profiles.procedures.topic import Setting
from command_board.profiles.tables import Tables
from command_board.radio.phrasebook import TAGS, Phrasebook
from command_board.radio.rules import Vocabulary
from command_board.radio.tags import IN_TROUBLE, Tag
from command_board.radio.words import words_of

_LIFE_SAFETY = {
    *IN_TROUBLE,
    Tag.URGENT,
    Tag.HAZARD,
    Tag.WITHDRAW,
    Tag.EVACUATE,
    Tag.NO_ANSWER,
    Tag.PAR,
    Tag.ENTER,
}


def checked_phrase(typed: str) -> str:
    phrase = " ".join(typed.lower().split())
    words = {word.text for word in words_of(phrase)}
    if not words or not re.fullmatch(r"[\w '’-]+", phrase):
        raise forms.ValidationError("Give a few words or figures, with no punctuation but a hyphen.")
    if "mayday" in words:
        raise forms.ValidationError("The word MAYDAY cannot be given another meaning.")
    return phrase


@dataclass
class Phrases(Setting):
    def checked(self, tables: Tables, typed: list[str]) -> list[str]:
        """Refuses a phrase that already means something, or that contains a life-safety phrase.

        A department's phrase takes priority, so one such as "get out" could hide an order to leave.
        """
        _, table, key = self.path
        held = self.read(tables) or []
        sections = (tables[name] for name in ("radio", "local_radio"))
        book = Phrasebook(
            *(Vocabulary(**{name: each[name] for name in ("words", *TAGS)}) for each in sections)
        )
        phrases = [each if each in held else checked_phrase(each) for each in typed]
        for phrase in (each for each in phrases if each not in held):
            words = words_of(phrase)
            meaning = book.meanings.get(tuple(word.text for word in words))
            hides = any(book.tag_at(words, place) in _LIFE_SAFETY for place in range(len(words)))
            if meaning != (TAGS[table], key) and (meaning or hides):
                raise forms.ValidationError(
                    f"“{phrase}” has words that already mean something else on the radio. To change "
                    "that, try it under More, then Radio phrases."
                )
        return list(dict.fromkeys(phrases))

    def for_name(self, tables: Tables, name: str) -> list[Any]:
        """A new item's name as its radio phrase, if the phrase is free and cannot be a call sign."""
        if re.search(r"\d", name):
            return []
        try:
            return self.checked(tables, [name])
        except forms.ValidationError:
            return []


def phrases(table: str, key: str) -> Phrases:
    hint = "Your own words for it, one phrase to a line. The radio line still reads the usual ones."
    return Phrases("phrases", ("local_radio", table, key), Lines("Heard on the radio as", hint))
