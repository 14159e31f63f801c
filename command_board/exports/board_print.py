"""The board on one page, to carry on with a pencil when the tablet is lost."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from reportlab.platypus import Flowable

from accountability.crews.state import Crew, Crews
from accountability.entry_control.rules import Door, latest_air
from accountability.par.rules import next_due
from accountability.relief.rules import Reliefs
from command_board.exports import situation
from command_board.exports.case import Case
from command_board.exports.paper.cells import Cell, Row, Words
from command_board.exports.paper.grid import Grid, RuledLines, blocks, facts
from command_board.exports.paper.pages import print_on
from command_board.exports.patients import patients
from command_board.exports.sketch import sketches
from command_board.incident.command.organization import Division, Posts, divisions, parts_in_force, staff
from command_board.incident.divisions.rules import DivisionPars
from command_board.incident.divisions.search import search_state
from command_board.incident.plan.state import Plan
from fireground.words import phrase, sentence
from resources.units.rules import Unit, Units
from resources.units.statuses import status_in_words

# Type sizes, tried in turn. If the smallest does not fit, the board takes more pages, and no crew is left
# off.
SIZES = (9, 8, 7, 6)
_SMALL_SKETCH = 220
HAZARD_ZONE: dict[str, float] = {
    "Place": 3,
    "Crew": 2.4,
    "Inside": 1.6,
    "Since": 2.2,
    "Task": 4,
    "PAR": 1.4,
    "Out": 1.8,
}
BY_HAND: dict[str, float] = {"Time": 1, "Unit": 1.2, "What happened": 6}


def _crew_row(case: Case, crew: Crew) -> Row:
    count = phrase(
        crew.inside, crew.missing and f"of {crew.expected}", crew.unconfirmed and "(not confirmed)"
    )
    air = latest_air(case.board, crew.unit)
    way_in = crew.via and f"via {case.place(crew.via)}"
    return (
        case.place(crew.place) or "Place not given",
        Words(crew.unit, bold=True),
        Words(count, bold=True),
        case.clock(crew.inside_since),
        phrase(
            case.task(crew.task),
            way_in,
            air and f"air {air.percent}% at {case.clock(air.at)}",
            *(f"relief {relief.fresh}" for relief in case.board[Reliefs].of(crew.unit)),
            between=", ",
        ),
    )


def _hazard_zone(case: Case) -> Iterator[Row]:
    for place, crews in situation.hazard_zone(case).items():
        yield from [_crew_row(case, crew) for crew in crews] or [(case.place(place),)]


def _unit_in_brief(case: Case, unit: Unit) -> str:
    crew = case.board[Crews].of(unit.name)
    work = unit.status == "on_scene" and situation.whereabouts(case, crew)
    doing = f"with {crew.attached_to}" if crew.attached_to else work
    return phrase(unit.name, unit.staffing and f"×{unit.staffing}", doing and f"({doing})")


def _everyone_else(case: Case) -> Iterator[tuple[str, str]]:
    by_status = defaultdict(list)
    for unit in sorted(case.board[Units].named.values(), key=lambda u: (u.status != "on_scene", u.gone)):
        if not case.board[Crews].of(unit.name).inside:
            by_status[unit.status].append(_unit_in_brief(case, unit))
    for status, units in by_status.items():
        yield sentence(status_in_words(status)), " · ".join(units)
    yield (
        "Still to come",
        "\n".join(f"{label}, {at}: {needs}" for label, at, needs in situation.awaited(case)),
    )


def _past_the_door(case: Case) -> str:
    inside = case.board[Door].inside
    return " · ".join(phrase(visit.name, visit.unit, case.clock(visit.in_at)) for visit in inside)


def _division_in_brief(case: Case, division: Division) -> str:
    held = case.board[DivisionPars].latest.get(division.name.casefold())
    return phrase(
        phrase(division.name, division.supervisor, between=": "),
        f"{division.inside} inside",
        # The paper's fonts may have no tick.
        (search_state(case.board, division) or "").replace("✓", "negative"),
        ", ".join(unit for unit in division.crews if unit != division.supervisor),
        held and f"Its own PAR: {situation.roll_in_brief(case, held.roll)}",
        between=" · ",
    )


def _leaders(case: Case) -> str:
    posts = (f"{case.profile[Posts].label(role)}: {post.holder}" for role, post in staff(case.board).items())
    formed, working = parts_in_force(case.board), divisions(case.board)
    branches = (
        phrase(p.name, p.supervisor, between=": ") for name, p in formed.items() if name not in working
    )
    lines = (_division_in_brief(case, division) for division in working.values())
    return phrase(" · ".join((*posts, *branches)), *lines, between="\n")


def _board(case: Case, size: float, plan: Iterable[Flowable] = ()) -> Iterator[Flowable]:
    head: dict[str, Cell] = {
        "Inside": Words(situation.inside(case), bold=True),
        "As of": case.clock(case.now),
        "Dispatched": case.clock(case.details.dispatched_at),
        "Closed" if case.closed_at else "PAR due": case.clock(case.closed_at or next_due(case.board)),
        "Mode": situation.mode(case),
        "Command": situation.command(case),
    }
    yield blocks(head, (2.2, 2, 2, 2, 2, 4), size=size + 1)
    state: list[tuple[str, Cell]] = [
        ("Alerts", situation.alerts(case)),
        ("In past the door", _past_the_door(case)),
        ("Address", case.details.address),
        *situation.briefing(case),
        ("Benchmarks", situation.benchmarks(case)),
        ("Organization", _leaders(case)),
    ]
    if rows := list(_hazard_zone(case)):
        yield Grid("Hazard zone", HAZARD_ZONE, rows, size=size)
    yield from patients(case, size)
    yield facts("Situation", state, size)
    yield facts("Everyone else", _everyone_else(case), size)
    yield from plan
    yield RuledLines("Since this was printed", BY_HAND)


def write_board(case: Case) -> bytes:
    """The plan shares the page if the type can stay large. Otherwise it goes overleaf."""
    paper, has_plan = case.stationery("Command board"), case.board[Plan].is_drawn
    for size in SIZES[:2] if has_plan else ():
        printed = print_on(paper, _board(case, size, sketches(case, tall=_SMALL_SKETCH)))
        if printed.pages == 1:
            return printed.pdf
    for size in SIZES:
        printed = print_on(paper, _board(case, size))
        if printed.pages == 1:
            return print_on(paper, [*_board(case, size), *sketches(case)]).pdf if has_plan else printed.pdf
    return print_on(paper, [*_board(case, SIZES[1]), *sketches(case)]).pdf
