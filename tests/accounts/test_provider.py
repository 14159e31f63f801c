"""Signing in through OpenID Connect, with a provider on loopback."""

import html
import http.client
import re
import socket
from contextlib import closing
from dataclasses import replace

import pytest
from django.contrib.auth import get_user
from django.core.exceptions import ImproperlyConfigured
from django.test import Client

from command_board.accounts.models import Identity, User
from command_board.accounts.provider import exchange
from command_board.accounts.provider.settings import provider_from
from tests.support.cast import PASSWORD
from tests.support.provider import LoopbackProvider, new_key


@pytest.fixture
def provider(admin, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    running = LoopbackProvider()
    settings.OIDC = provider_from(running.env)
    yield running
    running.stop()


def way_back(provider, url):
    """Where the provider sends the browser once someone has signed in there."""
    assert url.startswith(f"{provider.issuer}/")
    with closing(http.client.HTTPConnection(*provider.server_address, timeout=20)) as link:
        link.request("GET", url.removeprefix(provider.issuer))
        return link.getresponse().headers["Location"]


def sign_in(provider, client, then="/"):
    onward = client.get("/accounts/oidc/", {"next": then}).url
    return client.get(way_back(provider, onward) if "/authorize" in onward else onward, follow=True)


def who(client):
    user = get_user(client)
    return (user.username, user.role) if user.is_authenticated else None


def signs_in_as(provider):
    sign_in(provider, client := Client())
    return who(client)


def begin_linking(provider, client):
    page = client.post("/accounts/oidc/link/", {"password": PASSWORD}).text
    return way_back(provider, html.unescape(re.search(r'href="(http[^"]+)"', page)[1]))


def test_a_newcomer_is_a_viewer_whatever_the_token_says_and_lands_where_they_were_going(provider, client):
    assert "Sign in with County login" in client.get("/accounts/login/").text
    provider.claims |= {"role": "admin", "groups": ["admin"]}
    page = sign_in(provider, client, "/accounts/password/")
    assert who(client) == ("dana", "viewer")
    assert "You have no password here" in page.text
    assert not User.objects.get(username="dana").has_usable_password()


def test_the_provider_is_told_to_ask_again_since_a_tablet_is_shared(provider, client):
    assert "prompt=login" in client.get("/accounts/oidc/").url


def test_a_user_keeps_the_role_given_here_through_a_change_of_name_there(provider):
    signs_in_as(provider)
    User.objects.filter(username="dana").update(role="commander")
    provider.claims["preferred_username"] = "dana.lee"
    assert signs_in_as(provider) == ("dana", "commander")


@pytest.mark.parametrize(
    ("claims", "name"),
    [
        ({"preferred_username": "admin"}, "admin-2"),
        ({"preferred_username": "ADMIN"}, "ADMIN-2"),
        ({"preferred_username": "\N{FULLWIDTH LATIN SMALL LETTER A}dmin"}, "admin-2"),
        ({"email": "admin", "email_verified": True}, "admin-2"),
        ({"preferred_username": 7, "name": "<b>José O'Neil"}, "b-José-O-Neil"),
        ({"preferred_username": "x" * 400}, "x" * 140),
        ({}, "user"),
    ],
)
def test_no_name_takes_over_a_local_user_and_any_name_makes_a_valid_one(provider, claims, name):
    provider.claims = {"sub": "1001"} | claims
    assert signs_in_as(provider) == (name, "viewer")
    User.objects.get(username=name).full_clean()


def test_a_name_that_changes_hands_or_a_subject_from_another_issuer_is_someone_else(provider):
    signs_in_as(provider)
    provider.claims["sub"] = "2002"
    assert signs_in_as(provider) == ("dana-2", "viewer")
    Identity.objects.update(issuer="https://earlier.example")
    assert signs_in_as(provider) == ("dana-3", "viewer")


def test_newcomers_can_be_made_to_wait_for_an_administrator(provider, settings, client):
    settings.OIDC = provider_from(provider.env | {"COMMAND_BOARD_OIDC_ROLE": "none"})
    assert "dana is disabled" in sign_in(provider, client).text
    assert who(client) is None
    User.objects.update(is_active=True)
    assert signs_in_as(provider) == ("dana", "viewer")


def test_a_chief_links_with_a_password_and_an_administrator_unlinks(provider, chief, admin, client):
    provider.claims["preferred_username"] = "chief"
    assert signs_in_as(provider) == ("chief-2", "viewer")
    client.post("/accounts/login/", {"username": "chief", "password": PASSWORD})
    refused = client.post("/accounts/oidc/link/", {"password": "a guess"}).text
    assert ("not your password" in refused, provider.issuer in refused) == (True, False)
    assert "You can now sign in with" in client.get(begin_linking(provider, client), follow=True).text
    assert signs_in_as(provider) == ("chief", "commander")

    client.post("/accounts/login/", {"username": "admin", "password": PASSWORD})
    assert provider.issuer in client.get(f"/accounts/people/{chief.pk}/").text
    client.post(f"/accounts/people/{chief.pk}/unlink/")
    assert signs_in_as(provider)[1] == "viewer"


def test_a_link_that_was_left_half_made_does_not_catch_the_next_person(provider, chief, client):
    client.post("/accounts/login/", {"username": "chief", "password": PASSWORD})
    begin_linking(provider, client)
    sign_in(provider, client)
    assert who(client) == ("dana", "viewer")
    assert not chief.identities.exists()


@pytest.mark.parametrize(
    "fault",
    [
        lambda provider: provider.claims.update(aud="another-app"),
        lambda provider: provider.claims.update(aud="another-app", azp="board"),
        lambda provider: provider.claims.update(iss="https://another.example"),
        lambda provider: provider.claims.update(nonce="an earlier one"),
        lambda provider: provider.claims.update(exp=1_000_000_000),
        lambda provider: provider.claims.update(sub=""),
        lambda provider: setattr(provider, "signs_with", new_key()),
        lambda provider: setattr(provider, "signs_with", None),
        lambda provider: setattr(provider, "redeem", lambda *_: None),
        lambda provider: setattr(
            provider, "redeem", lambda *_: {"access_token": "x", "token_type": "Bearer"}
        ),
        lambda provider: provider.metadata.update(issuer="https://another.example"),
        lambda provider: provider.metadata.update(authorization_endpoint="javascript:alert(1)"),
        lambda provider: setattr(provider, "metadata", ["no object"]),
    ],
)
def test_a_faulty_answer_signs_nobody_in_and_gets_a_sentence(provider, client, fault):
    fault(provider)
    assert "did not work" in sign_in(provider, client).text
    assert (who(client), Identity.objects.count()) == (None, 0)


def test_a_way_back_works_only_in_the_browser_that_left_and_only_once(provider, client):
    back = way_back(provider, client.get("/accounts/oidc/").url)
    assert "out of date" in (other := Client()).get(back, follow=True).text
    client.get(back)
    assert (who(other), who(client)) == (None, ("dana", "viewer"))
    client.post("/accounts/logout/")
    client.get(back)
    assert who(client) is None


@pytest.mark.parametrize("then", ["https://elsewhere.example/", "//elsewhere.example/", "accounts:people"])
def test_signing_in_leads_only_to_a_path_of_this_servers(provider, client, then):
    assert sign_in(provider, client, then).redirect_chain == [("/", 302)]


def test_passwords_work_when_the_provider_goes_down_or_hangs(provider, chief, client, settings, monkeypatch):
    back = way_back(provider, client.get("/accounts/oidc/").url)
    provider.stop()
    assert "cannot reach County login" in client.get(back, follow=True).text
    assert "cannot reach County login" in sign_in(provider, client).text
    monkeypatch.setattr(exchange, "_PATIENCE_SECONDS", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        settings.OIDC = replace(settings.OIDC, issuer=f"http://127.0.0.1:{silent.getsockname()[1]}")
        assert "cannot reach County login" in sign_in(provider, client).text
        client.post("/accounts/login/", {"username": "chief", "password": PASSWORD})
    assert who(client) == ("chief", "commander")


def test_nobody_comes_in_before_the_first_administrator(provider, client):
    User.objects.all().delete()
    assert client.get("/accounts/oidc/").status_code == 404
    assert "County login" not in client.get("/accounts/login/").text


@pytest.mark.parametrize(
    "wrong",
    [{"ISSUER": "http://login.example"}, {"ISSUER": "login"}, {"CLIENT_SECRET": ""}, {"ROLE": "admin"}],
)
def test_a_wrong_setting_gets_a_sentence(wrong):
    right = {"ISSUER": "https://login.example", "CLIENT_ID": "board", "CLIENT_SECRET": "secret"}
    with pytest.raises(ImproperlyConfigured, match=next(iter(wrong))):
        provider_from({f"COMMAND_BOARD_OIDC_{name}": value for name, value in (right | wrong).items()})
