"""The authorization code flow, with PKCE. Authlib runs it, and checks the state and the ID token."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.http import HttpRequest

from command_board.accounts.provider.settings import Provider, is_secure

logger = logging.getLogger(__name__)

_PATIENCE_SECONDS = 5
_ENDPOINTS = ("authorization_endpoint", "token_endpoint", "jwks_uri")
# Whatever the provider offers, a token must be signed with one of its published keys.
_SIGNATURES = [f"{family}{bits}" for family in ("RS", "PS", "ES") for bits in (256, 384, 512)]


class ProviderError(Exception):
    """A failed sign-in. The message is a sentence for the user."""


def begin(provider: Provider, request: HttpRequest, callback: str) -> tuple[str, str]:
    """Where to send the browser, and the state that it will come back with."""
    with _client(provider) as client:
        # Tablets are shared. Without `prompt`, the provider would sign the next person in as the last one.
        asked = client.create_authorization_url(callback, prompt="login")
        client.save_authorize_data(request, redirect_uri=callback, **asked)
        return asked["url"], asked["state"]


def finish(provider: Provider, request: HttpRequest) -> dict[str, Any]:
    """Exchanges the browser's code for an ID token, and returns its claims."""
    with _client(provider) as client:
        required = {
            "iss": {"essential": True, "value": client.server_metadata["issuer"]},
            "aud": {"essential": True, "value": provider.client_id},
        }
        claims = dict(client.authorize_access_token(request, claims_options=required)["userinfo"])
        if not (isinstance(claims["sub"], str) and 0 < len(claims["sub"]) <= 255):
            raise ValueError("The token names nobody.")
        return claims


@contextmanager
def _client(provider: Provider) -> Iterator[Any]:
    """Makes a new client each time, to find out that a provider is down before sending a browser to it."""
    # Slow to import, and most installations have no provider.
    from authlib.common.errors import AuthlibBaseError
    from authlib.integrations.django_client import OAuth
    from joserfc.errors import JoseError

    client = OAuth().register(
        "provider",
        client_id=provider.client_id,
        client_secret=provider.secret,
        server_metadata_url=f"{provider.issuer}/.well-known/openid-configuration",
        client_kwargs={
            "scope": "openid profile email",
            "code_challenge_method": "S256",
            "default_timeout": _PATIENCE_SECONDS,
        },
    )
    try:
        metadata = client.load_server_metadata()
        if metadata["issuer"].rstrip("/") != provider.issuer:
            logger.warning("The sign-in provider gives another issuer than COMMAND_BOARD_OIDC_ISSUER.")
            raise ValueError("It is another issuer.")
        if not all(is_secure(metadata[name]) for name in _ENDPOINTS):
            raise ValueError("An endpoint is not HTTPS.")
        metadata["id_token_signing_alg_values_supported"] = _SIGNATURES
        yield client
    except OSError as error:  # All of the errors that `requests` raises are OSErrors.
        logger.warning("The sign-in provider cannot be reached (%s).", error)
        raise ProviderError(f"The server cannot reach {provider.name}. Passwords still work.") from None
    except (AuthlibBaseError, JoseError, ValueError, LookupError, TypeError, AttributeError) as error:
        logger.warning("The sign-in provider's answer was refused (%s).", error)
        raise ProviderError(f"Signing in with {provider.name} did not work. Try again.") from None
