"""Reports, command and the worksheet by taps, under each department's profile."""

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene, house_fire


def report(hand, name):
    hand.tap("Reports", ".side")
    hand.tap(name, "#sheet-reports")


def notice(hand, name):
    return hand.page.locator(f"#notice-{name}")


def test_reports_put_what_applies_on_the_board_until_it_is_dealt_with(tablet, server):
    fire = Scene(server, 15.1, call_type="building_fire")
    chief = Hand(tablet("chief"), fire.path)
    expect(chief.page.locator("#reminder")).to_contain_text("15 min")
    chief.tap("Hazard zone")
    for legend, chip in {"Stories": "2", "Command": "Tactical", "System": "Standpipe"}.items():
        chief.choose("size-up", legend, chip)
    chief.sheet("size-up").get_by_label("No 360").fill("E131")
    chief.sheet("size-up").get_by_label("Given by").fill("E91")
    chief.tap("Record the size-up")
    expect(chief.page.locator("#commander")).to_contain_text("E91")
    expect(chief.page.locator("#building")).to_contain_text("E131 has it")
    expect(notice(chief, "checklist-sprinklers")).to_contain_text("150 psi")
    chief.tap(notice(chief, "checklist-sprinklers"))
    chief.tap("☐ Fire marshal")
    expect(notice(chief, "checklist-sprinklers")).to_contain_text("1 of 7")

    report(chief, "CAN")
    chief.choose("can", "Needs", "Hooks")
    chief.sheet("can").get_by_role("textbox", name="Needs").fill("a <saw>")
    chief.sheet("can").get_by_label("Unit").fill("E91")
    chief.tap("Record the CAN")
    expect(notice(chief, "needs")).to_contain_text("E91: hooks, a <saw>")
    chief.tap(notice(chief, "needs"))
    chief.tap("Met", "#sheet-needs")
    expect(notice(chief, "needs")).to_have_count(0)

    report(chief, "Priority traffic")
    chief.choose("priority", "What", "Roof unsafe")
    chief.tap("Record", "#sheet-priority")
    chief.tap(chief.alert("priority_traffic").get_by_role("button", name="Acknowledge"))
    expect(chief.alert("priority_traffic")).to_have_count(0)

    report(chief, "Safety message")
    chief.choose("safety-message", "Warn of", "Wires down")
    chief.sheet("safety-message").get_by_label("Place").fill("side d")
    chief.tap("Record as given")
    expect(chief.place("side delta")).to_contain_text("Wires down")

    report(chief, "Progress report")
    chief.tap("Record as given")
    chief.assert_equals_a_fresh_load()
    assert "Hazards: wires down, Side Delta." in fire.entries("report")[0]["text"]


def test_a_chief_is_briefed_takes_command_and_forms_a_division(tablet, server):
    fire = house_fire(server)
    chief = Hand(tablet("chief"), fire.path)
    chief.tap("Command C9")
    briefing = chief.sheet("command").get_by_role("region", name="Briefing")
    for point in ("Inside: 10", "E91 with 3 · Floor 2 · Fire attack", "Offensive", "E91 needs hooks"):
        expect(briefing).to_contain_text(point)
    fire.record("exit", unit="E81", count=3)
    expect(briefing).to_contain_text("Inside: 7")
    chief.tap("BC101", "#sheet-command")
    chief.tap("Briefing confirmed: transfer")
    expect(chief.page.locator("#commander")).to_contain_text("BC101")
    chief.settle()
    assert fire.entries("command")[-1]["briefed"] is True

    expect(notice(chief, "organization")).to_have_count(0)
    for unit in ("E123", "RS6"):
        fire.record("entry", unit=unit, count=2, place="floor 1")
    expect(notice(chief, "organization")).to_contain_text("Span of control")
    chief.tap(chief.place("floor 2").locator(".label"))
    chief.tap("Make it a division")
    chief.sheet("organize").get_by_label("Supervisor").fill("C9")
    chief.tap("Record", "#sheet-organize")
    expect(chief.page.locator(".tree ul")).to_contain_text("E91 · E131 · TW3")
    expect(notice(chief, "organization")).to_have_count(0)
    chief.tap("+ Staff post")
    chief.tap("E54", "#sheet-staff-post")
    chief.tap("Accountability", "#sheet-staff-post")
    expect(chief.page.locator("[data-slot=command-post] .tile b")).to_contain_text(["E54"])
    chief.put_away("organization")

    chief.tap(chief.tile("TW3"))
    chief.bar("More")
    chief.tap("Group, wing or quadrant")
    chief.choose("part", "Quadrant", "Bravo")
    chief.tap("Assign", "#sheet-part")
    expect(chief.place("floor 2").locator('[data-unit="TW3"]')).to_contain_text("Quad Bravo")


def test_an_arcadia_brush_fire_is_worked_in_its_own_terms(tablet):
    chief = Hand(tablet("chief"), "/")
    chief.page.get_by_label("Profile").select_option("arcadia")
    chief.page.get_by_label("Call type").select_option(label="Brush fire")
    chief.tap("Start an incident")
    chief.wait_until_live()
    chief.tap("Hazard zone")
    for legend, chip in (("Size", "1 acre"), ("Heading", "North"), ("Heading", "Uphill")):
        chief.choose("report-brush", legend, chip)
    chief.tap("Record the report")
    expect(chief.page.locator("#building")).to_contain_text("Size: 1 acre; Heading: north, uphill")
    expect(chief.place("Division A")).to_be_visible()
    expect(notice(chief, "checklist-brush")).to_be_visible()
    report(chief, "Follow-up report")
    chief.sheet("report-follow_up").get_by_label("Incident name").fill("Foothill")
    chief.tap("Record the report")
    expect(chief.page.locator("#title")).to_contain_text("Foothill IC")


def test_an_administrator_copies_a_profile_and_is_shown_the_line_of_a_mistake(tablet):
    page = tablet("admin")
    page.goto("/profiles/")
    page.get_by_role("button", name="Copy Schuylkill County", exact=True).tap()
    page.get_by_role("link", name="As text").tap()
    box = page.get_by_label("Profile, in TOML")
    # `fill` would type the whole profile again, a line at a time.
    box.evaluate("(b) => { b.value = b.value.replace('span_of_control = 5', 'span_of_control = 0'); }")
    page.get_by_role("button", name="Save", exact=True).tap()
    expect(page.get_by_role("alert")).to_contain_text("span_of_control must be from 2 to 20")
    expect(box).to_be_focused()
    assert box.evaluate("(b) => b.value.slice(b.selectionStart, b.selectionEnd)") == "span_of_control = 0"


def test_a_high_rise_keeps_every_crew_inside_in_view(tablet, server):
    fire = Scene(server, 20, call_type="building_fire")
    fire.record("size_up", stories=30)
    fire.record("layout", sub_basements=2)
    fire.record("benchmark", name="fire_located", place="floor 17")
    floors = (25, 20, 19, 18, 18, 17, 17, 17, 16, 16, 15, 15, 9, 1)
    for number, place in enumerate([*(f"floor {floor}" for floor in floors), "basement 3"], 1):
        fire.record("entry", unit=f"E{number}", count=3, place=place)
    tiles = Hand(tablet("chief"), fire.path).page.locator('.tile[data-state="inside"]')
    expect(tiles).to_have_count(15)
    for tile in tiles.all():
        expect(tile).to_be_in_viewport(ratio=1)
