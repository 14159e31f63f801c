"""The state of an incident in words, for the forms that brief whoever reads them."""

from collections import defaultdict
from collections.abc import Iterator

from accountability.crews.places import level_of
from accountability.crews.situation import Situation
from accountability.crews.state import STANDBY_TASKS, Crew, Crews
from accountability.evacuation.rules import Evacuation
from accountability.relief.rules import BETWEEN_TRIPS
from accountability.states.mayday import Mayday
from accountability.states.par import Pars, Roll
from command_board.exports.case import Case
from command_board.exports.paper.cells import Cell, Row, Words
from command_board.exports.preplans import preplan_dangers
from command_board.incident.alerts.rules import Standing
from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.building.orientation import wind_onto
from command_board.incident.building.rules import BASEMENTS, OCCUPANTS, Building, kind_of_building, what_shows
from command_board.incident.building.wind import Wind, wind_in_words
from command_board.incident.command.offensive_time import OffensiveTime
from command_board.incident.command.organization import Box, Posts, chart, staff
from command_board.incident.command.priority_traffic import Traffic
from command_board.incident.command.rules import Command, CommandTerms
from command_board.incident.hazards.rules import MarkedHazards
from command_board.incident.scene.layout import came_out, from_the_roof_down
from command_board.incident.tactics.fire_conditions import burning
from command_board.incident.victims.rules import Victims
from command_board.review.facts import maydays
from fireground.board import Board
from fireground.details import call_type
from fireground.words import people, phrase, sentence
from resources.requests.rules import Requests, needs_in_words, outstanding
from resources.staging.rules import StagingTerms
from resources.units.staging_area import Staging


def mode(case: Case) -> str:
    declared = case.board[Situation].mode
    return case.profile[CommandTerms].mode(declared) if declared else ""


def command(case: Case) -> str:
    held = case.board[Command]
    name = held.name and case.profile[CommandTerms].titled(held.name)
    unified = held.unified_with and f"unified with {held.unified_with}"
    return phrase(held.unit, name, held.post and f"post at {case.place(held.post)}", unified, between=", ")


def call(case: Case) -> str:
    box, dry = case.details.box, not case.details.hydrants and "no hydrants"
    return sentence(phrase(call_type(case.board).label, box and f"box {box}", dry, between=", "))


def building(case: Case) -> str:
    seen = case.board[Building]
    basement = seen.basement and BASEMENTS[seen.basement]
    kind = kind_of_building(seen, case.profile)
    lightweight = seen.lightweight and "lightweight or truss"
    return sentence(phrase(kind, lightweight, seen.dimensions, what_shows(seen), basement, between=", "))


def _wind_and_time(case: Case) -> str:
    minutes = case.board[OffensiveTime].minutes_by(case.closed_at or case.now)
    wind = phrase(wind_in_words(case.board[Wind]), wind_onto(case.board))
    return phrase(wind, minutes and f"Offensive for {minutes} min", between=" · ")


def occupants(case: Case) -> str:
    known = case.board[Building].occupants
    return sentence(phrase(known and OCCUPANTS[known], case.board[Victims].in_words(), between="; "))


def hazards(case: Case) -> str:
    marked = case.board[MarkedHazards]
    said = (
        *(f"fire: {case.place(place)}" for place in burning(case.board)),
        *(f"{event.describe(case.profile)} at {case.clock(event.at)}" for event in marked.events),
        *(hazard.said(case.profile) for hazard in marked.standing()),
        *(message.text for message in case.board[Traffic].safety_messages if message.text),
    )
    return "\n".join(map(sentence, said))


def staging(case: Case) -> str:
    now = case.board[Staging]
    level = now.level and case.profile[StagingTerms].level_label(now.level)
    return phrase(level, now.place, now.manager and f"managed by {now.manager}", between=", ")


def mayday_in_brief(case: Case, mayday: Mayday) -> str:
    members = (
        phrase(each.unit, each.who, each.what, case.place(mayday.place_of(each)), between=", ")
        for each in mayday.members.values()
    )
    end = f"cleared {case.clock(mayday.cleared_at)}" if mayday.cleared_at else "NOT CLEARED"
    return phrase(f"Declared {case.clock(mayday.declared_at)}", *members, end, between=" · ")


