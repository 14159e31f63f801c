"""The checks that a profile must pass before it is saved: its keys must name things that exist.

An incident's own copy is never checked, so that stricter checks cannot stop an old incident from opening.
"""

from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from typing import Any

from accountability.crews.reports import Tasks
from command_board.engine.fold import ALERT_RULES
from command_board.engine.profile_toml import ProfileError, read_profile, read_tables
from command_board.incident.alerts.rules import SWITCHABLE, AlertSources
from command_board.incident.benchmarks.rules import BenchmarkNames
from command_board.incident.checklists.rules import Checklists
from command_board.incident.command.rules import CommandTerms
from command_board.incident.reports.other_calls import Scenes
from command_board.incident.reports.rules import ReportFormats
from fireground.profile import About, Profile
from resources.duties.rules import Duties
from resources.requests.rules import Packages
from resources.units.call_signs import Apparatus

# The key, the names that it gives, the names that exist, and where those are listed.
Reference = tuple[str, Iterable[str | None], Collection[str], str]


def _resources(profile: Profile) -> Iterator[Reference]:
    types, tasks = profile[Apparatus].types, profile[Tasks].labels
    for name, prefix in profile[Apparatus].prefixes.items():
        yield f"apparatus.prefixes.{name}.type", [prefix.type], types, "apparatus.types"
    for name, package in profile[Packages].packages.items():
        needs = [*package.needs, *(package.needs_without_hydrants or ())]
        needs += [kind for level in package.levels for kind in level.needs]
        yield f"requests.packages.{name}.needs", needs, types, "apparatus.types"
    for table in ("standard", "without_hydrants"):
        for name, duty in getattr(profile[Duties], table).items():
            yield f"duties.{table}.{name}.task", [duty.task], tasks, "tasks.labels"
    yield "command.officers", profile[CommandTerms].officers, types, "apparatus.types"


def _worksheet(profile: Profile) -> Iterator[Reference]:
    benchmarks, formats = profile[BenchmarkNames], profile[ReportFormats].formats
    for name in ("structure_fire", "other_calls", "each_place"):
        yield f"benchmarks.{name}", getattr(benchmarks, name), benchmarks.labels, "benchmarks.labels"
    for name, scene in profile[Scenes].types.items():
        yield f"scenes.types.{name}.size_up", [scene.size_up], formats, "reports.formats"
    for name, checklist in profile[Checklists].lists.items():
        yield f"checklists.lists.{name}.reports", checklist.reports, formats, "reports.formats"
    yield "alerts.references", profile[AlertSources].references, {r.code for r in ALERT_RULES}, "the alerts"
    yield "alerts.off", profile[AlertSources].off, SWITCHABLE, "the warnings that can be switched off"


def _holding_nul(value: Any, path: str) -> Iterator[str]:
    """TOML can spell a NUL character, which neither the journal nor PostgreSQL will take."""
    if isinstance(value, dict):
        for name, each in value.items():
            yield from _holding_nul([name, each], f"{path}.{name}".lstrip(".").replace("\0", ""))
    elif isinstance(value, list):
        for each in value:
            yield from _holding_nul(each, path)
    elif isinstance(value, str) and "\0" in value:
        yield path


@lru_cache(maxsize=8)
def vet(toml: str) -> Profile:
    profile = read_profile(toml)
    for path in _holding_nul(read_tables(toml), ""):
        raise ProfileError(f"{path}: text cannot hold a NUL character.")
    if not profile[About].name.strip():
        raise ProfileError("about.name: give the profile a name.")
    if not profile[CommandTerms].modes:
        raise ProfileError("command.modes: give at least one mode.")
    for path, names, known, source in (*_resources(profile), *_worksheet(profile)):
        for name in names:
            if name is not None and name not in known:
                raise ProfileError(f"{path}: '{name}' is not among {source}.")
    return profile
