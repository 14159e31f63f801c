"""What the API is asked in a query, and what it answers with."""

from datetime import datetime
from typing import Annotated, Any
from uuid import UUID

from pydantic import BaseModel, ConfigDict, Field

from command_board.engine.shapes import Time
from resources.outside_help.rules import Notification
from resources.units.staging_area import Staging
from resources.water.figures import Worksheet

Limit = Annotated[int, Field(ge=1, le=1000)]
Position = Annotated[int, Field(ge=0, le=2**31 - 1)]


# The queries are models because Ninja drops the default of a lone parameter that has limits, which makes it
# required.
class IncidentPaging(BaseModel):
    limit: Limit = 100
    offset: Position = 0


class EntryPaging(BaseModel):
    limit: Limit = 1000
    after: Position = 0


class BoardTime(BaseModel):
    at: Time | None = None


class Error(BaseModel):
    code: str
    message: str
    field: str | None = None


REFUSALS: dict[Any, type[Error]] = {frozenset({401, 403, 404, 409, 413, 422}): Error}


class IncidentSummary(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    id: UUID
    number: str | None
    address: str | None
    box: str | None
    call_type: str | None
    dispatched_at: datetime
    closed: bool
    joined_to: UUID | None = None


class IncidentPage(BaseModel):
    items: list[IncidentSummary]
    count: int


class Receipt(BaseModel):
    id: UUID
    seq: int


class StoredEntry(BaseModel):
    """An entry with its own fields in canonical form. A corrected entry counts as struck."""

    model_config = ConfigDict(extra="allow")

    id: UUID
    seq: int
    kind: str
    at: datetime
    recorded_at: datetime
    by: str
    device: str
    struck: bool
    late: bool
    hash: str


class EntryPage(BaseModel):
    items: list[StoredEntry]


class CommandState(BaseModel):
    unit: str
    name: str | None
    style: str | None
    post: str | None


class CrewState(BaseModel):
    unit: str
    type: str
    status: str
    staffing: int | None
    inside: int
    expected: int | None
    inside_since: datetime | None
    place: str | None
    task: str | None
    group: str | None
    duty: str | None
    attached_to: str | None
    agency: str | None
    tank_gallons: int | None
    request: UUID | None
    formerly: list[str]


class RollRow(BaseModel):
    unit: str
    expected: int | None
    count: int | None
    result: str


class ParState(BaseModel):
    open: bool
    roll: list[RollRow]


class MaydayState(BaseModel):
    id: UUID
    unit: str | None
    open: bool
    declared_at: datetime
    last_known: str | None
    who: str | None
    what: str | None


class Complement(BaseModel):
    needs: dict[str, int]
    outstanding: dict[str, int]


class RequestState(Complement):
    id: UUID
    package: str
    label: str
    cancelled: bool


class StaffingState(BaseModel):
    required: int | None
    responding: int


class AlertState(BaseModel):
    code: str
    level: str
    unit: str | None
    about: str | None
    since: datetime
    text: str
    acknowledged_by: str | None


class BoardState(BaseModel):
    seq: int
    closed: bool
    address: str | None
    latitude: float | None
    longitude: float | None
    mode: str | None
    command: CommandState | None
    inside: int
    complex: bool
    next_reminder_at: datetime
    crews: list[CrewState]
    par: ParState | None
    maydays: list[MaydayState]
    requests: list[RequestState]
    alarm_level: int
    first_alarm: Complement
    notifications: list[Notification]
    staging: Staging
    water: Worksheet
    staffing: StaffingState
    alerts: list[AlertState]
