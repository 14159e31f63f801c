"""The page of backups, and the download of the last one."""

from collections.abc import AsyncIterator
from pathlib import Path
from typing import Any

from asgiref.sync import sync_to_async
from django.conf import settings
from django.contrib import messages
from django.db import connection
from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from command_board.accounts.access import role_required
from command_board.accounts.views.posted import posted
from command_board.backups.automatic import back_up_apart
from command_board.backups.folder import History, Plan
from command_board.backups.forms import PlanForm
from fireground.roles import Role

_PART = 256 * 1024


def status() -> dict[str, Any]:
    """What `backups/status.html` shows."""
    history = History.read()
    last = history.last
    return {
        "last": last if last and last.is_there else None,
        "warning": history.warning(),
        "plan": Plan.read(),
        "automatic": settings.AUTOMATIC_BACKUPS,
    }


@role_required(Role.ADMIN)
def plan(request: HttpRequest) -> HttpResponse:
    if "now" in request.POST:
        return _back_up(request, "A backup has been made and checked.")
    form = PlanForm(posted(request))
    if not form.is_valid():
        held = [each for each in reversed(History.read().made) if each.is_there]
        return render(request, "backups/plan.html", {"form": form, "held": held})
    form.save()
    return _back_up(request, "Saved, and a backup has been made there and checked.")


def _back_up(request: HttpRequest, done: str) -> HttpResponse:
    if not connection.in_atomic_block:
        connection.close()  # a pooled one would be idle for as long as this takes
    if failure := back_up_apart():
        messages.error(request, f"No backup was made. {failure}")
    else:
        messages.success(request, done)
    return redirect("accounts:department")


@require_safe
@role_required(Role.ADMIN)
def download(request: HttpRequest) -> HttpResponseBase:
    if not (last := History.read().last) or not last.is_there:
        messages.error(request, "There is no backup to download. Make one first.")
        return redirect("accounts:department")
    headers = {
        "Content-Disposition": content_disposition_header(True, last.path.name),
        "Content-Length": last.size,
        # Otherwise the file would be compressed, on the thread that sends every push.
        "Content-Encoding": "identity",
        "Cache-Control": "private, no-store",
    }
    return StreamingHttpResponse(_parts(last.path), "application/vnd.sqlite3", headers=headers)


async def _parts(path: Path) -> AsyncIterator[bytes]:
    """Under ASGI, Django would read the whole of a `FileResponse` into memory."""
    with path.open("rb") as file:
        while part := await sync_to_async(file.read)(_PART):
            yield part
