"""Empty worksheets in a department's own words, for when there is no tablet at all."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from reportlab.platypus import Flowable, Spacer

from accountability.crews.situation import Limits
from accountability.steps.rules import BLANK, RESCUE, Checklists, Step
from command_board.exports import situation
from command_board.exports.board_print import BY_HAND
from command_board.exports.ics.activity_log import ACTIVITIES, ASSIGNED
from command_board.exports.ics.briefing import ACTIONS, RESOURCES
from command_board.exports.ics.check_in import CHECK_IN
from command_board.exports.ics.common import SIGNATURE, TITLES, prepared_by
from command_board.exports.paper.cells import Words
from command_board.exports.paper.grid import HANDWRITING, Grid, RuledLines, blocks
from command_board.exports.paper.pages import print_on
from command_board.exports.paper.stationery import Stationery
from command_board.incident.benchmarks.rules import BenchmarkNames
from fireground.profile import About, Profile
from fireground.words import phrase
from resources.water.rules import SITES


@dataclass(frozen=True)
class Blank:
    title: str
    draw: Callable[[Profile], Iterable[Flowable]]
    wide: bool = False


def _boxes(*captions: str, height: float = 32) -> Grid:
    return blocks(dict.fromkeys(captions), height=height)


def _lines(title: str, columns: dict[str, float], rows: int) -> Grid:
    return Grid(title, columns, [()] * rows, least_height=HANDWRITING)


def _incident(*more: str) -> Grid:
    return blocks(dict.fromkeys(("Address", "Date", *more)), (2.5, 1, *[1] * len(more)))


def _checklist(title: str, steps: Iterable[Step], profile: Profile) -> Grid:
    known = {"dispatch": profile[Checklists].dispatch}

    def worded(step: Step) -> tuple[Words, ...]:
        say = BLANK.sub(lambda blank: known.get(blank[1], f"[{blank[1]}]"), step.say)
        return Words(step.label, bold=True), Words(phrase(say and f"“{say}”", step.asks), small=True)

    return Grid(
        title, {"Step": 7, "Time": 1, "By": 1.4}, [(worded(step),) for step in steps], least_height=18
    )


def _tactical(profile: Profile) -> Iterator[Flowable]:
    names, limits = profile[BenchmarkNames], profile[Limits]
    yield _incident("Dispatched", "Command", "Mode")
    yield _boxes("Size-up", "360, basement and occupants", "Hazards", height=48)
    if names.structure_fire:
        yield _boxes(*map(names.label, names.structure_fire))
    yield _boxes("Two-out", limits.ric_word, "Safety", "Staging")
    par = {f"PAR {number}": 1.2 for number in (1, 2, 3)}
    columns = {"Crew": 1.8, "Staffing": 1.4, "Task": 3, "Place": 2.4, "In at": 1.4, "With": 1, **par}
    title = f"Crews: a PAR every {limits.par_interval_minutes} minutes"
    yield RuledLines(title, columns | {"Out at": 1.4, "Out with": 1.5})


def _mayday(profile: Profile) -> Iterator[Flowable]:
    lists = profile[Checklists]
    yield _incident("Declared at", "Cleared at")
    yield _boxes("Who, and which crew", "What", "Where last known")
    yield _boxes("Air, and when", "Needs", "PASS and emergency button")
    yield _checklist("Announcements", lists.mayday_announcements, profile)
    rescue = (Step(key, label) for key, label in RESCUE.items())
    yield _checklist("Command and rescue", (*lists.mayday_command, *rescue), profile)
    yield RuledLines("Notes", BY_HAND)


def _evacuation(profile: Profile) -> Iterator[Flowable]:
    yield _incident("Ordered at", "All clear at")
    yield _checklist("Evacuation", profile[Checklists].evacuation, profile)
    yield _checklist("Withdrawal", profile[Checklists].withdrawal, profile)
    yield RuledLines(
        "Crews", {"Crew": 1, "Was at": 2, "Went in with": 1, "Out at": 1, "Out with": 1, "PAR": 1}
    )


def _par(_profile: Profile) -> Iterator[Flowable]:
    yield _incident("Started", "Ended")
    yield RuledLines("Roll", {"Crew": 1, "Expected": 1, "Answered": 1, "Time": 1, "Place": 2, "Missing": 2})


def _entry_control(_profile: Profile) -> Iterator[Flowable]:
    yield _incident("Door", "Kept by")
    times = dict.fromkeys(("In at", "Psi in", "Due out", "Out at", "Psi out"), 1.0)
    yield RuledLines("Members", {"Name": 3, "Crew": 1.2, "Task": 2, **times})


def _water(_profile: Profile) -> Iterator[Flowable]:
    yield _incident("Officer", "Channel")
    yield _boxes("Method", "GPM needed", "Round trip, miles", "Tankers needed")
    sites = [(name,) for name in SITES.values()]
    yield Grid(
        "Sites", {"Site": 1, "Location": 3, "Supervisor": 1, "Engine": 1}, sites, least_height=HANDWRITING
    )
    yield _lines("Hydrants", {"Location": 4, "Unit": 1, "Flowing at": 1}, 3)
    trips = {f"{move} {trip}": 1.0 for trip in (1, 2, 3, 4) for move in ("Left", "Back")}
    yield RuledLines("Shuttle", {"Tanker": 1.4, "Gallons": 1.2, **trips})


def _ics_201(_profile: Profile) -> Iterator[Flowable]:
    yield _boxes("1. Incident name", "2. Incident number", "3. Date and time initiated")
    yield _boxes("4. Map or sketch", height=370)
    yield _boxes("5. Situation and safety briefing", height=210)
    yield from prepared_by(6)
    yield _lines("7. Current and planned objectives", {"Objective": 1}, 6)
    yield RuledLines("8. Current and planned actions, strategies and tactics", ACTIONS)
    yield _lines("9. Current organization", situation.ORGANIZATION, 8)
    yield RuledLines("10. Resource summary", RESOURCES)


def _ics_211(_profile: Profile) -> Iterator[Flowable]:
    yield _boxes("1. Incident name", "2. Incident number", "3. Check-in location", "4. Start date and time")
    yield Spacer(0, 8)
    yield RuledLines("", CHECK_IN, leaving=SIGNATURE)
    yield from prepared_by(17)


def _ics_214(_profile: Profile) -> Iterator[Flowable]:
    yield _boxes("1. Incident name", "2. Operational period")
    yield _boxes("3. Name", "4. ICS position", "5. Home agency")
    yield _lines("6. Resources assigned", ASSIGNED, 6)
    yield RuledLines("7. Activity log", ACTIVITIES, leaving=SIGNATURE)
    yield from prepared_by(8)


BLANKS = {
    "tactical": Blank("Tactical worksheet", _tactical),
    "mayday": Blank("MAYDAY worksheet", _mayday),
    "evacuation": Blank("Evacuation and withdrawal", _evacuation),
    "par": Blank("PAR roll call", _par),
    "entry-control": Blank("Entry control", _entry_control),
    "water": Blank("Water supply", _water),
    "ics201": Blank(TITLES[201], _ics_201),
    "ics211": Blank(TITLES[211], _ics_211, wide=True),
    "ics214": Blank(TITLES[214], _ics_214),
}


def write_blank(blank: Blank, profile: Profile, department: str) -> bytes:
    paper = Stationery(blank.title, department, f"Profile: {profile[About].name}", wide=blank.wide)
    return print_on(paper, blank.draw(profile)).pdf
