"""Calls that are not about a building, each with its own size-up, places and benchmarks."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, get_args

from accountability.evacuation.not_clear import Ground
from command_board.incident.reports.rules import Reports
from fireground.board import Board
from fireground.details import Details, call_type
from fireground.entry import Entry
from fireground.profile import Section, Table
from fireground.subject import Subject

subject = Subject()

Post = Literal["standby", "on_deck", "recycle", "rehab", "water"]
EVERY_POST: tuple[Post, ...] = get_args(Post)
Category = Literal["patients", "trapped", "refused", "immediate", "delayed", "minor", "deceased"]


@dataclass(frozen=True)
class SceneType(Table):
    # This scene type applies to a call type whose key contains one of these words.
    calls: tuple[str, ...] = ()
    # A key of `reports.formats`.
    size_up: str | None = None
    # Drawn in the hazard zone, in place of the hot and warm zones.
    places: tuple[str, ...] = ()
    benchmarks: tuple[str, ...] = ()
    # If false, a place is in the hazard zone only once Command adds it or a crew goes in.
    hazard_zone: bool = True
    outside: tuple[str, ...] = ("cold zone",)
    posts: tuple[Post, ...] = EVERY_POST
    # The tasks that are offered first. Each is a key of `tasks.labels`, or free text.
    tasks: tuple[str, ...] = ()
    # The patients' part of the worksheet.
    counts: tuple[Category, ...] = ()
    shows: tuple[Literal["cpr", "extrication", "transport"], ...] = ()

    def __post_init__(self) -> None:
        self.require_keys("benchmarks")


@dataclass(frozen=True)
class Scenes(Section, key="scenes"):
    types: Mapping[str, SceneType] = field(default_factory=dict)


def call_is_among(board: Board, words: Iterable[str]) -> bool:
    """Whether the call type has one of these whole words, as `vehicle_collision_hazmat` has `hazmat`."""
    key = f"_{board[Details].call_type}_"
    return any(f"_{word}_" in key for word in words)


def scene_type(board: Board) -> SceneType | None:
    """The scene type for the call type or, until there is one, for the size-up that was given."""
    types = board.profile[Scenes].types.values()
    if board[Details].call_type is None:
        return next((each for each in types if each.size_up in board[Reports].latest), None)
    if call_type(board).nature == "structure_fire":
        return None
    return next((each for each in types if call_is_among(board, each.calls)), None)


@subject.after
def _mark_the_ground(board: Board, _entry: Entry) -> Board:
    """Tells accountability this scene's hazard places, so that an evacuation covers the crews there."""
    scene = scene_type(board)
    ground = Ground(scene.places if scene and scene.hazard_zone else ())
    return board if ground == board[Ground] else board.write(ground)
