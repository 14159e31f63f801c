from typing import Any

from django import forms

from command_board.accounts.forms import time_zone_choices
from command_board.accounts.models import Department
from command_board.profiles.catalog import profile_choices


class DepartmentForm(forms.Form):
    name = forms.CharField(label="Department name", max_length=100)
    profile = forms.ChoiceField(
        choices=profile_choices, help_text="The procedures that new incidents follow."
    )
    time_zone = forms.ChoiceField(choices=time_zone_choices, help_text="Every time is shown in this zone.")

    def __init__(self, data: Any = None) -> None:
        super().__init__(data, initial=forms.model_to_dict(Department.current()))

    def save(self) -> None:
        Department.objects.update_or_create(id=1, defaults=self.cleaned_data)
