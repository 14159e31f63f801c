from django import forms


class NameForm(forms.Form):
    name = forms.CharField(max_length=60, error_messages={"required": "Give it a name."})
