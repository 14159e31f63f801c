"""The details that an incident is started with."""

from collections.abc import Mapping
from datetime import datetime
from typing import TYPE_CHECKING, Any
from uuid import UUID

from command_board.engine.checking import check
from command_board.engine.shapes import Strict, Time, checked
from fireground import details, fields
from fireground.profile import Profile
from fireground.refusals import MalformedError

if TYPE_CHECKING:
    from fireground.details import CallTypeKey, Latitude, Longitude
    from fireground.fields import Text
else:
    Text, CallTypeKey = checked(fields.Text), checked(details.CallTypeKey)
    Latitude, Longitude = checked(details.Latitude), checked(details.Longitude)


class NewIncident(Strict):
    """Nothing is required: a `details` entry can fill in or correct all but the profile and `drill`."""

    id: UUID | None = None
    number: Text | None = None
    address: Text | None = None
    box: Text | None = None
    call_type: CallTypeKey | None = None
    hydrants: bool = True
    profile: Text | None = None
    dispatched_at: Time | None = None
    drill: bool = False
    latitude: Latitude | None = None
    longitude: Longitude | None = None
    town: Text | None = None
    unread_page: Text | None = None


def opening_of(sent: Mapping[str, Any], profile: Profile, now: datetime) -> dict[str, Any]:
    """What was sent, in the form that is stored. Raises a `MalformedError` if it is refused."""
    given = check(NewIncident, sent, profile)
    if (given.latitude is None) != (given.longitude is None):
        lacking = "latitude" if given.latitude is None else "longitude"
        raise MalformedError("invalid_field", f"{lacking}: Give both coordinates, or neither.", lacking)
    given.dispatched_at = min(given.dispatched_at or now, now)
    left_out = {"id", "profile"} if given.drill else {"id", "profile", "drill"}
    return given.model_dump(mode="json", exclude_none=True, exclude=left_out)
