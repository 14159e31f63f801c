"""Settings for when browsers reach the server over HTTPS. Over plain http they would break signing in."""

from datetime import timedelta
from typing import Any

from django.core.exceptions import ImproperlyConfigured

# `serve` ends TLS itself, or a proxy in front of it does.
ON, PROXY = "on", "proxy"


def tls_settings(mode: str) -> dict[str, Any]:
    if mode not in ("", ON, PROXY):
        raise ImproperlyConfigured(f"COMMAND_BOARD_TLS must be {ON} or {PROXY}, or be left unset.")
    secure, proxied = bool(mode), mode == PROXY
    # A browser refuses plain http for this long. It is short on a vehicle's laptop, which may have to fall
    # back to that.
    remembered = timedelta(days=180) if proxied else timedelta(minutes=5)
    return {
        "TLS": mode,
        "SESSION_COOKIE_SECURE": secure,
        "CSRF_COOKIE_SECURE": secure,
        "SECURE_SSL_REDIRECT": secure,
        "SECURE_HSTS_SECONDS": int(remembered.total_seconds()) if secure else 0,
        "SECURE_HSTS_INCLUDE_SUBDOMAINS": secure,
        "SECURE_PROXY_SSL_HEADER": ("HTTP_X_FORWARDED_PROTO", "https") if proxied else None,
    }
