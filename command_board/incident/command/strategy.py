"""Warnings that the plan no longer fits the fire: water, time, wind, and where the commander is."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from accountability.crews.places import Areas
from accountability.crews.situation import Situation
from accountability.crews.state import Crews
from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.building.rules import Building
from command_board.incident.building.wind import Wind, wind_in_words
from command_board.incident.command.rules import ModeDeclared
from command_board.incident.tactics.fire_conditions import burning
from fireground.alerts import Condition
from fireground.board import Board
from fireground.details import call_type
from fireground.profile import Section
from fireground.subject import Subject
from fireground.words import counted, phrase

subject = Subject()


@dataclass(frozen=True)
class WarningFigures(Section, key="warnings"):
    no_water_minutes: int = 5
    no_progress_minutes: int = 20
    lightweight_minutes: int = 10
    high_wind_mph: int = 20
    # A commander who is inside gets a warning once this many other crews are inside too.
    command_inside_crews: int = 3

    def __post_init__(self) -> None:
        self.require_between(1, 1440, "no_water_minutes", "no_progress_minutes", "lightweight_minutes")
        self.require_between(1, 200, "high_wind_mph")
        self.require_between(1, 99, "command_inside_crews")


@dataclass(frozen=True)
class ModeReview:
    at: datetime | None = None


@subject.on(ModeDeclared)
def _note_review(board: Board, entry: ModeDeclared) -> Board:
    """Declaring the mode, even the same one again, shows that command has reviewed it."""
    return board.write(ModeReview(entry.at))


def _inside_a_fire_since(board: Board) -> datetime | None:
    """Since when people have been inside a working structure fire that is not under control."""
    situation, crews = board[Situation], board[Crews]
    alight = situation.working and not situation.under_control and call_type(board).nature == "structure_fire"
    return crews.occupied_since if alight and crews.inside else None


def _knocked_down(board: Board) -> bool:
    """Whether the fire is knocked down. A report for one place does not cover a fire in another."""
    ends = ("fire_knocked_down", "fire_out", "under_control")
    places = [place for name, place in board[Benchmarks].reached if name in ends]
    if not places or None in places:
        return bool(places)
    return all(any(board[Areas].takes_in(each, fire) for each in places if each) for fire in burning(board))


@subject.alert(
    "no_water",
    "warning",
    rank=47,
    finding="Inside with no water supply",
    question="When was a supply established, and how much tank water was left by then?",
)
def _no_water(board: Board) -> Iterator[Condition]:
    since, minutes = _inside_a_fire_since(board), board.profile[WarningFigures].no_water_minutes
    if since and not any(name == "water_supply" for name, _ in board[Benchmarks].reached):
        detail = f"People have been inside for {minutes} min with none reported."
        yield Condition("No water supply", detail, due=since + timedelta(minutes=minutes))


@subject.alert(
    "no_progress",
    "warning",
    rank=48,
    finding="No knock-down in time",
    question="Was the attack gaining, and when was the strategy weighed again?",
)
def _no_progress(board: Board) -> Iterator[Condition]:
    since, figures = _inside_a_fire_since(board), board.profile[WarningFigures]
    if since and not _knocked_down(board):
        lightweight = board[Building].lightweight
        minutes = figures.lightweight_minutes if lightweight else figures.no_progress_minutes
        due = max(since, board[ModeReview].at or since) + timedelta(minutes=minutes)
        detail = phrase(lightweight and "Lightweight construction.", "Confirm the mode, or change it.")
        yield Condition(f"No knock-down in {minutes} min", detail, due=due)


@subject.alert(
    "high_wind",
    "warning",
    rank=46,
    finding="Inside in a high wind",
    question="Did the crews know of the wind, and was the attack made with it at their backs?",
)
def _high_wind(board: Board) -> Iterator[Condition]:
    wind = board[Wind]
    if (wind.mph or 0) >= board.profile[WarningFigures].high_wind_mph and _inside_a_fire_since(board):
        yield Condition(wind_in_words(wind), "It can drive the fire at the crews inside. Warn them.")


@subject.alert(
    "command_inside",
    "warning",
    rank=50,
    finding="Command was inside",
    question="Who was watching the building and keeping the count while command was inside?",
)
def _command_inside(board: Board) -> Iterator[Condition]:
    situation, crews = board[Situation], board[Crews]
    if not situation.commander or not crews.of(crews.leader_of(situation.commander)).inside:
        return
    others = len(crews.inside) - 1
    if situation.strategic or others >= board.profile[WarningFigures].command_inside_crews:
        why = "strategic command" if situation.strategic else f"command of {counted(others, 'other crew')}"
        yield Condition("Command is inside", f"{situation.commander} has {why}. Transfer it, or come out.")
