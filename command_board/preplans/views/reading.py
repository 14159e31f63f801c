"""The list of preplans, one preplan, and what is known of an incident's address."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_GET

from command_board.accounts.access import SignedInRequest, role_required
from command_board.board.views import incident_for
from command_board.engine.authors import Author
from command_board.engine.plan_alone import drawn
from command_board.incident.plan.stored import from_stored
from command_board.incident.preplans.rules import current, whole_address
from command_board.journal.ledgers import ledger_of
from command_board.preplans import wording
from command_board.preplans.copying import copy_afresh
from command_board.preplans.finding import incidents_at, preplans_at
from command_board.preplans.models import CHECK_EVERY, Preplan
from command_board.profiles.catalog import profile_named
from fireground.details import Details
from fireground.roles import Role

PAGE = 50
_SEARCHED = ("address", "other_addresses", "town", "name", "occupancy", "hazards")


def _sought(request: SignedInRequest) -> str:
    return request.GET.get("q", "").replace("\0", "")[:100].strip()


def _search(sought: str) -> QuerySet[Preplan]:
    every_word = Q()
    for word in sought.split():
        every_word &= Q(*((f"{name}__icontains", word) for name in _SEARCHED), _connector=Q.OR)
    spelt_otherwise = Q(pk__in=[each.pk for each, _ in preplans_at(sought)]) if sought else Q()
    return Preplan.objects.filter(every_word | spelt_otherwise).defer("plan")


def attachments_of(preplan: Preplan) -> dict[str, Any]:
    return {"preplan": preplan, "attachments": preplan.attachments.defer("content", "thumbnail")}


@require_GET
@role_required(Role.VIEWER)
def listing(request: SignedInRequest) -> HttpResponse:
    sought, only_due = _sought(request), "due" in request.GET
    found = _search(sought).order_by("retired", "address", "name", "pk")
    if only_due:
        found = found.filter(retired=False).exclude(checked_on__gte=timezone.localdate() - CHECK_EVERY)
    page = Paginator(found, PAGE).get_page(request.GET.get("page"))
    rows = [(each, wording.dangers(each)) for each in page]
    context = {"page": page, "rows": rows, "sought": sought, "only_due": only_due}
    return render(request, "preplans/list.html", context)


@require_GET
@role_required(Role.VIEWER)
def preplan(request: SignedInRequest, preplan_id: UUID) -> HttpResponse:
    found, profile = get_object_or_404(Preplan, pk=preplan_id), profile_named()
    context: dict[str, Any] = attachments_of(found) | {
        "dangers": wording.dangers(found),
        "facts": wording.facts(found, profile),
        "drawing": from_stored(found.plan).is_drawn and drawn(found.plan, profile, found.stories),
        "incidents": incidents_at(found.addresses, found.town, request.user),
        "page_facts": {},
    }
    return render(request, "preplans/preplan.html", context)


@role_required(Role.VIEWER)
def for_incident(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    incident = incident_for(request, incident_id)
    board = ledger_of(incident).board
    details, records = board[Details], request.user.may(Role.SUPPORT)
    may_copy = records and bool(details.address) and not incident.closed
    if request.method == "POST":
        if not records:
            raise PermissionDenied("This needs the support role, and yours is viewer.")
        if may_copy and (chosen := _chosen(request.POST.get("preplan", ""))):
            copy_afresh(incident, chosen, Author.of(request.user, "browser"))
            return redirect(incident)
        messages.error(
            request, "Nothing was copied. It takes a preplan, and an open incident with an address."
        )
    sought, copied = _sought(request), {each.preplan for each in current(board)}
    here = preplans_at(whole_address(details))
    found = [(each, "") for each in _search(sought)[:PAGE]] if sought else here
    addresses = [
        details.address or "",
        *(text for each, doubt in here if not doubt for text in each.addresses),
    ]
    context = {
        "incident": incident,
        "town": details.town or "",
        "sought": sought,
        "may_copy": may_copy,
        "preplans": [(each, doubt, str(each.pk) in copied) for each, doubt in found],
        "incidents": [
            pair for pair in incidents_at(addresses, details.town or "", request.user) if pair[0] != incident
        ],
    }
    return render(request, "preplans/for_incident.html", context)


def _chosen(key: str) -> Preplan | None:
    try:
        return Preplan.objects.filter(pk=key).first()
    except ValidationError:
        return None
