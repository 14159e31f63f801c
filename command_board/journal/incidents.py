"""Starting an incident, and finding one for a user."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID, uuid4

from django.db import IntegrityError, transaction
from django.utils import timezone

from command_board.accounts.models import Department, User
from command_board.engine.authors import Author
from command_board.engine.checking import check
from command_board.engine.opening import NewIncident, opening_of
from command_board.engine.profile_toml import read_profile
from command_board.journal.chain import first_link
from command_board.journal.decoding import opening_board
from command_board.journal.models import Incident
from command_board.journal.reading import incident_by_id
from command_board.journal.signals import announce
from command_board.journal.summary import summary
from command_board.profiles.catalog import profile_text
from command_board.profiles.models import ProfileCopy
from fireground.refusals import MalformedError, NotFoundError, NotPermittedError
from fireground.roles import Role


def start_incident(sent: Mapping[str, Any], author: Author) -> tuple[Incident, bool]:
    """The incident, and whether it is new. Sending its id again starts nothing."""
    author.must_be(Role.SUPPORT, "start an incident")
    first = check(NewIncident, {"id": sent.get("id"), "profile": sent.get("profile")}, None)
    if first.id and (started := Incident.objects.filter(pk=first.id).first()):
        return started, False
    key = first.profile or Department.current().profile
    toml = profile_text(key)
    if toml is None:
        raise MalformedError("invalid_field", f"profile: There is no profile '{key}'.", "profile")
    now = timezone.now()
    opening = opening_of(sent, read_profile(toml), now)
    incident = Incident(
        id=first.id or uuid4(),
        profile_key=key,
        profile_copy=ProfileCopy.of(toml),
        opening=opening,
        started_at=now,
        started_by=author.name,
    )
    for name, value in (summary(opening_board(incident)) | {"head": first_link(incident)}).items():
        setattr(incident, name, value)
    try:
        with transaction.atomic():
            incident.save(force_insert=True)
            announce(incident)
    except IntegrityError:  # The same request, sent twice at once.
        return Incident.objects.get(pk=incident.pk), False
    return incident, True


def find_incident(incident_id: UUID | str, *, lock: bool = False) -> Incident:
    try:
        incident = incident_by_id(UUID(str(incident_id)), lock=lock)
    except ValueError:
        incident = None
    if incident is None:
        raise NotFoundError("not_found", "There is no such incident.")
    return incident


def locked_with_its_host(incident_id: UUID | str) -> Incident:
    """Locks an incident. If it is joined to another, that one is locked first, as every writer does."""
    host = None
    while True:
        unlocked = transaction.savepoint()
        if host:
            Incident.objects.select_for_update().filter(pk=host).first()
        incident = find_incident(incident_id, lock=True)
        if incident.joined_to in (None, host):
            return incident
        host = incident.joined_to
        transaction.savepoint_rollback(unlocked)


def readable_incident(incident_id: UUID | str, user: User) -> Incident:
    incident = find_incident(incident_id)
    if incident.worked_on.closed and not user.may(Role.COMMANDER):
        raise NotPermittedError("closed", "This incident is closed. A commander or supervisor can read it.")
    return incident
