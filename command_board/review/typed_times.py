"""A time as a supervisor types it, by the department's 24-hour clock."""

import re
from datetime import UTC, datetime, time, timedelta

from django.utils import timezone

from fireground.refusals import MalformedError

TIME_ALONE = re.compile(r"([0-9]{1,2}):?([0-9]{2})(?::([0-9]{2}))?")
TIME_FORM = "Give the time as 14:05, 14:05:30 or 2026-03-01 14:05."


def as_typed(moment: datetime) -> str:
    return f"{timezone.localtime(moment):%Y-%m-%d %H:%M:%S}"


def _wall_times(typed: str, near: datetime) -> list[datetime]:
    if clock := TIME_ALONE.fullmatch(typed):
        hour, minute, second = map(int, clock.groups("0"))
        day, of_day = timezone.localdate(near), time(hour, minute, second)
        return [datetime.combine(day + timedelta(days=shift), of_day) for shift in (-1, 0, 1)]
    # A date alone would pass for its midnight.
    return [datetime.fromisoformat(typed if ":" in typed else "")]


def read_time(typed: str, near: datetime, field: str = "at") -> datetime:
    """The department's time. With no date, or in the hour that the clocks repeat, the closest to `near`."""
    zone = timezone.get_current_timezone()
    try:
        walls = _wall_times(typed.strip(), near)
        readings = [
            wall.replace(tzinfo=wall.tzinfo or zone, fold=fold).astimezone(UTC)
            for wall in walls
            for fold in (0, 1)
        ]
    except (ValueError, OverflowError):
        raise MalformedError("invalid_field", TIME_FORM, field) from None
    moment = min(readings, key=lambda reading: abs(reading - near))
    if moment > timezone.now():
        raise MalformedError("invalid_field", "That time has not come yet.", field)
    return moment
