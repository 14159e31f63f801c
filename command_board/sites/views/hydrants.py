"""The pages that list hydrants, edit them, and take them out of service."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from command_board.accounts.access import SignedInRequest, role_required
from command_board.accounts.views.posted import posted
from command_board.sites.addresses import locate
from command_board.sites.forms import HydrantForm
from command_board.sites.models import Hydrant
from command_board.sites.nearby import nearest_hydrants
from fireground.roles import Role

PAGE = 50
NEAR_FEET = 2000
OUT = Q(listed_out=True) | Q(marked_out_at__isnull=False)


@role_required(Role.VIEWER)
def listing(request: SignedInRequest) -> HttpResponse:
    sought, only_out = request.GET.get("q", "").replace("\0", "")[:100].strip(), "out" in request.GET
    hydrants = Hydrant.objects.filter(OUT if only_out else Q()).order_by("pk")
    for word in sought.split():
        own_number = Q(pk=word[1:]) if word[0] == "#" and word[1:].isdecimal() and len(word) < 12 else Q()
        hydrants = hydrants.filter(Q(label__icontains=word) | Q(location__icontains=word) | own_number)
    page = Paginator(hydrants, PAGE).get_page(request.GET.get("page"))
    # Many files give a hydrant no address, so it is found by the address beside it.
    near = None if page or only_out else locate(sought)
    context = {
        "page": Paginator(nearest_hydrants(near.point, 10, NEAR_FEET), PAGE).page(1) if near else page,
        "near": near,
        "sought": sought,
        "only_out": only_out,
    }
    return render(request, "sites/hydrants.html", context)


@require_POST
@role_required(Role.SUPPORT)
def service(request: SignedInRequest, pk: int) -> HttpResponse:
    hydrant = get_object_or_404(Hydrant, pk=pk)
    if request.POST.get("service") == "in":
        hydrant.listed_out, hydrant.marked_out_at, hydrant.marked_out_by, hydrant.reason = False, None, "", ""
    else:
        hydrant.marked_out_at = hydrant.marked_out_at or timezone.now()
        hydrant.marked_out_by = hydrant.marked_out_by or request.user.username
        hydrant.reason = (
            " ".join(request.POST.get("reason", "").replace("\0", "").split())[:200] or hydrant.reason
        )
    hydrant.save(update_fields=["listed_out", "marked_out_at", "marked_out_by", "reason"])
    if request.htmx:
        return render(request, "sites/hydrant.html", {"hydrant": hydrant})
    messages.success(request, f"{hydrant} is {'out of' if hydrant.out_of_service else 'in'} service.")
    return redirect("sites:hydrants")


@role_required(Role.ADMIN)
def edit(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    hydrant = None if pk is None else get_object_or_404(Hydrant, pk=pk)
    name = str(hydrant or "")
    if hydrant and "remove" in request.POST:
        hydrant.delete()
        messages.success(request, f"{name} is removed.")
        return redirect("sites:hydrants")
    form = HydrantForm(posted(request), instance=hydrant)
    if not form.is_valid():
        return render(request, "sites/edit_hydrant.html", {"form": form, "name": name})
    messages.success(request, f"{form.save()} is saved.")
    return redirect("sites:hydrants")
