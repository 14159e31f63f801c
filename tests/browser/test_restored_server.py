"""A real backup, a real restore, and the tablets that still hold what it lacks."""

import shutil
from datetime import datetime

import pytest
from playwright.sync_api import expect

from tests.support.cast import PASSWORD
from tests.support.hand import Hand
from tests.support.scenes import Scene
from tests.support.server import Server

QUEUE = """async (entries) => {
  const { queue } = await import(new URL("../outbox/outbox.js", document.querySelector("[type=module]").src));
  queue(entries, "Test");
}"""
NOTE_EACH_LIVE = """new MutationObserver(() => {
  if (document.getElementById("link")?.textContent === "Live") window.saidLive = true;
}).observe(document, { subtree: true, childList: true, characterData: true });"""
FILL_STORAGE = """() => {
  for (let size = 2 ** 20, key = 0; size >= 1; ) {
    try { localStorage.setItem(`filler${key++}`, "x".repeat(size)); } catch { size /= 2; }
  }
}"""


@pytest.fixture
def own_server(tmp_path):
    with Server(tmp_path) as running:
        yield running


def back_up(server):
    assert server.cli("backup", server.data.with_name("backup")).returncode == 0


def restore(server):
    server.kill()
    shutil.rmtree(server.data)
    assert server.cli("restore", server.data.with_name("backup")).returncode == 0
    server.start()


def sign_in_again(hand, name):
    hand.page.get_by_role("link", name="Sign in").tap(timeout=30_000)
    hand.page.locator("[name=username]").fill(name)
    hand.page.locator("[name=password]").fill(PASSWORD)
    hand.page.keyboard.press("Enter")


def on_scene(server):
    fire = Scene(server, 10, address="14 Main St", call_type="house_fire")
    for unit in ("E91", "E81"):
        fire.record("status", 1, unit=unit, status="on_scene", staffing=4)
    return fire


def send_in(hand, unit, count):
    hand.send(unit, "floor 1")
    hand.bar(str(count))
    hand.settle()


def facts(fire):
    return {
        each["id"]: (each["kind"], datetime.fromisoformat(each["at"]).timestamp(), each["by"], each["device"])
        for each in fire.entries()
    }


def as_sent_again(before):
    """The server cuts back a time that is ahead of its clock. By the second sending it no longer is."""
    return {name: (kind, pytest.approx(at, abs=1), *who) for name, (kind, at, *who) in before.items()}


def notice(hand):
    return hand.page.locator(".went-back")


def test_two_tablets_each_send_their_own_again_though_the_journal_has_grown(tablet, own_server, tmp_path):
    fire = on_scene(own_server)
    back_up(own_server)
    chief, aide = (Hand(tablet(name, base_url=own_server.url), fire.path) for name in ("chief", "aide"))
    send_in(chief, "E91", 3)
    send_in(aide, "E81", 2)
    expect(chief.inside).to_have_text("5")
    before = facts(fire)
    aides = sum(by == "aide" for _, _, by, _ in before.values())

    restore(own_server)
    since = [fire.record("note", text=f"Dispatch {number}") for number in range(8)]
    chief.page.add_init_script(NOTE_EACH_LIVE)
    sign_in_again(chief, "chief")
    expect(notice(chief)).to_contain_text("The server went back to an older copy. This tablet sent")
    expect(notice(chief)).to_contain_text(f"Still missing: {aides} entr")
    expect(chief.inside).to_have_text("3")
    assert not chief.page.evaluate("window.saidLive")
    chief.page.screenshot(path=tmp_path / "incomplete.png")
    chief.page.reload()
    expect(chief.page.locator("#link")).to_have_text("Incomplete")

    sign_in_again(aide, "aide")
    for hand in (chief, aide):
        hand.wait_until_live()
        expect(hand.inside).to_have_text("5")
        expect(notice(hand)).to_contain_text("All that this tablet saw is back.")
    assert {name: fact for name, fact in facts(fire).items() if name not in since} == as_sent_again(before)
    chief.tap("OK", ".went-back")
    expect(notice(chief)).to_be_hidden()
    chief.assert_equals_a_fresh_load()


