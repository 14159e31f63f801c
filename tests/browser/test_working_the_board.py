"""Catching up, dragging, correcting, and bad input."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene, house_fire, third_alarm

STATION = ZoneInfo("America/New_York")
# Both taps land at once, and the second is handed over only after the first has taken long to draw.
BOUNCE_ON_A_SLOW_TABLET = """(button) => {
  const [first, second] = [1, 2].map(() => new MouseEvent("click", { bubbles: true, detail: 1 }));
  button.dispatchEvent(first);
  while (performance.now() - first.timeStamp < 750);
  button.dispatchEvent(second);
}"""


def minutes_ago(text):
    return (datetime.now(UTC) - datetime.fromisoformat(text)) / timedelta(minutes=1)


def test_one_sheet_catches_up_a_fire_that_is_ten_minutes_old(tablet, server):
    fire = Scene(server)
    chief = Hand(tablet("chief", timezone_id="Asia/Tokyo"), fire.path)
    chief.tap("Catch up", ".rail")
    chief.page.keyboard.type("E131 x4, engine 91 x3, TW3")
    sheet = chief.sheet("catch-up")
    sheet.get_by_label("Dispatched").fill("12")
    sheet.get_by_label("In command").fill("Chief 9")
    went_in = (datetime.now(STATION) - timedelta(minutes=6)).replace(second=0, microsecond=0)
    for label, value in {"Inside with": "2", "Place": "2nd floor", "Went in": f"{went_in:%H%M}"}.items():
        sheet.locator("tbody tr").nth(1).get_by_label(label).fill(value)
    chief.tap("Put them on the board")
    chief.settle()

    crews = [(crew["unit"], crew["duty"], crew["staffing"], crew["inside"]) for crew in fire.board()["crews"]]
    assert crews[:3] == [("E131", "engine_1", 4, 0), ("E91", "engine_2", 3, 2), ("TW3", "truck_1", None, 0)]
    assert datetime.fromisoformat(fire.crew("E91")["inside_since"]) == went_in
    assert fire.board()["command"]["unit"] == "C9"
    expect(chief.crews_at("floor 2")).to_have_text(["E91"])
    expect(chief.page.locator("#incident-clock")).to_contain_text("12:")

    chief.tap("↶ Undo: catch-up")
    expect(chief.page.locator("main .tile")).to_have_count(0)


def drag_by_finger(page, tile, target):
    touch = page.context.new_cdp_session(page)
    start, end = (
        {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        for box in (tile.bounding_box(), target.bounding_box())
    )
    touch.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [start]})
    for step in range(1, 9):
        point = {axis: start[axis] + (end[axis] - start[axis]) * step / 8 for axis in "xy"}
        touch.send("Input.dispatchTouchEvent", {"type": "touchMove", "touchPoints": [point]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_a_crew_can_be_dragged_and_dragging_it_outside_is_not_an_exit(tablet, server):
    fire = house_fire(server)
    chief = Hand(tablet("chief"), fire.path)
    drag_by_finger(chief.page, chief.tile("E81"), chief.place("attic"))
    expect(chief.crews_at("attic")).to_have_text(["E81"])
    drag_by_finger(chief.page, chief.tile("E54"), chief.place("floor 1"))
    expect(chief.inside).to_have_text("14")
    chief.settle()

    drag_by_finger(chief.page, chief.tile("E81"), chief.place("side delta"))
    expect(chief.page.locator("#crew-bar")).to_contain_text("Has it come out?")
    assert fire.crew("E81")["inside"] == 3
    chief.bar("Out with 3")
    expect(chief.crews_at("side delta")).to_have_text(["E81"])
    expect(chief.inside).to_have_text("11")


def test_the_second_half_of_a_double_tap_records_nothing(tablet, server):
    fire = Scene(server)
    fire.record("status", unit="E1", status="on_scene", staffing=4)
    chief = Hand(tablet("chief"), fire.path)
    bar = chief.page.locator("#crew-bar")
    chief.bounce(chief.tile("E1"))
    chief.bounce(chief.place("floor 1").locator(".label"))
    chief.bounce(bar.get_by_role("button", name="2", exact=True))
    chief.tap(chief.tile("E1"))
    chief.bounce(bar.get_by_role("button", name="Out with…"))
    expect(bar.get_by_role("button", name="1", exact=True)).to_be_visible()
    chief.settle()
    assert (fire.crew("E1")["inside"], fire.crew("E1")["task"]) == (2, None)

    chief.page.locator(".mayday-button").evaluate(BOUNCE_ON_A_SLOW_TABLET)
    chief.settle()
    assert len(fire.board()["maydays"]) == 1
    chief.page.locator("#undo").evaluate(BOUNCE_ON_A_SLOW_TABLET)
    chief.settle()
    assert (fire.board()["maydays"], fire.board()["inside"]) == ([], 2)


def test_a_crew_given_a_floor_but_not_in_yet_is_not_counted(tablet, server):
    fire = house_fire(server)
    chief = Hand(tablet("chief"), fire.path)
    chief.send("E54", "attic")
    chief.bar("Not in yet")
    chief.tap("Overhaul", "#sheet-task")
    expect(chief.page.locator("[data-slot=assigned] .tile")).to_contain_text("Overhaul · Attic")
    expect(chief.inside).to_have_text("10")


def test_an_entry_and_its_time_are_corrected_then_struck_then_restored(tablet, server):
    fire = Scene(server, 20)
    fire.record("entry", 15, unit="E91", count=2, place="floor 1")
    chief = Hand(tablet("chief"), fire.path)
    line = chief.log.locator("li:not(.struck) button")

    chief.tap(line)
    chief.sheet("line").get_by_label("Head count").fill("3")
    chief.sheet("line").get_by_label("Time").fill("9 min")
    chief.tap("Correct it")
    chief.settle()
    assert fire.crew("E91")["inside"] == 3
    assert minutes_ago(fire.crew("E91")["inside_since"]) == pytest.approx(9, abs=0.5)
    expect(chief.log.locator(".struck")).to_contain_text("with 2 corrected by chief")

    chief.tap(line)
    chief.tap("Strike it")
    expect(chief.inside).to_have_text("0")
    chief.tap(chief.log.get_by_role("button", name="with 3"))
    chief.tap("Restore it")
    expect(chief.inside).to_have_text("3")


def test_bad_input_gets_a_sentence_beside_its_field_and_nothing_typed_is_lost(tablet, server):
    fire = house_fire(server)
    chief = Hand(tablet("chief"), fire.path)
    chief.tap(chief.tile("E54"))
    chief.bar("Entry…")
    sheet = chief.sheet("entry")
    sheet.get_by_label("Place").fill("Garage loft")
    sheet.get_by_label("When, if not now").fill("25:99")
    chief.tap("Record the entry")
    expect(sheet.locator(".field", has_text="When").get_by_role("alert")).to_contain_text("24-hour time")
    expect(sheet.get_by_label("Place")).to_have_value("Garage loft")

    chief.tap("Command C9")
    sheet = chief.sheet("command")
    sheet.get_by_label("Unit in command").fill("???")
    sheet.get_by_label("Name of command").fill("Bethel")
    chief.tap("Record command")
    expect(sheet.get_by_role("alert")).to_have_text("A call sign needs a letter or a number.")
    expect(sheet.get_by_label("Name of command")).to_have_value("Bethel")


def test_closing_over_people_inside_says_who_and_takes_a_reason(tablet, server):
    fire = house_fire(server)
    chief = Hand(tablet("chief"), fire.path)
    chief.tap("More", ".side")
    chief.tap("Close the incident", "#sheet-more")
    chief.tap("Close the incident", "#sheet-close")
    expect(chief.sheet("close").get_by_role("alert")).to_contain_text("10 people still inside")
    chief.sheet("close").get_by_label("say why").fill("Counted face to face")
    chief.tap("Close the incident", "#sheet-close")
    chief.tap("Reopen")
    expect(chief.tile("E54")).to_have_attribute("data-status", "on_scene")


def test_a_timed_alert_appears_with_no_entry_and_acknowledging_it_shows_on_every_screen(tablet, server):
    fire = Scene(server, 20)
    chief, aide = Hand(tablet("chief"), fire.path), Hand(tablet("aide"), fire.path)
    fire.record("report_360", 1, basement="none")
    fire.record("assign", 1, unit="M9", task="two_out", count=2)
    fire.record("benchmark", 1, name="under_control")
    due_soon = datetime.now(UTC) - timedelta(minutes=14, seconds=56)
    fire.record("entry", unit="E91", count=2, at=due_soon.isoformat())
    expect(chief.alert("work_cycle")).to_be_attached()
    expect(chief.alert("work_cycle")).to_be_hidden()
    expect(chief.alert("work_cycle")).to_be_visible(timeout=8000)
    chief.tap("Acknowledge")
    expect(aide.alert("work_cycle")).to_contain_text("✓ chief")


def test_a_viewer_watches_and_cannot_record(tablet, server):
    fire = house_fire(server)
    viewer = Hand(tablet("viewer"), fire.path)
    viewer.tap(viewer.tile("E91"))
    viewer.tap("PAR", "header.top")
    expect(viewer.sheet("par")).to_contain_text("all 5 accounted for")
    expect(viewer.page.locator("#crew-bar")).to_be_hidden()
    expect(viewer.page.locator(".mayday-button")).to_be_hidden()
    expect(viewer.page.locator(".pending")).to_have_count(0)


def test_at_forty_units_everyone_inside_is_in_view_and_every_target_fits_a_finger(tablet, server):
    fire = third_alarm(server)
    chief = Hand(tablet("chief"), fire.path)
    assert len(fire.board()["crews"]) == 40
    for tile in chief.page.locator('.tile[data-state="inside"]').all():
        expect(tile).to_be_in_viewport(ratio=1)
    sizes = "(all) => all.map((each) => [each.textContent, Math.min(each.offsetWidth, each.offsetHeight)])"
    assert not [b for b in chief.page.locator("button:visible").evaluate_all(sizes) if b[1] < 48]
    assert not [b for b in chief.page.locator(".life-safety button").evaluate_all(sizes) if b[1] < 64]


CALL_SIGNS = {
    "E91 e131 TW3": ["E91", "E131", "TW3"],
    "Engine 91, Tower 3; Battalion Chief 101 and medic 99": ["E91", "TW3", "BC101", "M99"],
    "e91x4 t49-1 with 3 TW3 B rs6 5": ["E91 ×4", "T49-1 ×3", "TW3-B", "RS6 ×5"],
    "E 91 e-091 Adams Engine 1 Red Cross": ["E91", "Adams Engine 1", "Red Cross"],
}


def test_several_call_signs_are_told_apart_however_they_are_typed(tablet, server):
    chief = Hand(tablet("chief"), Scene(server).path)
    chief.tap("+ Unit")
    for typed, units in CALL_SIGNS.items():
        chief.sheet("units").get_by_label("Call signs").fill(typed)
        expect(chief.sheet("units").locator("[data-preview]")).to_have_text(" · ".join(units))
