"""The label of each place: who supervises it, how many are inside, and its status."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

from accountability.crews.places import Areas, canonical_place, is_exposure, level_of, place_label
from accountability.crews.situation import Situation
from accountability.crews.state import Crews
from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.building.rules import Building
from command_board.incident.command.organization import Division, divisions
from command_board.incident.divisions.screen import summary
from command_board.incident.divisions.search import search_reported
from command_board.incident.hazards.rules import MarkedHazards
from command_board.incident.scene.high_rise import showing_floor
from command_board.incident.scene.layout import hazard_places, outside_places, row_of, storeys
from command_board.incident.tactics.fire_conditions import burning
from command_board.incident.victims.rules import Victims
from fireground.board import Board, derived
from fireground.screen import PLACE_NOTES
from fireground.words import counted, sentence


def _warnings(board: Board) -> Mapping[str, list[str]]:
    """For each place, the hazards marked there and the victims who are still there."""
    warnings = defaultdict(list)
    for victim in board[Victims].now():
        if victim.place and victim.in_danger:
            warnings[row_of(board, victim.place)].append(f"{counted(victim.count, 'victim')} {victim.state}")
    for hazard in board[MarkedHazards].standing():
        if hazard.place:
            warnings[row_of(board, hazard.place)].append(sentence(hazard.what))
    return warnings


@derived
def division_at(board: Board) -> Mapping[str, Division]:
    """The division that is shown on each place's label. Any other division gets its own button."""
    drawn, found = {*hazard_places(board), *outside_places(board)}, dict[str, Division]()
    for division in divisions(board).values():
        if division.place and (place := board[Areas].meant_by(division.place)) in drawn:
            found.setdefault(place, division)
    return found


def _people_inside(board: Board) -> Mapping[str, int]:
    """The number of people in each place. A floor's number includes its rooms."""
    people: Counter[str] = Counter()
    for crew in board[Crews].inside:
        place = level_of(crew.place)
        people.update(dict.fromkeys((place, storeys(board).get(place, place)), crew.inside))
    return people


def _fire_words(board: Board) -> Mapping[str, str]:
    """The fire label for each level. Until the fire is located, the floor that it showed from is marked."""
    known = {level_of(place): "Fire" for place in burning(board)}
    floor, benchmarks = showing_floor(board), board[Benchmarks]
    over = board[Situation].under_control or benchmarks.when("under_control", f"floor {floor}")
    if not floor or over or benchmarks.places("fire_located"):
        return known
    return {f"floor {floor}": f"{sentence(board[Building].conditions or 'fire')} showed"} | known


def labels(board: Board) -> dict[str, dict[str, Any]]:
    notes, warnings, people = PLACE_NOTES.on(board), _warnings(board), _people_inside(board)
    fires = _fire_words(board)

    def label(place: str) -> dict[str, Any]:
        division = division_at(board).get(place)
        about = division and summary(board, division)
        # "Division 3" means floor 3, so the label can show the division's name instead.
        same = division and division.name != place and canonical_place(division.name, board.profile) == place
        words = place_label(place, board.profile) or "Place not given"
        called = division and not same and division.name.casefold() != words.casefold() and division.name
        return {
            "place": place,
            "label": division.name if division and same else words,
            "name": board[Areas].names.get(place) or called,
            "division": about,
            "inside": people.get(place, 0),
            "search": about["search"] if about else search_reported(board, [place]),
            "notes": notes.get(place),
            "warnings": warnings.get(place),
            "fire": place in fires,
            "fire_words": fires.get(place),
            "exposure": is_exposure(place),
        }

    return {place: label(place) for place in (*hazard_places(board), *outside_places(board))}
