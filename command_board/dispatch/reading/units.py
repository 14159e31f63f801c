"""Reads call signs. A list ends at the first thing that is not one, so a date or a remark adds no unit."""

import re
from collections.abc import Iterator

from command_board.dispatch.reading.evidence import Evidence
from command_board.dispatch.reading.streets import either
from command_board.dispatch.translation import neighbour_facts
from fireground.words import squeezed
from resources.units.call_signs import UNKNOWN_TYPE, Apparatus, canonical_call_sign, type_by_prefix

_LETTERED = re.compile(r"[^\W\d_]{1,10}-?\d{1,5}(?:-\w{1,3}|[^\W\d_]{1,2})?")
_NUMBER_FIRST = re.compile(r"\d{1,3}(?!(?:ST|ND|RD|TH|AM|PM|YO[MF]?|HRS?)$)[A-Z]{1,4}\d{0,3}", re.IGNORECASE)
_NUMBER = re.compile(r"\d{1,5}|\d{1,3}-\d{1,2}")
_TIME_OR_YEAR = re.compile(r"(?:[01]\d|2[0-3])[0-5]\d")
_NOT_APPARATUS = either(
    """TG TAC OPS FG CHNL CHAN CHANNEL CAD MSG PAGE PRI PRIORITY CLASS CODE BOX MAP GRID ZONE APT LOT RM ROOM
    STE SUITE RT RTE ROUTE HWY US SR I MM EXIT INC ID POS FROM AT ON OF TO_THE SENT TIME DATE
    JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"""
)
_SOMETHING_ELSE = re.compile(rf"{_NOT_APPARATUS}(?:-?\d|\b)|\d\d?[A-EO]\d\d[A-Z]?$", re.IGNORECASE)
_LABELS_WHAT_FOLLOWS = re.compile(
    rf"(?:\b{either('APT LOT RM ROOM STE SUITE BOX MAP GRID ZONE EXIT BLDG GATE CODE TG CH')}|#)\W*$",
    re.IGNORECASE,
)
_END_OF_LIST = re.compile(
    r" -+ |\[|\n *\n|\b\d{1,4}([/.-])\d{1,2}\1\d{2,4}\b|\b\d\d?:\d\d|(?<![\w/-])\d\d?/\d\d?\b(?!/)|https?:"
)
# Kinds of company that a profile may have no prefix for.
_COMPANY = re.compile(
    either("STATION STA COMPANY CO DEPT QUINT TENDER PUMPER CAR BOAT MARINE AIR"), re.IGNORECASE
)
_USUAL_PREFIX = re.compile(rf"{either('R SQ SQD Q QNT PM MED BAT EN RE RES TKR TR LAD')}\d")
_WORD = re.compile(r"[^\s,;/|()\[\]{}*:]+")


def _call_sign(name: str, evidence: Evidence) -> str:
    try:
        return canonical_call_sign(name, evidence.profile)
    except ValueError:
        return ""


def _is_known(unit: str, evidence: Evidence) -> bool:
    profile = evidence.profile
    return (
        unit in evidence.roster
        or type_by_prefix(unit, profile) != UNKNOWN_TYPE
        or bool(neighbour_facts(unit, profile))
    )


def _next_unit(words: list[str], evidence: Evidence) -> tuple[str, int]:
    """The lettered or rostered call sign that these words start with, and how many of them it takes."""
    spellings = evidence.profile[Apparatus].spellings
    for count in range(min(len(words), 4), 0, -1):
        *prefix, last = words[:count]
        spoken = squeezed("".join(prefix)) in spellings and _NUMBER.fullmatch(last)
        if spoken or (evidence.roster and _call_sign(" ".join(words[:count]), evidence) in evidence.roster):
            # `TO 5` is ordinary English, and not Tower 5.
            return ("", 1) if squeezed("".join(prefix)) == "to" else (" ".join(words[:count]), count)
    lettered = _LETTERED.fullmatch(words[0]) and not _SOMETHING_ELSE.match(words[0])
    return (words[0] if lettered else "", 1)


def _is_one_name(words: list[str], evidence: Evidence) -> bool:
    """Such as `Adams Engine 1` or `Station 12`."""
    *names, number = words
    if not (0 < len(names) < 4 and _NUMBER.fullmatch(number) and "".join(names).replace("-", "").isalpha()):
        return False
    if any(_SOMETHING_ELSE.match(name) or name.upper() == "TO" for name in names):
        return False
    return bool(_COMPANY.fullmatch(names[-1])) or _is_known(_call_sign(" ".join(words), evidence), evidence)


