"""The administrator's page for the radio line's phrases."""

from itertools import islice
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from command_board.accounts.access import SignedInRequest, role_required
from command_board.accounts.models import Department
from command_board.engine.profile_toml import ProfileError, read_profile
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.profiles.catalog import profile_text
from command_board.profiles.models import digest_of
from command_board.teaching import phrases
from command_board.teaching.forms import PhraseForm
from command_board.teaching.meanings import meanings
from command_board.teaching.past_lines import MOST_INCIDENTS, past_lines
from fireground.profile import About
from fireground.roles import Role

_MOST_LINES = 100


def _trial(toml: str, phrase: str, meaning: str) -> dict[str, Any]:
    before, after = read_profile(toml), read_profile(phrases.with_phrase(toml, phrase, meaning))
    zone, lines = Department.current().zone, [line for line in past_lines() if line.holds(phrase)]
    read = [(line, line.read_with(before, zone), line.read_with(after, zone)) for line in lines[:_MOST_LINES]]
    changes = [(line, now, then) for line, now, then in read if now != then]
    return {
        "phrase": phrase,
        "meaning": meaning,
        "holding": len(lines),
        "tried": len(read),
        "changes": changes,
    }


def _page(
    request: SignedInRequest, toml: str, form: PhraseForm, trial: dict[str, Any] | None
) -> HttpResponse:
    department, profile = Department.current(), read_profile(toml)
    labels = {key: label for group in meanings(profile).values() for key, label in group.items()}
    troubled = islice((line for line in past_lines() if line.trouble), _MOST_LINES)
    context = {
        "form": form,
        "trial": trial and trial | {"label": labels[trial["meaning"]]},
        "seen": digest_of(toml),
        "name": profile[About].name,
        "shipped": department.profile in shipped_profiles(),
        "taught": [(phrase, labels.get(meaning, meaning)) for phrase, meaning in phrases.taught(toml)],
        "lines": [(line, line.read_with(profile, department.zone)) for line in troubled],
        "most_incidents": MOST_INCIDENTS,
    }
    return render(request, "teaching/phrases.html", context, status=422 if form.errors else 200)


@require_http_methods(["GET", "POST"])
@role_required(Role.ADMIN)
def teach(request: SignedInRequest) -> HttpResponse:
    """A GET with a phrase shows what it would change, and a POST saves it."""
    toml = profile_text(Department.current().profile) or ""
    try:
        form = PhraseForm(request.POST or request.GET or None, read_profile(toml))
    except ProfileError as error:
        messages.error(request, f"The profile in use cannot be read. {error}")
        return redirect("profiles:list")
    trial = None
    if form.is_valid():
        phrase, meaning = form.cleaned_data["phrase"], form.cleaned_data["meaning"]
        try:
            if request.method == "POST":
                phrases.save(phrase, meaning, request.user.username, seen=request.POST.get("seen", ""))
                messages.success(request, f"“{phrase}” is saved. Incidents started from now on will read it.")
                return redirect("teaching:phrases")
            trial = _trial(toml, phrase, meaning)
        except ProfileError as error:
            form.add_error(None, str(error))
    return _page(request, toml, form, trial)


@require_POST
@role_required(Role.ADMIN)
def forget(request: SignedInRequest) -> HttpResponse:
    phrase = request.POST.get("phrase", "")
    try:
        phrases.save(phrase, None, request.user.username, seen=request.POST.get("seen", ""))
        messages.success(request, f"“{phrase}” is forgotten.")
    except ProfileError as error:
        messages.error(request, str(error))
    return redirect("teaching:phrases")
