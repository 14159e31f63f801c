import lzma
import sqlite3
from contextlib import closing
from pathlib import Path
from uuid import uuid4

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from command_board.accounts import first_run
from command_board.accounts.models import User
from command_board.backups.files import scratch_folder
from command_board.journal.models import Incident

RELEASED = lzma.decompress(
    (Path(__file__).parents[1] / "journal/frozen/0.1.0/backup.sqlite3.xz").read_bytes()
)


@pytest.fixture
def link(db):
    return f"/backups/restore/{first_run.link_path().split('/')[-2]}/"


def sent(content, **fields):
    return {"file": SimpleUploadedFile("ours.sqlite3", content), "upload": uuid4()} | fields


def test_a_released_backup_is_restored_in_parts_and_the_link_then_stops_working(
    transactional_db, client, link
):
    assert link in client.get(first_run.link_path()).text
    whole = {"upload": uuid4(), "size": len(RELEASED)}
    assert client.post(link, sent(RELEASED[:9000], offset=0, **whole)).status_code == 204
    done = client.post(link, sent(RELEASED[9000:], offset=9000, **whole))
    assert done.status_code == 201, done.text
    assert "Sign in as you did before" in client.get(done["Location"]).text
    assert Incident.objects.exists()
    assert client.post(link, sent(RELEASED)).status_code == 410
    assert not list(scratch_folder().iterdir())


def test_it_needs_the_first_run_link_and_its_own_form(client, link):
    assert client.post("/backups/restore/a-guess/", sent(RELEASED)).status_code == 404
    assert Client(enforce_csrf_checks=True).post(link, sent(RELEASED)).status_code == 403
    assert not User.objects.exists()


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        (sent(b"Dear Chief"), "“ours.sqlite3” is not a Command Board backup."),
        (sent(RELEASED[:20_000]), "“ours.sqlite3” is damaged or cut short."),
        (sent(b"late", offset=10, size=14), "did not arrive"),
        (sent(b""), "That file is empty."),
    ],
)
def test_a_bad_file_gets_a_sentence_and_leaves_nothing(client, link, fields, cause):
    reply = client.post(link, fields)
    assert (reply.status_code, cause in reply.text) == (422, True)
    assert first_run.is_needed()
    assert not list(scratch_folder().iterdir())


def test_a_damaged_log_is_restored_only_once_that_is_accepted(transactional_db, client, link, tmp_path):
    (file := tmp_path / "backup").write_bytes(RELEASED)
    with closing(sqlite3.connect(file)) as database:
        database.executescript("UPDATE journal_incident SET head = ''")
    assert "Accept the damaged log" not in client.get(link).text
    assert "Accept the damaged log" in client.post(link, sent(file.read_bytes())).text
    assert not Incident.objects.exists()
    assert (
        "breaks at entry" in client.post(link, sent(file.read_bytes(), despite_breaks="on"), follow=True).text
    )
    assert Incident.objects.exists()
