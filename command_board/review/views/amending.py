"""The forms that amend a closed incident: add an entry, or correct, strike or restore one."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any
from uuid import UUID, uuid4, uuid5

from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_http_methods

from command_board.accounts.access import SignedInRequest, role_required
from command_board.board.views import entry_for, incident_for
from command_board.engine.authors import Author
from command_board.engine.checking import entry_id as id_of
from command_board.engine.correction_form import boxes
from command_board.engine.log import line
from command_board.journal.append import append_all
from command_board.journal.incidents import find_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Entry as StoredEntry
from command_board.journal.models import Incident
from command_board.review.amending import (
    ADDABLE,
    FOLLOWING,
    blank_boxes,
    reason_in,
    suggested,
    time_of_entry,
    values_in,
)
from command_board.review.typed_times import as_typed, read_time
from command_board.review.views.incident import heading
from command_board.review.views.sign_off import back_to
from fireground.refusals import ConflictError, RefusedError
from fireground.roles import Role

Typed = Mapping[str, Any]
Entries = list[dict[str, Any]]
LONG_ANSWERS = ("text", "reason", "risk", "outcome", "notes")


def _record(request: SignedInRequest, incident: Incident, entries: Entries) -> None:
    """Appends the amendments. Their ids come from the form's, so sending it twice amends once."""
    reason, form_id = reason_in(request.POST), id_of({"id": request.POST.get("id")})
    sent = [each | {"id": str(uuid5(form_id, str(n))), "amendment": reason} for n, each in enumerate(entries)]
    with transaction.atomic():
        if not find_incident(incident.pk, lock=True).closed:
            raise ConflictError("open", "The incident is open, so change it from its board.")
        append_all(incident.pk, sent, Author.of(request.user, "review"))


def _form(
    request: SignedInRequest, incident: Incident, context: dict[str, Any], read: Callable[[Typed], Entries]
) -> HttpResponse:
    ledger = ledger_of(incident)
    context |= heading(request, incident, ledger) | {"suggested": suggested(ledger.board)}
    context |= {"new_id": uuid4(), "typed": request.POST, "long_answers": LONG_ANSWERS}
    if request.method != "POST":
        return render(request, "review/amend.html", context)
    try:
        _record(request, incident, read(request.POST))
    except RefusedError as refusal:
        typed = [replace(box, value=request.POST.get(box.name, "")) for box in context["boxes"]]
        context |= {"refusal": refusal, "boxes": typed, "at": request.POST.get("at", "")}
        return render(request, "review/amend.html", context, status=refusal.status)
    return back_to(incident, "amendments")


@require_http_methods(["GET", "HEAD", "POST"])
@role_required(Role.SUPERVISOR)
def add(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    incident, kind = incident_for(request, incident_id), request.GET.get("kind", "note")
    ledger, (title, naming) = ledger_of(incident), FOLLOWING.get(kind, (ADDABLE.get(kind, ""), ""))
    named = ledger.by_id.get(request.GET.get("about", "")) if naming else None
    if not title or (naming and named is None):
        raise Http404("There is no such amendment.")
    fields, near = blank_boxes(kind, ledger.board.profile), incident.closed_at or incident.dispatched_at

    def read(typed: Typed) -> Entries:
        at = time_of_entry(typed.get("at", ""), near, incident.dispatched_at)
        entry = {"kind": kind, "at": at.isoformat(), **dict(values_in(typed, fields))}
        if kind == "details" and typed.get("dispatched_at"):
            dispatched_at = read_time(typed["dispatched_at"], incident.dispatched_at, "dispatched_at")
            entry["dispatched_at"] = dispatched_at.isoformat()
        return [entry | {naming: named.id} if named else entry]

    context = {"title": title, "kind": kind, "boxes": fields, "at": as_typed(near), "adds": True}
    return _form(request, incident, context | {"line": named and line(ledger, named)}, read)


@require_http_methods(["GET", "HEAD", "POST"])
@role_required(Role.SUPERVISOR)
def change(request: SignedInRequest, incident_id: UUID, entry_id: UUID) -> HttpResponse:
    incident = incident_for(request, incident_id)
    ledger = ledger_of(incident)
    entry = entry_for(ledger, entry_id)
    shown, strikes = line(ledger, entry), ledger.revised.struck.get(str(entry_id), ())
    corrects = entry.correctable and not shown.struck
    fields = list(boxes(entry, ledger.board.profile)) if corrects else []

    def read(typed: Typed) -> Entries:
        if typed.get("act") == "strike":
            return [] if strikes else [{"kind": "strike", "entry": entry.id}]
        if typed.get("act") == "restore":
            return [{"kind": "strike", "entry": strike.id} for strike in strikes]
        if not corrects:
            raise ConflictError(
                "not_correctable", "This entry has been struck or corrected, or cannot be corrected."
            )
        stored, names = StoredEntry.objects.get(pk=entry_id).fields, {box.name for box in fields}
        kept = {name: value for name, value in stored.items() if name not in names}
        at = time_of_entry(typed.get("at", ""), entry.at, incident.dispatched_at)
        return [
            kept
            | dict(values_in(typed, fields))
            | {"kind": entry.kind, "replaces": entry.id, "at": at.isoformat()}
        ]

    context = {"title": f"Amend no. {shown.seq}", "line": shown, "boxes": fields, "at": as_typed(entry.at)}
    return _form(request, incident, context | {"corrects": corrects, "restores": bool(strikes)}, read)
