"""What a crew says over the radio. Several subjects act on each of these."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated

from accountability.crews.places import Place, place_label
from accountability.crews.state import Exemption
from fireground.entry import Entry
from fireground.fields import Between, HeadCount, Text, Tidy
from fireground.profile import Profile, Section, label_of
from fireground.words import phrase, squeezed
from resources.units.call_signs import CallSign, CrewName

EXCEPTIONS: Mapping[Exemption, str] = {
    "rescue": "Known rescue",
    "incipient": "Incipient fire",
    "no_idlh": "Investigating, no IDLH",
}
_RELIEF_TASKS = {"on_deck": "On deck", "recycle": "Recycle", "rehab": "Rehab"}


@dataclass(frozen=True)
class Tasks(Section, key="tasks"):
    labels: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # Add the relief tasks to a profile that lacks them. A profile may give them other labels.
        missing = {task: label for task, label in _RELIEF_TASKS.items() if task not in self.labels}
        object.__setattr__(self, "labels", {**self.labels, **missing})

    def label(self, task: str | None) -> str:
        return label_of(self.labels, task) if task else ""


def _canonical_task(text: str, profile: Profile) -> str:
    """Turns a task's label into its key, so that a crew whose task is typed as `RIC` counts as a RIC."""
    plain = squeezed(text)
    labels = profile[Tasks].labels
    return next((key for key, label in labels.items() if plain in (squeezed(key), squeezed(label))), text)


Task = Annotated[Text, Tidy(_canonical_task)]


@dataclass(frozen=True, kw_only=True)
class Entered(Entry, kind="entry"):
    """A crew went into the hazard zone. `separate` marks a second team, which always adds."""

    unit: CallSign
    count: Annotated[int, Between(1, 99)] | None = None
    place: Place | None = None
    via: Place | None = None
    task: Task | None = None
    exception: Exemption | None = None
    separate: bool = False

    def describe(self, profile: Profile) -> str:
        went = phrase(
            "second team in" if self.separate else "in",
            self.via and f"via {place_label(self.via, profile)}",
            self.place and f"to {place_label(self.place, profile)}",
            self.count and f"with {self.count}",
        )
        exception = self.exception and f"exception: {EXCEPTIONS[self.exception]}"
        return phrase(went, profile[Tasks].label(self.task), exception, between=", ")


@dataclass(frozen=True, kw_only=True)
class Exited(Entry, kind="exit"):
    """This many of a crew came out."""

    unit: CallSign
    count: HeadCount
    separate: bool = False

    def describe(self, profile: Profile) -> str:
        return f"out with {self.count}"


@dataclass(frozen=True, kw_only=True)
class Split(Entry, kind="split"):
    """This many of a crew now work as the crew named."""

    unit: CallSign
    crew: CrewName
    count: HeadCount
    separate: bool = False

    def __post_init__(self) -> None:
        if self.crew == self.unit:
            raise ValueError("The new crew needs a name of its own.")

    def describe(self, profile: Profile) -> str:
        return f"split: {self.count} to {self.crew}"


@dataclass(frozen=True, kw_only=True)
class Can(Entry, kind="can"):
    """Conditions, actions and needs. `air` is the crew's lowest cylinder, in percent."""

    unit: CallSign
    place: Place | None = None
    conditions: Text | None = None
    actions: Text | None = None
    needs: Text | None = None
    air: Annotated[int, Between(0, 100)] | None = None

    def describe(self, profile: Profile) -> str:
        air = self.air is not None and f"air {self.air}%"
        said = phrase(self.conditions, self.actions, air, self.needs and f"needs {self.needs}", between="; ")
        return phrase(
            phrase("CAN", self.place and f"from {place_label(self.place, profile)}"), said, between=": "
        )


@dataclass(frozen=True, kw_only=True)
class NoAnswer(Entry, kind="no_answer"):
    """A crew was called and did not answer."""

    unit: CallSign
    separate: bool = False

    def describe(self, profile: Profile) -> str:
        return "did not answer"


@dataclass(frozen=True, kw_only=True)
class ParAnswer(Entry, kind="par_answer"):
    """A crew gave its count, or a `supervisor` gave it. A short one may say who is `missing`."""

    unit: CallSign
    count: HeadCount
    place: Place | None = None
    supervisor: Text | None = None
    missing: Text | None = None
    last_seen: Place | None = None

    def describe(self, profile: Profile) -> str:
        return phrase(
            f"PAR with {self.count}",
            self.place and place_label(self.place, profile),
            self.missing and f"missing {self.missing}",
            self.last_seen and f"last seen {place_label(self.last_seen, profile)}",
            self.supervisor and f"given by {self.supervisor}",
            between=", ",
        )
