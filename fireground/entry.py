"""An entry: one thing that happened, as the rules see it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import datetime
from typing import Any, ClassVar, get_args, get_type_hints

from fireground.declaring import refuse_second
from fireground.fields import NAMES_UNIT
from fireground.memo import remembered
from fireground.profile import Profile
from fireground.roles import Role


@dataclass(frozen=True, kw_only=True, slots=True)
class Stamp:
    """What the journal knows of every entry, whatever its kind."""

    id: str
    seq: int
    at: datetime
    recorded_at: datetime
    by: str
    role: Role
    # The user and device that first reported it. A correction keeps its original's.
    source: str
    replaces: str | None = None
    # The seq of the entry that it corrects.
    first_seq: int | None = None
    amendment: str | None = None
    # The entry arrived after the incident was closed.
    late: bool = False
    # The entry shows people at risk whom the close did not know about, so it reopened the incident.
    reopens: bool = False
    # The seq of an earlier version of this entry that reopened the incident. A correction must not undo that.
    reopened_by_seq: int | None = None
    # The MAYDAY that the entry names was not open on the board at receipt, so the fold runs its guard.
    unjudged: bool = False
    # What the installation knew at receipt, such as a roster's figures, kept so the fold stays pure.
    known: Mapping[str, Any] = field(default_factory=dict)
    # The last seq that the author's screen showed. A program that uses the API may leave it out.
    seen: int | None = None
    # Spans of seqs below `seen` that the screen did not show, because they were recorded on another server.
    unseen: Sequence[Sequence[int]] = ()
    # The entry comes from a radio line that was typed offline and read afterwards.
    read_late: bool = False
    # The rules judge this entry by what its author had seen. Older entries lack the mark, so that they keep
    # their original meaning.
    weighed: bool = False

    def was_shown(self, other: "Stamp") -> bool:
        """Whether the server had sent the other entry to the screen of this entry's author."""
        hidden = any(first <= other.turn <= last for first, last in self.unseen)
        return other.turn <= (self.seen or 0) and not hidden

    def had_seen(self, other: "Stamp") -> bool:
        """Whether this entry's author knew of the other one, which includes any logged on the same screen."""
        if self.seen is None:
            return (other.at, other.turn) < (self.at, self.turn) and self._on_a_board_with(other)
        own = (other.source, other.read_late) == (self.source, self.read_late) and other.turn < self.turn
        return own or self.was_shown(other)

    @property
    def carried_by(self) -> str | None:
        """The `join` that copied it here from another incident's journal."""
        join: str | None = self.known.get("carried", {}).get("join")
        return join

    def _on_a_board_with(self, other: "Stamp") -> bool:
        """Whether the other entry was on this one's board. Two joined incidents were apart until the join."""
        return self.carried_by == other.carried_by or (self.carried_by is None and other.seq < self.seq)

    @property
    def turn(self) -> int:
        """The entry's order among those with the same time. A correction keeps its original's."""
        return self.first_seq or self.seq

    @property
    def reopening_seq(self) -> int | None:
        """Any close received before this seq no longer holds."""
        return self.seq if self.reopens else self.reopened_by_seq


@dataclass(frozen=True, kw_only=True)
class Entry:
    kinds: ClassVar[dict[str, type["Entry"]]] = {}
    kind: ClassVar[str]
    # The lowest role that may record, strike or restore this kind.
    needs_role: ClassVar[Role] = Role.SUPPORT
    correctable: ClassVar[bool] = True

    stamp: Stamp

    def __init_subclass__(cls, kind: str) -> None:
        refuse_second("kind of entry", kind, Entry.kinds.get(kind), cls)
        cls.kind = kind
        Entry.kinds[kind] = cls

    @property
    def id(self) -> str:
        """The id that other entries know it by, which a correction does not change."""
        return self.stamp.replaces or self.stamp.id

    @property
    def at(self) -> datetime:
        return self.stamp.at

    def describe(self, profile: Profile) -> str:
        """The entry's line in the log, which follows the unit's call sign if there is one."""
        raise NotImplementedError

    def values(self) -> dict[str, Any]:
        """The entry's own fields, without the empty ones."""
        pairs = ((each.name, getattr(self, each.name)) for each in fields(self) if each.name != "stamp")
        return {name: value for name, value in pairs if value is not None and value != ()}

    def units_named(self) -> Iterator[str]:
        for name in fields_marked(type(self), NAMES_UNIT):
            value = getattr(self, name)
            yield from (value,) if isinstance(value, str) else value or ()


@remembered
def fields_marked(kind: type[Entry], mark: object) -> tuple[str, ...]:
    hints = get_type_hints(kind, include_extras=True)
    return tuple(each.name for each in fields(kind) if _holds(hints[each.name], mark))


def _holds(hint: object, mark: object) -> bool:
    return hint == mark or any(_holds(part, mark) for part in get_args(hint))
