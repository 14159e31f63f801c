"""What a review starts from: departures from procedure, procedures kept, times and exceptions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from accountability.crews.places import place_label
from accountability.crews.reports import EXCEPTIONS
from accountability.states.par import Pars
from accountability.two_out.exceptions import QUESTIONS, Waiver, Waivers
from command_board.engine.ledger import Ledger
from command_board.incident.benchmarks.rules import BenchmarkNames, Benchmarks
from command_board.incident.building.rules import Building
from command_board.incident.patients.cpr import Cpr
from command_board.incident.patients.transport import Transports
from command_board.incident.reports.other_calls import scene_type
from command_board.incident.scene.layout import has_building
from command_board.review.departures import Departure
from command_board.review.facts import first_reached
from command_board.review.procedures_kept import Kept, what_was_kept
from command_board.review.time_span import end_of
from command_board.review.timeline import Timeline, walk
from fireground.board import Board
from fireground.details import Details
from fireground.words import listing

MILESTONES: Mapping[str, str] = {
    "arrival": "First arrival",
    "report_360": "360",
    "water_on_fire": "Water on the fire",
    "primary_search": "Primary search",
    "under_control": "Under control",
}


@dataclass(frozen=True)
class Milestone:
    key: str
    label: str
    # None if it was not logged. `after` is the time since dispatch, and is also None if `at` is earlier.
    at: datetime | None
    after: timedelta | None
    # The places, if it was reported only for some and never for the whole incident.
    only: str


@dataclass(frozen=True)
class TwoOutException:
    # The entry that made it, which an `exception_report` names.
    id: str
    label: str
    units: tuple[str, ...]
    at: datetime
    by: str
    # Each question of the write-up, with its answer or None.
    justification: tuple[tuple[str, str | None], ...]

    @property
    def justified(self) -> bool:
        return all(answer for _, answer in self.justification)


@dataclass(frozen=True)
class Findings:
    departures: tuple[Departure, ...]
    kept: tuple[Kept, ...]
    times: tuple[Milestone, ...]
    exceptions: tuple[TwoOutException, ...]
    # How many PARs began on time, out of all that were on time, late or missed.
    pars_on_time: int
    pars_owed: int


def _times_of_this_call(board: Board) -> dict[str, tuple[str, datetime | None]]:
    """The milestones of a call that is not a structure fire, which needs no 360 or search."""
    scene, label = scene_type(board), board.profile[BenchmarkNames].label
    if scene is None or has_building(board):
        return {}
    names = [*scene.benchmarks, *(["extrication_complete"] if "extrication" in scene.shows else [])]
    times = {
        name: (label(name), board[Benchmarks].when(name)) for name in names if name != "working_incident"
    }
    if began := board[Cpr].first_at:
        times["cpr"] = ("CPR started", began)
    if left := [trip.left_at for trip in board[Transports].trips if trip.left_at]:
        times["transport"] = ("First transport", min(left))
    return times


def _times(board: Board, line: Timeline) -> tuple[Milestone, ...]:
    marks, dispatched_at = board[Benchmarks], board[Details].dispatched_at

    searched = {
        place: entry.at for (name, place), entry in marks.reached.items() if name == "primary_negative"
    }
    whole_search = marks.when("primary_negative")
    parts = [] if whole_search else [place_label(place, board.profile) for place in searched if place]
    only = {"primary_search": f"{listing(parts)} only"} if parts else {}
    reached = {
        "arrival": min(
            (row.first["on_scene"] for row in line.crews if "on_scene" in row.first), default=None
        ),
        "report_360": next((walk.at for walk in board[Building].walks), None),
        "water_on_fire": first_reached(board, "water_on_fire"),
        # If it was reported only floor by floor, use the last floor's time.
        "primary_search": whole_search or max(searched.values(), default=None),
        "under_control": marks.when("under_control"),
    }
    labels = dict(MILESTONES)
    if own := _times_of_this_call(board):
        reached = {key: at for key, at in reached.items() if at or key == "arrival"}
        reached |= {key: at for key, (_, at) in own.items() if key not in reached}
        labels = {key: label for key, (label, _) in own.items()} | labels
    return tuple(
        Milestone(
            key,
            labels[key],
            at,
            at - dispatched_at if at and at >= dispatched_at else None,
            only.get(key, ""),
        )
        for key, at in reached.items()
    )


def _exception(key: str, waiver: Waiver) -> TwoOutException:
    answers = tuple((question, getattr(waiver, name)) for name, question in QUESTIONS.items())
    return TwoOutException(key, EXCEPTIONS[waiver.exception], waiver.units, waiver.at, waiver.by, answers)


def _pars(board: Board, found: Sequence[Departure]) -> tuple[int, int]:
    late = [each.end for each in found if each.code == "par_due"]
    never_held = sum(each.code == "par_required" and each.unresolved for each in found)
    on_time = sum(roll.started_at not in late for roll in board[Pars].rolls)
    return on_time, on_time + len(late) + never_held


def findings(ledger: Ledger, now: datetime) -> Findings:
    board, (line, found) = ledger.board, walk(ledger, end_of(ledger, now))
    exceptions = tuple(_exception(key, waiver) for key, waiver in board[Waivers].made.items())
    return Findings(
        found, what_was_kept(ledger, line, found), _times(board, line), exceptions, *_pars(board, found)
    )
