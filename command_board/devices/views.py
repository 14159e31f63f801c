"""The service worker, the manifest, the pages that a tablet keeps, and the device check."""

import hashlib
import json
import time
from itertools import chain

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from command_board.accounts.access import SignedInRequest, role_required
from command_board.devices.blank import blank_board
from command_board.web import assets, runtime, vendor
from fireground.roles import Role
from fireground.screen import BOARD, Screen

HEADER_COLOUR = "#15181d"


@require_GET
@never_cache
def worker(_request: HttpRequest) -> HttpResponse:
    """A browser installs the worker afresh when these bytes change."""
    libraries = [runtime.source_address(), *chain(*map(vendor.addresses, vendor.manifest()))]
    release = {
        "files": [static(name) for name in assets.worth_keeping()],
        # A cached page names the libraries too, so the version must change when any of them does.
        "version": hashlib.sha256(repr([assets.version(), libraries]).encode()).hexdigest()[:12],
        "engine": runtime.addresses(),
        "libraries": libraries,
    }
    script = f"self.release = {json.dumps(release)};\nimportScripts('{static('js/devices/worker.js')}');\n"
    return HttpResponse(script, content_type="text/javascript")


@require_GET
def manifest(_request: HttpRequest) -> HttpResponse:
    icons = [
        {"src": static(f"icons/{size}.png"), "sizes": f"{size}x{size}", "purpose": "any maskable"}
        for size in (192, 512)
    ]
    app = {
        "id": "/",
        "name": "Command Board",
        "short_name": "Command",
        # With no link, the worker answers this with the last board.
        "start_url": "/?resume",
        "scope": "/",
        "display": "standalone",
        "background_color": HEADER_COLOUR,
        "theme_color": HEADER_COLOUR,
        "icons": icons,
    }
    return JsonResponse(app, content_type="application/manifest+json")


@require_GET
@role_required(Role.VIEWER)
def check(request: SignedInRequest) -> HttpResponse:
    page = {
        "author": {"id": request.user.pk, "name": request.user.username},
        "now": round(time.time() * 1000),
        "records": request.user.may(Role.SUPPORT),
        "engine": runtime.for_page(),
        "engine_missing": runtime.missing(),
    }
    return render(request, "devices/check.html", {"page": page})


@require_GET
@never_cache
@role_required(Role.SUPPORT)
def blank(request: SignedInRequest) -> HttpResponse:
    screen = Screen.named.get(request.GET.get("screen", BOARD.name))
    if screen is None:
        raise Http404("There is no such page.")
    return HttpResponse(blank_board(request, screen))


@require_GET
def no_link(_request: HttpRequest) -> HttpResponse:
    # Rendered without the request, because the cached copy outlives a sign-out and must name nobody.
    return HttpResponse(render_to_string("devices/no_link.html"))
