"""The kinds of box on the forms. Each cleans to the value that the profile holds, and can say it in words."""

import re
from collections.abc import Collection, Mapping
from difflib import SequenceMatcher
from itertools import count
from typing import Any

from django import forms
from django.utils.text import slugify

from command_board.profiles.tables import is_blank
from resources.units.call_signs import UnitType

_MOST_UNITS = 99
_MOST_LINES = 60
_LONGEST_LINE = 200
_PLAIN = {"autocomplete": "off", "autocorrect": "off"}


def in_words(value: Any) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if is_blank(value):
        return "None"
    return "\n".join(map(str, value)) if isinstance(value, list) else str(value)


def new_key(words: str, taken: Collection[str]) -> str:
    """The key that entries will record. It is made once, so that rewording the item loses nothing."""
    stem = slugify(re.sub(r"[/&+]", " ", words)).replace("-", "_")[:50].strip("_") or "item"
    keys = (f"{stem}_{number}" if number > 1 else stem for number in count(1))
    return next(key for key in keys if key not in taken)


def _one_line(text: str) -> str:
    return " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", text).split())


class Text(forms.CharField):
    def __init__(self, label: str, hint: str = "", *, required: bool = False, longest: int = 80) -> None:
        widget = forms.Textarea(_PLAIN | {"rows": 2}) if longest > 100 else forms.TextInput(_PLAIN)
        super().__init__(label=label, help_text=hint, required=required, max_length=longest, widget=widget)
        # With `maxlength`, the browser would silently cut pasted text short.
        del self.widget.attrs["maxlength"]

    def to_python(self, value: Any) -> str:
        return _one_line(value or "")

    def has_changed(self, initial: Any, data: Any) -> bool:
        return self.to_python(initial) != self.to_python(data)


class Spoken(Text):
    """Words for the radio, with blanks that the board fills in."""

    def __init__(
        self, label: str, blanks: Collection[str], *, needs: Collection[str] = (), required: bool = False
    ) -> None:
        self.blanks, self.needs = blanks, needs
        super().__init__(
            label,
            f"These are blanks that the board fills in: {', '.join(blanks)}",
            required=required,
            longest=400,
        )

    def validate(self, value: str) -> None:
        super().validate(value)
        for blank in re.findall(r"\{[^{}]*\}|[{}]", value):
            if blank not in self.blanks:
                raise forms.ValidationError(f"The board cannot fill in “{blank}”.")
        for blank in self.needs:
            if blank not in value:
                raise forms.ValidationError(
                    f"Keep {blank} in these words, so that they say what the board knows."
                )


class Figure(forms.IntegerField):
    def __init__(self, label: str, low: int, high: int, hint: str = "", *, required: bool = True) -> None:
        wrong = f"Give a whole number from {low} to {high}."
        super().__init__(
            label=label,
            help_text=hint,
            required=required,
            min_value=low,
            max_value=high,
            # A number input would send nothing for a typo, which would then count as no value.
            widget=forms.TextInput(_PLAIN | {"inputmode": "numeric"}),
            error_messages=dict.fromkeys(("required", "invalid", "min_value", "max_value"), wrong),
        )


class OneOf(forms.ChoiceField):
    def __init__(self, label: str, names: Mapping[str, str], hint: str = "") -> None:
        self.names = names
        super().__init__(label=label, help_text=hint, choices=names, required="" not in names)

    def show(self, value: str | None) -> str:
        return self.names.get(value or "") or in_words(value)