def test_a_long_incident_that_dispatch_started_and_the_backup_lacks_comes_back(tablet, own_server):
    back_up(own_server)
    fire = on_scene(own_server)
    aide = Hand(tablet("aide", base_url=own_server.url), fire.path)
    send_in(aide, "E91", 3)
    aide.page.evaluate(QUEUE, [{"kind": "note", "text": f"Note {number}"} for number in range(70)])
    expect(aide.page.locator(".pending")).to_have_count(0, timeout=60_000)
    before = {name: fact for name, fact in facts(fire).items() if fact[2] == "aide"}
    listed = own_server.api("/incidents")[1]["items"]
    assert len(before) > 70

    own_server.kill()
    aide.tap("MAYDAY", ".life-safety")
    restore(own_server)
    sign_in_again(aide, "aide")
    expect(aide.alert("mayday")).to_be_visible(timeout=60_000)
    expect(aide.page.locator(".pending")).to_have_count(0, timeout=60_000)
    expect(notice(aide)).to_contain_text("Still missing: 2 entries from other devices.")
    assert list(facts(fire).items())[:-1] == list(as_sent_again(before).items())
    assert fire.entries()[-1]["kind"] == "mayday"
    assert own_server.api("/incidents")[1]["items"] == listed
    expect(aide.inside).to_have_text("3")
    aide.tap("Go on without them")
    aide.wait_until_live()


def test_from_the_list_a_close_goes_again_without_vouching_for_new_rows(tablet, own_server):
    fire = on_scene(own_server)
    back_up(own_server)
    for number in range(3):
        fire.record("note", text=f"Lost {number}")
    chief = Hand(tablet("chief", base_url=own_server.url), fire.path)
    chief.page.evaluate(QUEUE, [{"kind": "close", "seen": 5}])
    expect(chief.page.locator("#closed")).to_be_attached()
    chief.settle()
    chief.page.goto("/")
    chief.wait_until_live()

    restore(own_server)
    for number in range(3):
        fire.record("note", text=f"New {number}")
    with chief.page.expect_request("**/entries", timeout=40_000) as resent:
        sign_in_again(chief, "chief")
    assert resent.value.post_data_json["seen"] == 2
    expect(notice(chief)).to_contain_text("14 Main St: the server went back to an older copy.")
    expect(notice(chief)).to_contain_text("This tablet sent 1 entry again. Still missing: 3 entries")
    expect(chief.page.locator("#link")).to_have_text("Incomplete")
    assert len(fire.entries("close")) == 1


def test_entries_go_again_only_under_their_authors_name(tablet, own_server):
    fire = on_scene(own_server)
    back_up(own_server)
    hand = Hand(tablet("aide", base_url=own_server.url), fire.path)
    send_in(hand, "E91", 3)
    restore(own_server)
    sign_in_again(hand, "chief")
    expect(notice(hand)).to_contain_text("will be sent again when aide signs in here")
    expect(hand.page.locator("#link")).to_have_text("Incomplete")
    assert fire.board()["seq"] == 2


def test_what_was_sent_gives_way_to_an_unsent_entry(tablet, server):
    fire = on_scene(server)
    aide = Hand(tablet("aide"), fire.path)
    aide.page.evaluate(QUEUE, [{"kind": "note", "text": "A long note. " * 200}])
    aide.settle()
    aide.page.route("**/entries", lambda route: route.abort())
    aide.page.evaluate(FILL_STORAGE)
    aide.tap("MAYDAY", ".life-safety")
    stored = aide.page.evaluate("Object.entries(localStorage).filter(([key]) => key.startsWith('outbox:1:'))")
    assert ['"kind":"mayday"' in item for _, item in stored] == [True]
