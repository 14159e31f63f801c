"""Routes that read the rosters, and say where else a unit is."""

from typing import Any, Literal

from ninja import Router
from pydantic import BaseModel

from command_board.api.auth import ApiRequest
from command_board.api.schemas import REFUSALS
from command_board.journal.incidents import readable_incident
from command_board.journal.ledgers import ledger_of
from command_board.rosters.committed_units import Commitment, committed_elsewhere
from command_board.rosters.unit_facts import name_under
from fireground.roles import Role
from resources.models import Apparatus, Member
from resources.units.renaming import FormerNames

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


class IncidentRoster(ApparatusRoster):
    # Call signs that are on the board under another name.
    renamed: list[str]


class RosterMember(BaseModel):
    id: int
    name: str
    department: str
    member_id: str
    tag: Literal["green", "red", "observer"]
    teams: list[str]


class MemberRoster(BaseModel):
    items: list[RosterMember]


class Commitments(BaseModel):
    items: list[Commitment]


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


@router.get("/incidents/{incident_id}/roster", response={200: IncidentRoster, **REFUSALS})
def list_apparatus_for(request: ApiRequest, incident_id: str) -> dict[str, Any]:
    """The apparatus roster, with call signs as this incident's profile writes them."""
    request.auth.author.must_be(Role.SUPPORT, "read a roster")
    board = ledger_of(readable_incident(incident_id, request.auth.user)).board
    return {
        "items": [
            vars(each) | {"call_sign": name_under(board.profile, each)} for each in Apparatus.objects.all()
        ],
        "renamed": list(board[FormerNames].reach),
    }


@router.get("/incidents/{incident_id}/elsewhere", response={200: Commitments, **REFUSALS})
def list_elsewhere(request: ApiRequest, incident_id: str) -> dict[str, Any]:
    """The units that are committed to any other open incident."""
    incident = readable_incident(incident_id, request.auth.user)
    return {"items": [] if incident.closed else committed_elsewhere(incident)}
