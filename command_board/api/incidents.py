"""Routes for incidents, their entries and their boards."""

from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from ninja import Query, Router, Status

from command_board.api import radio, receipts, schemas
from command_board.api.auth import ApiRequest
from command_board.api.schemas import REFUSALS
from command_board.api.wire import request_body, sent_object
from command_board.engine.opening import NewIncident
from command_board.engine.snapshot import snapshot
from command_board.journal import models
from command_board.journal.append import record_entry
from command_board.journal.incidents import readable_incident, start_incident
from command_board.journal.ledgers import ledger_of

router = Router(tags=["incidents"])
router.add_router("", radio.router)
router.add_router("", receipts.router)


def _summary(incident: models.Incident) -> dict[str, Any]:
    texts = {name: getattr(incident, name) or None for name in ("number", "address", "box", "call_type")}
    state = {"closed": incident.worked_on.closed, "joined_to": incident.joined_to}
    return texts | {"id": incident.pk, "dispatched_at": incident.dispatched_at} | state


@router.post(
    "/incidents",
    response={200: schemas.IncidentSummary, 201: schemas.IncidentSummary, **REFUSALS},
    openapi_extra=request_body(NewIncident.model_json_schema()),
)
def start(request: ApiRequest) -> Status[dict[str, Any]]:
    """Starts an incident. 200 if that id was already started."""
    incident, new = start_incident(sent_object(request), request.auth.author)
    return Status(201 if new else 200, _summary(incident))


@router.get("/incidents", response={200: schemas.IncidentPage, **REFUSALS})
def list_incidents(request: ApiRequest, page: Query[schemas.IncidentPaging]) -> dict[str, Any]:
    """The incidents that the caller may read, newest first."""
    incidents = models.Incident.objects.readable_by(request.auth.user)
    return {
        "items": [_summary(each) for each in incidents[page.offset : page.offset + page.limit]],
        "count": incidents.count(),
    }


@router.post(
    "/incidents/{incident_id}/entries",
    response={200: schemas.Receipt, 201: schemas.Receipt, **REFUSALS},
    # `root.Api` adds its body to the OpenAPI document.
)
def record(request: ApiRequest, incident_id: str) -> Status[dict[str, Any]]:
    """Records one entry. 200 for a resend, which changes nothing."""
    sent = sent_object(request)
    receipt = record_entry(incident_id, sent, request.auth.author)
    return Status(201 if receipt.new else 200, {"id": receipt.id, "seq": receipt.seq})


@router.get("/incidents/{incident_id}/entries", response={200: schemas.EntryPage, **REFUSALS})
def list_entries(request: ApiRequest, incident_id: str, page: Query[schemas.EntryPaging]) -> dict[str, Any]:
    """The entries after a seq, in the order received."""
    incident = readable_incident(incident_id, request.auth.user)
    void = ledger_of(incident).revised.void()
    rows = incident.entries.filter(seq__gt=page.after, seq__lte=incident.seq)[: page.limit]
    return {"items": [_stored(row, struck=str(row.pk) in void) for row in rows]}


def _stored(row: models.Entry, *, struck: bool) -> dict[str, Any]:
    columns = {
        name: getattr(row, name)
        for name in ("id", "seq", "kind", "at", "recorded_at", "by", "device", "hash")
    }
    sent = {name: row.marks[name] for name in ("replaces", "amendment", "seen") if name in row.marks}
    return {**sent, **row.fields, **columns, "struck": struck, "late": row.marks.get("late", False)}


@router.get("/incidents/{incident_id}/board", response={200: schemas.BoardState, **REFUSALS})
def board(
    request: ApiRequest, response: HttpResponse, incident_id: str, when: Query[schemas.BoardTime]
) -> dict[str, Any]:
    """The board now, or as it stood at a time. A `Joined-To` header names its host, if it has one."""
    incident = readable_incident(incident_id, request.auth.user)
    if incident.joined_to:
        response["Joined-To"] = str(incident.joined_to)
    ledger = ledger_of(incident)
    if when.at is None:
        return snapshot(ledger.board, ledger.seq, timezone.now())
    return snapshot(ledger.board_at(when.at), ledger.seq, when.at)
