"""Finds the call type that dispatch's words or codes stand for."""

import re
import tomllib
from functools import cache
from pathlib import Path

from command_board.dispatch.reading.evidence import Evidence
from command_board.dispatch.translation import call_words
from fireground.details import Calls
from fireground.words import squeezed

_SAME_WORDS = {
    "collision": "accident accidents acc crash wreck coll mva mvc vc tc mvi",
    "vehicle": "veh car auto",
    "structure": "struc struct structural",
    "building": "bldg",
    "residential": "res resid",
    "commercial": "comm",
    "rescue": "resc",
    "entrapment": "entrap entrapped",
    "alarm": "alrm alm alarms",
    "": "w with of a the inv involving",
}
_PLAIN = {word: plain for plain, words in _SAME_WORDS.items() for word in words.split()} | {"auto": "auto"}
# The size of a response, or a place's name, and not the kind of call.
_BESIDE_THE_POINT = re.compile(
    r"\b(?:\d(?:st|nd|rd|th)?|first|second|third|box|working|still|full) alarm\b"
    r"|\bmedical (?:center|ctr|plaza|office|group|building)\b|\bfire (?:station|hall|dept|department|co)\b"
    r"|\b(?:no|non|not|without|w/o|unk|unknown)[ -](?:entrap\w*|trapped|fire|inj\w*)"
    r"|\b(?:industrial|farm|machinery|construction|train|plane|aircraft|boat\w*) (?:accident|crash)"
)
_BUILDING = {"structure", "building", "house", "dwelling", "garage", "exposure", "exposures"}
_MUTUAL_AID = re.compile(r"\W*(?:MA|M/A|MUTUAL AID(?: ALARM)?)\b", re.IGNORECASE)
_LONGEST_CALL = 8


def _words(text: str) -> list[str]:
    plain = (_PLAIN.get(word, word) for word in re.findall(r"[^\W_]+", text.casefold()))
    return [word for word in plain if word]


@cache
def _everyday() -> list[tuple[list[str], list[str]]]:
    table = tomllib.loads(Path(__file__).with_name("call_words.toml").read_text(encoding="utf-8"))
    return [
        (_words(phrase), keys.split()) for keys, phrases in table["calls"] for phrase in phrases.split(",")
    ]


def _first_held(keys: list[str], evidence: Evidence) -> str | None:
    return next((key for key in keys if key in evidence.profile[Calls].types), None)


def is_mutual_aid(words: str) -> bool:
    return bool(_MUTUAL_AID.match(words))


def named_type(text: str, evidence: Evidence) -> str | None:
    """The call type that exactly these words name. A blank if they are known to have none."""
    key, words = squeezed(text), _words(text)
    if key in evidence.codes and evidence.codes[key] in ("", *evidence.profile[Calls].types):
        return evidence.codes[key]
    for spelling in (key, "".join(words)):
        if found := call_words(evidence.profile).get(spelling):
            return found
    if _MUTUAL_AID.fullmatch(text):
        return ""
    everyday = next((keys for phrase, keys in _everyday() if sorted(phrase) == sorted(words)), [])
    return _first_held(everyday, evidence) or call_words(evidence.profile).get(key)


def leading_call(text: str, evidence: Evidence) -> int:
    """How many characters at the start are a known call."""
    ends = [word.end() for word in re.finditer(r"[^\s@;,]+", text)][:_LONGEST_CALL]
    # A word that adds nothing, such as the W of W MAIN ST, belongs to what follows.
    ends = [end for end in ends if _words(text[:end].split()[-1])]
    return next((end for end in reversed(ends) if named_type(text[:end], evidence) is not None), 0)


def type_in_words(text: str, evidence: Evidence) -> str | None:
    """The type that a description suggests. With none, a call is worked as a structure fire."""
    words = _words(_BESIDE_THE_POINT.sub(" ", text.casefold()))
    # Codes such as SICKALS end with the level of care.
    words += [word[-3:] for word in words if re.fullmatch(r"\w{2,8}(?<![aeiou][mntrc])als|\w{2,8}bls", word)]
    run = f" {' '.join(words)} "
    together = next((keys for phrase, keys in _everyday() if f" {' '.join(phrase)} " in run), [])
    apart = next((keys for phrase, keys in _everyday() if len(words) < 8 and {*phrase} <= {*words}), [])
    more_exact = together and apart and apart[0].startswith(together[0])
    keys = apart if more_exact or not together or together[0] == "medical" else together
    found = _first_held(keys or together, evidence)
    if found in (None, "fire_alarm") or evidence.profile[Calls].types[found].nature == "structure_fire":
        return found
    # A car on fire in a garage must not switch off the warnings for a structure fire.
    return None if "fire" in words and (_BUILDING & {*words} or found == "medical") else found


def _shortened(text: str, evidence: Evidence) -> str | None:
    """The medical call type for a code that begins only medical words, as SEIZ does."""
    key = re.sub(r"[ab]ls$", "", squeezed(text))
    kinds = {keys[-1] for phrase, keys in _everyday() if len(key) > 3 and phrase[0].startswith(key)}
    return _first_held([*kinds], evidence) if kinds == {"medical"} else None


def call_type_of(text: str, evidence: Evidence, *, place_may_follow: bool = False) -> str | None:
    """The type for all that dispatch said of the call."""
    if (named := named_type(text, evidence)) is not None:
        return named
    # A code and its meaning, as in `69-STRUCTURE FIRE` or `HF (HOUSE FIRE)`.
    pieces = [squeezed(piece) for piece in re.split(r"[-(>:]", text)]
    if matched := next((piece for piece in pieces if evidence.codes.get(piece)), None):
        return named_type(matched, evidence)
    end = leading_call(text, evidence)
    lead = named_type(text[:end], evidence)
    described = type_in_words(text, evidence)
    outdoors = lead and lead != "medical" and "fire" in _words(text) and _BUILDING & {*_words(text[end:])}
    if (
        lead
        and place_may_follow
        and not (outdoors and described is None)
        and _words(text[end:])[:1] != ["alarm"]
    ):
        return described if described and described.startswith(lead) else lead
    if described is None and "fire" in _words(text) and _BUILDING & {*_words(text)}:
        return None
    if described or lead is not None:
        return described or lead
    return (len(pieces[-1]) > 3 and named_type(pieces[-1], evidence)) or _shortened(text, evidence)
