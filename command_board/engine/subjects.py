"""Every subject, in the order in which its rules run on an entry."""

from importlib import import_module
from pkgutil import walk_packages

from fireground.subject import Subject

_FOLDERS = ("resources", "accountability", "command_board.incident")
_NEED_DJANGO = {"migrations", "models", "templatetags"}


def _subjects(*modules: str) -> tuple[Subject, ...]:
    return tuple(import_module(name).subject for name in modules)


def _import_every_module() -> None:
    for folder in _FOLDERS:
        for module in walk_packages(import_module(folder).__path__, f"{folder}."):
            if _NEED_DJANGO.isdisjoint(module.name.split(".")):
                import_module(module.name)


RESOURCES = _subjects(
    "resources.units.rules",
    "resources.units.renaming",
    "resources.requests.rules",
    "resources.duties.rules",
    "resources.outside_help.rules",
    "resources.staging.rules",
    "resources.staffing.rules",
    "resources.water.rules",
    "resources.water.shuttle",
)
ACCOUNTABILITY = _subjects(
    "accountability.crews.places",
    "accountability.rehab.rules",
    "accountability.crews.assignments",
    "accountability.crews.duplicates",
    "accountability.evacuation.orders",
    "accountability.mayday.automatic_ticks",
    "accountability.two_out.exceptions",
    "accountability.crews.head_count",
    "accountability.crews.teams",
    "accountability.crews.members",
    "accountability.par.rules",
    "accountability.par.owed",
    "accountability.crews.contact",
    "accountability.evacuation.rules",
    "accountability.evacuation.not_clear",
    "accountability.mayday.rules",
    "accountability.mayday.merging",
    "accountability.mayday.emergency_button",
    "accountability.steps.rules",
    "accountability.two_out.rules",
    "accountability.entry_control.rules",
)
INCIDENT = _subjects(
    "command_board.incident.command.rules",
    "command_board.incident.command.organization",
    "command_board.incident.building.rules",
    "command_board.incident.benchmarks.rules",
    "command_board.incident.tactics.fire_conditions",
    "command_board.incident.reports.rules",
    "command_board.incident.reports.needs",
    "command_board.incident.command.priority_traffic",
    "command_board.incident.hazards.rules",
    "command_board.incident.victims.rules",
    "command_board.incident.command.objectives",
    "command_board.incident.tactics.hose_lines",
    "command_board.incident.building.sprinklers",
    "command_board.incident.checklists.rules",
    "command_board.incident.command.talkgroup",
    "command_board.incident.command.reminders",
    "command_board.incident.joining.rules",
    "command_board.incident.closing.rules",
    "command_board.incident.alerts.rules",
)
SUBJECTS = (
    *_subjects("fireground.details"),
    *RESOURCES,
    *ACCOUNTABILITY,
    *_subjects("command_board.radio.rules"),
    *INCIDENT,
)
_import_every_module()
