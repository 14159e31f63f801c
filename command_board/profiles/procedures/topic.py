"""A topic is a list of similar items in a profile, such as its tasks. An item's settings make its form."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from django import forms

from command_board.profiles.procedures.fields import SomeOf, Text, Units, in_words, new_key
from command_board.profiles.tables import Path, Tables, at, drop, is_blank, put, set_listed
from fireground.profile import label_of


@dataclass
class Setting:
    """One box of a form, and where the profile keeps its value."""

    name: str
    path: Path
    field: forms.Field
    # False if another setting already reports the same thing in a list of changes.
    told: ClassVar[bool] = True

    @property
    def label(self) -> str:
        return str(self.field.label)

    def show(self, value: Any) -> str:
        return str(getattr(self.field, "show", in_words)(value))

    def read(self, tables: Tables) -> Any:
        return at(tables, self.path)

    def write(self, tables: Tables, value: Any) -> None:
        """Writes the value, or raises `ValidationError` if it conflicts with the rest of the profile."""
        held = at(tables, self.path) or ()
        if is_blank(value):
            drop(tables, self.path)
        elif isinstance(self.field, Units):
            # Keep the profile's order of unit types and not the form's, since that is how they are read out.
            put(tables, self.path, {key: value[key] for key in (*held, *value) if key in value})
        elif isinstance(self.field, SomeOf):
            put(tables, self.path, [key for key in dict.fromkeys((*held, *value)) if key in value])
        else:
            put(tables, self.path, value)


@dataclass
class Among(Setting):
    """Which of several lists hold the name that ends `path`."""

    lists: Mapping[str, Path]

    def read(self, tables: Tables) -> list[str]:
        return [name for name, path in self.lists.items() if self.path[-1] in (at(tables, path) or ())]

    def write(self, tables: Tables, value: list[str] | None) -> None:
        for name, path in self.lists.items():
            set_listed(tables, path, self.path[-1], name in (value or ()))


def labels_at(tables: Tables, path: Path) -> dict[str, str]:
    """The name of each item in a table, by key. An item is either a name or a table with a `label`."""
    return {
        key: (each["label"] if isinstance(each, dict) else each) or label_of({}, key)
        for key, each in (at(tables, path) or {}).items()
    }


class Topic:
    slug: str
    title: str
    # What one of its items is called.
    noun: str
    about: str = ""
    path: Path = ()
    # Whether items can be added and removed.
    grows: bool = True
    # The items that the board's own rules depend on, which can be reworded but not removed.
    needed: tuple[str, ...] = ()

    def names(self, tables: Tables) -> dict[str, str]:
        return labels_at(tables, self.path)

    def called(self, name: str) -> str:
        return f"{self.noun[0].upper()}{self.noun[1:]} “{name}”"

    def settings(self, tables: Tables, key: str) -> list[Setting]:
        """An item's settings. It must also work for a key that the profile does not have yet."""
        raise NotImplementedError

    def detail(self, tables: Tables, key: str) -> str:
        """A few words under the item's name in the list."""
        return ""

    def explained(self, key: str) -> str:
        """A sentence at the top of the item's form."""
        return ""

    def name_setting(self, *path: str) -> Setting:
        return Setting("label", (*self.path, *path), Text("Name", required=True))

    def questions(self, tables: Tables) -> dict[str, forms.Field]:
        """Extra boxes that are shown only when adding an item."""
        return {}

    def key_for(self, tables: Tables, answers: Mapping[str, Any]) -> str:
        return new_key(answers["label"], self.names(tables))

    def start(self, draft: Tables, key: str) -> None:
        """Makes room for a new item, before its settings are written."""

    def mistakes(self, answers: Mapping[str, Any]) -> dict[str, str]:
        """Errors by box, for values that are each valid but do not go together."""
        return {}

    def why_kept(self, tables: Tables, key: str) -> str:
        """Why the item cannot be removed, or a blank if it can."""
        return "The board’s own rules use it, so it can be reworded but not removed." * (key in self.needed)

    def remove(self, draft: Tables, key: str) -> None:
        """Removes the item, and any reference to it."""
        drop(draft, (*self.path, key))
