"""Two screens, one journal, and a link that comes and goes."""

from playwright.sync_api import expect

from tests.support.engine import wait_for_engine
from tests.support.hand import Hand
from tests.support.scenes import Scene, house_fire
from tests.support.server import Server

MARKUP = '<img src=x onerror="throw 1"> data-slot="log">'
# The server refuses the handshake, as a proxy would. Playwright's own routing would wait on this process.
REFUSED_SOCKETS = """window.WebSocket = class extends WebSocket {
  constructor(address) { super(new URL("/no-sockets-here/", address)); }
};"""
HOLD_TWO_POLLS = """async () => {
  const main = document.querySelector("script[type=module]").src;
  const { probe } = await import(main.replace(/js\\/.*/, "js/live/link.js"));
  const [real, asked] = [fetch, []];
  const moment = () => new Promise((resolve) => setTimeout(resolve, 5));
  window.fetch = (...request) =>
    request[0].startsWith("/live/") ? new Promise((answer) => asked.push(answer)) : real(...request);
  await moment().then(probe).then(moment).then(probe);
  window.answerThem = async (answers) => {
    for (const answer of answers) await moment(asked.shift()({ ok: true, json: () => answer }));
    window.fetch = real;
    return document.getElementById("inside").textContent;
  };
}"""


def test_a_push_takes_neither_typing_nor_focus_nor_an_open_sheet(tablet, server):
    fire = house_fire(server)
    aide = Hand(tablet("aide"), fire.path)
    aide.tap("MAYDAY", ".life-safety")
    who = aide.sheet("mayday").get_by_label("Who")
    who.tap()
    aide.page.keyboard.type("E91 noz")
    aide.settle()
    fire.record("mayday_update", mayday=fire.board()["maydays"][0]["id"], unit="E91", what="trapped")
    fire.record("exit", unit="E81", count=3)
    expect(aide.inside).to_have_text("7")
    expect(aide.sheet("mayday").get_by_label("What")).to_have_value("trapped")
    aide.page.keyboard.type("zle\n")
    expect(who).to_have_value("E91 nozzle")
    expect(aide.alert("mayday")).to_contain_text("E91 nozzle · trapped · Floor 2")


def test_taps_show_at_once_with_no_server_and_all_arrive_when_it_returns(tablet, tmp_path):
    with Server(tmp_path) as server:
        fire = house_fire(server)
        chief = Hand(tablet("chief", base_url=server.url, engine=True), fire.path)
        wait_for_engine(chief.page)
        server.kill()
        chief.send("E54", "floor 1")
        chief.bar("3")
        expect(chief.inside).to_have_text("13")
        expect(chief.place("floor 1").locator(".tile.pending")).to_contain_text("not sent yet")
        expect(chief.page.locator("#link")).to_have_text("Offline", timeout=8000)
        expect(chief.page.locator("#link-detail")).to_contain_text("2 entries not sent")

        server.start()
        fire.record("exit", unit="E81", count=3, user="aide")
        chief.wait_until_live()
        chief.assert_equals_a_fresh_load()
        expect(chief.inside).to_have_text("10")
        assert fire.crew("E54")["inside"] == 3


def test_the_board_stays_live_where_sockets_are_blocked(tablet, server):
    fire = house_fire(server)
    page = tablet("chief")
    page.add_init_script(REFUSED_SOCKETS)
    chief = Hand(page, fire.path)
    fire.record("exit", unit="E81", count=3)
    expect(chief.inside).to_have_text("7")


def test_the_list_shows_each_incident_as_it_starts_changes_and_closes(tablet, server):
    viewer = Hand(tablet("viewer"), "/")
    first, second = Scene(server, address="1 Main St"), Scene(server, address="2 Main St")
    card = viewer.page.locator(f"#incident-{first.id}")
    first.record("mayday")
    expect(card).to_contain_text("MAYDAY")
    first.record("close", override="drill")
    expect(card).to_have_count(0)
    expect(viewer.page.locator(f"#incident-{second.id}")).to_contain_text("2 Main St")


def test_markup_in_any_field_stays_text_when_pushed_and_when_loaded(tablet, server):
    fire = Scene(server, address=MARKUP)
    chief = Hand(tablet("chief"), fire.path)
    fire.record("entry", unit="<i>x</i>", place=MARKUP, task=MARKUP, via=MARKUP)
    fire.record("mayday", unit="<i>x</i>", who=MARKUP, what=MARKUP)
    fire.record("command", unit="C9", name=MARKUP)
    chief.page.get_by_label("Note for the log").fill(MARKUP)
    chief.page.keyboard.press("Enter")
    chief.assert_equals_a_fresh_load()
    expect(chief.log.locator("li").first).to_contain_text(MARKUP)
    expect(chief.page.locator("img, i")).to_have_count(0)


def test_an_answer_that_was_overtaken_does_not_take_the_board_back(tablet, server):
    """Each poll of a server that has just returned is answered whole, and a busy one answers in any order."""
    fire, page = Scene(server, 10), tablet("chief")
    page.add_init_script(REFUSED_SOCKETS)
    chief = Hand(page, fire.path)
    page.evaluate(HOLD_TWO_POLLS)
    before = page.request.get(f"/live/{fire.id}/board/").json()
    fire.record("entry", unit="E1", count=3, place="floor 1")
    after = page.request.get(f"/live/{fire.id}/board/").json()
    assert page.evaluate("(answers) => answerThem(answers)", [after, before]) == "3"
    chief.assert_equals_a_fresh_load()
