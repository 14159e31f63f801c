"""What happens to every request before it reaches a session or a view."""

import logging
from collections.abc import Callable

from django.contrib.sessions.models import Session
from django.db import Error as DatabaseError
from django.http import HttpRequest, HttpResponse, HttpResponseBase

from command_board.web import hosts
from command_board.web.limits import limit_for

Handler = Callable[[HttpRequest], HttpResponseBase]

logger = logging.getLogger(__name__)

POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    # Older Safari does not count a WebSocket to the same host as 'self'.
    "form-action 'self'; frame-ancestors 'none'; connect-src 'self' ws://{host} wss://{host}"
)
UNKNOWN_HOST = (
    "Command Board does not answer to this name. "
    "Use the address that it printed when it started, or add the name to COMMAND_BOARD_HOSTS."
)


def answer_health_check(get_response: Handler) -> Handler:
    """Not a view, because a probe may use any host name and the layers below assume a working database."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.path != "/healthz":
            return get_response(request)
        try:
            Session.objects.exists()  # a real table, since SQLite answers SELECT 1 without reading its file
        except DatabaseError as error:
            logger.error("The database does not answer: %s", error)
            return _sentence("The database does not answer.", status=503)
        return _sentence("ok", status=200)

    return middleware


def check_host(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if hosts.is_allowed(request.META.get("HTTP_HOST") or request.get_host()):
            return get_response(request)
        return _sentence(UNKNOWN_HOST, status=400)

    return middleware


def limit_body(get_response: Handler) -> Handler:
    """Limits a body's size under any server. `serve` also refuses a large one earlier."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        limit = limit_for(request.path, request.content_type or "")
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if length.isdecimal() and int(length) > limit.size:
            return limit.refusal(request.path)
        return get_response(request)

    return middleware


def soften_redirect_to_https(get_response: Handler) -> Handler:
    """Makes the redirect to HTTPS temporary. A browser would keep a permanent one, and break `--no-tls`."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        if response.status_code == 301 and response["Location"].startswith("https:"):
            response.status_code = 307
        return response

    return middleware


def set_content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        host = request.get_host()
        # The policy's grammar has no IPv6 literals.
        policy = POLICY.partition(" ws:")[0] if host.startswith("[") else POLICY.format(host=host)
        response.headers.setdefault("Content-Security-Policy", policy)
        return response

    return middleware


def _sentence(text: str, status: int) -> HttpResponse:
    headers = {"Content-Type": "text/plain; charset=utf-8", "Cache-Control": "no-store"}
    return HttpResponse(f"{text}\n", status=status, headers=headers)
