"""A worksheet's boxes as buttons. If a step is an action, such as starting a PAR, the tap records it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from accountability.steps.prompts import Names, spoken
from accountability.steps.rules import Step, Tick, Ticks

Record = Mapping[str, Any]


@dataclass(frozen=True)
class Act:
    """A tap on a box records entries, opens a sheet, or both. With neither, only the board ticks it."""

    record: tuple[Record, ...] = ()
    opens: str | None = None
    fill: Record | None = None


@dataclass(frozen=True)
class Box:
    # The browser builds the same name from an unsent tick, to find this box.
    name: str
    label: str
    say: str
    tick: Tick | None
    act: Act
    seconds: int = 0

    @property
    def key(self) -> str:
        """The step's key. It identifies the button, so that a push never reuses it for another step."""
        return self.name.rsplit("/", 2)[1]

    @property
    def until(self) -> datetime | None:
        return self.tick.at + timedelta(seconds=self.seconds) if self.tick and self.seconds else None


@dataclass(frozen=True)
class Worksheet:
    whose: str
    # The fields that every `safety_step` entry of this worksheet carries.
    fields: Record
    ticks: Ticks
    names: Names

    def ticking(self, step: str, **more: Any) -> Record:
        return {"kind": "safety_step", **self.fields, "step": step, **more}

    def box(self, step: Step, act: Act | None = None, member: int = 1) -> Box:
        owner = self.fields.get("mayday") or self.fields.get("unit") or self.fields["worksheet"]
        tick = self.ticks.of(self.whose, step.key, member)
        say = spoken(step.say, self.names)
        return Box(
            f"{owner}/{step.key}/{member}",
            step.label,
            say,
            tick,
            act or self._plain(step, member),
            step.seconds,
        )

    def boxes(self, steps: Iterable[Step], acts: Mapping[str, Act]) -> list[Box]:
        return [self.box(step, acts.get(step.key)) for step in steps]

    def _plain(self, step: Step, member: int) -> Act:
        entry = self.ticking(step.key, **({"member": member} if member > 1 else {}))
        if not step.asks:
            return Act((entry,))
        return Act(opens="step", fill={"mayday": "", "unit": "", **entry, "question": step.asks})
