"""The headings that departments' spreadsheets of preplans use."""

from command_board.tables.columns import Column, one_of

KIND = "preplans"
_WHERE = f"{one_of('location, locations, loc')}?"
_SHUT_OFF = f"{one_of('shut off, shut offs, cut off, disconnect, main, meter, valve, panel')}+{_WHERE}"
_OCCUPANTS = one_of("occupants, occupancy, occupant, load, population, people, time, by, at, count")

COLUMNS = (
    Column.of(
        "address",
        "Address",
        "address, street address, full address, site address, property address, building address,"
        "location address, physical address, address 1, address line 1, addr, location",
    ),
    Column.of("house", "House number, if apart", "house number, street number, address number, st number"),
    Column.of("street", "Street, if apart", "street, street name, road"),
    Column.of(
        "unit", "Suite or unit", "suite, unit, apt, suite number, unit number, address 2, address line 2"
    ),
    Column.of("town", "Town", "town, city, municipality, community, village, borough, township"),
    Column.of(
        "name",
        "Name",
        "name, business name, building name, occupancy name, property name, facility name, site name,"
        "occupant name, business, building, facility, property, occupant, dba",
    ),
    Column.of("other_addresses", "Other addresses", "other addresses, alternate address, alias, aka"),
    Column.of(
        "occupancy",
        "Occupancy",
        "occupancy, occupancy type, occupancy class, property use, use, building use,"
        "occupancy classification",
    ),
    Column.of(
        "hazards",
        "Hazards",
        "hazards, hazard, special hazards, known hazards, dangers, warnings, safety concerns, hazard notes",
    ),
    Column.of("hazmat", "Hazardous materials", "hazardous materials, hazmat, chemicals, hazmat on site"),
    Column.of(
        "construction",
        "Construction",
        "construction, construction type, type of construction, building construction, const type,"
        "construction class, const",
    ),
    Column.of(
        "lightweight",
        "Lightweight or truss",
        "lightweight or truss, lightweight, truss, trusses, truss roof, lightweight truss,"
        "lightweight construction, truss construction",
    ),
    Column.of("roof", "Roof", "roof, roof type, roof construction, roof structure, roof material"),
    Column.of(
        "stories",
        "Stories",
        "stories, storeys, floors, number of stories, number of floors, number stories, number floors,"
        "floors above grade, stories above grade, levels",
    ),
    Column.of("has_basement", "Basement", "basement, has basement, cellar"),
    Column.of("length", "Length, ft", "length, length ft, length feet, building length"),
    Column.of("width", "Width, ft", "width, width ft, width feet, building width"),
    Column.of("size", "Length by width", "dimensions, size, building size, building dimensions"),
    Column.of(
        "square_feet",
        "Area, sq ft",
        "square feet, sq ft, square footage, area, area sq ft, floor area, total sq ft, building area, sf",
    ),
    Column.of(
        "by_day",
        "Occupants by day",
        "occupants by day, occupants, occupant load",
        f"{_OCCUPANTS}*day{_OCCUPANTS}*",
    ),
    Column.of("by_night", "Occupants by night", "occupants by night", f"{_OCCUPANTS}*night{_OCCUPANTS}*"),
    Column.of(
        "need_help",
        "Who cannot get out alone",
        "who cannot get out alone, special needs, non ambulatory, mobility impaired, needs assistance",
    ),
    Column.of(
        "sprinklers", "Sprinklers", "sprinklers, sprinkler, sprinklered, sprinkler system, sprinkler type"
    ),
    Column.of("standpipes", "Standpipes", "standpipes, standpipe, standpipe system, standpipe type"),
    Column.of(
        "connections",
        "Connections",
        "connections, fdc, siamese",
        f"(?:fdc|siamese|(?:firedepartment|firedept|fd)connections?){_WHERE}",
    ),
    Column.of(
        "key_box", "Key box", "key box, knox box, knox, lock box", f"(?:key|knox|lock)(?:box)?{_WHERE}"
    ),
    Column.of("gas", "Gas shut-off", "gas shut off, gas", f"gas{_SHUT_OFF}"),
    Column.of(
        "electric",
        "Electric shut-off",
        "electric shut off, electric, electrical, power",
        f"(?:main)?(?:elec|electric|electrical|power){_SHUT_OFF}",
    ),
    Column.of("water", "Water shut-off", "water shut off, water", f"water{_SHUT_OFF}"),
    Column.of(
        "other_shut_offs", "Other shut-offs", "other shut offs, shut offs, utility shut offs, utilities"
    ),
    Column.of(
        "contacts",
        "Contacts",
        "contacts, contact, emergency contact, emergency contacts, contact name, key holder,"
        "keyholders, owner",
    ),
    Column.of(
        "phone",
        "Telephone",
        "phone, telephone, contact phone, phone number, emergency phone, contact number, after hours phone",
    ),
    Column.of("notes", "Notes", "notes, comments, remarks, note"),
    Column.of(
        "checked_on",
        "Last checked",
        "last checked, checked, checked on, date checked, last inspected, last inspection, inspection date,"
        "last inspection date, last reviewed, last updated, preplan date, date",
    ),
    Column.of("checked_by", "Checked by", "checked by, inspected by, inspector, prepared by, reviewed by"),
)
