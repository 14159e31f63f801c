"""A period's figures, from the records. Drills are left out."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from math import ceil
from statistics import median

from django.db.models import Count, QuerySet
from django.utils import timezone

from command_board.review.findings import MILESTONES
from command_board.review.models import FindingRecord, Summary

COMMONEST = 10
# The longest period, in days, that is charted in each unit of time.
GRAINS = {"day": 31, "week": 182, "month": 1100}


@dataclass(frozen=True)
class Times:
    label: str
    # How many incidents logged it, and their median and 90th percentile in seconds.
    count: int
    median: float | None
    ninetieth: int | None


@dataclass
class Part:
    """A day, week, month or year of the period."""

    label: str
    incidents: int = 0
    pars_on_time: int = 0
    pars_owed: int = 0

    @property
    def percent_on_time(self) -> int | None:
        return 100 * self.pars_on_time // self.pars_owed if self.pars_owed else None


@dataclass(frozen=True)
class Trends:
    grain: str
    whole: Part
    parts: list[Part]
    with_mayday: int
    times: list[Times]
    # Each code with the number of incidents that had it.
    commonest: list[tuple[str, int]]


def _times(label: str, seconds: Sequence[int]) -> Times:
    if not seconds:
        return Times(label, 0, None, None)
    # By nearest rank, so that it is a time which some incident really took.
    return Times(label, len(seconds), median(seconds), sorted(seconds)[ceil(len(seconds) * 9 / 10) - 1])


def _first_day(day: date, grain: str) -> date:
    if grain == "week":
        return day - timedelta(days=day.weekday())
    return day if grain == "day" else day.replace(day=1, month=day.month if grain == "month" else 1)


def _parts(since: date, until: date, grain: str) -> dict[date, Part]:
    days = (since + timedelta(days=n) for n in range((until - since).days + 1))
    pattern = {"year": "{0:%Y}", "month": "{0:%b %Y}"}.get(grain, "{0:%b} {0.day}")
    return {day: Part(pattern.format(day)) for day in dict.fromkeys(_first_day(day, grain) for day in days)}


def _commonest(summaries: QuerySet[Summary]) -> list[tuple[str, int]]:
    found = FindingRecord.objects.filter(incident__in=summaries.filter(departures__gt=0).values("incident"))
    counts = found.values("code").annotate(incidents=Count("incident", distinct=True))
    ranked = [(row["code"], row["incidents"]) for row in counts.order_by("-incidents", "code")]
    # Keep any that tie for last place.
    least = min((incidents for _, incidents in ranked[:COMMONEST]), default=0)
    return [(code, incidents) for code, incidents in ranked if incidents >= least]


def trends(summaries: QuerySet[Summary], since: date, until: date) -> Trends:
    summaries, zone = summaries.filter(drill=False).order_by(), timezone.get_current_timezone()
    grain = next((name for name, days in GRAINS.items() if (until - since).days < days), "year")
    whole, parts, seconds = Part("The period"), _parts(since, until, grain), defaultdict(list)
    for at, on_time, owed, *times in summaries.values_list(
        "dispatched_at", "pars_on_time", "pars_owed", *MILESTONES
    ):
        for part in (whole, parts[_first_day(at.astimezone(zone).date(), grain)]):
            part.incidents += 1
            part.pars_on_time += on_time
            part.pars_owed += owed
        for key, taken in zip(MILESTONES, times, strict=True):
            if taken is not None:
                seconds[key].append(taken)
    return Trends(
        grain,
        whole,
        list(parts.values()),
        summaries.filter(maydays__gt=0).count(),
        [_times(label, seconds[key]) for key, label in MILESTONES.items()],
        _commonest(summaries),
    )
