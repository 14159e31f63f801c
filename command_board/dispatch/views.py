"""The page on which a dispatch page is pasted."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from command_board.accounts.access import SignedInRequest, role_required
from command_board.dispatch.local_words import evidence_for
from command_board.dispatch.matching import match
from command_board.dispatch.models import CallCode
from command_board.dispatch.pages import Page, plain_text, read_any, read_pages
from command_board.dispatch.receiving import receive
from command_board.engine.authors import Author
from command_board.engine.rows import digest
from command_board.profiles.catalog import profile_named
from fireground.details import Calls
from fireground.profile import Profile
from fireground.refusals import RefusedError
from fireground.roles import Role


def shown(page: Page, profile: Profile) -> dict[str, Any]:
    """The context of `dispatch/reading.html`."""
    return {"page": page, "call_type": profile[Calls].types.get(page.call_type or "")}


def _preview(text: str, profile: Profile) -> dict[str, Any]:
    pages = read_any(text, evidence_for(profile)) if plain_text(text) else []
    matches = [match(page, profile) for page in pages]
    # If the text, its reading or its incident changes before the tap, the tap shows a new preview.
    seen = [
        [repr(page), str(each.incident and each.incident.pk)]
        for page, each in zip(pages, matches, strict=True)
    ]
    return {
        "readings": [
            shown(page, profile) | {"match": each} for page, each in zip(pages, matches, strict=True)
        ],
        "joins": any(each.incident and not each.repeat for each in matches),
        "unread": any(not (page.address or page.units) for page in pages),
        "seen": digest(seen),
    }


@role_required(Role.SUPPORT)
def paste(request: SignedInRequest) -> HttpResponse:
    """The form sends `seen`, and only what it previewed is taken. A script sends none, and skips that."""
    text = request.POST.get("text", "")
    context: dict[str, Any] = {"text": text, "imports": request.user.may(Role.COMMANDER)}
    if request.user.may(Role.ADMIN):
        context |= {"teaches": True, "unknown_codes": CallCode.objects.filter(matched=False).count()}
    if request.method != "POST":
        return render(request, "dispatch/paste.html", context)
    try:
        profile = profile_named()
        if "seen" in request.POST:
            context |= _preview(text, profile)
            if request.htmx:
                return render(request, "dispatch/paste_preview.html", context)
            if request.POST["seen"] != context["seen"]:
                return render(request, "dispatch/paste.html", context)
            pages = read_any(text, evidence_for(profile))
        else:
            pages = read_pages(text, profile, evidence_for(profile))
        received = receive(pages, profile, Author.of(request.user, "browser"), apart="apart" in request.POST)
    except RefusedError as refusal:
        return render(
            request, "dispatch/paste.html", context | {"refusal": refusal.message}, status=refusal.status
        )
    incident, *others = {each.incident for each in received}
    if not (others or incident.closed):
        return redirect(incident)
    for each in received:
        messages.success(request, each.in_words())
    return redirect("incidents")
