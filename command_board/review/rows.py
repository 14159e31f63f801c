"""Each app's records of one closed incident, made from its ledger and not yet saved."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Model

from accountability.crews.state import Crews
from accountability.models import EvacuationRecord, MaydayRecord, ParCheck, TimeInside
from accountability.states.par import Pars
from command_board.engine.ledger import Ledger
from command_board.journal.models import Incident
from command_board.review.facts import maydays
from command_board.review.findings import Findings
from command_board.review.models import FindingRecord
from command_board.review.timeline import Timeline
from fireground.board import Board
from resources.models import ResourceRequest, UnitResponse
from resources.requests.rules import Requests, outstanding
from resources.units.rules import Units

RECORDS: tuple[Any, ...] = (
    UnitResponse,
    ResourceRequest,
    TimeInside,
    ParCheck,
    MaydayRecord,
    EvacuationRecord,
    FindingRecord,
)


def _resources(incident: Incident, board: Board, line: Timeline) -> Iterator[Model]:
    for row in line.crews:
        if (unit := board[Units].named.get(row.unit)) is None:
            continue
        yield UnitResponse(
            incident=incident,
            unit=unit.name,
            type=unit.type,
            staffing=unit.staffing,
            dispatched_at=row.first.get("dispatched"),
            responding_at=row.first.get("responding"),
            arrived_at=row.first.get("on_scene"),
            cleared_at=unit.status_since,
            last_status=unit.status,
        )
    for request in board[Requests].made:
        yield ResourceRequest(
            incident=incident,
            package=request.package,
            requested_at=request.at,
            cancelled_at=board[Requests].cancelled.get(request.id),
            needs=dict(request.needs),
            outstanding=outstanding(board, request),
        )


def _times_inside(incident: Incident, board: Board, line: Timeline) -> Iterator[Model]:
    for row in line.crews:
        for span in (each for each in row.spans if each.state == "inside"):
            never_out = span.end == line.end and board[Crews].of(row.unit).inside
            yield TimeInside(
                incident=incident,
                unit=row.unit,
                entered_at=span.start,
                left_at=None if never_out else span.end,
                people=span.people,
                places=list(span.places),
            )


def _pars_and_maydays(incident: Incident, board: Board) -> Iterator[Model]:
    for roll in board[Pars].rolls:
        yield ParCheck(
            incident=incident,
            started_at=roll.started_at,
            ended_at=roll.ended_at,
            reasons=list(roll.reasons),
            crews=len(roll.rows),
            unaccounted=[row.unit for row in roll.rows.values() if not row.accounted],
        )
    for mayday in maydays(board):
        said = {name: getattr(mayday, name) or "" for name in ("unit", "who", "what", "last_known")}
        yield MaydayRecord(
            incident=incident, declared_at=mayday.declared_at, cleared_at=mayday.cleared_at, **said
        )


def _evacuations(incident: Incident, ledger: Ledger, line: Timeline) -> list[EvacuationRecord]:
    records: list[EvacuationRecord] = []
    for entry in ledger.counted:
        in_force = records and records[-1].all_clear_at is None
        if entry.kind == "all_clear" and in_force:
            records[-1].all_clear_at = entry.at
        elif entry.kind == "evacuate" and not in_force:
            inside = [count for at, count in line.inside if at <= entry.at][-1]
            empty = (at for at, count in line.inside if at > entry.at and not count)
            all_out_at = next(empty, None) if inside else entry.at
            records.append(
                EvacuationRecord(incident=incident, ordered_at=entry.at, inside=inside, all_out_at=all_out_at)
            )
    return records


def rows_of(incident: Incident, ledger: Ledger, line: Timeline, found: Findings) -> Iterator[Model]:
    yield from _resources(incident, ledger.board, line)
    yield from _times_inside(incident, ledger.board, line)
    yield from _pars_and_maydays(incident, ledger.board)
    yield from _evacuations(incident, ledger, line)
    for each in found.departures:
        yield FindingRecord(
            incident=incident,
            code=each.code,
            unit=each.unit or "",
            started_at=each.start,
            ended_at=each.end,
            acknowledged_by=each.acknowledged_by or "",
        )
