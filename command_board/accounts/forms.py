from functools import cache
from typing import Any
from zoneinfo import available_timezones

from axes.utils import reset as reset_attempts
from django import forms
from django.contrib.auth.forms import AuthenticationForm, UsernameField
from django.contrib.auth.password_validation import validate_password
from django.db import transaction

from command_board.accounts.models import ROLE_CHOICES, Department, User, validate_username
from fireground.roles import Role

PASSWORD_HINT = "At least 8 characters."  # noqa: S105


@cache
def time_zone_choices() -> list[tuple[str, str]]:
    return [(key, key.replace("_", " ")) for key in sorted(available_timezones() - {"localtime", "Factory"})]


class NewPasswordField(forms.CharField):
    default_validators = [validate_password]

    def __init__(self, label: str = "Password") -> None:
        widget = forms.PasswordInput({"autocomplete": "new-password"})
        super().__init__(label=label, strip=False, widget=widget, help_text=PASSWORD_HINT)


class LoginForm(AuthenticationForm):
    error_messages = AuthenticationForm.error_messages | {
        "invalid_login": "That username and password do not match, or the user is disabled."
    }


class PasswordForm(forms.Form):
    password = NewPasswordField("New password")

    def save(self, user: User) -> None:
        user.set_password(self.cleaned_data["password"])
        user.save(update_fields=["password"])
        reset_attempts(username=user.username.lower())  # whoever forgot the old one may be locked out


class OwnPasswordForm(forms.Form):
    """Asks for the user's password, so that someone who picks up a signed-in tablet cannot keep access."""

    password = forms.CharField(
        label="Your password here",
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "current-password"}),
    )

    def __init__(self, user: User, data: Any = None) -> None:
        super().__init__(data)
        self.user = user

    def clean_password(self) -> None:
        if not self.user.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError("That is not your password.")


class NewUserForm(forms.Form):
    username = UsernameField(max_length=150, validators=[validate_username])
    role = forms.ChoiceField(choices=ROLE_CHOICES, initial=Role.SUPPORT)
    password = NewPasswordField()

    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        if taken := User.objects.filter(username__iexact=username).first():
            raise forms.ValidationError(f"There is already a user named {taken}.")
        return username

    def save(self) -> User:
        data = self.cleaned_data
        return User.objects.create_user(data["username"], data["password"], Role(data["role"]))

    @transaction.atomic
    def add(self) -> User | None:
        """Checks the name and takes it under one lock, so that a double tap gets a form error."""
        Department.locked()
        return self.save() if self.is_valid() else None


class FirstAdministratorForm(NewUserForm):
    role = forms.ChoiceField(
        choices=ROLE_CHOICES, initial=Role.ADMIN, disabled=True, widget=forms.HiddenInput
    )
    again = forms.CharField(
        label="Password again", strip=False, widget=forms.PasswordInput({"autocomplete": "new-password"})
    )

    def clean_again(self) -> str:
        again: str = self.cleaned_data["again"]
        if again != self.data.get("password"):
            raise forms.ValidationError("The two passwords differ.")
        return again


class AccessForm(forms.Form):
    """Validate and save this under `Department.locked()`, or two administrators could demote each other."""

    role = forms.ChoiceField(choices=ROLE_CHOICES)
    is_active = forms.TypedChoiceField(
        label="State",
        choices=[(True, "Active"), (False, "Disabled: cannot sign in or use tokens")],
        coerce=lambda value: value == "True",
    )

    def __init__(self, person: User, data: Any = None) -> None:
        super().__init__(data, initial={"role": person.role, "is_active": person.is_active})
        self.person = person

    def clean(self) -> None:
        stays = self.cleaned_data.get("role") == Role.ADMIN and self.cleaned_data.get("is_active")
        if not stays and list(User.objects.administrators()) == [self.person]:
            raise forms.ValidationError(
                f"{self.person} is the only administrator. Make someone else an administrator first."
            )

    def save(self) -> None:
        User.objects.filter(pk=self.person.pk).update(**self.cleaned_data)


class TokenForm(forms.Form):
    label = forms.CharField(label="What it is for", max_length=100, required=False)
