"""Starting a preplan, and editing it during a walk-through."""

from typing import Annotated, Any
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse, JsonResponse, RawPostDataException
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_GET, require_POST
from pydantic import BaseModel, Field, ValidationError

from command_board.accounts.access import SignedInRequest, role_required
from command_board.accounts.views.posted import posted
from command_board.engine.plan_alone import drawn, edited
from command_board.incident.plan.stored import outline_entry
from command_board.preplans.addresses import identity, same_name
from command_board.preplans.attachments import LARGEST_MEGABYTES
from command_board.preplans.copying import copy_to_open_incidents
from command_board.preplans.editing import Change, apply
from command_board.preplans.finding import preplans_at
from command_board.preplans.forms import NewPreplanForm, PreplanForm
from command_board.preplans.models import Preplan
from command_board.preplans.views.reading import attachments_of
from command_board.profiles.catalog import profile_named
from command_board.sites.addresses import locate
from command_board.sites.geometry import in_feet
from command_board.sites.nearby import footprint_at
from fireground.refusals import MalformedError
from fireground.roles import Role
from fireground.words import phrase, squeezed


class _Sent(BaseModel):
    """What static/js/preplans/walk-through.js posts."""

    device: Annotated[str, Field(pattern=r"^[\w-]{1,40}$")]
    fields: dict[str, Change] = {}
    strokes: Annotated[list[dict[str, Any]], Field(max_length=20)] = []
    finished: bool = False


def _outline(address: str) -> list[dict[str, Any]]:
    match = locate(address)
    footprint = footprint_at(match.point) if match and not match.doubt else None
    return [outline_entry(in_feet(footprint.outline, footprint))] if footprint else []


def _twin_of(preplan: Preplan) -> Preplan | None:
    for other, _ in preplans_at(preplan.address):
        same_town = not (preplan.town and other.town) or squeezed(preplan.town) == squeezed(other.town)
        named = not preplan.name or same_name(preplan.name, other.name)
        if same_town and named and identity(other.address) == identity(preplan.address):
            return other
    return None


@role_required(Role.SUPPORT)
def new(request: SignedInRequest) -> HttpResponse:
    form = NewPreplanForm(posted(request), initial=request.GET.dict())
    if not form.is_valid():
        return render(request, "preplans/new.html", {"form": form})
    preplan = form.instance
    if twin := _twin_of(preplan):
        messages.success(request, "This building has a preplan already. Here it is.")
        return redirect("preplans:edit", twin.pk)
    if outline := _outline(phrase(preplan.address, preplan.town, between=", ")):
        preplan.plan = edited({}, outline, profile_named())
    preplan.save()
    return redirect("preplans:edit", preplan.pk)


@require_GET
@role_required(Role.SUPPORT)
def edit(request: SignedInRequest, preplan_id: UUID) -> HttpResponse:
    preplan = get_object_or_404(Preplan, pk=preplan_id)
    context = attachments_of(preplan) | {
        "form": PreplanForm(instance=preplan),
        "drawing": drawn(preplan.plan, profile_named(), preplan.stories),
        "megabytes": LARGEST_MEGABYTES,
        "editing": True,
        "page_facts": {
            "draft": f"preplan:{request.user.pk}:{preplan.pk}",
            "title": str(preplan),
            "revision": preplan.revision,
            "today": timezone.localdate().isoformat(),
            "user": request.user.username,
        },
    }
    # Going back to this page must not show older values than were saved.
    response = render(request, "preplans/edit.html", context)
    response["Cache-Control"] = "no-store"
    return response


@require_POST
@role_required(Role.SUPPORT)
def changes(request: SignedInRequest, preplan_id: UUID) -> HttpResponse:
    try:
        sent = _Sent.model_validate_json(request.body)
    except (ValidationError, RawPostDataException):
        return JsonResponse(
            {"code": "malformed", "message": "These are not changes to a preplan."}, status=422
        )
    profile, refused = profile_named(), []
    with transaction.atomic():
        preplan = get_object_or_404(Preplan.objects.select_for_update(), pk=preplan_id)
        outcome = apply(preplan, sent.fields, sent.device)
        for stroke in sent.strokes:
            try:
                preplan.plan = edited(preplan.plan, [stroke], profile)
            except MalformedError as refusal:
                refused.append(refusal.message)
        if sent.strokes:
            preplan.save(update_fields=["plan"])
    if sent.finished:
        copy_to_open_incidents()
    redrawn = (sent.strokes or "stories" in sent.fields) and drawn(preplan.plan, profile, preplan.stories)
    return JsonResponse(
        {**vars(outcome), "revision": preplan.revision, "refused": refused, "plan": redrawn or ""}
    )


@require_POST
@role_required(Role.COMMANDER)
def retire(request: SignedInRequest, preplan_id: UUID) -> HttpResponse:
    preplan = get_object_or_404(Preplan, pk=preplan_id)
    preplan.retired = "restore" not in request.POST
    preplan.save(update_fields=["retired"])
    return redirect(preplan)
