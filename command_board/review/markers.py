"""The moments that mattered: drawn across the timeline, and jumped to in the replay."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from accountability.crews.situation import Situation
from accountability.crews.state import Crews
from accountability.mayday.rules import Maydays
from accountability.states.par import Pars
from command_board.incident.benchmarks.rules import Benchmarks
from command_board.incident.command.rules import CommandTerms
from fireground.board import Board
from fireground.entry import Entry
from fireground.words import phrase, sentence

MarkerKind = Literal[
    "benchmark", "par", "mode", "mayday", "mayday_clear", "evacuation", "hazard", "command", "entry"
]
_ALWAYS: dict[str, MarkerKind] = {
    "mayday": "mayday",
    "evacuate": "evacuation",
    "withdraw": "evacuation",
    "hazard": "hazard",
    "report_360": "benchmark",
}


@dataclass(frozen=True)
class Marker:
    kind: MarkerKind
    at: datetime
    label: str


def markers_of(entry: Entry, before: Board, after: Board) -> Iterator[Marker]:
    """The markers for what an entry changed. One that repeats what the board already held has none."""
    for kind, label in _changes(entry, before, after):
        yield Marker(kind, entry.at, label)


def _changes(entry: Entry, before: Board, after: Board) -> Iterator[tuple[MarkerKind, str]]:
    was, situation = before[Situation], after[Situation]
    if entry.kind in _ALWAYS:
        said = "360" if entry.kind == "report_360" else sentence(entry.describe(after.profile))
        named = getattr(entry, "unit", None) if entry.kind == "mayday" else None
        yield _ALWAYS[entry.kind], phrase(named, said)
    if len(after[Benchmarks].reached) > len(before[Benchmarks].reached):
        yield "benchmark", entry.describe(after.profile)
    if len(after[Pars].rolls) > len(before[Pars].rolls):
        yield "par", f"PAR {len(after[Pars].rolls)}"
    if situation.mode and (situation.mode != was.mode or entry.kind == "all_clear"):
        mode = after.profile[CommandTerms].mode(situation.mode)
        yield "mode", f"All clear, {mode.lower()}" if entry.kind == "all_clear" else mode
    if situation.commander != was.commander:
        yield "command", f"{situation.commander} has command"
    if entry.kind in ("mayday_clear", "mayday_merge"):
        yield from _maydays_ended(entry, before, after)
    if after[Crews].inside and not any(crew.has_entered for crew in before[Crews].named.values()):
        yield "entry", f"{after[Crews].inside[0].unit} first in"


def _maydays_ended(entry: Entry, before: Board, after: Board) -> Iterator[tuple[MarkerKind, str]]:
    for mayday in before[Maydays].open:
        ended = after[Maydays].declared[mayday.id]
        if ended.merged_into:
            yield "mayday_clear", entry.describe(after.profile)
        elif ended.cleared_at:
            yield "mayday_clear", phrase(ended.unit, "MAYDAY cleared")
