"""The relief sheet, and what a relief adds to tiles and places."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from accountability.crews.places import level_of, place_label
from accountability.crews.reports import Tasks
from accountability.crews.state import Crew, Crews
from accountability.evacuation.rules import Evacuation
from accountability.rehab.rules import is_due
from accountability.relief.rules import (
    BETWEEN_TRIPS,
    Relief,
    Reliefs,
    ReliefTerms,
    on_deck,
    on_deck_for,
    spare,
)
from fireground.board import Board
from fireground.screen import BOARD, PLACE_NOTES, TILE_NOTES, Fragment, key
from fireground.words import phrase
from resources.units.rules import Units

_MOST_OFFERED = 4
_BLANK = re.compile("FRESH|TIRED|WORK")


def _given(**fields: object) -> dict[str, object]:
    return {name: value for name, value in fields.items() if value}


def _words(board: Board, fresh: str, tired: str, place: str | None, task: str | None) -> list[str]:
    terms, profile = board.profile[ReliefTerms], board.profile
    work = phrase(place and place_label(place, profile), profile[Tasks].label(task).lower(), between=", ")
    blanks = {"FRESH": fresh, "TIRED": tired, "WORK": work or "where it is working"}
    return [_BLANK.sub(lambda found: blanks[found[0]], line) for line in (terms.order, terms.notice)]


def _strength(board: Board, crew: Crew) -> int | None:
    return crew.task_count or board[Units].named[crew.unit].staffing


def _offer(board: Board, fresh: Crew, tired: Crew) -> Mapping[str, Any]:
    task = None if tired.task in BETWEEN_TRIPS else tired.task
    work = _given(task=task, place=tired.place, group=tired.group, count=fresh.task_count)
    return {
        "unit": fresh.unit,
        "count": _strength(board, fresh),
        "place": fresh.place,
        "since": fresh.assigned_at,
        "due": is_due(board, fresh),
        "order": {"kind": "assign", "unit": fresh.unit, "relieves": tired.unit} | work,
    }


def _under_way(board: Board, relief: Relief) -> Mapping[str, Any]:
    fresh = board[Crews].of(relief.fresh)
    going_in = _given(kind="entry", unit=relief.fresh, place=relief.place)
    count = _strength(board, fresh)
    return {
        "relief": relief,
        "words": _words(board, relief.fresh, relief.tired, relief.place, relief.task),
        "inside": fresh.inside,
        "count": count,
        "going_in": going_in | _given(count=count),
        "other_count": _given(unit=relief.fresh, place=relief.place),
        "call_off": {"kind": "assign", "unit": relief.fresh, "task": "on_deck"},
    }


def _ways_out(crew: Crew) -> Mapping[str, Any]:
    out = {"kind": "exit", "unit": crew.unit, "count": crew.inside}
    return {
        "recycle": [out, {"kind": "assign", "unit": crew.unit, "task": "recycle"}],
        "rehab": [out, {"kind": "status", "unit": crew.unit, "status": "rehab"}],
        "some": {"unit": crew.unit},
    }


@BOARD.part
def _cards(board: Board) -> Iterator[Fragment]:
    """A card for each crew that can be relieved or is being relieved. The sheet shows one card at a time."""
    for name, crew in board[Crews].named.items():
        sent = board[Reliefs].of(name)
        offered = on_deck_for(board, crew)[:_MOST_OFFERED] if crew.inside and not sent else []
        if sent or offered:
            context = {
                "unit": name,
                "inside": crew.inside,
                "offers": [_offer(board, fresh, crew) for fresh in offered],
                "sent": [_under_way(board, relief) for relief in sent],
                "out": sent and _ways_out(crew),
                "evacuating": bool(board[Evacuation].ordered_at),
            }
            yield Fragment(f"relief-{key(name)}", "reliefs", "relief/card.html", context)


@BOARD.part
def _bench(board: Board) -> Iterator[Fragment]:
    context = {"anyone": bool(on_deck(board)), "spare": spare(board)[:_MOST_OFFERED]}
    yield Fragment("relief-bench", "relief-bench", "relief/bench.html", context)


@TILE_NOTES.add
def _who_relieves_whom(board: Board) -> Iterator[tuple[str, str]]:
    for relief in board[Reliefs].under_way.values():
        if not relief.went_in:
            yield relief.fresh, f"Relieves {relief.tired}"
        if not relief.came_out:
            yield relief.tired, f"Relief {relief.fresh}"


@PLACE_NOTES.add
def _waiting_for_this_place(board: Board) -> Iterator[tuple[str, str]]:
    waiting = defaultdict(list)
    for crew in on_deck(board):
        if crew.place:
            waiting[level_of(crew.place)].append(crew.unit)
    return ((place, f"{', '.join(units)} on deck") for place, units in waiting.items())
