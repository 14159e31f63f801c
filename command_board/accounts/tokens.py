"""Making, finding and revoking API tokens."""

import hashlib
import secrets

from django.utils import timezone

from command_board.accounts.models import Token, User


def issue_token(user: User, label: str = "") -> str:
    """Returns the new token's secret, which cannot be read again."""
    secret = f"cb_{secrets.token_urlsafe(32)}"
    Token.objects.create(user=user, label=label, digest=_digest(secret))
    return secret


def find_token(secret: str) -> Token | None:
    usable = Token.objects.filter(revoked_at=None, user__is_active=True)
    return usable.select_related("user").filter(digest=_digest(secret)).first()


def revoke_token(token: Token) -> None:
    Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now())


def _digest(secret: str) -> str:
    # 256 random bits cannot be guessed, so a slow password hash would only slow every request.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
