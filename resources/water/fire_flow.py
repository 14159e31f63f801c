"""An estimate of the flow that the fire needs, and the supply to compare it with."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal

from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Between
from fireground.profile import Profile, Section
from fireground.subject import Subject
from fireground.words import counted, phrase
from resources.water.rules import Sources, site_engines
from resources.water.shuttle import delivered_gpm

subject = Subject()

Feet = Annotated[int, Between(1, 9999)]


@dataclass(frozen=True)
class FlowFigures(Section, key="fire_flow"):
    # The floor area that one GPM will put out, and the percentage that each exposure adds.
    square_feet_per_gpm: int = 3
    exposure_percent: int = 25
    # Past either of these the estimate is shown as unreliable.
    reliable_to_percent: int = 50
    reliable_to_gpm: int = 1000
    # The minimum flow of each class of hydrant. Anything less is class C.
    class_aa_gpm: int = 1500
    class_a_gpm: int = 1000
    class_b_gpm: int = 500

    def __post_init__(self) -> None:
        self.require_between(1, 99_999, "square_feet_per_gpm", "reliable_to_gpm", "class_b_gpm")
        self.require_between(0, 100, "exposure_percent", "reliable_to_percent")
        if not self.class_aa_gpm > self.class_a_gpm > self.class_b_gpm:
            raise ValueError("class_aa_gpm must be above class_a_gpm, and that above class_b_gpm")


@dataclass(frozen=True)
class FireSize:
    length: int | None = None
    width: int | None = None
    floors: int | None = None
    percent: int | None = None
    exposures: int | None = None


@dataclass(frozen=True, kw_only=True)
class FireSized(Entry, kind="fire_size"):
    """The building in feet, and how much of it burns. What it leaves out is kept; `clear` empties."""

    length: Feet | None = None
    width: Feet | None = None
    floors: Annotated[int, Between(1, 200)] | None = None
    percent: Annotated[int, Between(1, 100)] | None = None
    exposures: Annotated[int, Between(0, 20)] | None = None
    clear: tuple[Literal["length", "width", "floors", "percent", "exposures"], ...] = ()

    def describe(self, profile: Profile) -> str:
        given = phrase(
            self.length and f"{self.length:,} ft long",
            self.width and f"{self.width:,} ft wide",
            self.floors and f"{counted(self.floors, 'floor')} on fire",
            self.percent and f"{self.percent}% involved",
            self.exposures is not None and counted(self.exposures, "exposure"),
            *(f"{name} removed" for name in self.clear),
            between=", ",
        )
        return f"For the needed flow: {given or 'no change'}"


@subject.on(FireSized)
def _size(board: Board, entry: FireSized) -> Board:
    changes: dict[str, Any] = dict.fromkeys(entry.clear) | entry.values()
    changes.pop("clear", None)
    return board.write(replace(board[FireSize], **changes))


@dataclass(frozen=True)
class Estimate:
    gpm: int
    reliable: bool


def estimate(board: Board) -> Estimate | None:
    """The needed flow, rounded up to 10 GPM. By default, the whole of one floor is burning."""
    size, figures = board[FireSize], board.profile[FlowFigures]
    if not (size.length and size.width):
        return None
    percent, with_exposures = size.percent or 100, 100 + figures.exposure_percent * (size.exposures or 0)
    burning = size.length * size.width * (size.floors or 1) * percent
    gpm = 10 * math.ceil(burning * with_exposures / (figures.square_feet_per_gpm * 100 * 100 * 10))
    return Estimate(gpm, percent <= figures.reliable_to_percent and gpm <= figures.reliable_to_gpm)


@dataclass(frozen=True)
class Supply:
    from_hydrants: int
    from_shuttle: int
    # `gpm` counts neither of these: the flow of hydrants that are claimed but not yet flowing, and the number
    # of flowing hydrants with no known flow.
    gpm_to_come: int
    unrated: int

    @property
    def gpm(self) -> int:
        return self.from_hydrants + self.from_shuttle


def supply(board: Board) -> Supply:
    # Water from a fill site's hydrant reaches the fire by tanker, so it is counted with the shuttle.
    filling = {each.unit for each in site_engines(board) if each.site != "dump"}
    hydrants = [each for each in board[Sources].hydrants.values() if each.unit not in filling]
    return Supply(
        from_hydrants=sum(each.gpm or 0 for each in hydrants if each.state == "flowing"),
        from_shuttle=delivered_gpm(board) or 0,
        gpm_to_come=sum(each.gpm or 0 for each in hydrants if each.state == "claimed"),
        unrated=sum(each.state == "flowing" and each.gpm is None for each in hydrants),
    )
