import re
from typing import Any

from django import forms

from command_board.radio.words import words_of
from command_board.teaching.meanings import meanings
from fireground.profile import Profile


class PhraseForm(forms.Form):
    phrase = forms.CharField(label="When the radio says", max_length=80)

    def __init__(self, sent: Any, profile: Profile) -> None:
        super().__init__(sent)
        groups = [(heading, list(group.items())) for heading, group in meanings(profile).items()]
        self.fields["meaning"] = forms.ChoiceField(label="It means", choices=[("", "Choose…"), *groups])

    def clean_phrase(self) -> str:
        phrase = " ".join(self.cleaned_data["phrase"].lower().split())
        words = {word.text for word in words_of(phrase)}
        if not words or not re.fullmatch(r"[\w '’-]+", phrase):
            raise forms.ValidationError("Give a few words or figures, with no punctuation but a hyphen.")
        if "mayday" in words:
            raise forms.ValidationError("The word MAYDAY cannot be given another meaning.")
        return phrase
