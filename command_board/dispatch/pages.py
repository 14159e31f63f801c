"""Reads the text of a dispatch page."""

import re
from dataclasses import dataclass
from datetime import datetime

from command_board.dispatch.translation import call_type_for, call_words
from fireground.fields import LONGEST_TEXT
from fireground.profile import Profile
from fireground.refusals import MalformedError
from fireground.words import squeezed
from resources.units.call_signs import Apparatus, canonical_call_sign

MOST_UNITS = 100
LABELS = {
    "call": "CT|CALL TYPE|CALL|NATURE|TYPE",
    "address": "ADDRESS|ADDR|LOCATION|LOC",
    "box": "BOX|MAP",
    "units": "DUE|UNITS|UNIT",
    "number": "INCIDENT|INC|ID|CAD|RUN",
    "rest": "PLACE|CITY|INFO|NOTES?|COMMENTS?|CROSS|XST|X|TIME|DATE|PRI|GPS|TG|TAC|APT",
}
LABEL = re.compile(
    rf"\b(?:{'|'.join(f'(?P<{name}>{words})' for name, words in LABELS.items())}) ?#? ?:", re.IGNORECASE
)
# The company, the urgency and the page's own number.
BRACKETED = re.compile(r"\[[^\[\]]*\]")
UNIT = re.compile(r"[^\W\d]{0,10}-?\d+(?:-\w{1,3}|[^\W\d])?")
NOT_A_PAGE = "This does not read as a dispatch page. One looks like CT:HF 12 MAIN ST BOX:0903 DUE:E91 TO3."


@dataclass(frozen=True)
class Page:
    """What dispatch said, whether in a page or an alert."""

    text: str
    units: tuple[str, ...] = ()
    address: str = ""
    box: str = ""
    number: str = ""
    call_type: str | None = None
    sent_at: datetime | None = None
    # The sender's own id for the call.
    call_id: str = ""


def read_pages(text: str, profile: Profile) -> list[Page]:
    """A paste may hold several pages, each from a line with its call type."""
    if len(text) > LONGEST_TEXT:
        raise _refused(f"A page holds at most {LONGEST_TEXT:,} characters.")
    texts: list[str] = []
    for line in text.replace("\0", "").splitlines():
        if not texts or ("call" in _parts(line) and "call" in _parts(texts[-1])):
            texts.append("")
        texts[-1] += f"{line}\n"
    return [_page(each, profile) for each in texts or [""]]


def _refused(message: str) -> MalformedError:
    return MalformedError("invalid_field", message, "text")


def _parts(text: str) -> dict[str, str]:
    text = BRACKETED.sub(" ", text)
    labels = list(LABEL.finditer(text))
    parts: dict[str, str] = {}
    for label, following in zip(labels, [*labels[1:], None], strict=False):
        value = text[label.end() : following and following.start()]
        parts.setdefault(label.lastgroup or "", " ".join(value.split()).strip(" ;,"))
    return parts


def _page(text: str, profile: Profile) -> Page:
    parts = _parts(text)
    call, address = parts.get("call", ""), parts.get("address")
    if address is None:
        call, address = _call_and_address(call, profile)
    units = units_in(parts.get("units", ""), profile)
    if not (address or units):
        raise _refused(NOT_A_PAGE)
    box, number = (parts.get(name, "").partition(" ")[0] for name in ("box", "number"))
    return Page(" ".join(text.split()), units, address, box, number, call_type_for(call, profile))


def _call_and_address(text: str, profile: Profile) -> tuple[str, str]:
    """The call type has no end mark. It ends after words that the profile knows, or at a house number."""
    words = text.split()
    known = (
        n for n in range(min(len(words), 8), 0, -1) if squeezed("".join(words[:n])) in call_words(profile)
    )
    numbered = (n for n, word in enumerate(words[:4]) if n and word.isdigit())
    end = 0 if words and words[0].isdigit() else next(known, None) or next(numbered, 1)
    return " ".join(words[:end]), " ".join(words[end:]).strip(" /-,")


def units_in(text: str, profile: Profile) -> tuple[str, ...]:
    """`E91 TO3`, `E91,TO3` and `Engine 91, Tower 3` are the same two units."""
    names = [
        name for part in re.split(r"[,;/|]", text) for name in _names(part, profile, listed=part != text)
    ]
    try:
        units = tuple(dict.fromkeys(canonical_call_sign(name, profile) for name in names))
    except ValueError as fault:
        raise _refused(f"One of the units is not a call sign. {fault}") from None
    if len(units) > MOST_UNITS:
        raise _refused(f"A page holds at most {MOST_UNITS} units.")
    return units


def _names(text: str, profile: Profile, *, listed: bool) -> list[str]:
    names: list[str] = []
    words: list[str] = []
    for token in (token.strip(".()") for token in text.split()):
        if token.isdigit():
            # Between commas, every word is part of the name. In a run, only a prefix is.
            tails = (words[start:] for start in range(max(0, len(words) - 3), len(words)))
            prefix = next(
                (each for each in tails if squeezed("".join(each)) in profile[Apparatus].spellings), None
            )
            names.append(" ".join([*(words if listed or prefix is None else prefix), token]))
            words = []
        elif UNIT.fullmatch(token):
            names.append(token)
            words = []
        elif token.replace("-", "").isalpha():
            words.append(token)
    # A unit with no number, such as HAZMAT, is known by the profile. Other words stay in the page's note.
    return names + [
        word for word in words if len(word) > 2 and squeezed(word) in profile[Apparatus].spellings
    ]
