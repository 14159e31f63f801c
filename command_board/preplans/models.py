import uuid
from datetime import timedelta
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models, transaction
from django.urls import reverse
from django.utils import timezone

from command_board.preplans.addresses import keys_of
from fireground.words import phrase, squeezed

LONGEST_NOTE = 2000
CHECK_EVERY = timedelta(days=365)
TYPES = {1: "Type I", 2: "Type II", 3: "Type III", 4: "Type IV", 5: "Type V"}
SPRINKLERS = {"full": "Throughout", "partial": "In part", "none": "None", "out": "Out of service"}
STANDPIPES = {"wet": "Wet", "dry": "Dry", "yes": "Yes", "none": "None", "out": "Out of service"}


def _words(label: str, longest: int = 200) -> "models.CharField[str, str]":
    return models.CharField(label, max_length=longest, blank=True, default="")


def _note(label: str, hint: str = "") -> "models.TextField[str, str]":
    return models.TextField(label, max_length=LONGEST_NOTE, blank=True, default="", help_text=hint)


def _number(label: str, most: int) -> "models.PositiveIntegerField[int | None, int | None]":
    limits = [MinValueValidator(1), MaxValueValidator(most)]
    return models.PositiveIntegerField(label, null=True, blank=True, validators=limits)


def lines_of(text: str) -> list[str]:
    """The text's lines, without blank or repeated ones."""
    lines = (" ".join(line.split()) for line in text.splitlines())
    return list({squeezed(line): line for line in lines if squeezed(line)}.values())


class Preplan(models.Model):
    # A UUID, because journals refer to it and they move between servers.
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    address = models.CharField("Address", max_length=200)
    town = _words("Town", 80)
    name = _words("Name", 120)
    other_addresses = _note("Other addresses", "One to a line, as for a building on a corner.")
    occupancy = _words("Occupancy", 120)

    hazards = _note("Hazards", "One to a line, the worst first. Command sees these at dispatch.")
    construction = models.PositiveSmallIntegerField("Construction", choices=TYPES, null=True, blank=True)
    lightweight = models.BooleanField("Lightweight or truss", null=True, blank=True)
    roof = _words("Roof")
    stories = _number("Stories", 200)
    has_basement = models.BooleanField("Basement", null=True, blank=True)
    length = _number("Length, ft", 9999)
    width = _number("Width, ft", 9999)
    square_feet = _number("Area, sq ft", 99_999_999)

    by_day = _words("Occupants by day")
    by_night = _words("Occupants by night")
    need_help = _words("Who cannot get out alone")

    sprinklers = models.CharField("Sprinklers", max_length=10, choices=SPRINKLERS, blank=True, default="")
    standpipes = models.CharField("Standpipes", max_length=10, choices=STANDPIPES, blank=True, default="")
    connections = _words("Connections")
    key_box = _words("Key box")
    gas = _words("Gas shut-off")
    electric = _words("Electric shut-off")
    water = _words("Water shut-off")
    other_shut_offs = _words("Other shut-offs")
    contacts = _note("Contacts", "One to a line, with a telephone number.")
    notes = _note("Notes")

    checked_on = models.DateField("Last checked", null=True, blank=True)
    checked_by = _words("Checked by", 150)
    # In the form that `command_board.incident.plan.stored` defines.
    plan = models.JSONField(default=dict, blank=True)
    # A retired preplan is kept, but is not copied to incidents.
    retired = models.BooleanField(default=False)
    # `revision` counts the changes. For each field that a person has set, `edits` has [revision, device].
    revision = models.PositiveIntegerField(default=0)
    edits = models.JSONField(default=dict, blank=True)

    class Meta:
        ordering = ["address", "name"]

    def __str__(self) -> str:
        return phrase(self.name, self.address, between=", ")

    def save(self, *args: Any, **kwargs: Any) -> None:
        with transaction.atomic():
            super().save(*args, **kwargs)
            self.keys.all().delete()
            Key.objects.bulk_create(self.new_keys())

    def get_absolute_url(self) -> str:
        return reverse("preplans:preplan", args=[self.pk])

    def new_keys(self) -> list["Key"]:
        found = {key for text in (*self.addresses, self.name) for key in keys_of(text)}
        return [Key(preplan=self, key=key) for key in sorted(found)]

    @property
    def addresses(self) -> list[str]:
        return [self.address, *lines_of(self.other_addresses)]

    @property
    def is_overdue(self) -> bool:
        return self.checked_on is None or timezone.localdate() - self.checked_on > CHECK_EVERY


class Key(models.Model):
    """A house number or a name by which a preplan is looked up. `Preplan.save` keeps these up to date."""

    preplan = models.ForeignKey(Preplan, on_delete=models.CASCADE, related_name="keys")
    key = models.CharField(max_length=60, db_index=True)

    def __str__(self) -> str:
        return self.key


class Attachment(models.Model):
    """A photograph or a PDF. It is in the database so that every backup holds it."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    preplan = models.ForeignKey(Preplan, on_delete=models.CASCADE, related_name="attachments")
    name = models.CharField(max_length=120)
    # Found from the bytes, whatever the sender called it.
    media_type = models.CharField(max_length=40)
    size = models.PositiveIntegerField()
    # The SHA-256 of the file as it was sent.
    digest = models.CharField(max_length=64)
    added_at = models.DateTimeField(default=timezone.now)
    added_by = models.CharField(max_length=150)
    thumbnail = models.BinaryField()
    content = models.BinaryField()

    class Meta:
        ordering = ["added_at"]
        constraints = [models.UniqueConstraint(fields=["preplan", "digest"], name="one_of_each_attachment")]

    def __str__(self) -> str:
        return self.name

    @property
    def is_picture(self) -> bool:
        return self.media_type.startswith("image/")
