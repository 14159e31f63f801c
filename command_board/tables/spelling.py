"""The ways in which a date and a time are written."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta, timezone, tzinfo

MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
ZONES = {"z": 0, "utc": 0, "gmt": 0, "est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6}
ZONES |= {"pst": -8, "pdt": -7, "akst": -9, "akdt": -8, "hst": -10}
CLOCK = re.compile(
    r"(?<![\d:+])(?P<hour>\d{1,2})[:h](?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,:](?P<part>\d{1,9}))?)?(?!\d)"
    r" ?(?:(?P<half>[ap])\.? ?m?\.?(?![a-z])|hrs\b)?"
    rf" ?(?P<zone>{'|'.join(sorted(ZONES, key=len, reverse=True))})?"
    r"(?:(?P<sign>[+-])(?P<hours>\d\d):?(?P<minutes>\d\d)?(?![\d/.-]))?"
)
COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:[t _]?(\d\d):?(\d\d):?(\d\d)?(z|[+-]\d{4})?)?")
# A clock with dots or with nothing between its parts, alone or after a date.
BARE_CLOCK = re.compile(
    r"(^|(?<=[/.-]\d\d) |(?<=[/.-]\d{4}) )(\d\d(?=\d)|\d\d?(?=\.))\.?(\d\d)(?:\.?(\d\d))?( ?[ap]m)?$"
)
# Where such a clock, after a date, has lost its leading zero.
SHORT_HOUR = re.compile(r"(?:(?<=[/.-]\d\d )|(?<=[/.-]\d{4} ))(?=\d{3}(?:\d\d)?$)")
FILLER = re.compile(r"\b(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|\b(?:at|of)\b|(?<=\d)(?:st|nd|rd|th|t)\b")
ZONE_IN_HEADING = re.compile(
    r"(?:(?<![a-z])(?:utc|gmt)|(?:utc|gmt|zulu)(?![a-z])|[(\[]z[)\]])"
    r"(?: ?(?P<sign>[+-]) ?(?P<hours>[01]?\d)(?::?(?P<minutes>[0-5]\d))?(?!\d))?"
)
SHEET_EPOCH = datetime(1899, 12, 30, tzinfo=UTC)


@dataclass(frozen=True, slots=True)
class Written:
    # The year, then the month and the day, or with `either_way` those two as they were written.
    date: tuple[int, int, int] | None
    clock: time | None
    zone: tzinfo | None = None
    either_way: bool = False


def written(text: str) -> Written:
    """Raises ValueError for what is not a date, a time or both."""
    text = text.lower()
    if len(text) > 80:
        raise ValueError(text)
    if counted := _counted(text):
        return counted
    if compact := COMPACT.fullmatch(text):
        year, month, day, hour, minute, second, zone = compact.groups("")
        text = f"{year}-{month}-{day}" + (hour and f" {hour}:{minute}:{second or '00'}{zone}")
    text = SHORT_HOUR.sub("0", text)
    text = BARE_CLOCK.sub(lambda at: f" {at[2]}:{at[3]}:{at[4] or '00'}{at[5] or ''}", text)
    found = CLOCK.search(text)
    rest = f"{text[: found.start()]} {text[found.end() :]}" if found else text
    date, either_way = _date(re.findall(r"\d+|[^\W\d]+", FILLER.sub(" ", rest)))
    if not (date or found):
        raise ValueError(text)
    return Written(date, _clock(found) if found else None, _zone(found) if found else None, either_way)


def zone_in(heading: str) -> tzinfo | None:
    """UTC, or an offset from it, where a heading such as `Clear Time (UTC)` or `clearUtc` gives one."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=UTC)(?=[A-Z][a-z])", " ", heading).lower().replace("−", "-")
    if not (found := ZONE_IN_HEADING.search(words)):
        return None
    offset = timedelta(hours=int(found["hours"] or 0), minutes=int(found["minutes"] or 0))
    return timezone(-offset if found["sign"] == "-" else offset)


def _counted(text: str) -> Written | None:
    """Seconds or milliseconds since 1970, or a spreadsheet's count of days."""
    if re.fullmatch(r"1\d{9}(\d{3}|\.\d+)?", text):
        at, zone = datetime.fromtimestamp(int(text[:10]), UTC), UTC
    elif re.fullmatch(r"[2-6]\d{4}([.,]\d+)?", text):
        at, zone = SHEET_EPOCH + timedelta(seconds=round(float(text.replace(",", ".")) * 86400)), None
    else:
        return None
    return Written((at.year, at.month, at.day), at.time(), zone)


def _clock(found: re.Match[str]) -> time:
    hour = int(found["hour"])
    if found["half"] == "a" and hour > 12:
        raise ValueError(found[0])
    if found["half"] and hour <= 12:
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    microseconds = int((found["part"] or "").ljust(6, "0")[:6])
    return time(hour, int(found["minute"]), int(found["second"] or 0), microseconds)


def _zone(found: re.Match[str]) -> tzinfo | None:
    if found["sign"]:
        offset = timedelta(hours=int(found["hours"]), minutes=int(found["minutes"] or 0))
        return timezone(-offset if found["sign"] == "-" else offset)
    return timezone(timedelta(hours=ZONES[found["zone"]])) if found["zone"] else None


def _date(parts: list[str]) -> tuple[tuple[int, int, int] | None, bool]:
    if not parts:
        return None, False
    first, second, third = parts
    if names := [part for part in parts if not part.isdigit()]:
        [month] = [at for at, name in enumerate(MONTHS, 1) if len(names[0]) > 2 and name.startswith(names[0])]
        day, year = (part for part in parts if part.isdigit())
        day, year = (year, day) if len(day) == 4 else (day, year)
        return (_year(year), month, _small(day)), False
    if len(first) == 4:
        return (int(first), _small(second), _small(third)), False
    return (_year(third), _small(first), _small(second)), True


def _small(digits: str) -> int:
    if len(digits) > 2:
        raise ValueError(digits)
    return int(digits)


def _year(digits: str) -> int:
    if len(digits) not in (2, 4):
        raise ValueError(digits)
    year = int(digits)
    return year if len(digits) == 4 else year + (1900 if year >= 70 else 2000)
