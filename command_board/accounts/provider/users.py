"""Finds the user for a provider's claims. Only the subject counts: a matching name proves nothing."""

import re
from collections.abc import Mapping
from itertools import count
from typing import Any

from django.db import transaction

from command_board.accounts.models import Department, Identity, User
from command_board.accounts.provider.settings import Provider
from fireground.roles import Role


@transaction.atomic
def user_for(provider: Provider, claims: Mapping[str, Any]) -> tuple[User, bool]:
    """The user for these claims, and whether that user was just created."""
    Department.locked()  # the Users page takes names under this lock too
    if known := Identity.objects.filter(issuer=provider.issuer, subject=claims["sub"]).first():
        return known.user, False
    user = User.objects.create_user(_free_name(_name_in(claims)), role=provider.first_role or Role.VIEWER)
    if provider.first_role is None:
        user.is_active = False
        user.save(update_fields=["is_active"])
    link(provider, claims, user)
    return user, True


def link(provider: Provider, claims: Mapping[str, Any], user: User) -> None:
    """Links the identity to a user who has proved both. This replaces any link from an earlier sign-in."""
    Identity.objects.update_or_create(
        issuer=provider.issuer, subject=claims["sub"], defaults={"user": user, "name": _name_in(claims)}
    )


def _name_in(claims: Mapping[str, Any]) -> str:
    given = (claims.get(name) for name in ("preferred_username", "email", "name"))
    names = (
        re.sub(r"[^\w.@+-]+", "-", User.normalize_username(each)) for each in given if isinstance(each, str)
    )
    return next(filter(None, (name.strip("-") for name in names)), "user")[:140]


def _free_name(wanted: str) -> str:
    names = (wanted if number == 1 else f"{wanted}-{number}" for number in count(1))
    return next(name for name in names if not User.objects.filter(username__iexact=name).exists())
