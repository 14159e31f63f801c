"""What a department can ask dispatch for, and the words for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from fireground.profile import Profile, Section, Table, label_of
from resources.units.call_signs import Apparatus

Needs = Mapping[str, int]
# Every profile accepts these packages, even if it gives them no complement.
STANDARD_PACKAGES = frozenset(
    {
        "rid",
        "next_alarm",
        "fire_task_force",
        "tanker_task_force",
        "brush_task_force",
        "hazmat",
        "atr",
        "inaccessible_person",
        "ems_task_force",
        "special_call",
    }
)


@dataclass(frozen=True)
class PatientLevel(Table):
    most_patients: int
    needs: Needs
    fewest_patients: int = 0
    label: str | None = None


@dataclass(frozen=True)
class Package(Table):
    label: str
    needs: Needs = field(default_factory=dict)
    needs_without_hydrants: Needs | None = None
    levels: tuple[PatientLevel, ...] = ()
    # Dispatch sends this package on hearing a MAYDAY, so command only confirms it.
    unasked_on_mayday: bool = False
    # How it is asked for on the radio. `{label}` stands for its label.
    say: str = "requesting {label}"

    def level_for(self, patients: int | None, level: int | None = None) -> PatientLevel | None:
        """The level for this many patients. A number outside the table gets the first or last level."""
        if not self.levels:
            return None
        if patients is None:
            return self.levels[min(level or 1, len(self.levels)) - 1]
        return next((each for each in self.levels if patients <= each.most_patients), self.levels[-1])

    def outside_table(self, patients: int | None) -> bool:
        if patients is None or not self.levels:
            return False
        return not self.levels[0].fewest_patients <= patients <= self.levels[-1].most_patients

    def complement(self, *, hydrants: bool, patients: int | None = None, level: int | None = None) -> Needs:
        if sized := self.level_for(patients, level):
            return sized.needs
        return self.needs if hydrants else self.needs_without_hydrants or self.needs


@dataclass(frozen=True)
class Packages(Section, key="requests"):
    packages: Mapping[str, Package] = field(default_factory=dict)
    # How a call to dispatch opens. `{command}` stands for command's name on the radio.
    opening: str = "Dispatch from {command}"
    # How long a request may stay open before its clock turns amber.
    overdue_minutes: int = 5

    def __post_init__(self) -> None:
        self.require_between(1, 1440, "overdue_minutes")

    def named(self, key: str) -> Package:
        return self.packages.get(key) or Package(label_of({}, key))


def needs_in_words(needs: Needs, profile: Profile) -> str:
    types = profile[Apparatus]
    return ", ".join(types.type_named(need).counted(count) for need, count in needs.items() if count)