def _has_no_prefix(word: str, listed: str, evidence: Evidence) -> bool:
    """A unit that is only a number, or only a word such as HAZMAT."""
    if _TIME_OR_YEAR.fullmatch(word):
        # The one bare number after lettered units is more likely the time.
        others = [each for each in _WORD.findall(listed) if each != word]
        return not others or any(map(_NUMBER.fullmatch, others))
    spelt_out = len(word) > 2 and squeezed(word) in evidence.profile[Apparatus].spellings
    return spelt_out or bool(_NUMBER.fullmatch(word))


def _listed(text: str, evidence: Evidence) -> Iterator[str]:
    text = _END_OF_LIST.split(text, maxsplit=1)[0]
    for item in re.split(r"[,;/|\n]", text):
        words = [word for each in _WORD.findall(item) if (word := each.strip(".&+-"))]
        words = [word for word in words if word.upper() != "AND"]
        if words and _is_one_name(words, evidence):
            yield " ".join(words)
            continue
        while words:
            name, count = _next_unit(words, evidence)
            word, words = words[0], words[count:]
            goes_on = not words or bool(_next_unit(words, evidence)[0]) or words[0][0].isdigit()
            if name:
                yield name
            elif _COMPANY.fullmatch(word) and words and _NUMBER.fullmatch(words[0]):
                yield f"{word} {words.pop(0)}"
            elif _SOMETHING_ELSE.match(word):
                return
            elif _NUMBER_FIRST.fullmatch(word) or (goes_on and _has_no_prefix(word, text, evidence)):
                yield word
            elif not (
                word.isalpha() and word.isupper() and goes_on and not (words and words[0][0].isdigit())
            ):
                return


def listed_units(text: str, evidence: Evidence) -> tuple[str, ...]:
    """The units at the start of text that dispatch calls its list of units."""
    return tuple(
        dict.fromkeys(filter(None, (_call_sign(name, evidence) for name in _listed(text, evidence))))
    )


def _runs(text: str, evidence: Evidence) -> Iterator[tuple[list[str], bool]]:
    """Each run of call signs, and whether it is all of the text."""
    found = list(_WORD.finditer(text))
    words = [each[0].strip(".") for each in found]
    run: list[str] = []
    at = 0
    while at < len(words):
        name, count = _next_unit(words[at : at + 4], evidence)
        # Among other words, a bare number or `A 2` is a unit only by chance.
        vague = name.isdigit() or squeezed(name) == "e911" or (count > 1 and len(words[at]) < 3)
        if name and not vague and not _LABELS_WHAT_FOLLOWS.search(text[: found[at].start()][-12:]):
            run.append(_call_sign(name, evidence))
        else:
            if run:
                yield run, False
            run, text = [], f"{text} "
        at += count
    if run:
        yield run, not text.endswith(" ")


def unlabelled_units(cells: list[str], evidence: Evidence, *, lines: list[str]) -> tuple[str, ...]:
    """Unlabelled units that match the roster or a known prefix. `lines` are those above the address."""
    units: list[str] = []
    for cell in cells:
        numbers = re.split(r"[ ,]+", cell)
        if all(number in evidence.roster for number in numbers):
            units += numbers
        for run, whole in _runs(cell, evidence):
            usual = len(run) > 1 and _USUAL_PREFIX
            known = [unit for unit in run if _is_known(unit, evidence) or (usual and usual.match(unit))]
            # One letter and a number is as often a map square or an apartment.
            alone = run[0] in evidence.roster or not re.fullmatch(
                r"[^ETLM]\d+" if whole else r"[^E]\d+", run[0]
            )
            if (known and whole and len(run) > 1) or (len(known) * 2 >= len(run) and (len(run) > 1 or alone)):
                units += run
    if not units:
        rows = [run for line in lines for run, whole in _runs(line, evidence) if whole]
        if len(rows) == 1 and all(re.fullmatch(r"[A-Z]{1,4}\d{1,3}", unit) for unit in rows[0]):
            units = rows[0]
    return tuple(dict.fromkeys(filter(None, units)))
