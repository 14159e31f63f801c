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
    # It reached a closed incident.
    late: bool = False
    # It shows people at risk that the close did not know of, so the incident is open again.
    reopens: bool = False
    # The seq of an earlier version of it that reopened the incident, which a correction must not undo.
    reopened_by_seq: int | None = None
    # What it names had not arrived, so its guard is judged in the fold instead of at receipt.
    unjudged: bool = False
    # What the installation knew at receipt, such as a roster's figures, kept so the fold stays pure.
    known: Mapping[str, Any] = field(default_factory=dict)
    # The last seq that its author's screen showed. A script need not say.
    seen: int | None = None
    # Spans of seqs below that which it did not show, as they were recorded on another server.
    unseen: Sequence[Sequence[int]] = ()
    # It comes from a radio line that was typed with no link and read afterwards.
    read_late: bool = False
    # The entry is judged by what its author had seen. Older entries lack this, and keep their meaning.
    weighed: bool = False

    def was_shown(self, other: "Stamp") -> bool:
        """Whether the other entry had come back from the server to its author's screen."""
        hidden = any(first <= other.turn <= last for first, last in self.unseen)
        return other.turn <= (self.seen or 0) and not hidden

    def had_seen(self, other: "Stamp") -> bool:
        """Whether its author knew of the other entry. A screen also knows what it has logged itself."""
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
        """Of two incidents that were joined, neither knew the other's entries until then."""
        return self.carried_by == other.carried_by or (self.carried_by is None and other.seq < self.seq)

    @property
    def turn(self) -> int:
        """Its place among entries of the same instant. A correction keeps its original's."""
        return self.first_seq or self.seq

    @property
    def reopening_seq(self) -> int | None:
        """Any close received before this seq no longer holds."""
        return self.seq if self.reopens else self.reopened_by_seq


@dataclass(frozen=True, kw_only=True)
class Entry:
    kinds: ClassVar[dict[str, type["Entry"]]] = {}
    kind: ClassVar[str]
    # The least role that may record it, strike it or restore it.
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
        """The log's words for it, to follow the unit's call sign where it has one."""
        raise NotImplementedError

    def values(self) -> dict[str, Any]:
        """Its own fields, less those left empty."""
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
