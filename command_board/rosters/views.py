"""The pages that list and edit the rosters."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import F, Func, Q, Value
from django.db.models.functions import Length, Lower
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from command_board.accounts.access import SignedInRequest, role_required
from command_board.accounts.views.posted import posted
from command_board.rosters.forms import ApparatusForm, MemberForm
from fireground.roles import Role

PAGE = 100
FORMS: dict[str, Any] = {"apparatus": ApparatusForm, "members": MemberForm}
SEARCHED = {
    "apparatus": ("call_sign", "type", "agency", "station"),
    "members": ("name", "department", "member_id"),
}
# By prefix and then by number, so that E9 comes before E10.
ORDER: dict[str, Any] = {
    "apparatus": (
        Func(F("call_sign"), F("number"), Value(""), function="REPLACE"),
        Length("number"),
        "number",
    ),
    "members": (Lower("name"),),
}


@role_required(Role.ADMIN)
def roster(request: SignedInRequest, kind: str) -> HttpResponse:
    form = FORMS[kind](posted(request))
    if form.is_valid():
        messages.success(request, f"{form.save()} is on the roster.")
        return redirect(f"rosters:{kind}")
    records = form.Meta.model.objects.order_by(*ORDER[kind], "pk")
    sought = request.GET.get("q", "").replace("\0", "")[:100]
    for word in sought.split():
        records = records.filter(
            Q(*((f"{name}__icontains", word) for name in SEARCHED[kind]), _connector=Q.OR)
        )
    page = Paginator(records, PAGE).get_page(request.GET.get("page"))
    return render(
        request, "rosters/roster.html", {"kind": kind, "form": form, "page": page, "sought": sought}
    )


@role_required(Role.ADMIN)
def edit(request: SignedInRequest, kind: str, pk: int) -> HttpResponse:
    record = get_object_or_404(FORMS[kind].Meta.model, pk=pk)
    name = str(record)
    if "remove" in request.POST:
        record.delete()
        messages.success(request, f"{name} is off the roster. Past incidents are as they were.")
        return redirect(f"rosters:{kind}")
    form = FORMS[kind](posted(request), instance=record)
    if not form.is_valid():
        return render(request, "rosters/edit.html", {"kind": kind, "form": form, "name": name})
    messages.success(request, f"{form.save()} is saved.")
    return redirect(f"rosters:{kind}")
