import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from command_board.web.limits import LARGEST_IMPORT
from resources.models import Apparatus, Member
from tests.support.files import workbook


@pytest.fixture
def browser(client, admin):
    client.force_login(admin)
    return client


def upload(browser, content):
    return browser.post("/rosters/import/", {"file": SimpleUploadedFile("roster.csv", content)})


@pytest.mark.parametrize(
    "path", ["/rosters/", "/rosters/members/", "/rosters/import/", "/rosters/members/1/"]
)
def test_only_an_administrator_manages_rosters(client, supervisor, path):
    client.force_login(supervisor)
    assert client.post(path).status_code == 403


def test_apparatus_is_added_once_edited_and_removed(browser):
    browser.post("/rosters/", {"call_sign": "engine 91", "usual_staffing": 4})
    assert "E91 is already on the roster" in browser.post("/rosters/", {"call_sign": "E-091"}).text
    path = f"/rosters/apparatus/{Apparatus.objects.get().pk}/"
    browser.post(path, {"call_sign": "E92", "tank_gallons": 750})
    assert Apparatus.objects.values_list("call_sign", "number", "tank_gallons").get() == ("E92", "92", 750)
    browser.post(path, {"remove": ""})
    assert not Apparatus.objects.exists()


def test_a_member_is_added_once_and_found_by_search(browser):
    for _ in range(2):
        browser.post("/rosters/members/", {"name": "<b>Ana", "tag": "green", "teams": "Dive, Hazmat"})
    assert Member.objects.get().teams == ["Dive", "Hazmat"]
    assert 'value="Dive, Hazmat"' in browser.get(f"/rosters/members/{Member.objects.get().pk}/").text
    assert "&lt;b&gt;Ana" in browser.get("/rosters/members/?q=ana").text
    assert "Nothing matches" in browser.get("/rosters/members/?q=bo").text


def test_apparatus_is_listed_by_prefix_and_then_by_number(browser):
    for name in ("E131", "ET2", "E91", "E9", "BR5"):
        Apparatus.objects.create(call_sign=name)
    assert list(map(str, browser.get("/rosters/").context["page"])) == ["BR5", "E9", "E91", "E131", "ET2"]


def test_many_notes_on_one_sheet_do_not_hide_the_count_of_another(browser):
    sheets = {
        "Units": [["Unit", "Tank"], *[["E91", 750]] * 9],
        "People": [["Last name", "Tag"], ["Ruiz", "red"]],
    }
    said = browser.post(upload(browser, workbook(**sheets)).url, {"import": ""}, follow=True).text
    assert ("Apparatus: 1 new" in said, "Members: 1 new" in said) == (True, True)


def test_a_file_is_previewed_and_imported_with_the_columns_chosen(browser):
    preview = upload(browser, b"Wagon,Bodies\nE91,4\n").url
    assert "No column gives the call signs" in browser.get(preview).text
    chosen = {"kind-0": "apparatus", "apparatus-0-call_sign": "0", "apparatus-0-usual_staffing": "1"}
    assert "Apparatus: 1 new" in browser.post(preview, chosen).text
    assert not Apparatus.objects.exists()
    browser.post(preview, chosen | {"import": ""})
    assert Apparatus.objects.values_list("call_sign", "usual_staffing").get() == ("E91", 4)
    assert "Upload it again" in browser.get(preview, follow=True).text


def test_too_large_a_file_is_a_413_and_none_is_a_sentence(browser):
    assert upload(browser, b"x" * (LARGEST_IMPORT + 1)).status_code == 413
    assert "Choose a CSV or XLSX file" in browser.post("/rosters/import/").text
