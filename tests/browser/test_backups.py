import re
import sqlite3
from contextlib import closing

import pytest
from playwright.sync_api import expect

from tests.support.cast import PASSWORD
from tests.support.scenes import Scene
from tests.support.server import Server


@pytest.fixture
def server(tmp_path):
    with Server(tmp_path / "old") as running:
        yield running


def test_a_backup_is_downloaded_and_restored_on_a_new_computer(tablet, server, tmp_path):
    Scene(server, address="77 Quince Ct").record("entry", unit="E91", count=3)
    page = tablet("admin")
    page.goto("/accounts/department/")
    expect(page.locator("#backups").get_by_role("alert")).to_contain_text("No backup has been made yet")
    page.get_by_role("link", name="Choose the folder").click()
    page.get_by_label("Folder").fill(str(tmp_path / "usb"))
    page.get_by_role("button", name="Save and back up").click(timeout=90_000)
    expect(page.locator("#backups")).to_contain_text("1 incident and 1 entry")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the last").click()
    download.value.save_as(file := tmp_path / "ours.sqlite3")
    with closing(sqlite3.connect(file)) as larger_than_a_request:
        larger_than_a_request.execute("CREATE TABLE padding AS SELECT zeroblob(22000000)")

    with Server(tmp_path, cast=False) as new:
        page = tablet(None, base_url=new.url)
        page.goto(re.search(r"/accounts/setup/\w+/", new.log)[0])
        page.get_by_role("link", name="Restore a backup").click()
        letter = {"name": "letter.txt", "mimeType": "text/plain", "buffer": b"Dear Chief"}
        page.get_by_label("Backup file").set_input_files(letter)
        page.get_by_role("button", name="Restore", exact=True).click()
        expect(page.get_by_role("alert")).to_have_text("“letter.txt” is not a Command Board backup.")
        page.get_by_label("Backup file").set_input_files(file)
        page.get_by_role("button", name="Restore", exact=True).click()
        expect(page.get_by_text("Restored 1 incident and 1 entry")).to_be_visible(timeout=60_000)
        page.get_by_label("Username").fill("chief")
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        expect(page.get_by_text("77 Quince Ct")).to_be_visible()
