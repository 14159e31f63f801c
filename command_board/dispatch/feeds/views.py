"""The administrator's page of feeds."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from command_board.accounts.access import SignedInRequest, role_required
from command_board.dispatch.feeds.secret import give_new_secret, secret_of
from command_board.dispatch.formats.forms import NameForm
from command_board.dispatch.models import Feed
from fireground.roles import Role


def _address(request: SignedInRequest, feed: Feed) -> str:
    secret = secret_of(feed)
    return request.build_absolute_uri(reverse("api:take_from_feed", args=[secret])) if secret else ""


@never_cache
@role_required(Role.ADMIN)
def feeds(request: SignedInRequest) -> HttpResponse:
    form = NameForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        give_new_secret(Feed(name=form.cleaned_data["name"]))
        return redirect("dispatch:feeds")
    every = Feed.objects.prefetch_related("messages__incident")
    context = {
        "form": form,
        "feeds": [(feed, _address(request, feed)) for feed in every],
    }
    return render(request, "dispatch/feeds.html", context, status=422 if form.errors else 200)


@require_POST
@role_required(Role.ADMIN)
def change(request: SignedInRequest, pk: int) -> HttpResponse:
    feed, act = get_object_or_404(Feed, pk=pk), request.POST.get("act")
    if act == "revoke":
        Feed.objects.filter(pk=pk, revoked_at=None).update(revoked_at=timezone.now())
        messages.success(request, f"{feed} is revoked. Its address takes no more calls.")
    # Only a revoked feed can be renewed or removed, so a second tap cannot break an address that is in use.
    elif act == "renew" and feed.revoked_at:
        give_new_secret(feed)
        messages.success(request, f"{feed} has a new address. Give it to the sender.")
    elif act == "remove" and feed.revoked_at:
        feed.delete()
        messages.success(request, f"{feed} is removed. Its incidents are kept.")
    return redirect("dispatch:feeds")
