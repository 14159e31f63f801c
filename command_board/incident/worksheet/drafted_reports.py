"""The progress and final reports, in words to read aloud. They claim only what the board holds."""

from collections.abc import Iterator

from accountability.crews.places import Areas, is_exposure, place_label
from accountability.crews.situation import Situation
from accountability.crews.state import Crews
from accountability.states.mayday import Maydays
from command_board.incident.benchmarks.rules import BenchmarkNames, Benchmarks
from command_board.incident.building.rules import OCCUPANTS, Building, kind_of_building, what_shows
from command_board.incident.command.rules import Command, CommandTerms
from command_board.incident.hazards.rules import MarkedHazards
from command_board.incident.reports.other_calls import scene_type
from command_board.incident.reports.rules import Reports
from command_board.incident.tactics.hose_lines import lines_in_use
from command_board.incident.victims.rules import Victims
from fireground.board import Board
from fireground.details import Details, call_type
from fireground.words import counted, listing, people, phrase, sentence
from resources.units.rules import Units
from resources.units.statuses import AWAY, ON_THE_WAY


def _opening(board: Board, report: str) -> str:
    terms, address = board.profile[CommandTerms], board[Details].address
    calling = terms.calling.replace("NAME", terms.titled(board[Command].name))
    return phrase(f"{calling}, {report} report", address and f"for {address}")


def _found(board: Board) -> str:
    building, scene = board[Building], scene_type(board)
    size_up = scene and board[Reports].latest.get(scene.size_up or "")
    shows = building.conditions and f"{what_shows(building)} at the size-up"
    described = phrase(kind_of_building(building, board.profile), building.dimensions, shows, between=", ")
    return phrase(described or call_type(board).label, size_up and size_up.text, between=". ")


def _benchmarks(board: Board) -> Iterator[str]:
    reached, names = board[Benchmarks], board.profile[BenchmarkNames]
    for name in dict.fromkeys(name for name, _ in reached.reached):
        places = listing(place_label(place, board.profile) for place in reached.places(name))
        whole = reached.when(name) and name != "fire_located"
        yield phrase(names.spoken.get(name) or names.label(name), not whole and places, between=": ")


def _searches_owed(board: Board) -> str:
    """Says that no primary search is reported, since silence could be taken for a clear building."""
    owed = call_type(board).nature == "structure_fire" and board[Situation].working
    if not owed or board[Benchmarks].when("primary_negative"):
        return ""
    return (
        f"No primary search reported {'elsewhere' if board[Benchmarks].places('primary_negative') else 'yet'}"
    )


def _lines(board: Board) -> str:
    lines = lines_in_use(board)
    operating = sum(line.state == "operating" for line in lines)
    return f"{counted(len(lines), 'line')} stretched, {operating} operating" if lines else ""


def _exposures(board: Board) -> str:
    named = (*board[Areas].hazardous, *(crew.place for crew in board[Crews].named.values()))
    exposures = dict.fromkeys(place_label(p).removeprefix("Exposure ") for p in named if p and is_exposure(p))
    return f"Exposures: {listing(exposures)}" if exposures else ""


def _life(board: Board) -> Iterator[str]:
    occupants, victims, inside = (
        board[Building].occupants,
        board[Victims].in_words(),
        board[Crews].total_inside,
    )
    yield OCCUPANTS[occupants] if occupants else ""
    yield victims and f"Victims: {victims}"
    yield f"{people(inside)} in the hazard zone" if inside else ""
    for mayday in board[Maydays].declared.values():
        if not mayday.merged_into:
            state = "cleared" if mayday.cleared_at else "still open"
            yield phrase("MAYDAY", mayday.unit and f"for {mayday.unit}", state)


def _sentences(*parts: str | None) -> list[str]:
    return [f"{sentence(part).rstrip('.')}." for part in parts if part]


def progress_report(board: Board) -> list[str]:
    mode = board[Situation].mode
    hazards = [hazard.said(board.profile) for hazard in board[MarkedHazards].standing()]
    return _sentences(
        _opening(board, "progress"),
        _found(board),
        mode and f"{board.profile[CommandTerms].mode(mode)} mode",
        *_benchmarks(board),
        _searches_owed(board),
        _lines(board),
        _exposures(board),
        f"Hazards: {'; '.join(hazards)}" if hazards else None,
        *_life(board),
    )


def final_report(board: Board) -> list[str]:
    found = _found(board)
    remaining = [unit.name for unit in board[Units].committed() if unit.status not in (*ON_THE_WAY, *AWAY)]
    return _sentences(
        _opening(board, "final"),
        found and f"Found: {found}",
        *_benchmarks(board),
        _searches_owed(board),
        *_life(board),
        f"Remaining on scene: {listing(remaining)}" if remaining else "No units remain on scene",
    )
