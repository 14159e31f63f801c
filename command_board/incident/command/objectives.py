"""What Command means to achieve: the standing priorities, and objectives of its own."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Text
from fireground.profile import Profile, Section
from fireground.subject import Subject

subject = Subject()


@dataclass(frozen=True)
class Priorities(Section, key="objectives"):
    # The standing priorities at a structure fire, in order.
    priorities: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Objective(Entry, kind="objective"):
    """An objective or one of the profile's priorities is set, met or dropped."""

    name: Text
    state: Literal["set", "met", "dropped"] = "set"

    def describe(self, profile: Profile) -> str:
        return f"Objective {self.state}: {self.name}"


@dataclass(frozen=True)
class Objectives:
    # The latest entry for each objective, by its name in lower case.
    named: Mapping[str, Objective] = field(default_factory=dict)

    def open(self) -> list[str]:
        return [each.name for each in self.named.values() if each.state == "set"]


@subject.on(Objective)
def set_objective(board: Board, entry: Objective) -> Board:
    return board.write(Objectives({**board[Objectives].named, entry.name.casefold(): entry}))
