"""Every page and every sheet, held to the same standard by day and by night."""

import pytest
from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.inspection import Inspector
from tests.support.scenes import brush_fire, high_rise, house_fire, routine_alarm, second_alarm, third_alarm

TABLET, UPRIGHT, PHONE, WALL = (
    {"width": width, "height": height}
    for width, height in ((1180, 820), (820, 1180), (390, 844), (1920, 1080))
)
# A tablet has its own fonts, and this is among the widest.
WIDE_FONT = "document.documentElement.style.setProperty('--font', 'DejaVu Sans')"
OPEN_SHEET = """async (name) => {
  const main = document.querySelector("script[src*='board/main']").src;
  const { openSheet, shutSheets } = await import(new URL("sheets.js", main));
  shutSheets("main", "wide", "over", "side");
  openSheet(name, { unit: "E91", question: "Who supervises" });
}"""
# axe reads the whole page for each run, so one run over all the sheets, end to end, saves minutes.
LAY_OUT_EVERY_SHEET = """() => {
  const flowing = "display: block; position: static; height: auto; max-height: none; overflow: visible;" +
    "translate: none; contain: none";
  for (const each of document.querySelectorAll("body, main, .sheet")) each.style.cssText = flowing;
  for (const each of document.querySelectorAll("main > section")) each.hidden = !each.matches(".sheet");
}"""
OUT_OF_SIGHT = """(tiles) => tiles.filter((tile) => {
  const { left, top, width, bottom } = tile.getBoundingClientRect();
  return [top + 2, bottom - 2].some((y) => !tile.contains(document.elementFromPoint(left + width / 2, y)));
}).map((tile) => tile.dataset.unit)"""
# The board fits itself to a new size in the next frame.
TWO_FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
CUT_SHORT = (
    "(all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent)"
)

PAGES = (
    *("/", "/dispatch/", "/dispatch/import/", "/review/", "/review/trends/", "/journals/", "/worksheets/"),
    *("/dispatch/formats/", "/dispatch/codes/", "/dispatch/feeds/"),
    *("/preplans/", "/preplans/new/"),
    *("/device/", "/device/no-link/", "/connect/", "/rosters/", "/rosters/members/", "/rosters/import/"),
    *(
        "/profiles/",
        "/accounts/people/",
        "/accounts/people/1/",
        "/accounts/department/",
        "/accounts/password/",
    ),
)
PAGES_OF_AN_INCIDENT = (
    "door/",
    "staging/",
    "neris/",
    "review/",
    "review/log/",
    "review/replay/",
    "review/amend/",
)


def test_the_board_and_every_sheet_pass_inspection(tablet, server):
    fire = house_fire(server)
    inspector = Inspector(tablet("chief"), server)
    chief = Hand(inspector.page, fire.path)
    inspector.inspect("the board")
    chief.tap(chief.tile("E91"))
    inspector.inspect("the crew bar", "footer")

    fire.record("mayday", unit="TW3")
    fire.record("evacuate")
    fire.record("par_start")
    chief.page.locator("[data-roll]").first.wait_for(state="attached")
    inspector.inspect("the board in an emergency")
    sheets = chief.page.locator(".sheet").evaluate_all("(all) => all.map((sheet) => sheet.id.slice(6))")
    assert len(sheets) > 50
    for name in sheets:
        chief.page.evaluate(OPEN_SHEET, name)
        inspector.measure_targets(f"the {name} sheet", f"#sheet-{name}:not([hidden])")
    chief.page.evaluate(LAY_OUT_EVERY_SHEET)
    inspector.run_axe("the sheets", "main")
    assert not inspector.faults, "\n".join(inspector.faults)


def test_every_page_passes_inspection_and_fits_a_phone(tablet, server):
    fire = house_fire(server)
    inspector = Inspector(tablet("admin"), server)
    page = inspector.page

    def visit(path):
        page.set_viewport_size(TABLET)
        assert page.goto(path).status == 200, path
        inspector.inspect(path)
        page.set_viewport_size(PHONE)
        inspector.inspect_width(path)

    for path in (*PAGES, *(fire.path + rest for rest in PAGES_OF_AN_INCIDENT)):
        visit(path)
    page.context.clear_cookies()
    visit("/accounts/login/")
    assert not inspector.faults, "\n".join(inspector.faults)


@pytest.mark.parametrize(
    ("scene", "crews"), [(second_alarm, 12), (third_alarm, 10), (high_rise, 7), (brush_fire, 3)]
)
def test_everyone_inside_is_in_sight_and_every_call_sign_is_whole(tablet, server, scene, crews):
    page = Hand(tablet("chief"), scene(server).path).page
    page.evaluate(WIDE_FONT)
    inside = page.locator('main .tile[data-state="inside"]')
    assert inside.count() == crews
    for size in (TABLET, UPRIGHT, WALL):
        page.set_viewport_size(size)
        page.evaluate(TWO_FRAMES)
        assert inside.evaluate_all(OUT_OF_SIGHT) == [], size
        assert page.locator("main .tile b").evaluate_all(CUT_SHORT) == [], size


def test_more_help_and_a_withdrawal_take_two_taps_each(tablet, server):
    fire = routine_alarm(server)
    chief = Hand(tablet("chief"), fire.path)
    for package in ("2nd alarm", "Tanker task force"):
        with chief.within_taps(2):
            chief.tap("+ Request")
            chief.tap(package, "#sheet-request")
    assert [entry["package"] for entry in fire.entries("request")] == ["next_alarm", "tanker_task_force"]
    with chief.within_taps(2):
        chief.tap("Evacuate", "header.top")
        chief.tap("Withdraw All crews,", "#sheet-evacuation")
    assert len(fire.entries("withdraw")) == 1


def test_on_a_phone_an_alert_offers_its_action_and_undo_says_what_it_takes_back(tablet, server):
    chief = Hand(tablet("chief", viewport=PHONE), house_fire(server).path)
    expect(chief.page.locator(".cause.top").get_by_role("button", name="Get CAN")).to_be_in_viewport(ratio=1)
    chief.tap("MAYDAY", ".life-safety")
    chief.tap("E91", "#sheet-mayday .mayday-head")
    expect(chief.page.locator("#undo")).to_contain_text("MAYDAY is E91")


def test_the_close_sheet_leads_to_an_exception_that_is_not_written_up(tablet, server):
    fire = routine_alarm(server)
    fire.record("entry", unit="TW3", count=2, place="floor 1", exception="rescue")
    chief = Hand(tablet("chief"), fire.path)
    chief.tap("More", ".side")
    chief.tap("Close the incident", "#sheet-more")
    expect(chief.sheet("close")).to_contain_text("1 exception to two-out is not written up yet.")
    chief.tap("Write up", "#sheet-close")
    expect(chief.sheet("exceptions")).to_be_visible()


def test_the_inspection_finds_a_small_faint_button_and_a_console_error(tablet, server):
    inspector = Inspector(tablet(None), server)
    inspector.page.goto("/accounts/login/")
    inspector.page.eval_on_selector(
        "main button",
        """(button) => {
          button.style.cssText = "min-height: 0; height: 30px; color: #999; background: #888";
          console.error("planted");
        }""",
    )
    inspector.inspect("sign-in")
    for fault in ("by 30", "color-contrast by day", "color-contrast by night", "planted"):
        assert fault in "\n".join(inspector.faults)