def roll_in_brief(case: Case, roll: Roll) -> str:
    started = f"Started {case.clock(roll.started_at)}"
    if roll.ended_at is None:
        return f"{started}, not ended"
    failing = ", ".join(f"{row.unit} {row.failing}" for row in roll.rows.values() if row.failing)
    return f"{started}, ended {case.clock(roll.ended_at)}: {failing or 'no crew short or silent'}"


def crew_in_brief(case: Case, crew: Crew) -> str:
    return phrase(f"{crew.unit} with {crew.inside}", crew.task and f"({case.task(crew.task)})")


def whereabouts(case: Case, crew: Crew) -> str:
    """What a crew outside is doing. One that came out shows as out, and not at its last place inside."""
    if crew.task in BETWEEN_TRIPS:
        return phrase(
            case.task(crew.task), crew.task == "on_deck" and crew.place and f"for {case.place(crew.place)}"
        )
    if came_out(crew) and crew.task not in STANDBY_TASKS:
        return f"out {case.clock(crew.out_since)}"
    return phrase(case.task(crew.task), case.place(crew.place), between=", ")


def briefing(case: Case) -> Iterator[tuple[str, Cell]]:
    board = case.board
    evacuated_at, roll = board[Evacuation].ordered_at, board[Pars].latest
    for mayday in maydays(board):
        yield "MAYDAY", Words(mayday_in_brief(case, mayday), bold=mayday.cleared_at is None)
    if evacuated_at:
        yield "Evacuation", Words(f"Ordered {case.clock(evacuated_at)}, with no all-clear since", bold=True)
    yield "Call", call(case)
    yield "Building", building(case)
    if conditions := _wind_and_time(case):
        yield "Conditions", conditions
    yield "Occupants", occupants(case)
    yield "Hazards", hazards(case)
    yield "Preplan", preplan_dangers(case) or None
    yield "Last PAR", roll_in_brief(case, roll) if roll else None
    yield "Staging", staging(case)


def alerts(case: Case) -> tuple[Words, ...]:
    standing = case.board[Standing].at(case.now)
    alarms = (Words(alert.text, bold=True) for alert in standing if alert.rule.level == "alarm")
    warnings = " · ".join(alert.condition.title for alert in standing if alert.rule.level != "alarm")
    return (*alarms, Words(warnings)) if standing else ()


def benchmarks(case: Case) -> str:
    reached = case.board[Benchmarks].reached.values()
    return " · ".join(f"{each.describe(case.profile)} {case.clock(each.at)}" for each in reached)


def awaited(case: Case) -> Iterator[tuple[str, str, str]]:
    """Each request that is not yet filled: its name, its time, and what is still to come."""
    for request in case.board[Requests].standing:
        if still := outstanding(case.board, request):
            yield request.label, case.clock(request.at), needs_in_words(still, case.profile)


def hazard_zone(case: Case) -> dict[str, list[Crew]]:
    """Each place of the hazard zone from the roof down, with the crews in it."""
    crews = defaultdict(list)
    for crew in case.board[Crews].inside:
        crews[level_of(crew.place)].append(crew)
    return {place: crews[place] for place in from_the_roof_down(case.board)}


def inside(case: Case) -> str:
    total = case.board[Crews].total_inside
    return people(total) if total else "Nobody shown inside"


ORGANIZATION: dict[str, float] = {"Position": 3, "Held by": 3, "Answers to": 3, "Crews": 5}


def _line_of_command(box: Box, above: str) -> Iterator[Row]:
    yield Words(box.name, bold=True), box.leader or "Nobody named", above, ", ".join(box.crews)
    for below in box.boxes:
        yield from _line_of_command(below, box.name)


def organization(board: Board) -> Iterator[Row]:
    top = chart(board)
    yield from _line_of_command(top, "")
    on_chart = {box.name for box in top.walk() if not box.formed}
    for role, post in staff(board).items():
        if (label := board.profile[Posts].label(role)) not in on_chart:
            yield Words(label, bold=True), post.holder, top.name, ""
