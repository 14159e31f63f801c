"""A 360's `seen` is what was seen of the building, and any entry's `seen` is a seq."""

from uuid import uuid4

import pytest
from django.db import transaction

from command_board.engine.authors import Author
from command_board.engine.correction_form import boxes
from command_board.journal.append import append
from command_board.journal.incidents import find_incident, start_incident
from command_board.transfer.document import write_journal
from command_board.transfer.merge import import_journal
from fireground.refusals import MalformedError
from fireground.roles import Role
from tests.support.fire import Fire


@pytest.mark.parametrize(
    ("sent", "words", "seq"),
    [
        ("Smoke from the eaves", "Smoke from the eaves", None),
        (0, None, 0),
        (" ", None, None),
        (None, None, None),
    ],
)
def test_words_and_a_seq_are_told_apart(sent, words, seq):
    fire = Fire()
    report = fire.record("4:00", "report_360", basement="none", seen=sent)
    entry = fire.ledger.by_id[report]
    assert (entry.seen, entry.stamp.seen) == (words, seq)


@pytest.mark.parametrize(("kind", "sent"), [("report_360", -1), ("report_360", True), ("par_start", "smoke")])
def test_anything_else_is_refused(kind, sent):
    with pytest.raises(MalformedError, match="seen"):
        Fire().record("4:00", kind, seen=sent)


def test_the_words_can_be_corrected():
    fire = Fire()
    report = fire.record("4:00", "report_360", seen="Smoke")
    assert {box.name: box.value for box in boxes(fire.ledger.by_id[report], fire.profile)}["seen"] == "Smoke"


@pytest.mark.django_db
def test_a_journal_with_the_words_is_imported():
    incident, dana = str(uuid4()), Author("dana", Role.SUPERVISOR, "tablet")
    with transaction.atomic():
        start_incident({"id": incident}, dana)
        append(incident, {"id": str(uuid4()), "kind": "report_360", "seen": "Smoke"}, dana)
        journal = write_journal(find_incident(incident))
        transaction.set_rollback(True)
    import_journal(journal, dana)
    assert find_incident(incident).entries.get().fields == {"seen": "Smoke"}
