"""The provider, from the environment."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

from command_board.web.hosts import is_loopback
from fireground.roles import Role

_PREFIX = "COMMAND_BOARD_OIDC_"
# A newcomer never gets a higher role than these. An administrator must give it.
_FIRST_ROLES = {"viewer": Role.VIEWER, "support": Role.SUPPORT, "none": None}


@dataclass(frozen=True)
class Provider:
    issuer: str
    client_id: str
    secret: str = field(repr=False)
    # As in "Sign in with …".
    name: str
    # With None, a newcomer is disabled until an administrator lets them in.
    first_role: Role | None


def provider_from(environment: Mapping[str, str]) -> Provider | None:
    issuer, client_id, secret, name, role = (
        environment.get(_PREFIX + each, "").strip()
        for each in ("ISSUER", "CLIENT_ID", "CLIENT_SECRET", "NAME", "ROLE")
    )
    if not (issuer or client_id):
        return None
    if not (issuer and client_id and secret):
        raise ImproperlyConfigured(f"Set all of {_PREFIX}ISSUER, _CLIENT_ID and _CLIENT_SECRET, or none.")
    if not is_secure(issuer) or len(issuer) > 255:
        raise ImproperlyConfigured(f"{_PREFIX}ISSUER must look like https://login.example.org.")
    if (role := role.lower() or "viewer") not in _FIRST_ROLES:
        raise ImproperlyConfigured(f"{_PREFIX}ROLE must be viewer, support or none, or be left unset.")
    return Provider(issuer.rstrip("/"), client_id, secret, name or "single sign-on", _FIRST_ROLES[role])


def is_secure(url: str) -> bool:
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    host = parts.hostname or ""
    return bool(host) and (parts.scheme == "https" or (parts.scheme == "http" and is_loopback(host)))
