import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accountability.crews.situation import Limits
from command_board.accounts.models import Department
from command_board.engine.profile_toml import read_profile
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.journal.models import Incident
from command_board.profiles.catalog import profile_choices, profile_text
from command_board.profiles.models import OwnProfile, digest_of
from fireground.details import Calls
from resources.units.call_signs import Apparatus

pytestmark = pytest.mark.django_db
OURS = "/profiles/station-9/"


@pytest.fixture
def browser(client, admin):
    client.force_login(admin)
    client.post("/profiles/generic/copy/", {"name": "Station 9"})
    return client


def save(browser, toml, seen=None):
    return browser.post(f"{OURS}edit/", {"toml": toml, "seen": seen or digest_of(profile_text("station-9"))})


def upload(browser, content):
    return browser.post("/profiles/upload/", {"file": SimpleUploadedFile("ours.toml", content)})


def test_only_an_administrator_reaches_profiles(client, supervisor):
    client.force_login(supervisor)
    replies = [client.get(f"/profiles/{rest}") for rest in ("", "generic/edit/", "generic/download/")]
    replies += [client.post(f"/profiles/generic/{act}/") for act in ("edit", "copy", "use", "delete")]
    assert {reply.status_code for reply in [*replies, client.post("/profiles/upload/")]} == {403}


@pytest.mark.parametrize("key", list(shipped_profiles()))
def test_every_shipped_profile_can_be_copied_but_not_changed(browser, key):
    before = profile_text(key)
    assert (
        browser.post(f"/profiles/{key}/copy/", {"name": 'Our "own" \\1'}).url == "/profiles/our-own-1/edit/"
    )
    assert ("our-own-1", 'Our "own" \\1') in profile_choices()
    assert browser.post(f"/profiles/{key}/edit/", {"toml": "[about]"}).status_code == 422
    assert profile_text(key) == before


def test_an_edit_holds_for_new_incidents_and_not_for_old_ones(browser):
    browser.post(f"{OURS}use/")
    browser.post("/")
    assert save(browser, "[about]\nname = 'Station 9'\n[calls]\nreminder_minutes = 10").status_code == 302
    browser.post("/")
    copies = [each.profile_copy.profile for each in Incident.objects.order_by("started_at")]
    assert [each[Calls].reminder_minutes for each in copies] == [15, 10]


@pytest.mark.parametrize(
    ("toml", "named"),
    [
        ("[calls]\nreminder_minute = 10", "calls.reminder_minute"),
        ("[command]\nmodes = { sideways = 'Sideways' }", "command.modes.sideways"),
        ("[command]\nofficers = ['admiral']", "command.officers"),
        ("[benchmarks]\nstructure_fire = ['tea']", "benchmarks.structure_fire"),
        ("[checklists.lists.'My list']\nlabel = 'Mine'", "lists.My list"),
        ('[about]\nname = "a\\u0000b"', "about.name"),
        ("[calls]\nreminder_minutes = nan", "calls.reminder_minutes"),
        ("[about]\nname = 'Unclosed", "not valid TOML"),
        ("[air]\ncylinder_psi = 'full'", "air.cylinder_psi: give a whole number"),
        pytest.param("[air]\ncylinder_psi = 0x" + "f" * 5000, "air", id="hex"),
        pytest.param("a = " + "[" * 5000, "not valid TOML", id="nested"),
        pytest.param("a = " + "9" * 5000, "not valid TOML", id="long"),
    ],
)
def test_a_mistake_is_named_the_typing_is_kept_and_the_old_profile_stays(browser, toml, named):
    before = profile_text("station-9")
    reply = save(browser, toml)
    assert (reply.status_code, reply.context["toml"]) == (422, toml)
    assert named in str(reply.context["error"])
    assert profile_text("station-9") == before


def save_boxes(browser, changed, toml=None):
    shown = browser.get(f"{OURS}edit/").context
    sent = {f"{was}{basic.name}": value for basic, value in shown["boxes"] for was in ("", "was-")}
    text = (toml or shown["toml"]).replace("\n", "\r\n")
    return browser.post(f"{OURS}edit/", sent | {"toml": text, "seen": shown["seen"]} | changed)


def test_a_box_changes_its_own_line_and_leaves_what_was_changed_in_the_text(browser):
    edited = profile_text("station-9").replace("work_cycle_minutes = 15", "work_cycle_minutes = 12")
    save_boxes(browser, {"accountability.par_interval_minutes": " 010", "use": ""}, edited)
    assert profile_text("station-9") == edited.replace(
        "par_interval_minutes = 15", "par_interval_minutes = 10"
    )
    assert read_profile(profile_text("station-9"))[Limits].work_cycle_minutes == 12
    assert Department.current().profile == "station-9"


def test_a_box_sets_what_the_text_leaves_out(browser):
    changed = {"accountability.ric_word": 'R"IT\\', "calls.reminder_minutes": "10"}
    save_boxes(browser, changed, "[accountability]\ntwo_out = 3\n[about]\nname = 'Short'")
    profile = read_profile(profile_text("station-9"))
    assert (profile[Limits].ric_word, profile[Limits].two_out) == ('R"IT\\', 3)
    assert (profile[Calls].reminder_minutes, "house_fire" in profile[Calls].types) == (10, True)


@pytest.mark.parametrize("typed", ["ten", "0", "1\n[about]"])
def test_a_wrong_figure_in_a_box_is_named_and_kept(browser, typed):
    reply = save_boxes(browser, {"accountability.rest_minutes": typed, "use": ""})
    assert "rest_minutes" in str(reply.context["error"])
    assert f'name="accountability.rest_minutes" value="{" ".join(typed.split())}"' in " ".join(
        reply.text.split()
    )
    assert Department.current().profile != "station-9"


def test_a_save_does_not_silently_replace_someone_elses(browser):
    seen = digest_of(profile_text("station-9"))
    save(browser, "[about]\nname = 'Theirs'")
    refused = save(browser, "[about]\nname = 'Mine'", seen)
    assert ("station-9", "Theirs") in profile_choices()
    save(browser, "[about]\nname = 'Mine'", refused.context["seen"])
    assert ("station-9", "Mine") in profile_choices()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_short_upload_takes_the_rest_from_generic_and_never_a_shipped_key(browser, encoding):
    assert (
        upload(browser, "[about]\r\nname = 'Carroll'\r\n".encode(encoding)).url == "/profiles/carroll-2/edit/"
    )
    assert "E" in read_profile(browser.get("/profiles/carroll-2/download/").text)[Apparatus].prefixes


@pytest.mark.parametrize(
    "content", [b"", b"\x89PNG\x00\xff", b"#" * 300_000], ids=["empty", "picture", "huge"]
)
def test_a_file_that_is_no_profile_gets_a_sentence(browser, content):
    assert upload(browser, content).status_code == 422
    assert OwnProfile.objects.count() == 1


def test_the_profile_in_force_cannot_be_deleted_and_an_incident_outlives_its_profile(browser):
    browser.post(f"{OURS}use/")
    board = browser.post("/").url
    browser.post(f"{OURS}delete/")
    assert Department.current().profile == OwnProfile.objects.get().key
    browser.post("/profiles/arcadia/use/")
    browser.post(f"{OURS}delete/")
    assert not OwnProfile.objects.exists()
    assert browser.get(board).status_code == 200


def test_the_start_form_takes_another_profile_and_refuses_an_unknown_one(browser):
    browser.post("/", {"profile": "arcadia", "call_type": "multi_casualty"})
    assert Incident.objects.get().profile_key == "arcadia"
    assert browser.post("/", {"profile": "atlantis"}).status_code == 422
