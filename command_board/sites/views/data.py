"""The page that lists the department's map data, and the base map's tiles."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from command_board.accounts.access import SignedInRequest, role_required
from command_board.sites import base_map, tile_server
from command_board.sites.addresses import find_addresses
from command_board.sites.forms import TileServerForm
from command_board.sites.importing.kinds import KINDS
from command_board.sites.models import TileServer
from command_board.web import vendor
from fireground.roles import Role

CLOSEST_ZOOM = 22


@role_required(Role.ADMIN)
def overview(request: SignedInRequest) -> HttpResponse:
    server = TileServer.objects.first()
    form = TileServerForm(request.POST if request.method == "POST" else None, instance=server)
    if form.is_valid():
        form.instance.pk = 1
        form.save()
        messages.success(request, "The map now uses that tile server.")
        _try(request, form.instance)
        return redirect("sites:data")
    sought = request.GET.get("q", "")[:200].replace("\0", "")
    context: dict[str, Any] = {
        "kinds": [(kind, kind.model.objects.count()) for kind in KINDS.values()],
        "base_map": base_map.installed(),
        "named": server is not None,
        "form": form,
        "lack": vendor.lack("maplibre") and f"{vendor.lack('maplibre')} {vendor.ADVICE}",
        "sought": sought,
        "matches": find_addresses(sought, 5),
    }
    return render(request, "sites/data.html", context)


def _try(request: SignedInRequest, server: TileServer) -> None:
    """Warns if the server does not answer. A 404 is fine, since a county's server has no world tile."""
    try:
        tile_server.fetch(server, 0, 0, 0)
    except tile_server.NoAnswerError as fault:
        messages.error(request, f"{fault} Until that is mended, the map has no streets.")


@require_POST
@role_required(Role.ADMIN)
def change_base_map(request: SignedInRequest) -> HttpResponse:
    if request.POST.get("remove") == "server":
        TileServer.objects.all().delete()
        messages.success(request, "No tile server is asked any more.")
    elif request.POST.get("remove") == "file":
        base_map.path().unlink(missing_ok=True)
        messages.success(request, "The base map is removed.")
    return redirect("sites:data")


@require_GET
@role_required(Role.VIEWER)
def tile(_request: SignedInRequest, zoom: int, x: int, y: int) -> HttpResponse:
    if zoom > CLOSEST_ZOOM or max(x, y) >= 2**zoom:
        raise Http404
    server = TileServer.objects.first()
    try:
        found = tile_server.fetch(server, zoom, x, y) if server else base_map.tile(zoom, x, y)
    except tile_server.NoAnswerError as fault:
        # Not a 502, which the log would record for each of a screen's tiles.
        return HttpResponse(str(fault), "text/plain", status=424, headers={"Cache-Control": "no-store"})
    headers = {"Cache-Control": "private, max-age=86400"}
    if found is None:
        return HttpResponse(status=204, headers=headers)
    headers |= {"Content-Encoding": "gzip"} if found.gzipped else {}
    return HttpResponse(found.content, found.content_type, headers=headers)
