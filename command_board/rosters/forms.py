from typing import Any

from django import forms

from command_board.profiles.catalog import profile_named
from command_board.rosters.rows import teams_in
from command_board.rosters.unit_facts import on_the_roster
from fireground.profile import label_of
from fireground.words import sentence
from resources.models import Apparatus, Member
from resources.units import call_signs as callsigns


class ApparatusForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Apparatus
        fields = ["call_sign", "type", "usual_staffing", "tank_gallons", "station", "agency"]
        widgets = {"call_sign": forms.TextInput({"autocorrect": "off", "spellcheck": "false"})}
        labels = {"tank_gallons": "Tank, in gallons"}
        help_texts = {"agency": "For a mutual-aid unit. Leave it blank for your own."}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.profile = profile_named()
        types = {key: sentence(each.label) for key, each in self.profile[callsigns.Apparatus].types.items()}
        if self.instance.type:
            types.setdefault(self.instance.type, label_of({}, self.instance.type))
        self.fields["type"] = forms.ChoiceField(
            required=False, choices=[("", "By its call sign"), *types.items()]
        )

    def clean_call_sign(self) -> str:
        try:
            name = callsigns.canonical_call_sign(self.cleaned_data["call_sign"], self.profile)
        except ValueError as fault:
            raise forms.ValidationError(str(fault)) from None
        if on_the_roster({name}, self.profile).get(name, self.instance) != self.instance:
            raise forms.ValidationError(f"{name} is already on the roster.")
        return name


class MemberForm(forms.ModelForm):  # type: ignore[type-arg]
    teams = forms.CharField(required=False, max_length=400, help_text="With commas between: Hazmat, Dive.")

    class Meta:
        model = Member
        fields = ["name", "department", "member_id", "tag", "teams"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["teams"] = ", ".join(self.instance.teams)

    def clean_teams(self) -> list[str]:
        return teams_in(self.cleaned_data["teams"])

    def clean(self) -> None:
        super().clean()
        same = {
            f"{key}__iexact": self.cleaned_data.get(key, "") for key in ("name", "department", "member_id")
        }
        if Member.objects.filter(**same).exclude(pk=self.instance.pk).exists():
            self.add_error(
                "name", "This member is already on the roster. Give a namesake an ID of their own."
            )
