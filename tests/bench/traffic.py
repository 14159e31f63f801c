"""The entries of a long 60-unit fire. The same tag and count always give the same entries."""

from collections import deque
from itertools import count
from random import Random

UNITS = [
    f"{kind}{number}"
    for kind, many in {"E": 30, "TW": 10, "RS": 4, "M": 10, "BC": 6}.items()
    for number in range(1, many + 1)
]
CREWS = [unit for unit in UNITS[:44] if unit not in ("E29", "E30")]
FLOORS = [f"floor {number}" for number in range(1, 5)]
SIDES = ["side alpha", "side bravo", "side charlie", "side delta"]
TASKS = ["fire_attack", "search", "backup_line", "ventilation", "extension"]
DETAILS = {"address": "410 Malcolm Dr", "box": "3-12", "call_type": "building_fire_rescue"}
# 2,000 entries in four hours.
SECONDS_APART = 7.2
# A roll call about every 20 minutes.
ACTS_BETWEEN_PARS = 110
MOST_INSIDE = 14


def id_prefix(tag):
    return f"{tag:08x}-0000-4000-8000-"


def incident_id(tag):
    return f"{id_prefix(tag)}{0:012x}"


class Traffic:
    """An endless iterator of entries, whose ids begin with the tag's prefix."""

    def __init__(self, tag, skip=0):
        self.prefix, self.made, self.random = id_prefix(tag), count(1), Random(60)
        self.inside, self.resting, self.ready = {}, deque(), deque(CREWS)
        # The ids of the latest reports and moves, which can be struck without losing track of a crew.
        self.strikable = deque(maxlen=30)
        self.in_par = False
        self._entries = self._fire()
        for _ in range(skip):
            next(self)

    def __iter__(self):
        return self

    def __next__(self):
        return next(self._entries)

    def entry(self, kind, **fields):
        return {"id": f"{self.prefix}{next(self.made):012x}", "kind": kind} | fields

    def move(self):
        unit = self.random.choice(list(self.inside))
        self.inside[unit] = self.random.choice([floor for floor in FLOORS if floor != self.inside[unit]])
        return self._strikable(self.entry("assign", unit=unit, place=self.inside[unit]))

    def report(self):
        unit = self.random.choice(list(self.inside))
        conditions = self.random.choice(["heavy smoke, moderate heat", "fire knocked", "zero visibility"])
        return self._strikable(self.entry("can", unit=unit, conditions=conditions, actions="advancing"))

    def strike(self):
        """Of a move or a report from about the last ten minutes."""
        target = self.random.choice(self.strikable)
        self.strikable.remove(target)
        return self.entry("strike", entry=target)

    def _strikable(self, entry):
        self.strikable.append(entry["id"])
        return entry

    def _fire(self):
        yield from self._arrival()
        acts = [self._rotate, self._move, self._report, self._note, self._radio, self._slip, self._mark]
        while True:
            for act in self.random.choices(acts, (40, 18, 20, 8, 9, 3, 2), k=ACTS_BETWEEN_PARS):
                yield from act()
            yield from self._par()

    def _arrival(self):
        for unit in UNITS:
            yield self.entry("status", unit=unit, status="responding", staffing=4 if unit[0] in "ETR" else 2)
        yield self.entry("size_up", stories=4, construction=3, occupancy="apartments", conditions="fire")
        yield self.entry("report_360", floors_alpha=4, basement="none", occupants="accounted")
        for unit in UNITS:
            yield self.entry("status", unit=unit, status="staged" if unit[0] == "M" else "on_scene")
        yield self.entry("command", unit="BC1", name="Malcolm Dr", post="side alpha")
        yield self.entry("mode", mode="offensive")
        for package in ("rid", "next_alarm", "next_alarm"):
            yield self.entry("request", package=package)
        for unit, task in {"E29": "ric", "E30": "ric", "BC2": "safety"}.items():
            yield self.entry("assign", unit=unit, task=task, place="side alpha")
        yield self.entry("benchmark", name="fire_located", place="floor 3")
        while len(self.inside) < MOST_INSIDE:
            yield from self._rotate()
        for _ in range(5):
            yield self.report()

    def _rotate(self):
        """The crew longest inside comes out to rehab, or a rested one goes in."""
        if len(self.inside) >= MOST_INSIDE:
            unit = next(iter(self.inside))
            del self.inside[unit]
            self.resting.append(unit)
            yield self.entry("exit", unit=unit, count=3)
            yield self.entry("status", unit=unit, status="rehab")
        elif len(self.resting) > 10:
            self.ready.append(unit := self.resting.popleft())
            yield self.entry("assign", unit=unit, task="exposure_protection", place=self.random.choice(SIDES))
        else:
            unit, place = self.ready.popleft(), self.random.choice(FLOORS)
            self.inside[unit] = place
            yield self.entry("entry", unit=unit, count=3, place=place, task=self.random.choice(TASKS))

    def _move(self):
        yield self.move()

    def _report(self):
        yield self.report()

    def _note(self):
        yield self.entry("note", text="Gas and electric are on the way, about 20 minutes out")

    def _radio(self):
        yield (given := self.report())
        yield self.entry("radio", text=f"{given['unit']} {given['conditions']}", entry=given["id"])

    def _slip(self):
        """A report is taken back, or corrected."""
        slip = self.report()
        self.strikable.pop()
        yield slip
        if self.random.random() < 0.5:
            yield self.entry("strike", entry=slip["id"])
        else:
            yield self.entry("can", replaces=slip["id"], unit=slip["unit"], conditions="light smoke")

    def _mark(self):
        yield self.entry("benchmark", name="primary_negative", place=self.random.choice(FLOORS))

    def _par(self):
        self.in_par = True
        yield self.entry("par_start")
        for unit in (*CREWS, "E29", "E30", *UNITS[-5:]):
            people = 2 if unit.startswith("BC") else 3 if unit in self.inside else 4
            yield self.entry("par_answer", unit=unit, count=people)
        self.in_par = False
        yield self.entry("par_end")
