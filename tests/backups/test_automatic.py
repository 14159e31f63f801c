import json
import shutil
import time
from datetime import timedelta

import pytest
from django.utils import timezone

from command_board.backups import automatic, views
from command_board.backups.automatic import back_up_to_folder, is_due
from command_board.backups.checking import Findings
from command_board.backups.files import APPLICATION_ID, BackupError
from command_board.backups.folder import History, Plan
from tests.support.api import Api
from tests.support.scenes import Scene
from tests.support.server import Server
from tests.support.watcher import sign_in

HEADER = bytes(68) + APPLICATION_ID.to_bytes(4)


@pytest.fixture
def clock(admin, settings, tmp_path, monkeypatch):
    """Backups that cost nothing, in a folder of their own. Call it to let hours go by."""
    settings.DATA_DIR, settings.BACKUP_FOLDER = tmp_path, tmp_path / "backups"
    now = [timezone.now().replace(hour=0, minute=30)]
    monkeypatch.setattr(timezone, "now", lambda: now[0])
    monkeypatch.setattr("command_board.accounts.models.Department.zone", timezone.get_fixed_timezone(0))
    monkeypatch.setattr(automatic, "back_up", lambda path: (path.write_bytes(HEADER), Findings(1, 2, ()))[1])
    monkeypatch.setattr(views, "back_up_apart", lambda: back_up_to_folder() and "")

    def pass_by(hours):
        now[0] += timedelta(hours=hours)

    return pass_by


def test_one_is_due_each_day_and_after_each_close(clock, admin):
    assert back_up_to_folder(only_if_due=True)
    api = Api(admin)
    fire = api.start()
    clock(23.9)
    assert back_up_to_folder(only_if_due=True) is None
    clock(0.1)
    assert back_up_to_folder(only_if_due=True)
    clock(1)
    assert not is_due()
    api.record(fire, "close")
    assert back_up_to_folder(only_if_due=True)
    clock(1)
    assert not is_due()
    clock(-48)
    assert is_due()


def test_an_installation_that_is_not_set_up_makes_none(clock, admin):
    admin.delete()
    assert not is_due()


def test_only_its_own_unchanged_files_are_pruned(clock):
    Plan(keep=2).write()
    first = back_up_to_folder().path
    strangers = [
        first.with_name("command-board-2001-01-01-000000-abcd.sqlite3"),
        first.with_name("notes.txt"),
    ]
    for each in strangers:
        shutil.copy(first, each)
    first.write_bytes(b"x" + HEADER[1:])
    made = [back_up_to_folder().path for _ in range(4)]
    assert set(first.parent.iterdir()) == {first, *strangers, *made[-2:]}


def test_a_busy_day_leaves_earlier_days_their_backups(clock):
    Plan(keep=4).write()
    made = []
    for hours in (24, 24, 24, 1, 1, 1, 1, 1):
        clock(hours)
        made.append(back_up_to_folder().path)
    assert set(made[0].parent.iterdir()) == {*made[:2], *made[-2:]}


def test_the_last_undamaged_backup_outlives_damaged_ones(clock, monkeypatch):
    Plan(keep=1).write()
    whole, damaged = back_up_to_folder().path, Findings(1, 2, ("It breaks.",))
    monkeypatch.setattr(automatic, "back_up", lambda path: (path.write_bytes(HEADER), damaged)[1])
    made = [back_up_to_folder().path for _ in range(2)]
    assert set(whole.parent.iterdir()) == {whole, made[-1]}
    assert History.read().warning() == "The last backup holds a damaged log. It breaks."


def test_the_department_page_warns_until_there_is_a_fresh_backup(clock, client, admin, tmp_path):
    def page():
        client.force_login(admin)
        return client.get("/accounts/department/").text

    assert "No backup has been made yet" in page()
    client.post("/backups/", {"folder": tmp_path / "usb", "keep": 3})
    assert "1 incident and 2 entries" in page()
    clock(26)
    assert "Warning" not in page()
    clock(1)
    assert "is 27 hours old" in page()
    (tmp_path / "usb").rename(tmp_path / "unplugged")
    assert "is no longer in" in page()
    assert client.get("/backups/last/").status_code == 302
    with pytest.raises(BackupError, match="plugged in"):
        back_up_to_folder(only_if_due=True)
    assert "The last backup failed" in page()
    assert not is_due()
    (tmp_path / "unplugged").rename(tmp_path / "usb")
    clock(1 / 6)
    assert back_up_to_folder(only_if_due=True)
    assert "Warning" not in page()


def test_a_backup_that_was_killed_counts_as_failed(clock, monkeypatch):
    monkeypatch.setattr(automatic, "back_up", lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        back_up_to_folder()
    assert "stopped before it had finished" in History.read().warning()


def test_a_folder_that_will_not_do_is_refused(clock, client, admin, settings, tmp_path):
    client.force_login(admin)
    public = settings.ASSETS_DIR / "static" / "css" / ".." / "kept"
    for folder, cause in (("usb", "whole path"), (tmp_path / "a/b", "cannot write"), (public, "Anyone can")):
        assert cause in client.post("/backups/", {"folder": folder, "keep": 3}).text
    assert Plan.read() == Plan()
    assert not public.exists()


def test_two_processes_make_one_backup_between_them_and_one_more_after_a_close(tmp_path):
    one = Server(tmp_path, env={"COMMAND_BOARD_BACKUPS": ""})
    history = one.data / History.file

    def made(count):
        deadline = time.monotonic() + 120
        while not (history.exists() and len(held := json.loads(history.read_text())["made"]) >= count):
            assert time.monotonic() < deadline, one.log
            time.sleep(0.05)
        return held

    with one, one.another_process() as other:
        made(1)
        Scene(other).record("close")
        assert [each["holds"] for each in made(2)] == ["0 incidents and 0 entries", "1 incident and 1 entry"]
        assert one.cli("backup", "--if-due").stdout == ""
        _, last = sorted((one.data / "backups").iterdir())
        status, headers, body = one.request("/backups/last/", None, {"Cookie": sign_in(one, "admin")})
    assert (status, body) == (200, last.read_bytes())
    assert last.name in headers["Content-Disposition"]
