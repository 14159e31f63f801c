"""Reads a whole export into calls, and refuses it for any fault before anything is recorded."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cache

from django.utils import timezone

from command_board.dispatch.cad.columns import COLUMNS, STATUS_TIMES
from command_board.dispatch.translation import call_type_for
from command_board.engine.admission import MOST_UNITS
from command_board.rosters.unit_types import unit_type_for
from command_board.tables.columns import recognise, require
from command_board.tables.numbers import identifier, whole_number
from command_board.tables.table import Row, Table, unreadable
from command_board.tables.times import Times
from fireground.profile import Profile
from resources.units.call_signs import LONGEST_CALL_SIGN, canonical_call_sign

STEPS = [column.key for column in STATUS_TIMES]
AT_THE_SCENE = {"on_scene", "transporting", "at_hospital"}
# Some systems start their numbers again each year.
ANOTHER_CALL = timedelta(days=30)
LONGEST_DRIVE = timedelta(hours=6)
CLOCK_DRIFT = timedelta(minutes=10)
MOST_ROWS_A_CALL = 5000


@dataclass(frozen=True)
class Run:
    """One row: a unit's trip to a call."""

    row: Row
    unit: str
    type: str | None
    staffing: int | None
    # Each status of the board with its time, in the order of the columns.
    statuses: tuple[tuple[str, datetime], ...]
    cleared: bool

    @property
    def began(self) -> datetime:
        return min(at for _, at in self.statuses)


@dataclass(frozen=True)
class Call:
    number: str
    address: str
    box: str
    # The file's words for it, and the profile's call type if it has one for them.
    nature: str
    call_type: str | None
    runs: list[Run]

    @property
    def dispatched_at(self) -> datetime:
        return self.runs[0].began

    @property
    def units(self) -> dict[str, Run]:
        """Each unit's last run."""
        return {run.unit: run for run in self.runs}

    @property
    def cleared(self) -> bool:
        return all(run.cleared for run in self.units.values())


@dataclass(frozen=True)
class Export:
    calls: list[Call]
    notes: list[str] = field(default_factory=list)


def likeliest(tables: list[Table]) -> list[Table]:
    """The sheet that looks most like an export, with any that have the same headings."""
    best = max(tables, key=lambda table: len(recognise(table.headings, COLUMNS)))
    return [table for table in tables if table.headings == best.headings]


def read_export(tables: list[Table], columns: Mapping[str, int], times: Times, profile: Profile) -> Export:
    require(tables[0], columns, "the incident number", "number")
    require(tables[0], columns, "the unit", "unit")
    require(tables[0], columns, "the time of dispatch", *STEPS, "received", "date")
    notes, rows = [note for table in tables for note in table.notes], []
    for row in (row for table in tables for row in table.rows(columns)):
        if row["unit"]:
            rows.append(row)
        else:
            notes.append(f"{row.name} is left out: it names no unit.")
    times.learn_date_order(rows, [key for key in (*STEPS, "received", "date") if key in columns])
    numbered: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        if not row["number"]:
            raise unreadable(f"{row.name} has a unit but no incident number.")
        numbered[identifier(row, "number", 200)].append(row)
    reader = _Reader(times, profile)
    calls = [call for number, its_rows in numbered.items() for call in reader.calls(number, its_rows)]
    if not calls:
        raise unreadable("No row of this file names a unit.", "column")
    return Export(sorted(calls, key=lambda call: (call.dispatched_at, call.number)), notes)


class _Reader:
    def __init__(self, times: Times, profile: Profile) -> None:
        self.times, self.profile = times, profile
        self.latest = timezone.now() + CLOCK_DRIFT
        # A year's export names the same few units many thousands of times.
        self.call_sign = cache(lambda text: canonical_call_sign(text, profile))
        self.unit_type = cache(lambda text: unit_type_for(text, profile))

    def calls(self, number: str, rows: list[Row]) -> Iterator[Call]:
        timed = [(row, self._times(row)) for row in rows]
        first = min((at for _, times in timed for at in times.values()), default=None)
        if first is None:
            raise unreadable(f"{rows[0].name}: incident {number} has no time in any of its rows.")
        runs = [self._run(row, times or {"dispatched": first}) for row, times in timed]
        same: list[Run] = []
        for run in sorted(runs, key=lambda run: (run.began, run.unit)):
            if same and run.began - same[-1].began > ANOTHER_CALL:
                yield self._call(number, same)
                same = []
            same.append(run)
        yield self._call(number, same)

    def _call(self, number: str, runs: list[Run]) -> Call:
        if len({run.unit for run in runs}) > MOST_UNITS or len(runs) > MOST_ROWS_A_CALL:
            raise unreadable(f"{runs[0].row.name}: incident {number} has over {MOST_UNITS} units, the most.")
        address, box, nature = (
            next((identifier(run.row, key, 1000) for run in runs if run.row[key]), "")
            for key in ("address", "box", "call_type")
        )
        return Call(number, address, box, nature, call_type_for(nature, self.profile), runs)

    def _times(self, row: Row) -> dict[str, datetime]:
        day = self.times.day(row, "date") or self.times.day(row, "received")
        found: dict[str, datetime] = {}
        last = self._before_dispatch(row, day)
        for key in STEPS:
            if at := self.times.instant(row, key, day, last):
                self._check(row, key, at, last)
                found[key] = last = at
        if not found or "dispatched" not in row.columns:
            return self._for_want_of_a_dispatch(row, day) | found
        return found

    def _for_want_of_a_dispatch(self, row: Row, day: date | None) -> dict[str, datetime]:
        """A column of dates may hold the time too. A spreadsheet gives a bare date as midnight."""
        for key in ("date", "received"):
            when = self.times.written(row, key)
            if when and when.clock not in (None, time()) and (at := self.times.instant(row, key, day, None)):
                self._check(row, key, at, None)
                return {"dispatched": at}
        return {}

    def _before_dispatch(self, row: Row, day: date | None) -> datetime | None:
        """A call received at 23:59 is dispatched the day after its date, which a bare 00:01 does not show."""
        if "dispatched" not in row.columns:
            return self._for_want_of_a_dispatch(row, day).get("dispatched")
        dispatch = self.times.written(row, "dispatched")
        received = self.times.written(row, "received")
        if (dispatch and dispatch.date) or not (received and received.clock is not None):
            return None
        return self.times.instant(row, "received", day, None)

    def _check(self, row: Row, key: str, at: datetime, last: datetime | None) -> None:
        if at > self.latest:
            raise row.fault(key, f"has not come yet in {self.times.zone.key}.", "timezone")
        bare = (when := self.times.written(row, key)) and not when.date
        if bare and key in ("responding", "on_scene") and last and abs(at - last) > LONGEST_DRIVE:
            raise row.fault(key, "is hours from the time before it, and may be a duration.", "column")

    def _run(self, row: Row, times: dict[str, datetime]) -> Run:
        try:
            unit = self.call_sign(identifier(row, "unit", LONGEST_CALL_SIGN))
        except ValueError as fault:
            raise row.fault("unit", f"is not a call sign. {fault}") from None
        ended = [times.pop(key) for key in ("cleared", "cancelled") if key in times]
        if ended:
            times["released" if AT_THE_SCENE & times.keys() else "cancelled"] = max(ended)
        staffing = whole_number(row, "staffing", 99)
        return Run(row, unit, self.unit_type(row["unit_type"]), staffing, tuple(times.items()), bool(ended))
