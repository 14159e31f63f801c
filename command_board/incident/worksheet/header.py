"""The board's header, and the sheets that correct it."""

from collections.abc import Iterator

from accountability.crews.situation import Situation
from accountability.crews.state import Crews
from accountability.two_out.exceptions import Waivers
from command_board.incident.closing.rules import Closing, in_the_way_of_closing
from command_board.incident.command.rules import Command, CommandTerms
from command_board.incident.command.talkgroup import Talkgroup
from fireground.board import Board
from fireground.details import Calls, Details, call_type
from fireground.screen import BOARD, Fragment
from fireground.words import phrase


@BOARD.part
def header(board: Board) -> Iterator[Fragment]:
    details, command, closed_at = board[Details], board[Command], board[Closing].closed_at
    terms, mode = board.profile[CommandTerms], board[Situation].mode
    title = terms.titled(command.name) if command.name else details.address
    about = phrase(
        command.name and details.address,
        call_type(board).label,
        details.box and f"Box {details.box}",
        board[Talkgroup].name,
        details.number and f"#{details.number}",
        between=" · ",
    )
    yield Fragment("title", "title", "board/title.html", {"title": title, "about": about})
    yield Fragment("commander", "commander", "command/commander.html", {"command": command})
    gauges = {
        "mode": mode and terms.mode(mode),
        "dispatched_at": details.dispatched_at,
        "closed_at": closed_at,
        "inside": board[Crews].total_inside,
    }
    yield Fragment("gauges", "gauges", "board/gauges.html", gauges)
    yield Fragment(
        "details",
        "details",
        "incident/details.html",
        {"details": details, "types": board.profile[Calls].types},
    )
    unwritten = board[Waivers].unwritten
    closing = {"closed_at": closed_at, "obstacles": in_the_way_of_closing(board), "unwritten": unwritten}
    yield Fragment("closing", "closing", "closing/state.html", closing)
    if closed_at:
        yield Fragment("closed", "closed", "closing/closed.html", {"closed_at": closed_at})
