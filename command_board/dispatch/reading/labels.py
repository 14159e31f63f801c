"""Cuts a page at its labels, and says what each label stands for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from command_board.dispatch.reading.streets import either, find_address, is_street_type
from fireground.words import squeezed

# Within each, the surer labels come first: BOX before MAP, and ADDRESS before LOCATION.
_LABELS = {
    "call": """CALL_TYPE INCIDENT_TYPE INC_TYPE EVENT_TYPE TYPE_CODE CALLTYPE NATURE NATURE_OF_CALL PROBLEM CT
        CALL TYPE TYP NAT PROB FOR_A COMPLAINT CFS_TYPE CALL_DESC DESCRIPTION DESC SUB_TYPE SUBTYPE""",
    "address": """ADDRESS ADDR ADD ADR AD STREET_ADDRESS INCIDENT_ADDRESS CALL_ADDRESS RESPOND_TO
        INCIDENT_LOCATION CALL_LOCATION LOCATION LOC LOCN WHERE INTERSECTION STREET""",
    "box": "BOX BOX_AREA BOX_NO ESZ RUN_CARD MAP MAP_GRID MAP_PAGE",
    "units": """DUE UNITS UNIT(S) UNTS UNT TRUCKS APPARATUS RESOURCES UNITS_DUE UNITS_ASSIGNED ASSIGNED_UNITS
        UNITS_DISPATCHED DISPATCHED_UNITS RESPONDING_UNITS UNITS_RESPONDING COMPANIES""",
    "unit": "UNIT",
    # This label is followed by a time or a dispatcher as often as by units.
    "sent": "DISP",
    "number": """INCIDENT_NUMBER INCIDENT_NO INC_NO INC_NUM CALL_NUMBER CALL_NO EVENT_NO RUN_NO INCIDENT INC
        EVENT CFS CAD RUN ID CALL_ID""",
    "town": "CITY CTY TOWN TOWNSHIP MUN MUNI MUNICIPALITY VENUE COMMUNITY",
    "apartment": "APT APARTMENT SUITE ROOM",
    "place": "PLACE COMMON_NAME COMMON_PLACE CN BUSINESS PREMISE LANDMARK LOCATION_NAME LOC_NAME",
    # After these labels, one word is skipped and the rest is read.
    "word": """TIME DATE CALL_TIME TOC PRI PRIORITY TG TAC CH CHAN CHANNEL OPS OPS_CHNL TALKGROUP GRID GRIDS
        ZONE BEAT DISTRICT STATION STA CODE PHONE PH LAT LON LONG LATITUDE LONGITUDE GPS LVL LEVEL BLDG FLOOR
        ZIP CLASS ALRM_LVL ALARM_LVL ALARM_LEVEL""",
    # These can hold an address or a unit that is not the call's.
    "line": """X_ST X_STR X_STS CROSS_STR CROSS_RD CROSS_ROADS CROSS1 CROSS2 XSTR
        X XS XST XSTS XST1 XST2 X-ST X-STS XSTREET XSTREETS X-STREET X-STREETS X_STREET X_STREETS CS
        C/S CROSS CROSS_ST CROSS_STS CROSS_STREET CROSS_STREETS CROSSROADS BTWN BETWEEN NEAR
        NEAREST_INTERSECTION CALLER CALLER_NAME CALLER_ADDRESS CALLER_ADDR CALLER_LOCATION CALLER_LOC NAME
        ORIGINAL_LOCATION INSIDE_LOCATION DESTINATION DEST HYDRANT HYDRANTS STAGING STAGE_AT FRM SENT""",
    "notes": """INFO NOTE NOTES COMMENT COMMENTS COM COMM CMT CMTS NARR NARRATIVE REMARKS RMK RMKS REM DETAILS
        CMT1 CMT2 DIRECTIONS DISCLAIMER""",
}
_MEANINGS = {
    squeezed(label): (role, rank)
    for role, labels in _LABELS.items()
    for rank, label in enumerate(labels.split())
}
_KNOWN = either(" ".join(_LABELS.values()).replace("(S)", r"\(S\)")).replace(" ", "[ _]?")
_LABEL = re.compile(
    rf"(?<![^\W_])(?P<known>{_KNOWN})(?:[ .]{{0,8}}#? ?[:=]|(?P<hash> ?#))"
    # Printouts put a label at the start of a line, with no colon.
    r"|^ *(?P<leading>CALL TYPE|NATURE|LOCATION|LOC|ADDRESS|UNITS|REMARKS|NAME) +(?![ .:=#]|\w+ ?:)"
    r"|\b(?P<bare>CROSS STREETS?|X-?STS?|XS|C/S|BTWN|NARR)\b"
    r"|(?<![^\s;|*,])(?P<other>[^\W\d_][\w/#.]{0,20}) ?:(?!//)",
    re.IGNORECASE | re.MULTILINE,
)
_MAY_START_BELOW = ("call", "address", "units", "notes")
_END_OF_VALUE = re.compile(r"\n|\||\t|\*(?= |$)")


@dataclass(frozen=True)
class Part:
    """A label's value. Text under no known label has a blank role."""

    role: str
    text: str
    label: str = ""
    rank: int = 0


