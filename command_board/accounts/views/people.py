"""An administrator's pages for users and their tokens."""

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.db import transaction
from django.db.models.functions import Lower
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.cache import add_never_cache_headers

from command_board.accounts.access import role_required
from command_board.accounts.forms import AccessForm, NewUserForm, PasswordForm, TokenForm
from command_board.accounts.models import Department, Token, User
from command_board.accounts.tokens import issue_token, revoke_token
from command_board.accounts.views.posted import posted
from fireground.roles import Role


@role_required(Role.ADMIN)
def everyone(request: HttpRequest) -> HttpResponse:
    form = NewUserForm(posted(request))
    if form.is_bound and (user := form.add()):
        messages.success(request, f"{user} can now sign in.")
        return redirect("accounts:people")
    people = User.objects.order_by("-is_active", Lower("username"))
    return render(request, "accounts/people.html", {"people": people, "form": form})


@role_required(Role.ADMIN)
def person(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, get_object_or_404(User, pk=pk))


@role_required(Role.ADMIN)
def change_access(request: HttpRequest, pk: int) -> HttpResponse:
    user = get_object_or_404(User, pk=pk)
    form = AccessForm(user, posted(request))
    with transaction.atomic():
        Department.locked()
        if not form.is_valid():
            return _page(request, user, access_form=form)
        form.save()
    messages.success(request, f"Access for {user} is saved.")
    # Someone who has just given up the role can no longer see this page.
    return redirect("/") if user == request.user and form.has_changed() else redirect("accounts:person", pk)


@role_required(Role.ADMIN)
def set_password(request: HttpRequest, pk: int) -> HttpResponse:
    user = get_object_or_404(User, pk=pk)
    form = PasswordForm(posted(request))
    if not form.is_valid():
        return _page(request, user, password_form=form)
    form.save(user)
    if user == request.user:
        update_session_auth_hash(request, user)
    messages.success(request, f"The password for {user} is set.")
    return redirect("accounts:person", pk)


@role_required(Role.ADMIN)
def make_token(request: HttpRequest, pk: int) -> HttpResponse:
    user = get_object_or_404(User, pk=pk)
    form = TokenForm(posted(request))
    if not form.is_valid():
        return _page(request, user, token_form=form)
    # No redirect, because passing the secret on as a message would store it in a cookie.
    response = _page(request, user, secret=issue_token(user, form.cleaned_data["label"]))
    add_never_cache_headers(response)
    return response


@role_required(Role.ADMIN)
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(Token, pk=pk)
    if request.method == "POST":
        revoke_token(token)
        messages.success(request, f"“{token}” is revoked.")
    return redirect("accounts:person", token.user_id)


@role_required(Role.ADMIN)
def unlink(request: HttpRequest, pk: int) -> HttpResponse:
    user = get_object_or_404(User, pk=pk)
    if request.method == "POST":
        user.identities.all().delete()
        messages.success(request, f"{user} can now sign in only with a password.")
    return redirect("accounts:person", pk)


def _page(request: HttpRequest, user: User, **overrides: object) -> HttpResponse:
    context = {
        "person": user,
        "identities": user.identities.all(),
        "tokens": user.tokens.order_by("-pk"),
        "access_form": AccessForm(user),
        "password_form": PasswordForm(),
        "token_form": TokenForm(),
    }
    return render(request, "accounts/person.html", context | overrides)
