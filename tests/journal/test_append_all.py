from uuid import uuid4

import pytest

from command_board.journal.append import append, append_all
from command_board.journal.chain import first_break
from fireground.refusals import ConflictError, MalformedError


def entry(kind, **fields):
    return {"id": str(uuid4()), "kind": kind, **fields}


def test_a_batch_is_chained_in_order_and_its_resends_add_nothing(incident, author):
    inside, note = entry("entry", unit="E91", count=3), entry("note", text="BGE is here")
    append(incident.pk, inside, author)
    receipts = append_all(incident.pk, [inside, note, entry("exit", unit="E91", count=1), note], author)
    assert [(each.seq, each.new) for each in receipts] == [(1, False), (2, True), (3, True), (2, False)]
    incident.refresh_from_db()
    assert (incident.seq, incident.inside, first_break(incident)) == (3, 2, None)


def test_one_refusal_leaves_the_whole_batch_out(incident, author):
    note = entry("note", text="BGE is here")
    with pytest.raises(MalformedError):
        append_all(incident.pk, [note, entry("entry", unit="E91", count=-1)], author)
    with pytest.raises(ConflictError):
        append_all(incident.pk, [note, note | {"text": "something else"}], author)
    assert not incident.entries.exists()
