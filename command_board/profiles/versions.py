"""The pages that list a profile's versions, compare two, and go back to one."""

from difflib import unified_diff

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_GET, require_POST

from command_board.accounts.access import SignedInRequest, role_required
from command_board.engine.profile_toml import ProfileError
from command_board.profiles import editing
from command_board.profiles.changes import changes
from command_board.profiles.models import OwnProfile, ProfileVersion, digest_of
from command_board.profiles.reviewing import SAVED, heading, review
from fireground.roles import Role

_ON_A_PAGE = 30


def _version(own: OwnProfile, number: str) -> ProfileVersion:
    if not (number.isdecimal() and len(number) < 9):
        raise Http404("There is no such version.")
    return get_object_or_404(own.versions, number=int(number))


@require_GET
@role_required(Role.ADMIN)
def everything(request: SignedInRequest, key: str) -> HttpResponse:
    """Lists the versions. With `from` and `to`, it also compares those two."""
    own = get_object_or_404(OwnProfile, key=key)
    versions = own.versions.defer("toml").order_by("-number")
    context = heading(key) | {
        "numbers": list(versions.values_list("number", flat=True)),
        "versions": Paginator(versions, _ON_A_PAGE).get_page(request.GET.get("page")),
    }
    if "from" in request.GET:
        first, last = (_version(own, request.GET.get(side, "")) for side in ("from", "to"))
        lines = list(unified_diff(first.toml.splitlines(), last.toml.splitlines(), n=1, lineterm=""))[2:]
        context |= {
            "first": first,
            "last": last,
            "changes": changes(first.toml, last.toml),
            "text": "\n".join(lines),
        }
    return render(request, "profiles/versions.html", context)


@require_POST
@role_required(Role.ADMIN)
def go_back(request: SignedInRequest, key: str) -> HttpResponse:
    """The old text becomes the newest version, so nothing is lost by going back."""
    own = get_object_or_404(OwnProfile, key=key)
    if "back" in request.POST or "version" not in request.POST:
        return redirect("profiles:versions", key)
    version = _version(own, request.POST["version"])
    try:
        if page := review(request, key, own.toml, editing.whole(version.toml)):
            return page
        note = f"Went back to version {version.number}"
        editing.change(key, version.toml, request.user.username, seen=digest_of(own.toml), note=note)
        messages.success(request, SAVED)
    except ProfileError as error:
        messages.error(request, f"Nothing was changed. {error}")
    return redirect("profiles:versions", key)
