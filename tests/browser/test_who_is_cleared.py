"""Good news says whom it is about: a member of a MAYDAY, or those whom an all clear leaves inside."""

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene


def a_crew_inside(server):
    fire = Scene(server, 12)
    fire.record("entry", 5, unit="E15", count=3, place="floor 1")
    return fire


def test_the_operator_says_which_member_is_cleared(tablet, server):
    fire = a_crew_inside(server)
    mayday = fire.record("mayday", 9, unit="E15", who="Jones")
    fire.record("mayday_update", 9, mayday=mayday, member=2, unit="E15", who="Diaz")
    chief = Hand(tablet("chief"), fire.path)
    chief.tap("MAYDAY sheet", '.alert[data-code="mayday"]')
    card = chief.page.locator(f"#mayday-{mayday}")
    card.get_by_label("say why").fill("Walked out")
    expect(chief.page.locator("#missing-count")).to_contain_text("2")
    chief.tap(card.get_by_role("button", name="Clear member 2 Diaz"))
    expect(chief.page.locator("#missing-count")).to_contain_text("1")
    expect(card.get_by_role("button", name="Cleared member 2 Diaz")).to_be_disabled()
    assert fire.board()["maydays"][0]["open"]
    card.get_by_label("say why").fill("Brought out by the RIC")
    chief.tap(card.get_by_role("button", name="Clear member 1 Jones"))
    expect(chief.alert("mayday")).to_have_count(0)
    assert [(each["member"], each["seen"]) for each in fire.entries("mayday_clear")] == [(2, 3), (1, 4)]


def test_a_typed_all_clear_says_who_is_still_inside(tablet, server):
    fire = a_crew_inside(server)
    fire.record("evacuate", 9)
    chief = Hand(tablet("chief"), fire.path)
    chief.page.locator("#note").fill("all clear, transitional")
    chief.page.keyboard.press("Enter")
    expect(chief.sheet("end-evacuation")).to_contain_text("E15 · 3 inside")
    chief.settle()
    assert not fire.entries("all_clear")
    assert [each["text"] for each in fire.entries("note")] == ["all clear, transitional"]
    chief.tap("End it with 3 still inside")
    chief.settle()
    assert [each["mode"] for each in fire.entries("all_clear")] == ["transitional"]


def test_the_rehab_and_door_lists_mark_an_open_mayday_and_the_door_asks_who_is_out(tablet, server):
    fire = a_crew_inside(server)
    fire.record("door_in", 5, name="Jones", unit="E15")
    fire.record("door_in", 5, name="Diaz", unit="L5")
    fire.record("exit", 8, unit="E15", count=3)
    fire.record("mayday", 9, unit="E15")
    chief = Hand(tablet("chief"), fire.path)
    expect(chief.page.locator('[data-rehab="E15"]')).to_contain_text("MAYDAY open")
    chief.page.goto(f"{fire.path}door/")
    expect(chief.page.locator(".visit", has_text="Jones")).to_contain_text("MAYDAY open")
    expect(chief.page.locator(".visit", has_text="Diaz")).not_to_contain_text("MAYDAY open")
    chief.wait_until_live()
    chief.tap("Out?", ".door")
    expect(chief.sheet("door-sought")).to_contain_text("Have you seen Jones come out?")
    chief.tap("Not yet")
    chief.tap("Out", ".door")
    chief.put_away("door-out")
    chief.settle()
    assert [each["name"] for each in fire.entries("door_out")] == ["Diaz"]
    chief.tap("Out?", ".door")
    chief.tap("Yes, out")
    expect(chief.page.locator('[data-slot="door-out"] .visit')).to_have_count(2)
    assert fire.board()["maydays"][0]["open"]


def test_a_close_that_did_not_hold_leads_back_to_its_sheet(tablet, server):
    fire = a_crew_inside(server)
    fire.record("close", 9, override="all out", seen=0)
    fire.record("entry", 10, unit="E16", count=2, place="floor 2")
    chief = Hand(tablet("chief"), fire.path)
    chief.tap("Review the close", '.alert[data-code="not_held"]')
    expect(chief.sheet("close")).to_contain_text("E16")
