"""A subject gathers one file's rules, for the fold to run."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from fireground.alerts import REVIEW_WORDS, AlertRule, Condition, Level
from fireground.board import Board
from fireground.declaring import refuse_second
from fireground.entry import Entry

Rule = Callable[[Board, Any], Board]
Guard = Callable[[Board, Any], list[str]]
R = TypeVar("R", bound=Rule)
G = TypeVar("G", bound=Guard)
F = TypeVar("F", bound=Callable[[Board], Iterable[Condition]])


class Subject:
    def __init__(self) -> None:
        self.first: list[Rule] = []
        self.rules: list[tuple[type[Entry], Rule]] = []
        self.last: list[Rule] = []
        self.guards: dict[type[Entry], Guard] = {}
        self.alerts: list[AlertRule] = []

    def before(self, rule: R) -> R:
        """Runs for every entry, before the rules for its kind."""
        self.first.append(rule)
        return rule

    def on(self, *kinds: type[Entry]) -> Callable[[R], R]:
        def keep(rule: R) -> R:
            self.rules.extend((kind, rule) for kind in kinds)
            return rule

        return keep

    def after(self, rule: R) -> R:
        """Runs for every entry, after the rules for its kind."""
        self.last.append(rule)
        return rule

    def guard(self, kind: type[Entry]) -> Callable[[G], G]:
        """A guard returns the reasons why an entry cannot be taken. If there are any, it is refused."""

        def keep(guard: G) -> G:
            refuse_second("guard of", kind.kind, self.guards.get(kind), guard)
            self.guards[kind] = guard
            return guard

        return keep

    def alert(
        self, code: str, level: Level, rank: int, *, finding: str = "", question: str = ""
    ) -> Callable[[F], F]:
        """A review calls the alert `finding` and asks `question`, where CREW stands for the call sign."""

        def keep(find: F) -> F:
            self.alerts.append(AlertRule(code, level, rank, find))
            if finding or question:
                REVIEW_WORDS[code] = (finding, question)
            return find

        return keep
