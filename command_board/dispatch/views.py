"""The page on which a dispatch page is pasted."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from command_board.accounts.access import SignedInRequest, role_required
from command_board.dispatch.pages import read_pages
from command_board.dispatch.receiving import Received, receive
from command_board.engine.authors import Author
from command_board.profiles.catalog import profile_named
from fireground.refusals import RefusedError
from fireground.roles import Role
from fireground.words import listing


@role_required(Role.SUPPORT)
def paste(request: SignedInRequest) -> HttpResponse:
    text = request.POST.get("text", "")
    context = {"text": text, "imports": request.user.may(Role.COMMANDER)}
    if request.method != "POST":
        return render(request, "dispatch/paste.html", context)
    try:
        profile = profile_named()
        received = receive(read_pages(text, profile), profile, Author.of(request.user, "browser"))
    except RefusedError as refusal:
        return render(
            request, "dispatch/paste.html", context | {"refusal": refusal.message}, status=refusal.status
        )
    incident, *others = {each.incident for each in received}
    if not (others or incident.closed):
        return redirect(incident)
    for each in received:
        messages.success(request, _in_words(each))
    return redirect("incidents")


def _in_words(received: Received) -> str:
    if received.repeat:
        return f"{received.incident} already has that page{', and is closed' * received.incident.closed}."
    act = "started with" if received.started else "added"
    return f"{received.incident}: {act} {listing(received.added) or 'no units'}."
