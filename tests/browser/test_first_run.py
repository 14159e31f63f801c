import re

from playwright.sync_api import expect

from tests.support.cast import PASSWORD
from tests.support.server import Server


def test_a_new_department_sets_up_from_the_printed_link_and_adds_its_chief(tablet, tmp_path):
    with Server(tmp_path, cast=False) as new:
        link = re.search(r"http://\S+/setup/\S+", new.log)[0]
        page = tablet(None, base_url=new.url, timezone_id="America/Chicago")
        page.goto(link)
        expect(page.get_by_label("Time zone")).to_have_value("America/Chicago")
        page.get_by_label("Department name").fill("Station 9")
        page.get_by_label("Username").fill("dana")
        page.get_by_label("Password", exact=True).fill(PASSWORD)
        page.get_by_label("Password again").fill(PASSWORD)
        page.get_by_role("button", name="Finish set-up").tap()

        page.get_by_role("link", name="Users").tap()
        page.get_by_label("Username").fill("chief")
        page.get_by_label("Role").select_option("commander")
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Add user").tap()
        expect(page.get_by_role("status")).to_have_text("chief can now sign in.")

        page.goto(link)
        expect(page.get_by_role("heading")).to_have_text("This link has been used")
        tablet("chief", base_url=new.url)
