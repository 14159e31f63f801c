"""What a department has taught the board about its dispatch, and the feeds that call it."""

from django.db import models
from django.utils import timezone

from command_board.journal.models import Incident


class PageFormat(models.Model):
    name = models.CharField(max_length=60)
    # Each marked page, as its text and its marks, and the layout that was learnt from them.
    pages = models.JSONField()
    layout = models.JSONField()
    taught_by = models.CharField(max_length=150)
    taught_at = models.DateTimeField()

    class Meta:
        ordering = ["-taught_at"]

    def __str__(self) -> str:
        return self.name


class CallCode(models.Model):
    """Dispatch's words for a call, which the board did not know."""

    words = models.CharField(max_length=60)
    squeezed = models.CharField(max_length=180, unique=True)
    matched = models.BooleanField(default=False)
    # Once matched, a blank means that it can be any kind of call.
    call_type = models.CharField(max_length=100, blank=True)
    times = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["matched", "-times", "words"]

    def __str__(self) -> str:
        return self.words


class Feed(models.Model):
    """A URL that can only take dispatches. Its secret is not stored, so a backup does not reveal it."""

    name = models.CharField(max_length=60)
    # The secret is made from this and the installation's own key.
    salt = models.CharField(max_length=64)
    digest = models.CharField(max_length=64, unique=True)
    revoked_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class FeedMessage(models.Model):
    class Outcome(models.TextChoices):
        STARTED = "started", "Started an incident"
        UNREAD = "unread", "Unread, and started an incident"
        ADDED = "added", "Added to an incident"
        REPEAT = "repeat", "A repeat"
        REFUSED = "refused", "Refused"

    feed = models.ForeignKey(Feed, on_delete=models.CASCADE, related_name="messages")
    at = models.DateTimeField(default=timezone.now)
    text = models.TextField()
    outcome = models.CharField(max_length=10, choices=Outcome)
    # The units that it added, or why it was refused.
    detail = models.TextField(blank=True)
    incident = models.ForeignKey(Incident, null=True, on_delete=models.SET_NULL, related_name="+")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.text[:80]
