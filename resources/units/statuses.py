"""A unit's statuses, grouped by what each means for the incident."""

from typing import Literal

Status = Literal[
    "dispatched",
    "responding",
    "in_area",
    "holding",
    "staged",
    "checked_in",
    "on_scene",
    "rehab",
    "transporting",
    "at_hospital",
    "to_landing_zone",
    "at_landing_zone",
    "cancelled",
    "failed_to_respond",
    "released",
    "in_service",
    "available_on_air",
    "in_quarters",
    "out_of_service",
    "unavailable_in_quarters",
]

ON_THE_WAY = ("dispatched", "responding", "in_area")
# Near the scene but not arrived, so they take no place in the order of arrival.
WAITING = ("holding", "staged", "checked_in")
# Off the scene with a patient, but still assigned to the incident.
AWAY = ("transporting", "at_hospital", "to_landing_zone", "at_landing_zone")
CALLED_OFF = ("cancelled", "failed_to_respond")
# Each of these statuses counts as a release.
LEFT = (
    "released",
    "in_service",
    "available_on_air",
    "in_quarters",
    "out_of_service",
    "unavailable_in_quarters",
)
GONE = (*CALLED_OFF, *LEFT)

WORDS = {
    "rehab": "in rehab",
    "in_area": "in the area",
    "at_hospital": "at the hospital",
    "to_landing_zone": "to the landing zone",
    "at_landing_zone": "at the landing zone",
    "available_on_air": "available on the air",
}


def status_in_words(status: str) -> str:
    return WORDS.get(status) or status.replace("_", " ")
