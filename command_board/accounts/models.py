from functools import cache
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import tzlocal
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.db.models.functions import Lower

from fireground.roles import Role

ROLE_CHOICES = [(role.value, role.title()) for role in Role]

validate_username = UnicodeUsernameValidator(message="A username has only letters, digits and @ . + - _")


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        # A tablet's keyboard capitalizes the first letter.
        return self.get(username__iexact=username)

    def create_user(self, username: str, password: str | None = None, role: Role = Role.VIEWER) -> "User":
        user = self.model(username=username, role=role)
        user.set_password(password)
        user.save()
        return user

    def administrators(self) -> models.QuerySet["User"]:
        return self.filter(role=Role.ADMIN, is_active=True)


class User(AbstractBaseUser):
    """Users are disabled, never deleted, because the journal names them."""

    username = models.CharField(max_length=150, unique=True, validators=[validate_username])
    role = models.CharField(max_length=20, choices=ROLE_CHOICES, default=Role.VIEWER.value)
    is_active = models.BooleanField(default=True)

    objects = UserManager()

    USERNAME_FIELD = "username"

    class Meta:
        constraints = [models.UniqueConstraint(Lower("username"), name="one_user_for_each_name")]

    def may(self, role: Role) -> bool:
        """Whether this user may do what `role` may."""
        return self.is_active and Role(self.role).covers(role)


class Identity(models.Model):
    """A user's identity at an OpenID Connect provider. Unlike a name or address, it never changes hands."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="identities")
    issuer = models.CharField(max_length=255)
    subject = models.CharField(max_length=255)
    # The provider's name for the user when they were linked. It is only for display.
    name = models.CharField(max_length=255)

    class Meta:
        verbose_name_plural = "identities"
        constraints = [
            models.UniqueConstraint(fields=["issuer", "subject"], name="one_user_for_each_identity")
        ]

    def __str__(self) -> str:
        return self.name


class Token(models.Model):
    """An API token. Only its hash is stored, so a copy of the database lets nobody in."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="tokens")
    label = models.CharField(max_length=100, blank=True)
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(auto_now_add=True)
    revoked_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return self.label or f"Token {self.pk}"


@cache
def machine_time_zone() -> str:
    try:
        return ZoneInfo(tzlocal.get_localzone_name() or "UTC").key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        return "UTC"


class Department(models.Model):
    """The one department that this installation serves."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1, editable=False)
    name = models.CharField(max_length=100)
    profile = models.CharField(max_length=100, default="carroll")
    time_zone = models.CharField(max_length=64, default=machine_time_zone)

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_department")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> "Department":
        """The stored department or, before anyone has set it up, an unsaved one with the defaults."""
        return cls.objects.first() or cls()

    @classmethod
    def locked(cls) -> "Department":
        """The department, locked until the transaction ends. Changes of administrator queue on it."""
        return cls.objects.select_for_update().get_or_create(id=1)[0]

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)
