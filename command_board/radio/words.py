"""Cuts a line into words, with numbers in figures however they were written."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from fireground.words import ordinal

SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen"
)
TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
SPELLED = (
    {word: str(n) for n, word in enumerate(SMALL.split())}
    | {word: str(10 * n) for n, word in enumerate(TENS.split(), 2)}
    | {word: ordinal(n) for n, word in enumerate(ORDINALS.split(), 1)}
    | {"niner": "9", "fife": "5"}
)
# What dictation writes for a number.
SOUNDS_LIKE = {
    "to": "2",
    "too": "2",
    "for": "4",
    "fore": "4",
    "won": "1",
    "tree": "3",
    "free": "3",
    "ate": "8",
}
CONTRACTED = {"ll": "will", "re": "are", "ve": "have", "m": "am", "s": "is"}
SIGNS = {
    "@": "at",
    "&": "and",
    "+": "and",
    "×": "x",
    "?": "?",
    "~": "maybe",
    ">": "to",
    "→": "to",
    "-": "minus",
}
PIECE = re.compile(
    r"(?P<clock>[0-2]?[0-9]:[0-5][0-9](?![0-9]))"
    r"|(?P<size>(?:[0-9][ -]?)?(?:[13]/[24](?![0-9])|[¼½¾])"
    r"|[0-9]{1,2}\.[0-9]{1,2}(?![0-9])|[0-9]{1,2}[\"”](?= ?[a-z]))"
    r"|(?P<ordinal>[0-9]{1,3}(?:st|nd|rd|th)\b)"
    r"|(?P<number>[0-9]+)"
    r"|(?P<minus>(?<=\s)-(?=[0-9]))"
    r"|(?P<of>(?<=[0-9])/(?=[0-9]))"
    r"|(?<=\w)['’](?P<contracted>ll|re|ve|m|s)\b"
    r"|(?P<mayday>may\W{0,3}day(?!s))"
    r"|(?P<street>\b(?:rd|st|ave|blvd)\.{1,2}(?= ?(?:command|ic)\b))"
    r"|(?P<word>[^\W\d_]+(?:['’]t\b)?)"
    r"|(?P<sign>[@&+×?~>→])"
    r"|(?P<pause>[,;:!\n…–—()]|\.(?![a-z]\b\.)|(?<=\s)[-/](?=\s))",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    start: int
    end: int
    # Punctuation comes before it.
    after_pause: bool = False
    after_the: bool = False
    spelled: bool = False

    @property
    def is_number(self) -> bool:
        return self.text.isascii() and self.text.isdigit() and len(self.text) <= 6


def words_of(line: str) -> list[Word]:
    words: list[Word] = []
    for word in _pieces(line):
        if words and (whole := _one_number(words[-1], word)):
            words[-1] = replace(words[-1], text=whole, end=word.end)
        else:
            words.append(word)
    return words


def _pieces(line: str) -> Iterator[Word]:
    pause = the = False
    for match in PIECE.finditer(line):
        text = _plain(match)
        if match.lastgroup == "pause":
            pause = True
        elif text == "the":
            the = True
        elif text == "number":
            continue
        else:
            figure = SPELLED.get(text)
            yield Word(figure or text, *match.span(), pause and text != "?", the, bool(figure))
            pause, the = text == "?", False


def _plain(match: re.Match[str]) -> str:
    text = re.sub("['’]", "", match[0].casefold()).rstrip(".")
    if match.lastgroup in ("clock", "mayday"):
        return "oclock" if match.lastgroup == "clock" else "mayday"
    if match.lastgroup == "contracted":
        return CONTRACTED.get(text, text)
    if match.lastgroup == "size":
        # A hose size or half a storey. The point keeps it from being a count.
        whole = re.match(r"[0-9]+(?![0-9/])|[0-9](?=[0-9]/)", text)
        return f"{whole[0] if whole else 0}.5"
    return "of" if match.lastgroup == "of" else SIGNS.get(text, text)


def _one_number(first: Word, second: Word) -> str | None:
    """`ninety one` and `one hundred five` are each one number."""
    if second.after_pause or not (first.spelled and first.is_number):
        return None
    number = int(first.text)
    if second.text == "hundred" and number < 10:
        return str(number * 100)
    if not (second.spelled and second.is_number and number >= 20):
        return None
    room = 100 if number % 100 == 0 else 10 if number % 10 == 0 and number % 100 >= 20 else 0
    return str(number + int(second.text)) if 0 < int(second.text) < room else None
