"""Which alerts are on, their figures, and the department's own reference for each."""

from dataclasses import dataclass

from command_board.engine.fold import ALERT_RULES
from command_board.incident.alerts.review_words import ReviewWords
from command_board.incident.alerts.rules import SWITCHABLE
from command_board.profiles.procedures.fields import Figure, OneOf, Text
from command_board.profiles.procedures.topic import Setting, Topic
from command_board.profiles.tables import Tables, at, set_listed

_OFF = ("alerts", "off")
# An alert that is always on has narrow limits here. Otherwise an extreme figure could switch it off.
_FIGURES = {
    "par_due": [("accountability.par_interval_minutes", "Minutes between PARs", 1, 60)],
    "par_overdue": [("accountability.par_overdue_minutes", "Minutes to finish a PAR", 1, 15)],
    "work_cycle": [("accountability.work_cycle_minutes", "Minutes in a work cycle", 1, 60)],
    "two_out": [("accountability.two_out", "Fewest people standing by", 2, 12)],
    "ric_short": [("accountability.ric_minimum", "Fewest people in the crew", 2, 12)],
    "low_air": [
        ("air.low_percent", "Percent of a cylinder that is low", 20, 90),
        ("air.cylinder_psi", "Full cylinder, in psi", 1000, 6000),
    ],
    "air_estimate": [("air.minutes_to_low", "Minutes from full to low", 1, 60)],
    "no_water": [("warnings.no_water_minutes", "Minutes inside with no supply", 1, 120)],
    "no_progress": [
        ("warnings.no_progress_minutes", "Minutes inside with no knock-down", 1, 120),
        ("warnings.lightweight_minutes", "Minutes in lightweight construction", 1, 120),
    ],
    "high_wind": [("warnings.high_wind_mph", "Wind, in mph", 1, 200)],
    "command_inside": [("warnings.command_inside_crews", "Other crews inside", 1, 99)],
    "draft_overdue": [("water.draft_minutes", "Minutes to get a draft", 1, 120)],
}
_WHEN = {
    "above_fire": "a crew is on the level over a fire that is not held",
    "entry_before_360": "a crew is inside before the 360 has reported on the basement",
    "no_water": "crews have been inside a working fire this long with no water supply",
    "no_progress": "crews have been inside a working fire this long with no knock-down",
    "high_wind": "crews are inside a working fire in this much wind",
    "command_inside": "command is inside, and is strategic or has this many other crews inside",
    "no_command_officer": "an incident has grown complex with no chief there or on the way",
    "draft_overdue": "an engine sent to draft has not reported water",
    "water_short": "the shuttle delivers less than the flow that is needed",
    "rid_due": "a fire is working and the package for one has not been requested. It needs such a package",
    "next_alarm_due": "a MAYDAY is open and the next alarm has not been requested",
    "staging_needed": "the next alarm is requested and there is no level 2 staging",
    "staffing_short": "fewer people respond than the call type needs",
}


@dataclass
class _Switch(Setting):
    def read(self, tables: Tables) -> str:
        return "off" if self.path[-1] in at(tables, _OFF) else "on"

    def write(self, tables: Tables, value: str) -> None:
        set_listed(tables, _OFF, self.path[-1], value == "off")


def _figures(code: str) -> list[Setting]:
    return [
        Setting(path.split(".")[1], tuple(path.split(".")), Figure(label, low, high))
        for path, label, low, high in _FIGURES.get(code, ())
    ]


class Alerts(Topic):
    noun, grows = "alert", False

    def __init__(self, slug: str, title: str, about: str, *, switchable: bool) -> None:
        self.slug, self.title, self.about, self.switchable = slug, title, about, switchable

    def names(self, tables: Tables) -> dict[str, str]:
        words = ReviewWords(**tables["review"])
        rules = sorted(ALERT_RULES, key=lambda rule: (rule.code not in _FIGURES, rule.level, rule.rank))
        return {r.code: words.name(r.code) for r in rules if (r.code in SWITCHABLE) == self.switchable}

    def settings(self, tables: Tables, key: str) -> list[Setting]:
        switch = _Switch("state", (key,), OneOf("On or off", {"on": "On", "off": "Off"}))
        source = Text("Your procedure’s number", "Shown with the alert, and in the review.", longest=40)
        reference = Setting("reference", ("alerts", "references", key), source)
        return [*[switch] * self.switchable, *_figures(key), reference]

    def detail(self, tables: Tables, key: str) -> str:
        if self.switchable and key in at(tables, _OFF):
            return "✕ Off"
        figures = [f"{each.label}: {each.read(tables)}" for each in _figures(key)]
        return " · ".join(
            filter(None, ["On" * self.switchable, *figures, tables["alerts"]["references"].get(key)])
        )

    def explained(self, key: str) -> str:
        if not self.switchable:
            return "This alert cannot be switched off, since a firefighter’s life may depend on it."
        return f"The board warns when {_WHEN[key]}."
