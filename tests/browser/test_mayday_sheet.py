"""The MAYDAY sheet and the Missing list, with two operators and a hurried finger."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene


def three_crews_inside(server):
    fire = Scene(server, 12)
    fire.record("report_360", 4, basement="none")
    for minute, (unit, place) in enumerate({"E15": "floor 1", "L5": "floor 2", "E19": "basement"}.items(), 5):
        fire.record("entry", minute, unit=unit, count=3, place=place)
    return fire


def open_maydays(fire):
    return [mayday["unit"] for mayday in fire.board()["maydays"] if mayday["open"]]


def heading(hand, mayday):
    return hand.page.locator(f"#mayday-{mayday} h3")


def test_an_alert_opens_its_own_mayday_and_it_stays_when_another_is_cleared(tablet, server):
    fire = three_crews_inside(server)
    maydays = {unit: fire.record("mayday", 9 + n, unit=unit) for n, unit in enumerate(("E15", "L5", "E19"))}
    chief, aide = Hand(tablet("chief"), fire.path), Hand(tablet("aide"), fire.path)
    for unit in ("E19", "E15", "L5"):
        chief.tap(chief.page.locator("#more-alerts"))
        chief.tap("MAYDAY sheet", f'.alert[data-code="mayday"][data-about="{unit}"]')
        for other, mayday in maydays.items():
            shown = expect(heading(chief, mayday))
            shown.to_be_in_viewport(ratio=0.9) if other == unit else shown.not_to_be_in_viewport()
    before = heading(chief, maydays["L5"]).bounding_box()["y"]
    aide.tap("3 MAYDAYs open")
    card = aide.page.locator(f"#mayday-{maydays['E19']}")
    card.get_by_label("say why").fill("Walked out")
    aide.tap(card.get_by_role("button", name="Clear the MAYDAY"))
    expect(chief.alert("mayday")).to_have_count(2)
    chief.page.wait_for_timeout(200)
    assert heading(chief, maydays["L5"]).bounding_box()["y"] == pytest.approx(before, abs=2)
    # The next MAYDAY's Clear button has not slid under the aide's finger.
    expect(aide.page.locator(f"#cleared-{maydays['E19']}")).to_be_in_viewport()


def test_naming_a_different_crew_asks_whether_it_is_another_mayday(tablet, server):
    fire = three_crews_inside(server)
    chief, aide = Hand(tablet("chief"), fire.path), Hand(tablet("aide"), fire.path)
    chief.tap("MAYDAY", ".life-safety")
    with chief.within_taps(1):
        chief.tap("E15", ".whose")
    aide.tap("MAYDAY open")
    expect(aide.sheet("mayday").locator("h3")).to_contain_text("E15 MAYDAY")
    aide.tap("E19", ".whose")
    expect(aide.sheet("whose-mayday")).to_contain_text("another MAYDAY, or a correction?")
    assert open_maydays(fire) == ["E15"]
    aide.tap("Another MAYDAY, for E19")
    expect(chief.alert("mayday")).to_have_count(2)
    first, second = (mayday["id"] for mayday in fire.board()["maydays"])
    assert open_maydays(fire) == ["E15", "E19"]
    expect(heading(aide, second)).to_be_in_viewport()
    expect(heading(chief, first)).to_be_in_viewport()

    chief.page.locator(f"#mayday-{first}").get_by_label("Crew", exact=True).fill("l5")
    chief.page.keyboard.press("Enter")
    expect(chief.sheet("whose-mayday")).to_be_visible()
    assert open_maydays(fire) == ["E15", "E19"]
    with chief.within_taps(1):
        chief.tap("A correction:")
    assert open_maydays(fire) == ["L5", "E19"]


def test_a_second_operators_tap_is_recorded_and_offers_same_one(tablet, server):
    fire = three_crews_inside(server)
    chief, aide = Hand(tablet("chief"), fire.path), Hand(tablet("aide"), fire.path)
    chief.page.route("**/entries", lambda route: route.abort())
    chief.tap("MAYDAY", ".life-safety")
    crews, as_they_went_in = chief.page.locator(".whose button"), ["E15", "L5", "E19"]
    expect(crews).to_have_text(as_they_went_in)
    chief.page.unroute("**/entries")
    chief.tap("L5", ".whose")
    chief.settle()
    expect(crews).to_have_text(as_they_went_in)
    with aide.within_taps(1):
        aide.tap("MAYDAY", ".life-safety")
    expect(chief.alert("mayday")).to_have_count(2)
    same = aide.sheet("mayday").get_by_role("button", name="Same one")
    expect(same).to_be_in_viewport(ratio=1)
    aide.tap(same)
    expect(chief.alert("mayday")).to_have_count(1)
    assert open_maydays(fire) == ["L5"]
    expect(aide.sheet("mayday").locator("h3")).to_contain_text("L5 MAYDAY")


def test_no_row_moves_while_the_sheet_is_open(tablet, server):
    fire = three_crews_inside(server)
    fire.record("status", 8, unit="E6", status="staged")
    fire.record("mayday", 10, unit="E15")
    chief, aide = Hand(tablet("chief"), fire.path), Hand(tablet("aide"), fire.path)
    chief.tap("MAYDAY open")
    rows = chief.sheet("mayday").locator(".near-tile, .whose button")
    where = """rows => Object.fromEntries(rows.map((row) => {
      const { x, y } = row.getBoundingClientRect();
      return [row.dataset.picks ?? row.dataset.record, [x, y]];
    }))"""
    before = rows.evaluate_all(where)
    for line in ("l5 out x3", "e7 in fl1 x2", "e6 in fl1 x3"):
        aide.page.locator("#note").fill(line)
        aide.page.keyboard.press("Enter")
    expect(chief.inside).to_have_text("11")
    after = rows.evaluate_all(where)
    kept = before.keys() & after.keys()
    assert len(kept) == 6
    assert {name: after[name] for name in kept} == {name: before[name] for name in kept}
    assert not [name for name in after.keys() - kept if after[name] in before.values()]
    chief.tap("Sort again")
    tops = {name: y for name, (_, y) in rows.evaluate_all(where).items()}
    assert tops["E15"] < tops["E7"] < tops["E19"] < tops["L5"]


def test_one_list_holds_everyone_missing_with_or_without_a_mayday(tablet, server):
    fire = three_crews_inside(server)
    fire.record("door_in", 6, name="Irons", unit="L5", psi=4100)
    fire.record("exit", 9, unit="L5", count=3)
    chief, aide = Hand(tablet("chief"), fire.path), Hand(tablet("aide"), f"{fire.path}door/")
    chief.tap("PAR", "header.top")
    chief.tap("Other", '[data-roll="E19"]')
    chief.sheet("count").get_by_label("who is missing").fill("Nozzle")
    chief.tap("2", "#sheet-count")
    chief.tap("Missing list", "#sheet-par")
    expect(chief.page.locator(".missing-row:visible")).to_have_count(2)
    chief.tap("Evacuate", "header.top")
    expect(chief.sheet("missing")).to_be_hidden()
    chief.tap("Missing list", "#sheet-evacuation")
    expect(chief.sheet("missing")).to_be_visible()
    chief.put_away("missing")
    aide.tap("2 missing")
    rows = aide.page.locator(".missing-row")
    expect(rows).to_have_text(
        [re.compile(r"L5 · Irons\s+Floor 2 ·\s+4100 psi at"), re.compile(r"E19 · Nozzle\s+Basement")]
    )
    mayday = fire.record("mayday", unit="E15", who="Captain", what="trapped")
    fire.record("mayday_update", mayday=mayday, air=700)
    expect(chief.page.locator("#missing-count")).to_have_text("3 missing")
    aide.tap(rows.filter(has_text="Nozzle").get_by_role("button", name="MAYDAY"))
    expect(chief.alert("mayday")).to_have_count(2)
    chief.tap("3 missing")
    captain = chief.page.locator(".missing-row", has_text="E15 · Captain · trapped")
    expect(captain).to_contain_text("700 psi")
    chief.tap(captain.get_by_role("button", name="MAYDAY sheet"))
    expect(heading(chief, mayday)).to_be_in_viewport()


def test_a_member_found_leaves_the_list_and_moves_no_other_row(tablet, server):
    fire = three_crews_inside(server)
    fire.record("par_answer", 9, unit="E19", count=2, missing="Nozzle")
    fire.record("par_answer", 10, unit="L5", count=2, missing="Irons")
    chief, aide = Hand(tablet("chief"), fire.path), Hand(tablet("aide"), fire.path)
    for hand in (chief, aide):
        hand.tap("2 missing")
    irons = chief.page.locator(".missing-row", has_text="Irons")
    before = irons.bounding_box()
    aide.tap("Found…", ".missing-row:has-text('Nozzle')")
    aide.tap("Accounted for")
    expect(chief.page.locator("#missing-count")).to_have_text("1 missing")
    assert irons.bounding_box() == before
    assert [(entry["unit"], entry["who"]) for entry in fire.entries("member_found")] == [("E19", "Nozzle")]
