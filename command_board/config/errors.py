"""What a request gets when the server fails it."""

import sys

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.views import defaults

from command_board.web.refusals import refusal_response
from fireground.refusals import UnavailableError

UNAVAILABLE = "The database cannot be reached or written just now. Send the same request again."


def server_error(request: HttpRequest) -> HttpResponse:
    """Answers a program with a 503 when the database fails, so that it tries again."""
    passing = isinstance(sys.exception(), OperationalError | InterfaceError)
    if not (passing and request.path.startswith(("/api/", "/live/"))):
        return defaults.server_error(request)
    response = refusal_response(UnavailableError("unavailable", UNAVAILABLE))
    response["Retry-After"] = "1"
    return response
