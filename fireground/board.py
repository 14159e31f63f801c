"""The board: a profile, and one frozen sheet for each subject."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from fireground.memo import remembered
from fireground.profile import Profile

Sheet = TypeVar("Sheet")


@dataclass(frozen=True)
class Board:
    """`board[Crews]` reads a sheet, which is blank until written; `board.write(sheet)` gives a new board."""

    profile: Profile = field(compare=False)
    sheets: Mapping[type, Any] = field(default_factory=dict)

    def __getitem__(self, kind: type[Sheet]) -> Sheet:
        sheet: Sheet | None = self.sheets.get(kind)
        return _blank(kind) if sheet is None else sheet

    def write(self, sheet: object) -> "Board":
        return Board(self.profile, {**self.sheets, type(sheet): sheet})


@remembered
def _blank(kind: type) -> Any:
    return kind()
