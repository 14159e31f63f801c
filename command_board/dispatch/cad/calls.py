"""Reads a whole export into calls, and refuses it for any fault before anything is recorded."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from functools import cache

from django.utils import timezone

from command_board.dispatch.cad import status_log
from command_board.dispatch.cad.columns import COLUMNS, STATUS_TIMES
from command_board.dispatch.translation import call_type_for
from command_board.engine.admission import MOST_UNITS
from command_board.rosters.naming import renamed_by_type
from command_board.rosters.unit_types import unit_type_for
from command_board.tables.columns import recognise, require, unread
from command_board.tables.numbers import identifier, whole_number
from command_board.tables.spelling import zone_in
from command_board.tables.table import Row, Table, quoted, unreadable
from command_board.tables.times import Times
from fireground.profile import Profile
from fireground.words import counted, listing, squeezed
from resources.units.call_signs import LONGEST_CALL_SIGN, UNKNOWN_TYPE, canonical_call_sign, type_by_prefix

STEPS = [column.key for column in STATUS_TIMES]
AT_THE_SCENE = {"on_scene", "transporting", "at_hospital"}
_MAY_CARRY_PATIENTS = {"medic", "ambulance", UNKNOWN_TYPE}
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
    """The table that looks most like an export, with any others that have the same headings."""
    best = max(tables, key=lambda table: len(recognise(table.headings, COLUMNS)))
    first, *rest = (table for table in tables if table.headings == best.headings)
    others = [quoted(table.sheet) for table in tables if table.headings != best.headings]
    notes = [f"Sheets not read, since their headings differ: {listing(others)}."] if others else []
    return [replace(first, notes=notes + first.notes), *rest]


def read_export(tables: list[Table], columns: Mapping[str, int], times: Times, profile: Profile) -> Export:
    columns = _in_use(tables, columns)
    require(tables[0], columns, "the incident number", "number")
    require(tables[0], columns, "the unit", "unit")
    require(tables[0], columns, "the time of dispatch", *STEPS, "received", "date", "status_time")
    listed = [row for table in tables for row in table.rows(columns)]
    rows = [row for row in listed if row["unit"]]
    clocks = [key for key in ("status_time", *STEPS, "received") if key in columns]
    times.learn_bare_clocks(rows, clocks)
    times.learn_date_order(rows, [*clocks, *(key for key in columns if key.endswith("date"))])
    numbered: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        if not row["number"]:
            raise unreadable(f"{row.name} has a unit but no incident number.")
        numbered[identifier(row, "number", 200)].append(row)
    notes = [*unread(tables[0], columns), *_notes_on_times(tables[0], columns, rows)]
    reader = _Reader(times, profile, rows)
    calls = [call for number, its_rows in numbered.items() for call in reader.calls(number, its_rows)]
    if not calls:
        raise unreadable("No row of this file names a unit.", "column")
    notes += [*reader.notes, *(note for table in tables for note in table.notes)]
    notes += [f"{row.name} is left out: it names no unit." for row in listed if not row["unit"]]
    return Export(sorted(calls, key=lambda call: (call.dispatched_at, call.number)), notes)


def _in_use(tables: list[Table], columns: Mapping[str, int]) -> dict[str, int]:
    """The columns that this kind of export uses, plus any date column that belongs to a time column."""
    if status_log.is_a_log(tables, columns):
        kept = {key: at for key, at in columns.items() if key not in STEPS}
        return kept if "status_time" in kept else kept | {"status_time": kept["date"]}
    kept = {key: at for key, at in columns.items() if key not in ("status", "status_time")}
    names = [squeezed(heading) for heading in tables[0].headings]
    for key in kept.keys() & STEPS[1:]:
        dates = names[kept[key]].replace("time", "date")
        if dates in names and names.index(dates) not in kept.values():
            kept[f"{key}_date"] = names.index(dates)
    return kept


def _notes_on_times(table: Table, columns: Mapping[str, int], rows: list[Row]) -> Iterator[str]:
    headings = [table.headings[columns[key]] for key in (*STEPS, "status_time", "date") if key in columns]
    if zoned := [quoted(heading) for heading in dict.fromkeys(headings) if zone_in(heading)]:
        yield f"Read in the zone that the heading gives, and not the one chosen: {listing(zoned)}."
    if "status" in columns:
        yield from status_log.unknown_statuses(rows)
    elif not columns.keys() & {"cleared", "cancelled", "left_scene"}:
        yield "No column gives the time that a unit cleared, so every call stays open."


class _Reader:
    def __init__(self, times: Times, profile: Profile, rows: list[Row]) -> None:
        self.times, self.profile = times, profile
        self.latest = timezone.now() + CLOCK_DRIFT
        # A year's export names the same few units many thousands of times.
        self.call_sign = cache(lambda text: canonical_call_sign(text, profile))
        self.unit_type = cache(lambda text: unit_type_for(text, profile))
        listed = ((row["unit"], self.unit_type(row["unit_type"])) for row in rows)
        self.renamed, self._renamings = renamed_by_type(listed, profile)
        self._cleared_later = 0

    @property
    def notes(self) -> list[str]:
        later = (
            "A unit with no patient is released when it leaves the scene. "
            f"Its later clear time is not used, in {counted(self._cleared_later, 'row')}."
        )
        return self._renamings + [later] * bool(self._cleared_later)

    def calls(self, number: str, rows: list[Row]) -> Iterator[Call]:
        if "status" in rows[0].columns:
            logged = status_log.timed_rows(rows, self.times)
            for row, at in logged:
                self._check(row, "status_time", at, None)
            timed = list(status_log.trips(logged, self._unit))
        else:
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
            own_day = self.times.day(row, f"{key}_date")
            if at := self.times.instant(row, key, own_day or day, None if own_day else last):
                self._check(row, key, at, last)
                found[key] = last = at
        if not found or "dispatched" not in row.columns:
            return self._for_want_of_a_dispatch(row, day) | found
        return found

    def _for_want_of_a_dispatch(self, row: Row, day: date | None) -> dict[str, datetime]:
        """The dispatch time for a row that has none, from its date or received column if that holds a time.

        Midnight does not count, because a spreadsheet gives a bare date as midnight.
        """
        for key in ("date", "received"):
            when = self.times.written(row, key)
            if when and when.clock not in (None, time()) and (at := self.times.instant(row, key, day, None)):
                self._check(row, key, at, None)
                return {"dispatched": at}
        return {}

    def _before_dispatch(self, row: Row, day: date | None) -> datetime | None:
        """The instant that a bare dispatch time follows, so that 00:01 after 23:59 falls on the next day."""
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

    def _unit(self, row: Row) -> str:
        try:
            usual = self.call_sign(identifier(row, "unit", LONGEST_CALL_SIGN))
        except ValueError as fault:
            raise row.fault("unit", f"is not a call sign. {fault}") from None
        return self.renamed.get((row["unit"], self.unit_type(row["unit_type"])), usual)

    def _with_its_leaving(self, row: Row, times: dict[str, datetime]) -> dict[str, datetime]:
        """Leaving the scene begins an ambulance's transport, and ends any other unit's part in the call."""
        if not (left := times.pop("left_scene", None)) or "transporting" in times:
            return times
        kind = self.unit_type(row["unit_type"]) or type_by_prefix(self._unit(row), self.profile)
        # If the file has transport columns, a unit with nothing in them made no transport.
        unrecorded = not row.columns.keys() & {"transporting", "at_hospital"}
        to_clear = "cleared" in times or ("cleared" in row.columns and kind != UNKNOWN_TYPE)
        if "at_hospital" in times or (
            kind in _MAY_CARRY_PATIENTS and unrecorded and to_clear and times.get("cleared") != left
        ):
            times["transporting"] = left
            return {key: times[key] for key in STEPS if key in times}
        self._cleared_later += times.get("cleared", left) > left
        return times | {"cleared": min(left, times.get("cleared", left))}

    def _run(self, row: Row, times: dict[str, datetime]) -> Run:
        unit, times = self._unit(row), self._with_its_leaving(row, times)
        ended = [times.pop(key) for key in ("cleared", "cancelled") if key in times]
        if ended:
            times["released" if AT_THE_SCENE & times.keys() else "cancelled"] = max(ended)
        staffing = whole_number(row, "staffing", 99)
        return Run(row, unit, self.unit_type(row["unit_type"]), staffing, tuple(times.items()), bool(ended))
