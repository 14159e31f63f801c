"""What a tablet counts on from when it has no link. `static/js/board/overlay/count.js` reads these."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any

from accountability.crews.duplicates import Duplicates, Heard
from accountability.crews.members import not_counted
from accountability.crews.situation import Limits, Situation
from accountability.crews.state import Crew, Crews, exception_in_force
from accountability.evacuation.rules import Evacuation
from accountability.mayday.rules import PARTICULARS
from accountability.states.evacuation import Orders
from accountability.states.mayday import Mayday, Maydays
from accountability.states.par import Pars, Row
from accountability.steps.prompts import UNKNOWN, names_on
from fireground.board import Board, derived_for_unit
from fireground.screen import BOARD, Fragment, key
from resources.units.rules import Unit, Units

Facts = dict[str, Any]


def _instant(moment: datetime | None) -> int | None:
    return round(moment.timestamp() * 1000) if moment else None


def _known(facts: Facts) -> Facts:
    """Most facts of most crews are blank, and each push would carry them."""
    return {name: value for name, value in facts.items() if value is not None and value is not False}


def crew_facts(board: Board, unit: Unit) -> Facts:
    roll = board[Pars].latest
    return _crew_facts(
        board,
        unit.name,
        unit,
        board[Crews].of(unit.name),
        roll.rows.get(unit.name) if roll else None,
        not_counted(board, unit.name),
        board[Duplicates].recent.get(unit.name, ()),
    )


@derived_for_unit
def _crew_facts(
    board: Board, name: str, unit: Unit, crew: Crew, row: Row | None, uncounted: int, heard: Sequence[Heard]
) -> Facts:
    facts = {
        "unit": name,
        "key": key(name),
        "order": unit.order,
        "status": unit.status,
        "tanker": unit.type == "tanker",
        "staffing": unit.staffing,
        "uncounted": uncounted or None,
        "inside": crew.inside,
        "expected": crew.expected,
        "assumed": crew.assumed,
        "entered": crew.has_entered,
        "since": _instant(crew.inside_since),
        "outSince": _instant(crew.out_since),
        "place": crew.place,
        "owed": crew.owed or None,
        "isTeam": unit.part_of is not None,
        "nameShared": crew.name_shared,
        "lacks": crew.lacks,
        "lacksAt": crew.lacks_at,
        "justOutOf": crew.last_inside if crew.just_out else None,
        "task": crew.task,
        "taskCount": crew.task_count,
        "investigating": exception_in_force(board, crew) == "no_idlh",
        "attachedTo": crew.attached_to,
        "unaccounted": crew.unaccounted,
        "calls": crew.unanswered_calls or None,
        "evacuating": crew.evacuating,
        "withdrawing": crew.withdrawing,
        "withdrawTo": crew.withdraw_to,
        "row": row and _known({"count": row.count, "result": row.result, "at": _instant(row.at)}),
        "heard": [
            {"kind": each.kind, "count": each.count, "at": _instant(each.at), "by": sorted(each.sources)}
            for each in heard
        ],
    }
    return _known(facts)


def _mayday(mayday: Mayday) -> Facts:
    members = {
        number: _known(
            {name: getattr(member, name) for name in PARTICULARS}
            | {"air": member.air[-1].psi if member.air else None}
        )
        for number, member in mayday.members.items()
    }
    facts = {"id": mayday.id, "at": _instant(mayday.declared_at), "members": members, "notes": mayday.notes}
    return _known(facts) | {"places": list(mayday.places.items())}


def incident_facts(board: Board) -> Facts:
    pars, situation, order, limits = (
        board[Pars],
        board[Situation],
        board[Orders].latest,
        board.profile[Limits],
    )
    roll = pars.latest
    facts = {
        "roll": roll
        and _known({"at": _instant(roll.started_at), "endedAt": _instant(roll.ended_at)})
        | {"reasons": len(roll.reasons)},
        "reasons": pars.reasons,
        "lastParAt": _instant(pars.last_ended_at),
        "occupiedSince": _instant(board[Crews].occupied_since),
        "maydays": [_mayday(mayday) for mayday in board[Maydays].open],
        "cleared": [
            _mayday(each)
            for each in board[Maydays].declared.values()
            if each.cleared_at and not each.merged_into
        ],
        "evacuatedAt": _instant(board[Evacuation].ordered_at),
        "order": order
        and {"kind": order.kind, "at": _instant(order.at), "units": order.units, "to": order.to},
        "commander": situation.commander,
        "mode": situation.mode,
        "working": situation.working,
        "underControl": situation.under_control,
        "minutes": {
            "work": limits.work_cycle_minutes,
            "par": limits.par_interval_minutes,
            "roll": limits.par_overdue_minutes,
        },
        "names": UNKNOWN
        | {name: words for name, words in names_on(board).items() if words and name != "par"},
    }
    return _known(facts)


@derived_for_unit
def _for_tablet(_board: Board, name: str, known: Facts) -> Fragment:
    # Its tile already gives its place, so a move pushes nothing more.
    context = {"facts": {fact: value for fact, value in known.items() if fact != "place"}}
    return Fragment(f"facts-{key(name)}", "facts", "mayday/offline_facts.html", context, (1, known["order"]))


@BOARD.part
def facts(board: Board) -> Iterator[Fragment]:
    yield Fragment("facts", "facts", "mayday/offline_facts.html", {"facts": incident_facts(board)})
    for name, unit in board[Units].named.items():
        yield _for_tablet(board, name, crew_facts(board, unit))
