"""The list of incidents, the board, and the two sheets that the board fetches."""

from typing import Any
from uuid import UUID, uuid4

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_http_methods

from command_board.accounts.access import SignedInRequest, role_required
from command_board.accounts.models import Department
from command_board.engine.authors import Author
from command_board.engine.ledger import Ledger
from command_board.engine.log_sheets import entry_context, whole_log_context
from command_board.journal.incidents import readable_incident, start_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.live.views import live_page
from command_board.profiles.catalog import usable_profiles
from fireground.details import Calls
from fireground.entry import Entry
from fireground.profile import About, Profile, Section
from fireground.refusals import MalformedError, NotFoundError, NotPermittedError
from fireground.roles import Role
from fireground.screen import Screen

RECENTLY_CLOSED = 10


def incident_for(request: SignedInRequest, incident_id: UUID) -> Incident:
    try:
        return readable_incident(incident_id, request.user)
    except NotFoundError as refusal:
        raise Http404(refusal.message) from None
    except NotPermittedError as refusal:
        raise PermissionDenied(refusal.message) from None


def entry_for(ledger: Ledger, entry_id: UUID) -> Entry:
    entry = ledger.by_id.get(str(entry_id))
    if entry is None:
        raise Http404("There is no such entry.")
    return entry


def doctrine(profile: Profile) -> dict[str, Section]:
    """A profile for templates, by its TOML names: `doctrine.tasks.labels`."""
    return {key: profile[section] for key, section in Section.known.items()}


def _profiles_on_offer(chosen: str) -> dict[str, Any]:
    profiles = usable_profiles()
    call_types = {
        key: [(name, each.label) for name, each in profile[Calls].types.items()]
        for key, profile in profiles.items()
    }
    return {
        "profiles": {key: profile[About].name for key, profile in profiles.items()},
        "chosen_profile": chosen,
        "call_types": call_types.get(chosen, ()),
        "call_types_by_profile": call_types,
    }


@require_http_methods(["GET", "HEAD", "POST"])
@role_required(Role.VIEWER)
def incidents(request: SignedInRequest) -> HttpResponse:
    context: dict[str, Any] = {}
    if request.method == "POST":
        sent = {name: request.POST.get(name) for name in ("id", "address", "call_type", "profile")}
        try:
            return redirect(start_incident(sent, Author.of(request.user, "browser"))[0])
        except NotPermittedError as refusal:
            raise PermissionDenied(refusal.message) from None
        except MalformedError as refusal:
            context["refusal"] = refusal
    return _list_page(request, context, 422 if "refusal" in context else 200)


def _list_page(request: SignedInRequest, context: dict[str, Any], status: int) -> HttpResponse:
    context |= {"new_id": uuid4(), "typed": request.POST}
    context |= _profiles_on_offer(request.POST.get("profile") or Department.current().profile)
    if request.user.may(Role.COMMANDER):
        context["closed"] = Incident.objects.exclude(closed_at=None).order_by("-closed_at")[:RECENTLY_CLOSED]
    response = live_page(request, "incident/list.html", context)
    response.status_code = status
    return response


@require_GET
@role_required(Role.VIEWER)
def board(request: SignedInRequest, incident_id: UUID, screen: str = "board") -> HttpResponse:
    if screen not in Screen.named:
        raise Http404("There is no such page.")
    try:
        incident = incident_for(request, incident_id)
    except Http404:
        # After a restore, the tablet may still hold the incident, and only a live page can send it again.
        return _list_page(request, {"unknown": incident_id}, 404)
    context = {
        "incident": incident,
        "doctrine": doctrine(ledger_of(incident).board.profile),
        "commands": request.user.may(Role.COMMANDER),
    }
    return live_page(request, Screen.named[screen].template, context, incident.pk, screen)


@require_GET
@role_required(Role.VIEWER)
def whole_log(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    ledger = ledger_of(incident_for(request, incident_id))
    return render(request, "board/whole_log.html", whole_log_context(ledger, request.GET.get("page")))


@require_GET
@role_required(Role.VIEWER)
def one_entry(request: SignedInRequest, incident_id: UUID, entry_id: UUID) -> HttpResponse:
    incident = incident_for(request, incident_id)
    ledger = ledger_of(incident)
    entry = entry_for(ledger, entry_id)
    stored = incident.entries.get(pk=entry_id).fields
    may_change = request.user.may(entry.needs_role) and not incident.closed
    return render(request, "board/entry.html", entry_context(ledger, entry, stored, may_change=may_change))
