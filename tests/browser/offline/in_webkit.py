"""The main path in WebKitGTK, mostly with the server dead. Only `make test-webkit` collects this file."""

import pytest

from command_board.web import runtime
from tests.support.cast import PASSWORD
from tests.support.engine import LACKING
from tests.support.hand import WHAT_IS_SHOWN
from tests.support.scenes import Scene
from tests.support.server import Server
from tests.support.webkit import ENTER, until, webkit

ENGINE = "html[data-engine=ready]"


@pytest.fixture
def ipad(tmp_path):
    with webkit() as browser:
        yield browser
        browser.screenshot(tmp_path / "last.png")


def radio(ipad, line, preview):
    ipad.type("#note", line)
    ipad.sees("#radio-will", preview)
    ipad.type("#note", ENTER)


def test_a_fire_is_checked_for_started_and_worked_with_the_server_dead(ipad, tmp_path):
    with Server(tmp_path) as server:
        ipad.goto(f"{server.url}/accounts/login/?next={Scene(server).path}")
        ipad.type("[name=username]", "chief")
        ipad.type("[name=password]", PASSWORD + ENTER)
        ipad.sees("#link", "Live")
        ipad.sees(ENGINE)
        until(lambda: ipad.evaluate(LACKING, runtime.addresses()) == [], "everything to be kept")
        ipad.goto(f"{server.url}/device/")
        ipad.sees("main", "Ready for no link")
        server.kill()

        ipad.goto(f"{server.url}/")
        ipad.type("#start [name=address]", "9 Mill Rd" + ENTER)
        ipad.sees("h1", "9 Mill Rd")
        ipad.sees(ENGINE)
        radio(ipad, "Engine 54 on scene with 4", "E54")
        radio(ipad, "Truck 2 going in with 2 to floor 2", "T2")
        ipad.tap('main .tile[data-unit="E54"]')
        ipad.tap('.target[data-place="floor 1"] .label')
        ipad.tap("#crew-bar button", "3")
        ipad.sees('.alert[data-code="two_out"]', "No two-out")
        ipad.sees("#inside", "5")
        ipad.tap("header.top button", "PAR")
        ipad.tap('[data-roll="E54"] button', "PAR with")
        ipad.tap("#sheet-par button", "End PAR")
        ipad.sees('.alert[data-code="mayday_required"]', "T2")
        ipad.tap('[data-roll="T2"] button', "MAYDAY")

        ipad.call("refresh", {})
        ipad.sees(ENGINE)
        ipad.sees('.alert[data-code="mayday"]', "T2")
        ipad.tap("header.top button", "Evacuate")
        ipad.tap("button", "Evacuate now")
        radio(ipad, "Engine 54 is out with 3", "E54")
        ipad.sees("#inside", "2")
        ipad.sees('.alert[data-code="still_inside"]', "T2")
        ipad.screenshot(tmp_path / "no-link.png")

        server.start()
        ipad.sees("#link", "Live")
        until(lambda: ipad.evaluate("() => !document.querySelector('.pending')"), "everything to be sent")
        worked = ipad.evaluate(WHAT_IS_SHOWN)
        ipad.call("refresh", {})
        ipad.sees("#link", "Live")
        until(lambda: ipad.evaluate(WHAT_IS_SHOWN) == worked, "a fresh load to be the same")
        board = server.api(f"{ipad.evaluate('() => location.pathname')}board")[1]
        assert (board["inside"], [each["unit"] for each in board["maydays"]]) == (2, ["T2"])
