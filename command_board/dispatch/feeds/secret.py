"""The secret in a feed's address. It can be shown again, but only by the installation that made it."""

import hashlib
import secrets

from django.utils.crypto import salted_hmac

from command_board.dispatch.models import Feed
from command_board.web.log_secrets import FEED_SECRET_PREFIX


def digest_of(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def _made_from(salt: str) -> str:
    return FEED_SECRET_PREFIX + salted_hmac("dispatch feed", salt, algorithm="sha256").hexdigest()[:40]


def give_new_secret(feed: Feed) -> str:
    """Gives the feed a new secret. Its earlier address stops working."""
    feed.salt, feed.revoked_at = secrets.token_hex(32), None
    feed.digest = digest_of(secret := _made_from(feed.salt))
    feed.save()
    return secret


def secret_of(feed: Feed) -> str | None:
    """None for a feed that was restored from another installation. Its address still works."""
    secret = _made_from(feed.salt)
    return secret if digest_of(secret) == feed.digest else None
