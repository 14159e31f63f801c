"""Call types, and the first alarms that they bring."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from django import forms

from command_board.profiles.procedures.fields import Figure, OneOf, SomeOf, Text, Units
from command_board.profiles.procedures.topic import Setting, Topic, labels_at
from command_board.profiles.tables import Tables, at, drop, put, set_listed
from fireground.profile import label_of

CALL_TYPES = ("calls", "types")
SCENES = ("scenes", "types")
_ALARMS = ("first_alarms", "assignments")
_NATURES = {"other": "Other", "structure_fire": "Structure fire", "special_operations": "Special operations"}


def units_settings(tables: Tables, path: tuple[str, ...], *, required: bool = False) -> list[Setting]:
    types, hint = tables["apparatus"]["types"], "Leave these empty if the same units come."
    return [
        Setting("needs", (*path, "needs"), Units("Units", types, required=required)),
        Setting(
            "dry", (*path, "needs_without_hydrants"), Units("Units where there are no hydrants", types, hint)
        ),
    ]


def _send(tables: Tables, call_type: str, alarm: str | None) -> None:
    for key in at(tables, _ALARMS) or ():
        set_listed(tables, (*_ALARMS, key, "call_types"), call_type, key == alarm)


def _alarm_of(tables: Tables, call_type: str) -> str:
    alarms = at(tables, _ALARMS) or {}
    return next((key for key, alarm in alarms.items() if call_type in alarm["call_types"]), "")


@dataclass
class _FirstAlarm(Setting):
    told: ClassVar[bool] = False

    def read(self, tables: Tables) -> str:
        return _alarm_of(tables, self.path[-1])

    def write(self, tables: Tables, value: str) -> None:
        _send(tables, self.path[-1], value)


@dataclass
class _Worksheet(Setting):
    """A call type's worksheet. Each worksheet lists words, and covers the call types whose keys hold one."""

    def read(self, tables: Tables) -> str:
        scenes, key = at(tables, SCENES) or {}, f"_{self.path[-1]}_"
        taking = (
            name for name, each in scenes.items() if any(f"_{w}_" in key for w in each.get("calls", ()))
        )
        return next(taking, "")

    def write(self, tables: Tables, value: str) -> None:
        if self.read(tables) == value:
            return
        for name in at(tables, SCENES) or ():
            set_listed(tables, (*SCENES, name, "calls"), self.path[-1], name == value)
        if (taken := self.read(tables)) != value:
            raise forms.ValidationError(f"A word in its name gives it the worksheet “{self.show(taken)}”.")


@dataclass
class _CallTypesSent(Setting):
    """The call types of a first alarm. Adding one removes it from any other first alarm."""

    def write(self, tables: Tables, value: list[str] | None) -> None:
        super().write(tables, value)
        put(tables, self.path, at(tables, self.path) or [])
        for call_type in value or ():
            _send(tables, call_type, self.path[-2])


class CallTypes(Topic):
    slug, title, noun, path = "call-types", "Call types", "call type", CALL_TYPES
    about = "What an incident can be started as."

    def settings(self, tables: Tables, key: str) -> list[Setting]:
        path = (*self.path, key)
        alarms = {"": "None", **labels_at(tables, _ALARMS)}
        scenes = {"": "The usual one", **{name: label_of({}, name) for name in at(tables, SCENES)}}
        kind = "A structure fire is drawn as a building, and has the warnings about one."
        short = "The board warns when fewer respond. Leave it empty for no minimum."
        return [
            self.name_setting(key, "label"),
            Setting("nature", (*path, "nature"), OneOf("Kind of call", _NATURES, kind)),
            _FirstAlarm("alarm", path, OneOf("First alarm", alarms)),
            _Worksheet("scene", path, OneOf("Worksheet", scenes, "For a call that is not a structure fire.")),
            Setting("staffing", (*path, "staffing"), Figure("Fewest people", 1, 999, short, required=False)),
            Setting(
                "staffing_dry",
                (*path, "staffing_without_hydrants"),
                Figure("Fewest people where there are no hydrants", 1, 999, required=False),
            ),
        ]

    def detail(self, tables: Tables, key: str) -> str:
        call, alarm = at(tables, (*self.path, key)), _alarm_of(tables, key)
        words = (
            call["nature"] != "other" and _NATURES[call["nature"]],
            call["staffing"] and f"{call['staffing']} people",
            alarm and f"First alarm: {labels_at(tables, _ALARMS)[alarm]}",
        )
        return " · ".join(filter(None, words))

    def remove(self, draft: Tables, key: str) -> None:
        super().remove(draft, key)
        _send(draft, key, None)
        set_listed(draft, ("command", "routine_calls"), key, False)
        codes: Mapping[str, str] = at(draft, ("dispatch", "codes")) or {}
        for code in [code for code, call_type in codes.items() if call_type == key]:
            drop(draft, ("dispatch", "codes", code))


class FirstAlarms(Topic):
    slug, title, noun, path = "first-alarms", "First alarms", "first alarm", _ALARMS
    about = "The units that a call should bring. The board shows which are still owed."

    def settings(self, tables: Tables, key: str) -> list[Setting]:
        path = (*self.path, key)
        hint = "A call type has one first alarm, so choosing it here takes it from any other."
        return [
            _AlarmName("label", (*path, "label"), Text("Name", required=True)),
            _CallTypesSent(
                "calls", (*path, "call_types"), SomeOf("Sent to", labels_at(tables, CALL_TYPES), hint)
            ),
            *units_settings(tables, path, required=True),
        ]

    def detail(self, tables: Tables, key: str) -> str:
        units = units_settings(tables, (*self.path, key))[0]
        return units.show(units.read(tables))

    def start(self, draft: Tables, key: str) -> None:
        put(draft, (*self.path, key), {"label": "", "call_types": []})


@dataclass
class _AlarmName(Setting):
    """A first alarm's name. One that was written by hand may have only a key."""

    def read(self, tables: Tables) -> str | None:
        return labels_at(tables, _ALARMS).get(self.path[-2])
