"""Call signs. Every spelling of one unit maps to the same name."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated

from fireground.fields import NAMES_UNIT, Longest, Tidy
from fireground.profile import Profile, Section, Table, label_of
from fireground.words import squeezed

NUMBERED = re.compile(r"(?P<words>\D*)(?P<number>[0-9]+)(?P<rest>.*)")
WORD = re.compile(r"[^\s\-_.#,;:/()]+")
DASHES = dict.fromkeys([*range(0x2010, 0x2016), 0x2212], "-")
LEADING_ZEROS = re.compile(r"^0+(?=[0-9])")
_SHORTENED = re.compile(r"(?:ST|MT|FT) (?:[^\s0-9]+ ){2,}[0-9]")
LONGEST_CALL_SIGN = 80
UNKNOWN_TYPE = "other"


@dataclass(frozen=True)
class Prefix(Table):
    type: str
    # The ways to say the prefix. The first is used when a call sign is written out.
    spoken: tuple[str, ...] = ()


@dataclass(frozen=True)
class UnitType(Table):
    label: str
    colour: str = "grey"
    # The other needs that this type can meet, best fit first.
    also_meets: tuple[str, ...] = ()
    # The plural, where adding an "s" to the label would be wrong.
    plural: str | None = None

    def counted(self, count: int) -> str:
        return f"{count} {self.label if count == 1 else self.plural or f'{self.label}s'}"


@dataclass(frozen=True)
class Apparatus(Section, key="apparatus"):
    prefixes: Mapping[str, Prefix] = field(default_factory=dict)
    types: Mapping[str, UnitType] = field(default_factory=dict)

    @cached_property
    def spellings(self) -> dict[str, str]:
        """Each way to write a prefix, squeezed to lower-case letters, with its short form."""
        return {
            squeezed(spelling): short
            for short, prefix in self.prefixes.items()
            for spelling in (*prefix.spoken, short)
        }

    def type_named(self, key: str) -> UnitType:
        return self.types.get(key) or UnitType(label_of({}, key))

    def needs_met_by(self, key: str) -> tuple[str, ...]:
        return (key, *self.type_named(key).also_meets)


def _titled(word: str) -> str:
    return word.upper() if len(word) <= 3 else word.capitalize()


def respelled(call_sign: str) -> str:
    """Turns `ST Marys Engine 21`, as older journals have it, into `St Marys Engine 21`."""
    return call_sign[:2].capitalize() + call_sign[2:] if _SHORTENED.match(call_sign) else call_sign


def _split_prefix(words: list[str], apparatus: Apparatus) -> tuple[list[str], str | None]:
    """Splits words into the agency and the prefix's short form.

    The longest prefix wins, so "Engine Tanker" is a single prefix.
    """
    for start in range(len(words)):
        if short := apparatus.spellings.get(squeezed("".join(words[start:]))):
            return words[:start], short
    return words, None


def canonical_call_sign(text: str, profile: Profile) -> str:
    """`Engine 91`, `e-91` and `E091` are `E91`. A neighbour's unit keeps its agency: `Adams Engine 1`."""
    # Repeat until the name stops changing, because a screen sends back the name that it shows and that must
    # be the same unit. For example, `Battalion C9` becomes `Battalion Chief 9`, and then `BC9`.
    readings: list[str] = []
    while text not in readings:
        readings.append(text)
        text = _written_out(text, profile[Apparatus])
        if len(text) > LONGEST_CALL_SIGN:
            raise ValueError(f"The most is {LONGEST_CALL_SIGN} characters.")
    # Rarely, a letter's capital is two letters and the readings cycle. Always pick the same one.
    return min(readings[readings.index(text) :])


def _written_out(text: str, apparatus: Apparatus) -> str:
    text = " ".join(unicodedata.normalize("NFKC", text).translate(DASHES).split())
    text = "".join(c for c in text if unicodedata.category(c) not in ("Cc", "Cf"))
    if not any(character.isalnum() for character in text):
        raise ValueError("A call sign needs a letter or a number.")
    match = NUMBERED.fullmatch(text)
    if match is None:
        return " ".join(map(_titled, WORD.findall(text)))
    parts = (match["number"], *WORD.findall(match["rest"].upper()))
    number = "-".join(LEADING_ZEROS.sub("", part) for part in parts)
    agency, short = _split_prefix(WORD.findall(match["words"]), apparatus)
    if not agency:
        return f"{short or ''}{number}"
    if short is None and len(agency) == 1 and len(agency[0]) <= 4:
        return f"{agency[0].upper()}{number}"
    spoken = (apparatus.prefixes[short].spoken or (short,))[:1] if short else ()
    return respelled(" ".join([*map(_titled, agency), *spoken, number]))


def type_by_prefix(call_sign: str, profile: Profile) -> str:
    apparatus = profile[Apparatus]
    match = NUMBERED.fullmatch(call_sign)
    _, short = _split_prefix(WORD.findall(match["words"] if match else ""), apparatus)
    return apparatus.prefixes[short].type if short else UNKNOWN_TYPE


IS_CALL_SIGN = Tidy(canonical_call_sign)
# A name in the form of a call sign, for a field that must not add a unit by itself.
CrewName = Annotated[str, Longest(LONGEST_CALL_SIGN), IS_CALL_SIGN]
CallSign = Annotated[CrewName, NAMES_UNIT]
