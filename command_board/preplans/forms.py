from collections.abc import Iterator
from datetime import date
from typing import Any

from django import forms
from django.utils import timezone

from command_board.preplans.models import SPRINKLERS, STANDPIPES, Preplan
from command_board.preplans.wording import construction_names
from command_board.profiles.catalog import profile_named
from command_board.tables.forms import ReadingForm, choice
from command_board.tables.times import DATE_ORDERS

# In the order of a walk-through.
SECTIONS = {
    "Where": "address town name occupancy other_addresses",
    "Dangers": "hazards",
    "The building": "construction lightweight roof stories has_basement length width square_feet",
    "Occupants": "by_day by_night need_help",
    "Fire protection and access": "sprinklers standpipes connections key_box",
    "Shut-offs": "gas electric water other_shut_offs",
    "Contacts and notes": "contacts notes",
    "Last checked": "checked_on checked_by",
}
FIELDS = tuple(name for names in SECTIONS.values() for name in names.split())
_UNKNOWN = {"": "Not known"}
_YES_OR_NO = {"unknown": "Not known", "true": "Yes", "false": "No"}


class NewPreplanForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Preplan
        fields = ("address", "town", "name")


class PreplanForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Preplan
        fields = FIELDS
        widgets = {"checked_on": forms.DateInput({"type": "date"}, "%Y-%m-%d")}

    def __init__(self, *args: Any, only: set[str] | None = None, **kwargs: Any) -> None:
        """With `only`, every other field is left as it is."""
        super().__init__(*args, **kwargs)
        choices: dict[str, dict[Any, str]] = {
            "construction": _UNKNOWN | construction_names(profile_named()),
            "sprinklers": _UNKNOWN | SPRINKLERS,
            "standpipes": _UNKNOWN | STANDPIPES,
            "lightweight": _YES_OR_NO,
            "has_basement": _YES_OR_NO,
        }
        for name, field in self.fields.items():
            if name in choices:
                field.widget.choices = list(choices[name].items())
            elif isinstance(field.widget, forms.Textarea):
                field.widget.attrs["rows"] = 2 if name == "other_addresses" else 4
            elif isinstance(field, forms.IntegerField):
                # A number field would hide "12,000" from the page's script, and so lose it.
                field.widget = forms.TextInput({"inputmode": "numeric"})
        if only is not None:
            self.fields = {name: field for name, field in self.fields.items() if name in only}

    def sections(self) -> Iterator[tuple[str, list[forms.BoundField]]]:
        return ((title, [self[name] for name in names.split()]) for title, names in SECTIONS.items())

    def clean_checked_on(self) -> date | None:
        day: date | None = self.cleaned_data["checked_on"]
        if day and day > timezone.localdate():
            raise forms.ValidationError("That day has not come yet.")
        return day


class ImportForm(ReadingForm):
    dates = choice("Dates", DATE_ORDERS)
