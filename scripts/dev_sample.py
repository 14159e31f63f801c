"""Gives an empty data folder a department, a user of each role and a fire, and says how to sign in."""

from datetime import timedelta
from itertools import takewhile
from uuid import uuid4

import django
from django.db import transaction
from django.utils import timezone

from tests.support.cast import CAST, PASSWORD


def add_department():
    from django.contrib.auth.hashers import make_password

    from command_board.accounts.models import Department, User

    Department.objects.create(name="Sample Fire Department")
    password = make_password(PASSWORD)
    for name, role in CAST.items():
        User.objects.create(username=name, role=role, password=password)


def add_fire():
    """The practice house fire as a real incident, up to the moment before its first PAR or MAYDAY."""
    from command_board.engine.authors import Author
    from command_board.journal.append import append
    from command_board.journal.incidents import start_incident
    from command_board.practice.script import scripts

    def is_routine(message):
        return not any(sent["kind"] in ("par_start", "mayday") for sent in message.record)

    script, chief = scripts()["house"], Author("chief", CAST["chief"], "sample")
    messages = list(takewhile(is_routine, script.messages))
    dispatched_at = timezone.now() - timedelta(seconds=messages[-1].at)
    incident, _ = start_incident({**script.incident, "dispatched_at": dispatched_at.isoformat()}, chief)
    for message in messages:
        at = dispatched_at + timedelta(seconds=message.at)
        for sent in (*message.record, *message.given):
            append(incident.pk, {"id": str(uuid4()), "at": at.isoformat(), **sent}, chief)


def main():
    django.setup()
    from command_board.accounts.models import Department
    from command_board.management.schema import bring_up_to_date

    bring_up_to_date()
    with transaction.atomic():
        if not Department.objects.exists():
            add_department()
            add_fire()
    print(f"Sign in as any of {', '.join(CAST)}. The password is {PASSWORD}")


if __name__ == "__main__":
    main()
