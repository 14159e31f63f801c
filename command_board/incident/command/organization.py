"""Staff posts, branches, divisions and groups, and who answers to whom."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from accountability.crews.places import Areas, Place
from accountability.crews.situation import Situation
from accountability.crews.state import Crew, Crews
from command_board.incident.building.levels import level_said, level_within
from fireground.board import Board, derived
from fireground.entry import Entry
from fireground.fields import Key, Text
from fireground.profile import Profile, Section, label_of
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign
from resources.units.rules import Units

subject = Subject()

OPERATIONS = "operations"


@dataclass(frozen=True)
class Posts(Section, key="organization"):
    span_of_control: int = 5
    # A first alarm at a house puts six or seven crews under one chief. The chart marks that, but a notice
    # appears only above this number.
    span_notice_above: int = 7
    posts: Mapping[str, str] = field(default_factory=dict)
    # The names that are suggested for a branch or a group.
    usual_names: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        self.require_between(2, 20, "span_of_control")
        self.require_between(2, 20, "span_notice_above")
        self.require_keys("posts")

    def label(self, post: str) -> str:
        return label_of(self.posts, post)


@dataclass(frozen=True, kw_only=True)
class PostFilled(Entry, kind="staff_post"):
    """A unit or a person takes a staff post. With neither, the post is vacant again."""

    role: Key
    unit: CallSign | None = None
    person: Text | None = None

    @property
    def holder(self) -> str:
        return phrase(self.unit, self.person)

    def describe(self, profile: Profile) -> str:
        post = profile[Posts].label(self.role)
        return phrase(self.person, f"takes the post of {post}") if self.holder else f"{post}: vacant"


@dataclass(frozen=True, kw_only=True)
class Formed(Entry, kind="organize"):
    """Forms, changes or dissolves a branch, division or group. What it leaves out is kept."""

    name: Text
    level: Literal["branch", "division", "group"] | None = None
    supervisor: CallSign | None = None
    # The branch that it answers to.
    under: Text | None = None
    # Crews at this place belong to it, unless they are given to another.
    place: Place | None = None
    dissolved: bool = False

    def describe(self, profile: Profile) -> str:
        if self.dissolved:
            return f"{self.name} dissolved"
        supervisor = self.supervisor and f"supervised by {self.supervisor}"
        return phrase(self.name, supervisor or "formed", self.under and f"under {self.under}")


@dataclass(frozen=True)
class Organization:
    posts: Mapping[str, PostFilled] = field(default_factory=dict)
    # By name, in lower case.
    parts: Mapping[str, Formed] = field(default_factory=dict)


@subject.on(PostFilled)
def fill_post(board: Board, entry: PostFilled) -> Board:
    held = board[Organization]
    posts = {role: each for role, each in {**held.posts, entry.role: entry}.items() if each.holder}
    return board.write(replace(held, posts=posts))


@subject.on(Formed)
def form(board: Board, entry: Formed) -> Board:
    held, name = board[Organization], entry.name.casefold()
    part = replace(held.parts[name], **entry.values()) if name in held.parts else entry
    return board.write(replace(held, parts={**held.parts, name: part}))


@dataclass(frozen=True)
class Box:
    """One box of the organization chart."""

    name: str
    leader: str | None
    crews: tuple[str, ...] = ()
    boxes: tuple["Box", ...] = ()
    # A branch, division or group, rather than a post.
    formed: bool = False

    @property
    def span(self) -> int:
        return len(self.crews) + len(self.boxes)

    def walk(self) -> Iterator["Box"]:
        yield self
        for box in self.boxes:
            yield from box.walk()


def staff(board: Board) -> Mapping[str, PostFilled]:
    """The posts that are filled. A unit that has left holds none."""
    units = board[Units].named
    return {role: p for role, p in board[Organization].posts.items() if not (p.unit and units[p.unit].gone)}


def parts_in_force(board: Board) -> Mapping[str, Formed]:
    return {name: part for name, part in board[Organization].parts.items() if not part.dissolved}


def _at_work(board: Board) -> Iterator[Crew]:
    """The crews that need a supervisor: those with orders or people inside, other than the leaders."""
    leaders = {board[Situation].commander, *(post.unit for post in staff(board).values())}
    leaders |= {part.supervisor for part in parts_in_force(board).values()}
    for name, unit in board[Units].named.items():
        crew = board[Crews].of(name)
        ordered = unit.status == "on_scene" and (crew.task or crew.place or crew.group)
        if (crew.inside or ordered) and not crew.attached_to and name not in leaders:
            yield crew


def _belongs_to(board: Board, crew: Crew) -> str | None:
    organization, areas = board[Organization], board[Areas]
    given = organization.parts.get((crew.group or "").casefold())
    if crew.group and not (given and given.dissolved):
        return given.name if given else crew.group
    placed = [part for part in organization.parts.values() if part.place and not part.dissolved]
    if not (placed and crew.place):
        return None
    # A division for the crew's own room or wing takes priority over one for its floor.
    level = (level_within if crew.inside else level_said)(board, crew.place)
    here = (part.name for place in (crew.place, level) for part in placed if areas.same(part.place, place))
    return next(here, None)


def _boxes(board: Board, members: Mapping[str | None, tuple[str, ...]]) -> tuple[Box, ...]:
    parts, units = parts_in_force(board), board[Units].named
    branches = {name for name, part in parts.items() if part.level == "branch"}

    def answering_to(branch: str | None) -> Iterator[Box]:
        for name, part in parts.items():
            under = (part.under or "").casefold()
            if (under if under in branches and name not in branches else None) == branch:
                leader = part.supervisor if part.supervisor and not units[part.supervisor].gone else None
                yield Box(part.name, leader, members.get(part.name, ()), tuple(answering_to(name)), True)

    # A group that was only ever named in an assignment is on the chart too, with no supervisor.
    unformed = (
        Box(n, None, crews, (), True) for n, crews in members.items() if n and n.casefold() not in parts
    )
    return (*answering_to(None), *unformed)


@derived
def chart(board: Board) -> Box:
    """The line of command, from the top. Staff posts other than operations stand beside it."""
    members: dict[str | None, tuple[str, ...]] = {}
    for crew in _at_work(board):
        name = _belongs_to(board, crew)
        members[name] = (*members.get(name, ()), crew.unit)
    crews, boxes = members.get(None, ()), _boxes(board, members)
    if operations := staff(board).get(OPERATIONS):
        crews, boxes = (), (Box(board.profile[Posts].label(OPERATIONS), operations.holder, crews, boxes),)
    return Box("Command", board[Situation].commander, crews, boxes)


@dataclass(frozen=True)
class Division:
    """A division or a group as it stands, or a branch with crews directly under it."""

    name: str
    supervisor: str | None = None
    place: str | None = None
    # The supervisor's own crew comes first.
    crews: tuple[str, ...] = ()
    inside: int = 0


@derived
def divisions(board: Board) -> Mapping[str, Division]:
    """The divisions in the order formed, by name in lower case. No crew is in two of them."""
    found: dict[str, Division] = {}
    for box in chart(board).walk():
        if not box.formed or (box.boxes and not box.crews):
            continue
        name = box.name.casefold()
        part, spelt_otherwise = parts_in_force(board).get(name), found.get(name, Division(box.name))
        leads_another = any(box.leader in each.crews for each in found.values())
        own = (box.leader,) if box.leader and not leads_another else ()
        crews = (*own, *spelt_otherwise.crews, *box.crews)
        inside = sum(board[Crews].of(unit).inside for unit in crews)
        found[name] = Division(spelt_otherwise.name, box.leader, part.place if part else None, crews, inside)
    return found


def overstretched(board: Board) -> list[Box]:
    return [box for box in chart(board).walk() if box.span > board.profile[Posts].span_of_control]
