"""Command's sheets: who has it, the briefing for a transfer, the organization and the talkgroup."""

from collections.abc import Iterator

from accountability.crews.places import place_label
from accountability.crews.situation import Situation
from accountability.crews.state import Crews
from accountability.mayday.rules import Maydays
from command_board.incident.building.rules import OCCUPANTS, Building
from command_board.incident.command.objectives import Objectives
from command_board.incident.command.organization import Posts, chart, parts_in_force, staff
from command_board.incident.command.priority_traffic import Traffic
from command_board.incident.command.rules import Command, CommandTerms
from command_board.incident.command.talkgroup import Talkgroup
from command_board.incident.hazards.rules import MarkedHazards
from command_board.incident.reports.needs import Needs
from command_board.incident.tactics.fire_conditions import burning
from command_board.incident.victims.rules import Victims
from fireground.alerts import Condition
from fireground.board import Board
from fireground.screen import BOARD, TILE_NOTES, Action, Fragment, remedy
from fireground.words import phrase, sentence
from resources.requests.rules import Packages, Requests, needs_in_words, outstanding


def _open_requests(board: Board) -> Iterator[str]:
    for request in board[Requests].made:
        label, still = board.profile[Packages].named(request.package).label, outstanding(board, request)
        # A request with no complement is always listed, because the board cannot tell when it is filled.
        if still or not request.needs:
            yield phrase(label, still and needs_in_words(still, board.profile), between=": ")
    yield from (phrase(need.unit, "needs", need.what) for need in board[Needs].open())


def _hazards(board: Board) -> Iterator[str]:
    profile, hazards = board.profile, board[MarkedHazards]
    yield from (phrase("MAYDAY", m.unit) for m in board[Maydays].declared.values() if not m.cleared_at)
    yield from (f"fire: {place_label(place, profile)}" for place in burning(board))
    yield from (event.describe(profile) for event in hazards.events)
    yield from (hazard.said(profile) for hazard in hazards.standing())
    yield from (message.text for message in board[Traffic].safety_messages if message.text)


def _briefing(board: Board) -> dict[str, list[str]]:
    mode, occupants = board[Situation].mode, board[Building].occupants
    topics: dict[str, list[str | None]] = {
        "Strategy": [mode and board.profile[CommandTerms].mode(mode), *board[Objectives].open()],
        "Occupants": [occupants and OCCUPANTS[occupants], board[Victims].in_words()],
        "Hazards": list(_hazards(board)),
        "Open requests": list(_open_requests(board)),
    }
    return {topic: [sentence(point) for point in points if point] for topic, points in topics.items()}


@BOARD.part
def command(board: Board) -> Iterator[Fragment]:
    held = board[Command]
    context = {
        "command": held,
        "name": board.profile[CommandTerms].titled(held.name),
        "post": held.post and place_label(held.post, board.profile),
    }
    yield Fragment("command-state", "command-state", "command/state.html", context)
    yield Fragment("post-state", "post-state", "command/post_state.html", context)
    yield Fragment("briefing", "briefing", "command/briefing.html", {"topics": _briefing(board)})
    yield Fragment("talkgroup", "talkgroup", "command/talkgroup.html", {"talkgroup": board[Talkgroup]})


@BOARD.part
def organization(board: Board) -> Iterator[Fragment]:
    posts = board.profile[Posts]
    context = {
        "box": chart(board),
        "staff": [(role, posts.label(role), post.holder) for role, post in staff(board).items()],
        "most": posts.span_of_control,
    }
    yield Fragment("chart", "chart", "command/chart.html", context)
    formed = list(parts_in_force(board).values())
    names = {
        "groups": [*(part.name for part in formed), *posts.usual_names],
        "branches": [part.name for part in formed if part.level == "branch"],
    }
    for name, options in names.items():
        context = {"options": list(dict.fromkeys(options))}
        yield Fragment(f"names-of-{name}", "suggestions", "scene/suggestions.html", context)


@TILE_NOTES.add
def posts_held(board: Board) -> Iterator[tuple[str, str]]:
    for role, post in staff(board).items():
        if post.unit and board[Crews].of(post.unit).task != role:
            yield post.unit, f"{board.profile[Posts].label(role)} officer"
    for part in parts_in_force(board).values():
        if part.supervisor:
            yield part.supervisor, f"Leads {part.name}"


@remedy("no_command_officer")
def ask_for_a_chief(board: Board, _condition: Condition) -> Action:
    officers = board.profile[CommandTerms].officers
    asked = any(kind in outstanding(board, request) for request in board[Requests].made for kind in officers)
    if asked or not officers:
        return Action("Add the chief", opens="units")
    request = {"kind": "request", "package": "special_call", "needs": {officers[0]: 1}}
    return Action("Request a chief", record=request)
