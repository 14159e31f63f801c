"""ICS 211."""

from reportlab.platypus import Spacer

from accountability.crews.members import Riders
from command_board.exports.case import Case
from command_board.exports.ics.common import (
    TITLES,
    agency_of,
    leader_of,
    name_and_number,
    prepared_by,
    work_of,
)
from command_board.exports.paper.cells import Cell, Row, Words
from command_board.exports.paper.grid import Grid, blocks
from command_board.exports.paper.pages import print_on
from command_board.exports.responses import Response
from command_board.incident.command.rules import Command
from fireground.words import phrase, sentence
from resources.requests.rules import Requests
from resources.units.staging_area import Staging
from resources.units.statuses import status_in_words

CHECK_IN: dict[str, float] = {
    "5. Resource: identifier, kind": 4.4,
    "6. Order or request": 3.2,
    "7. Check-in time": 3,
    "8. Leader": 3.6,
    "9. Personnel": 3.2,
    "10. Contact": 3,
    "11. Home agency": 3.6,
    "12. Departure point, time": 3.6,
    "13. Travel method": 2.8,
    "14. Assignment": 5,
    "15. Other qualifications": 3.8,
    "16. Given to resources unit": 3,
}


def _check_in_time(case: Case, response: Response) -> Cell:
    first, arrived = response.checked_in, response.first("on_scene")
    later = f"On scene {case.clock(arrived)}" if arrived and arrived != first else ""
    return Words(case.clock(first) or "Not checked in"), Words(later, small=True)


def _check_in(case: Case, response: Response) -> Row:
    unit = response.unit
    request, riders = case.board[Requests].filled_by(unit.name), case.board[Riders].on.get(unit.name, ())
    status = phrase(sentence(status_in_words(unit.status)), case.clock(response.left))
    return (
        (Words(unit.name, bold=True), Words(case.type_of(unit))),
        request.label if request else "",
        _check_in_time(case, response),
        leader_of(case, unit.name),
        response.staffing,
        "",
        agency_of(response),
        case.clock(response.first("responding")),
        "",
        (Words(work_of(case, response)), Words(status, small=True)),
        ", ".join(dict.fromkeys(rider.teams for rider in riders if rider.teams)),
        "",
    )


def write_211(case: Case) -> bytes:
    staging, post = case.board[Staging], case.place(case.board[Command].post)
    places = (("Check-in", staging.check_in_place), ("Staging", staging.place), ("Command post", post))
    head = name_and_number(case) | {
        "3. Check-in location": "\n".join(f"{name}: {place}" for name, place in places if place),
        "4. Start date and time": case.dated(case.details.dispatched_at),
    }
    in_order = sorted(case.apparatus, key=lambda each: (not each.checked_in, each.checked_in or case.now))
    rows = [*(_check_in(case, each) for each in in_order), *[()] * (0 if case.closed_at else 3)]
    story = [
        blocks(head),
        Spacer(0, 8),
        Grid("", CHECK_IN, rows, size=7.5, least_height=22),
        *prepared_by(17),
    ]
    return print_on(case.stationery(TITLES[211], wide=True), story).pdf
