import re
from datetime import UTC, datetime

import pytest

from command_board.accounts.models import Department, Token, User
from command_board.accounts.tokens import find_token, issue_token
from fireground.roles import Role
from tests.support.cast import PASSWORD

ADMIN_PAGES = [
    "/accounts/department/",
    "/accounts/people/",
    "/accounts/people/1/",
    "/accounts/people/1/access/",
    "/accounts/people/1/password/",
    "/accounts/people/1/tokens/",
    "/accounts/tokens/1/revoke/",
]


@pytest.fixture
def office(client, admin):
    client.force_login(admin)
    return client


def set_access(office, user, role, active=True):
    response = office.post(f"/accounts/people/{user.pk}/access/", {"role": role, "is_active": active})
    user.refresh_from_db()
    return response


def test_a_commander_may_do_what_support_may_but_not_what_a_supervisor_may(chief):
    assert [role for role in Role if chief.may(role)] == [Role.VIEWER, Role.SUPPORT, Role.COMMANDER]


@pytest.mark.parametrize("path", ADMIN_PAGES)
def test_only_an_administrator_manages_users_and_the_department(client, supervisor, path):
    assert client.post(path).url == f"/accounts/login/?next={path}"
    client.force_login(supervisor)
    response = client.post(path)
    assert response.status_code == 403
    assert "This needs the admin role, and yours is supervisor." in response.text


@pytest.mark.parametrize("path", ADMIN_PAGES)
def test_an_empty_form_or_a_huge_number_is_never_a_server_error(office, path):
    assert office.post(path).status_code < 500
    assert office.get(path.replace("1", "9" * 30)).status_code < 500


def test_an_administrator_adds_a_user(office):
    office.post("/accounts/people/", {"username": "dana", "role": "commander", "password": PASSWORD})
    dana = User.objects.get(username="dana")
    assert dana.role == Role.COMMANDER
    assert dana.check_password(PASSWORD)


def test_a_name_cannot_be_taken_twice_in_any_spelling(office, chief):
    response = office.post("/accounts/people/", {"username": "Chief", "role": "viewer", "password": PASSWORD})
    assert "There is already a user named chief." in response.text


def test_an_aide_is_promoted_and_later_disabled(office, aide):
    set_access(office, aide, "commander")
    assert aide.may(Role.COMMANDER)
    set_access(office, aide, "commander", active=False)
    assert not aide.may(Role.VIEWER)


@pytest.mark.parametrize(("role", "active"), [("supervisor", True), ("admin", False)])
def test_the_last_administrator_cannot_be_removed(office, admin, role, active):
    assert "only administrator" in set_access(office, admin, role, active).text
    assert admin.may(Role.ADMIN)


def test_an_administrator_steps_down_once_there_is_another(office, admin, chief):
    set_access(office, chief, "admin")
    assert set_access(office, admin, "viewer").url == "/"
    assert not admin.may(Role.ADMIN)


def test_a_token_is_shown_once_and_works_until_it_is_revoked(office, aide):
    page = office.post(f"/accounts/people/{aide.pk}/tokens/", {"label": "<i>CAD"}).text
    secret = re.search(r"cb_[\w-]+", page)[0]
    token = find_token(secret)
    assert token.user == aide
    assert "<i>" not in page
    assert secret not in office.get(f"/accounts/people/{aide.pk}/").text
    assert secret not in str(Token.objects.values())
    office.post(f"/accounts/tokens/{token.pk}/revoke/")
    assert find_token(secret) is None


def test_a_disabled_users_token_stops_working(office, aide):
    secret = issue_token(aide)
    set_access(office, aide, "support", active=False)
    assert find_token(secret) is None


def test_times_are_shown_in_the_departments_zone(office, chief):
    User.objects.filter(pk=chief.pk).update(last_login=datetime(2026, 1, 5, 20, 30, tzinfo=UTC))
    office.post(
        "/accounts/department/", {"name": "Nine", "profile": "carroll", "time_zone": "America/Denver"}
    )
    assert Department.current().name == "Nine"
    assert "Jan 5, 2026 13:30" in office.get("/accounts/people/").text
