"""The page that previews an export, takes the choices that settle it, and imports it a step at a time."""

import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from threading import Lock
from typing import Any
from uuid import UUID

from cachetools import TTLCache
from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from command_board.accounts.access import SignedInRequest, role_required
from command_board.accounts.forms import time_zone_choices
from command_board.accounts.models import Department
from command_board.dispatch.cad.batches import import_calls, summary
from command_board.dispatch.cad.calls import Call, Export, likeliest, read_export
from command_board.dispatch.cad.columns import COLUMNS, KIND
from command_board.engine.authors import Author
from command_board.profiles.catalog import profile_choices, profile_named
from command_board.tables.files import read_tables
from command_board.tables.forms import ColumnsForm, ReadingForm, choice
from command_board.tables.remembering import as_last_time, remember, reminder
from command_board.tables.table import Table, at_most
from command_board.tables.times import DATE_ORDERS, REPEATED_HOURS, Times, zone_named
from command_board.tables.uploads import Upload
from command_board.tables.views import expired, upload_page
from fireground.refusals import RefusedError
from fireground.roles import Role

SHOWN = 50
STEP_SECONDS = 2
MOST_NOTES = 5


@dataclass(frozen=True)
class _Reading:
    export: Export
    table: Table
    columns: dict[str, int]


# The browser asks for each step, so that no thread outlives its request. This cache saves reading the file
# again for each step.
_read: TTLCache[object, _Reading] = TTLCache(maxsize=2, ttl=600)
_lock = Lock()


class ExportForm(ReadingForm):
    timezone = forms.ChoiceField(label="Time zone of the file", choices=time_zone_choices, required=False)
    dates = choice("Dates", DATE_ORDERS)
    repeated_hour = choice("A time in the hour that repeats", REPEATED_HOURS)
    profile = forms.ChoiceField(choices=profile_choices, required=False)

    field_order = ["timezone", "profile", "dates", "repeated_hour"]


@role_required(Role.COMMANDER)
def upload(request: SignedInRequest) -> HttpResponse:
    return upload_page(request, "dispatch/upload.html", "dispatch:preview")


@role_required(Role.COMMANDER)
def preview(request: SignedInRequest, upload_id: UUID) -> HttpResponse:
    kept, department = Upload(upload_id, request.user.pk), Department.current()
    sent = {name: str(value) for name, value in request.POST.items() if name != "csrfmiddlewaretoken"}
    importing = sent.pop("import", None) is not None
    form = ExportForm({"timezone": department.time_zone, "profile": department.profile} | sent)
    context: dict[str, Any] = {"form": form, "shown": SHOWN}
    key = (kept, frozenset(sent.items()))
    try:
        with _lock:
            reading = _read.get(key) if importing and kept.path.exists() else None
        reading = reading or _reading(kept, form, context)
    except FileNotFoundError:
        return expired(request, "dispatch:upload")
    except RefusedError as refusal:
        form.refuse(refusal)
        return render(request, "dispatch/preview.html", context)
    with _lock:
        _read[key] = reading
    export = reading.export
    if not importing:
        return render(
            request, "dispatch/preview.html", context | {"export": export, "calls": export.calls[:SHOWN]}
        )
    return _step(request, kept, reading, form.chosen("profile"), sent)


def _reading(kept: Upload, form: ExportForm, context: dict[str, Any]) -> _Reading:
    with kept.path.open("rb") as file:
        tables = likeliest(read_tables(file, COLUMNS, form.chosen("encoding")))
    table = tables[0]
    context["columns"] = columns = ColumnsForm(
        table, COLUMNS, form.data, "column", as_last_time(table, KIND, COLUMNS)
    )
    context["zone"] = zone = zone_named(form.chosen("timezone"))
    times = Times(zone, form.chosen("dates"), form.chosen("repeated_hour"))
    context["reminder"] = reminder(table, KIND, COLUMNS, columns.positions)
    export = read_export(tables, columns.positions, times, profile_named(form.chosen("profile")))
    return _Reading(export, table, columns.positions)


def _for_one_step(calls: list[Call]) -> Iterator[Call]:
    deadline = time.monotonic() + STEP_SECONDS
    for call in calls:
        yield call
        if time.monotonic() > deadline:
            return


def _step(
    request: SignedInRequest, kept: Upload, reading: _Reading, profile: str, sent: dict[str, str]
) -> HttpResponse:
    export, progress = reading.export, request.session.get("cad_import", {})
    if progress.get("of") != [str(kept.id), sent]:
        progress = {"of": [str(kept.id), sent], "results": {}, "notes": []}
    results = Counter(progress["results"])
    calls = _for_one_step(export.calls[results.total() :])
    for finished in import_calls(calls, profile, Author.of(request.user, "import")):
        results.update(outcome.result for outcome in finished)
        progress["notes"] += [f"{each.call.number}: {each.note}" for each in finished if each.note]
    request.session["cad_import"] = progress | {"results": results, "notes": progress["notes"][:MOST_NOTES]}
    if results.total() < len(export.calls):
        context = {"done": results.total(), "total": len(export.calls), "sent": sent.items()}
        return render(request, "dispatch/progress.html", context)
    kept.discard()
    remember(reading.table, KIND, COLUMNS, reading.columns)
    for line in (
        summary(results),
        *at_most(MOST_NOTES, export.notes),
        *request.session.pop("cad_import")["notes"],
    ):
        messages.success(request, line)
    return redirect("incidents")
