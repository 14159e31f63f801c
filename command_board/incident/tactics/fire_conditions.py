"""Alerts that compare where crews are with what is known of the fire."""

from collections.abc import Iterator

from accountability.crews.places import Areas, depth, floor_number, level_of, place_label
from accountability.crews.situation import Situation
from accountability.crews.state import Crews, inside_and_bound_by
from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.building.levels import level_within
from command_board.incident.building.rules import Building
from fireground.alerts import Condition
from fireground.board import Board, derived
from fireground.details import call_type
from fireground.subject import Subject
from resources.requests.packages import Packages
from resources.requests.rules import Requests

subject = Subject()


@derived
def burning(board: Board) -> list[str]:
    """The places with a known fire that is not under control."""
    if board[Situation].under_control:
        return []
    benchmarks, areas = board[Benchmarks], board[Areas]
    places = benchmarks.places("fire_located") + (["basement"] if board[Building].basement == "fire" else [])
    controlled = benchmarks.places("under_control")
    return [
        place
        for place in dict.fromkeys(map(areas.meant_by, places))
        if not any(areas.takes_in(each, place) for each in controlled)
    ]


def _level(board: Board, place: str | None) -> str:
    return (place and level_within(board, place)) or level_of(place)


def _levels_above(place: str, building: Building) -> tuple[str, ...]:
    floor, below_ground = floor_number(place), depth(place) or 0
    if below_ground > 1:
        return ("basement" if below_ground == 2 else f"basement {below_ground - 1}",)
    if floor is None:
        lowest = ("floor 1", "terrace level") if place == "basement" else ("floor 1",)
        return lowest if place in ("basement", "terrace level") else {"attic": ("roof",)}.get(place, ())
    return (f"floor {floor + 1}", *(("attic",) if floor >= building.top_floor else ()))


def _held_by_a_line(board: Board, place: str) -> bool:
    """Whether water is on this fire. Below ground that does not count: the floor above may still fail."""
    level = _level(board, place)
    if level == "terrace level" or depth(level):
        return False
    wetted = (at for name, at in board[Benchmarks].reached if name in ("water_on_fire", "fire_knocked_down"))
    return any(at is None or at == level or board[Areas].takes_in(at, place) for at in wetted)


@subject.alert(
    "above_fire",
    "warning",
    rank=32,
    finding="Above the fire",
    question="Did CREW know of the fire below it, and what was to be gained there?",
)
def above_fire(board: Board) -> Iterator[Condition]:
    building = board[Building]
    if building.occupants == "trapped" or not board[Crews].inside:
        return
    fires = (place for place in burning(board) if not _held_by_a_line(board, place))
    fire_under = {up: place for place in fires for up in _levels_above(_level(board, place), building)}
    for crew in board[Crews].inside:
        if (level := _level(board, crew.place)) in fire_under:
            above, under = (place_label(place, board.profile) for place in (level, fire_under[level]))
            detail = f"It is on {above}, with fire in {under}."
            yield Condition(f"{crew.unit} is above the fire", detail, crew.unit)


@subject.alert(
    "entry_before_360",
    "warning",
    rank=34,
    finding="Entry before the 360",
    question="Was the basement known about before CREW went in?",
)
def entry_before_360(board: Board) -> Iterator[Condition]:
    if board[Building].basement in (None, "unknown") and call_type(board).nature == "structure_fire":
        walked = board[Building].walked_at
        detail = "The 360 did not report on the basement." if walked else "There has been no 360."
        for crew in inside_and_bound_by(board, "entry_before_360"):
            yield Condition(f"{crew.unit} inside, basement unknown", detail, crew.unit)


@subject.alert(
    "rid_due",
    "warning",
    rank=70,
    finding="Working incident, help not yet requested",
    question="Was it requested before the log shows?",
)
def rid_due(board: Board) -> Iterator[Condition]:
    rid = board.profile[Packages].packages.get("rid")
    if rid and board[Situation].working and not board[Requests].of("rid"):
        yield Condition(f"{rid.label} not requested", "This is a working incident.")
