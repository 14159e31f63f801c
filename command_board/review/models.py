"""What reviewers write, and the records that searches and trends read."""

from django.db import models

from command_board.journal.models import Incident


class Comment(models.Model):
    """A reviewer's words on a finding or, with no finding, a lesson learned. It is never erased."""

    incident = models.ForeignKey(Incident, on_delete=models.PROTECT, related_name="comments")
    # The departure's key, and its words at the time, since an amendment may remove the departure.
    finding = models.CharField(max_length=100, blank=True)
    about = models.TextField(blank=True)
    text = models.TextField()
    by = models.CharField(max_length=150)
    at = models.DateTimeField()
    withdrawn_by = models.CharField(max_length=150, blank=True)
    withdrawn_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["at", "pk"]

    def __str__(self) -> str:
        return self.text


class SignOff(models.Model):
    """A supervisor reviewed the journal as far as this entry. The latest comes first."""

    incident = models.ForeignKey(Incident, on_delete=models.PROTECT, related_name="sign_offs")
    by = models.CharField(max_length=150)
    at = models.DateTimeField()
    seq = models.PositiveIntegerField()
    head = models.CharField(max_length=64)

    class Meta:
        ordering = ["-at", "-pk"]
        constraints = [models.UniqueConstraint(fields=["incident", "head", "by"], name="sign_a_journal_once")]

    def __str__(self) -> str:
        return f"Reviewed by {self.by}"

    @property
    def out_of_date(self) -> bool:
        """Whether anything has been recorded since."""
        return self.head != self.incident.head


class Summary(models.Model):
    """A closed incident in one row. Like the other records, it can be rebuilt from the journal."""

    incident = models.OneToOneField(
        Incident, on_delete=models.CASCADE, primary_key=True, related_name="summary"
    )
    # The journal has changed, and the rest of the records have yet to follow.
    stale = models.BooleanField(default=False)
    drill = models.BooleanField(default=False)
    dispatched_at = models.DateTimeField()
    call_type = models.TextField(blank=True)
    # Stored in lower case and without accents, since SQLite's search cannot ignore either.
    address = models.TextField(blank=True)
    number = models.TextField(blank=True)
    # Call signs between bars, as in "|E91|BC1|". A join is too slow for a unit that is on every call.
    units = models.TextField(blank=True)
    commanders = models.TextField(blank=True)
    maydays = models.PositiveIntegerField(default=0)
    evacuations = models.PositiveIntegerField(default=0)
    exceptions = models.PositiveIntegerField(default=0)
    departures = models.PositiveIntegerField(default=0)
    pars_on_time = models.PositiveIntegerField(default=0)
    pars_owed = models.PositiveIntegerField(default=0)
    # Seconds from dispatch.
    arrival = models.BigIntegerField(null=True, blank=True)
    report_360 = models.BigIntegerField(null=True, blank=True)
    water_on_fire = models.BigIntegerField(null=True, blank=True)
    primary_search = models.BigIntegerField(null=True, blank=True)
    under_control = models.BigIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["-dispatched_at", "-incident_id"]
        verbose_name_plural = "summaries"
        indexes = [
            models.Index(fields=["dispatched_at", "incident"], name="summaries_by_date"),
            models.Index(fields=["stale"], condition=models.Q(stale=True), name="stale_summaries"),
        ]

    def __str__(self) -> str:
        return f"Summary of {self.incident_id}"


class FindingRecord(models.Model):
    incident = models.ForeignKey(Incident, on_delete=models.CASCADE, related_name="finding_records")
    code = models.CharField(max_length=60)
    unit = models.TextField(blank=True)
    started_at = models.DateTimeField()
    ended_at = models.DateTimeField()
    acknowledged_by = models.CharField(max_length=150, blank=True)

    def __str__(self) -> str:
        return self.code
