"""A fire too big to guess at: everything in view, and worked by divisions."""

from playwright.sync_api import expect

from tests.support.big_fires import forty_five_units, tower
from tests.support.hand import Hand
from tests.support.inspection import Inspector
from tests.support.scenes import Scene

SIZES = [{"width": width, "height": height} for width, height in ((820, 1180), (1920, 1080), (1180, 820))]
# A tablet has its own fonts, and this is among the widest.
WIDE_FONT = "document.documentElement.style.setProperty('--font', 'DejaVu Sans')"
HIDDEN_OR_CUT = """(selector) => [...document.querySelectorAll(selector)].filter((tile) => {
  const { left, top, width, bottom } = tile.getBoundingClientRect();
  const onTop = (y) => tile.contains(document.elementFromPoint(left + width / 2, y));
  const name = tile.querySelector("b");
  return ![top + 2, bottom - 2].every(onTop) || name.scrollWidth > name.clientWidth;
}).map((tile) => tile.dataset.unit)"""
# The places are held for a few seconds, which a busy machine could use up.
STRETCH_LONG_WAITS = """() => {
  const wait = setTimeout;
  window.setTimeout = (work, delay, ...rest) => wait(work, delay >= 4000 ? 60000 : delay, ...rest);
}"""
BOXES = "(all) => Object.fromEntries(all.map((each) => [each.id, each.getBoundingClientRect().toJSON()]))"


def assert_in_view(page, tiles):
    for _ in range(50):
        if not page.evaluate(HIDDEN_OR_CUT, tiles):
            return
        page.evaluate("new Promise(requestAnimationFrame)")
    assert page.evaluate(HIDDEN_OR_CUT, tiles) == [], page.viewport_size


def test_forty_five_units_are_in_view_and_those_inside_stay_so_beside_a_sheet(tablet, server):
    fire = forty_five_units(server)
    inspector = Inspector(tablet("chief"), server)
    chief = Hand(inspector.page, fire.path)
    chief.page.evaluate(WIDE_FONT)
    expect(chief.page.locator("main .tile")).to_have_count(45)
    for size in SIZES:
        chief.page.set_viewport_size(size)
        assert_in_view(chief.page, "main .tile")
        inspector.measure_targets(f"at {size}", "main")

    chief.tap(chief.tile("E21"))
    chief.bar("CAN")
    assert_in_view(chief.page, 'main .tile[data-state="inside"]')
    chief.put_away("can")
    chief.tap("PAR", "header.top")
    expect(chief.page.locator('[data-heading="Division 3"]')).to_be_in_viewport()
    assert_in_view(chief.page, 'main .tile[data-state="inside"]')
    inspector.inspect("with the PAR open", ".scene")
    inspector.measure_targets("the roll", "#sheet-par")
    assert not inspector.faults, "\n".join(inspector.faults)

    # An older iPad, less the browser's bar: the waiting units must not squeeze out the crews inside.
    fire.record("can", unit="E21", air=20)
    chief.page.set_viewport_size({"width": 1024, "height": 700})
    expect(chief.page.locator("body")).to_have_attribute("data-abreast", "3")
    assert chief.page.locator(".scene").bounding_box()["width"] >= 320
    expect(chief.page.locator('.scene .tile.alarmed[data-unit="E21"] > time')).to_be_visible()


def test_no_place_moves_between_the_tap_on_a_crew_and_the_tap_on_its_place(tablet, server):
    fire = tower(server)
    chief = Hand(tablet("chief"), fire.path)
    chief.page.evaluate(STRETCH_LONG_WAITS)
    tops = [chief.place(f"floor {floor}").bounding_box()["y"] for floor in (15, 14, 13, 12)]
    assert tops == sorted(set(tops)), "While there is room, each floor stands on the one below."
    chief.tap(chief.tile("E1"))
    places = chief.page.locator(".hazard-zone .target")
    before = places.evaluate_all(BOXES)
    fire.record("entry", unit="L1", count=2, place="floor 18", user="aide")
    expect(chief.crews_at("floor 18")).to_have_text(["L1"])
    assert places.evaluate_all(BOXES).items() >= before.items()
    chief.tap(chief.place("floor 12 staging").locator(".label"))
    expect(chief.crews_at("floor 12 staging")).to_have_text(["E1"])
    expect(chief.inside).to_have_text("2")


def division_three(server):
    fire = Scene(server, 12)
    fire.record("size_up", 3, stories=3)
    fire.record("status", 4, unit="BC2", status="on_scene", staffing=1)
    fire.record("organize", 4, name="Division 3", supervisor="BC2", place="floor 3")
    for unit, count, place in (("E1", 3, "floor 3"), ("L1", 2, "floor 3"), ("E2", 2, "floor 1")):
        fire.record("entry", 5, unit=unit, count=count, place=place)
    return fire


def answers(fire):
    return {each["unit"]: (each["count"], each["supervisor"]) for each in fire.entries("par_answer")}


def test_a_supervisor_answers_in_two_taps_but_not_for_a_mayday_or_a_newcomer(tablet, server):
    fire = division_three(server)
    fire.record("mayday", 6, unit="L1")
    chief = Hand(tablet("chief"), fire.path)
    chief.tap("PAR", "header.top")
    with chief.within_taps(2):
        chief.tap("BC2 answers", "#sheet-par")
        expect(chief.sheet("supervisor")).to_contain_text("MAYDAY open")
        fire.record("entry", unit="E3", count=4, place="floor 3", user="aide")
        expect(chief.inside).to_have_text("11")
        chief.tap("Record each count", "#sheet-supervisor")
    expect(chief.page.locator('[data-heading="Division 3"]')).to_contain_text("2 to go")
    chief.settle()
    assert answers(fire) == {"BC2": (1, "BC2"), "E1": (3, "BC2")}


def test_a_supervisor_holds_the_divisions_par_on_its_own_page(tablet, server):
    fire = division_three(server)
    fire.record("organize", 3, name="Division 1", supervisor="E2", place="floor 1")
    chief = Hand(tablet("chief"), fire.path)
    label = chief.place("floor 3").locator(".label")
    for words in ("Division 3", "BC2", "5 inside", "Not searched"):
        expect(label).to_contain_text(words)
    chief.tap(label)
    chief.tap(chief.page.get_by_role("link", name="Open as its own page"))
    expect(chief.page.locator(".division-page .crew-row:visible b")).to_have_text(["BC2", "E1", "L1"])
    chief.wait_until_live()
    for words in ("Hold its PAR", "BC2 answers", "Record each count"):
        chief.tap(words)
    expect(chief.page.locator(".division-head:visible")).to_contain_text("PAR 0 to go")
    chief.tap("End its PAR")
    expect(chief.page.locator(".division-head:visible")).to_contain_text("Its own PAR ended")
    chief.settle()
    assert answers(fire) == {"BC2": (1, "BC2"), "E1": (3, "BC2"), "L1": (2, "BC2")}
    assert fire.board()["par"] is None
