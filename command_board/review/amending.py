"""A supervisor's amendments: new entries, each with a reason, made from a form."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import fields
from datetime import UTC, datetime, time, timedelta
from typing import Any

from django.utils import timezone

from command_board.journal.refusals import MalformedError
from command_board.screen.correction import Box
from fireground.entry import Entry

# What can be added after the close, in the order offered.
ADDABLE = {
    "note": "Note",
    "benchmark": "Benchmark",
    "status": "Unit's status",
    "assign": "Assignment",
    "entry": "Crew went in",
    "exit": "Crew came out",
    "can": "CAN report",
    "size_up": "Size-up",
    "report_360": "360",
    "command": "Command",
    "mode": "Mode",
    "request": "Request",
    "staging": "Staging",
    "par_start": "PAR started",
    "par_answer": "PAR answer",
    "par_end": "PAR ended",
    "evacuate": "Evacuation",
    "all_clear": "All clear",
    "hazard": "Collapse or other hazard",
    "mayday": "MAYDAY",
    "exception": "Exception to two-out",
    "details": "Incident's details",
}
# Kinds that name another entry, and so are reached from it: each with its title and that field.
FOLLOWING = {
    "exception_report": ("Justify the exception", "made_by"),
    "mayday_clear": ("MAYDAY cleared", "mayday"),
}
HOW_EARLY = timedelta(days=1)
TIME_ALONE = re.compile(r"([0-9]{1,2}):?([0-9]{2})(?::([0-9]{2}))?")
TIME_FORM = "Give the time as 14:05, 14:05:30 or 2026-03-01 14:05."


def blank(kind: str) -> Entry:
    """An entry with nothing filled in, to draw a form from."""
    nothing: dict[str, Any] = {each.name: None for each in fields(Entry.kinds[kind])}
    return Entry.kinds[kind](**nothing)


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


def time_of_entry(typed: str, near: datetime, dispatched_at: datetime) -> datetime:
    """A form shows whole seconds, so a time left as shown keeps its exact place among its neighbours."""
    moment = read_time(typed, near)
    if moment == near.replace(microsecond=0):
        return near
    if moment < dispatched_at - HOW_EARLY:
        raise MalformedError(
            "invalid_field", "That is more than a day before dispatch. Check the date.", "at"
        )
    return moment


def reason_in(typed: Mapping[str, Any]) -> str:
    if reason := str(typed.get("amendment", "")).strip():
        return reason
    raise MalformedError("invalid_field", "Give the reason for the amendment.", "amendment")


def values_in(typed: Mapping[str, Any], boxes: list[Box]) -> Iterator[tuple[str, Any]]:
    for box in boxes:
        text = str(typed.get(box.name, "")).strip().replace("\r\n", "\n")
        if not text:
            continue
        if box.read_as == "number" and not (text.isdecimal() and len(text) < 10):
            raise MalformedError("invalid_field", f"{box.label}: give a whole number.", box.name)
        yield (
            box.name,
            int(text) if box.read_as == "number" else text == "true" if box.read_as == "boolean" else text,
        )
