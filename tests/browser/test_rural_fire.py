"""A house fire with no hydrants, by taps: a tanker shuttle, a second alarm and its staging."""

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene


def test_a_chief_runs_a_fire_without_hydrants_with_a_tanker_shuttle_and_a_second_alarm(tablet, server):
    fire = Scene(server, 30, address="88 Quarry Ln", call_type="house_fire", hydrants=False)
    for unit in ("E91", "E131", "E54", "TT20", "TT21", "TT22", "M99"):
        fire.record("status", 1, unit=unit, status="responding", staffing=2 if unit[0] in "TM" else 4)
    fire.record("command", 5, unit="C9", name="Quarry Ln")
    chief, staging = Hand(tablet("chief"), fire.path), Hand(tablet("aide"), f"{fire.path}staging/")

    read_the_cue_cards(chief)
    arrive_and_swap_duties(chief, fire)
    plan_the_water(chief)
    draft(chief, fire)
    run_the_shuttle(chief, fire)
    second_alarm(chief, staging, fire)
    special_call_and_rename(chief, fire)
    chief.assert_equals_a_fresh_load()
    staging.assert_equals_a_fresh_load()


def read_the_cue_cards(chief):
    card = chief.page.locator("#unit-card")
    for unit, cue in (("E91", "siamese"), ("TT20", "pump to it")):
        chief.tap(chief.tile(unit))
        assert cue in card.inner_text()
    chief.tap("PAR", "header.top")
    chief.tap(chief.tile("E91"))
    expect(card).to_be_hidden()  # It would lie over the roll.
    chief.tap("↶ Undo:")
    chief.put_away("par")


def arrive_and_swap_duties(chief, fire):
    for unit, duty, cue in (
        ("E91", "1st engine", "siamese"),
        ("TT20", "Attack tanker", "pump to it"),
        ("E131", "2nd engine", "two-out"),
        ("E54", "3rd engine", "supply line"),
    ):
        with chief.within_taps(2):
            chief.tap(chief.tile(unit))
            expect(chief.page.locator("#unit-card")).to_contain_text(cue)
            chief.bar(f"On scene, {duty}")
    chief.tap(chief.tile("E54"))
    chief.bar("More")
    chief.tap("Duty and cue card", "#sheet-crew")
    chief.tap("5th engine", "#sheet-duty")
    chief.settle()
    chief.tap(chief.tile("E54"))
    chief.bar("5th engine")
    expect(chief.crews_at("Fill site")).to_have_text(["E54"])
    for unit in ("TT21", "TT22"):
        fire.record("status", 8, unit=unit, status="on_scene")


def type_in(chief, field, text):
    field.fill(text)
    field.press("Enter")
    chief.settle()


def plan_the_water(chief):
    chief.tap("Water", ".side .buttons")
    water = chief.sheet("water")
    expect(water.locator("[data-figure=wheels]")).to_contain_text("13.5 min at 500 GPM")
    type_in(chief, water.get_by_label("Flow needed"), "lots")
    expect(water).to_contain_text("Give a whole number")
    type_in(chief, water.get_by_label("Flow needed"), "400")
    expect(water).to_contain_text("No folding tanks under 500 GPM")
    type_in(chief, water.get_by_label("Flow needed"), "700")
    type_in(chief, water.get_by_label("Round trip, whole miles"), "3")
    chief.tap("Shuttle, dump site", "#sheet-water")
    expect(water.locator("[data-figure=tankers]")).to_contain_text("2 of 6")
    expect(water.locator("[data-figure=tankers]")).to_contain_text("4 short Add 1 as a margin")


def draft(chief, fire):
    site = chief.sheet("water").get_by_role("region", name="Fill site 1")
    type_in(chief, site.get_by_label("Location"), "Quarry pond")
    type_in(chief, site.get_by_label("Engine", exact=True), "engine 54")
    chief.tap(site.get_by_role("button", name="Start draft"))
    expect(site).to_contain_text("Drafting 0:")
    expect(chief.alert("draft_overdue")).to_be_hidden()
    started = fire.entries("water_engine")[-1]["id"]
    fire.record("strike", entry=fire.entries("water_engine")[0]["id"])
    fire.record("water_engine", 26, replaces=started, unit="E54", site="fill_1", stage="drafting")
    chief.tap(chief.alert("draft_overdue").get_by_role("button", name="It has a draft"))
    expect(site).to_contain_text("Draft at")


