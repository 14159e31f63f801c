from django.db import models

from command_board.journal.models import Incident


class NerisAnswers(models.Model):
    """What a person added to the NERIS draft. Each save is a new row, so no earlier answer is lost."""

    incident = models.ForeignKey(Incident, on_delete=models.PROTECT, related_name="neris_answers")
    answers = models.JSONField()
    by = models.CharField(max_length=150)
    at = models.DateTimeField()

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "NERIS answers"

    def __str__(self) -> str:
        return f"NERIS answers saved by {self.by}"
