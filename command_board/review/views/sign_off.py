"""What a supervisor writes on a review: comments, lessons learned, and the sign-off."""

from uuid import UUID

from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from command_board.accounts.access import SignedInRequest, role_required
from command_board.board.views import incident_for
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.review.findings import findings
from command_board.review.views.incident import review_page
from fireground.roles import Role

WORDS = forms.CharField(
    max_length=4000,
    error_messages={"required": "Write something first.", "max_length": "The most is 4,000 characters."},
)
GONE = "An amendment has done away with that finding. Your words are under Lessons learned."
_GONE_IN_PLACE = "An amendment has done away with this finding. Copy your words to Lessons learned."


def back_to(incident: Incident, part: str) -> HttpResponse:
    return redirect(f"{reverse('review:incident', args=[incident.pk])}#{part}")


def _comments_on(request: SignedInRequest, incident: Incident, key: str) -> HttpResponse:
    if not request.htmx:
        return back_to(incident, key or "lessons")
    context = {"incident": incident, "comments": incident.comments.filter(finding=key), "supervises": True}
    return render(request, "review/comments.html", context)


def _sentence(why: str, status: int) -> HttpResponse:
    return HttpResponse(why, content_type="text/plain; charset=utf-8", status=status)


@require_POST
@role_required(Role.SUPERVISOR)
def comment(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    incident, key = incident_for(request, incident_id), request.POST.get("finding", "")
    typed = request.POST.get("text", "").replace("\r\n", "\n")
    about = {"": ""} | {
        each.key: each.text for each in findings(ledger_of(incident), timezone.now()).departures
    }
    if key not in about:
        if request.htmx:
            return _sentence(_GONE_IN_PLACE, 409)
        return review_page(request, incident, 409, refused={"finding": "", "text": typed, "why": GONE})
    try:
        said = {"finding": key, "text": WORDS.clean(typed), "by": request.user.username}
    except forms.ValidationError as fault:
        if request.htmx:
            return _sentence(fault.messages[0], 422)
        return review_page(
            request, incident, 422, refused={"finding": key, "text": typed, "why": fault.messages[0]}
        )
    # A second tap on the button must not add the comment twice.
    if not incident.comments.filter(withdrawn_at=None, **said).exists():
        incident.comments.create(about=about[key], at=timezone.now(), **said)
    return _comments_on(request, incident, key)


@require_POST
@role_required(Role.SUPERVISOR)
def withdraw(request: SignedInRequest, incident_id: UUID, comment_id: int) -> HttpResponse:
    incident = incident_for(request, incident_id)
    said = get_object_or_404(incident.comments.all(), pk=comment_id)
    standing = incident.comments.filter(pk=said.pk, withdrawn_at=None)
    standing.update(withdrawn_by=request.user.username, withdrawn_at=timezone.now())
    return _comments_on(request, incident, said.finding)


@require_POST
@role_required(Role.SUPERVISOR)
def sign_off(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    incident = incident_for(request, incident_id)
    if not incident.closed:
        return review_page(
            request, incident, 409, not_signed="The incident is open. Sign it off once it is closed."
        )
    # The signature is for the journal that was read, and no other.
    if request.POST.get("head") != incident.head:
        why = "The log changed while you were reading. Look over what was added, then sign off."
        return review_page(request, incident, 409, not_signed=why)
    signed = {"at": timezone.now(), "seq": incident.seq}
    incident.sign_offs.get_or_create(head=incident.head, by=request.user.username, defaults=signed)
    return back_to(incident, "sign-off")
