"""Each crew's work and rest."""

from collections.abc import Iterator

from accountability.crews.situation import Limits
from accountability.crews.state import Crews
from accountability.rehab.rules import is_due, ready_at, resting_since
from fireground.board import Board
from fireground.screen import BOARD, TILE_NOTES, Fragment, key
from resources.units.rules import Units


@BOARD.part
def rehab(board: Board) -> Iterator[Fragment]:
    due, ready = [], []
    for name, unit in board[Units].named.items():
        crew = board[Crews].of(name)
        since = resting_since(board, crew)
        until = since and ready_at(board, crew)
        if unit.gone or crew.attached_to or not (crew.cycles or since):
            continue
        context = {
            "unit": name,
            "cycles": crew.cycles,
            "since_rest": crew.cycles_since_rest,
            "inside": crew.inside,
            "due": is_due(board, crew),
            "since": since,
            "ready_at": until,
        }
        due += [name] if context["due"] else []
        ready += [(name, until)] if until else []
        yield Fragment(f"rehab-{key(name)}", "rehab-rows", "rehab/row.html", context, (unit.order,))
    yield Fragment("rehab-note", "rehab-note", "rehab/note.html", {"due": due, "ready": ready})


@TILE_NOTES.add
def rehab_due(board: Board) -> Iterator[tuple[str, str]]:
    last_cycle = board.profile[Limits].cycles_before_rehab - 1
    for crew in board[Crews].named.values():
        if is_due(board, crew):
            yield crew.unit, "Rehab due"
        elif crew.inside and crew.cycles_since_rest and crew.cycles_since_rest >= last_cycle:
            yield crew.unit, "Rehab next"
