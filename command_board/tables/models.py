from django.db import models


class ColumnChoice(models.Model):
    """How someone chose to read a file's columns, kept for the next file with such headings."""

    # What the file listed, such as "apparatus".
    kind = models.CharField(max_length=40)
    # All of its headings, squeezed.
    headings = models.JSONField()
    # The heading for each field where the user overrode what was recognised. A blank leaves the field out.
    chosen = models.JSONField()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return f"Columns of {self.kind}"
