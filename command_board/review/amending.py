"""A supervisor's amendments: new entries, each with a reason, made from a form."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, replace
from datetime import datetime, timedelta
from typing import Any

from accountability.crews.reports import Tasks
from accountability.two_out.exceptions import QUESTIONS
from command_board.engine.correction_form import Box, boxes
from command_board.incident.scene.suggestions import suggestions
from command_board.review.typed_times import read_time
from fireground.board import Board
from fireground.entry import Entry
from fireground.profile import Profile
from fireground.refusals import MalformedError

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
# Kinds that refer to another entry, and so are added from its page. Each has its title and the field that
# refers.
FOLLOWING = {
    "exception_report": ("Justify the exception", "made_by"),
    "mayday_clear": ("MAYDAY cleared", "mayday"),
}
HOW_EARLY = timedelta(days=1)


def blank_boxes(kind: str, profile: Profile) -> list[Box]:
    """The empty boxes of a form for this kind.

    An exception's write-up uses the review's questions as labels.
    """
    nothing: dict[str, Any] = {each.name: None for each in fields(Entry.kinds[kind])}
    labels = QUESTIONS if kind == "exception_report" else {}
    blank = Entry.kinds[kind](**nothing)
    return [replace(box, label=labels.get(box.name, box.label)) for box in boxes(blank, profile)]


def suggested(board: Board) -> dict[str, Iterable[str]]:
    """The board's suggestions for text fields, which matter because a mistyped call sign would add a unit."""
    lists = {each.id: each.context["options"] for each in suggestions(board)}
    return lists | {"tasks": board.profile[Tasks].labels.values()}


def time_of_entry(typed: str, near: datetime, dispatched_at: datetime) -> datetime:
    """The time typed for an entry. If it was left as shown, the entry keeps its exact time and order."""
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
