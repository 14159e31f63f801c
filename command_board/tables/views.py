"""What the pages that import a table share."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from command_board.accounts.access import SignedInRequest
from command_board.tables.uploads import Upload
from fireground.refusals import RefusedError


def upload_page(request: SignedInRequest, template: str, preview: str) -> HttpResponse:
    if request.method != "POST":
        return render(request, template)
    try:
        return redirect(preview, Upload.keep(request.FILES.get("file"), request.user).id)
    except RefusedError as refusal:
        return render(request, template, {"file_refusal": refusal.message}, status=refusal.status)


def expired(request: SignedInRequest, back: str) -> HttpResponse:
    messages.error(request, "That file has been imported, or was uploaded over a day ago. Upload it again.")
    return redirect(back)
