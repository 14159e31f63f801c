"""The hose lines in operation."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from accountability.crews.places import Place, place_label
from accountability.crews.state import Crews
from command_board.incident.benchmarks.rules import Benchmarks
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Text
from fireground.profile import Profile, Section
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign
from resources.units.rules import Units

subject = Subject()

Use = Literal["attack", "backup", "exposure", "master_stream"]
State = Literal["stretched", "operating", "shut_down"]


@dataclass(frozen=True)
class Hose(Section, key="lines"):
    sizes: tuple[str, ...] = ()
    # The tasks that put a crew on a line.
    tasks: Mapping[str, Use] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class LineReported(Entry, kind="line"):
    """A unit's line. It has one for each use, and a later report changes only what it gives."""

    unit: CallSign
    use: Use = "attack"
    size: Text | None = None
    place: Place | None = None
    state: State = "operating"

    def describe(self, profile: Profile) -> str:
        line = phrase(self.size, self.use.replace("_", " "), "line", self.state.replace("_", " "))
        return phrase(line, self.place and place_label(self.place, profile), between=", ")


@dataclass(frozen=True)
class Lines:
    reported: Mapping[tuple[str, Use], LineReported] = field(default_factory=dict)


@dataclass(frozen=True)
class Line:
    unit: str
    use: Use
    state: State
    size: str | None
    place: str | None


@subject.on(LineReported)
def report_line(board: Board, entry: LineReported) -> Board:
    reported, which = board[Lines].reported, (entry.unit, entry.use)
    line = replace(reported[which], **entry.values()) if which in reported else entry
    return board.write(Lines({**reported, which: line}))


def _state_unreported(board: Board, unit: str, use: Use) -> State:
    """The state of a line that nobody reported: stretched, or operating once there is water on the fire."""
    reports = (each for each in board[Benchmarks].reached.values() if each.name == "water_on_fire")
    flowing = any(each.unit == unit or (each.unit is None and use == "attack") for each in reports)
    return "operating" if flowing else "stretched"


def lines_in_use(board: Board) -> list[Line]:
    """The lines that were reported, plus one for each crew inside whose task implies a line."""
    crews, reported, tasks = board[Crews], board[Lines].reported, board.profile[Hose].tasks
    lines = [
        Line(each.unit, each.use, each.state, each.size, each.place or crews.of(each.unit).place)
        for each in reported.values()
        if each.state != "shut_down" and not board[Units].named[each.unit].gone
    ]
    for crew in crews.inside:
        use = tasks.get(crew.task or "")
        if use and (crew.unit, use) not in reported:
            lines.append(Line(crew.unit, use, _state_unreported(board, crew.unit, use), None, crew.place))
    return lines
