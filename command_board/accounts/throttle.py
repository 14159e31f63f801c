"""Hooks for django-axes, which slows down password guessing."""

from collections.abc import Mapping
from contextlib import suppress
from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from command_board.web.tls import PROXY


def client_address(request: HttpRequest) -> str | None:
    """The client's address.

    Behind a proxy it is the last forwarded one, since a client can forge the rest.
    """
    if settings.TLS == PROXY:
        with suppress(ValueError):
            return str(ip_address(request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip()))
    return request.META.get("REMOTE_ADDR")


def attempted_username(request: HttpRequest, credentials: Mapping[str, str] | None) -> str:
    """Names match in any case, so every spelling shares one count of failures."""
    return ((credentials or request.POST).get("username") or "").lower()


def locked_out(request: HttpRequest, _response: object, _credentials: object) -> HttpResponse:
    minutes = settings.AXES_COOLOFF_TIME.seconds // 60
    return render(request, "accounts/locked_out.html", {"minutes": minutes}, status=429)
