"""A live page's first load, and the same updates over plain HTTP for where a socket will not open."""

import time
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from command_board.accounts.access import SignedInRequest
from command_board.engine.drawing import fill_slots
from command_board.engine.screens import other_screens
from command_board.live.consumers import answer
from command_board.live.sources import feed_for
from command_board.web import runtime
from command_board.web.refusals import refusal_response
from fireground.refusals import NotFoundError, NotSignedInError
from fireground.roles import Role


def live_page(
    request: SignedInRequest,
    template: str,
    context: dict[str, Any],
    incident_id: UUID | None = None,
    screen: str = "",
) -> HttpResponse:
    edition = feed_for(incident_id, screen).refresh()
    reading = edition.reading
    page = {
        "feed": reverse("feed", args=[incident_id, screen] if incident_id else []),
        "incident": incident_id,
        "version": reading.version,
        "seq": reading.seq,
        "recorded": reading.recorded,
        "now": round(time.time() * 1000),
        "zone": reading.shared["zone"],
        "author": {"id": request.user.pk, "name": request.user.username},
        "records": request.user.may(Role.SUPPORT),
        "engine": runtime.for_page(),
        "other_screens": other_screens(),
    }
    get_token(request)  # Sets the cookie that the outbox reads each time it sends.
    html = render_to_string(template, {**reading.shared, **context, "page": page}, request)
    response = HttpResponse(fill_slots(html, edition.drawing))
    add_never_cache_headers(response)
    return response


@require_GET
@never_cache
def poll(request: HttpRequest, incident_id: UUID | None = None, screen: str = "") -> HttpResponse:
    # A redirect to the login page would reach the browser as a 200.
    if not request.user.is_authenticated:
        return refusal_response(NotSignedInError("unauthorized", "Sign in again."))
    try:
        feed = feed_for(incident_id, screen)
        feed.refresh()
    except NotFoundError as refusal:
        return refusal_response(refusal)
    _, update = feed.update_for(request.GET.get("have"), reads_closed=request.user.may(Role.COMMANDER))
    return HttpResponse(answer(update), content_type="application/json")
