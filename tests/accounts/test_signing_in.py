from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from tests.support.cast import PASSWORD

OWN_PAGE = "/accounts/password/"


def sign_in(client, username, password=PASSWORD, **extra):
    return client.post("/accounts/login/", {"username": username, "password": password}, **extra)


def is_signed_in(client):
    return client.get(OWN_PAGE).status_code == 200


def guess_until_locked_out(username):
    return [sign_in(Client(), username, "wrong") for _ in range(10)][-1]


def test_a_chief_signs_in_and_out(client, chief):
    assert sign_in(client, "chief").url == "/"
    assert is_signed_in(client)
    client.post("/accounts/logout/")
    assert not is_signed_in(client)


def test_a_keyboard_that_capitalizes_the_name_does_no_harm(client, chief):
    assert sign_in(client, "Chief").status_code == 302


def test_a_wrong_password_gets_a_sentence_and_keeps_the_name(client, chief):
    page = sign_in(client, "chief", "wrong").text
    assert "do not match" in page
    assert 'value="chief"' in page


@pytest.mark.parametrize("name", ["", "a\0b", "x" * 5000, "<b>"], ids=["empty", "null", "long", "markup"])
def test_a_strange_name_gets_a_sentence(client, db, name):
    assert "errorlist" in sign_in(client, name).text


def test_a_disabled_user_is_signed_out_and_stays_out(client, chief):
    sign_in(client, "chief")
    chief.is_active = False
    chief.save()
    assert not is_signed_in(client)
    assert sign_in(client, "chief").status_code == 200


def test_ten_wrong_passwords_lock_that_name_out_in_any_spelling(client, chief):
    assert "Wait 5 minutes" in guess_until_locked_out("CHIEF").text
    assert sign_in(client, "chief").status_code == 429


def test_a_lockout_spares_running_sessions_other_devices_and_other_users(client, chief, aide):
    sign_in(client, "chief")
    guess_until_locked_out("chief")
    sign_in(client, "chief", "wrong")
    assert is_signed_in(client)
    assert sign_in(Client(), "chief", REMOTE_ADDR="127.0.0.2").status_code == 302
    assert sign_in(Client(), "aide").status_code == 302


def test_a_new_password_from_an_administrator_lifts_a_lockout(client, admin, chief):
    guess_until_locked_out("chief")
    client.force_login(admin)
    client.post(f"/accounts/people/{chief.pk}/password/", {"password": "fresh-attack-line"})
    assert sign_in(Client(), "chief", "fresh-attack-line").status_code == 302


def test_a_session_about_to_run_out_gets_thirty_more_days(client, chief):
    sign_in(client, "chief")
    session = client.session
    session["renewed_on"] = "2020-01-01"
    session.save()
    Session.objects.update(expire_date=timezone.now() + timedelta(minutes=1))
    assert client.get(OWN_PAGE).cookies["sessionid"]["max-age"] == 30 * 24 * 3600
    assert Session.objects.get().expire_date > timezone.now() + timedelta(days=29)


def test_reading_a_page_writes_nothing(client, chief):
    sign_in(client, "chief")
    with CaptureQueriesContext(connection) as queries:
        client.get(OWN_PAGE)
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}


def test_changing_my_password_keeps_this_device_and_signs_out_the_others(client, viewer):
    other = Client()
    sign_in(client, "viewer")
    sign_in(other, "viewer")
    new = "fresh-attack-line"
    client.post(OWN_PAGE, {"old_password": PASSWORD, "new_password1": new, "new_password2": new})
    assert is_signed_in(client)
    assert not is_signed_in(other)
    assert sign_in(other, "viewer", new).status_code == 302
