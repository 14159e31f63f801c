"""Routes that read the rosters."""

from typing import Any, Literal

from ninja import Router
from pydantic import BaseModel

from command_board.api.auth import ApiRequest
from command_board.api.schemas import REFUSALS
from fireground.roles import Role
from resources.models import Apparatus, Member

router = Router(tags=["rosters"])


class RosterApparatus(BaseModel):
    id: int
    call_sign: str
    type: str
    usual_staffing: int | None
    tank_gallons: int | None
    agency: str
    station: str


class ApparatusRoster(BaseModel):
    items: list[RosterApparatus]


class RosterMember(BaseModel):
    id: int
    name: str
    department: str
    member_id: str
    tag: Literal["green", "red", "observer"]
    teams: list[str]


class MemberRoster(BaseModel):
    items: list[RosterMember]


@router.get("/roster/apparatus", response={200: ApparatusRoster, **REFUSALS})
def list_apparatus(request: ApiRequest) -> dict[str, Any]:
    """Every apparatus on the roster. A blank type is left to the profile's prefixes."""
    request.auth.author.must_be(Role.SUPPORT, "read a roster")
    return {"items": list(Apparatus.objects.values(*RosterApparatus.model_fields))}


@router.get("/roster/members", response={200: MemberRoster, **REFUSALS})
def list_members(request: ApiRequest) -> dict[str, Any]:
    """Every member on the roster, by name."""
    request.auth.author.must_be(Role.SUPPORT, "read a roster")
    return {"items": list(Member.objects.values(*RosterMember.model_fields))}
