"""The plan, drawn with a finger and worked as the board."""

from playwright.sync_api import expect

from tests.support.engine import wait_for_engine
from tests.support.hand import Hand
from tests.support.inspection import Inspector
from tests.support.relay import Relay
from tests.support.scenes import Scene


def open_plan(hand):
    hand.tap("Plan", ".views")
    expect(hand.page.locator(".plan-crews .target").first).to_be_visible()


def trace(hand, *points):
    """Touches the sheet at these of its own points, in one stroke."""
    box = hand.page.locator(".plan-paper").bounding_box()
    scale, finger = box["width"] / 1000, hand.page.context.new_cdp_session(hand.page)
    for index, (x, y) in enumerate(points):
        touch = [{"x": box["x"] + x * scale, "y": box["y"] + y * scale}]
        finger.send(
            "Input.dispatchTouchEvent", {"type": "touchMove" if index else "touchStart", "touchPoints": touch}
        )
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def name_it(hand, words):
    hand.page.get_by_label("Name on the plan").fill(words)
    hand.tap("Save", ".plan")


def marks(hand, symbol):
    return hand.page.locator(f".plan-sheet .is-{symbol}:not(.off)")


def crews(hand, place=None):
    """Those standing in an area, or with no place, those listed under the plan."""
    within = f'.plan-crews [data-place="{place}"]' if place else ".not-shown"
    return hand.page.locator(f"{within} .crew-chip b")


def test_areas_are_drawn_and_worked_and_no_change_to_them_hides_a_crew(tablet, server):
    fire = Scene(server, 9, call_type="building_fire")
    fire.record("status", 1, unit="E1", status="on_scene", staffing=3)
    fire.record("entry", 2, unit="L2", count=2, place="floor 2")
    inspector = Inspector(tablet("chief"), server)
    chief = Hand(inspector.page, fire.path)
    assert not chief.page.evaluate(
        "performance.getEntries().some(({ name }) => /editor|plan.css/.test(name))"
    )
    open_plan(chief)
    expect(crews(chief)).to_have_text(["L2"])

    chief.tap("Draw", ".plan")
    chief.tap("Area", ".plan")
    trace(chief, (138, 97), (300, 300), (500, 533))
    name_it(chief, "Dock")
    trace(chief, (505, 97), (700, 300), (866, 533))
    name_it(chief, "the dock")
    expect(chief.page.locator(".plan-name")).to_contain_text("Another area has that name")
    inspector.inspect("drawing", ".scene")
    name_it(chief, "Showroom")
    chief.settle()
    assert [each["points"] for each in fire.entries("plan_area")] == [[0, 0, 500, 1000], [500, 0, 1000, 1000]]

    # Selecting a crew puts the tools away, so the next tap is its place.
    chief.tap(chief.tile("E1"))
    chief.tap(chief.page.locator('.plan-crews [data-place="Dock"]'))
    expect(crews(chief, "Dock")).to_have_text(["E1"])
    expect(chief.inside).to_have_text("5")
    expect(chief.page.get_by_role("heading", name="Also inside")).to_have_text("Also inside: 2")
    chief.page.keyboard.press("Escape")
    chief.tap(crews(chief))
    chief.tap(chief.page.locator('.plan-crews [data-place="Showroom"]'))
    expect(crews(chief, "Showroom")).to_have_text(["L2"])
    inspector.inspect("working", ".scene")

    chief.tap("Draw", ".plan")
    trace(chief, (300, 400))
    chief.tap("Name", ".plan")
    name_it(chief, "Receiving")
    expect(marks(chief, "area").filter(has_text="Receiving")).to_have_count(1)
    expect(crews(chief, "Dock")).to_have_text(["E1"])
    trace(chief, (130, 90), (300, 300), (450, 480))
    expect(crews(chief)).to_have_text(["E1"])
    chief.tap("Remove", ".plan")
    expect(marks(chief, "area")).to_have_count(1)
    expect(chief.page.locator(".not-shown .crew-chip")).to_contain_text("Receiving")
    chief.tap(chief.page.locator("#undo"))
    expect(marks(chief, "area")).to_have_count(2)
    chief.tap("Floor 2", ".plan")
    expect(crews(chief)).to_have_text(["E1", "L2"])
    chief.tap("Floors", ".views")
    expect(chief.crews_at("Dock")).to_have_text(["E1"])
    chief.settle()
    assert not inspector.faults, "\n".join(inspector.faults)

    fire.record("mayday", unit="L2")
    chief.page.goto(f"{fire.path}review/replay/?at=2999-01-01")
    open_plan(chief)
    expect(crews(chief, "Showroom")).to_have_text(["L2"])
    expect(chief.page.locator(".plan-maydays")).to_contain_text("last known: Showroom")
    chief.page.get_by_label("Moment").press("Home")
    expect(marks(chief, "area")).to_have_count(0)


def test_a_sketch_made_with_no_link_is_drawn_there_and_reaches_a_second_screen(tablet, server):
    fire = Scene(server, 9, call_type="building_fire")
    with Relay(server) as link:
        page = tablet("chief", engine=True)
        chief = Hand(page, f"http://127.0.0.1:{link.port}{fire.path}")
        open_plan(chief)
        wait_for_engine(page)
        link.cut()
        chief.tap("Draw", ".plan")
        chief.tap("Fire", ".plan")
        trace(chief, (300, 200))
        trace(chief, (300, 200), (400, 250), (500, 315))
        chief.tap("Hose", ".plan")
        trace(chief, (500, 620), (450, 500), (520, 400))
        chief.tap("Collapse zone", ".plan")
        trace(chief, (500, 300))
        chief.tap(page.locator('[data-plan="turn"]'))
        expect(page.locator(".plan .ground")).to_have_attribute("data-turns", "1")
        expect(marks(chief, "fire")).to_have_attribute("data-points", "500,315")
        assert fire.entries() == []
        link.restore()
        chief.settle()
    page.close()
    aide = Hand(tablet("aide"), fire.path)
    open_plan(aide)
    for symbol in ("fire", "hose", "collapse"):
        expect(marks(aide, symbol)).to_have_count(1)
    aide.tap("Floor 2", ".plan")
    expect(aide.page.locator(".plan-sheet .mark:not(.off)")).to_have_text(["Collapse zone"])
