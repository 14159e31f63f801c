"""A time before a line back-dates it: `14:05`, `1405`, `5 min ago` or `-5`. So can `5 min ago` at its end."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from command_board.radio.words import SPELLED

CLOCK = re.compile(
    r"\s*(?:at |@ ?)?\[?(?P<hour>[01]?[0-9]|2[0-3])"
    r"(?P<colon>:?)(?P<minute>[0-5][0-9])(?::(?P<second>[0-5][0-9]))?"
    r"(?: ?(?P<half>[ap])\.?m\b\.?| ?(?P<hours>hrs|hours)\b)?(?![0-9a-z])[\]\s,.:-]*",
    re.IGNORECASE,
)
AGO = re.compile(
    r"\s*(?:-(?P<minus>[0-9]{1,2})m?|(?P<n>[0-9]{1,3}|[a-z]{1,9}) ?(?:m|mins?|minutes?) ago)\b[\s,.:-]*",
    re.IGNORECASE,
)
LONGEST_ENDING = 40
AGO_AT_THE_END = re.compile(
    r"[\s,]+(?:about |like )?(\w{1,9} ?(?:m|mins?|minutes?) ago)[\s.]*$", re.IGNORECASE
)
# A report may be a little older than the dispatch time, which is often only when the board was opened.
BEFORE_DISPATCH = timedelta(hours=1)


@dataclass(frozen=True)
class Timed:
    rest: str
    at: datetime | None = None
    # It could as well be a house number.
    bare: bool = False
    out_of_range: bool = False


def leading_time(line: str, now: datetime, dispatched_at: datetime) -> Timed:
    """`now` is in the department's zone, as the times that people type are."""
    if ago := AGO.match(line):
        said = (ago["minus"] or ago["n"]).lower()
        minutes = "1" if said == "a" else SPELLED.get(said, said)
        if minutes.isascii() and minutes.isdigit():
            return Timed(line[ago.end() :], now.astimezone(UTC) - timedelta(minutes=int(minutes)))
    clock = CLOCK.match(line)
    if not clock or (len(clock["hour"]) == 1 and not clock["colon"]):
        return Timed(line)
    at = _latest(clock, now)
    within = at >= dispatched_at - BEFORE_DISPATCH
    bare = not (clock["colon"] or clock["half"] or clock["hours"])
    return Timed(line[clock.end() :], at if within else None, bare, not within)


def trailing_time(line: str, now: datetime, dispatched_at: datetime) -> Timed:
    ago = AGO_AT_THE_END.search(line[-LONGEST_ENDING:])
    at = leading_time(ago[1], now, dispatched_at).at if ago else None
    return Timed(line.removesuffix(ago[0]), at) if ago and at else Timed(line)


def _latest(clock: re.Match[str], now: datetime) -> datetime:
    """The last time that the clock showed this, allowing for a watch that is a minute fast."""
    hour = int(clock["hour"])
    if clock["half"]:
        hours = [hour % 12 + 12 * (clock["half"].lower() == "p")]
    else:
        hours = [hour, hour + 12] if len(clock["hour"]) == 1 else [hour]
    shown = now.replace(minute=int(clock["minute"]), second=int(clock["second"] or 0), microsecond=0)
    # On the night that the clocks go back, an hour comes twice.
    times = (
        (shown - timedelta(days=days)).replace(hour=each, fold=fold).astimezone(UTC)
        for days in (0, 1)
        for each in hours
        for fold in (0, 1)
    )
    present = now.astimezone(UTC)
    return min(present, max(time for time in times if time <= present + timedelta(minutes=1)))
