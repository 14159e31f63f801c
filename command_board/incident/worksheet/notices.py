"""What applies now, beside the log. A notice only opens a sheet, so a stray tap records nothing."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from accountability.crews.places import place_label
from command_board.incident.building.sprinklers import FireProtection, supply_pressure
from command_board.incident.checklists.rules import Checked, Checklists, applies
from command_board.incident.command.objectives import Objectives
from command_board.incident.command.organization import Posts, overstretched
from command_board.incident.command.reminders import SHOWN_FOR, first_reminder_at, reminders_end_at
from command_board.incident.command.rules import Command, CommandTerms
from command_board.incident.command.talkgroup import Talkgroup, Talkgroups
from command_board.incident.hazards.rules import MarkedHazards
from command_board.incident.reports.needs import Needs
from command_board.incident.tactics.hints import lines_without_backup, searching_twice
from command_board.incident.victims.rules import Victims
from fireground.board import Board
from fireground.details import Calls, Details
from fireground.screen import BOARD, Fragment
from fireground.words import counted, listing, phrase


@dataclass(frozen=True)
class Notice:
    title: str
    detail: str
    opens: str
    pressing: bool = False
    fill: Mapping[str, str] | None = None


def _unread_page(board: Board) -> Iterator[Notice]:
    details = board[Details]
    if details.unread_page and not details.address:
        yield Notice("Page unread", details.unread_page[:200], "details", True)


def _victims(board: Board) -> Iterator[Notice]:
    victims = board[Victims]
    if victims.total:
        in_danger = any(victim.in_danger for victim in victims.now())
        yield Notice(counted(victims.total, "victim"), victims.in_words(), "victims", in_danger)


def _restriction(board: Board) -> Iterator[Notice]:
    talkgroup = board[Talkgroup]
    if talkgroup.restricted_at:
        name = talkgroup.name or board.profile[Talkgroups].word.capitalize()
        detail = talkgroup.reason or f"{board.profile[CommandTerms].priority} only"
        yield Notice(f"{name} restricted", detail, "talkgroup", True)


def _hazards(board: Board) -> Iterator[Notice]:
    if hazards := [hazard.said(board.profile) for hazard in board[MarkedHazards].standing()]:
        yield Notice(counted(len(hazards), "hazard"), "; ".join(hazards), "hazards", True)


def _needs(board: Board) -> Iterator[Notice]:
    if needs := [phrase(need.unit, need.what, between=": ") for need in board[Needs].open()]:
        yield Notice(counted(len(needs), "open need"), "; ".join(needs), "needs")


def _command_passed(board: Board) -> Iterator[Notice]:
    if passed := board[Command].passed:
        detail = f"{passed.to or 'The next officer'} has not taken it"
        yield Notice("Command passed", detail, "command", True, {"unit": passed.to} if passed.to else None)


def _checklists(board: Board) -> Iterator[Notice]:
    for name, checklist in board.profile[Checklists].lists.items():
        done = sum((name, step) in board[Checked].done for step in checklist.steps)
        if done < len(checklist.steps) and applies(board, name):
            pressure = "fire_protection" in checklist.signs and board[FireProtection].present
            psi = pressure and f"{supply_pressure(board)[0]} psi"
            detail = phrase(psi, f"{done} of {len(checklist.steps)} checked", between=" · ")
            yield Notice(checklist.label, detail, f"checklist-{name}")


def _no_backup(board: Board) -> Iterator[Notice]:
    if crews := lines_without_backup(board):
        yield Notice("No backup line", f"For {listing(crews)}", "lines")


def _same_searchers(board: Board) -> Iterator[Notice]:
    twice = (
        phrase(unit, "did the primary", place and f"of {place_label(place, board.profile)}")
        for unit, place in searching_twice(board)
    )
    if detail := "; ".join(twice):
        yield Notice("Secondary: use a fresh crew", detail, "benchmarks")


def _span(board: Board) -> Iterator[Notice]:
    boxes = [box for box in overstretched(board) if box.span > board.profile[Posts].span_notice_above]
    if board[Command].unit and boxes:
        detail = "; ".join(f"{box.span} answer to {box.name}" for box in boxes)
        yield Notice("Span of control", detail, "organization")


def _objectives(board: Board) -> Iterator[Notice]:
    if objectives := board[Objectives].open():
        yield Notice("Objectives", ", ".join(objectives), "objectives")


# The most pressing first.
SOURCES: tuple[Callable[[Board], Iterator[Notice]], ...] = (
    _victims,
    _restriction,
    _hazards,
    _unread_page,
    _command_passed,
    _needs,
    _checklists,
    _no_backup,
    _same_searchers,
    _span,
    _objectives,
)


@BOARD.part
def notices(board: Board) -> Iterator[Fragment]:
    for rank, source in enumerate(SOURCES):
        for index, notice in enumerate(source(board)):
            name = f"notice-{notice.opens}"
            yield Fragment(name, "notices", "worksheet/notice.html", {"notice": notice}, (rank, index))


@BOARD.part
def duration_reminder(board: Board) -> Iterator[Fragment]:
    context = {
        "dispatched_at": board[Details].dispatched_at,
        "minutes": board.profile[Calls].reminder_minutes,
        "seconds_shown": SHOWN_FOR.seconds,
        "first_at": first_reminder_at(board),
        "end_at": reminders_end_at(board),
    }
    yield Fragment("reminder", "reminder", "worksheet/reminder.html", context)
    yield Fragment("reminder-switch", "reminder-switch", "worksheet/reminder_switch.html", context)
