"""The headings that departments' spreadsheets use."""

from command_board.tables.columns import Column

DEPARTMENT = (
    "department, dept, agency, agency name, department name, fire department, organization, jurisdiction"
)
STATION = "station, station number, company, company number, co, sta, house, quarters, firehouse"

APPARATUS = (
    Column.of(
        "call_sign",
        "Call sign",
        "call sign, unit, unit id, unit number, unit name, apparatus, apparatus id, apparatus name,"
        "apparatus number, radio id, radio name, radio call sign, designator, designation, identifier, rig,"
        "vehicle, vehicle id, resource, resource id, units, name, id",
    ),
    Column.of(
        "type", "Type", "type, unit type, apparatus type, vehicle type, resource type, kind, class, category"
    ),
    Column.of(
        "usual_staffing",
        "Usual staffing",
        "usual staffing, staffing, normal staffing, default staffing, typical staffing, crew, crew size,"
        "staff, personnel, manning, manpower, head count, minimum staffing, min staffing, people, seats",
    ),
    Column.of(
        "tank_gallons",
        "Tank, in gallons",
        "tank gallons, tank, tank size, tank capacity, tank gal, tank size gal, tank size gallons,"
        "water tank, tank capacity gallons, water capacity, water, water gallons, gallons, gal,"
        "booster tank, capacity",
    ),
    Column.of("agency", "Agency", f"{DEPARTMENT}, mutual aid agency, owner"),
    Column.of("station", "Station", STATION),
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
