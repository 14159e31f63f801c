"""The NERIS form, and the blank worksheets."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_http_methods, require_safe

from command_board.accounts.access import SignedInRequest, role_required
from command_board.accounts.models import Department
from command_board.board.views import incident_for
from command_board.exports.case import Case
from command_board.exports.loading import load
from command_board.exports.neris.answers import last_department_id, save_answers
from command_board.exports.neris.draft import gaps_in_the_log
from command_board.exports.neris.forms import NerisForm
from command_board.exports.neris.questions import unanswered
from command_board.profiles.catalog import usable_profiles
from fireground.profile import About
from fireground.roles import Role


@require_http_methods(["GET", "HEAD", "POST"])
@role_required(Role.COMMANDER)
def neris(request: SignedInRequest, incident_id: UUID) -> HttpResponse:
    case = Case.of(incident_for(request, incident_id))
    saved = case.incident.neris_answers.first()
    answers, version = (saved.answers, saved.pk) if saved else ({}, 0)
    # The last department ID is only suggested in the form. It is not in the draft until someone saves it.
    offered = {"department_neris_id": last_department_id()}
    form = NerisForm(case, offered | answers, version, request.POST if request.method == "POST" else None)
    if form.is_valid():
        save_answers(case.incident, form.cleaned_data["version"], form.answers(), request.user.username)
        messages.success(request, "Saved.")
        return redirect("exports:neris", incident_id)
    context = {
        "incident": case.incident,
        "form": form,
        "saved": saved and f"{saved.by}, {case.dated(saved.at)}",
        "missing": unanswered(case, answers),
        "gaps": list(gaps_in_the_log(case)),
    }
    return render(request, "exports/neris.html", context, status=422 if form.errors else 200)


def _profile_key(request: SignedInRequest) -> str:
    return request.GET.get("profile") or Department.current().profile


@require_safe
@role_required(Role.VIEWER)
def worksheets(request: SignedInRequest) -> HttpResponse:
    profiles = {key: profile[About].name for key, profile in usable_profiles().items()}
    context = {"blanks": load("blanks.BLANKS"), "profiles": profiles, "chosen": _profile_key(request)}
    return render(request, "exports/worksheets.html", context)


@require_safe
@role_required(Role.VIEWER)
def worksheet(request: SignedInRequest, worksheet: str) -> HttpResponse:
    profile, blank = usable_profiles().get(_profile_key(request)), load("blanks.BLANKS").get(worksheet)
    if profile is None or blank is None:
        raise Http404("There is no such worksheet.")
    headers = {"Content-Disposition": content_disposition_header(True, f"blank-{worksheet}.pdf")}
    pdf = load("blanks.write_blank")(blank, profile, Department.current().name)
    return HttpResponse(pdf, "application/pdf", headers=headers)
