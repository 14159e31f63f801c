"""The headings that departments' spreadsheets use."""

from command_board.tables.columns import Column, one_of

DEPARTMENT = (
    "department, dept, agency, agency name, department name, fire department, organization, jurisdiction"
)
STATION = "station, station number, company, company number, co, sta, house, quarters, firehouse"

_RIG = one_of("unit, apparatus, vehicle, resource, rig, appliance, fleet, asset, equipment, app, veh")
_HOW_MANY = one_of(
    "min, minimum, normal, usual, default, typical, standard, std, average, avg, required, req, daily,"
    "assigned, unit, level, count, size, total"
)
_HOW_MUCH = one_of(
    "capacity, cap, size, volume, vol, gallons, gals, gal, us, in, of, max, onboard, total, carried"
)

APPARATUS = (
    Column.of(
        "call_sign",
        "Call sign",
        "call sign, unit, unit id, unit number, unit name, apparatus, apparatus id, apparatus name,"
        "apparatus number, radio id, radio name, radio call sign, designator, designation, identifier, rig,"
        "vehicle, vehicle id, resource, resource id, units, name, id",
        f"(?:cad|fire)?(?:{_RIG}|truck|radio|callsign)+"
        f"{one_of('id, number, no, name, code, designator, designation')}",
    ),
    Column.of(
        "type",
        "Type",
        "type, unit type, apparatus type, vehicle type, resource type, kind, class, category",
        f"(?:{_RIG}*(?:type|kind|class|classification|category)(?:of{_RIG})?)(?:description|desc|name)?",
    ),
    Column.of(
        "usual_staffing",
        "Usual staffing",
        "usual staffing, staffing, normal staffing, default staffing, typical staffing, crew, crew size,"
        "staff, personnel, manning, manpower, head count, minimum staffing, min staffing, people, seats",
        f"(?:{_HOW_MANY}|numberof|number)*"
        f"{one_of('staff, staffing, crew, personnel, manning, manpower, firefighters, riders')}{_HOW_MANY}*",
    ),
    Column.of(
        "tank_gallons",
        "Tank, in gallons",
        "tank gallons, tank, tank size, tank capacity, tank gal, tank size gal, tank size gallons,"
        "water tank, tank capacity gallons, water capacity, water, water gallons, gallons, gal,"
        "booster tank, capacity",
        f"{_HOW_MUCH}*(?:water|tank|booster|h2o)+{_HOW_MUCH}*",
    ),
    Column.of("agency", "Agency", f"{DEPARTMENT}, mutual aid agency, owner"),
    Column.of(
        "station", "Station", STATION, "(?:home|assigned|fire|current)*station(?:id|name|number|assignment)?"
    ),
)

MEMBERS = (
    Column.of(
        "name",
        "Whole name",
        "name, full name, member name, employee name, firefighter name, display name, member, firefighter,"
        "employee, person, last first, members, names",
    ),
    Column.of("first_name", "First name", "first name, first, given name, forename, f name"),
    Column.of("last_name", "Last name", "last name, last, surname, family name, l name"),
    Column.of(
        "member_id",
        "Member ID",
        "member id, id, member number, id number, employee id, employee number, personnel id, badge,"
        "badge number, badge id, tag number, tag id, emp id, number",
    ),
    Column.of("department", "Department", f"{DEPARTMENT}, {STATION}"),
    Column.of(
        "tag",
        "Tag",
        "tag, tag color, tag colour, tag type, pat tag, accountability tag, color, colour, interior,"
        "interior qualified, clearance",
    ),
    Column.of("teams", "Teams", "teams, team, special teams, specialty teams, specialties, specialty"),
)

KINDS = {"apparatus": APPARATUS, "members": MEMBERS}
ALL = (*APPARATUS, *MEMBERS)
