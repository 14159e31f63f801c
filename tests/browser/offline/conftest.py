import pytest

from tests.browser.conftest import REPORT_VIOLATIONS, TABLET
from tests.support.cast import PASSWORD
from tests.support.chromium import find_chromium
from tests.support.engine import ENGINE_OFF
from tests.support.relay import Relay
from tests.support.server import Server

# Made up, and mapped to loopback. A browser treats localhost as secure, which would hide what a LAN lacks.
VEHICLE = "battalion-one.local"


@pytest.fixture(scope="package")
def lan_browser(browser):
    options = [
        "--disable-gpu",
        "--no-proxy-server",
        f"--host-resolver-rules=MAP {VEHICLE} 127.0.0.1",
        # In place of installing the test server's own authority.
        "--ignore-certificate-errors",
    ]
    chromium = browser.browser_type.launch(executable_path=find_chromium(), args=options)
    yield chromium
    chromium.close()


@pytest.fixture(scope="package")
def vehicle(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("vehicle"), env={"COMMAND_BOARD_HOSTS": VEHICLE}) as running:
        yield running


@pytest.fixture
def link(vehicle):
    with Relay(vehicle) as relay:
        yield relay


@pytest.fixture
def over(lan_browser):
    """Opens a tablet that reaches the server only over a link, and signs in."""
    contexts, faults = [], []

    def open_tablet(link, username, scheme="http", *, engine=False):
        context = lan_browser.new_context(**TABLET, base_url=f"{scheme}://{VEHICLE}:{link.port}")
        contexts.append(context)
        context.set_default_timeout(15_000)
        context.set_default_navigation_timeout(60_000)
        context.add_init_script(REPORT_VIOLATIONS)
        if not engine:
            context.add_init_script(ENGINE_OFF)
        context.on("weberror", lambda fault: faults.append(fault.error.stack or fault.error.message))
        page = context.new_page()
        sign_in(page, username)
        return page

    yield open_tablet
    for context in contexts:
        context.close()
    assert not faults, "\n".join(faults)


def sign_in(page, username):
    page.goto("/accounts/login/?next=/accounts/password/")
    page.locator("[name=username]").fill(username)
    page.locator("[name=password]").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.wait_for_url(lambda url: "login" not in url)
