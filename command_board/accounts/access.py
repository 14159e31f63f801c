"""Keeps pages to the roles that may see them."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django_htmx.middleware import HtmxDetails

from command_board.accounts.models import User
from fireground.roles import Role

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


class SignedInRequest(HttpRequest):
    """The type of a request that has passed `role_required`."""

    user: User
    htmx: HtmxDetails


def role_required(role: Role) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if not request.user.is_authenticated:
                return redirect_to_login(request.get_full_path())
            if not request.user.may(role):
                raise PermissionDenied(f"This needs the {role} role, and yours is {request.user.role}.")
            return view(request, *args, **kwargs)

        return cast("View", guarded)

    return decorate
