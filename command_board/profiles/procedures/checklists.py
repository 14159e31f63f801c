"""The checklists that come up by themselves, and the steps of the emergency worksheets."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from accountability.steps.rules import BLANKS, RESCUE
from command_board.profiles.procedures.calls import CALL_TYPES
from command_board.profiles.procedures.fields import Figure, OneOf, SomeOf, Spoken, Steps, Text, new_key
from command_board.profiles.procedures.requests import PACKAGES
from command_board.profiles.procedures.topic import Setting, Topic, labels_at
from command_board.profiles.tables import KeyedRows, Tables, at, put
from fireground.profile import label_of

SPOKEN_BLANKS = [f"{{{name}}}" for name in BLANKS]
_SIGNS = {
    "basement_fire": "A basement fire",
    "fire_protection": "Sprinklers or a standpipe",
    "hazmat_release": "A hazmat release",
    "many_victims": "Many victims",
}
# A step with one of these keys records an act, or is ticked by the board.
_ACTS = ("talkgroup", "next_alarm", "new_ric", "par", "staging", "exits", "missing", "strategy")


class Checklists(Topic):
    slug, title, noun, path = "checklists", "Checklists", "checklist", ("checklists", "lists")
    about = "Each comes up when the board shows that it applies, and command can bring up any."

    def settings(self, tables: Tables, key: str) -> list[Setting]:
        path = (*self.path, key)
        held = at(tables, path) or {}
        words = {word: f"Any with “{word.replace('_', ' ')}” in its name" for word in held.get("calls", ())}
        others = {name: label_of({}, name) for name in held.get("requests", ())}
        choices = {
            "signs": ("Comes up when the board shows", _SIGNS),
            "calls": ("Comes up for these call types", words | labels_at(tables, CALL_TYPES)),
            "requests": ("Comes up on these requests", others | labels_at(tables, PACKAGES)),
            "reports": ("Comes up on these reports", labels_at(tables, ("reports", "formats"))),
        }
        return [
            self.name_setting(key, "label"),
            Setting("steps", (*path, "steps"), Steps(held.get("steps", {}))),
            *(Setting(name, (*path, name), SomeOf(*asked)) for name, asked in choices.items()),
        ]

    def detail(self, tables: Tables, key: str) -> str:
        steps = len(at(tables, (*self.path, key, "steps")))
        return f"{steps} step{'s' * (steps != 1)}"


@dataclass
class _Position(Setting):
    """A step's position, given as the key of the next step, or a blank for the last."""

    told: ClassVar[bool] = False

    def read(self, tables: Tables) -> str:
        keys = [*(at(tables, self.path[:-1]) or ()), ""]
        return keys[keys.index(self.path[-1]) + 1] if self.path[-1] in keys[:-1] else ""

    def write(self, tables: Tables, value: str) -> None:
        steps, key = at(tables, self.path[:-1]), self.path[-1]
        order = [each for each in steps if each != key]
        order.insert(order.index(value) if value in order else len(order), key)
        for each in order:
            steps[each] = steps.pop(each)


class EmergencySteps(Topic):
    needed = _ACTS

    def __init__(self, name: str, title: str, noun: str) -> None:
        self.slug, self.title, self.noun = f"{name.replace('_', '-')}-steps", title, noun
        self.path = ("life_safety", name)

    def settings(self, tables: Tables, key: str) -> list[Setting]:
        path = (*self.path, key)
        others = {each: f"Before “{name}”" for each, name in self.names(tables).items() if each != key}
        # No prompt may say that everyone is safe unless the roll shows it.
        needs = ["{par}"] * ("{par}" in (at(tables, (*path, "say")) or ""))
        lasts = Figure("Seconds that it must go on for", 0, 3600, "Such as for air horns.", required=False)
        return [
            self.name_setting(key, "label"),
            Setting("say", (*path, "say"), Spoken("What command says", SPOKEN_BLANKS, needs=needs)),
            Setting("asks", (*path, "asks"), Text("Question to ask as it is ticked", longest=100)),
            _Seconds("seconds", (*path, "seconds"), lasts),
            _Position("position", path, OneOf("Place in the list", {**others, "": "Last"})),
        ]

    def detail(self, tables: Tables, key: str) -> str:
        step = at(tables, (*self.path, key))
        return str(step["say"] or step["asks"])

    def key_for(self, tables: Tables, answers: Mapping[str, Any]) -> str:
        """A key that no list uses, since a MAYDAY's lists share their ticks and some keys have actions."""
        lists = (each for each in tables["life_safety"].values() if isinstance(each, dict))
        return new_key(answers["label"], {*_ACTS, *RESCUE, *(key for steps in lists for key in steps)})

    def start(self, draft: Tables, key: str) -> None:
        if not at(draft, self.path):
            put(draft, self.path, KeyedRows())


@dataclass
class _Seconds(Setting):
    def read(self, tables: Tables) -> int | None:
        return super().read(tables) or None

    def write(self, tables: Tables, value: int | None) -> None:
        super().write(tables, value or None)
