"""The procedures that the log shows were followed. One that never applied gets no credit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from accountability.crews.situation import Limits
from accountability.crews.state import Crews
from accountability.mayday.rules import in_the_way_of_clearing
from accountability.states.par import Pars
from accountability.two_out.exceptions import Waivers
from command_board.engine.ledger import Ledger
from command_board.incident.alerts.rules import AlertSources
from command_board.incident.building.rules import Building
from command_board.incident.command.rules import Command
from command_board.review.departures import Departure
from command_board.review.facts import maydays
from command_board.review.timeline import Timeline
from fireground.board import Board
from resources.requests.rules import Requests

# A sentence, the code of the alert whose reference it shares, and whether the log shows it to be true.
Claim = tuple[str, str, object]


@dataclass(frozen=True)
class Kept:
    text: str
    reference: str


def _of_entry(board: Board, line: Timeline, slipped: set[str]) -> Iterator[Claim]:
    first_in = next((marker.at for marker in line.markers if marker.kind == "entry"), None)
    if first_in is None:
        return
    held, walks, limits = board[Command].held_by, board[Building].walks, board.profile[Limits]
    # An exception silences an alert, which is not the same as keeping its rule.
    excepted = {waiver.exception for waiver in board[Waivers].made.values()}
    timed = "no_idlh" not in excepted
    yield "Command was established before anyone went in.", "", held and held[0].at <= first_in
    walked = walks and walks[0].at <= first_in and "entry_before_360" not in slipped
    yield "The 360 was reported before anyone went in.", "entry_before_360", walked
    yield "A team stood by whenever a crew was inside.", "two_out", "two_out" not in slipped and not excepted
    counted = not slipped & {"count_unconfirmed", "entry_missing"}
    yield "Every crew gave its head count as it went in.", "count_unconfirmed", counted
    together = timed and not slipped & {"crew_short", "crew_alone"}
    yield "Crews stayed together, and nobody was inside alone.", "crew_short", together
    within = timed and "work_cycle" not in slipped
    yield f"No crew was inside for more than {limits.work_cycle_minutes} min at a time.", "work_cycle", within
    on_time = board[Pars].rolls and "par_due" not in slipped
    yield f"Each PAR began within the {limits.par_interval_minutes} min interval.", "par_due", on_time
    yield "Everyone who went in was logged out.", "", not board[Crews].inside


def _of_the_rest(ledger: Ledger, slipped: set[str]) -> Iterator[Claim]:
    board = ledger.board
    rolls = board[Pars].rolls
    answered = (
        rolls and all(roll.complete for roll in rolls) and not slipped & {"mayday_required", "count_mismatch"}
    )
    yield "Every crew answered every PAR in full.", "par_due", answered
    followed = any(roll.reasons for roll in rolls) and not board[Pars].reasons
    yield "A PAR followed each event that called for one.", "par_required", followed
    declared = maydays(board)
    cleared = (
        m.cleared_at and not in_the_way_of_clearing(ledger.board_at(m.cleared_at), m) for m in declared
    )
    yield "Each MAYDAY was cleared only after a full PAR.", "mayday", declared and all(cleared)
    called = declared and all(mayday.next_alarm_requested for mayday in declared)
    yield "The next alarm was logged for each MAYDAY.", "next_alarm_due", called
    for request in board[Requests].of("rid")[:1]:
        yield f"{request.label} was requested.", "rid_due", True


def what_was_kept(ledger: Ledger, line: Timeline, departures: Sequence[Departure]) -> tuple[Kept, ...]:
    slipped, references = {each.code for each in departures}, ledger.board.profile[AlertSources].references
    claims = (*_of_entry(ledger.board, line, slipped), *_of_the_rest(ledger, slipped))
    return tuple(Kept(text, references.get(code, "")) for text, code, holds in claims if holds)
