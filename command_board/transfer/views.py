"""The page that exports and imports journals."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from command_board.accounts.access import SignedInRequest, role_required
from command_board.engine.authors import Author
from command_board.journal.models import Arrival, Incident
from command_board.transfer.merge import Imported, import_journal
from command_board.web.limits import LARGEST_IMPORT
from fireground.refusals import MalformedError, RefusedError
from fireground.roles import Role

PAGE = 25
RECENT_ARRIVALS = 5


@require_http_methods(["GET", "HEAD", "POST"])
@role_required(Role.COMMANDER)
def journals(request: SignedInRequest) -> HttpResponse:
    if request.method != "POST":
        return _page(request)
    try:
        imported = _import_upload(request)
    except RefusedError as refusal:
        return _page(request, refusal)
    messages.add_message(request, messages.ERROR if imported.held_open else messages.SUCCESS, str(imported))
    return redirect("journals")


def _import_upload(request: SignedInRequest) -> Imported:
    if not (uploads := request.FILES.getlist("file")):
        raise MalformedError("invalid_field", "Choose a journal.json to import.", "file")
    return import_journal(uploads[0].read(LARGEST_IMPORT + 1), Author.of(request.user, "browser"))


def _page(request: SignedInRequest, refusal: RefusedError | None = None) -> HttpResponse:
    sought = request.GET.get("q", "").replace("\0", "").strip()[:200]
    incidents = Incident.objects.filter(Q(address__icontains=sought) | Q(number__icontains=sought))
    context = {
        "refusal": refusal,
        "sought": sought,
        "listed": Paginator(incidents, PAGE).get_page(request.GET.get("page")),
        "arrivals": Arrival.objects.select_related("incident")[:RECENT_ARRIVALS],
    }
    return render(request, "transfer/journals.html", context, status=refusal.status if refusal else 200)
