"""The parts of a NERIS payload that the journal holds."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from accountability.crews.reports import Entered
from accountability.states.mayday import Mayday
from accountability.steps.rules import Ticks
from command_board.exports.case import Case
from command_board.exports.responses import Response
from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.building.rules import Building
from command_board.incident.command.organization import PostFilled
from command_board.incident.command.rules import Command
from command_board.incident.victims.rules import Victims
from command_board.review.facts import first_reached, maydays
from fireground.details import call_type
from fireground.words import counted, phrase
from resources.outside_help.rules import Notifications

LONGEST = 255
POSTS = {"safety": "SAFETY_OFFICER", "accountability": "ACCOUNTABILITY_OFFICER", "information": "PIO"}


def address(case: Case) -> str | None:
    """The address as it was typed. Splitting it into NERIS's fields is left to a person."""
    typed = case.details.address
    return typed if typed and len(typed) <= LONGEST else None


def _stamped(case: Case, times: dict[str, datetime | None]) -> dict[str, str]:
    return {name: case.iso(moment) for name, moment in times.items() if moment}


def unit_response(case: Case, response: Response) -> dict[str, Any]:
    arrived = response.first("on_scene")
    turned_back = response.unit.status == "cancelled" and not response.checked_in
    times = {
        "dispatch": response.first("dispatched"),
        "enroute_to_scene": response.first("responding"),
        "staging": response.staged,
        "on_scene": arrived,
        "canceled_enroute" if turned_back else "unit_clear": response.left,
    }
    return {"reported_unit_id": response.unit.name, "staffing": response.staffing, **_stamped(case, times)}


def _search_began(case: Case) -> datetime | None:
    """An order to search is not a search, so only a crew going in to do one counts."""
    began = (e.at for e in case.ledger.counted if isinstance(e, Entered) and e.task == "search")
    done = case.board[Benchmarks].when("primary_negative")
    return next((at for at in began if done is None or at <= done), None)


def tactic_timestamps(case: Case) -> dict[str, str]:
    """The times of each tactic. A search or control counts only if it is for the whole incident."""
    marks, held_by = case.board[Benchmarks], case.board[Command].held_by
    times = {
        "command_established": held_by[0].at if held_by else None,
        "completed_sizeup": case.board[Building].sized_up_at,
        "primary_search_begin": _search_began(case),
        "primary_search_complete": marks.when("primary_negative"),
        "water_on_fire": first_reached(case.board, "water_on_fire"),
        "fire_knocked_down": marks.when("fire_knocked_down"),
        "fire_under_control": marks.when("under_control") if _saw_fire(case) else None,
        "suppression_complete": marks.when("fire_out"),
        "extrication_complete": marks.when("extrication_complete"),
    }
    return _stamped(case, times)


def _saw_fire(case: Case) -> bool:
    """Whether there was a fire. "Under control" does not show that, since it is said of collisions too."""
    fought = any(
        first_reached(case.board, name) for name in ("water_on_fire", "fire_located", "fire_knocked_down")
    )
    return (
        fought or call_type(case.board).nature == "structure_fire" or "fire" in (case.details.call_type or "")
    )


def actions(case: Case) -> list[str]:
    posts = {each.role for each in case.ledger.counted if isinstance(each, PostFilled) and each.holder}
    posts |= {task for response in case.responses for task in response.tasks}
    done = {
        "ESTABLISH_INCIDENT_COMMAND": case.board[Command].held_by,
        "INCIDENT_ASSESSMENT_COMPLETED": case.board[Building].sized_up_at,
        "NOTIFY_OTHER_AGENCIES": any(each.asked_at for each in case.board[Notifications].made.values()),
        **{f"{officer}_ASSIGNED": post in posts for post, officer in POSTS.items()},
    }
    return [f"COMMAND_AND_CONTROL||{action}" for action, shown in done.items() if shown]


@dataclass(frozen=True)
class Casualty:
    """Someone who was in trouble. How it ended for them is a question for the form."""

    key: str
    label: str
    count: int = 1
    mayday: dict[str, Any] | None = None


def _stage_of_suppression(case: Case, at: datetime) -> str | None:
    water, marks = first_reached(case.board, "water_on_fire"), case.board[Benchmarks]
    out = marks.when("fire_out")
    if water and at < water:
        return "PRE_SUPPRESSION"
    if out and out <= at:
        return "POST_SUPPRESSION"
    fought_until = out or marks.when("under_control")
    return "DURING_SUPPRESSION" if water and fought_until and at < fought_until else None


def _mayday(case: Case, mayday: Mayday) -> dict[str, Any]:
    # An unticked box does not show that nobody was sent.
    deployed = True if case.board[Ticks].of(mayday.id, "deployed") else None
    stage = _stage_of_suppression(case, mayday.declared_at)
    return {"mayday": True, "rit_activated": deployed, "relative_suppression_time": stage}


def casualties(case: Case) -> Iterator[Casualty]:
    for mayday in maydays(case.board):
        for number, member in mayday.members.items():
            label = phrase(
                f"MAYDAY at {case.clock(mayday.declared_at)}", member.unit, member.who, between=", "
            )
            yield Casualty(f"{mayday.id}_{number}", label, mayday=_mayday(case, mayday))
    for victim in case.board[Victims].now():
        if victim.state != "unfounded":
            label = phrase(
                f"{counted(victim.count, 'victim')} at {case.clock(victim.at)}", victim.who, between=", "
            )
            yield Casualty(victim.id, label, victim.count)
