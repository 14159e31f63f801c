"""Instants and lengths of time as the review writes them."""

from datetime import UTC, datetime, timedelta

EPOCH = datetime.fromtimestamp(0, UTC)
MILLISECOND = timedelta(milliseconds=1)


def milliseconds(moment: datetime) -> int:
    """Milliseconds since 1970, rounded up so that the board at that instant includes the entry."""
    return -((EPOCH - moment) // MILLISECOND)


def rounded_up(moment: datetime) -> datetime:
    return EPOCH + milliseconds(moment) * MILLISECOND


def in_a_link(moment: datetime) -> str:
    return rounded_up(moment).isoformat(timespec="milliseconds").replace("+00:00", "Z").replace(".000", "")


def length_in_words(length: timedelta | float) -> str:
    seconds = round(length.total_seconds() if isinstance(length, timedelta) else length)
    if seconds < 0:
        return f"−{length_in_words(-seconds)}"
    hours, minutes = seconds // 3600, seconds // 60 % 60
    parts = ((hours, "h"), (minutes, "min"), (0 if hours else seconds % 60, "s"))
    return " ".join(f"{count} {unit}" for count, unit in parts if count) or "0 s"
