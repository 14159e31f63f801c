"""Every subject, in the order in which its rules run on an entry.

An entry goes through every subject's `before` rules, then the rules for its kind, then the `after` rules.
Each round follows this list. So a subject comes after those whose new state it reads, and before those whose
old state it needs. Alerts are found last, on the finished board.

List only the modules that make a `Subject`. The rest of each folder, such as its screen, is imported
automatically.
"""

from collections.abc import Iterable, Iterator, Sequence
from importlib import import_module
from pkgutil import walk_packages
from types import ModuleType

from fireground.declaring import DeclarationError, refuse_second
from fireground.screen import PLACE_NOTES, REMEDIES, TILE_NOTES
from fireground.subject import Subject

_FOLDERS = ("resources", "accountability", "command_board.incident")
_NEED_DJANGO = {"migrations", "models", "templatetags"}


def _subjects(*modules: str) -> tuple[Subject, ...]:
    return tuple(import_module(name).subject for name in modules)


def _every_module() -> Iterator[ModuleType]:
    for folder in _FOLDERS:
        for module in walk_packages(import_module(folder).__path__, f"{folder}."):
            if _NEED_DJANGO.isdisjoint(module.name.split(".")):
                yield import_module(module.name)


def _check_listed(subjects: Sequence[Subject], modules: Iterable[ModuleType]) -> None:
    for module in modules:
        for found in vars(module).values():
            if isinstance(found, Subject) and (times := subjects.count(found)) != 1:
                fault = "is listed more than once" if times else "is not listed"
                raise DeclarationError(
                    f"The subject in {module.__name__} {fault} in command_board/engine/subjects.py."
                )


def _check_guards(subjects: Sequence[Subject]) -> None:
    guards: dict[str, object] = {}
    for subject in subjects:
        for kind, guard in subject.guards.items():
            refuse_second("guard of", kind.kind, guards.get(kind.kind), guard)
            guards[kind.kind] = guard


def _check_alerts(subjects: Sequence[Subject]) -> None:
    codes = [rule.code for subject in subjects for rule in subject.alerts]
    for code in codes:
        if codes.count(code) > 1:
            raise DeclarationError(f"The alert {code!r} is declared twice. Give one of them another code.")
        if code not in REMEDIES:
            raise DeclarationError(f"The alert {code!r} has no action. Give it one with @remedy({code!r}).")


def _order_notes(modules: Sequence[ModuleType]) -> None:
    """Sorts the notes on tiles and places by module, so that their order does not depend on imports."""
    position = {module.__name__: number for number, module in enumerate(modules)}
    for notes in (TILE_NOTES, PLACE_NOTES):
        notes.noters.sort(key=lambda noter: position.get(noter.__module__, len(position)))


# Units come first, since every other subject asks which are on the incident.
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
    "resources.water.fire_flow",
)
# Subjects listed above `head_count` see a crew as it was before the entry. Those below it, such as the PAR
# and the MAYDAY, see the new count.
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
    "accountability.crews.owed",
    "accountability.crews.contact",
    "accountability.evacuation.rules",
    "accountability.evacuation.not_clear",
    "accountability.mayday.rules",
    "accountability.mayday.merging",
    "accountability.mayday.emergency_button",
    "accountability.mayday.possible",
    "accountability.steps.rules",
    "accountability.two_out.rules",
    "accountability.entry_control.crew_air",
    "accountability.entry_control.rules",
    "accountability.relief.rules",
)
# These subjects read units and crews, so they come after both.
INCIDENT = _subjects(
    "command_board.incident.command.rules",
    "command_board.incident.command.organization",
    "command_board.incident.command.strategy",
    "command_board.incident.building.rules",
    "command_board.incident.building.wind",
    "command_board.incident.building.orientation",
    "command_board.incident.building.rooms_worked",
    "command_board.incident.plan.rules",
    "command_board.incident.map.rules",
    "command_board.incident.divisions.rules",
    "command_board.incident.benchmarks.rules",
    "command_board.incident.command.offensive_time",
    "command_board.incident.tactics.fire_conditions",
    "command_board.incident.reports.rules",
    "command_board.incident.reports.needs",
    "command_board.incident.command.priority_traffic",
    "command_board.incident.hazards.rules",
    "command_board.incident.victims.rules",
    "command_board.incident.patients.counts",
    "command_board.incident.patients.cpr",
    "command_board.incident.patients.transport",
    "command_board.incident.command.objectives",
    "command_board.incident.tactics.hose_lines",
    "command_board.incident.building.sprinklers",
    "command_board.incident.preplans.rules",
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
    *_subjects("command_board.radio.rules", "command_board.incident.reports.other_calls"),
    *INCIDENT,
)
_MODULES = (*_every_module(), import_module("fireground.details"), import_module("command_board.radio.rules"))
_check_listed(SUBJECTS, _MODULES)
_check_guards(SUBJECTS)
_check_alerts(SUBJECTS)
_order_notes(_MODULES)
