"""Where people were on each closed incident. Written from the journal, and rebuilt by `rebuild_records`."""

from django.db import models


class TimeInside(models.Model):
    """One crew's stay in the hazard zone, from its first member in to its last out."""

    incident = models.ForeignKey("journal.Incident", on_delete=models.CASCADE, related_name="times_inside")
    unit = models.TextField()
    entered_at = models.DateTimeField()
    # Empty where the incident was closed with no exit logged.
    left_at = models.DateTimeField(null=True, blank=True)
    people = models.PositiveIntegerField()
    places = models.JSONField(default=list)

    class Meta:
        verbose_name_plural = "times inside"

    def __str__(self) -> str:
        return f"{self.unit} inside"


class ParCheck(models.Model):
    incident = models.ForeignKey("journal.Incident", on_delete=models.CASCADE, related_name="par_checks")
    started_at = models.DateTimeField()
    ended_at = models.DateTimeField(null=True, blank=True)
    # What called for it, such as "the evacuation". A routine PAR has none.
    reasons = models.JSONField(default=list)
    crews = models.PositiveIntegerField()
    # The crews that stayed short or silent.
    unaccounted = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"PAR of {self.crews} crews"


class MaydayRecord(models.Model):
    incident = models.ForeignKey("journal.Incident", on_delete=models.CASCADE, related_name="maydays")
    declared_at = models.DateTimeField()
    cleared_at = models.DateTimeField(null=True, blank=True)
    unit = models.TextField(blank=True)
    who = models.TextField(blank=True)
    what = models.TextField(blank=True)
    last_known = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"MAYDAY {self.unit}".strip()


class EvacuationRecord(models.Model):
    """One evacuation. An order that is repeated before the all-clear belongs to the same one."""

    incident = models.ForeignKey("journal.Incident", on_delete=models.CASCADE, related_name="evacuations")
    ordered_at = models.DateTimeField()
    # How many were inside at the order, and when the last of them was out.
    inside = models.PositiveIntegerField()
    all_out_at = models.DateTimeField(null=True, blank=True)
    all_clear_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"Evacuation of {self.inside}"
