"""The replay's page, and each frame that it fetches."""

from datetime import UTC, datetime
from typing import Any
from uuid import UUID

from django.http import HttpResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from command_board.accounts.access import SignedInRequest, role_required
from command_board.board.views import doctrine, incident_for
from command_board.engine.log import line
from command_board.engine.screens import shared_context
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.review.findings import findings
from command_board.review.moments import milliseconds, rounded_up
from command_board.review.replay import Frame, Replay, replay_of
from command_board.review.timeline import timeline
from fireground.roles import Role
from fireground.words import phrase


def _frame_asked_for(request: SignedInRequest, played: Replay) -> Frame:
    """A moment outside the incident shows its nearer end, and one that cannot be read shows the start."""
    start, end = played.extent(timezone.now())
    try:
        # The plus of an offset that was pasted into a link arrives as a space.
        asked = datetime.fromisoformat(request.GET.get("at", "").replace(" ", "+"))
        moment = (asked if asked.tzinfo else timezone.make_aware(asked)).astimezone(UTC)
    except (ValueError, OverflowError):
        moment = start
    return played.frame(rounded_up(min(max(moment, start), end)), as_known=request.GET.get("view") == "known")


def _drawn(
    request: SignedInRequest, template: str, incident: Incident, played: Replay, frame: Frame, **extra: Any
) -> HttpResponse:
    board = played.ledger.board
    context = shared_context(board) | {
        "incident": incident,
        "doctrine": doctrine(board.profile),
        "as_known": request.GET.get("view") == "known",
        "unheard": frame.unheard,
        "latest": line(frame.ledger, frame.entries[-1]) if frame.entries else None,
    }
    return HttpResponse(played.drawn_into(render_to_string(template, context | extra), frame))


def _steps(played: Replay, end: datetime) -> dict[str, list[int]]:
    moments = {
        "happened": (entry.at for entry in played.by_time),
        "known": (entry.stamp.recorded_at for entry in played.by_receipt),
    }
    return {view: sorted({milliseconds(at) for at in each if at <= end}) for view, each in moments.items()}


@require_GET
@never_cache
@role_required(Role.COMMANDER)
def replay(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    incident, now = incident_for(request, incident_id), timezone.now()
    played = replay_of(ledger_of(incident))
    (start, end), shown = played.extent(now), _frame_asked_for(request, played)
    markers, departures = timeline(played.ledger, now).markers, findings(played.ledger, now).departures
    page = {
        "frames": reverse("review:frame", args=[incident.pk]),
        "start": milliseconds(start),
        "end": milliseconds(end),
        "at": milliseconds(shown.moment),
        "closedAt": incident.closed_at and milliseconds(incident.closed_at),
        "steps": _steps(played, end),
        "now": milliseconds(now),
        "zone": timezone.get_current_timezone_name(),
    }
    jumps = {
        "Key moments": [(milliseconds(each.at), each.at, each.label) for each in markers],
        "Findings": [
            (milliseconds(each.start), each.start, phrase(each.name, each.unit, between=": "))
            for each in departures
        ],
    }
    length = max(1, milliseconds(end) - milliseconds(start))
    ticks = [
        (each.kind, round(100 * (milliseconds(each.at) - milliseconds(start)) / length, 2))
        for each in markers
    ]
    return _drawn(request, "review/replay.html", incident, played, shown, page=page, jumps=jumps, ticks=ticks)


@require_GET
@never_cache
@role_required(Role.COMMANDER)
def frame(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    incident = incident_for(request, incident_id)
    played = replay_of(ledger_of(incident))
    return _drawn(request, "review/frame.html", incident, played, _frame_asked_for(request, played))
