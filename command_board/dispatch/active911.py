"""Reads an alert in the shape that Active911 gives."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict, ValidationError

from command_board.dispatch.pages import Page, units_in
from command_board.dispatch.translation import call_type_for, call_words
from command_board.tables.spelling import written
from fireground.fields import LONGEST_TEXT
from fireground.profile import Profile
from fireground.refusals import MalformedError
from fireground.words import phrase, squeezed


class Alert(BaseModel):
    """Fields that are not listed are ignored, since the sender may add to them."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    id: str = ""
    description: str = ""
    cad_code: str = ""
    place: str = ""
    address: str = ""
    unit: str = ""
    city: str = ""
    state: str = ""
    cross_street: str = ""
    map_code: str = ""
    latitude: str = ""
    longitude: str = ""
    units: str = ""
    details: str = ""
    sent: str = ""
    received: str = ""


def read_alert(sent: Mapping[str, Any], profile: Profile, zone: ZoneInfo) -> Page:
    alert = _checked(sent)
    is_code = squeezed(alert.cad_code) in call_words(profile)
    return Page(
        text=_in_words(alert),
        units=units_in(alert.units, profile),
        address=phrase(alert.address or alert.place, alert.unit and f"#{alert.unit.lstrip('#')}")[
            :LONGEST_TEXT
        ],
        box=alert.map_code,
        number="" if is_code else alert.cad_code,
        call_type=call_type_for(alert.description, profile) or call_type_for(alert.cad_code, profile),
        sent_at=_instant(alert.sent, zone) or _instant(alert.received, zone),
        call_id=alert.id,
    )


def _checked(sent: Mapping[str, Any]) -> Alert:
    message = sent.get("message", sent)
    fields = message.get("alert", message) if isinstance(message, dict) else None
    if not isinstance(fields, dict):
        raise MalformedError(
            "invalid_field", "message: Give the alert as an object under message.alert.", "message"
        )
    try:
        alert = Alert.model_validate(
            {name: _tidy(value) for name, value in fields.items() if value is not None}
        )
    except ValidationError as error:
        field = "".join(map(str, error.errors()[0]["loc"][:1]))
        raise MalformedError("invalid_field", f"{field}: Give this as text.", field) from None
    if not (alert.address or alert.place or alert.units or alert.description):
        raise MalformedError(
            "invalid_field", "message: An alert needs an address, a description or units.", "message"
        )
    return alert


def _tidy(value: object) -> object:
    if isinstance(value, list) and all(isinstance(each, str) for each in value):
        value = ", ".join(value)
    if not isinstance(value, str):
        return value
    return " ".join(value.encode(errors="replace").decode().replace("\0", "").split())[:LONGEST_TEXT]


def _in_words(alert: Alert) -> str:
    return phrase(
        phrase(alert.description, alert.cad_code),
        phrase(alert.place, alert.address, alert.unit, alert.city, alert.state, between=", "),
        alert.cross_street and f"cross street {alert.cross_street}",
        alert.units and f"due {alert.units}",
        alert.latitude.strip("0.") and f"at {alert.latitude}, {alert.longitude}",
        alert.details,
        between="; ",
    )


def _instant(text: str, zone: ZoneInfo) -> datetime | None:
    """A call is never refused for its time. An unclear time is replaced by the time of receipt."""
    with suppress(ValueError, OverflowError):
        when = written(text)
        if when.date and when.clock is not None and when.date[0] > 1970:
            year, month, day = when.date
            if when.either_way and month > 12:
                month, day = day, month
            elif when.either_way and day <= 12 and day != month:
                return None
            local = datetime.combine(datetime(year, month, day, tzinfo=UTC), when.clock, when.zone or zone)
            return local.astimezone(UTC) if local.utcoffset() == local.replace(fold=1).utcoffset() else None
    return None
