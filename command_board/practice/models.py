from datetime import datetime, timedelta
from functools import cached_property
from typing import ClassVar

from django.db import models

from command_board.journal.models import Incident
from command_board.practice.script import Message, Script, scripts

# The clock stops this long after a board last called, so an unwatched drill waits.
LEASE = timedelta(seconds=4)
SPEEDS = (1, 2, 5, 60)
# However fast the clock runs, a message stays on the screen for this many real seconds.
READING_SECONDS = 2.8


class Drill(models.Model):
    """How far a scripted drill has got. What happened in it is in the journal, as for any incident.

    The journal takes no future times, so a drill's dispatch time is set back by the length of its script. Its
    clock can then pause or speed up within that span, and every entry carries the time on that clock.
    """

    incident = models.OneToOneField(Incident, on_delete=models.CASCADE, primary_key=True, related_name="+")
    script_key = models.CharField(max_length=60)
    plays_itself = models.BooleanField()
    speed = models.PositiveSmallIntegerField()
    paused = models.BooleanField(default=False)
    # The clock stood this many seconds after dispatch at `seen_at`, and this many messages had been heard.
    position = models.FloatField(default=0)
    seen_at = models.DateTimeField()
    heard = models.PositiveSmallIntegerField(default=0)

    objects: ClassVar[models.Manager["Drill"]] = models.Manager()

    def __str__(self) -> str:
        return self.script.title

    @cached_property
    def script(self) -> Script:
        return scripts()[self.script_key].under(self.incident.profile_copy.profile)

    @property
    def latest(self) -> Message:
        return self.script.messages[self.heard - 1]

    @property
    def coming(self) -> Message | None:
        return next(iter(self.script.messages[self.heard :]), None)

    @property
    def rate(self) -> float:
        """Drill seconds per real second.

        It is 1 after the script ends, or the clock would reach the future.
        """
        if self.paused or self.incident.closed:
            return 0
        return min(self.speed, (self.coming.at - self.latest.at) / READING_SECONDS) if self.coming else 1

    def position_at(self, now: datetime) -> float:
        """The clock waits at each message until its entries are in, so no timer runs ahead of the facts."""
        ran = max(timedelta(0), min(now - self.seen_at, LEASE))
        position = self.position + self.rate * ran.total_seconds()
        return min(position, self.coming.at) if self.coming else position

    def moment(self, position: float) -> datetime:
        # From the opening details, since a trainee may correct the incident's dispatch time.
        return datetime.fromisoformat(self.incident.opening["dispatched_at"]) + timedelta(seconds=position)
