"""Where each person really is. Nothing here knows of a board."""

from dataclasses import dataclass, field

NEIGHBOUR = "Cedar Grove Engine 21"
COMPANIES = {"E21": 4, "E12": 3, "T1": 6, "RS6": 5, NEIGHBOUR: 4}


@dataclass(eq=False)
class Person:
    name: str
    # On the "rig", "outside" after working, "inside", or on the "roof".
    where: str = "rig"
    # Separated from the crew, inside.
    lost: bool = False
    # The crew was logged as all out without them, and nobody has said otherwise yet.
    overlooked: bool = False
    # Their call for help, while it lasts: a "button" or a "mayday".
    call: str | None = None


@dataclass(eq=False)
class Crew:
    name: str
    people: list[Person]
    place: str | None = None
    has_split: bool = False

    def at(self, *places):
        """Those who are with their officer, in any of these places."""
        return [person for person in self.people if person.where in places and not person.lost]

    @property
    def lost(self):
        return [person for person in self.people if person.lost]

    @property
    def present(self):
        """Those whom its officer counts at a PAR."""
        return self.at("inside") or self.at("roof") or self.at("outside") or self.at("rig")


@dataclass(frozen=True)
class Danger:
    """Who is really in danger at one moment, of those whom anybody has reported."""

    # For each crew, its people inside, less those whose own call for help names them.
    inside: dict[str, int]
    # For each crew, everybody in the building or on it.
    exposed: dict[str, int]
    # Crews with a lost member, or on the roof under an evacuation. An alarm for these is needed.
    troubled: frozenset[str]
    roof: tuple[str, ...]
    maydays: tuple[str, ...]
    buttons: tuple[str, ...]
    door: tuple[str, ...]
    alarm_level: int
    kin: tuple[tuple[str, str], ...]


@dataclass
class Fireground:
    crews: list[Crew] = field(default_factory=list)
    # Those who went in past entry control with no crew, such as a safety officer.
    visitors: list[str] = field(default_factory=list)
    evacuating: bool = False
    # The crews that have yet to answer, while a PAR is open.
    roll: list[Crew] | None = None
    alarm_level: int = 1
    arrived: set[str] = field(default_factory=set)
    named: int = 0
    # Each pair of crews between which people have moved.
    ties: list[tuple[Crew, Crew]] = field(default_factory=list)
    # Each team whose people the board may fairly count under the crew that it left, with that crew.
    kin: list[tuple[Crew, Crew]] = field(default_factory=list)

    def new_name(self):
        self.named += 1
        return f"Member {self.named}"

    def tied_to(self, names):
        """These crews, and every crew that any of their people may have moved to."""
        names = set(names)
        for pair in self.ties * len(self.ties):
            if any(crew.name in names for crew in pair):
                names.update(crew.name for crew in pair)
        return names

    def danger(self):
        lost = [person for crew in self.crews for person in crew.lost]
        roof = tuple(crew.name for crew in self.crews if self.evacuating and crew.at("roof"))
        return Danger(
            inside={
                crew.name: count
                for crew in self.crews
                if (count := sum(p.where == "inside" and not (p.overlooked or p.call) for p in crew.people))
            },
            exposed={c.name: sum(p.where in ("inside", "roof") for p in c.people) for c in self.crews},
            troubled=frozenset({*roof, *(crew.name for crew in self.crews if crew.lost)}),
            roof=roof,
            maydays=tuple(person.name for person in lost if person.call == "mayday"),
            buttons=tuple(person.name for person in lost if person.call == "button"),
            door=tuple(self.visitors),
            alarm_level=self.alarm_level,
            kin=tuple((team.name, crew.name) for team, crew in self.kin),
        )