class SomeOf(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def __init__(self, label: str, names: Mapping[str, str], hint: str = "") -> None:
        self.names = names
        super().__init__(label=label, help_text=hint, choices=names, required=False)

    def show(self, value: list[str] | None) -> str:
        return in_words([self.names.get(each, each) for each in value or ()])


class Lines(forms.Field):
    """A list, with one item to a line."""

    def __init__(self, label: str, hint: str, *, required: bool = False, rows: int = 3) -> None:
        widget = forms.Textarea(_PLAIN | {"rows": rows})
        super().__init__(label=label, help_text=hint, required=required, widget=widget)

    def prepare_value(self, value: Any) -> str:
        return value if isinstance(value, str) else "\n".join(map(_one_line, self._listed(value)))

    def _listed(self, value: Any) -> list[str]:
        return list(value.values() if isinstance(value, dict) else value or ())

    def to_python(self, value: Any) -> list[str]:
        return list(dict.fromkeys(filter(None, map(_one_line, (value or "").splitlines()))))

    def validate(self, value: list[str]) -> None:
        super().validate(value)
        if len(value) > _MOST_LINES or any(len(line) > _LONGEST_LINE for line in value):
            raise forms.ValidationError(
                f"Give at most {_MOST_LINES} lines, of up to {_LONGEST_LINE} letters."
            )

    def has_changed(self, initial: Any, data: Any) -> bool:
        return self.to_python(self.prepare_value(initial)) != self.to_python(data)

    def show(self, value: Any) -> str:
        return in_words(self._listed(value))


class Steps(Lines):
    """A checklist's steps. One that is moved or reworded keeps its key."""

    def __init__(self, held: Mapping[str, str]) -> None:
        self.held = held
        super().__init__("Steps", "One step to a line, in order.", required=True, rows=max(6, len(held) + 3))

    def clean(self, value: Any) -> dict[str, str]:
        lines = super().clean(value)
        keys = {_one_line(text): key for key, text in self.held.items()}
        gone = [text for text in keys if text not in lines]
        for line in (line for line in lines if line not in keys):
            like = next((text for text in gone if SequenceMatcher(None, text, line).ratio() > 0.6), None)
            if like is None:
                keys[line] = new_key(" ".join(line.split()[:3]), {*self.held, *keys.values()})
            else:
                gone.remove(like)
                keys[line] = keys[like]
        return {keys[line]: line for line in lines}


class _UnitsWidget(forms.Widget):
    def value_from_datadict(self, data: Any, files: Any, name: str) -> dict[str, str]:
        return {key.removeprefix(f"{name}-"): data[key] for key in data if key.startswith(f"{name}-")}


class _BoundUnits(forms.BoundField):
    @property
    def boxes(self) -> list[tuple[str, str, Any]]:
        """Each type of unit, with its box's name and what is in it."""
        held, types = self.value() or {}, getattr(self.field, "types", {})
        return [(each["label"], f"{self.html_name}-{key}", held.get(key, "")) for key, each in types.items()]


class Units(forms.Field):
    """A number of each type of unit."""

    widget = _UnitsWidget
    bound_field_class = _BoundUnits

    def __init__(
        self, label: str, types: Mapping[str, Any], hint: str = "", *, required: bool = False
    ) -> None:
        self.types = types
        missing = {"required": "Give the number of at least one type of unit."}
        super().__init__(label=label, help_text=hint, required=required, error_messages=missing)

    def to_python(self, value: Any) -> dict[str, int]:
        needs = {}
        for key, typed in (value or {}).items():
            if key in self.types and (figures := str(typed).strip()):
                if not re.fullmatch(r"[0-9]{1,2}", figures):
                    label = self.types[key]["label"]
                    raise forms.ValidationError(f"For {label}, give a whole number up to {_MOST_UNITS}.")
                needs[key] = int(figures)
        return {key: number for key, number in needs.items() if number}

    def has_changed(self, initial: Any, data: Any) -> bool:
        try:
            return self.to_python(initial) != self.to_python(data)
        except forms.ValidationError:
            return True

    def show(self, value: Mapping[str, int] | None) -> str:
        types = {key: UnitType(**each) for key, each in self.types.items()}
        counted = (types.get(key, UnitType(key)).counted(number) for key, number in (value or {}).items())
        return ", ".join(counted) or "None"
