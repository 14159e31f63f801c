"""Finding closed incidents, from their records."""

from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import Any

from django import forms
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from command_board.accounts.models import Department
from command_board.profiles.catalog import usable_profiles
from command_board.review.models import SignOff, Summary
from command_board.review.records import plain
from fireground.details import Calls
from resources.units.call_signs import LONGEST_CALL_SIGN, canonical_call_sign

EARLIEST, LATEST = date(1970, 1, 1), date(2999, 12, 31)


def _day_field(label: str) -> forms.DateField:
    return forms.DateField(
        label=label,
        required=False,
        widget=forms.DateInput({"type": "date"}),
        error_messages={"invalid": "Give a date, such as 2026-03-01."},
    )


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time(), timezone.get_current_timezone())


class PeriodForm(forms.Form):
    """Days are the department's, and both ends are included."""

    since = _day_field("From")
    until = _day_field("To")
    call_type = forms.CharField(required=False, widget=forms.Select)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.profiles, own = usable_profiles(), Department.current().profile
        # The department's own words for a call type come last, and so win.
        ranked = [self.profiles[key] for key in sorted(self.profiles, key=lambda key: key == own)]
        self.profile = ranked[-1]
        self.call_types = {
            key: each.label for profile in ranked for key, each in profile[Calls].types.items()
        }
        self.fields["call_type"].widget.choices = [
            ("", "Any"),
            *sorted(self.call_types.items(), key=lambda pair: pair[1]),
        ]

    def clean(self) -> None:
        days = {name: day for name in ("since", "until") if (day := self.cleaned_data.get(name))}
        for name, day in days.items():
            if not EARLIEST <= day <= LATEST:
                self.add_error(name, f"Give a year from {EARLIEST.year} to {LATEST.year}.")
        if days.get("since", date.min) > days.get("until", date.max):
            self.add_error("until", "The last day is before the first.")

    def summaries(self) -> QuerySet[Summary]:
        given, found = self.cleaned_data, Summary.objects.all()
        if given["since"]:
            found = found.filter(dispatched_at__gte=_midnight(given["since"]))
        if given["until"]:
            found = found.filter(dispatched_at__lt=_midnight(given["until"] + timedelta(days=1)))
        return found.filter(call_type=given["call_type"]) if given["call_type"] else found


class TrendsForm(PeriodForm):
    """With no days given, the twelve months that end today."""

    def clean(self) -> None:
        if not self.errors:
            until = self.cleaned_data["until"] or timezone.localdate()
            year_before = (max(until, date(1971, 1, 1)).replace(day=1) - timedelta(days=330)).replace(day=1)
            days = {"since": self.cleaned_data["since"] or min(year_before, until), "until": until}
            self.cleaned_data |= days
            self.data = dict(self.data.items()) | {name: day.isoformat() for name, day in days.items()}
        super().clean()


class SearchForm(PeriodForm):
    address = forms.CharField(required=False, max_length=200)
    number = forms.CharField(required=False, max_length=200)
    commander = forms.CharField(label="Commander's call sign", required=False, max_length=LONGEST_CALL_SIGN)
    unit = forms.CharField(required=False, max_length=LONGEST_CALL_SIGN)
    maydays = forms.BooleanField(label="MAYDAY", required=False)
    evacuations = forms.BooleanField(label="Evacuation", required=False)
    exceptions = forms.BooleanField(label="Exception", required=False)
    unsigned = forms.BooleanField(label="Not signed off", required=False)

    field_order = ["address", "number", "since", "until", "call_type"]

    def _spellings(self, typed: str) -> set[str]:
        """The call sign under every profile, since each incident wrote its call signs by its own."""
        found = {typed}
        for profile in self.profiles.values():
            with suppress(ValueError):
                found.add(canonical_call_sign(typed, profile))
        return found

    def summaries(self) -> QuerySet[Summary]:
        given = self.cleaned_data
        wanted = [Q(address__contains=word) for word in plain(given["address"]).split()]
        wanted += [Q((f"{name}__gt", 0)) for name in ("maydays", "evacuations", "exceptions") if given[name]]
        if number := plain(given["number"]).lstrip("# "):
            wanted.append(Q(number__contains=number))
        for column, typed in (("commanders", given["commander"]), ("units", given["unit"])):
            if typed:
                named = ((f"{column}__contains", f"|{name}|") for name in self._spellings(typed))
                wanted.append(Q(*named, _connector=Q.OR))
        if given["unsigned"]:
            wanted.append(
                ~Q(incident__in=SignOff.objects.filter(head=F("incident__head")).values("incident"))
            )
        return super().summaries().filter(*wanted)
