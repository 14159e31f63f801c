"""The lists behind the notices, from open needs to hose lines, and the drafted reports."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from accountability.crews.places import place_label
from command_board.incident.building.rules import Building
from command_board.incident.command.objectives import Objectives, Priorities
from command_board.incident.command.priority_traffic import CODE, Traffic
from command_board.incident.hazards.rules import MarkedHazards
from command_board.incident.reports.needs import Needs
from command_board.incident.reports.rules import Reports
from command_board.incident.scene.layout import has_building
from command_board.incident.tactics.fire_conditions import burning
from command_board.incident.tactics.hose_lines import lines_in_use
from command_board.incident.victims.rules import Victim, Victims
from command_board.incident.worksheet.drafted_reports import final_report, progress_report
from fireground.alerts import Condition
from fireground.board import Board
from fireground.details import Details
from fireground.screen import BOARD, Action, Fragment, key, remedy
from fireground.words import phrase, sentence

# A settled item keeps its row, so that the next button does not slide under a finger. This many are kept.
SETTLED_ROWS = 12
NEXT_FOR_A_VICTIM = {
    "reported": {"located": "Located", "removed": "Brought out", "unfounded": "Found safe"},
    "located": {"removed": "Brought out"},
    "removed": {"transported": "Transported"},
}


@dataclass(frozen=True)
class Row:
    id: str
    words: str
    at: datetime | None = None
    actions: tuple[Action, ...] = ()
    # The word for how it was settled.
    settled: str = ""


def _rows(slot: str, rows: Iterable[Row]) -> Iterator[Fragment]:
    listed = list(rows)
    dropped = {row.id for row in [row for row in listed if not row.actions][:-SETTLED_ROWS]}
    for index, row in enumerate(listed):
        if row.id not in dropped:
            yield Fragment(f"{slot}-{key(row.id)}", slot, "worksheet/row.html", {"row": row}, (index,))


def _needs(board: Board) -> Iterator[Row]:
    for need in board[Needs].asked.values():
        words = phrase(need.unit, "needs", need.what)
        met = Action("Met", record={"kind": "need_met", "need": need.id, "what": words[:200]})
        done = need.id in board[Needs].met
        yield Row(need.id, words, need.at, () if done else (met,), "Met" if done else "")


def _traffic(board: Board) -> Iterator[Row]:
    for call in board[Traffic].heard:
        words = phrase(call.unit, call.said(board.profile) or "no words recorded", between=": ")
        heard = {"kind": "acknowledge", "code": CODE, "about": call.id} | (
            {"unit": call.unit} if call.unit else {}
        )
        if call.id in board[Traffic].acknowledged:
            yield Row(call.id, words, call.at, settled="Acknowledged")
        else:
            yield Row(call.id, words, call.at, (Action("Acknowledge", record=heard),))


def _hazards(board: Board) -> Iterator[Row]:
    for hazard in board[MarkedHazards].marked:
        words, safe = hazard.said(board.profile), hazard.id in board[MarkedHazards].safe
        made_safe = Action(
            "Made safe", record={"kind": "hazard_safe", "hazard": hazard.id, "what": words[:200]}
        )
        yield Row(hazard.id, words, hazard.at, () if safe else (made_safe,), "Made safe" if safe else "")


def _victim(board: Board, victim: Victim) -> Row:
    update = {"kind": "victim_update", "victim": victim.id} | ({"who": victim.who} if victim.who else {})
    steps = NEXT_FOR_A_VICTIM.get(victim.state, {})
    actions = tuple(Action(label, record=update | {"state": state}) for state, label in steps.items())
    return Row(victim.id, victim.describe(board.profile), victim.at, actions)


def _objectives(board: Board) -> Iterator[Row]:
    named = board[Objectives].named
    priorities = board.profile[Priorities].priorities if has_building(board) else ()
    names = {name.casefold(): name for name in priorities}
    for plain, name in (names | {plain: each.name for plain, each in named.items()}).items():
        state, at = (named[plain].state, named[plain].at) if plain in named else (None, None)
        offered = {"set": "Set", "met": "Met"} if state != "set" else {"dropped": "Drop", "met": "Met"}
        actions = tuple(
            Action(label, record={"kind": "objective", "name": name, "state": to})
            for to, label in offered.items()
            if to != state
        )
        words = f"{name}: under way" if state == "set" else name
        yield Row(plain, words, at if state != "dropped" else None, actions, "Met" if state == "met" else "")


def _lines(board: Board) -> Iterator[Row]:
    for line in lines_in_use(board):
        same = {"kind": "line", "unit": line.unit, "use": line.use}
        steps = {"operating": "Operating", "shut_down": "Shut down"}
        actions = tuple(
            Action(label, record=same | {"state": to}) for to, label in steps.items() if to != line.state
        )
        place = line.place and place_label(line.place, board.profile)
        words = phrase(
            phrase(line.unit, line.size, line.use.replace("_", " ")), place, line.state, between=" · "
        )
        yield Row(f"{line.unit} {line.use}", words, actions=actions)


def _fires(board: Board) -> Iterator[Row]:
    for place in burning(board):
        controlled = Action(
            "Under control", record={"kind": "benchmark", "name": "under_control", "place": place}
        )
        yield Row(place, f"Fire: {place_label(place, board.profile)}", actions=(controlled,))


@BOARD.part
def lists(board: Board) -> Iterator[Fragment]:
    profile = board.profile
    yield from _rows("open-needs", _needs(board))
    yield from _rows("priority-calls", _traffic(board))
    yield from _rows("marked-hazards", _hazards(board))
    yield from _rows("victims-known", (_victim(board, victim) for victim in board[Victims].now()))
    yield from _rows("objectives", _objectives(board))
    yield from _rows("lines-in-use", _lines(board))
    yield from _rows("fires", _fires(board))
    messages = (Row(each.id, each.describe(profile), each.at) for each in board[Traffic].safety_messages)
    yield from _rows("safety-messages", messages)
    walks = (Row(w.id, sentence(phrase(w.unit, w.describe(profile))), w.at) for w in board[Building].walks)
    yield from _rows("walks", walks)


@BOARD.part
def drafts(board: Board) -> Iterator[Fragment]:
    for name, draft in (("progress", progress_report), ("final", final_report)):
        given = board[Reports].latest.get(name)
        context = {
            "sentences": draft(board),
            "dispatched_at": board[Details].dispatched_at,
            "given_at": given and given.at,
        }
        yield Fragment(f"draft-{name}", f"draft-{name}", "worksheet/draft.html", context)


@remedy(CODE)
def read_the_traffic(_board: Board, _condition: Condition) -> Action:
    return Action("Open", opens="priority")
