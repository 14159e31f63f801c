"""The one-time link that creates the first administrator."""

from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from command_board.accounts.models import User


def is_needed() -> bool:
    return not User.objects.administrators().exists()


def link_path() -> str:
    return reverse("accounts:setup", args=[_secret()])


def is_secret(candidate: str) -> bool:
    return constant_time_compare(candidate, _secret())


def _secret() -> str:
    # Derived from the secret key, so the link holds across restarts and processes with nothing stored.
    return salted_hmac(__name__, "first administrator", algorithm="sha256").hexdigest()[:32]
