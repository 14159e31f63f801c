"""Finds a street address in a run of words, and where it ends."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal


def either(words: str) -> str:
    """A pattern for any one of these words, in which an underscore is a space."""
    return f"(?:{'|'.join(sorted(words.split(), key=len, reverse=True)).replace('_', ' ')})"


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


# These end a street's name, unless another ending follows closely: Old Court Rd, Deer Trail Ridge Dr.
_ALSO_NAMES = "COURT LANE PLACE CIRCLE TERRACE TRAIL PIKE SQUARE LOOP PLAZA CRESCENT TURNPIKE HIGHWAY ALLEY"
_TYPE = either(
    f"""{_ALSO_NAMES} RD ROAD ST STREET AV AVE AVENUE DR DRIVE LN LA CT CRT BLVD BLV BL BV BOULEVARD PL CIR CR
    CI CRCL TER TERR TE HWY HW HY PKWY PKY PW PY PARKWAY PKE PK TRL TR TL SQ ALY WAY WY TPKE TPK TNPK BYP
    BYPASS EXPY EXPWY EXPRESSWAY FWY FREEWAY LP PLZ XING CV TRCE CRES CSWY GRTH GARTH"""
)
# These end a name only after a house number, and where none of those above does.
_RARER_TYPE = either(
    """RUN PATH PASS ROW WALK COVE POINT PT RIDGE RDG HILL PARK BEND BND CROSSING TRACE CLOSE MEWS COMMONS CMN
    LANDING LNDG HOLLOW HOLW HEIGHTS HTS GLEN GROVE GARDENS GREEN VIEW MALL CHASE SPUR RISE PARADE MANOR"""
)
_SHORT_POINT = either("N S E W NE NW SE SW NB SB EB WB")
_POINT = rf"(?:{_SHORT_POINT}|NORTH|SOUTH|EAST|WEST)\b\.?"
# Words of a call or a sentence. Without these, `2 CAR CRASH OAK RD` would be a house.
_NEVER_A_NAME = either(
    """AT AND ON IN FOR TO FROM WITH NEAR IS WAS HAS BY OFF INTO VS INV AREA BOX APT UNIT UNITS MAP ALERT PAGE
    YO YOM YOF YR YRS YEAR YEARS MALE FEMALE PERSON PERSONS PEOPLE SUBJECT SUBJ PATIENT PATIENTS CALL CALLER
    CAR CARS VEH VEHS VEHICLE VEHICLES MVA MVC VC ACCIDENT CRASH COLLISION INJURY INJURIES INJ ENTRAPMENT
    ALARM ALARMS STRUCTURE DWELLING STORY ODOR LEAK PAIN PAINS EMERGENCY ASSIST ALS BLS EMS UNKNOWN UNK STRUCK
    DOWN INVESTIGATION REPORTED BREATHING SERIOUS RESPOND RESPONSE DISPATCH DISPATCHED PRIORITY PROBLEM
    PROBLEMS BICYCLE MOTORCYCLE PEDESTRIAN SICK INJURED UNCONSCIOUS CONSCIOUSNESS SEIZURE OVERDOSE ROLLOVER
    DETECTOR ACTIVATION SPILL ARREST HAZMAT FEET HRS MIN MINS MINUTES MILES AM PM"""
)
_STOP = rf"(?:{_NEVER_A_NAME}\b(?!')|FIRE\b(?! (?:TOWER|HALL|HOUSE|STATION|LN|LANE|RD|ROAD)\b))"
_NAME = (
    rf"(?!{_STOP})(?:\d+ ?(?:ST|ND|RD|TH)(?= +{_TYPE}\b)|\d+(?:ST|ND|RD|TH)|\d+ MILE|\d{{1,3}}(?= +{_TYPE}\b)"
    r"|[^\W\d_]+(?:['’-][^\W\d_]+){0,2})\b\.?"
)
_ROUTE_WORD = either(
    """RT RTE ROUTE US SR HWY HIGHWAY I IH INTERSTATE FM CR CORD SH TR CO_RD CO_RT COUNTY_RD COUNTY_ROAD
    TWP_RD AK AZ AR FL GA IL IA KS KY MD MN MO NV NH NJ NM NY NC ND OH RI SC SD TN TX UT VT VA WA WV WI WY"""
)
_ROUTE = (
    rf"(?:(?:OLD|STATE|ST|US|COUNTY|CO|PA|MD|NC|NY) +){{0,2}}"
    rf"{_ROUTE_WORD}\.?[ -]?\d{{1,4}}(?:[NSEW]B|[A-Z])?\b"
    r"(?![:.]\d|/\d+/)(?: +(?:HWY|HIGHWAY|BYP|BYPASS|BUS|ALT)\b(?! \d))?"
)
_NOT_AFTER = either(
    "PRIORITY PRI CLASS LEVEL CODE ZONE STATION STA ENGINE MEDIC EXIT MM MARKER MAP GRID TG TAC RT ROUTE HWY"
)
_HOUSE = (
    r"(?<![\w#])(?<!\b\d[:/.])(?<!\b\d\d[:/.])"
    r"(?:(?<![,-])\d{1,5}-(?=\d))?\d{1,6}(?:\.\d| 1/2|-?[A-Z]\b)?(?: +(?:BLK|BLOCK)(?: OF)?)? +"
)
_NAMED = rf"(?:{_POINT} +)?(?:{_NAME} +){{1,%d}}?%s\b"
_STREET = rf"(?:(?:{_POINT} +)?(?:{_ROUTE}|BROADWAY\b(?! +{_TYPE}\b))|{_NAMED % (4, _TYPE)})"
_GRID = rf"{_POINT} +\d{{2,5}} +{_POINT}"

_NUMBERED = _pattern(rf"{_HOUSE}(?:{_GRID}|(?:{_POINT} +)?AVE(?:NUE)? [A-Z]\b|{_STREET})")
_RARER = _pattern(rf"{_HOUSE}(?:{_POINT} +)?(?:{_NAME} +){{1,3}}{_RARER_TYPE}\b")
_UNNUMBERED = _pattern(rf"(?<![\w'])(?:{_STREET})")
_CROSSES = _pattern(r" *(?:-\d\d)?(?:(?:/ *)+|&(?:amp;)?|\bAND\b|\bAT\b|@) *")
_HOUSE_AND_NAME = _pattern(rf"{_HOUSE}{_NAME}(?: +{_NAME}){{0,3}}")
_LABELS_A_NUMBER = _pattern(rf"\b{_NOT_AFTER}\.? *$")
_ENDS_WITH_A_NAME = _pattern(rf"(?:^|\s){_NAME} +$")
_MAY_GO_ON = _pattern(rf"(?:\b{either(_ALSO_NAMES)}|\b(?:{_POINT}|OLD|MT|MOUNT|PORT|REV) +(?:ST|DR|LA))$")
_REST_OF_NAME = _pattern(rf"\.? +(?:{_NAME} +){{0,2}}?{_TYPE}\b")
_TO_THE_END = _pattern(rf"\.? (?:{_NAME} ){{1,4}}{_TYPE}(?= *$|,)(?<! (?:CT|LA))")
_EXTENSION = _pattern(r"\.? +(?:EXT|EXTD|EXTENDED|EXTENSION)\b")
_MARKER = _pattern(r" *(?:@|/|AT)? *\b(?:MM|MP|MILE MARKER) ?\d{1,3}(?:\.\d)?\b")
_TRAILING_POINT = _pattern(
    rf"\.? +(?:{_SHORT_POINT}\b(?![/'-]\w(?!\w))(?! +(?:{_NAME} +){{1,2}}{_TYPE}\b)"
    rf"|(?:NORTH|SOUTH|EAST|WEST)\b(?! +(?!APT\b)[^\W\d]))"
)
APARTMENT = _pattern(
    r"(?:\b(?:APT|APARTMENT|SUITE|STE|LOT|RM|ROOM|UNIT)\b\.? *#? *|# *)"
    r"(?:[A-Z]?-?\d{1,5}(?:-?[A-Z])?|[A-Z])\b(?!:)"
)
_ONLY_A_TYPE = _pattern(_TYPE)


@dataclass(frozen=True)
class Spot:
    """Where in a text an address stands."""

    start: int
    end: int
    kind: Literal["house", "corner", "street"]


def _whole(text: str, found: re.Match[str]) -> int:
    """Where the street really ends, with the rest of its name and its compass point."""
    end = found.end()
    if _MAY_GO_ON.search(found[0]) and (more := _REST_OF_NAME.match(text, end)):
        end = more.end()
    for tail in (_EXTENSION, _TRAILING_POINT, _MARKER):
        if more := tail.match(text, end):
            end = more.end()
    return end


def _starting_anywhere(pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    """Like `finditer`, but yields overlapping matches, so a rejected one does not hide another."""
    at = 0
    while found := pattern.search(text, at):
        yield found
        at = found.start() + 1


def _houses(pattern: re.Pattern[str], text: str) -> Iterator[re.Match[str]]:
    for found in _starting_anywhere(pattern, text):
        if not _LABELS_A_NUMBER.search(text[max(0, found.start() - 12) : found.start()]):
            yield found


def _without_a_number(text: str) -> Iterator[Spot]:
    after = 0
    for found in _starting_anywhere(_UNNUMBERED, text):
        # In the middle of a run of words, nothing shows where the street's name begins.
        adrift = _ENDS_WITH_A_NAME.search(text[max(0, found.start() - 40) : found.start()])
        if found.start() < after or (adrift and not re.match(_ROUTE, found[0], re.IGNORECASE)):
            continue
        after = end = _whole(text, found)
        crosses = _CROSSES.match(text, end)
        if crosses and (other := _UNNUMBERED.match(text, crosses.end())):
            after = _whole(text, other)
            yield Spot(found.start(), after, "corner")
        else:
            yield Spot(found.start(), end, "street")


def find_address(text: str) -> Spot | None:
    """The first house or corner. Failing those, a street alone."""
    house = next(_houses(_NUMBERED, text), None)
    rarer = next(_houses(_RARER, text), None)
    if rarer and (house is None or rarer.end() <= house.start()):
        house = rarer
    others = list(_without_a_number(text[: house.start()] if house else text))
    corner = next((spot for spot in others if spot.kind == "corner"), None)
    if house and not corner:
        return Spot(house.start(), _whole(text, house), "house")
    return corner or next(iter(others), None)


def house_on_any_street(text: str) -> Spot | None:
    """Finds a number and some words, such as `600 ADAMS`. That alone does not prove an address."""
    found = next(_houses(_HOUSE_AND_NAME, text), None)
    return found and Spot(found.start(), found.end(), "house")


def to_last_street_type(field: str, spot: Spot) -> Spot:
    """In a field that holds only an address, a name goes on to its end: `5 LAKE ST CLAIR DR`."""
    more = _TO_THE_END.match(field, spot.end)
    return Spot(spot.start, more.end(), spot.kind) if more else spot


def is_street_type(word: str) -> bool:
    return bool(_ONLY_A_TYPE.fullmatch(word))
