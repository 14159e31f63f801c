"""The strip with many alerts: one row for each cause."""

from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene

CREWS = ("E1", "E2", "L1", "T2", "R1")


def five_inside(server):
    fire = Scene(server, 12)
    fire.record("size_up", 3, stories=2, conditions="fire")
    for unit in CREWS:
        fire.record("entry", 5, unit=unit, count=3, place="floor 2")
    return fire


def test_a_mayday_and_evacuation_is_four_rows_and_a_crew_is_a_button(tablet, server):
    fire = five_inside(server)
    fire.record("mayday", 10, unit="L1")
    fire.record("evacuate", 11)
    chief = Hand(tablet("chief"), fire.path)
    top = chief.page.locator("main").bounding_box()["y"]
    chief.tap("3 more")
    expect(chief.page.locator("#alerts > li:visible")).to_have_count(4)
    assert chief.page.locator("main").bounding_box()["y"] == top
    chief.tap("Acknowledge these 5", ".cause.alarm")
    expect(chief.page.locator(".cause.alarm", has_text="5 crews are not out")).to_contain_text("✓ chief")
    chief.tap("T2", ".cause.alarm")
    expect(chief.page.locator("#crew-bar")).to_contain_text("T2")


def test_a_crew_joins_its_row_at_its_deadline_and_is_not_covered_by_the_acknowledgement(tablet, server):
    fire = Scene(server, 30)
    fire.record("report_360", 1, basement="none")
    fire.record("assign", 1, unit="M9", task="two_out", count=2)
    fire.record("benchmark", 1, name="under_control")
    for unit in ("E1", "E2"):
        fire.record("entry", 5, unit=unit, count=2)
    fire.record("entry", 25, unit="E4", count=2)
    chief = Hand(tablet("chief"), fire.path)
    row = chief.page.locator(".cause.top")
    chief.tap("Acknowledge these 2")
    expect(row.locator("> .seen")).to_have_text("✓ chief")
    due_soon = datetime.now(UTC) - timedelta(minutes=14, seconds=58)
    fire.record("entry", unit="E3", count=2, at=due_soon.isoformat())
    expect(row.locator(".heading")).to_have_text("3 crews need relief")
    expect(chief.page.locator(".strip")).to_have_attribute("data-level", "warning")
    chief.tap("Acknowledge 1 new")
    expect(row.locator(".alert.acknowledged")).to_have_count(3)
    assert len(fire.entries("acknowledge")) == 3


def test_a_crews_button_never_declares_a_mayday_by_itself(tablet, server):
    fire = five_inside(server)
    fire.record("par_start", 9)
    fire.record("par_end", 10)
    chief = Hand(tablet("chief"), fire.path)
    chief.tap("T2", ".cause.top")
    expect(chief.alert("mayday_required").get_by_text("T2 was silent at the PAR")).to_be_visible()
    chief.tap("Declare MAYDAY", ".cause.top")
    chief.settle()
    assert [mayday["unit"] for mayday in fire.board()["maydays"]] == ["T2"]
