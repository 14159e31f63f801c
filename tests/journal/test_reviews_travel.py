"""Comments, sign-offs and NERIS answers in `journal.json`. One database plays each server in turn."""

import json
from contextlib import contextmanager
from types import SimpleNamespace
from uuid import uuid4

import pytest
from django.db import transaction
from django.utils import timezone

from command_board.engine.authors import Author
from command_board.exports.neris.answers import save_answers, saved_answers
from command_board.journal.append import append
from command_board.journal.incidents import find_incident, start_incident
from command_board.transfer.document import write_journal
from command_board.transfer.merge import import_journal
from fireground.refusals import RefusedError
from fireground.roles import Role
from tests.support.api import Api

pytestmark = pytest.mark.django_db
ID = str(uuid4())
LEE = Author("lee", Role.SUPERVISOR, "desk")


@contextmanager
def server(*journals, importer=LEE):
    held = SimpleNamespace()
    with transaction.atomic():
        held.imports = [import_journal(journal, importer) for journal in journals]
        if not journals:
            start_incident({"id": ID, "address": "1200 Bethel Rd"}, LEE)
            record("close")
        yield held
        incident = find_incident(ID)
        held.journal, held.answers = write_journal(incident), saved_answers(incident)
        held.comments = [(each.text, each.withdrawn_by) for each in incident.comments.all()]
        held.signed = [(each.by, each.out_of_date) for each in incident.sign_offs.all()]
        transaction.set_rollback(True)


def record(kind, **fields):
    append(ID, {"id": str(uuid4()), "kind": kind, **fields}, LEE)


def comment(text):
    find_incident(ID).comments.create(text=text, by="lee", at=timezone.now())


def sign(by):
    incident = find_incident(ID)
    incident.sign_offs.create(by=by, at=timezone.now(), seq=incident.seq, head=incident.head)


def answer(**given):
    incident = find_incident(ID)
    save_answers(incident, getattr(incident.neris_answers.first(), "pk", 0), given, "lee")


@pytest.fixture
def vehicle():
    with server() as held:
        comment("Well run.")
        sign("lee")
        answer(
            street="Bethel Rd", county="Carroll", number=1200, state="MD", call_create="2025-03-01T08:00:00Z"
        )
    return held


def test_they_arrive_once_and_the_sign_off_still_stands(vehicle):
    with server(vehicle.journal, vehicle.journal) as county:
        assert [each.review_added for each in county.imports] == [3, 0]
    assert (county.comments, county.signed) == ([("Well run.", "")], [("lee", False)])
    assert county.answers == vehicle.answers


def test_work_on_both_servers_adds_up_either_way(vehicle):
    with server(vehicle.journal) as county:
        find_incident(ID).comments.update(withdrawn_by="dana", withdrawn_at=timezone.now())
        sign("dana")
        answer(street="Bethel Road", county=None, postal_code="21157")
    with server(vehicle.journal) as laptop:
        comment("Water was slow.")
        answer(postal_code="21158", displacement_count=2)
    with server(county.journal, laptop.journal) as one:
        pass
    with server(laptop.journal, county.journal) as other:
        pass
    with server(one.journal, other.journal, vehicle.journal) as again:
        pass
    changed = {"street": "Bethel Road", "postal_code": "21158", "displacement_count": 2}
    del vehicle.answers["county"]
    for each in (one, other, again):
        assert each.comments == [("Well run.", "dana"), ("Water was slow.", "")]
        assert each.signed == [("dana", False), ("lee", False)]
        assert each.answers == vehicle.answers | changed


def test_a_sign_off_never_covers_an_entry_that_its_supervisor_did_not_read(vehicle):
    with server(vehicle.journal) as county:
        record("note", text="Theirs", amendment="Left out")
        sign("dana")
    with server(vehicle.journal) as laptop:
        record("note", text="Ours", amendment="Left out")
    for journals in ((laptop.journal, county.journal), (county.journal, laptop.journal)):
        with server(*journals) as merged:
            pass
        with server(merged.journal) as third:
            pass
        assert merged.signed == third.signed == [("dana", True), ("lee", True)]


def test_a_commander_cannot_bring_in_a_supervisors_words_and_is_told_so(vehicle):
    with server(vehicle.journal, importer=Author("chief", Role.COMMANDER, "desk")) as county:
        assert "left out: 2. A supervisor can import them." in str(county.imports[0])
    assert (county.comments, county.signed, county.answers) == ([], [], vehicle.answers)


def test_a_viewer_cannot_read_the_review_in_the_export(vehicle, viewer, chief):
    with server(vehicle.journal):
        record("reopen")
        files = [Api(each).get(f"/incidents/{ID}/export/journal.json").json() for each in (viewer, chief)]
    assert [("comments" in each, "sign_offs" in each) for each in files] == [(False, False), (True, True)]


def test_a_journal_with_none_has_the_first_releases_shape():
    with server() as plain:
        pass
    assert list(json.loads(plain.journal)) == ["document", "format", "incident", "profile", "entries"]


@pytest.mark.parametrize(
    "unfit", [{"incident_type": 7}, {"call_create": "soon"}, {"actions": "x"}, {"rescue_1": []}, {"": 1}]
)
def test_an_answer_that_the_form_would_refuse_is_refused(vehicle, unfit):
    document = json.loads(vehicle.journal)
    document["neris_answers"][0]["answers"] |= unfit
    with pytest.raises(RefusedError, match="NERIS answer"):
        import_journal(json.dumps(document).encode(), LEE)
