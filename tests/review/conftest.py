from datetime import timedelta
from uuid import uuid4

import pytest

from command_board.engine.authors import Author
from command_board.journal.append import append
from command_board.journal.incidents import find_incident, start_incident
from tests.review.story import mayday_fire
from tests.support.cast import CAST
from tests.support.fire import DISPATCH, Fire


@pytest.fixture
def fire():
    """The story, told to the rules alone."""
    told = Fire(call_type="house_fire")
    mayday_fire(lambda minute, kind, **fields: told.record(f"0:{round(minute * 60)}", kind, **fields))
    return told


class Stored:
    """An incident in the database. What follows a commit is run, as it would be on a server."""

    def __init__(self, committing, dispatched_at=DISPATCH, **details):
        self.committing, self.dispatched_at = committing, dispatched_at
        sent = {"dispatched_at": dispatched_at.isoformat(), **details}
        self.id = start_incident(sent, Author("chief", CAST["chief"], "tablet"))[0].pk
        self.review = f"/incidents/{self.id}/review/"

    def record(self, minute, kind, by="chief", **fields):
        at = self.dispatched_at + timedelta(minutes=minute)
        sent = {"id": str(uuid4()), "kind": kind, "at": at.isoformat(), **fields}
        with self.committing(execute=True):
            append(self.id, sent, Author(by, CAST[by], "tablet"))
        return sent["id"]

    @property
    def incident(self):
        return find_incident(self.id)


@pytest.fixture
def store(db, django_capture_on_commit_callbacks):
    return lambda **details: Stored(django_capture_on_commit_callbacks, **details)


@pytest.fixture
def stored(store):
    """The story, in the database."""
    told = store(address="12 Rue Général Leclerc", number="25-0042", call_type="house_fire")
    mayday_fire(told.record)
    return told
