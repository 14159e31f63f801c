import uuid
from collections.abc import Iterator
from typing import Any, NoReturn

from django.db import models
from django.urls import reverse
from django.utils.text import Truncator

from command_board.accounts.models import User
from command_board.profiles.models import ProfileCopy
from fireground.roles import Role

# The shape of an entry's stored fields and of what its hash covers.
FORMAT = 1
# SQLite's writer waits for each read to end, and a stored row is several times the size of its entry.
PAGE = 250


class IncidentQuerySet(models.QuerySet["Incident"]):
    def open(self) -> "IncidentQuerySet":
        return self.filter(closed_at=None, joined_to=None)

    def readable_by(self, user: User) -> "IncidentQuerySet":
        return self if user.may(Role.COMMANDER) else self.open()


class Incident(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    profile_key = models.CharField(max_length=100)
    profile_copy = models.ForeignKey(ProfileCopy, on_delete=models.PROTECT, related_name="+")
    # The details as first given. Later ones are entries.
    opening = models.JSONField()
    started_at = models.DateTimeField()
    started_by = models.CharField(max_length=150)
    # The last entry's seq and hash.
    seq = models.PositiveIntegerField(default=0)
    head = models.CharField(max_length=64)

    # Copied from the board by each append, so that lists need no fold.
    number = models.TextField(blank=True)
    address = models.TextField(blank=True)
    box = models.TextField(blank=True)
    call_type = models.TextField(blank=True)
    dispatched_at = models.DateTimeField(db_index=True)
    closed_at = models.DateTimeField(null=True, blank=True, db_index=True)
    commander = models.TextField(blank=True)
    inside = models.PositiveIntegerField(default=0)
    open_maydays = models.PositiveIntegerField(default=0)
    # No foreign key: a journal can be imported without the one that it was joined to.
    joined_to = models.UUIDField(null=True, blank=True)

    objects = IncidentQuerySet.as_manager()

    class Meta:
        ordering = ["-dispatched_at", "-started_at"]

    def __str__(self) -> str:
        unread = self.opening.get("unread_page")
        return self.address or (f"Unread page: {Truncator(unread).chars(80)}" if unread else "No address yet")

    def get_absolute_url(self) -> str:
        return reverse("board", args=[self.pk])

    def stored(self) -> Iterator["Entry"]:
        """Its entries up to `seq`, read a page at a time."""
        for after in range(0, self.seq, PAGE):
            yield from self.entries.filter(seq__gt=after, seq__lte=min(after + PAGE, self.seq))

    @property
    def closed(self) -> bool:
        return self.closed_at is not None

    @property
    def worked_on(self) -> "Incident":
        """The incident whose board shows this one's crews: the one that it is joined to, or else itself."""
        return (self.joined_to and Incident.objects.filter(pk=self.joined_to).first()) or self

    @property
    def drill(self) -> bool:
        return self.opening.get("drill") is True


class AppendOnlyError(TypeError):
    def __init__(self) -> None:
        super().__init__(
            "A journal entry is never changed or deleted. Strike it, or correct it with another."
        )


class EntryQuerySet(models.QuerySet["Entry"]):
    def update(self, **_changes: Any) -> NoReturn:
        raise AppendOnlyError

    def delete(self) -> NoReturn:
        raise AppendOnlyError


class Entry(models.Model):
    """A stored entry. Only `append` and `merge` make one, and `guards` keeps it as it is."""

    id = models.UUIDField(primary_key=True, editable=False)
    incident = models.ForeignKey(Incident, on_delete=models.PROTECT, related_name="entries", db_index=False)
    seq = models.PositiveIntegerField()
    format = models.PositiveSmallIntegerField(default=FORMAT)
    kind = models.CharField(max_length=60)
    at = models.DateTimeField()
    recorded_at = models.DateTimeField()
    # The author's name and role as they were, so that the entry reads the same on any server.
    by = models.CharField(max_length=150)
    role = models.CharField(max_length=20)
    device = models.CharField(max_length=80)
    # The kind's own fields, in canonical form.
    fields = models.JSONField()
    # The rest of its `Stamp`, where that differs from the default.
    marks = models.JSONField(default=dict)
    # A digest of the entry as it was sent, which tells a resend from another entry with its id.
    fingerprint = models.CharField(max_length=64)
    hash = models.CharField(max_length=64)
    # For an imported entry, its hash on the server that first recorded it.
    original_hash = models.CharField(max_length=64, blank=True, default="")

    objects = EntryQuerySet.as_manager()

    class Meta:
        ordering = ["seq"]
        verbose_name_plural = "entries"
        constraints = [models.UniqueConstraint(fields=["incident", "seq"], name="one_entry_for_each_seq")]

    def __str__(self) -> str:
        return f"{self.seq}: {self.kind}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise AppendOnlyError
        super().save(*args, **{**kwargs, "force_insert": True})

    def delete(self, *_args: Any, **_kwargs: Any) -> NoReturn:
        raise AppendOnlyError


class Arrival(models.Model):
    """An import that added something. A file can claim any author, so whoever brought it in is kept."""

    incident = models.ForeignKey(Incident, on_delete=models.PROTECT, related_name="arrivals")
    at = models.DateTimeField()
    by = models.CharField(max_length=150)
    # It added this many entries, ending at `last_seq`.
    added = models.PositiveIntegerField()
    last_seq = models.PositiveIntegerField()
    # The last hash of the file's own chain.
    head = models.CharField(max_length=64)

    class Meta:
        ordering = ["-at"]

    def __str__(self) -> str:
        return f"{self.added} entries, imported by {self.by}"
