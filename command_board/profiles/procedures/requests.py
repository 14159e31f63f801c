"""What command can ask dispatch for with one tap."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from django import forms

from command_board.profiles.procedures.calls import units_settings
from command_board.profiles.procedures.fields import Figure, Spoken, Units
from command_board.profiles.procedures.phrases import phrases
from command_board.profiles.procedures.topic import Setting, Topic
from command_board.profiles.tables import Path, Tables, at, drop, set_listed
from resources.duties.rules import RID

PACKAGES = ("requests", "packages")


def _level(tables: Tables, path: Path) -> list[Setting]:
    number, types = path[-1], tables["apparatus"]["types"]
    return [
        Setting(
            f"fewest{number}", (*path, "fewest_patients"), Figure(f"Level {number}: fewest patients", 0, 999)
        ),
        Setting(f"most{number}", (*path, "most_patients"), Figure(f"Level {number}: most patients", 1, 999)),
        Setting(f"needs{number}", (*path, "needs"), Units(f"Level {number}: units", types, required=True)),
    ]


class Packages(Topic):
    slug, title, noun, path = "packages", "Request packages", "request package", PACKAGES
    about = "Each is a button under + Request. The board counts its units in as they respond."
    needed = ("next_alarm", "special_call")

    def settings(self, tables: Tables, key: str) -> list[Setting]:
        path = (*self.path, key)
        said = Spoken("What command says to ask for it", ["{label}"])
        said.help_text = "As in “requesting the {label}”, where {label} stands for its name."
        settings = [
            self.name_setting(key, "label"),
            Setting("say", (*path, "say"), said),
        ]
        if key == "next_alarm":
            unasked = forms.BooleanField(label="Dispatch sends it unasked on a MAYDAY", required=False)
            settings.append(Setting("unasked", (*path, "unasked_on_mayday"), unasked))
        if levels := at(tables, (*path, "levels")):
            settings += [each for number in levels for each in _level(tables, (*path, "levels", number))]
        elif key != "special_call":
            settings += units_settings(tables, path)
        return [*settings, phrases("packages", key)]

    def detail(self, tables: Tables, key: str) -> str:
        package = at(tables, (*self.path, key))
        if package["levels"]:
            return "Sized by the number of patients"
        units = units_settings(tables, (*self.path, key))[0]
        return units.show(package["needs"]) if package["needs"] else "Command names the units"

    def explained(self, key: str) -> str:
        return "The board prompts for this package at a working fire." * (key == RID)

    def questions(self, tables: Tables) -> dict[str, forms.Field]:
        if RID in self.names(tables):
            return {}
        label = "Prompt for it at every working fire"
        hint = "Its units are offered as the rapid intervention crew. Only one package can be this."
        return {"working": forms.BooleanField(label=label, help_text=hint, required=False)}

    def key_for(self, tables: Tables, answers: Mapping[str, Any]) -> str:
        return RID if answers.get("working") else super().key_for(tables, answers)

    def mistakes(self, answers: Mapping[str, Any]) -> dict[str, str]:
        sizes = [(name, size) for name, size in answers.items() if name.startswith(("fewest", "most"))]
        wrong = "Each figure for patients must be at least the one above it."
        return {name: wrong for (_, above), (name, size) in pairwise(sizes) if size < above}

    def remove(self, draft: Tables, key: str) -> None:
        super().remove(draft, key)
        drop(draft, ("local_radio", "packages", key))
        for name in at(draft, ("checklists", "lists")) or ():
            set_listed(draft, ("checklists", "lists", name, "requests"), key, False)
