"""Going to the sign-in provider, and coming back."""

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme, urlencode
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from command_board.accounts import first_run
from command_board.accounts.access import SignedInRequest, role_required
from command_board.accounts.forms import OwnPasswordForm
from command_board.accounts.provider import exchange, users
from command_board.accounts.provider.exchange import ProviderError
from command_board.accounts.provider.settings import Provider
from command_board.accounts.views.posted import posted
from fireground.roles import Role

# The session key for a sign-in under way: its state, the page to return to, and any user to link.
_ERRAND = "provider_errand"


def provider_name() -> str:
    return settings.OIDC.name if settings.OIDC else ""


def _provider() -> Provider:
    # A user made before the first administrator would keep a backup from being restored.
    if not settings.OIDC or first_run.is_needed():
        raise Http404("This server has no sign-in provider.")
    return settings.OIDC


def _begin(request: HttpRequest, provider: Provider, then: str, linking: int | None = None) -> str:
    url, state = exchange.begin(provider, request, request.build_absolute_uri(reverse("accounts:callback")))
    request.session[_ERRAND] = {"state": state, "then": then, "linking": linking}
    return url


def _back_to_login(request: HttpRequest, why: object, then: str) -> HttpResponse:
    messages.error(request, str(why))
    return redirect(f"{reverse('accounts:login')}?{urlencode({'next': then})}")


@require_GET
@never_cache
def sign_in(request: HttpRequest) -> HttpResponse:
    """Starts a sign-in. It is a GET because the pages' CSP lets no form lead to another site."""
    then = request.GET.get("next", "")
    if not (then.startswith("/") and url_has_allowed_host_and_scheme(then, None)):
        then = "/"
    try:
        return redirect(_begin(request, _provider(), then))
    except ProviderError as error:
        return _back_to_login(request, error, then)


@role_required(Role.VIEWER)
@never_cache
def link(request: SignedInRequest) -> HttpResponse:
    provider, onward = _provider(), ""
    form = OwnPasswordForm(request.user, posted(request))
    if form.is_valid():
        try:
            onward = _begin(request, provider, reverse("accounts:password"), request.user.pk)
        except ProviderError as error:
            form.add_error(None, str(error))
    return render(request, "accounts/link.html", {"form": form, "provider": provider.name, "onward": onward})


@require_GET
@never_cache
def callback(request: HttpRequest) -> HttpResponse:
    provider, errand = _provider(), request.session.get(_ERRAND)
    if not errand or errand["state"] != request.GET.get("state"):
        if request.user.is_authenticated:  # as when the user presses Back
            return redirect("/")
        return _back_to_login(request, "That sign-in is out of date. Try again.", "/")
    del request.session[_ERRAND]
    then, linking = errand["then"], errand["linking"]
    try:
        claims = exchange.finish(provider, request)
    except ProviderError as error:
        if not linking:
            return _back_to_login(request, error, then)
        messages.error(request, str(error))
        return redirect(then)
    if linking:
        if request.user.is_authenticated and request.user.pk == linking:
            users.link(provider, claims, request.user)
            messages.success(request, f"You can now sign in with {provider.name}.")
        return redirect(then)
    user, new = users.user_for(provider, claims)
    if not user.is_active:
        return _back_to_login(request, f"The user {user} is disabled. Ask an administrator for access.", then)
    login(request, user, "django.contrib.auth.backends.ModelBackend")
    if new:
        messages.success(
            request,
            f"You are a new user here, {user}, with the {user.role} role. If you already have one, sign in "
            "with its password and link it under More, Password.",
        )
    return redirect(then)
