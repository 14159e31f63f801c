"""The page that previews a file of map data, and imports it a step at a time."""

import time
from dataclasses import dataclass, field
from itertools import islice
from threading import Lock
from typing import Any
from uuid import UUID

from cachetools import TTLCache
from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from command_board.accounts.access import SignedInRequest, role_required
from command_board.sites import base_map
from command_board.sites.forms import MapDataForm
from command_board.sites.importing.changes import changes_for
from command_board.sites.importing.formats import FORMATS, read_layers
from command_board.sites.importing.kinds import KINDS, Kind
from command_board.sites.importing.reading import Reading, chosen_layer, other_layers, read
from command_board.sites.importing.storing import store
from command_board.tables.forms import AS_THE_FILE_SHOWS, ColumnsForm
from command_board.tables.table import unreadable
from command_board.tables.uploads import Upload
from command_board.tables.views import expired
from fireground.refusals import RefusedError
from fireground.roles import Role

BASE_MAP = "base-map"
SHOWN = 10
FAULTS_SHOWN = 1000
STEP_SECONDS = 2
# The browser asks for each step, so that no thread outlives its request. This cache saves reading the file
# again for each step.
_read: TTLCache[object, Reading] = TTLCache(maxsize=1, ttl=600)
_lock = Lock()


@dataclass
class _Visit:
    request: SignedInRequest
    kind: Kind
    kept: Upload
    # The form's choices, which each step sends again.
    sent: dict[str, str]
    context: dict[str, Any] = field(default_factory=dict)


def _about(kind: str) -> dict[str, str]:
    if kind == BASE_MAP:
        return {"kind": kind, "title": "Import a base map", "formats": "PMTiles"}
    if kind not in KINDS:
        raise Http404
    return {"kind": kind, "title": f"Import {KINDS[kind].plural}", "formats": FORMATS}


@role_required(Role.ADMIN)
def upload(request: SignedInRequest, kind: str) -> HttpResponse:
    about = _about(kind)
    if request.method != "POST":
        return render(request, "sites/upload.html", about)
    try:
        if "file" not in request.FILES:
            raise unreadable("Choose a file.")
        return redirect("sites:preview", kind, Upload.keep(request.FILES.get("file"), request.user).id)
    except RefusedError as refusal:
        return render(
            request, "sites/upload.html", about | {"refusal": refusal.message}, status=refusal.status
        )


@role_required(Role.ADMIN)
def preview(request: SignedInRequest, kind: str, upload_id: UUID) -> HttpResponse:
    about, kept = _about(kind), Upload(upload_id, request.user.pk)
    sent = {name: str(value) for name, value in request.POST.items() if name != "csrfmiddlewaretoken"}
    importing = sent.pop("import", None) is not None
    try:
        if kind == BASE_MAP:
            return _base_map(request, kept, about, importing=importing)
        return _map_data(_Visit(request, KINDS[kind], kept, sent, dict(about)), importing=importing)
    except FileNotFoundError:
        return expired(request, "sites:data")


def _base_map(
    request: SignedInRequest, kept: Upload, about: dict[str, str], *, importing: bool
) -> HttpResponse:
    try:
        found = base_map.install(kept.path) if importing else base_map.examine(kept.path)
    except RefusedError as refusal:
        return render(
            request, "sites/upload.html", about | {"refusal": refusal.message}, status=refusal.status
        )
    if not importing:
        return render(
            request, "sites/base_map.html", about | {"found": found, "before": base_map.installed()}
        )
    kept.discard()
    messages.success(request, "The base map is in place.")
    return redirect("sites:data")


def _map_data(visit: _Visit, *, importing: bool) -> HttpResponse:
    key = (visit.kind.key, visit.kept, frozenset(visit.sent.items()))
    with _lock:
        reading = _read.get(key) if importing and visit.kept.path.exists() else None
    if (reading := reading or _reading(visit)) is None:
        return render(visit.request, "sites/preview.html", visit.context)
    with _lock:
        _read[key] = reading
    if importing:
        return _step(visit, reading)
    shown = {
        "reading": reading,
        "summary": changes_for(reading, replace=visit.sent.get("others") == "remove").summary,
        "faults": reading.faults[:FAULTS_SHOWN],
        "records": list(islice(reading.records.values(), SHOWN)),
    }
    return render(visit.request, "sites/preview.html", visit.context | shown)


def _reading(visit: _Visit) -> Reading | None:
    """Reads the file. If it is refused, returns None and puts the reason on the form."""
    kind, sent = visit.kind, visit.sent
    form = visit.context["form"] = MapDataForm(sent)
    layer_choice = form.fields.pop("layer")
    try:
        with visit.kept.path.open("rb") as file:
            layers = read_layers(file, kind.columns, form.chosen("encoding"))
        if layers[1:]:
            layer_choice.choices = [AS_THE_FILE_SHOWS, *((each.table.sheet,) * 2 for each in layers)]  # type: ignore[attr-defined]
            form.fields["layer"] = layer_choice
        layer = chosen_layer(kind, layers, sent.get("layer", ""))
        # Each layer has its own form prefix, so that one layer's columns are never applied to another.
        prefix = f"column{[each is layer for each in layers].index(True)}"
        wanted = kind.columns if layer.shapes is None else kind.fields
        columns = visit.context["columns"] = ColumnsForm(layer.table, wanted, sent, prefix)
        reading = read(kind, layer, columns.positions, form.chosen("projection"))
    except RefusedError as refusal:
        form.refuse(refusal)
        return None
    reading.notes += other_layers(layers, layer)
    return None if form.errors else reading


def _step(visit: _Visit, reading: Reading) -> HttpResponse:
    """Each step works out afresh what is left, so any process can take it."""
    request, of = visit.request, [str(visit.kept.id), visit.sent]
    changes = changes_for(reading, replace=visit.sent.get("others") == "remove")
    progress = request.session.get("map_import", {})
    if progress.get("of") != of:
        progress = request.session["map_import"] = {
            "of": of,
            "total": len(changes),
            "summary": changes.summary,
        }
    deadline = time.monotonic() + STEP_SECONDS
    for done in store(changes):
        if done < len(changes) and time.monotonic() > deadline:
            so_far = {"done": progress["total"] - len(changes) + done, "total": progress["total"]}
            context = so_far | {"things": visit.kind.plural, "sent": visit.sent.items()}
            return render(request, "dispatch/progress.html", context)
    visit.kept.discard()
    with _lock:
        _read.clear()
    left_out = f" Rows left out: {len(reading.faults):,}." if reading.faults else ""
    messages.success(request, request.session.pop("map_import")["summary"] + left_out)
    return redirect("sites:data")
