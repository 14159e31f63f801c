"""Routes that take dispatch pages and alerts."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest
from ninja import Router, Status
from pydantic import BaseModel

from command_board.accounts.models import Department
from command_board.api.auth import ApiRequest
from command_board.api.schemas import REFUSALS
from command_board.api.wire import request_body, sent_object
from command_board.dispatch.active911 import Alert, read_alert
from command_board.dispatch.feeds.taking import feed_with, take
from command_board.dispatch.local_words import evidence_for
from command_board.dispatch.pages import Page, read_any, read_pages
from command_board.dispatch.receiving import Received, entries_for, is_for, receive
from command_board.engine.checking import check
from command_board.engine.shapes import Strict
from command_board.journal.incidents import readable_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.profiles.catalog import profile_named
from fireground.roles import Role

router = Router(tags=["dispatch"])


class PageText(Strict):
    text: str


class Taken(BaseModel):
    id: UUID
    started: bool
    added: list[str]
    # No address could be read, so the incident has only the page's text for one.
    unread: bool | None = None


class PageReading(BaseModel):
    entries: list[dict[str, Any]]
    # The address on a page that seems to be for another incident.
    other_address: str | None


def _under(name: str, schema: dict[str, Any]) -> dict[str, Any]:
    return {"type": "object", "properties": {name: schema}}


def _answer(received: list[Received]) -> Status[dict[str, Any]]:
    last = [each for each in received if each.incident == received[-1].incident]
    return Status(
        200 if all(each.repeat for each in received) else 201,
        {
            "id": last[0].incident.pk,
            "started": last[0].started,
            "added": [unit for each in last for unit in each.added],
            **({"unread": True} if last[0].unread else {}),
        },
    )


@router.post(
    "/dispatch/active911",
    response={200: Taken, 201: Taken, **REFUSALS},
    exclude_none=True,
    openapi_extra=request_body(_under("message", _under("alert", Alert.model_json_schema()))),
)
def take_alert(request: ApiRequest) -> Status[dict[str, Any]]:
    """Starts an incident from an Active911-shaped alert, or adds its units. 200 for a repeat."""
    request.auth.author.must_be(Role.SUPPORT, "take a dispatch")
    profile = profile_named()
    page = read_alert(sent_object(request), profile, Department.current().zone, evidence_for(profile))
    return _answer(receive([page], profile, request.auth.author))


@router.post(
    "/dispatch/page",
    response={200: Taken, 201: Taken, **REFUSALS},
    exclude_none=True,
    openapi_extra=request_body(PageText.model_json_schema()),
)
def take_page(request: ApiRequest) -> Status[dict[str, Any]]:
    """Starts an incident from the text of a dispatch page, or adds its units. 200 for a repeat."""
    request.auth.author.must_be(Role.SUPPORT, "take a dispatch")
    profile = profile_named()
    pages = read_any(check(PageText, sent_object(request), None).text, evidence_for(profile))
    return _answer(receive(pages, profile, request.auth.author))


@router.post(
    "/dispatch/feed/{secret}", auth=None, response={200: Taken, 201: Taken, **REFUSALS}, exclude_none=True
)
def take_from_feed(request: HttpRequest, secret: str) -> Status[dict[str, Any]]:
    """Takes an alert or a page from a sender that can be given only an address."""
    return _answer(take(feed_with(secret), request))


def _named(page: Page, incident: Incident) -> str:
    """What tells a page for another incident from this one."""
    if page.address and page.address != incident.address:
        return page.address
    return f"box {page.box}" if page.box and page.box != incident.box else f"incident {page.number}"


@router.post(
    "/incidents/{incident_id}/page",
    response={200: PageReading, **REFUSALS},
    openapi_extra=request_body(PageText.model_json_schema()),
)
def read_page(request: ApiRequest, incident_id: str) -> dict[str, Any]:
    """What a dispatch page would add to this incident. Records nothing."""
    request.auth.author.must_be(Role.SUPPORT, "take a dispatch")
    incident = readable_incident(incident_id, request.auth.user)
    board = ledger_of(incident).board
    text = check(PageText, sent_object(request), None).text
    pages = read_pages(text, board.profile, evidence_for(board.profile))
    entries = [entry for page in pages for entry in entries_for(page, board)]
    adds = any(entry["kind"] != "note" for entry in entries)
    return {
        "entries": [entry for at, entry in enumerate(entries) if adds and entry not in entries[:at]],
        "other_address": next((_named(page, incident) for page in pages if not is_for(page, incident)), None),
    }
