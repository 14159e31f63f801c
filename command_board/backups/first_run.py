"""Restoring from the first-run page. The same one-time link guards it."""

import shutil
from pathlib import Path
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from command_board.accounts import first_run
from command_board.backups.files import BackupError, scratch_folder, sweep_scratch
from command_board.backups.forms import RestoreForm
from command_board.backups.restore import restore


@never_cache
def restore_page(request: HttpRequest, secret: str) -> HttpResponse:
    if not first_run.is_secret(secret):
        raise Http404
    if not first_run.is_needed():
        return render(request, "accounts/setup_done.html", status=410)
    form = RestoreForm(request.POST, request.FILES) if request.method == "POST" else RestoreForm()
    damaged = False
    if form.is_valid():
        try:
            return _take(request, form.cleaned_data)
        except BackupError as refusal:
            form.add_error("file", refusal.message)
            damaged = refusal.field == "despite_breaks"
        except OSError as error:
            form.add_error("file", f"The server cannot store this file ({error.strerror}).")
    context = {"form": form, "damaged": damaged, "back": first_run.link_path()}
    return render(request, "backups/restore.html", context, status=422 if form.errors else 200)


def _take(request: HttpRequest, sent: dict[str, Any]) -> HttpResponse:
    path, more_to_come = scratch_folder() / f"upload-{sent['upload']}", False
    try:
        if more_to_come := _add_part(path, sent) < (sent["size"] or 0):
            return HttpResponse(status=204)
        found = restore(path, despite_breaks=sent["despite_breaks"], called=f"“{sent['file'].name}”")
    finally:
        if not more_to_come:
            path.unlink(missing_ok=True)
    for fault in found.faults[:5]:
        messages.error(request, fault)
    if first_run.is_needed():
        messages.success(request, f"Restored {found.size}. The backup has no administrator, so make one.")
        return _on_to(request, first_run.link_path())
    messages.success(request, f"Restored {found.size}. Sign in as you did before.")
    return _on_to(request, "accounts:login")


def _on_to(request: HttpRequest, page: str) -> HttpResponse:
    """Redirects a form.

    A script gets a 201 instead, since following the redirect would use up the message.
    """
    response = redirect(page)
    if request.POST.get("size"):
        response.status_code = 201
    return response


def _add_part(path: Path, sent: dict[str, Any]) -> int:
    """Returns how much of the file is now here."""
    if not (offset := sent["offset"] or 0):
        sweep_scratch()
    with path.open("ab" if offset else "wb") as file:
        if file.tell() != offset:
            raise BackupError("A part of the file did not arrive. Choose it again.")
        shutil.copyfileobj(sent["file"], file)
        return file.tell()
