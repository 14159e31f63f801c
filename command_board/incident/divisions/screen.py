"""Each division's panel, which is a sheet on the board and the whole of a supervisor's page."""

from collections.abc import Iterator
from typing import Any

from accountability.crews.places import place_label
from accountability.crews.reports import Tasks
from accountability.crews.state import Crews
from accountability.entry_control.rules import latest_air
from accountability.par.groups import GROUPINGS, Group, supervisors_answer
from accountability.par.screen import answer_of
from accountability.states.par import Pars, Roll, Row
from command_board.incident.alerts.crew_marks import alarm_words, relief_due
from command_board.incident.command.organization import Division, divisions
from command_board.incident.divisions.rules import DivisionPars
from command_board.incident.divisions.search import search_state
from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import BOARD, Action, Fragment, Screen, key, remedy
from resources.units.rules import Units

DIVISION = Screen("division", "divisions/page.html", within=BOARD)


def _key_of(name: str) -> str:
    return key(name.casefold())


def summary(board: Board, division: Division) -> dict[str, Any]:
    """The facts about a division that are shown wherever it is drawn."""
    held = board[DivisionPars].latest.get(division.name.casefold())
    rows = held.roll.rows.values() if held else ()
    return {
        "key": _key_of(division.name),
        "fill": {"division": _key_of(division.name)},
        "name": division.name,
        "supervisor": division.supervisor,
        "inside": division.inside,
        "search": search_state(board, division),
        "par_open": bool(held and held.roll.ended_at is None),
        "par_ended_at": held and held.roll.ended_at,
        "waiting": sum(row.result == "waiting" for row in rows),
        "not_right": sum(row.result != "ok" for row in rows),
    }


def _groups(board: Board) -> list[Group]:
    return [Group(each.name, each.supervisor, each.crews) for each in divisions(board).values()]


GROUPINGS.append(_groups)


def _with_panels(board: Board) -> list[Division]:
    """The divisions that have a panel. One dissolved during its PAR keeps its panel until the PAR ends."""
    formed = divisions(board)
    gone = (held.division for held in board[DivisionPars].open if held.division.casefold() not in formed)
    return [*formed.values(), *(Division(name) for name in gone)]


def _rows_asked(board: Board, division: Division) -> dict[str, Row]:
    """The PAR rows for a division's panel.

    They come from the incident's open roll, or else the division's own. If neither is open, they are the rows
    that the division's last roll left unaccounted for.
    """
    if whole := board[Pars].open:
        return {unit: whole.rows[unit] for unit in division.crews if unit in whole.rows}
    held = board[DivisionPars].latest.get(division.name.casefold())
    if held is None:
        return {}
    return {u: row for u, row in held.roll.rows.items() if held.roll.ended_at is None or not row.accounted}


def _outdated(board: Board, roll: Roll | None) -> bool:
    return roll is not None and roll.reasons != board[Pars].reasons


@BOARD.part
def panels(board: Board) -> Iterator[Fragment]:
    units, alarms, due = board[Units].named, alarm_words(board), relief_due(board)
    for index, division in enumerate(_with_panels(board)):
        about, rows = summary(board, division), _rows_asked(board, division)
        name, group = about["key"], Group(division.name, division.supervisor, tuple(rows))
        head = {
            "division": about,
            "place": division.place and place_label(division.place, board.profile),
            "whole_open": board[Pars].open is not None,
            "outdated": _outdated(board, board[Pars].open),
            "answer": supervisors_answer(board, group, rows),
        }
        yield Fragment(f"pick-{name}", "division-choices", "divisions/choice.html", about, (index,))
        yield Fragment(f"head-{name}", "division-heads", "divisions/head.html", head, (index,))
        for unit in filter(units.__contains__, dict.fromkeys((*division.crews, *rows))):
            crew = board[Crews].of(unit)
            context = {"key": name, "crew": crew, "task": board.profile[Tasks].label(crew.task)}
            context |= {"alarm": alarms.get(unit), "due": due.get(unit), "air": latest_air(board, unit)}
            context |= answer_of(board, rows[unit]) if unit in rows else {}
            order = (index, units[unit].order)
            yield Fragment(f"of-{name}-{key(unit)}", "division-crews", "divisions/crew.html", context, order)


@BOARD.part
def past_rolls(board: Board) -> Iterator[Fragment]:
    for number, (division, roll) in enumerate(board[DivisionPars].held):
        if roll.ended_at:
            context = {"roll": roll, "only": division}
            yield Fragment(f"division-roll-{number}", "par-history", "par/past.html", context, (1, -number))


@remedy("division_par_overdue")
def _open_its_roll(board: Board, _condition: Condition) -> Action:
    oldest = next((held.division for held in board[DivisionPars].open), "")
    return Action("Open its roll", opens="division", fill={"division": _key_of(oldest)})
