"""The rosters, which outlast any one incident, and the resources that each closed incident used."""

import re
from typing import Any

from django.core.validators import MaxValueValidator
from django.db import models

from fireground.profile import label_of
from resources.units.call_signs import LONGEST_CALL_SIGN

LARGEST_TANK = 20_000


def number_in(call_sign: str) -> str:
    """The number in a call sign, which is the same under every profile."""
    found = re.search(r"[0-9]+", call_sign)
    return found[0] if found else ""


class Apparatus(models.Model):
    # Canonical under the department's profile when it was saved. An incident may have another profile.
    call_sign = models.CharField(max_length=LONGEST_CALL_SIGN, unique=True)
    # Narrows the search for a call sign to a few rows, whatever the profile.
    number = models.CharField(max_length=LONGEST_CALL_SIGN, blank=True, editable=False, db_index=True)
    # If this is blank, the type comes from the call sign's prefix.
    type = models.CharField(max_length=60, blank=True)
    usual_staffing = models.PositiveSmallIntegerField(
        null=True, blank=True, validators=[MaxValueValidator(99)]
    )
    tank_gallons = models.PositiveIntegerField(
        null=True, blank=True, validators=[MaxValueValidator(LARGEST_TANK)]
    )
    agency = models.CharField(max_length=100, blank=True)
    station = models.CharField(max_length=100, blank=True)

    class Meta:
        ordering = ["agency", "station", "call_sign"]
        verbose_name_plural = "apparatus"

    def __str__(self) -> str:
        return self.call_sign

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.number = number_in(self.call_sign)
        super().save(*args, **kwargs)

    @property
    def type_in_words(self) -> str:
        return label_of({}, self.type)


class Member(models.Model):
    class Tag(models.TextChoices):
        GREEN = "green", "Green: may enter the hazard zone"
        RED = "red", "Red: outside work only"
        OBSERVER = "observer", "Observer"

    name = models.CharField(max_length=150)
    department = models.CharField(max_length=100, blank=True)
    member_id = models.CharField("member ID", max_length=40, blank=True)
    # The default is red, so that nobody is cleared to go in until the roster says so.
    tag = models.CharField(max_length=10, choices=Tag, default=Tag.RED)
    # The special teams that they belong to, by name.
    teams = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ["name", "department", "pk"]

    def __str__(self) -> str:
        return self.name


class UnitResponse(models.Model):
    """One unit's part in a closed incident. Written from the journal, and rebuilt by `rebuild_records`."""

    incident = models.ForeignKey("journal.Incident", on_delete=models.CASCADE, related_name="responses")
    unit = models.CharField(max_length=LONGEST_CALL_SIGN)
    type = models.CharField(max_length=60, blank=True)
    staffing = models.PositiveSmallIntegerField(null=True, blank=True)
    dispatched_at = models.DateTimeField(null=True, blank=True)
    responding_at = models.DateTimeField(null=True, blank=True)
    arrived_at = models.DateTimeField(null=True, blank=True)
    cleared_at = models.DateTimeField(null=True, blank=True)
    last_status = models.CharField(max_length=40)

    class Meta:
        indexes = [models.Index(fields=["unit", "incident"], name="responses_by_unit")]

    def __str__(self) -> str:
        return self.unit


class ResourceRequest(models.Model):
    """What command asked dispatch for, on a closed incident."""

    incident = models.ForeignKey("journal.Incident", on_delete=models.CASCADE, related_name="requests")
    package = models.TextField()
    requested_at = models.DateTimeField()
    cancelled_at = models.DateTimeField(null=True, blank=True)
    # Each type of unit with its number.
    needs = models.JSONField(default=dict)
    outstanding = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.package
