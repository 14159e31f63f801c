"""Groups of tags that several steps share. A tag is a key of the profile's `radio.words`, in capitals."""

SEARCHES = ("PRIMARY", "SECONDARY")
IN_TROUBLE = ("MISSING", "TRAPPED", "DISTRESS", "PERIL")
# What may come before any good news, and leave it the crew's own report.
OF_THE_CREW = (
    "UNIT",
    "BE",
    "HAVE",
    "WE",
    "FILLER",
    "N",
    "OF",
    "PEOPLE",
    "ALL",
    "WITH",
    "SAYS",
    "COMMAND",
    "PLACE",
)
# A number before one of these counts it.
THINGS = ("MEASURE", "TIME", "STORY", "HALF", "APPARATUS", "SIZE", "OPENING", "ROOM", "OCCUPANCY", "YARD")
