import hashlib

from django.db import models

from command_board.engine.profile_toml import read_profile
from fireground.profile import Profile


def digest_of(toml: str) -> str:
    return hashlib.sha256(toml.encode()).hexdigest()


class ProfileCopy(models.Model):
    """A profile as it stood when an incident began. Incidents that began under one text share a row."""

    digest = models.CharField(max_length=64, primary_key=True)
    toml = models.TextField()

    def __str__(self) -> str:
        return self.digest[:12]

    @classmethod
    def of(cls, toml: str) -> "ProfileCopy":
        return cls.objects.get_or_create(digest=digest_of(toml), defaults={"toml": toml})[0]

    @property
    def profile(self) -> Profile:
        return read_profile(self.toml)


class OwnProfile(models.Model):
    """A department's own profile, copied from another or uploaded. It is saved only once it reads cleanly."""

    key = models.SlugField(max_length=60, primary_key=True)
    toml = models.TextField()
    changed_at = models.DateTimeField()
    changed_by = models.CharField(max_length=150)

    def __str__(self) -> str:
        return self.key


class ProfileVersion(models.Model):
    """The text of a department's own profile after one save. The latest is the current profile."""

    profile = models.ForeignKey(OwnProfile, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    toml = models.TextField()
    saved_at = models.DateTimeField()
    saved_by = models.CharField(max_length=150)
    note = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["profile", "number"], name="one_version_a_number")]

    def __str__(self) -> str:
        return f"Version {self.number}"