def run_the_shuttle(chief, fire):
    water = chief.sheet("water")
    first, second = (water.get_by_role("group", name=unit) for unit in ("TT21", "TT22"))
    type_in(chief, first.get_by_label("Gallons"), "3000")
    fire.record("tanker", 10, unit="TT21", move="departs")
    fire.record("tanker", 20, unit="TT21", move="returns")
    expect(first.locator("[data-figure=trip]")).to_contain_text("10:00")
    expect(water.locator("[data-figure=flow]")).to_contain_text("300 of 700 GPM")
    expect(chief.alert("water_short")).to_contain_text("400 GPM short")

    fire.record("tanker", 25, unit="TT22", move="departs")
    with chief.within_taps(1):
        chief.tap(second.get_by_role("button", name="Returns"))
    expect(second.locator("[data-figure=trip] b")).not_to_have_text("–")
    with chief.within_taps(1):
        chief.tap(second.get_by_role("button", name="Departs"))
    expect(second.locator("[data-figure=loads] b")).to_have_text("2")
    assert 300 < fire.board()["water"]["gpm_delivered"] <= 600
    chief.put_away("water")
    expect(chief.tile("TT22")).to_contain_text("Filling")
    chief.tap(chief.tile("TT21"))
    chief.bar("Departs")
    expect(chief.tile("TT21")).to_contain_text("Filling")


def second_alarm(chief, staging, fire):
    summary = chief.page.locator("#alarm-level")
    with chief.within_taps(2):
        chief.tap("+ Request")
        expect(chief.sheet("request")).to_contain_text("Quarry Ln Command to Carroll")
        chief.tap("2nd alarm", "#sheet-request")
    expect(summary).to_contain_text("2nd alarm")
    expect(summary).to_contain_text("11 outstanding")

    chief.tap("Staging", ".rail")
    chief.sheet("staging").get_by_label("Where").fill("the grange hall")
    chief.tap("Level 2", "#sheet-staging")
    expect(chief.alert("staging_needed")).to_have_count(0)

    chief.tap("+ Unit")
    chief.page.keyboard.type("E61 x4 E71 x3 Adams Tanker 20")
    chief.tap("Add", "#sheet-units")
    expect(chief.tile("E71")).to_contain_text("2nd alarm")
    expect(summary).to_contain_text("8 outstanding")
    chief.tap(chief.tile("E71"))
    with chief.within_taps(1):
        chief.bar("To 1st alarm")
    expect(summary).to_contain_text("9 outstanding")

    spot = staging.page.get_by_role("button", name="E61 staged").bounding_box()
    for _ in range(2):  # A bounce, which must not also stage the unit that moves up into its place.
        staging.page.touchscreen.tap(spot["x"] + 20, spot["y"] + 20)
    staging.tap("Make E61 manager", ".staging-screen")
    expect(staging.page.locator("#staging-heading")).to_contain_text("Ready: 1 engine; 4 people")
    expect(chief.page.locator("#staging-level")).to_have_text("Level 2 · the grange hall · E61")
    staging.tap("E61 to the scene")
    expect(chief.page.locator("[data-slot=unassigned]")).to_contain_text("E61")
    assert fire.crew("E61")["duty"] == "engine_3"


def special_call_and_rename(chief, fire):
    chief.tap("+ Request")
    chief.tap("Special call", "#sheet-request")
    for _ in range(2):
        chief.tap("Tanker", "#sheet-special-call")
    expect(chief.sheet("special-call")).to_contain_text(
        "Quarry Ln Command to Carroll, special call 2 tankers."
    )
    chief.tap("Record the special call")
    chief.settle()
    chief.tap(chief.page.locator("#alarm-level"))
    chief.tap("Cancel Special call", "#sheet-resources")
    expect(chief.sheet("resources")).to_contain_text("Cancelled at")
    chief.tap("Notifications", "#sheet-resources")
    chief.tap("Electric company asked for")
    expect(chief.page.locator(".rail")).to_contain_text("Electric company")
    chief.put_away("notify")

    chief.tap(chief.tile("TT22"))
    chief.bar("More")
    chief.tap("Rename", "#sheet-crew")
    type_in(chief, chief.sheet("rename").get_by_label("New call sign"), "TT21")
    expect(chief.sheet("rename")).to_contain_text("TT21 is already on the board")
    type_in(chief, chief.sheet("rename").get_by_label("New call sign"), "Tanker 32")
    expect(chief.tile("TT32")).to_contain_text("Filling")
    chief.tap("↶ Undo:")
    expect(chief.tile("TT22")).to_contain_text("Filling")
    assert [each["cancelled"] for each in fire.board()["requests"]] == [False, True]


def test_a_unit_that_never_answers_is_replaced(tablet, server):
    fire = Scene(server, 8, call_type="house_fire")
    fire.record("status", 0, unit="E141", status="dispatched")
    chief = Hand(tablet("chief"), fire.path)
    expect(chief.tile("E141").get_by_text("No response")).to_be_visible()
    chief.tap(chief.tile("E141"))
    chief.bar("Failed to respond")
    expect(chief.page.locator("#alarm-level")).to_contain_text("Replace E141")
    chief.tap(chief.page.locator("#alarm-level"))
    chief.tap("Replace E141", "#sheet-resources")
    expect(chief.sheet("resources")).to_contain_text("special call 1 engine, in place of E141")
    fire.record("status", unit="E123", status="responding", staffing=4)
    expect(chief.page.locator("#alarm-level")).to_contain_text("Nothing outstanding Staffing 4, 24 short")
