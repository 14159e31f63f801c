"""Turns written times into instants. What could be read two ways is refused until the user settles it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import lru_cache
from zoneinfo import ZoneInfo

from command_board.tables.spelling import Written, written, zone_in
from command_board.tables.table import Row, quoted, unreadable

DATE_ORDERS = {"month-first": "Month first: 03/04 is March 4", "day-first": "Day first: 03/04 is April 3"}
REPEATED_HOURS = {"first": "Before the clocks went back", "second": "After the clocks went back"}
NOT_A_TIME = "is not a date and time, such as 2024-03-14 21:05:00."
# Databases write a date up to this year to mean "never".
NEVER = 1970
_DIGITS = re.compile(r"([0-9]{1,3})(?:[,. ]?([0-9]{3}))?(?:[.,]0)?")
_COUNT_OF_DAYS = re.compile(r"[0-9]{5}[.,][0-9]*[1-9]")
_zone_in = lru_cache(maxsize=200)(zone_in)


def zone_named(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise unreadable(f"There is no time zone {quoted(name)}.", "timezone") from None


def _digits_in(text: str) -> str:
    """A spreadsheet takes 94107 for a number, and may write it as 94,107 or 94107.0."""
    return "".join(found.groups("")) if (found := _DIGITS.fullmatch(text)) else ""


@dataclass
class Times:
    zone: ZoneInfo
    # Keys of DATE_ORDERS and REPEATED_HOURS, or blank.
    dates: str = ""
    repeated_hour: str = ""
    _seen: dict[str, Written] = field(default_factory=dict)
    # For each column of clocks without colons, whether they have 4 digits or 6.
    _digits: dict[str, int] = field(default_factory=dict)

    def learn_bare_clocks(self, rows: Sequence[Row], keys: Sequence[str]) -> None:
        """Learns how many digits each column's times have, where they are written without colons.

        `941` is 09:41 in a column of short numbers, but 00:09:41 beside `94107`. If the first key's column
        has no such numbers, none is read as a time, since it may be a duration or a count of days.
        """
        columns: dict[str, list[str]] = {}
        for key in keys:
            cells = [row[key] for row in rows if row[key] not in ("", "0")]
            if (found := list(filter(None, map(_digits_in, cells)))) and not any(
                map(_COUNT_OF_DAYS.match, cells)
            ):
                columns[key] = found
            elif not columns:
                return
        long = [int(digits) for column in columns.values() for digits in column if len(digits) > 4]
        # Only in a file of calls around midnight can a whole column have lost its hours.
        near_midnight = bool(long) and not any(20000 <= each < 200000 for each in long)
        for key, column in columns.items():
            self._digits[key] = 6 if near_midnight or max(map(len, column)) > 4 else 4

    def zone_of(self, row: Row, key: str) -> tzinfo:
        """The time zone of a cell, from its own heading. A time with no date also uses the date column's."""
        bare = (when := self.written(row, key)) and not when.date
        keys = (key, "date") if bare and "date" in row.columns else (key,)
        named = (_zone_in(row.table.headings[row.columns[each]]) for each in keys)
        return next(filter(None, named), self.zone)

    def learn_date_order(self, rows: Iterable[Row], keys: Sequence[str]) -> None:
        """One date such as 05/23 settles every date in its file."""
        shown: dict[str, tuple[Row, str]] = {}
        for row in rows:
            for key in keys:
                if (when := self.written(row, key)) and when.date and when.either_way:
                    _, first, second = when.date
                    order = "day-first" if first > 12 else "month-first" if second > 12 else "either"
                    shown.setdefault(order if first != second else "same", (row, key))
        proven = [order for order in shown if order in DATE_ORDERS]
        if self.dates:
            return
        if len(proven) == 2:
            (other, _), (row, key) = shown[proven[0]], shown[proven[1]]
            order, other_order = (each.replace("-", " ") for each in reversed(proven))
            raise row.fault(key, f"has the {order}, but row {other.number} has the {other_order}.")
        if not proven and "either" in shown:
            row, key = shown["either"]
            raise row.fault(
                key, "could have the day or the month first, and no date here shows which.", "dates"
            )
        self.dates = proven[0] if proven else ""

    def written(self, row: Row, key: str) -> Written | None:
        if not (text := row[key]) or text == "0":
            return None
        if key in self._digits and (digits := _digits_in(text)):
            text = ":".join(re.findall("..", digits.zfill(self._digits[key])))
        if text not in self._seen:
            try:
                self._seen[text] = written(text)
            except ValueError:
                raise row.fault(key, NOT_A_TIME) from None
        when = self._seen[text]
        return None if when.date and when.date[0] <= NEVER else when

    def day(self, row: Row, key: str) -> date | None:
        when = self.written(row, key)
        if not (when and when.date):
            return None
        year, month, day = when.date
        swapped = when.either_way and self.dates == "day-first"
        try:
            return date(year, day, month) if swapped else date(year, month, day)
        except ValueError:
            raise row.fault(
                key, "is not a day of the calendar.", "dates" if when.either_way else None
            ) from None

    def instant(self, row: Row, key: str, day: date | None, after: datetime | None) -> datetime | None:
        """A time with no date is on `day`, or follows `after`, which is the time before it in its row."""
        if not (when := self.written(row, key)):
            return None
        if when.clock is None:
            raise row.fault(key, "has no time of day.", "column")
        zone = when.zone or self.zone_of(row, key)
        if not (on := self.day(row, key) or (after.astimezone(zone).date() if after else day)):
            raise row.fault(key, "has no date, and no column gives one.", "column")
        if on.year > 9000:
            raise row.fault(key, NOT_A_TIME)
        local = datetime.combine(on, when.clock, zone)
        # A slightly earlier time is a mistake in the order. A much earlier one is after midnight.
        if not when.date and after and local < after - timedelta(hours=2):
            local += timedelta(days=1)
        return self._settled(row, key, local, after)

    def _settled(self, row: Row, key: str, local: datetime, after: datetime | None) -> datetime:
        first, second = local.astimezone(UTC), local.replace(fold=1).astimezone(UTC)
        if first > second:
            cause = f"never happened in {self.zone.key}: the clocks went forward for daylight saving."
            raise row.fault(key, cause, "timezone")
        if first == second:
            return first
        if self.repeated_hour == "second" or (after and first < after):
            return second
        if not self.repeated_hour:
            cause = f"is ambiguous: it happened twice in {self.zone.key}, when daylight saving ended."
            raise row.fault(key, cause, "repeated_hour")
        return first
