"""The fold's step: a board and one entry give the next board. It reads no clock and does no I/O."""

from collections import defaultdict

from command_board.engine.subjects import SUBJECTS
from command_board.incident.alerts.rules import take_stock
from fireground.board import Board
from fireground.entry import Entry
from fireground.subject import Guard, Rule

ALERT_RULES = tuple(rule for subject in SUBJECTS for rule in subject.alerts)
GUARDS: dict[type[Entry], Guard] = {kind: g for subject in SUBJECTS for kind, g in subject.guards.items()}
_FIRST = tuple(rule for subject in SUBJECTS for rule in subject.first)
_LAST = tuple(rule for subject in SUBJECTS for rule in subject.last)
_RULES: dict[type[Entry], list[Rule]] = defaultdict(list)
for _subject in SUBJECTS:
    for _kind, _rule in _subject.rules:
        _RULES[_kind].append(_rule)


def apply(board: Board, entry: Entry) -> Board:
    for rule in (*_FIRST, *_RULES.get(type(entry), ()), *_LAST):
        board = rule(board, entry)
    return take_stock(board, ALERT_RULES, entry.at)


def obstacles(board: Board, entry: Entry) -> list[str]:
    guard = GUARDS.get(type(entry))
    return guard(board, entry) if guard else []
