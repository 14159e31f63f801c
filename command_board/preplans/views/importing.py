"""The page that previews a spreadsheet of preplans, takes a choice of columns, and imports it."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from command_board.accounts.access import SignedInRequest, role_required
from command_board.preplans.columns import COLUMNS, KIND
from command_board.preplans.forms import ImportForm
from command_board.preplans.merging import import_preplans, merged
from command_board.preplans.rows import read_sheets
from command_board.profiles.catalog import profile_named
from command_board.tables.files import read_tables
from command_board.tables.forms import ColumnsForm
from command_board.tables.remembering import as_last_time, remember, reminder
from command_board.tables.table import at_most
from command_board.tables.uploads import Upload
from command_board.tables.views import expired, upload_page
from fireground.refusals import RefusedError
from fireground.roles import Role

SHOWN = 200
MOST_MESSAGES = 5


@role_required(Role.ADMIN)
def upload(request: SignedInRequest) -> HttpResponse:
    return upload_page(request, "preplans/upload.html", "preplans:preview")


@role_required(Role.ADMIN)
def preview(request: SignedInRequest, upload_id: UUID) -> HttpResponse:
    kept, form = Upload(upload_id, request.user.pk), ImportForm(request.POST)
    context: dict[str, Any] = {"form": form, "shown": SHOWN}
    try:
        with kept.path.open("rb") as file:
            tables = read_tables(file, COLUMNS, form.chosen("encoding"))
        choices = [
            (table, ColumnsForm(table, COLUMNS, request.POST, str(at), as_last_time(table, KIND, COLUMNS)))
            for at, table in enumerate(tables)
        ]
        context["sheets"] = [
            (t, chosen, reminder(t, KIND, COLUMNS, chosen.positions)) for t, chosen in choices
        ]
        sheets = [(table, chosen.positions) for table, chosen in choices]
        readings = read_sheets(sheets, profile_named(), form.chosen("dates"))
        if "import" in request.POST:
            merge = import_preplans(readings)
            kept.discard()
            for line in (merge.summary, *at_most(MOST_MESSAGES, merge.notes)):
                messages.success(request, line)
            for table, found in sheets:
                remember(table, KIND, COLUMNS, found)
            return redirect("preplans:list")
        context["merge"] = merged(readings)
    except FileNotFoundError:
        return expired(request, "preplans:upload")
    except RefusedError as refusal:
        form.refuse(refusal)
    return render(request, "preplans/preview.html", context)
