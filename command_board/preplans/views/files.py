"""A preplan's photographs and PDFs."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_GET, require_POST

from command_board.accounts.access import SignedInRequest, role_required
from command_board.preplans.attachments import ENDINGS, attach
from command_board.preplans.models import Attachment, Preplan
from command_board.preplans.views.reading import attachments_of
from fireground.refusals import MalformedError, RefusedError
from fireground.roles import Role

_INERT = {
    # A page in a sandbox runs no script, and has no origin from which to reach this one.
    "Content-Security-Policy": "default-src 'self'; script-src 'none'; frame-ancestors 'none'; sandbox",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    # Whoever has the tablet next must sign in to see it.
    "Cache-Control": "private, no-store",
}


@require_GET
@role_required(Role.VIEWER)
def download(_request: SignedInRequest, attachment_id: UUID) -> HttpResponse:
    """A PDF can hold scripts, so it is handed over as a file and never shown as a page of this site."""
    file = get_object_or_404(Attachment, pk=attachment_id)
    named = content_disposition_header(not file.is_picture, f"{file.name}.{ENDINGS[file.media_type]}")
    headers = _INERT | {"Content-Disposition": named or "attachment"}
    return HttpResponse(bytes(file.content), file.media_type, headers=headers)


@require_GET
@role_required(Role.VIEWER)
def thumbnail(_request: SignedInRequest, attachment_id: UUID) -> HttpResponse:
    pictures = Attachment.objects.filter(media_type__startswith="image/").only("thumbnail")
    small = get_object_or_404(pictures, pk=attachment_id).thumbnail
    return HttpResponse(bytes(small), "image/jpeg", headers=_INERT)


def _listed(request: SignedInRequest, preplan: Preplan) -> HttpResponse:
    return render(request, "preplans/files.html", attachments_of(preplan) | {"editing": True})


@require_POST
@role_required(Role.SUPPORT)
def add(request: SignedInRequest, preplan_id: UUID) -> HttpResponse:
    preplan = get_object_or_404(Preplan, pk=preplan_id)
    try:
        if "file" not in request.FILES:
            raise MalformedError("unreadable", "Choose a photograph or a PDF.")
        attach(preplan, request.FILES.getlist("file")[0], request.user.username)
    except RefusedError as refusal:
        return HttpResponse(refusal.message, "text/plain; charset=utf-8", status=refusal.status)
    return _listed(request, preplan)


@require_POST
@role_required(Role.SUPPORT)
def remove(request: SignedInRequest, attachment_id: UUID) -> HttpResponse:
    file = get_object_or_404(Attachment.objects.only("preplan"), pk=attachment_id)
    preplan = file.preplan
    file.delete()
    return _listed(request, preplan)
