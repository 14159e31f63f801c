"""What is known of each MAYDAY, and of the members in trouble."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Annotated

from fireground.board import Board
from fireground.entry import Entry, Stamp
from fireground.fields import Between

Psi = Annotated[int, Between(0, 6000)]
MemberNumber = Annotated[int, Between(1, 99)]


@dataclass(frozen=True)
class Reading:
    psi: int
    at: datetime
    by: str


@dataclass(frozen=True, kw_only=True)
class Member:
    unit: str | None = None
    who: str | None = None
    what: str | None = None
    where: str | None = None
    needs: str | None = None
    # Whether the member's PASS alarm and emergency button are active.
    signals: str | None = None
    air: tuple[Reading, ...] = ()
    # The stamp of the entry that named `unit`.
    named: Stamp | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Mayday(Member):
    """One MAYDAY. The fields that it inherits from `Member` describe the first member in trouble."""

    id: str
    declared_at: datetime
    # How many PAR rolls had begun when it was declared. Only a later roll can clear it.
    rolls_before: int
    # Where each crew was at the declaration. This gives a last known place to a crew that is named later.
    places: Mapping[str, str] = field(default_factory=dict)
    next_alarm_requested: bool = False
    cleared_at: datetime | None = None
    declared_by: str = ""
    cleared_by: str = ""
    reopened_at: datetime | None = None
    # The id of the MAYDAY that this one duplicated and was merged into.
    merged_into: str | None = None
    # The members after the first, by number.
    others: Mapping[int, Member] = field(default_factory=dict)
    notes: str | None = None
    # The entry that cleared each member, by number. The MAYDAY ends when every member has one.
    clears: Mapping[int, Entry] = field(default_factory=dict)

    @property
    def members(self) -> dict[int, Member]:
        return {1: self, **self.others}

    @property
    def sought(self) -> dict[int, Member]:
        """The members who have not been cleared."""
        return {number: member for number, member in self.members.items() if number not in self.clears}

    @property
    def last_known(self) -> str | None:
        return self.place_of(self)

    def place_of(self, member: Member) -> str | None:
        return member.where or self.places.get(member.unit or "")


@dataclass(frozen=True)
class Maydays:
    declared: Mapping[str, Mayday] = field(default_factory=dict)

    @cached_property
    def open(self) -> tuple[Mayday, ...]:
        return tuple(mayday for mayday in self.declared.values() if mayday.cleared_at is None)

    def find(self, mayday_id: str | None) -> Mayday | None:
        """The MAYDAY with this id, or the one that it was merged into.

        A tablet that has not heard of the merge still sends the old id.
        """
        mayday = self.declared.get(mayday_id or "")
        while mayday and mayday.merged_into:
            mayday = self.declared[mayday.merged_into]
        return mayday


def put_mayday(board: Board, mayday: Mayday) -> Board:
    return board.write(Maydays({**board[Maydays].declared, mayday.id: mayday}))