def _labels(text: str) -> Iterator[tuple[re.Match[str], str]]:
    for found in _LABEL.finditer(text):
        word = found["known"] or found["leading"] or found["bare"] or found["other"]
        label = squeezed(word)
        if found["other"]:
            label = last if (last := squeezed(word.rpartition("/")[2])) in _MEANINGS else ""
        elif found["leading"] and label == "address":
            label = "street"  # On a printout that also has a location, this is the caller's.
        if found["hash"]:
            # `CALL# 250412` is a number, whereas `UNIT #4` is a part of the address.
            numbers = label == "call" or _MEANINGS[label][0] == "number"
            if numbers and not (
                label == "run" and find_address(text[max(0, found.start() - 40) : found.end()])
            ):
                yield found, "incidentnumber"
        elif not (is_street_type(word) and _ends_an_address(text, found)):
            yield found, label if label in _MEANINGS or not label else "cross"


def _ends_an_address(text: str, label: re.Match[str]) -> bool:
    """Whether the label is really a street type, as `CT` is in `12 OAK CT: @THE MILL`."""
    before = text[max(0, label.start() - 60) : label.end()].rstrip(" :")
    spot = find_address(before)
    spaced = text[label.end() : label.end() + 1] in ("", " ", "@", "\n")
    return bool(spaced and spot and spot.kind != "street" and spot.end == len(before))


def parts_of(text: str) -> list[Part]:
    """The page in order. A value ends at the next label of any kind, or with its line."""
    labels = list(_labels(text))
    known = [(found, label) for found, label in labels if label]
    parts = [Part("", text[: known[0][0].start()] if known else text)]
    for at, (found, label) in enumerate(known):
        role, rank = _MEANINGS[label]
        if label == "ct" and any(part.role == "notes" for part in parts):
            role = "notes"  # After the notes, CT means the call taker.
        end = known[at + 1][0].start() if at + 1 < len(known) else len(text)
        start = end - len(text[found.end() : end].lstrip(None if role in _MAY_START_BELOW else " \t"))
        cuts = [each.start() for each, _ in labels if start <= each.start() < end]
        if role == "call" and cuts[:1] == [start]:
            cuts = cuts[1:]  # As in `CT:FD: FIRE ALARM`.
        if role != "units" and (line := _END_OF_VALUE.search(text, start, end)):
            cuts.append(line.start())
        cut = end if role == "notes" else min([*cuts, end])
        parts += [Part(role, text[start:cut].strip(" ;,\n"), label, rank), Part("", text[cut:end])]
    return [part for part in parts if part.role or part.text.strip()]
