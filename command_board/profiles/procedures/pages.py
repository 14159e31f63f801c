"""Every topic, under the page that lists it."""

from dataclasses import dataclass

from command_board.profiles.procedures.alerts import Alerts
from command_board.profiles.procedures.calls import CallTypes, FirstAlarms
from command_board.profiles.procedures.checklists import Checklists, EmergencySteps
from command_board.profiles.procedures.requests import Packages
from command_board.profiles.procedures.tactics import Benchmarks, Tasks
from command_board.profiles.procedures.topic import Topic
from command_board.profiles.procedures.words import Words


@dataclass(frozen=True)
class Page:
    title: str
    about: str
    topics: tuple[Topic, ...]


_EMERGENCIES = (
    EmergencySteps("mayday_announcements", "MAYDAY: announcements", "MAYDAY announcement"),
    EmergencySteps("mayday_command", "MAYDAY: command’s steps", "MAYDAY step"),
    EmergencySteps("evacuation", "Evacuation", "step of an evacuation"),
    EmergencySteps("withdrawal", "Withdrawal", "step of a withdrawal"),
    EmergencySteps("ric", "Rapid intervention crew", "step for the RIC"),
)
_ALERTS = (
    Alerts("warnings", "Yours to switch off", "Warnings about tactics and resources.", switchable=True),
    Alerts(
        "life-safety",
        "Always on",
        "Every alarm, and each warning about who is inside, their air, or who will go in for them.",
        switchable=False,
    ),
)
PAGES = {
    "calls": Page("Calls", "Call types, and the first alarm for each", (CallTypes(), FirstAlarms())),
    "requests": Page("Requests", "The next alarm, task forces and other packages", (Packages(),)),
    "tactics": Page(
        "Tasks and benchmarks", "What crews are given, and what they report", (Tasks(), Benchmarks())
    ),
    "checklists": Page(
        "Checklists", "For a basement fire, hazmat, a collision and your own", (Checklists(),)
    ),
    "emergencies": Page("Emergencies", "The steps and words for a MAYDAY or an evacuation", _EMERGENCIES),
    "alerts": Page("Alerts", "Which are on, the PAR interval and other figures", _ALERTS),
    "wording": Page("Words and clocks", "Your terms, what command reads out, and rehab", (Words(),)),
}
TOPICS = {topic.slug: topic for page in PAGES.values() for topic in page.topics}
PAGE_OF = {topic.slug: slug for slug, page in PAGES.items() for topic in page.topics}
