"""The ordinary events that a structured log holds: requests, entries and sign-ins, each by its id."""

import logging
import time
from collections.abc import Sequence
from http import HTTPMethod
from typing import Any

from django.conf import settings
from django.contrib.auth.signals import user_logged_in, user_logged_out, user_login_failed
from django.core.exceptions import MiddlewareNotUsed
from django.db import transaction
from django.http import HttpRequest, HttpResponseBase

from command_board.accounts.models import User
from command_board.accounts.throttle import client_address
from command_board.journal.models import Entry, Incident
from command_board.journal.signals import entries_stored
from command_board.monitoring.settings import JSON
from command_board.web.middleware import Handler

logger = logging.getLogger(__name__)


def _log(event: str, **facts: object) -> None:
    logger.info(event, extra={"facts": facts})


def log_requests(get_response: Handler) -> Handler:
    if settings.LOG_FORMAT != JSON:
        raise MiddlewareNotUsed

    def middleware(request: HttpRequest) -> HttpResponseBase:
        began = time.monotonic()
        response = get_response(request)
        _log(
            "request",
            method=request.method if request.method in HTTPMethod.__members__ else None,
            # The pattern, since the path itself may hold a feed's secret or whatever was typed.
            route=f"/{request.resolver_match.route}" if request.resolver_match else None,
            status=response.status_code,
            ms=round((time.monotonic() - began) * 1000),
            client=client_address(request),
        )
        return response

    return middleware


def _on_entries(incident: Incident, rows: Sequence[Entry], **_signal: Any) -> None:
    def log_each() -> None:
        for row in rows:
            _log("entry", incident=incident.pk, seq=row.seq, kind=row.kind)

    transaction.on_commit(log_each)


def _on_sign_in(request: HttpRequest, user: User, **_signal: Any) -> None:
    _log("signed_in", user=user.pk, client=client_address(request))


def _on_sign_out(user: User | None, **_signal: Any) -> None:
    if user:
        _log("signed_out", user=user.pk)


def _on_failure(request: HttpRequest | None = None, **_signal: Any) -> None:
    _log("sign_in_failed", client=request and client_address(request))


def listen() -> None:
    if settings.LOG_FORMAT == JSON:
        entries_stored.connect(_on_entries)
        user_logged_in.connect(_on_sign_in)
        user_logged_out.connect(_on_sign_out)
        user_login_failed.connect(_on_failure)
