import pytest

from command_board.accounts import first_run
from command_board.accounts.models import Department, User, machine_time_zone
from tests.support.cast import PASSWORD

pytestmark = pytest.mark.django_db

ANSWERS = {
    "name": "Station 9",
    "profile": "carroll",
    "time_zone": "America/New_York",
    "username": "dana",
    "password": PASSWORD,
    "again": PASSWORD,
}


def test_the_login_page_of_a_new_installation_points_to_the_link_without_showing_it(client):
    page = client.get("/accounts/login/").text
    assert "one-time link" in page
    assert first_run.link_path() not in page


def test_the_link_makes_an_administrator_and_the_department_and_signs_in(client):
    assert client.post(first_run.link_path(), ANSWERS).url == "/"
    assert User.objects.get().role == "admin"
    assert Department.current().zone.key == "America/New_York"
    assert "Station 9" in client.get("/accounts/people/").text


def test_the_link_works_only_once(client):
    client.post(first_run.link_path(), ANSWERS)
    assert client.post(first_run.link_path(), ANSWERS | {"username": "second"}).status_code == 410
    assert User.objects.count() == 1
    assert "one-time link" not in client.get("/accounts/login/").text


def test_a_wrong_link_makes_nobody(client):
    assert client.post("/accounts/setup/guéss/", ANSWERS).status_code == 404
    assert not User.objects.exists()


@pytest.mark.parametrize(
    "mistake",
    [{"again": "other"}, {"password": "short"}, {"time_zone": "Mars"}, {"profile": "?"}, {"username": "a b"}],
    ids=str,
)
def test_a_mistake_gets_a_sentence_and_keeps_what_was_typed(client, mistake):
    page = client.post(first_run.link_path(), ANSWERS | mistake).text
    assert "errorlist" in page
    assert 'value="Station 9"' in page
    assert first_run.is_needed()


def test_before_set_up_the_department_has_the_default_profile_and_the_machines_zone():
    department = Department.current()
    assert (department.profile, department.zone.key) == ("carroll", machine_time_zone())


def test_the_first_choice_of_procedures_is_generic_even_after_a_mistake_has_made_the_department(client):
    client.post(first_run.link_path(), {})
    choices = client.get(first_run.link_path()).context["form"]["profile"]
    assert [(each.data["value"], each.data["selected"]) for each in choices][:3] == [
        ("generic", True),
        ("arcadia", False),
        ("carroll", False),
    ]


def test_the_department_page_leads_to_preplans(client):
    client.post(first_run.link_path(), ANSWERS)
    assert 'href="/preplans/">Open preplans' in client.get("/accounts/department/").text


def test_a_department_page_left_open_does_not_bring_back_the_profile_that_it_showed(client):
    client.post(first_run.link_path(), ANSWERS)
    client.post("/profiles/arcadia/use/")
    client.post("/accounts/department/", ANSWERS | {"name": "Station 10", "initial-profile": "carroll"})
    assert (Department.current().name, Department.current().profile) == ("Station 10", "arcadia")
