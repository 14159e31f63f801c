"""The report's units, requests and water supply."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from accountability.crews.members import Riders
from command_board.exports.case import Case
from command_board.exports.paper.cells import Row, Words
from command_board.exports.paper.grid import facts, table
from command_board.exports.report.record import EVENTS, events
from command_board.exports.responses import Response, Trip
from command_board.incident.benchmarks.rules import Benchmarks
from command_board.review.moments import length_in_words
from fireground.words import phrase, sentence
from resources.requests.rules import Request, Requests, needs_in_words, outstanding
from resources.units.rules import Units
from resources.units.statuses import status_in_words
from resources.water.figures import worksheet
from resources.water.rules import METHODS, SITES, Sources, WaterPlan
from resources.water.shuttle import Shuttle, gallons

UNITS: dict[str, float] = {
    "Unit": 2.6,
    "Staffing": 1.4,
    **dict.fromkeys(("Dispatched", "Responding", "Staged", "On scene"), 1.9),
    "Last status": 2.1,
    "Work and members": 4.6,
}
TRIPS: dict[str, float] = {
    "Crew": 1.5,
    "In": 1.3,
    "Out": 1.6,
    "For": 1.3,
    "People": 0.9,
    "Where and why": 4.7,
}


def _unit(case: Case, response: Response) -> Row:
    unit = response.unit
    kind = (
        f"Part of {unit.part_of}" if unit.part_of else phrase(case.type_of(unit), unit.agency, between=", ")
    )
    times = (
        response.first("dispatched"),
        response.first("responding"),
        response.staged,
        response.first("on_scene"),
    )
    riders = case.board[Riders].on.get(unit.name, ())
    members = ", ".join(phrase(each.name, each.position and f"({each.position})") for each in riders)
    return (
        (Words(unit.name, bold=True), Words(kind, small=True)),
        response.staffing,
        *map(case.clock, times),
        f"{sentence(status_in_words(unit.status))} {case.clock(unit.status_since)}",
        (Words(", ".join(map(case.task, response.tasks))), Words(members, small=True)),
    )


def _trip(case: Case, trip: Trip) -> Row:
    out = phrase(case.clock(trip.end), trip.joined and f"joined {trip.joined}")
    work = phrase(
        ", ".join(map(case.place, trip.places)), ", ".join(map(case.task, trip.tasks)), between=" · "
    )
    return (
        Words(trip.unit, bold=True),
        case.clock(trip.start),
        out or Words("No exit logged", bold=True),
        length_in_words(trip.end - trip.start) if trip.end else "",
        trip.most,
        work,
    )


def units(case: Case) -> Iterator[Flowable]:
    yield table("Units", UNITS, (_unit(case, each) for each in case.responses))
    trips = sorted((trip for each in case.responses for trip in each.trips), key=lambda trip: trip.start)
    yield table("Times inside", TRIPS, (_trip(case, trip) for trip in trips))


def _request(case: Case, request: Request) -> Row:
    made, still = case.board[Requests], outstanding(case.board, request)
    sent = (name for name, fill in made.fills.items() if fill.request == request.id)
    named = case.board[Units].named
    cancelled = made.cancelled.get(request.id)
    return (
        case.clock(request.at),
        request.label,
        phrase(request.needs and needs_in_words(request.needs, case.profile), request.wanted, between="; "),
        ", ".join(phrase(name, named[name].stood_down and "(did not come)") for name in sent),
        f"Cancelled {case.clock(cancelled)}"
        if cancelled
        else needs_in_words(still, case.profile)
        if still
        else "",
    )


def requests(case: Case) -> Iterator[Flowable]:
    columns = {"Time": 1.1, "Request": 2, "For": 3, "Filled by": 2, "Not filled": 2.5}
    yield table("Requests", columns, (_request(case, each) for each in case.board[Requests].made))
    if told := events(case, "staging", "notify"):
        yield table("Staging and notifications", EVENTS, told)


def _water_plan(case: Case) -> Iterator[tuple[str, str | None]]:
    # Use the board from before the close, which releases the tankers that the figures count.
    board = case.ledger.folded
    plan, sources, sheet = board[WaterPlan], board[Sources], worksheet(board)
    yield "Established", case.clock(board[Benchmarks].when("water_supply"))
    yield "Method", METHODS.get(plan.method or "")
    yield "Officer", phrase(plan.officer, plan.channel and f"on {plan.channel}")
    needed = sheet.gpm_needed and f"{sheet.gpm_needed:,} GPM needed"
    yield (
        "Flow",
        phrase(needed, sheet.gpm_delivered and f"{sheet.gpm_delivered:,} GPM delivered", between=", "),
    )
    away = plan.distance_feet and f"{plan.distance_feet:,} ft away"
    yield (
        "Source",
        phrase(away, plan.round_trip_miles and f"{plan.round_trip_miles}-mile round trip", between=", "),
    )
    for hydrant in sources.hydrants.values():
        yield "Hydrant", phrase(hydrant.location, hydrant.unit, hydrant.state, between=", ")
    for name, label in SITES.items():
        site = sources.sites.get(name)
        engines = (each.unit for each in sources.engines.values() if each.site == name)
        supervisor = site and site.supervisor and f"supervised by {site.supervisor}"
        basins = site and site.basins and f"folding tanks: {site.basins}"
        yield label, phrase(site and site.location, supervisor, basins, *engines, between=", ")


def water(case: Case) -> Iterator[Flowable]:
    yield facts("Water supply", _water_plan(case))
    board = case.board
    shuttle = [
        (
            name,
            f"{gallons(board, board[Units].named[name]):,}",
            run.loads,
            length_in_words(run.round_trip) if run.round_trip else "",
        )
        for name, run in board[Shuttle].runs.items()
    ]
    if shuttle:
        yield table("Tanker shuttle", {"Tanker": 1, "Gallons": 1, "Loads": 1, "Last round trip": 1}, shuttle)
