import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.cast import PASSWORD
from tests.support.chromium import find_chromium
from tests.support.engine import ENGINE_OFF
from tests.support.server import Server

expect.set_options(timeout=10_000)

TABLET = {"viewport": {"width": 1180, "height": 820}, "has_touch": True}
# Thrown, so that a violation arrives by the same road as any other script error.
REPORT_VIOLATIONS = """
document.addEventListener("securitypolicyviolation", (event) => {
  throw new Error(`CSP: ${event.violatedDirective} blocked ${event.blockedURI} in ${event.sourceFile}`);
});
"""
_sessions = {}


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    path = find_chromium()
    if not path:
        pytest.skip("No Chromium: put it on PATH, or set COMMAND_BOARD_CHROMIUM to its program file.")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])
        yield chromium
        chromium.close()


@pytest.fixture
def tablet(browser, server):
    """Opens a tablet signed in as `username`, or signed out with None. Paths are relative to the server."""
    contexts, faults = [], []

    def open_tablet(username, *, engine=False, **options):
        # A service worker would fetch every file again for each tablet, and hide requests from `route`.
        usual = {"base_url": server.url, "service_workers": "block"}
        context = browser.new_context(**TABLET | usual | options)
        contexts.append(context)
        context.set_default_timeout(10_000)
        # A new server compiles its templates and compresses its files for the first page.
        context.set_default_navigation_timeout(60_000)
        context.add_init_script(REPORT_VIOLATIONS)
        if not engine:
            context.add_init_script(ENGINE_OFF)
        context.on("weberror", lambda fault: faults.append(fault.error.stack or fault.error.message))
        if username:
            _sign_in(context, username, (usual | options)["base_url"])
        return context.new_page()

    yield open_tablet
    for context in contexts:
        context.close()
    assert not faults, "\n".join(faults)


def _sign_in(context, username, address):
    """Checking a password takes a third of a second, so a session is used again while it lasts."""
    if cookies := _sessions.get((address, username)):
        context.add_cookies(cookies)
        if context.request.get("/accounts/password/", max_redirects=0).ok:
            return
        context.clear_cookies()
    context.request.get("/accounts/login/")
    csrf = next(cookie["value"] for cookie in context.cookies() if cookie["name"] == "csrftoken")
    form = {"username": username, "password": PASSWORD, "csrfmiddlewaretoken": csrf}
    assert context.request.post("/accounts/login/", form=form, max_redirects=0).status == 302
    _sessions[address, username] = context.cookies()
