"""What a tablet needs to run the engine: the department's kit, and an incident's rows."""

import zoneinfo
from base64 import b64encode
from importlib import resources
from pathlib import Path
from typing import Any

from ninja import Query, Router
from pydantic import BaseModel, Field

from command_board.accounts.models import Department
from command_board.api.auth import ApiRequest
from command_board.api.schemas import REFUSALS, Position
from command_board.engine.rows import digest
from command_board.journal.incidents import readable_incident
from command_board.journal.wire import rows_for_wire, short_hash
from command_board.profiles.catalog import profile_text, usable_profiles
from command_board.rosters.api import RosterApparatus, RosterMember
from fireground.roles import Role
from resources.models import Apparatus, Member

ROWS_AT_ONCE = 1000
router = Router(tags=["tablets"])


class Kit(BaseModel):
    author: str
    role: str
    device: str = Field(description="The caller's device, as the journal names it.")
    zone: str
    zone_file: str = Field(description="The zone's TZif file, in base 64.")
    profile: str = Field(description="The key of the department's usual profile.")
    profiles: dict[str, str] = Field(description="The TOML of each that can start an incident.")
    apparatus: list[RosterApparatus]
    members: list[RosterMember]


class KitEdition(BaseModel):
    version: str
    kit: Kit | None = Field(description="Null if `have` is this version.")


class LastRow(BaseModel):
    after: Position = 0
    head: str = Field("", description="The `hash` of the caller's row at `after`.")


class StoredRows(BaseModel):
    seq: int = Field(description="Ask again until the rows reach this.")
    after: int = Field(description="The seq that was sent if the journal is unchanged up to it, else 0.")
    rows: list[dict[str, Any]]
    opening: dict[str, Any]
    profile: str | None = Field(description="The incident's own copy, as TOML. Given where `after` is 0.")


def _zone_file(name: str) -> bytes:
    """Reads the file that `ZoneInfo` uses, so that the tablet's clocks change when the server's do."""
    for folder in zoneinfo.TZPATH:
        if (file := Path(folder, name)).is_file():
            return file.read_bytes()
    return resources.files("tzdata").joinpath(f"zoneinfo/{name}").read_bytes()


@router.get("/tablet/kit", response={200: KitEdition, **REFUSALS})
def kit(request: ApiRequest, have: str = "") -> dict[str, Any]:
    """What the board's own pages keep for when there is no link. Any release may change its shape."""
    author, department = request.auth.author, Department.current()
    author.must_be(Role.SUPPORT, "work a board with no link")
    profiles = {key: profile_text(key) for key in usable_profiles()}
    contents = {
        "author": author.name,
        "role": author.role,
        "device": author.device,
        "zone": department.time_zone,
        "zone_file": b64encode(_zone_file(department.time_zone)).decode(),
        "profile": department.profile if department.profile in profiles else "generic",
        "profiles": profiles,
        "apparatus": list(Apparatus.objects.values(*RosterApparatus.model_fields)),
        "members": list(Member.objects.values(*RosterMember.model_fields)),
    }
    version = digest(contents)[:12]
    return {"version": version, "kit": None if have == version else contents}


@router.get("/incidents/{incident_id}/rows", response={200: StoredRows, **REFUSALS})
def rows(request: ApiRequest, incident_id: str, last: Query[LastRow]) -> dict[str, Any]:
    """The journal as it is stored, for the board's own pages. Programs should read `entries`."""
    request.auth.author.must_be(Role.SUPPORT, "work a board with no link")
    incident = readable_incident(incident_id, request.auth.user)
    held = incident.entries.filter(seq=last.after, seq__lte=incident.seq).first()
    after = last.after if held and short_hash(held.hash) == last.head else 0
    return {
        "seq": incident.seq,
        "after": after,
        "rows": rows_for_wire(incident, after, min(incident.seq, after + ROWS_AT_ONCE)),
        "opening": incident.opening,
        "profile": None if after else incident.profile_copy.toml,
    }
