from typing import Any

from django import forms

from command_board.accounts.forms import time_zone_choices
from command_board.accounts.models import Department
from command_board.profiles.catalog import profile_choices


class DepartmentForm(forms.Form):
    name = forms.CharField(label="Department name", max_length=100)
    profile = forms.ChoiceField(
        choices=profile_choices,
        help_text="The procedures that new incidents follow.",
        show_hidden_initial=True,
    )
    time_zone = forms.ChoiceField(choices=time_zone_choices, help_text="Every time is shown in this zone.")

    def __init__(self, data: Any = None) -> None:
        super().__init__(data, initial=forms.model_to_dict(Department.current()))

    def save(self) -> None:
        values = dict(self.cleaned_data)
        # A save of the procedures may have put another profile in force since this page was opened.
        if self.fields["profile"].show_hidden_initial and "profile" not in self.changed_data:
            del values["profile"]
        Department.objects.update_or_create(id=1, defaults=values)


class FirstRunForm(DepartmentForm):
    """A new department starts on the generic profile, unless it chooses another department's."""

    profile = forms.ChoiceField(
        label="Procedures to start from",
        choices=profile_choices,
        widget=forms.RadioSelect,
        help_text="Generic suits most departments. The others follow one department’s published procedures, "
        "with its terms. You can change any of it afterwards.",
    )

    def __init__(self, data: Any = None) -> None:
        super().__init__(data)
        self.initial["profile"] = "generic"
