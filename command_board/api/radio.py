"""The radio line's route: what a line would record. It records nothing."""

from typing import Any

from django.utils import timezone
from ninja import Router
from pydantic import BaseModel, Field

from command_board.accounts.models import Department
from command_board.api.auth import ApiRequest
from command_board.api.schemas import REFUSALS
from command_board.api.wire import request_body, sent_object
from command_board.engine.checking import check
from command_board.engine.radio_line import RadioLine, reading_on
from command_board.journal.incidents import readable_incident
from command_board.journal.ledgers import ledger_of

router = Router(tags=["radio"])


class Offer(BaseModel):
    entry: dict[str, Any]
    words: str


class Choice(Offer):
    label: str
    counts: list[int] = Field(description="If there are any, the entry needs one of them as its `count`.")


class RadioReading(BaseModel):
    entries: list[dict[str, Any]] = Field(description="Each can be recorded once it is given an `id`.")
    words: list[str] = Field(description="The log's words for each entry.")
    offers: list[Offer] = Field(description="What it may have meant, for a person to confirm.")
    held: list[Offer] = Field(description="Record these too, to keep each offered MAYDAY on the board.")
    choices: list[Choice] = Field(description="For a note about a crew: In, Out, PAR, CAN and MAYDAY.")
    remark: str | None


@router.post(
    "/incidents/{incident_id}/radio",
    response={200: RadioReading, **REFUSALS},
    openapi_extra=request_body(RadioLine.model_json_schema()),
)
def radio(request: ApiRequest, incident_id: str) -> dict[str, Any]:
    """What a radio line would record. Records nothing."""
    ledger = ledger_of(readable_incident(incident_id, request.auth.user))
    line = check(RadioLine, sent_object(request), None)
    return reading_on(ledger, line, timezone.now(), Department.current().zone)
