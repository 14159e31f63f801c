"""An incident's review, and its whole log."""

from collections import defaultdict
from typing import Any
from uuid import UUID

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_GET

from accountability.crews.state import Crews
from accountability.mayday.rules import Maydays
from command_board.accounts.access import SignedInRequest, role_required
from command_board.board.views import incident_for
from command_board.engine.ledger import Ledger
from command_board.engine.log import line
from command_board.engine.screens import shared_context
from command_board.incident.command.rules import Command
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.review.amending import ADDABLE
from command_board.review.chart import timeline_chart
from command_board.review.facts import as_it_happened, maydays
from command_board.review.findings import Findings, findings
from command_board.review.integrity import altered_at
from command_board.review.timeline import timeline
from fireground.details import call_type
from fireground.roles import Role

LOG_PAGE = 200


def heading(request: SignedInRequest, incident: Incident, ledger: Ledger) -> dict[str, Any]:
    """What every page of a review shows at its top."""
    supervises = request.user.may(Role.SUPERVISOR)
    return shared_context(ledger.board) | {
        "incident": incident,
        "call_type": call_type(ledger.board).label,
        "supervises": supervises,
        "amends": supervises and incident.closed,
        "addable": ADDABLE,
    }


def _discussion(incident: Incident, found: Findings) -> dict[str, Any]:
    comments = defaultdict(list)
    for comment in incident.comments.all():
        comments[comment.finding].append(comment)
    return {
        "lessons": comments.pop("", []),
        "departures": [(each, comments.pop(each.key, [])) for each in found.departures],
        "stranded": [comment for left in comments.values() for comment in left],
    }


def review_page(
    request: SignedInRequest, incident: Incident, status: int = 200, **extra: Any
) -> HttpResponse:
    ledger, now = ledger_of(incident), timezone.now()
    found, story, board = findings(ledger, now), timeline(ledger, now), ledger.board
    sign_offs = list(incident.sign_offs.all())
    context = {
        "found": found,
        "timeline": story,
        "chart": timeline_chart(story, board.profile),
        "commanders": board[Command].held_by,
        "maydays": maydays(board),
        "left_inside": board[Crews].total_inside if incident.closed else 0,
        "evacuated": any(entry.kind == "evacuate" for entry in ledger.counted),
        "unjustified": sum(not each.justified for each in found.exceptions),
        "open_maydays": board[Maydays].open,
        "sign_offs": sign_offs,
        "signed_by_me": any(each.by == request.user.username and not each.out_of_date for each in sign_offs),
        "altered_at": altered_at(incident),
        "overrides": [line(ledger, e) for e in ledger.counted if getattr(e, "override", None)],
        "after_close": [line(ledger, e) for e in ledger.received if e.stamp.late or e.stamp.amendment],
    }
    context |= heading(request, incident, ledger) | _discussion(incident, found) | extra
    return render(request, "review/incident.html", context, status=status)


@require_GET
@role_required(Role.COMMANDER)
def review(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    return review_page(request, incident_for(request, incident_id))


@require_GET
@role_required(Role.COMMANDER)
def from_a_screen(request: SignedInRequest, incident_id: UUID, screen: str) -> HttpResponse:
    """Redirects a closed board's review link, which is relative because a fragment does not know its page."""
    return redirect("review:incident", incident_id)


@require_GET
@role_required(Role.COMMANDER)
def log(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    incident = incident_for(request, incident_id)
    ledger = ledger_of(incident)
    entries = as_it_happened(ledger)
    page = Paginator(entries, LOG_PAGE).get_page(request.GET.get("page"))
    context = {"page": page, "lines": [line(ledger, entry) for entry in page]}
    return render(request, "review/log.html", heading(request, incident, ledger) | context)
