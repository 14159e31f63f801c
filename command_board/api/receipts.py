"""Tells a device what a journal holds, so that it notices one that was restored from an older backup."""

from typing import Any
from uuid import UUID

from ninja import Router
from pydantic import BaseModel, Field

from command_board.api.auth import ApiRequest
from command_board.api.schemas import REFUSALS, Position
from command_board.api.wire import request_body, sent_object
from command_board.engine.checking import check
from command_board.engine.shapes import Strict
from command_board.journal.incidents import find_incident
from command_board.journal.models import Entry
from fireground.roles import Role

router = Router(tags=["incidents"])


class LastChecked(Strict):
    seq: Position = 0
    head: str = Field("", description="With `seq`, as the last answer gave them.")
    ids: list[UUID] = Field([], max_length=1000, description="Entries to look for in other journals too.")


class Receipts(BaseModel):
    seq: int
    head: str
    after: int = Field(description="The seq that was sent if the journal is unchanged up to it, else 0.")
    ids: list[UUID] = Field(description="Every entry after that, in order.")
    elsewhere: list[UUID]
    opening: dict[str, Any] | None = Field(description="Starts it again. Null if the caller may not read it.")


@router.post(
    "/incidents/{incident_id}/receipts",
    response={200: Receipts, **REFUSALS},
    openapi_extra=request_body(LastChecked.model_json_schema()),
)
def receipts(request: ApiRequest, incident_id: str) -> dict[str, Any]:
    """The ids that the journal has gained since the caller last asked. Records nothing."""
    # Anyone who wrote to an incident must be able to check it after it closes, and ids reveal nothing.
    incident = find_incident(incident_id)
    last = check(LastChecked, sent_object(request), None)
    rows = incident.entries.filter(seq__lte=incident.seq)
    after = last.seq if rows.filter(seq=last.seq, hash=last.head).exists() else 0
    readable = not incident.closed or request.auth.user.may(Role.COMMANDER)
    opening = incident.opening | {"id": incident.pk, "profile": incident.profile_key}
    others = Entry.objects.filter(pk__in=last.ids).exclude(incident=incident)
    return {
        "seq": incident.seq,
        "head": incident.head,
        "after": after,
        "ids": list(rows.filter(seq__gt=after).values_list("pk", flat=True)),
        "elsewhere": list(others.values_list("pk", flat=True)),
        "opening": opening if readable else None,
    }
