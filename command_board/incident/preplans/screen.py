"""The line of dangers over the building, and the sheet with the rest of each preplan."""

from collections.abc import Iterator
from typing import Any

from command_board.incident.preplans.rules import PreplanCopied, Preplans, current, left_behind
from fireground.board import Board
from fireground.screen import BOARD, Fragment, key
from fireground.words import counted, phrase


def _dangers(board: Board) -> list[str]:
    """The dangers of every building at the address, since nobody knows yet which one is burning."""
    return list(dict.fromkeys(danger for copy in _likeliest(board) for danger in copy.dangers))


def _likeliest(board: Board) -> list[PreplanCopied]:
    copies = current(board)
    return [each for each in copies if not each.doubt or board[Preplans].takings_of(each)] or copies


def _line(board: Board) -> dict[str, Any] | None:
    kept, copies, found = board[Preplans], _likeliest(board), _dangers(board)
    outdated = next((each for each in left_behind(board) if kept.takings_of(each)), None)
    warning = outdated and f"Address changed: the board still has the preplan of {outdated.title[:60]}"
    if not copies:
        return {"heading": "Preplan", "words": warning, "pressing": True} if warning else None
    first, *others = copies
    doubted = first.doubt and not kept.takings_of(first)
    named = counted(len(copies), "possible preplan" if doubted else "preplan")
    heading = phrase(
        named if others else "Possible preplan" if doubted else "Preplan",
        found and counted(len(found), "danger"),
        not others and first.title[:60],
        not others and first.age,
        between=" · ",
    )
    return {
        "heading": heading,
        "words": phrase(warning, *found, between=" · ") or "It lists no dangers",
        "pressing": bool(found or warning),
        # One tap takes the preplan only if there is no choice or doubt. Otherwise the sheet explains.
        "offered": None if others or doubted or warning or kept.takings_of(first) else first.id,
    }


@BOARD.part
def _dangers_line(board: Board) -> Iterator[Fragment]:
    if line := _line(board):
        yield Fragment("preplan-line", "preplan-line", "preplans/line.html", line)
        yield Fragment("preplan-aside", "preplan-aside", "preplans/aside.html", line)


@BOARD.part
def _copies(board: Board) -> Iterator[Fragment]:
    kept, former = board[Preplans], left_behind(board)
    for index, copy in enumerate((*current(board), *former)):
        takings = kept.takings_of(copy)
        context = {
            "copy": copy,
            "former": copy in former,
            "untake": [{"kind": "strike", "entry": each.id, "reason": "taken back"} for each in takings],
            "dismiss": [
                {"kind": "strike", "entry": each.id, "reason": "not this building"}
                for each in kept.copies
                if each.preplan == copy.preplan
            ],
        }
        order = (0 if takings else 1, index)
        yield Fragment(f"preplan-{key(copy.preplan)}", "preplans", "preplans/copy.html", context, order)
