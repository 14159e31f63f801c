"""A relief and a cardiac arrest, worked by touch."""

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene


def test_air_on_deck_and_relief_in_few_taps(tablet, server):
    fire = Scene(server, 12, call_type="house_fire")
    fire.record("status", 3, unit="E2", status="on_scene", staffing=4)
    fire.record("entry", 4, unit="E1", count=3, place="floor 2", task="fire_attack")
    hand = Hand(tablet("chief"), fire.path)

    with hand.within_taps(2):
        hand.tap(hand.tile("E1"))
        hand.bar("air 40%")
    expect(hand.tile("E1").locator(".air")).to_have_text("Air 40% 0 min")

    with hand.within_taps(3):
        hand.tap(hand.tile("E2"))
        hand.tap("On deck", ".scene")
        hand.bar("Floor 2")
    expect(hand.place("floor 2")).to_contain_text("E2 on deck")

    with hand.within_taps(3):
        hand.tap(hand.tile("E1"))
        hand.bar("Relieve")
        hand.tap("Send E2")
    expect(hand.sheet("relief")).to_contain_text("E2, relieve E1, Floor 2, fire attack.")
    expect(hand.inside).to_have_text("3")

    hand.tap("E2 in with 4")
    expect(hand.inside).to_have_text("7")
    hand.tap("E1 out with 3 to recycle")
    expect(hand.page.locator('[data-slot="recycle"] .tile b')).to_have_text(["E1"])
    expect(hand.inside).to_have_text("4")
    expect(hand.sheet("relief")).to_be_hidden()


def test_a_cardiac_arrest(tablet, server):
    call = Scene(server, 6, call_type="cardiac_arrest")
    call.record("status", 5, unit="M61", status="on_scene", staffing=2)
    hand = Hand(tablet("chief"), call.path)
    expect(hand.page.locator(".scene .target:visible .label")).to_have_text(
        ["Command", "Patient care", "Landing zone"]
    )
    for button in ("PAR", "Evacuate", "MAYDAY"):
        expect(hand.page.locator("header.top").get_by_role("button", name=button)).to_be_visible()

    with hand.within_taps(2):
        hand.tap("Patient contact")
        hand.tap("CPR started", ".scene")
    expect(hand.page.locator("#cpr time").first).to_contain_text("0:0")

    hand.tap("M61 transports")
    hand.sheet("transport").get_by_label("Hospital").fill("Mercy")
    hand.tap("Transporting", "#sheet-transport")
    expect(hand.page.locator(".scene .trips")).to_contain_text("M61 1 patient to Mercy")
    assert call.crew("M61")["status"] == "transporting"
