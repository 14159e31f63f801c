"""The headings that CAD systems use."""

from command_board.tables.columns import Column

ENDINGS = ("dt tm", "date time", "timestamp", "time", "at", "dt", "ts", "tm", "")


def _time(key: str, label: str, stems: str, *, or_date: bool = True) -> Column:
    """Dispatch DtTm, Time Dispatched, unit_dispatched_at and the like."""
    forms = [*(f"{{}} {ending}" for ending in ENDINGS), "time {}", "date time {}", *(["{} date"] * or_date)]
    names = (
        f"{unit} {form.format(stem)}" for unit in ("unit", "") for stem in stems.split(",") for form in forms
    )
    return Column.of(key, label, ",".join(names))


# The statuses that a row's times give, in the order in which a unit passes through them.
STATUS_TIMES = (
    _time(
        "dispatched",
        "Dispatched",
        "dispatch, dispatched, assigned, notified, toned, paged, disp",
        or_date=False,
    ),
    _time("responding", "Responding", "en route, responding, responded, enrt, response"),
    _time("staged", "Staged", "staged, staging"),
    _time(
        "on_scene", "On scene", "on scene, arrived, arrival, arrive, at scene, arrived on scene, on location"
    ),
    _time("transporting", "Transporting", "transport, transporting, to hospital, left scene, depart scene"),
    _time("at_hospital", "At hospital", "hospital, at hospital, hospital arrival, at destination"),
    _time("cleared", "Cleared", "available, cleared, clear, in service, released, back in service, avail"),
    _time("cancelled", "Cancelled", "cancelled, canceled, cancel"),
)

COLUMNS = (
    Column.of(
        "number",
        "Incident number",
        "incident number, incident id, incident, inc number, master incident number, event number, event id,"
        "cad number, cad id, cad incident number, run number, call number, call id, cfs number, case number,"
        "alarm number, event, run",
    ),
    Column.of(
        "unit",
        "Unit",
        "unit id, unit, unit number, unit name, call sign, unit call sign, apparatus, apparatus id,"
        "apparatus name, radio name, resource, resource id, vehicle, vehicle id, unit code",
    ),
    Column.of("unit_type", "Unit type", "unit type, apparatus type, resource type, vehicle type, unit class"),
    Column.of(
        "call_type",
        "Call type",
        "call type, incident type, nature, nature of call, problem, event type, call type description,"
        "nature code, type code, type, description",
    ),
    Column.of(
        "address",
        "Address",
        "address, incident address, street address, full address, block address, addr,"
        "incident location, location",
    ),
    Column.of("box", "Box", "box, box number, box area, fire box, map code"),
    Column.of(
        "staffing", "Staffing", "staffing, personnel, crew size, personnel count, number of people, crew"
    ),
    *STATUS_TIMES,
    _time("received", "Call received", "received, call received, alarm, call, created, entry", or_date=False),
    Column.of(
        "date",
        "Date, for times without one",
        "dispatch date, date dispatched, call date, incident date, alarm date, event date, date",
    ),
)
