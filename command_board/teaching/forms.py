from typing import Any

from django import forms

from command_board.profiles.procedures.phrases import checked_phrase
from command_board.teaching.meanings import meanings
from fireground.profile import Profile


class PhraseForm(forms.Form):
    phrase = forms.CharField(label="When the radio says", max_length=80)

    def __init__(self, sent: Any, profile: Profile) -> None:
        super().__init__(sent)
        groups = [(heading, list(group.items())) for heading, group in meanings(profile).items()]
        self.fields["meaning"] = forms.ChoiceField(label="It means", choices=[("", "Choose…"), *groups])

    def clean_phrase(self) -> str:
        return checked_phrase(self.cleaned_data["phrase"])
