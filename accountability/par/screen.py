"""The roll call: crews inside first, one tap each."""

from collections.abc import Iterator, Mapping
from typing import Any

from accountability.crews.members import Rider, riders_with
from accountability.crews.situation import Limits
from accountability.crews.sought import named_by_mayday
from accountability.crews.state import Crew, Crews
from accountability.par.groups import Group, grouped, supervisors_answer
from accountability.par.rules import next_due
from accountability.states.mayday import Maydays
from accountability.states.par import Pars, Row
from accountability.steps.prompts import names_on, spoken
from accountability.steps.rules import Checklists
from fireground.board import Board, derived_for_unit
from fireground.screen import BOARD, Fragment, key
from fireground.words import listing
from resources.units.rules import Unit, Units


def mayday_for(crew: Crew, *, short: bool) -> dict[str, str]:
    """A MAYDAY with all that the board knows of a crew that is short or silent."""
    fields = {
        "unit": crew.unit,
        "who": crew.lacks,
        "what": "missing" if short else "not answering",
        "where": crew.last_known,
    }
    return {"kind": "mayday"} | {name: value for name, value in fields.items() if value}


def state_of(board: Board) -> dict[str, Any]:
    pars = board[Pars]
    roll = pars.latest
    rows = roll.rows if roll else {}
    # Something has called for a PAR since this one began, so it must start afresh.
    overtaken = pars.open is not None and pars.open.reasons != pars.reasons
    return {
        "started_at": roll and roll.started_at,
        "ended_at": roll and roll.ended_at,
        "open": pars.open is not None,
        "overtaken": overtaken,
        "stale": overtaken or bool(pars.reasons and not pars.open),
        "reasons": listing(dict.fromkeys(pars.reasons)),
        "crews": len(rows),
        "waiting": sum(row.result == "waiting" for row in rows.values()),
        "wrong": sum(row.result in ("short", "over") for row in rows.values()),
    }


def answer_of(board: Board, row: Row, *, starts: bool = False) -> dict[str, Any]:
    """The buttons of a crew's row. With `starts`, each answer also starts the roll."""
    crew, unit = board[Crews].of(row.unit), board[Units].named[row.unit]
    return _answer(row, crew, unit, sought=row.unit in named_by_mayday(board), starts=starts)


def _answer(row: Row, crew: Crew, unit: Unit, *, sought: bool, starts: bool = False) -> dict[str, Any]:
    usual = crew.expected if crew.expected is not None else unit.staffing
    silent = row.result == "waiting" and bool(crew.unanswered_calls or crew.unaccounted)
    needs_mayday = (silent or row.result == "short") and not sought
    start = [{"kind": "par_start"}] if starts else []
    counts = (1, 2, 3, 4) if usual is None else (usual,)
    return {
        "row": row,
        "silent": silent,
        "answers": {
            count: [*start, {"kind": "par_answer", "unit": row.unit, "count": count}] for count in counts
        },
        "start": start,
        "offer": mayday_for(crew, short=row.result == "short") if needs_mayday else None,
    }


def _words(board: Board, state: dict[str, Any]) -> dict[str, Any]:
    checklists, names = board.profile[Checklists], names_on(board)
    finished = state["started_at"] and not state["stale"] and (state["ended_at"] or not state["waiting"])
    return {
        "face_to_face": bool(board[Maydays].open),
        "call": spoken(checklists.par_call, names),
        "result": finished and spoken(checklists.par_result, names),
    }


@BOARD.part
def par(board: Board) -> Iterator[Fragment]:
    state = state_of(board)
    due = {"due": next_due(board), "interval": board.profile[Limits].par_interval_minutes}
    words = _words(board, state)
    yield Fragment("par-button", "par-button", "par/button.html", state)
    yield Fragment("par-state", "par-state", "par/state.html", state | due)
    yield Fragment("par-words", "par-words", "par/words.html", words)


def _place_now(crew: Crew) -> str | None:
    """The crew's place, or None if that is only the place inside that it has since left."""
    return crew.place if crew.inside or crew.place != crew.last_inside else None


@derived_for_unit
def _rows_for(
    _board: Board,
    name: str,
    row: Row,
    crew: Crew,
    unit: Unit,
    riders: list[Rider],
    sought: set[str],
    group: int,
) -> tuple[Fragment, Fragment]:
    """A crew's row in the roll, and its checkbox on the sheet that answers for several crews at once."""
    context, order = (
        _answer(row, crew, unit, sought=name in sought),
        (group, int(not crew.inside), unit.order),
    )
    whereabouts = {
        "inside": crew.inside,
        "place": crew.last_known if row.result == "short" or context["silent"] else _place_now(crew),
        "lacks": crew.lacks,
        "names": ", ".join(rider.name for rider in riders),
    }
    choice = {
        "row": row,
        "usual": next(iter(context["answers"])) if len(context["answers"]) == 1 else "",
        "group": crew.group,
    }
    return (
        Fragment(f"par-{key(name)}", "roll", "par/row.html", context | whereabouts, order),
        Fragment(f"several-{key(name)}", "par-several", "par/choice.html", choice, order),
    )


def _heading(board: Board, group: Group, rows: Mapping[str, Row], number: int) -> Fragment:
    results = [rows[unit].result for unit in group.units]
    context = {
        "group": group,
        "inside": sum(board[Crews].of(unit).inside for unit in group.units),
        "waiting": results.count("waiting"),
        "wrong": results.count("short") + results.count("over"),
        "answer": supervisors_answer(board, group, rows),
    }
    return Fragment(f"par-heading-{key(group.name)}", "roll", "par/heading.html", context, (number, -1, 0))


@BOARD.part
def roll(board: Board) -> Iterator[Fragment]:
    latest, crews, units, sought = (
        board[Pars].latest,
        board[Crews],
        board[Units].named,
        named_by_mayday(board),
    )
    if latest is None:
        return
    groups = grouped(board, latest.rows)
    yield from (_heading(board, group, latest.rows, number) for number, group in enumerate(groups))
    group_of = {unit: number for number, group in enumerate(groups) for unit in group.units}
    for name, row in latest.rows.items():
        riders, group = riders_with(board, name), group_of.get(name, 0)
        yield from _rows_for(board, name, row, crews.of(name), units[name], riders, sought, group)


@BOARD.part
def past_rolls(board: Board) -> Iterator[Fragment]:
    rolls = board[Pars].rolls
    for number, past in enumerate(rolls):
        if past.ended_at or past is not rolls[-1]:
            history = {"roll": past, "reasons": listing(dict.fromkeys(past.reasons))}
            yield Fragment(f"roll-{number}", "par-history", "par/past.html", history, (-number,))
