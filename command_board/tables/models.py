from django.db import models


class ColumnChoice(models.Model):
    """How someone chose to read a file's columns, kept for the next file with such headings."""

    # What the file listed, such as "apparatus".
    kind = models.CharField(max_length=40)
    # All of its headings, squeezed.
    headings = models.JSONField()
    # The heading for each field that was not taken as recognised, or a blank for one left out.
    chosen = models.JSONField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Columns of {self.kind}"
