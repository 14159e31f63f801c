"""Adding, changing and removing a department's own profiles. Nothing is stored until it has been vetted."""

from itertools import count

from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify

from command_board.accounts.models import Department
from command_board.engine.profile_toml import ProfileError
from command_board.profiles.catalog import completed, profile_text
from command_board.profiles.models import OwnProfile, digest_of
from command_board.profiles.validation import vet
from fireground.profile import About

LARGEST = 256 * 1024
TOO_LARGE = f"A profile can be at most {LARGEST // 1024} KB."


class ChangedMeanwhileError(ProfileError):
    """Someone else saved the profile after this page was opened."""


def decoded(upload: bytes) -> str:
    if len(upload) > LARGEST:
        raise ProfileError(TOO_LARGE)
    try:
        # Windows editors write a byte order mark, and some write UTF-16.
        return upload.decode("utf-16" if upload[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        raise ProfileError("This file is not text. Save it as UTF-8 and try again.") from None


def _whole(typed: str) -> str:
    if len(typed) > LARGEST:
        raise ProfileError(TOO_LARGE)
    if not typed.strip():
        raise ProfileError("This profile is empty.")
    toml = completed(typed.replace("\r\n", "\n"))
    vet(toml)
    return toml


@transaction.atomic
def add(typed: str, by: str) -> OwnProfile:
    Department.locked()  # Two at once could choose one key.
    toml = _whole(typed)
    stem = slugify(vet(toml)[About].name)[:50] or "profile"
    keys = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    key = next(key for key in keys if profile_text(key) is None)
    return OwnProfile.objects.create(key=key, toml=toml, changed_at=timezone.now(), changed_by=by)


@transaction.atomic
def change(key: str, typed: str, by: str, *, seen: str) -> None:
    """`seen` is the digest of the text that the editor started from."""
    Department.locked()
    toml, own = _whole(typed), OwnProfile.objects.filter(key=key).first()
    if own is None:
        raise ProfileError("This profile has been deleted. Upload your text as a new one.")
    if digest_of(own.toml) != seen and own.toml != toml:
        raise ChangedMeanwhileError(
            f"{own.changed_by} changed this profile after you opened it. Save again to replace their version."
        )
    OwnProfile.objects.filter(key=key).update(toml=toml, changed_at=timezone.now(), changed_by=by)


@transaction.atomic
def remove(key: str) -> None:
    if Department.locked().profile == key:
        raise ProfileError("New incidents use this profile. Choose another first.")
    OwnProfile.objects.filter(key=key).delete()


@transaction.atomic
def put_in_force(key: str) -> None:
    department = Department.locked()
    toml = profile_text(key)
    if toml is None:
        raise ProfileError("This profile has been deleted.")
    vet(toml)
    department.profile = key
    department.save()
