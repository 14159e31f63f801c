"""The page that previews a roster file, takes a choice of columns, and imports it."""

from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render

from command_board.accounts.access import SignedInRequest, role_required
from command_board.profiles.catalog import profile_named
from command_board.rosters.columns import ALL, KINDS
from command_board.rosters.merging import import_rosters, merged
from command_board.rosters.rows import kind_of, read_roster
from command_board.tables.files import read_tables
from command_board.tables.forms import ColumnsForm, ReadingForm
from command_board.tables.remembering import as_last_time, choice_for, remember, reminder
from command_board.tables.table import Table, at_most, unreadable
from command_board.tables.uploads import Upload
from command_board.tables.views import expired, upload_page
from fireground.refusals import RefusedError
from fireground.roles import Role

SHOWN = 200
MOST_MESSAGES = 6


@dataclass(frozen=True)
class Sheet:
    table: Table
    number: int
    # Blank for a table that is left out.
    kind: str
    columns: ColumnsForm

    @property
    def reminder(self) -> list[str]:
        return reminder(self.table, self.kind, KINDS.get(self.kind, ()), self.columns.positions)


@role_required(Role.ADMIN)
def upload(request: SignedInRequest) -> HttpResponse:
    return upload_page(request, "rosters/upload.html", "rosters:preview")


@role_required(Role.ADMIN)
def preview(request: SignedInRequest, upload_id: UUID) -> HttpResponse:
    kept, form, profile = Upload(upload_id, request.user.pk), ReadingForm(request.POST), profile_named()
    context: dict[str, Any] = {"form": form, "shown": SHOWN}
    try:
        with kept.path.open("rb") as file:
            tables = read_tables(file, ALL, form.chosen("encoding"))
        context["sheets"] = sheets = [_sheet(table, at, request.POST) for at, table in enumerate(tables)]
        rosters = [read_roster(s.table, s.kind, s.columns.positions, profile) for s in sheets if s.kind]
        if not rosters:
            raise unreadable("Choose whether these are apparatus or members.")
        if "import" in request.POST:
            kept.discard()
            for line in at_most(MOST_MESSAGES, import_rosters(rosters, profile)):
                messages.success(request, line)
            for sheet in (each for each in sheets if each.kind):
                remember(sheet.table, sheet.kind, KINDS[sheet.kind], sheet.columns.positions)
            return redirect(f"rosters:{rosters[0].kind}")
        context["merges"] = merged(rosters, profile)
    except FileNotFoundError:
        return expired(request, "rosters:upload")
    except RefusedError as refusal:
        form.refuse(refusal)
    return render(request, "rosters/preview.html", context)


def _sheet(table: Table, number: int, data: QueryDict) -> Sheet:
    kind = data.get(f"kind-{number}")
    if kind is None or kind not in ("", *KINDS):
        kind = kind_as_last_time(table) or ("" if table.sheet else "apparatus")
    columns = KINDS.get(kind, ())
    form = ColumnsForm(table, columns, data, f"{kind}-{number}", as_last_time(table, kind, columns))
    return Sheet(table, number, kind, form)


def kind_as_last_time(table: Table) -> str | None:
    """The kind of roster: as chosen for an earlier file like this, or else as this one looks."""
    choice = choice_for(table, KINDS)
    return choice.kind if choice and choice.chosen else kind_of(table)
