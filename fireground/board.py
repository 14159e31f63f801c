"""The board: a profile, and the frozen state of each subject."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import wraps
from operator import is_
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar

from fireground.memo import remembered
from fireground.profile import Profile

Sheet = TypeVar("Sheet")
Answer = TypeVar("Answer")
Item = TypeVar("Item")
Given = ParamSpec("Given")


class _Working(NamedTuple):
    """A derived function's last answer, with its arguments and the states that it read."""

    given: tuple[object, ...]
    kinds: tuple[type, ...]
    sheets: tuple[object, ...]
    answer: Any


class _Round(NamedTuple):
    """The last answers of `derived_each`, with the states that each read."""

    items: Sequence[object]
    sheets: Mapping[type, Any]
    reads: Sequence[set[type]]
    answers: Sequence[Any]


@dataclass(frozen=True)
class Board:
    """`board[Crews]` reads a state, which is blank until written. `board.write(state)` gives a new board."""

    profile: Profile = field(compare=False)
    sheets: Mapping[type, Any] = field(default_factory=dict)
    # These two are for `derived`. `_workings` is the cache, shared by every board of one fold, and `_read`
    # collects the states that a function reads.
    _workings: dict[object, Any] = field(default_factory=dict, compare=False, repr=False)
    _read: set[type] | None = field(default=None, compare=False, repr=False)

    def __getitem__(self, kind: type[Sheet]) -> Sheet:
        if self._read is not None:
            self._read.add(kind)
        sheet: Sheet | None = self.sheets.get(kind)
        return _blank(kind) if sheet is None else sheet

    def write(self, sheet: object) -> "Board":
        return Board(self.profile, {**self.sheets, type(sheet): sheet}, self._workings, self._read)


@remembered
def _blank(kind: type) -> Any:
    return kind()


def _recall(board: Board, work_out: Callable[..., Answer], given: tuple[object, ...]) -> Answer:
    name, sheet_of = (work_out, given[:1]), board.sheets.get
    last = board._workings.get(name)
    if last is None or last.given != given or not all(map(is_, map(sheet_of, last.kinds), last.sheets)):
        read: set[type] = set()
        fresh = work_out(Board(board.profile, board.sheets, board._workings, read), *given)
        last = board._workings[name] = _Working(given, tuple(read), tuple(map(sheet_of, read)), fresh)
    if board._read is not None:
        board._read.update(last.kinds)
    answer: Answer = last.answer
    return answer


def derived(work_out: Callable[[Board], Answer]) -> Callable[[Board], Answer]:
    """Runs a pure function of the board again only when a state that it read has been replaced.

    Callers share the answer, so they must not change it, and it must not hold the board or a generator.
    """
    return wraps(work_out)(lambda board: _recall(board, work_out, ()))


def derived_for_unit(
    work_out: Callable[Concatenate[Board, str, Given], Answer],
) -> Callable[Concatenate[Board, str, Given], Answer]:
    """Like `derived`, but keeps an answer for each call sign, and also runs again if the arguments change.

    Pass in whatever changes often, such as the crew. If the function read `board[Crews]` itself, a change to
    one crew would run it for every unit.
    """
    recall: Callable[..., Answer] = wraps(work_out)(lambda board, *given: _recall(board, work_out, given))
    return recall


def derived_all(find: Callable[[Board], Iterable[Answer]]) -> Callable[[Board], tuple[Answer, ...]]:
    """`derived`, for a function that yields."""
    return derived(wraps(find)(lambda board: tuple(find(board))))


def derived_each(
    board: Board, work_out: Callable[[Board, Item], Answer], items: Sequence[Item]
) -> Sequence[Answer]:
    """Like `derived` for each item of a fixed list, but compares the states only once for all of them."""
    last: _Round | None = board._workings.get(work_out)
    if last is None or last.items is not items:
        reads, answers = [set[type]()] * len(items), list[Any]([None] * len(items))
        stale = list(range(len(items)))
    else:
        was = last.sheets
        replaced = {kind for kind, sheet in board.sheets.items() if was.get(kind) is not sheet}
        replaced.update(was.keys() - board.sheets.keys())
        reads, answers = list(last.reads), list(last.answers)
        stale = [number for number, read in enumerate(reads) if not replaced.isdisjoint(read)]
    read: set[type] = set()
    watched = Board(board.profile, board.sheets, board._workings, read)
    for number in stale:
        answers[number] = work_out(watched, items[number])
        reads[number] = read.copy()
        read.clear()
    board._workings[work_out] = _Round(items, board.sheets, reads, answers)
    if board._read is not None:
        board._read.update(*reads)
    return answers
