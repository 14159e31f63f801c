"""The settings that belong to no list: the profile's name, what is said on the radio, and the clocks."""

from command_board.profiles.procedures.checklists import SPOKEN_BLANKS
from command_board.profiles.procedures.fields import Figure, Spoken, Text
from command_board.profiles.procedures.topic import Setting, Topic
from command_board.profiles.tables import Tables

_GROUPS = {"names": "Names", "spoken": "Spoken words", "clocks": "Clocks and rehab"}


def _said(label: str, *needs: str, blanks: list[str] = SPOKEN_BLANKS) -> Spoken:
    return Spoken(label, blanks, needs=needs, required=True)


def _named(label: str, hint: str = "") -> Text:
    return Text(label, hint, required=True, longest=100)


def _fields(group: str) -> dict[str, Text | Figure]:
    if group == "names":
        return {
            "about.name": _named("Name of this profile"),
            "life_safety.dispatch": _named(
                "What dispatch is called", "In the MAYDAY, PAR and evacuation prompts."
            ),
            "command.title": _named("What follows the incident’s name", "As in Elm St Command."),
            "command.size_up": _named("Your word for the first report"),
            "accountability.ric_word": _named("Your word for the RIC"),
            "places.floor": _named("Your word for a floor", "As in Floor 2."),
            "talkgroups.word": _named("Your word for a talkgroup"),
        }
    if group == "spoken":
        crews = ["FRESH", "TIRED", "WORK"]
        return {
            "command.calling": _said("Opening a report to dispatch", blanks=["NAME"]),
            "requests.opening": _said("Opening a request", blanks=["{command}"]),
            "life_safety.par_call": _said("Calling a PAR"),
            "life_safety.par_result": _said("Giving a PAR’s result", "{par}"),
            "life_safety.mayday_over": _said("Ending a MAYDAY"),
            "relief.order": _said("Ordering a relief", "FRESH", "TIRED", blanks=crews),
            "relief.notice": _said("Telling the crew that is relieved", "TIRED", blanks=crews),
        }
    return {
        "calls.reminder_minutes": Figure("Minutes between duration reminders", 1, 1440),
        "first_alarms.answer_minutes": Figure("Minutes for a dispatched unit to answer", 1, 1440),
        "requests.overdue_minutes": Figure("Minutes before a request is overdue", 1, 1440),
        "accountability.cycles_before_rehab": Figure("Work cycles before rehab", 1, 240),
        "accountability.rest_minutes": Figure("Minutes of rest", 1, 240),
        "checklists.many_victims": Figure("Victims that count as many", 1, 999),
    }


class Words(Topic):
    slug, title, noun, grows = "words", "Words and clocks", "", False
    about = "The PAR interval and the work cycle are under Alerts."

    def names(self, tables: Tables) -> dict[str, str]:
        return _GROUPS

    def called(self, name: str) -> str:
        return name

    def settings(self, tables: Tables, key: str) -> list[Setting]:
        return [
            Setting(path.split(".")[1], tuple(path.split(".")), field) for path, field in _fields(key).items()
        ]

    def detail(self, tables: Tables, key: str) -> str:
        return {
            "names": "The profile’s name, and your words for dispatch, the RIC and a floor",
            "spoken": "What command reads out for a PAR, a request or a relief",
            "clocks": "Reminders, rest, and how long a unit has to answer",
        }[key]
