"""What the pages that change a profile share: its heading, and a look at the changes before saving."""

from collections.abc import Mapping
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from command_board.accounts.models import Department
from command_board.engine.profile_toml import ProfileError, read_profile
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.profiles.catalog import profile_text
from command_board.profiles.changes import changes
from command_board.profiles.models import OwnProfile, digest_of
from fireground.profile import About

SAVED = "The profile is saved. Incidents already started keep the one they began with."
_NOT_CARRIED = ("csrfmiddlewaretoken", "reviewed", "back")


def text_or_404(key: str) -> str:
    toml = profile_text(key)
    if toml is None:
        raise Http404("There is no such profile.")
    return toml


def heading(key: str) -> dict[str, Any]:
    try:
        name = read_profile(profile_text(key) or "")[About].name
    except ProfileError:
        name = key
    return {
        "key": key,
        "name": name,
        "shipped": key in shipped_profiles(),
        "in_force": key == Department.current().profile,
        "own": OwnProfile.objects.defer("toml").filter(key=key).first(),
    }


def review(
    request: HttpRequest, key: str, before: str, after: str, sent: Mapping[str, str] | None = None
) -> HttpResponse | None:
    """The page that lists the changes and posts the form again, or None once the user has agreed to them.

    The user agrees to a particular list. If someone else's save alters the list, it is shown again.
    """
    found = changes(before, after)
    digest = digest_of(repr(found))
    if request.POST.get("reviewed") == digest or not found:
        return None
    fields = sent.items() if sent else ((name, each) for name, all_ in request.POST.lists() for each in all_)
    context = {
        "changes": found,
        "reviewed": digest,
        "again": "reviewed" in request.POST,
        "fields": [(name, value) for name, value in fields if name not in _NOT_CARRIED],
    }
    return render(request, "profiles/review.html", heading(key) | context)
