"""The tasks that crews are given, and the benchmarks that they reach."""

from command_board.profiles.procedures.calls import SCENES
from command_board.profiles.procedures.fields import OneOf, SomeOf, Text
from command_board.profiles.procedures.phrases import phrases
from command_board.profiles.procedures.topic import Among, Setting, Topic
from command_board.profiles.tables import Path, Tables, at, set_listed
from fireground.profile import label_of

# Every profile has these. They are listed last, whether or not its text gives them other words.
_RELIEF = {"on_deck": 1, "recycle": 2, "rehab": 3}
_LINES = {
    "": "None",
    "attack": "Attack line",
    "backup": "Backup line",
    "exposure": "Exposure line",
    "master_stream": "Master stream",
}
_BUTTONS = {
    "structure_fire": "Structure fire",
    "each_place": "Each floor or area",
    "other_calls": "Other calls",
}


def _worksheets(tables: Tables, listing: str) -> tuple[dict[str, str], dict[str, Path]]:
    """The name of each worksheet for a call with no building, and the path of its `listing`."""
    scenes = at(tables, SCENES) or ()
    names = {f"scene.{name}": label_of({}, name) for name in scenes}
    return names, {f"scene.{name}": (*SCENES, name, listing) for name in scenes}


class Tasks(Topic):
    slug, title, noun, path = "tasks", "Tasks", "task", ("tasks", "labels")
    about = "What a crew can be assigned with one tap."
    needed = ("ric", "two_out", "rescue", "search", "fire_attack", *_RELIEF)

    def names(self, tables: Tables) -> dict[str, str]:
        return dict(sorted(super().names(tables).items(), key=lambda task: _RELIEF.get(task[0], 0)))

    def settings(self, tables: Tables, key: str) -> list[Setting]:
        names, lists = _worksheets(tables, "tasks")
        return [
            self.name_setting(key),
            Setting("line", ("lines", "tasks", key), OneOf("Hose line that it takes", _LINES)),
            Among("scenes", (key,), SomeOf("Offered first on these worksheets", names), lists),
            phrases("tasks", key),
        ]

    def detail(self, tables: Tables, key: str) -> str:
        return ", ".join(f"“{phrase}”" for phrase in at(tables, ("local_radio", "tasks", key)) or ())

    def why_kept(self, tables: Tables, key: str) -> str:
        duties = (duty for table in tables["duties"].values() for duty in table.values())
        holders = ", ".join(dict.fromkeys(duty["label"] for duty in duties if duty["task"] == key))
        return super().why_kept(tables, key) or (
            holders and f"It is the standard duty of the {holders}, so it cannot be removed."
        )

    def remove(self, draft: Tables, key: str) -> None:
        for setting in self.settings(draft, key):
            setting.write(draft, None)
        set_listed(draft, ("first_alarms", "suppression_tasks"), key, False)


class Benchmarks(Topic):
    slug, title, noun, path = "benchmarks", "Benchmarks", "benchmark", ("benchmarks", "labels")
    about = "What command marks with one tap as the incident goes on."
    needed = (
        *("working_incident", "water_supply", "fire_located", "water_on_fire", "fire_knocked_down"),
        *("primary_negative", "secondary_negative", "under_control", "fire_out"),
    )

    def _buttons(self, tables: Tables, key: str) -> Among:
        names, lists = _worksheets(tables, "benchmarks")
        own: dict[str, Path] = {name: ("benchmarks", name) for name in _BUTTONS}
        hint = "With no button, it is still in the list of all benchmarks."
        return Among("buttons", (key,), SomeOf("Has a button for", _BUTTONS | names, hint), own | lists)

    def settings(self, tables: Tables, key: str) -> list[Setting]:
        said = Text("Said in a report as", "Leave it empty if the name will do.", longest=100)
        return [
            self.name_setting(key),
            Setting("spoken", ("benchmarks", "spoken", key), said),
            self._buttons(tables, key),
            phrases("benchmarks", key),
        ]

    def detail(self, tables: Tables, key: str) -> str:
        buttons = self._buttons(tables, key)
        return buttons.show(held).replace("\n", ", ") if (held := buttons.read(tables)) else "No button"

    def remove(self, draft: Tables, key: str) -> None:
        for setting in self.settings(draft, key):
            setting.write(draft, None)
