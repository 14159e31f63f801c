"""The headings that CAD systems use, and their words for a unit's status."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property

from command_board.tables.columns import Column, one_of
from fireground.words import squeezed

# The key under which a choice of these columns is remembered.
KIND = "calls"
ENDINGS = ("dt tm", "date time", "timestamp", "time", "at", "dt", "ts", "tm", "")
_UNIT = one_of("unit, apparatus, resource, vehicle, appliance, app, veh")
_CLOCK = one_of("time, tm, dt, ts")
_AROUND_A_TIME = one_of("date, stamp, and, of, at, on, call, incident, basic, cad, local, utc, gmt, zulu")
_FILLER = rf"(?:{_UNIT}|{_CLOCK}|{_AROUND_A_TIME}|(?<=utc)\d{{1,4}})*"


@dataclass(frozen=True)
class _TimeColumn(Column):
    """Dispatch DtTm, Time_Call_Cleared, Apparatus Resource Arrival Date Time and the like."""

    # The words for what happened, best first. A doubtful one can mean something else, so it counts only
    # beside "time".
    stems: tuple[str, ...] = ()
    doubtful: tuple[str, ...] = ()
    or_date: bool = True

    @cached_property
    def _shape(self) -> re.Pattern[str]:
        return re.compile(f"({_FILLER}?)({'|'.join(self.stems + self.doubtful)})({_FILLER})")

    def fit(self, name: str) -> tuple[int, ...] | None:
        if not (found := self._shape.fullmatch(name)):
            return None
        stem, rest = found[2], f"{found[1]} {found[3]}"
        timed = bool(re.search(_CLOCK, rest))
        only_a_date = "date" in rest and not timed
        # "Responding Unit" is not a time column.
        needs_a_clock = stem in self.doubtful or re.search(_UNIT, found[3])
        if (only_a_date and not self.or_date) or (needs_a_clock and not timed):
            return None
        # An export may have the call's time beside the unit's own.
        whose = 0 if re.search(_UNIT, rest) else 1
        return stem in self.doubtful, only_a_date, whose, (self.stems + self.doubtful).index(stem), len(rest)


def _time(key: str, label: str, stems: str, doubtful: str = "", *, or_date: bool = True) -> Column:
    sure, unsure = (tuple(filter(None, map(squeezed, each.split(",")))) for each in (stems, doubtful))
    forms = [*(f"{{}} {ending}" for ending in ENDINGS), "time {}", "date time {}"]
    # These names are used to recognise a misspelt heading.
    names = (squeezed(unit + form.format(stem)) for unit in ("unit", "") for stem in sure for form in forms)
    return _TimeColumn(key, label, tuple(dict.fromkeys(names)), stems=sure, doubtful=unsure, or_date=or_date)


# The statuses that a row's times give, in the order in which a unit passes through them.
STATUS_TIMES = (
    _time(
        "dispatched",
        "Dispatched",
        "dispatch, dispatched, assigned, notified, toned, paged, disp, mobilised, mobilized, alerted,"
        "notified by dispatch, toned out, dsp",
        "assign, assignment, notification, mobilisation, tone, page, alert",
        or_date=False,
    ),
    _time(
        "responding",
        "Responding",
        "en route, responding, responded, enrt, in route, enr, en route to scene",
        "response, respond, mobile, rolling",
    ),
    _time("staged", "Staged", "staged, staging", "stage"),
    _time(
        "on_scene",
        "On scene",
        "on scene, arrived, arrival, arrive, at scene, arrived on scene, arrived at scene, on location,"
        "arrive scene, arrived scene, scene arrival, arrival on scene, arrival at scene, arrive on scene,"
        "arrive at scene, in attendance, on site",
        "arr, arv, arriv, ons, onsc",
    ),
    # This becomes a transport or a release, depending on the kind of unit.
    _time(
        "left_scene",
        "Left the scene",
        "left scene, depart scene, departed scene, leave scene, leaving scene, scene departure",
        "left, depart, departed, departure",
    ),
    _time("transporting", "Transporting", "transport, transporting, to hospital, en route to hospital"),
    _time(
        "at_hospital",
        "At hospital",
        "at hospital, hospital arrival, arrived at hospital, at destination, arrived at destination,"
        "arrive destination, arrived destination, transport arrived, transport complete",
        "hospital, destination",
    ),
    _time(
        "cleared",
        "Cleared",
        "available, cleared, clear, in service, released, back in service, avail, clear scene, cleared scene,"
        "scene cleared, clr, returned to service, return to service",
        "release, complete, completed, finished, closed, close, returning, returned, in quarters,"
        "back in quarters, in station",
    ),
    _time("cancelled", "Cancelled", "cancelled, canceled, cancel, cancellation, stood down"),
)

COLUMNS = (
    Column.of(
        "number",
        "Incident number",
        "incident number, incident id, incident, inc number, master incident number, event number, event id,"
        "cad number, cad id, cad incident number, run number, call number, call id, cfs number, case number,"
        "alarm number, event, run",
        f"{one_of('basic, master, cad, fire, fd, agency, dispatch')}*"
        f"{one_of('incident, inci, inc, event, call, cfs, run, response, call for service')}"
        f"{one_of('number, num, no, id, key, ref, reference')}",
    ),
    Column.of(
        "unit",
        "Unit",
        "unit id, unit, unit number, unit name, call sign, unit call sign, apparatus, apparatus id,"
        "apparatus name, radio name, resource, resource id, vehicle, vehicle id, unit code",
        f"{one_of('cad, responding, assigned, dispatched, fire')}?(?:{_UNIT}|radio|callsign)+"
        f"{one_of('id, number, name, code, designator, identifier')}?",
    ),
    Column.of(
        "unit_type",
        "Unit type",
        "unit type, apparatus type, resource type, vehicle type, unit class",
        f"(?:{_UNIT}+(?:type|class|category)|typeof{_UNIT})(?:description|name)?",
    ),
    Column.of(
        "call_type",
        "Call type",
        "call type, incident type, nature, nature of call, problem, event type, call type description,"
        "nature code, type code, type, description",
        f"{one_of('basic, cad, final, initial, dispatch')}*"
        f"{one_of('incident type, call type, event type, problem, nature')}+(?:description|desc|name|code)?",
    ),
    Column.of(
        "address",
        "Address",
        "address, incident address, street address, full address, block address, addr,"
        "incident location, location",
        f"{one_of('basic, incident, call, event, scene, full, street, location')}+address",
    ),
    Column.of("box", "Box", "box, box number, box area, fire box, map code"),
    Column.of(
        "staffing",
        "Staffing",
        "staffing, personnel, crew size, personnel count, number of people, crew",
        f"{_UNIT}*(?:numberof|number)?(?:people|personnel|staff|staffing|crew)(?:count|size)?",
    ),
    *STATUS_TIMES,
    _time("received", "Call received", "received, alarm, created", "call, entry, incident", or_date=False),
    Column.of(
        "date",
        "Date, for times without one",
        "dispatch date, date dispatched, call date, incident date, alarm date, event date, date",
        f"(?:{_UNIT}|basic|incident|call|dispatch|dispatched|assigned|response|status|log)*date"
        "(?:ofcall|ofincident|utc|gmt|local)?",
    ),
    Column.of(
        "status",
        "Status, in a log",
        "unit status, status",
        f"(?:{_UNIT}|new)*status(?:code|name|description)?",
    ),
    Column.of(
        "status_time",
        "Time of that status",
        "status time, timestamp, date time, time",
        f"(?:{_UNIT}|status|change|changed|log|logged|event|date|and|of)*"
        f"(?:{_CLOCK}|changedat)+(?:stamp|ofstatus|utc|gmt|local)*",
    ),
)

_CODES = {
    "dispatched": "d, di, dp, ds, dis, asg, asgn",
    "responding": "e, en, er, resp, rsp",
    "staged": "stg",
    "on_scene": "os, ar, onscn, arrvd",
    "transporting": "tr, trn, trans",
    "at_hospital": "ah, hosp",
    "cleared": "av, avl, aor, aq, aiq, aos, cl, is, available on radio, available in quarters,"
    "available on scene",
    "cancelled": "can, canc, cx, cancelled en route, canceled en route, disregard",
}
_BY_CODE = {squeezed(code): key for key, codes in _CODES.items() for code in codes.split(",")}


def status_named(words: str) -> str | None:
    """The key in STATUS_TIMES for what a log calls a status."""
    name = squeezed(unicodedata.normalize("NFKC", words[:60]))
    fitting = (column.key for column in STATUS_TIMES if column.fit(f"{name}time"))
    return _BY_CODE.get(name) or next(fitting, None)
