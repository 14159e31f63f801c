"""The blocks and words that the forms share."""

from reportlab.platypus import Flowable, Spacer

from accountability.crews.members import Riders
from command_board.exports.case import Case
from command_board.exports.paper.cells import Cell
from command_board.exports.paper.grid import blocks
from command_board.exports.responses import Response
from command_board.incident.command.rules import Command
from fireground.words import phrase

TITLES = {201: "Incident Briefing (ICS 201)", 211: "Check-In List (ICS 211)", 214: "Activity Log (ICS 214)"}
# The height of the "prepared by" block, with the space above it.
SIGNATURE = 42
# These kinds are the log's bookkeeping, and are not listed as activities.
UNREMARKABLE = ("strike", "acknowledge", "radio")


def prepared_by(block: int) -> list[Flowable]:
    captions = (f"{block}. Prepared by: name", "Position", "Signature", "Date and time")
    return [Spacer(0, 8), blocks(dict.fromkeys(captions))]


def name_and_number(case: Case) -> dict[str, Cell]:
    return {"1. Incident name": case.details.address, "2. Incident number": case.details.number}


def agency_of(response: Response) -> str:
    return response.unit.agency or ""


def work_of(case: Case, response: Response) -> str:
    commanded = any(each.unit == response.unit.name for each in case.board[Command].held_by)
    return phrase(commanded and "Command", *map(case.task, response.tasks), between=", ")


def leader_of(case: Case, unit: str) -> str:
    riders = case.board[Riders].on.get(unit, ())
    return ", ".join(rider.name for rider in riders if (rider.position or "").casefold() == "officer")
