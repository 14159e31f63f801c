"""An incident's entries and the board that they fold to.

Adding entries folds again only from the first point that changed.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property

from accountability.crews.reports import Split
from command_board.engine.fold import apply
from command_board.engine.revisions import Revised, bear_on, is_revision, revise
from command_board.incident.closing.rules import as_shown
from fireground.board import Board
from fireground.details import Details
from fireground.entry import Entry
from resources.units.renaming import Names, Renamed

CHECKPOINT_EVERY = 20
# Nearly all strikes and late entries fall among the latest entries. Before those, only one checkpoint in five
# is kept, because keeping them all would take most of a long incident's memory.
_RECENT_ENTRIES = 300
_OLDER_KEPT_EVERY = 5


def _position(entry: Entry) -> tuple[datetime, int, int]:
    return entry.stamp.at, entry.stamp.turn, entry.stamp.seq


def _nearest(checkpoints: Sequence[Board | None], count: int) -> tuple[int, Board]:
    """The latest checkpoint that covers at most `count` entries, as (entries covered, board)."""
    number = count // CHECKPOINT_EVERY
    while (board := checkpoints[number]) is None:
        number -= 1
    return number * CHECKPOINT_EVERY, board


@dataclass(frozen=True, eq=False)
class Ledger:
    """A ledger is immutable, so threads can share one and a failed write leaves it as it was."""

    # The board after every entry in `counted`, before a close is applied to it.
    folded: Board
    # The board after every CHECKPOINT_EVERY entries of `counted`, or None where it was dropped.
    checkpoints: tuple[Board | None, ...]
    received: tuple[Entry, ...] = ()
    by_id: Mapping[str, Entry] = field(default_factory=dict)
    revisions: tuple[Entry, ...] = ()
    revised: Revised = field(default_factory=lambda: Revised({}, {}))
    # The entries that count, in the order in which they happened, with each unit under its latest name.
    counted: Sequence[Entry] = ()
    renames: tuple[Renamed, ...] = ()
    splits: tuple[Split, ...] = ()

    @classmethod
    def opening(cls, board: Board) -> "Ledger":
        return cls(board, (board,))

    @property
    def seq(self) -> int:
        return len(self.received)

    @property
    def first_board(self) -> Board:
        """The board before any entry."""
        return _nearest(self.checkpoints, 0)[1]

    @cached_property
    def board(self) -> Board:
        return as_shown(self.folded)

    def plus(self, entries: Sequence[Entry]) -> "Ledger":
        listed, changed_from = self._listing(entries)
        folded, checkpoints = self._refold(listed.counted, changed_from)
        return replace(listed, folded=folded, checkpoints=checkpoints)

    def plus_folded(self, entries: Sequence[Entry], folded: Board, kept: Mapping[int, Board]) -> "Ledger":
        """Like `plus`, but takes the folded board and some checkpoints, by number, instead of folding."""
        listed, _ = self._listing(entries)
        later = map(kept.get, range(1, len(listed.counted) // CHECKPOINT_EVERY + 1))
        return replace(listed, folded=folded, checkpoints=(self.first_board, *later))

    def _listing(self, entries: Sequence[Entry]) -> tuple["Ledger", int]:
        """A ledger with these entries inserted but not folded, and the index of the first change."""
        by_id = {**self.by_id, **{entry.stamp.id: entry for entry in entries}}
        revisions = (*self.revisions, *filter(is_revision, entries))
        revised = revise(revisions, by_id) if bear_on(entries, revisions) else self.revised
        was_void, void = self.revised.void(), revised.void()
        renames = (*self.renames, *(entry for entry in entries if isinstance(entry, Renamed)))
        splits = (*self.splits, *(entry for entry in entries if isinstance(entry, Split)))
        names = Names(
            (each for each in renames if each.stamp.id not in void),
            self.folded.profile,
            teams=((each.crew, each.unit, each) for each in splits if renames and each.stamp.id not in void),
            undone=((each, strike) for each in renames for strike in revised.struck.get(each.stamp.id, ())),
            corrections=(
                (each, by_id[each.id])
                for each in revisions
                if renames and each.stamp.replaces and each.id in by_id
            ),
        )
        counted, changed_from = list(self.counted), len(self.counted)
        for key in (void - was_void) & self.by_id.keys():
            index = bisect_left(counted, _position(by_id[key]), key=_position)
            del counted[index]
            changed_from = min(changed_from, index)
        for entry in (*(by_id[key] for key in was_void - void), *entries):
            if entry.stamp.id not in void:
                position, index = _position(entry), len(counted)
                if counted and position <= _position(counted[-1]):
                    index = bisect_left(counted, position, key=_position)
                counted.insert(index, names.resolved(entry))
                changed_from = min(changed_from, index)
        changed = (void ^ was_void) | {entry.stamp.id for entry in entries}
        if renames and any(each.stamp.id in changed for each in (*renames, *splits)):
            counted, changed_from = [names.resolved(by_id[entry.stamp.id]) for entry in counted], 0
        received = self.received + tuple(entries)
        lists = (received, by_id, revisions, revised, counted, renames, splits)
        return Ledger(self.folded, self.checkpoints, *lists), changed_from

    def _refold(self, counted: Sequence[Entry], changed_from: int) -> tuple[Board, tuple[Board | None, ...]]:
        if changed_from == len(self.counted):
            start, board = changed_from, self.folded
        else:
            start, board = _nearest(self.checkpoints, changed_from)
        checkpoints = list(self.checkpoints[: start // CHECKPOINT_EVERY + 1])
        for done, entry in enumerate(counted[start:], start + 1):
            board = apply(board, entry)
            if done % CHECKPOINT_EVERY == 0:
                checkpoints.append(board)
                older = (done - _RECENT_ENTRIES) // CHECKPOINT_EVERY
                if older > 0 and older % _OLDER_KEPT_EVERY:
                    checkpoints[older] = None
        return board, tuple(checkpoints)

    @cached_property
    def _revisited(self) -> list[Board | None]:
        """The checkpoints, plus the dropped ones that `board_at` has rebuilt. A replay uses them often."""
        return list(self.checkpoints)

    def board_at(self, moment: datetime) -> Board:
        """The board at that moment, including entries about it that arrived later."""
        end = bisect_right(self.counted, moment, key=lambda entry: entry.at)
        start, board = _nearest(self._revisited, end)
        for done, entry in enumerate(self.counted[start:end], start + 1):
            board = apply(board, entry)
            if done % CHECKPOINT_EVERY == 0:
                self._revisited[done // CHECKPOINT_EVERY] = board
        # A later address or dispatch time applies to the past too. A later call type or `hydrants` does not.
        then = board[Details]
        return as_shown(
            board.write(replace(self.folded[Details], call_type=then.call_type, hydrants=then.hydrants))
        )

    def history(self) -> Iterator[tuple[Entry, Board]]:
        """Each entry that counts, with the board after it."""
        board = self.first_board
        for entry in self.counted:
            board = apply(board, entry)
            yield entry, board
