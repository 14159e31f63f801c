"""Signing in, and a user's own password."""

from typing import Any

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm
from django.contrib.auth.views import LoginView
from django.http import HttpResponse
from django.shortcuts import redirect, render

from command_board.accounts import first_run
from command_board.accounts.access import SignedInRequest, role_required
from command_board.accounts.forms import PASSWORD_HINT, LoginForm
from command_board.accounts.views.posted import posted
from command_board.accounts.views.provider import provider_name
from fireground.roles import Role


class Login(LoginView):
    template_name = "accounts/login.html"
    form_class = LoginForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(needs_setup=first_run.is_needed(), provider=provider_name(), **kwargs)


@role_required(Role.VIEWER)
def change_password(request: SignedInRequest) -> HttpResponse:
    form = PasswordChangeForm(request.user, posted(request))
    form.fields["new_password1"].help_text = PASSWORD_HINT
    form.fields["new_password2"].help_text = ""
    if not form.is_valid():
        return render(request, "accounts/password.html", {"form": form, "provider": provider_name()})
    update_session_auth_hash(request, form.save())
    messages.success(request, "Your password is changed, and your other devices are signed out.")
    return redirect("accounts:password")
