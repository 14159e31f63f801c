"""Two incidents that are one fire. Each journal records its own side of the join, so each folds alone."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Any
from uuid import UUID

from accountability.crews.state import Crews, put_crew
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Longest, Tidy
from fireground.profile import Profile
from fireground.roles import Role
from fireground.subject import Subject
from resources.units.rules import Units

subject = Subject()


def _incident_id(text: str, _profile: Profile) -> str:
    try:
        return str(UUID(text))
    except ValueError:
        raise ValueError("Give the other incident's id.") from None


IncidentId = Annotated[str, Longest(60), Tidy(_incident_id)]


@dataclass(frozen=True, kw_only=True)
class Join(Entry, kind="join"):
    """Brings another open incident onto this board. Striking it parts them again."""

    needs_role = Role.COMMANDER
    correctable = False

    incident: IncidentId

    @property
    def facts(self) -> Mapping[str, Any]:
        """What the server noted at the join: the other's `name`, and whether this board was `kept`."""
        facts: Mapping[str, Any] = self.stamp.known.get("join", {})
        return facts

    @property
    def name(self) -> str:
        return str(self.facts.get("name", "another incident"))

    def describe(self, profile: Profile) -> str:
        return f"Joined {self.name} to this board" if self.facts.get("kept") else f"Joined to {self.name}"


@dataclass(frozen=True, kw_only=True)
class NotSameFire(Entry, kind="not_same_fire"):
    """Another incident only looks like this one, so neither board points to the other."""

    needs_role = Role.COMMANDER
    correctable = False

    incident: IncidentId

    def describe(self, profile: Profile) -> str:
        return "The other incident is not the same fire"


@dataclass(frozen=True)
class Joins:
    # The join that moved this incident onto another's board.
    into: Join | None = None
    # By incident, the joins that brought others onto this board.
    guests: Mapping[str, Join] = field(default_factory=dict)
    different: frozenset[str] = frozenset()

    @property
    def standing(self) -> tuple[Join, ...]:
        return (self.into,) if self.into else tuple(self.guests.values())


@subject.on(Join)
def join(board: Board, entry: Join) -> Board:
    joins = board[Joins]
    if not entry.facts:
        return board
    if not entry.facts["kept"]:
        return board.write(replace(joins, into=entry))
    for unit, people in sorted(entry.facts.get("in_doubt", {}).items()):
        board = _keep_inside(board, unit, people, entry) if unit in board[Units].named else board
    return board.write(replace(joins, guests={**joins.guests, entry.incident: entry}))


def _keep_inside(board: Board, unit: str, people: int, entry: Join) -> Board:
    crews = board[Crews]
    crew = crews.of(unit)
    if not crews.inside:
        board = board.write(replace(crews, occupied_since=entry.at))
    inside = crew.inside + people
    doubt = f"The two boards disagreed. The higher count, {inside} inside, is kept."
    crew = replace(crew, inside=inside, expected=max(inside, crew.expected or 0), mismatch=doubt)
    return put_crew(board, replace(crew, inside_since=crew.inside_since or entry.at))


@subject.on(NotSameFire)
def tell_apart(board: Board, entry: NotSameFire) -> Board:
    joins = board[Joins]
    return board.write(replace(joins, different=joins.different | {entry.incident}))


def in_doubt(joined: Board, *sides: Board) -> dict[str, int]:
    """For each crew, how many people one of the two boards had inside that the joined board would lose."""
    crews = joined[Crews]
    lacking: dict[str, int] = {}
    for crew in (crew for side in sides for crew in side[Crews].inside):
        unit = crews.leader_of(crew.unit)
        if (people := crew.inside - crews.of(unit).inside) > lacking.get(unit, 0):
            lacking[unit] = people
    return lacking
