"""Positions are WGS 84 degrees, to six places. Each table's unique columns make a second import harmless."""

from django.db import models

from fireground.words import phrase


class Located(models.Model):
    latitude = models.FloatField()
    longitude = models.FloatField()

    class Meta:
        abstract = True


class Hydrant(Located):
    """A hydrant, or a site to draft from."""

    # The utility's own number. Real files repeat it and leave it out, so it identifies nothing alone.
    label = models.CharField(max_length=60, blank=True, default="")
    location = models.CharField(max_length=200, blank=True, default="")
    draft = models.BooleanField(default=False)
    gpm = models.PositiveIntegerField(null=True, blank=True)
    # The colour as the file gave it. Departments have their own schemes, so no flow is inferred from it.
    colour = models.CharField(max_length=60, blank=True, default="")
    # What the file says is kept apart from what a person marked, so that an old file cannot undo the mark.
    listed_out = models.BooleanField(default=False)
    marked_out_at = models.DateTimeField(null=True, blank=True)
    marked_out_by = models.CharField(max_length=150, blank=True, default="")
    reason = models.CharField(max_length=200, blank=True, default="")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["latitude", "longitude", "label"], name="one_hydrant")]
        indexes = [models.Index(fields=["latitude"], condition=models.Q(draft=True), name="draft_sites")]

    def __str__(self) -> str:
        return self.named(self.label or f"#{self.pk}")

    def named(self, number: str) -> str:
        return f"{self.location} ({number})" if self.location else number

    @property
    def out_of_service(self) -> bool:
        return self.listed_out or self.marked_out_at is not None


class AddressPoint(Located):
    address = models.CharField(max_length=200)
    town = models.CharField(max_length=80, blank=True, default="")
    # Both from `spelling.parse`, for the index: "14 N Main St" is house 14 of "main".
    street = models.CharField(max_length=200)
    house = models.BigIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["latitude", "longitude", "address"], name="one_address_point")
        ]
        indexes = [models.Index(fields=["street", "house"], name="address_by_street")]

    def __str__(self) -> str:
        return phrase(self.address, self.town, between=", ")


class Footprint(Located):
    """A building's outline. Its position is the middle of the box around it."""

    # Its corners as [longitude, latitude], without the first again at the end.
    outline = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["latitude", "longitude"], name="one_footprint")]

    def __str__(self) -> str:
        return f"The building at {self.latitude}, {self.longitude}"


class TileServer(models.Model):
    """At most one row. While it is there, it is used instead of the department's own base map."""

    address = models.CharField(max_length=500)
    credit = models.CharField(max_length=200)
    vector = models.BooleanField(default=False)
    closest_zoom = models.PositiveSmallIntegerField(default=18)

    def __str__(self) -> str:
        return self.credit
