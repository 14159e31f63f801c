"""Starts a drill, moves its clock, makes the script's entries and ends it."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta
from uuid import UUID, uuid5

from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from accountability.mayday.rules import Maydays
from command_board.accounts.models import Department
from command_board.engine.authors import Author
from command_board.incident.closing.rules import in_the_way_of_closing
from command_board.journal.append import append
from command_board.journal.incidents import find_incident, start_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.practice.marking import SCRIPT, Marked, marked
from command_board.practice.models import LEASE, SPEEDS, Drill
from command_board.practice.script import Script, Sent, naming, scripts
from command_board.profiles.catalog import usable_profiles
from fireground.refusals import ConflictError, NotFoundError, RefusedError
from fireground.roles import Role

# The script is a commander so that it can close the drill for a trainee who is not. It writes only to drills.
AUTHOR = Author(SCRIPT, Role.COMMANDER, "script")
ABANDONED_AFTER = timedelta(minutes=30)
COMMON_PROFILE = "generic"


def _profile_for(script: Script) -> str:
    """The department's profile, so that a trainee learns its terms, unless the script does not fit it."""
    key = Department.current().profile
    profile = usable_profiles().get(key)
    return key if profile and script.fits(profile) else COMMON_PROFILE


def start_drill(incident_id: UUID, key: str, author: Author, *, plays_itself: bool) -> Incident:
    """Starts a drill. Sending the same id again starts nothing."""
    script, now = scripts()[key], timezone.now()
    dispatched_at = now.replace(microsecond=0) - timedelta(seconds=script.seconds)
    opening = {"id": str(incident_id), "drill": True, "dispatched_at": dispatched_at.isoformat()}
    with transaction.atomic():
        incident, new = start_incident(
            {**script.incident, **opening, "profile": _profile_for(script)}, author
        )
        if new:
            speed = SPEEDS[-1 if plays_itself else 0]
            drill = Drill(
                incident=incident, script_key=key, plays_itself=plays_itself, speed=speed, seen_at=now
            )
            _hear_next(drill)
            drill.save()
    return incident


def find_drill(incident_id: UUID, *, lock: bool = False) -> Drill:
    incident = find_incident(incident_id, lock=lock)
    drill = Drill.objects.filter(incident=incident, script_key__in=scripts()).first()
    if drill is None:
        raise NotFoundError("not_found", "This incident is not a scripted drill.")
    drill.incident = incident
    return drill


@contextmanager
def running(incident_id: UUID) -> Iterator[Drill]:
    """The drill, brought up to now and held under its incident's lock. Changes to it are saved."""
    with transaction.atomic():
        drill, now = find_drill(incident_id, lock=True), timezone.now()
        drill.position, drill.seen_at = drill.position_at(now), now
        _pass_latest_tap(drill)
        if drill.coming and drill.position >= drill.coming.at:
            skip(drill)
        yield drill
        drill.save()


def _pass_latest_tap(drill: Drill) -> None:
    """Moves the clock up to the last entry, so that the next tap is not dated before it.

    A paused page's clock can creep slightly ahead of the server's.
    """
    for entry in ledger_of(drill.incident).counted[-1:]:
        ahead = (entry.at - drill.moment(drill.position)).total_seconds()
        if 0 < ahead < 1:
            drill.position += ahead


def skip(drill: Drill) -> None:
    if drill.coming and not drill.incident.closed:
        drill.position = drill.coming.at
        _hear_next(drill)


def _hear_next(drill: Drill) -> None:
    drill.heard += 1
    message = marked(drill)[-1]
    if drill.plays_itself:
        # A user's taps may have made a guard refuse the script's entry. The demonstration goes on without it.
        with suppress(RefusedError):
            record_missing(drill, message)
    for place, sent in enumerate(message.message.given):
        with suppress(RefusedError):
            _record(drill, f"given {message.number} {place}", sent, message.at)


def record_missing(drill: Drill, message: Marked) -> None:
    """Records a message's entries that the journal lacks, dated when the message was heard."""
    for answer in message.missing:
        # The id comes from the seq, so that an entry that was struck can be recorded again.
        _record(drill, f"after {drill.incident.seq}", _on_this_board(drill, answer.sent), message.at)


def _on_this_board(drill: Drill, sent: Sent) -> Sent:
    if "mayday" not in sent:
        return sent
    declared = list(ledger_of(drill.incident).board[Maydays].declared.values())
    if not declared:
        raise ConflictError("no_mayday", "Record the MAYDAY itself first.")
    return naming(sent, next((each for each in declared if not each.cleared_at), declared[0]).id)


def _record(drill: Drill, name: str, sent: Sent, at: datetime) -> None:
    append(drill.pk, {"id": str(uuid5(drill.pk, name)), "at": at.isoformat(), **sent}, AUTHOR)
    drill.incident = find_incident(drill.pk)


def end(drill: Drill, reason: str = "the drill was ended") -> None:
    if drill.incident.closed:
        return
    ledger = ledger_of(drill.incident)
    at = max([drill.moment(drill.position), *(entry.at for entry in ledger.counted[-1:])])
    override = {"override": reason} if in_the_way_of_closing(ledger.board) else {}
    _record(drill, f"after {ledger.seq}", {"kind": "close", **override}, at)
    # So that a `reopen`, which takes the drill's time, comes after the close.
    drill.position = (at - drill.moment(0)).total_seconds() + 1


def end_abandoned(*, replaced_by: str | None = None) -> None:
    """Closes drills that nobody has watched lately, and any that `replaced_by` left to start another."""
    now = timezone.now()
    left = Q(seen_at__lt=now - ABANDONED_AFTER)
    if replaced_by:
        left |= Q(seen_at__lt=now - LEASE, incident__started_by=replaced_by)
    for pk in Drill.objects.filter(left, incident__closed_at=None).values_list("pk", flat=True):
        with suppress(RefusedError), transaction.atomic():
            drill = find_drill(pk, lock=True)
            end(drill, "the drill was left unfinished")
            drill.save()
