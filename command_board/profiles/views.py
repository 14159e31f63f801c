"""The administrator's pages for profiles."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from command_board.accounts.access import SignedInRequest, role_required
from command_board.accounts.models import Department
from command_board.engine.profile_toml import ProfileError
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.profiles import basics, editing
from command_board.profiles.catalog import profile_text, usable_profiles
from command_board.profiles.models import OwnProfile, digest_of
from command_board.profiles.reviewing import SAVED, review, text_or_404
from fireground.profile import About
from fireground.roles import Role

LONGEST_NAME = 100


def _sent(request: SignedInRequest) -> str:
    """A chosen file takes the place of the text in the box."""
    if upload := request.FILES.get("file"):
        return basics.with_boxes(editing.decoded(upload.read(editing.LARGEST + 1)), request.POST)
    return basics.with_boxes(request.POST.get("toml", ""), request.POST)


def _editor(request: SignedInRequest, key: str | None, toml: str, **more: Any) -> HttpResponse:
    profile = usable_profiles().get(key or "")
    context = {
        "key": key,
        "name": profile[About].name if profile else key or "New profile",
        "toml": toml,
        "boxes": basics.boxes(toml),
        # While the text is not TOML the boxes cannot be written into it, so they are sent again as they were.
        "unwritten": [
            (name, request.POST.get(name, ""))
            for basic in basics.BASICS
            for name in (basic.name, f"was-{basic.name}")
        ],
        "shipped": key in shipped_profiles(),
        "in_force": key == Department.current().profile,
    }
    return render(request, "profiles/edit.html", context | more, status=422 if "error" in more else 200)


@require_GET
@role_required(Role.ADMIN)
def everything(request: SignedInRequest) -> HttpResponse:
    profiles, own = usable_profiles(), OwnProfile.objects.order_by("key").in_bulk()
    rows = [
        {"key": key, "about": profiles[key][About] if key in profiles else None, "own": own.get(key)}
        for key in (*own, *shipped_profiles())
    ]
    return render(request, "profiles/list.html", {"rows": rows, "in_force": Department.current().profile})


@require_POST
@role_required(Role.ADMIN)
def upload(request: SignedInRequest) -> HttpResponse:
    toml = ""
    try:
        toml = _sent(request)
        added = editing.add(toml, request.user.username)
    except ProfileError as error:
        return _editor(request, None, toml, error=error)
    messages.success(request, "The profile is added.")
    return redirect("profiles:edit", added.key)


@require_POST
@role_required(Role.ADMIN)
def copy(request: SignedInRequest, key: str) -> HttpResponse:
    toml, original = text_or_404(key), usable_profiles().get(key)
    name = (
        " ".join(request.POST.get("name", "").split())
        or f"{original[About].name if original else key} (copy)"
    )
    try:
        toml = basics.NAME.written(toml, name[:LONGEST_NAME])
        note = f"Copied from {original[About].name if original else key}"
        added = editing.add(toml, request.user.username, note=note)
    except ProfileError as error:
        return _editor(request, None, toml, error=error)
    messages.success(request, "This is your own copy. Change what you need, then use it for new incidents.")
    return redirect("profiles:procedures" if "forms" in request.POST else "profiles:edit", added.key)


@require_http_methods(["GET", "POST"])
@role_required(Role.ADMIN)
def edit(request: SignedInRequest, key: str) -> HttpResponse:
    if request.method == "GET":
        stored = text_or_404(key)
        return _editor(request, key, stored, seen=digest_of(stored))
    toml, seen = request.POST.get("toml", ""), request.POST.get("seen", "")
    if key in shipped_profiles():
        return _editor(
            request, None, toml, error="A shipped profile cannot be changed. Save this as a new one."
        )
    try:
        toml = _sent(request)
        if "back" in request.POST:
            return _editor(request, key, toml, seen=seen)
        stored = profile_text(key) or ""
        if "review" in request.POST and digest_of(stored) == seen:
            sent = {"toml": toml, "seen": seen} | {n: "" for n in ("review", "use") if n in request.POST}
            if page := review(request, key, stored, editing.whole(toml), sent):
                return page
        editing.change(key, toml, request.user.username, seen=seen)
        if "use" in request.POST:
            editing.put_in_force(key)
    except editing.ChangedMeanwhileError as error:
        return _editor(request, key, toml, error=error, seen=digest_of(profile_text(key) or ""))
    except ProfileError as error:
        return _editor(request, key if profile_text(key) else None, toml, error=error, seen=seen)
    messages.success(request, SAVED)
    return redirect("profiles:edit", key)


@require_GET
@role_required(Role.ADMIN)
def download(request: SignedInRequest, key: str) -> HttpResponse:
    toml = text_or_404(key)
    headers = {"Content-Disposition": f'attachment; filename="{key}.toml"'}
    return HttpResponse(toml, content_type="application/toml; charset=utf-8", headers=headers)


@require_POST
@role_required(Role.ADMIN)
def use(request: SignedInRequest, key: str) -> HttpResponse:
    try:
        editing.put_in_force(key)
        messages.success(request, "New incidents will follow this profile.")
    except ProfileError as error:
        messages.error(request, str(error))
    return redirect("profiles:list")


@require_POST
@role_required(Role.ADMIN)
def delete(request: SignedInRequest, key: str) -> HttpResponse:
    if key in shipped_profiles():
        raise Http404("A shipped profile cannot be deleted.")
    try:
        editing.remove(key)
        messages.success(request, "The profile is deleted. Incidents that used it keep their copy.")
    except ProfileError as error:
        messages.error(request, str(error))
    return redirect("profiles:list")
