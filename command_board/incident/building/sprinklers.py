"""Sprinklers and standpipes, and the pressure at which to supply them."""

from dataclasses import dataclass, replace
from typing import Annotated, Literal

from command_board.incident.building.rules import Building
from fireground.board import Board
from fireground.details import Details
from fireground.entry import Entry
from fireground.fields import Between
from fireground.profile import Profile, Section
from fireground.subject import Subject
from fireground.words import phrase

subject = Subject()

System = Literal["sprinkler", "standpipe", "both", "none"]
SYSTEMS = {
    "sprinkler": "sprinklers",
    "standpipe": "standpipe",
    "both": "sprinklers and standpipe",
    "none": "no sprinklers or standpipe",
}


@dataclass(frozen=True)
class Pressures(Section, key="sprinklers"):
    psi: int = 150
    house_psi: int = 100
    # The occupancies that count as a house. Until the occupancy is given, the call type is matched instead.
    houses: tuple[str, ...] = ("house",)

    def __post_init__(self) -> None:
        self.require_between(1, 999, "psi", "house_psi")


@dataclass(frozen=True)
class FireProtection:
    system: System | None = None
    posted_psi: int | None = None

    @property
    def present(self) -> bool:
        return self.system != "none" and bool(self.system or self.posted_psi)


@dataclass(frozen=True, kw_only=True)
class SystemFound(Entry, kind="fire_protection"):
    """The building's system, and the pressure posted at its connection."""

    system: System | None = None
    posted_psi: Annotated[int, Between(1, 999)] | None = None

    def describe(self, profile: Profile) -> str:
        posted = self.posted_psi and f"posted at {self.posted_psi} psi"
        return phrase(SYSTEMS.get(self.system or "", "fire department connection"), posted, between=", ")


@subject.on(SystemFound)
def find_system(board: Board, entry: SystemFound) -> Board:
    return board.write(replace(board[FireProtection], **entry.values()))


def _is_a_house(board: Board) -> bool:
    said = board[Building].occupancy or (board[Details].call_type or "").removesuffix("_rescue")
    plain = " ".join(said.casefold().replace("-", " ").replace("_", " ").removesuffix(" fire").split())
    return plain in board.profile[Pressures].houses


def supply_pressure(board: Board) -> tuple[int, str]:
    """The pressure in psi, and why."""
    found, pressures = board[FireProtection], board.profile[Pressures]
    if found.posted_psi:
        return found.posted_psi, "as posted"
    if _is_a_house(board):
        return pressures.house_psi, "for a house"
    return pressures.psi, "unless another is posted"
