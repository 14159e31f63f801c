"""Writes the benchmark's history straight into the installation named in the environment.

python -m tests.bench.seeding fires COUNT TAG...    an open fire of COUNT entries for each tag
python -m tests.bench.seeding file COUNT TAG PATH   the same as a journal.json, leaving nothing behind
    python -m tests.bench.seeding history COUNT         closed incidents, with only what a search reads
"""

# ruff: noqa: E402  Models can be imported only once Django is set up.
import sys
from datetime import timedelta
from pathlib import Path
from random import Random

import django

django.setup()

from django.db import transaction
from django.utils import timezone

from command_board.engine.authors import Author
from command_board.engine.checking import check_entry
from command_board.engine.rows import digest
from command_board.journal.chain import link
from command_board.journal.incidents import start_incident
from command_board.journal.models import Entry, Incident
from command_board.review.models import Summary
from command_board.transfer.document import write_journal
from fireground.roles import Role
from tests.bench.traffic import DETAILS, SECONDS_APART, UNITS, Traffic, incident_id

CHIEF = Author("chief", Role.COMMANDER, "tablet")
STREETS = ["malcolm dr", "bethel rd", "main st", "liberty rd", "old westminster pike", "ridge rd"]
APART = timedelta(seconds=SECONDS_APART)


def fire(count, tag):
    """Its last entry is at this moment. Nothing is folded here: the server does that when it is opened."""
    dispatched = timezone.now() - APART * count
    opening = DETAILS | {"id": incident_id(tag), "dispatched_at": dispatched.isoformat()}
    incident = start_incident(opening, CHIEF)[0]
    profile, rows = incident.profile_copy.profile, []
    for seq, sent in zip(range(1, count + 1), Traffic(tag), strict=False):
        at = dispatched + APART * seq
        row = Entry(
            id=sent["id"],
            incident=incident,
            seq=seq,
            kind=sent["kind"],
            at=at,
            recorded_at=at,
            by=CHIEF.name,
            role=CHIEF.role,
            device=CHIEF.device,
            fields=check_entry(sent, profile)[1],
            marks={"replaces": sent["replaces"], "first_seq": seq - 1} if "replaces" in sent else {},
            fingerprint=digest(sent),
        )
        row.hash = incident.head = link(incident.head, row)
        rows.append(row)
    Entry.objects.bulk_create(rows, batch_size=500)
    incident.seq = count
    incident.save()
    return incident


def fires(count, *tags):
    for tag in tags:
        fire(int(count), int(tag))


def file(count, tag, path):
    Path(path).write_bytes(write_journal(fire(int(count), int(tag))))
    transaction.set_rollback(True)


def history(count):
    like, random = start_incident({}, CHIEF)[0], Random(50)
    same = {name: getattr(like, name) for name in ("profile_key", "profile_copy", "opening", "head")}
    incidents, summaries = [], []
    for number in range(int(count)):
        at = like.started_at - timedelta(hours=2 * number + 2)
        details = {
            "dispatched_at": at,
            "address": f"{random.randrange(1, 5000)} {random.choice(STREETS)}",
            "number": f"{at:%y}-{number % 10_000:04}",
            "call_type": random.choice(["house_fire", "building_fire_rescue", "brush_fire"]),
        }
        incidents.append(Incident(started_at=at, closed_at=at + timedelta(hours=1), **same, **details))
        crews = {"units": f"|{'|'.join(random.sample(UNITS, 8))}|", "commanders": f"|BC{number % 6 + 1}|"}
        summaries.append(Summary(incident=incidents[-1], maydays=number % 499 == 0, **crews, **details))
    Incident.objects.bulk_create(incidents)
    Summary.objects.bulk_create(summaries)


if __name__ == "__main__":
    with transaction.atomic():
        {"fires": fires, "file": file, "history": history}[sys.argv[1]](*sys.argv[2:])
