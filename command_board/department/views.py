"""Setting the department up on the first run, and editing it later."""

from django.contrib import messages
from django.contrib.auth import login
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.html import format_html
from django.views.decorators.cache import never_cache

from command_board.accounts import first_run
from command_board.accounts.access import role_required
from command_board.accounts.forms import FirstAdministratorForm
from command_board.accounts.models import Department
from command_board.accounts.views.posted import posted
from command_board.department.forms import DepartmentForm, FirstRunForm
from fireground.roles import Role


@never_cache
@transaction.atomic
def set_up(request: HttpRequest, secret: str) -> HttpResponse:
    if not first_run.is_secret(secret):
        raise Http404
    if request.method == "POST":
        Department.locked()  # two browsers may hold the link; only one may use it
    if not first_run.is_needed():
        return render(request, "accounts/setup_done.html", status=410)
    administrator, department = FirstAdministratorForm(posted(request)), FirstRunForm(posted(request))
    if not (administrator.is_valid() and department.is_valid()):
        return render(request, "accounts/setup.html", {"administrator": administrator, "form": department})
    department.save()
    login(request, administrator.save(), backend="django.contrib.auth.backends.ModelBackend")
    welcome = 'You are set up. Next, see <a href="{}">what to do before the first call</a>.'
    messages.success(request, format_html(welcome, reverse("accounts:department")))
    return redirect("/")


@role_required(Role.ADMIN)
def edit(request: HttpRequest) -> HttpResponse:
    form = DepartmentForm(posted(request))
    if not form.is_valid():
        return render(request, "accounts/department.html", {"form": form})
    form.save()
    messages.success(request, "The department is saved.")
    return redirect("accounts:department")
