"""The water supply plan: hydrants, dump and fill sites, and the engines that draft at them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from typing import Annotated, Any, Literal

from fireground.alerts import Condition
from fireground.board import Board
from fireground.details import Latitude, Longitude
from fireground.entry import Entry
from fireground.fields import Between, Text
from fireground.profile import Profile, Section
from fireground.subject import Subject
from fireground.words import phrase
from resources.units.call_signs import CallSign, CrewName
from resources.units.rules import Units

subject = Subject()

Method = Literal["relay", "nurse_tanker", "dump_site"]
SiteName = Literal["dump", "fill_1", "fill_2"]
HydrantState = Literal["claimed", "flowing", "dead"]
Stage = Literal["assigned", "drafting", "has_draft", "taken_off"]
METHODS = {"relay": "Relay", "nurse_tanker": "Shuttle, nurse tanker", "dump_site": "Shuttle, dump site"}
SITES = {"dump": "Dump site", "fill_1": "Fill site 1", "fill_2": "Fill site 2"}


@dataclass(frozen=True)
class WaterFigures(Section, key="water"):
    # The flow used to work out how long the water on wheels lasts, until the plan gives one.
    usual_gpm: int = 500
    folding_tanks_from_gpm: int = 500
    relay_under_feet: int = 3000
    draft_minutes: int = 3
    spare_tankers: int = 1
    # The table of tankers needed: for each flow in GPM, a number for each of these round trips.
    round_trip_miles: tuple[int, ...] = ()
    tankers_for_gpm: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    # Default tank sizes, used when neither an entry nor the roster gives one.
    gallons_by_unit: Mapping[str, int] = field(default_factory=dict)
    gallons_by_type: Mapping[str, int] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.require_between(1, 99_999, "usual_gpm", "draft_minutes")
        for gpm, row in self.tankers_for_gpm.items():
            if not gpm.isdecimal() or not row or len(row) != len(self.round_trip_miles):
                raise ValueError(f"tankers_for_gpm.{gpm} must be a flow, with a number for each round trip")


@dataclass(frozen=True)
class WaterPlan:
    method: Method | None = None
    gpm: int | None = None
    distance_feet: int | None = None
    round_trip_miles: int | None = None
    officer: str | None = None
    channel: str | None = None


@dataclass(frozen=True)
class Hydrant:
    location: str
    unit: str | None = None
    state: HydrantState = "claimed"
    gpm: int | None = None
    latitude: float | None = None
    longitude: float | None = None


@dataclass(frozen=True)
class Site:
    location: str | None = None
    supervisor: str | None = None
    basins: int | None = None
    transfer_engine: bool | None = None


@dataclass(frozen=True)
class SiteEngine:
    unit: str
    site: SiteName
    stage: Stage
    since: datetime


@dataclass(frozen=True)
class Sources:
    hydrants: Mapping[str, Hydrant] = field(default_factory=dict)
    sites: Mapping[str, Site] = field(default_factory=dict)
    engines: Mapping[str, SiteEngine] = field(default_factory=dict)


def _removed(names: tuple[str, ...]) -> Iterator[str]:
    return (f"{name.replace('_', ' ')} removed" for name in names)


@dataclass(frozen=True, kw_only=True)
class WaterPlanned(Entry, kind="water_plan"):
    """How water will be moved, and how much. What it leaves out is kept; `clear` empties."""

    method: Method | None = None
    gpm: Annotated[int, Between(1, 99_999)] | None = None
    distance_feet: Annotated[int, Between(1, 999_999)] | None = None
    round_trip_miles: Annotated[int, Between(1, 999)] | None = None
    officer: CrewName | None = None
    channel: Text | None = None
    clear: tuple[
        Literal["method", "gpm", "distance_feet", "round_trip_miles", "officer", "channel"], ...
    ] = ()

    def describe(self, profile: Profile) -> str:
        given = phrase(
            self.method and METHODS[self.method].lower(),
            self.gpm and f"{self.gpm:,} GPM needed",
            self.distance_feet and f"source {self.distance_feet:,} ft away",
            self.round_trip_miles and f"{self.round_trip_miles}-mile round trip",
            self.officer and f"managed by {self.officer}",
            self.channel and f"on {self.channel}",
            *_removed(self.clear),
            between=", ",
        )
        return f"Water supply: {given or 'no change'}"


@dataclass(frozen=True, kw_only=True)
class HydrantReported(Entry, kind="hydrant"):
    """A hydrant, known by its location: who has it, and whether it gives water."""

    location: Text
    unit: CallSign | None = None
    state: HydrantState | None = None
    gpm: Annotated[int, Between(1, 9999)] | None = None
    latitude: Latitude | None = None
    longitude: Longitude | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(
            self.unit and "has the",
            f"hydrant at {self.location}",
            self.gpm and f"rated {self.gpm:,} GPM",
            self.state and f"({self.state})",
        )


@dataclass(frozen=True, kw_only=True)
class SiteSet(Entry, kind="water_site"):
    """A dump or fill site. What it leaves out is kept; `clear` empties."""

    site: SiteName
    location: Text | None = None
    supervisor: CrewName | None = None
    basins: Annotated[int, Between(0, 99)] | None = None
    transfer_engine: bool | None = None
    clear: tuple[Literal["location", "supervisor", "basins", "transfer_engine"], ...] = ()

    def describe(self, profile: Profile) -> str:
        given = phrase(
            self.location,
            self.supervisor and f"supervised by {self.supervisor}",
            self.basins is not None and f"folding tanks: {self.basins}",
            {True: "transfer engine needed", False: "no transfer engine", None: ""}[self.transfer_engine],
            *_removed(self.clear),
            between=", ",
        )
        return phrase(SITES[self.site], given, between=": ")


@dataclass(frozen=True, kw_only=True)
class EngineAtSite(Entry, kind="water_engine"):
    """An engine at a dump or fill site. `drafting` starts its draft timer, and `has_draft` stops it."""

    unit: CallSign
    site: SiteName
    stage: Stage = "assigned"

    def describe(self, profile: Profile) -> str:
        verbs = {"assigned": "to", "drafting": "starts to draft at", "has_draft": "has a draft at"}
        return f"{verbs.get(self.stage, 'taken off')} {SITES[self.site].lower()}"


def _changes(entry: WaterPlanned | SiteSet) -> dict[str, Any]:
    given = {name: value for name, value in entry.values().items() if name not in ("clear", "site")}
    return dict.fromkeys(entry.clear) | given


@subject.on(WaterPlanned)
def plan(board: Board, entry: WaterPlanned) -> Board:
    return board.write(replace(board[WaterPlan], **_changes(entry)))


@subject.on(HydrantReported)
def report_hydrant(board: Board, entry: HydrantReported) -> Board:
    sources, name = board[Sources], " ".join(entry.location.casefold().split())
    known = sources.hydrants.get(name, Hydrant(entry.location))
    hydrant = replace(
        known, **{field: value for field, value in entry.values().items() if field != "location"}
    )
    return board.write(replace(sources, hydrants={**sources.hydrants, name: hydrant}))


@subject.on(SiteSet)
def set_site(board: Board, entry: SiteSet) -> Board:
    sources = board[Sources]
    site = replace(sources.sites.get(entry.site, Site()), **_changes(entry))
    return board.write(replace(sources, sites={**sources.sites, entry.site: site}))


@subject.on(EngineAtSite)
def place_engine(board: Board, entry: EngineAtSite) -> Board:
    sources = board[Sources]
    known = sources.engines.get(entry.unit)
    # A repeated report must not restart the draft timer, and a repeated assignment must not stop it.
    again = ("assigned", known.stage) if known and known.stage != "taken_off" else ()
    if known and known.site == entry.site and entry.stage in again:
        return board
    engine = SiteEngine(entry.unit, entry.site, entry.stage, entry.at)
    return board.write(replace(sources, engines={**sources.engines, entry.unit: engine}))


def site_engines(board: Board) -> list[SiteEngine]:
    engines, units = board[Sources].engines.values(), board[Units].named
    return [each for each in engines if each.stage != "taken_off" and not units[each.unit].gone]


def draft_due(board: Board, engine: SiteEngine) -> datetime:
    return engine.since + timedelta(minutes=board.profile[WaterFigures].draft_minutes)


@subject.alert(
    "draft_overdue", "warning", rank=70, finding="Draft not reported", question="When did CREW get a draft?"
)
def draft_overdue(board: Board) -> Iterator[Condition]:
    minutes = board.profile[WaterFigures].draft_minutes
    for engine in site_engines(board):
        if engine.stage == "drafting":
            detail = f"{minutes} minutes at {SITES[engine.site].lower()}. Replace it."
            yield Condition(f"{engine.unit} has no draft", detail, engine.unit, due=draft_due(board, engine))
