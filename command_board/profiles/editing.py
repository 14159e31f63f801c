"""Adding, changing and removing a department's own profiles. Nothing is stored until it has been vetted."""

from itertools import count

from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify

from command_board.accounts.models import Department
from command_board.engine.profile_toml import ProfileError, read_profile
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.profiles.catalog import completed, profile_text
from command_board.profiles.changes import summary
from command_board.profiles.models import OwnProfile, digest_of
from command_board.profiles.rewriting import with_value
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


def whole(typed: str) -> str:
    """The text as it would be stored."""
    if len(typed) > LARGEST:
        raise ProfileError(TOO_LARGE)
    if not typed.strip():
        raise ProfileError("This profile is empty.")
    toml = completed(typed.replace("\r\n", "\n"))
    vet(toml)
    return toml


def _keep_version(own: OwnProfile, note: str) -> None:
    number = own.versions.count() + 1
    own.versions.create(
        number=number, toml=own.toml, saved_at=own.changed_at, saved_by=own.changed_by, note=note
    )


@transaction.atomic
def add(typed: str, by: str, *, note: str = "Uploaded") -> OwnProfile:
    Department.locked()  # Two at once could choose one key.
    toml = whole(typed)
    stem = slugify(vet(toml)[About].name)[:50] or "profile"
    keys = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    key = next(key for key in keys if profile_text(key) is None)
    own = OwnProfile.objects.create(key=key, toml=toml, changed_at=timezone.now(), changed_by=by)
    _keep_version(own, note)
    return own


@transaction.atomic
def change(key: str, typed: str, by: str, *, seen: str, note: str = "") -> None:
    """`seen` is the digest of the text that the editor started from."""
    Department.locked()
    toml, own = whole(typed), OwnProfile.objects.filter(key=key).first()
    if own is None:
        raise ProfileError("This profile has been deleted. Upload your text as a new one.")
    if own.toml == toml:
        return
    if digest_of(own.toml) != seen:
        raise ChangedMeanwhileError(
            f"{own.changed_by} changed this profile after you opened it. Save again to replace their version."
        )
    note = note or summary(own.toml, toml)
    own.toml, own.changed_at, own.changed_by = toml, timezone.now(), by
    own.save()
    _keep_version(own, note)


def save(key: str, toml: str, by: str, *, seen: str) -> str:
    """Like `change`, but saves a shipped profile as a new copy. Returns the key that it was saved under."""
    if key not in shipped_profiles():
        change(key, toml, by, seen=seen)
        return key
    department, shipped = Department.current(), shipped_profiles()[key]
    original, name = read_profile(shipped)[About].name, vet(toml)[About].name
    if name == original:
        name = department.name or f"{original} (our copy)"
    # Do the slow work before taking the lock, since an entry on a live incident may be waiting for it.
    first, toml = (
        with_value(each, ("about", "name"), name) for each in (completed(shipped), completed(toml))
    )
    note = summary(first, toml)
    with transaction.atomic():
        if Department.locked().profile != department.profile:
            raise ChangedMeanwhileError("Someone else saved at the same moment. Try again.")
        own = add(first, by, note=f"Copied from {original}")
        change(own.key, toml, by, seen=digest_of(own.toml), note=note)
        if department.profile == key:
            put_in_force(own.key)
    return own.key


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
