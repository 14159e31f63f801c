"""Reads an alert in the shapes that Active911 gives."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from typing import Any
from zoneinfo import ZoneInfo

from pydantic import BaseModel, ConfigDict, ValidationError

from command_board.dispatch.pages import Page, page_of, read_any
from command_board.dispatch.reading.addresses import address_in
from command_board.dispatch.reading.calls import call_type_of, named_type
from command_board.dispatch.reading.evidence import Evidence, Found
from command_board.dispatch.reading.streets import APARTMENT
from command_board.dispatch.reading.units import listed_units
from command_board.tables.spelling import written
from fireground.fields import LONGEST_TEXT
from fireground.profile import Profile
from fireground.refusals import MalformedError
from fireground.words import phrase

_WEBHOOK_NAMES = {"map_address": "address", "lat": "latitude", "lon": "longitude"}
# Some counties put the call's code in `cad_code`, such as 69D03, and that is the same for many calls.
_NUMBER = re.compile(r"(?!\d\d?-?[A-EO]-?\d\d?[A-Z]?$)(?:\D*\d){3}.*", re.IGNORECASE)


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
    stamp: str = ""
    received: str = ""


def read_alert(
    sent: Mapping[str, Any], profile: Profile, zone: ZoneInfo, evidence: Evidence | None = None
) -> Page:
    """A time with no zone is UTC, whatever the department's `zone`."""
    alert, evidence = _checked(sent), evidence or Evidence(profile)
    found = _where(alert)
    is_number = _NUMBER.fullmatch(alert.cad_code) and named_type(alert.cad_code, evidence) is None
    calls = [alert.description, "" if is_number else alert.cad_code]
    kinds = [call_type_of(call, evidence) for call in calls if call]
    found.call, found.call_type = calls[0] or calls[1], next(filter(None, kinds), "" if "" in kinds else None)
    found.box, found.number = alert.map_code, alert.cad_code if is_number else ""
    found.units, found.position = listed_units(alert.units, evidence), _position(alert)
    if not (found.address or found.units):
        # Where Active911 has no parser for a county, the whole page is in one field.
        whole = read_any(phrase(alert.description, alert.details, between="\n") or "-", evidence)[0]
        found.address, found.units, found.box = whole.address, whole.units, found.box or whole.box
    times = (_instant(text) for text in (alert.sent, alert.stamp, alert.received))
    return replace(
        page_of(_in_words(alert), found), sent_at=next(filter(None, times), None), call_id=alert.id
    )


def _where(alert: Alert) -> Found:
    """For mutual aid, the address can be only the county's code, with the house in the place."""
    given = [address_in(text) for text in (alert.address, alert.place)]
    exact = next((each for each in given if each and each.exact), None)
    best = exact or next((each for each in given if each and len(each.street) > 2), None)
    if best is None:
        return Found()
    flat = alert.unit and not APARTMENT.search(best.street) and f"#{alert.unit.lstrip('#')}"
    return Found(phrase(best.street, flat or ""), town=alert.city or best.town)


def _position(alert: Alert) -> tuple[float, float] | None:
    with suppress(ValueError):
        latitude, longitude = float(alert.latitude), float(alert.longitude)
        if abs(latitude) > 90:  # A published capture of the webhook has the two the other way round.
            latitude, longitude = longitude, latitude
        # Zero stands for an address that could not be placed.
        if 0 < abs(latitude) <= 90 and 0 < abs(longitude) <= 180:
            return latitude, longitude
    return None


def _fields(sent: Mapping[str, Any]) -> dict[str, Any]:
    """The polling API's alert is under `message.alert`. The webhook's is under `alert`, flat or nested."""
    fields: Any = sent
    for name in ("message", "alert"):
        fields = fields.get(name, fields) if isinstance(fields, dict) else None
    if not isinstance(fields, dict):
        raise MalformedError("invalid_field", "message: Give the alert as an object under alert.", "message")
    nested = fields.get("normalized_message")
    layers = (nested if isinstance(nested, dict) else {}, fields)
    given = {name: value for layer in layers for name, value in layer.items() if value not in (None, "")}
    return {_WEBHOOK_NAMES[name]: given[name] for name in _WEBHOOK_NAMES if name in given} | given


def _checked(sent: Mapping[str, Any]) -> Alert:
    try:
        alert = Alert.model_validate({name: _tidy(value) for name, value in _fields(sent).items()})
    except ValidationError as error:
        field = "".join(map(str, error.errors()[0]["loc"][:1]))
        raise MalformedError("invalid_field", f"{field}: Give this as text.", field) from None
    if not (alert.address or alert.place or alert.units or alert.description or alert.details):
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


def _instant(text: str) -> datetime | None:
    """A call is never refused for its time. An unclear time is replaced by the time of receipt."""
    with suppress(ValueError, OverflowError):
        if re.fullmatch(r"\d{10}\.\d+", text):
            return datetime.fromtimestamp(float(text), UTC)
        when = written(text)
        if when.date and when.clock is not None and when.date[0] > 1970:
            year, month, day = when.date
            if when.either_way and month > 12:
                month, day = day, month
            elif when.either_way and day <= 12 and day != month:
                return None
            local = datetime.combine(datetime(year, month, day, tzinfo=UTC), when.clock, when.zone or UTC)
            return local.astimezone(UTC) if local.utcoffset() == local.replace(fold=1).utcoffset() else None
    return None
