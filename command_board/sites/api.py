"""Routes that look up hydrants and addresses."""

from typing import Annotated, Any

from ninja import Query, Router
from pydantic import BaseModel, Field

from command_board.api.auth import ApiRequest
from command_board.api.schemas import REFUSALS
from command_board.sites.addresses import find_addresses
from command_board.sites.geometry import Point
from command_board.sites.nearby import nearest_hydrants
from command_board.sites.surroundings import about, surroundings
from fireground.fields import LONGEST_TEXT
from fireground.refusals import MalformedError

router = Router(tags=["map"])

Latitude = Annotated[float, Field(ge=-90, le=90, allow_inf_nan=False)]
Longitude = Annotated[float, Field(ge=-180, le=180, allow_inf_nan=False)]
Words = Annotated[str, Field(max_length=LONGEST_TEXT)]


class NearPoint(BaseModel):
    latitude: Latitude
    longitude: Longitude
    limit: int = Field(10, ge=1, le=1000)


class AddressSought(BaseModel):
    q: Words
    limit: int = Field(10, ge=1, le=100)


class Whereabouts(BaseModel):
    address: Words = ""
    latitude: Latitude | None = None
    longitude: Longitude | None = None
    placed: bool = Field(
        default=False, description="A person chose the position, so it outranks the address."
    )


class NearHydrant(BaseModel):
    id: int
    latitude: float
    longitude: float
    gpm: int | None
    feet: int
    label: str
    location: str
    colour: str
    draft: bool
    out_of_service: bool
    reason: str


class NearHydrants(BaseModel):
    items: list[NearHydrant]


class FoundAddress(BaseModel):
    address: str
    latitude: float
    longitude: float
    town: str
    certain: bool
    doubt: str


class FoundAddresses(BaseModel):
    items: list[FoundAddress]


@router.get("/hydrants", response={200: NearHydrants, **REFUSALS})
def list_hydrants(request: ApiRequest, near: Query[NearPoint]) -> dict[str, Any]:
    """Hydrants and draft sites, nearest first, with `feet` as the crow flies. An unknown `gpm` is null."""
    point = Point(near.latitude, near.longitude)
    return {"items": [about(each, point) for each in nearest_hydrants(point, near.limit)]}


@router.get("/addresses", response={200: FoundAddresses, **REFUSALS})
def list_addresses(request: ApiRequest, sought: Query[AddressSought]) -> dict[str, Any]:
    """Address points, best match first. `doubt` says why one that is not `certain` may be the wrong place."""
    matches = find_addresses(sought.q, sought.limit)
    return {
        "items": [vars(each.point) | {"certain": not each.doubt, "doubt": each.doubt} for each in matches]
    }


@router.get("/surroundings", response={200: dict[str, Any], **REFUSALS})
def read_surroundings(request: ApiRequest, at: Query[Whereabouts]) -> dict[str, Any]:
    """What the board's map draws around a position, or else around an address. Its shape may change."""
    if at.latitude is None and at.longitude is None:
        return surroundings(at.address, None, placed=False)
    if at.latitude is None or at.longitude is None:
        raise MalformedError("invalid_field", "Give both latitude and longitude, or neither.", "latitude")
    return surroundings(at.address, Point(at.latitude, at.longitude), placed=at.placed)
