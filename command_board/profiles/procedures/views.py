"""The pages that list a profile's procedures, and change one after showing what would change."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_GET, require_http_methods

from command_board.accounts.access import SignedInRequest, role_required
from command_board.accounts.models import Department
from command_board.engine.profile_toml import ProfileError
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.profiles import editing
from command_board.profiles.catalog import completed
from command_board.profiles.models import digest_of
from command_board.profiles.procedures.form import ItemForm
from command_board.profiles.procedures.pages import PAGE_OF, PAGES, TOPICS
from command_board.profiles.reviewing import SAVED, heading, review, text_or_404
from command_board.profiles.tables import settings_of
from fireground.roles import Role


def _unreadable(request: SignedInRequest, key: str, error: ProfileError) -> HttpResponse:
    messages.error(request, f"This profile must first be mended in its text. {error}")
    return redirect("profiles:edit", key)


@require_GET
@role_required(Role.ADMIN)
def in_force(request: SignedInRequest) -> HttpResponse:
    return redirect("profiles:procedures", Department.current().profile)


@require_GET
@role_required(Role.ADMIN)
def overview(request: SignedInRequest, key: str) -> HttpResponse:
    text_or_404(key)
    return render(request, "profiles/overview.html", heading(key) | {"pages": PAGES})


@require_GET
@role_required(Role.ADMIN)
def listing(request: SignedInRequest, key: str, page: str) -> HttpResponse:
    if page not in PAGES:
        raise Http404("There is no such page.")
    try:
        tables = settings_of(completed(text_or_404(key)))
    except ProfileError as error:
        return _unreadable(request, key, error)
    topics = [
        (topic, [(item, name, topic.detail(tables, item)) for item, name in topic.names(tables).items()])
        for topic in PAGES[page].topics
    ]
    return render(request, "profiles/topics.html", heading(key) | {"page": PAGES[page], "topics": topics})


def _list_address(key: str, topic: str) -> str:
    return reverse("profiles:page", args=[key, PAGE_OF[topic]])


def _form_page(request: SignedInRequest, key: str, form: ItemForm, item: str | None) -> HttpResponse:
    topic = form.topic
    context: dict[str, Any] = {"form": form, "topic": topic, "back": _list_address(key, topic.slug)}
    if form.is_new:
        context |= {"title": f"New {topic.noun}", "gone": item is not None}
    elif item is not None:
        context |= {
            "title": topic.called(topic.names(form.tables)[item]),
            "explained": topic.explained(item),
            "why_kept": topic.why_kept(form.tables, item),
        }
    return render(request, "profiles/item.html", heading(key) | context, status=422 if form.errors else 200)


def _wanted(request: SignedInRequest, form: ItemForm, item: str | None) -> str | None:
    """The text that the form asks for, or None if it has mistakes or is only to be shown again."""
    if "back" in request.POST:
        return None
    if "remove" not in request.POST:
        return form.changed_text() if form.is_valid() else None
    if item is None or form.is_new:
        return form.toml
    if why := form.topic.why_kept(form.tables, item) or "It cannot be removed." * (not form.topic.grows):
        raise ProfileError(why)
    return form.text_without_it()


@require_http_methods(["GET", "POST"])
@role_required(Role.ADMIN)
def item(request: SignedInRequest, key: str, topic: str) -> HttpResponse:
    """Edits the item named by `?item=`, since a key may hold any character. Without one, it adds an item."""
    sent, name = (request.POST if request.method == "POST" else None), request.GET.get("item")
    if sent and sent.get("in_force") and key in shipped_profiles():
        # Someone else's save may have replaced the shipped profile with a copy. If so, change the copy.
        key = Department.current().profile
    if topic not in TOPICS:
        raise Http404("There is no such list.")
    stored = text_or_404(key)
    try:
        form = ItemForm(TOPICS[topic], completed(stored), None)
        if name not in form.topic.names(form.tables) and not (form.topic.grows and (sent or name is None)):
            raise Http404("The profile has no such thing.")
        form = ItemForm(form.topic, form.toml, name, sent)
    except ProfileError as error:
        return _unreadable(request, key, error)
    try:
        wanted = _wanted(request, form, name) if sent is not None else None
        if wanted is None:
            return _form_page(request, key, form, name)
        if wanted == form.toml:
            messages.info(request, "There was nothing to change.")
            return redirect(_list_address(key, topic))
        if page := review(
            request, key, form.toml if key in shipped_profiles() else stored, editing.whole(wanted)
        ):
            return page
        key = editing.save(key, wanted, request.user.username, seen=digest_of(stored))
    except ProfileError as error:
        form.add_error(None, str(error))
        return _form_page(request, key, form, name)
    messages.success(request, SAVED)
    return redirect(_list_address(key, topic))
