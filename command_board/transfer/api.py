"""Routes that take an incident out of this server, and bring one in."""

from typing import Any
from uuid import UUID

from django.http import HttpResponse
from ninja import Router, Status
from pydantic import BaseModel

from command_board.api.auth import ApiRequest
from command_board.api.schemas import REFUSALS
from command_board.api.wire import request_body
from command_board.journal.incidents import readable_incident
from command_board.transfer.exports import download
from command_board.transfer.merge import import_journal
from command_board.web.limits import LARGEST_IMPORT
from fireground.roles import Role

router = Router(tags=["exports"])


class ImportReceipt(BaseModel):
    id: UUID
    seq: int
    added: int
    already_here: int
    held_open: bool
    # Comments, sign-offs and saves of NERIS answers. Only a supervisor may import the first two.
    review_added: int = 0
    review_left_out: int = 0


@router.get("/incidents/{incident_id}/export/{name}", response={200: None, **REFUSALS})
def export_incident(request: ApiRequest, incident_id: str, name: str) -> HttpResponse:
    """The incident as a file, by name.

    `report.pdf`, `ics201.pdf`, `ics211.pdf`, `ics214.pdf`, `ics214-units.pdf`, `board.pdf`, `log.csv`,
    `neris.json`, `neris-missing.json` or `journal.json`.
    """
    user = request.auth.user
    # A viewer may export an incident that has been reopened, but may not read its review.
    return download(readable_incident(incident_id, user), name, with_review=user.may(Role.COMMANDER))


@router.post(
    "/journals/import",
    response={200: ImportReceipt, 201: ImportReceipt, **REFUSALS},
    openapi_extra=request_body({"type": "object", "description": "A journal.json, as exported."}),
)
def import_incident(request: ApiRequest) -> Status[dict[str, Any]]:
    """Adds the entries of a `journal.json` that this server lacks. 200 if it had them all."""
    done = import_journal(request.read(LARGEST_IMPORT + 1), request.auth.author)
    counts = {"added": done.added, "already_here": done.already_here, "held_open": done.held_open}
    counts |= {"review_added": done.review_added, "review_left_out": done.review_left_out}
    status = 201 if done.added or done.review_added or done.new_incident else 200
    return Status(status, {"id": done.incident.pk, "seq": done.incident.seq, **counts})
