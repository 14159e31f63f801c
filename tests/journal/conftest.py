from uuid import uuid4

import pytest

from command_board.engine.authors import Author
from command_board.journal.append import append
from command_board.journal.incidents import start_incident


@pytest.fixture
def author(chief):
    return Author.of(chief, "tablet")


@pytest.fixture
def incident(author):
    return start_incident({"address": "1200 Bethel Rd"}, author)[0]


@pytest.fixture
def record(incident, author):
    """Appends an entry, and brings `incident` up to date."""

    def record(kind, **fields):
        receipt = append(incident.pk, {"id": str(uuid4()), "kind": kind, **fields}, author)
        incident.refresh_from_db()
        return receipt

    return record
