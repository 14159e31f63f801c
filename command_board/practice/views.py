"""Starting a drill, its clock, and where it ends."""

from uuid import UUID, uuid4, uuid5

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from command_board.accounts.access import SignedInRequest, role_required
from command_board.engine.authors import Author
from command_board.engine.screens import shared_context
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.practice import controls
from command_board.practice.marking import marked, tally
from command_board.practice.models import Drill
from command_board.practice.running import end_abandoned, find_drill, running, start_drill
from command_board.practice.script import scripts
from command_board.review.findings import findings
from command_board.web.refusals import refusal_response
from fireground.refusals import NotFoundError, RefusedError
from fireground.roles import Role


def _incident_id(showing: str, choice: str) -> UUID:
    """An id for each button on each load of the page, so that a double tap starts one drill."""
    incident_id = uuid5(UUID(int=0), f"{showing} {choice}")
    spent = Incident.objects.filter(pk=incident_id).exclude(closed_at=None).exists()
    return uuid4() if spent or not showing else incident_id


@require_POST
@role_required(Role.SUPPORT)
def start(request: SignedInRequest) -> HttpResponse:
    plays_itself = "watch" in request.POST
    key = request.POST.get("watch" if plays_itself else "work", "")
    if key not in scripts():
        messages.error(request, "There is no such drill. Choose one under Practice.")
        return redirect("incidents")
    end_abandoned(replaced_by=request.user.username)
    incident_id = _incident_id(request.POST.get("id", ""), f"{key} {plays_itself}")
    return redirect(
        start_drill(incident_id, key, Author.of(request.user, "browser"), plays_itself=plays_itself)
    )


def _traffic(request: SignedInRequest, drill: Drill) -> str:
    context = {
        "heard": marked(drill)[::-1],
        "offers": True,
        **shared_context(ledger_of(drill.incident).board),
    }
    return render_to_string("practice/traffic.html", context, request)


@require_http_methods(["GET", "POST"])
@never_cache
@role_required(Role.VIEWER)
def clock(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    """A writer's board posts here each second, which keeps the clock running. A viewer's only reads it."""
    try:
        if request.method == "POST":
            Author.of(request.user, "browser").must_be(Role.SUPPORT, "run a drill")
            with running(incident_id) as drill:
                controls.act(drill, request.POST.get("act", ""), request.POST.get("value", ""))
        else:
            drill = find_drill(incident_id)
    except RefusedError as refusal:
        return refusal_response(refusal)
    state = controls.state(drill, request.user)
    if "traffic" in request.GET and (
        not drill.incident.closed or controls.may_read_debrief(request.user, drill)
    ):
        state["traffic"] = _traffic(request, drill)
    return JsonResponse(state)


@require_GET
@role_required(Role.SUPPORT)
def over(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    """Sends a commander to the review. A trainee who may not read reviews gets a summary of this drill."""
    try:
        drill = find_drill(incident_id)
    except NotFoundError as refusal:
        raise Http404(refusal.message) from None
    if not drill.incident.closed:
        return redirect(drill.incident)
    if request.user.may(Role.COMMANDER):
        messages.info(request, f"The drill is over. {tally(drill)}")
        return redirect("review:incident", drill.pk)
    if not controls.may_read_debrief(request.user, drill):
        raise PermissionDenied("This drill is over. Whoever started it, or a commander, can read it.")
    ledger = ledger_of(drill.incident)
    context = {
        "drill": drill,
        "tally": tally(drill),
        "heard": marked(drill),
        "found": findings(ledger, timezone.now()),
    }
    return render(request, "practice/debrief.html", shared_context(ledger.board) | context)
