"""The radio line in a browser: a whole fire from the keyboard, a fast typist, and no link."""

from datetime import datetime

from playwright.sync_api import expect

from tests.support.hand import Hand
from tests.support.scenes import Scene


class Typist(Hand):
    def say(self, *lines):
        """Enter comes before any preview can."""
        for line in lines:
            self.page.keyboard.insert_text(line)
            self.page.keyboard.press("Enter")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def confirm(self, line, offer):
        self.page.keyboard.insert_text(line)
        expect(self.page.locator("#radio-offers")).to_contain_text(offer)
        self.press("ArrowUp", "Enter")

    def logged(self, words):
        expect(self.log).to_contain_text(words, timeout=15_000)
        self.settle()

    @property
    def preview(self):
        return self.page.locator("#radio-will")


def standing(fire, kind=None):
    return [entry for entry in fire.entries(kind) if not entry["struck"]]


def test_a_whole_fire_from_the_keyboard_alone(server, tablet):
    fire = Scene(server, 20, call_type="house_fire")
    chief = Typist(tablet("chief"), fire.path)
    chief.press("/")
    chief.say(
        "e91 resp x4",
        "E91 on scene, 2 story wood frame house, smoke showing, E91 has Bethel Road command",
        "360 done, 2 in front 3 in the rear, basement clear, everyone is out",
        "offensive",
        "e131 on scene with 4, two out",
        "start the RID",
        "5 min ago e91 in side a fl1 attack x3",
        "Tower 3 going in to the second floor for search with two",
        "Chief 9 assuming command",
    )
    chief.logged("Chief 9 assuming command")
    expect(chief.inside).to_have_text("5")
    first, second = (datetime.fromisoformat(entry["at"]) for entry in fire.entries("entry"))
    assert 295 < (second - first).total_seconds() < 330

    chief.page.keyboard.type("e91 water on the fire, par 3")
    expect(chief.preview.locator("b")).to_have_text(["E91 PAR with 3", "E91 Water on fire"])
    chief.press("Enter")
    chief.logged("“e91 water on the fire, par 3”")
    chief.press("Control+z")
    expect(chief.log.locator(".struck")).to_have_count(2)
    chief.settle()
    assert not standing(fire, "benchmark") + standing(fire, "par_answer")

    chief.say("mayday mayday mayday tw3 lost on floor 2", "start a PAR", "e91 par 3", "tw3 2", "e131 par 4")
    chief.logged("e131 par 4")
    expect(chief.sheet("who-is-out")).to_contain_text("TW3 has a MAYDAY open")
    chief.press("Alt+2")
    chief.say("PAR complete")
    chief.logged("PAR complete")
    chief.press("F2")
    chief.confirm("TW3 mayday is cleared", "MAYDAY")
    chief.say("all units evacuate", "e91 out 3", "tw3 is coming out")
    expect(chief.preview).to_contain_text("Recorded")
    expect(chief.inside).to_have_text("2")
    chief.press("ArrowUp", "Enter")
    expect(chief.inside).to_have_text("0")

    chief.say(
        "PAR", "e91 par 3, tw3 par 2, e131 par 4", "end PAR", "all clear, defensive", "fire under control"
    )
    chief.logged("fire under control")
    chief.confirm("terminating command", "lose")
    expect(chief.page.locator("[data-closed-at]")).to_be_attached()
    chief.settle()
    board = fire.board()
    assert (board["closed"], board["inside"], board["mode"]) == (True, 0, "defensive")
    assert (board["command"]["unit"], board["command"]["name"]) == ("C9", "Bethel Road")
    assert [mayday["open"] for mayday in board["maydays"]] == [False]
    expect(chief.page.locator("#refused li")).to_have_count(0)


def test_a_fast_enter_records_the_words_in_the_field_at_the_time_of_enter(server, tablet):
    fire = Scene(server, 10)
    fire.record("entry", 1, unit="E12", count=3)
    aide = Typist(tablet("aide"), fire.path)
    aide.press("/")
    aide.page.keyboard.insert_text("e12 out with 3")
    expect(aide.preview).to_contain_text("E12 out with 3")

    aide.page.route("**/radio", lambda _route: None)  # Held until the route is taken away.
    aide.say(" not confirmed", "e54 on scene", "e54 in 2")
    aide.press("Control+z")
    aide.page.wait_for_timeout(300)
    released = datetime.now().astimezone()
    aide.page.unroute("**/radio")
    expect(aide.log.locator(".struck", has_text="e54 in 2")).to_be_visible()
    aide.settle()
    said = standing(fire)[1:4]
    assert [entry["kind"] for entry in said] == ["note", "status", "radio"]
    assert all(datetime.fromisoformat(entry["at"]) < released for entry in said)
    assert fire.board()["inside"] == 3


def test_with_no_link_a_line_is_a_note_and_one_tap_reads_it_later(server, tablet):
    fire = Scene(server, 10)
    aide = Typist(tablet("aide"), fire.path)
    aide.page.route("**/radio", lambda route: route.abort())
    aide.press("/")
    aide.say("e54 in fl2 x3", "mayday mayday e54 trapped", "no mayday from T2", "gas company called")
    aide.logged("gas company called")
    assert [entry["kind"] for entry in fire.entries()] == ["note", "mayday", "note", "note", "note"]

    aide.page.unroute("**/radio")
    aide.page.reload()
    aide.wait_until_live()
    aide.tap("Read 4 lines now")
    expect(aide.page.locator("#radio-unread")).to_be_hidden()
    aide.settle()
    # The note's time is cut back to its receipt if the tablet's estimate of the server's clock ran ahead.
    entered, noted = (datetime.fromisoformat(fire.entries(kind)[0]["at"]) for kind in ("entry", "note"))
    assert 0 <= (entered - noted).total_seconds() < 0.25
    assert fire.board()["inside"] == 3
    assert [(mayday["unit"], mayday["last_known"]) for mayday in fire.board()["maydays"]] == [
        ("E54", "floor 2")
    ]
    assert [note["text"] for note in standing(fire, "note")] == ["gas company called", "no mayday from T2"]
