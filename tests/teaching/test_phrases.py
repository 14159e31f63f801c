import pytest

from command_board.accounts.models import Department
from command_board.profiles.catalog import profile_text
from command_board.profiles.models import OwnProfile, digest_of
from command_board.teaching.phrases import taught, with_phrase
from tests.support.api import Api

SIGNAL = {"phrase": "Signal 77", "meaning": "benchmarks.under_control"}


@pytest.fixture
def browser(client, admin):
    client.force_login(admin)
    return client


def in_force():
    return profile_text(Department.current().profile)


def save(browser, **sent):
    return browser.post("/phrases/", SIGNAL | {"seen": digest_of(in_force())} | sent)


def test_it_lists_unread_and_undone_lines_and_tries_a_phrase_on_them(browser, chief):
    api = Api(chief)
    incident = api.start()
    api.record(incident, "note", text="signal 77")
    api.record(incident, "note", text="<b>gas</b> company called")
    api.record(incident, "radio", text="e1 on scene")
    api.record(incident, "radio", text="e2 on scene")
    api.record(incident, "strike", entry=api.get(f"{incident}/entries").json()["items"][-1]["id"])
    page = browser.get("/phrases/", SIGNAL)
    assert [(line.entry.text, line.trouble) for line, _ in page.context["lines"]] == [
        ("e2 on scene", "Undone"),
        ("<b>gas</b> company called", "Unread"),
        ("signal 77", "Unread"),
    ]
    [(line, before, [after])] = page.context["trial"]["changes"]
    assert (line.entry.text, before) == ("signal 77", [])
    assert "under control" in after.lower()
    assert b"<b>gas" not in page.content
    assert not OwnProfile.objects.exists()


def test_a_shipped_profile_gets_one_copy_which_new_incidents_read(browser, chief):
    save(browser)
    save(browser, phrase="10-97", meaning="statuses.on_scene")
    assert [own.key for own in OwnProfile.objects.all()] == [Department.current().profile]
    api = Api(chief)
    incident = api.start(profile=Department.current().profile)
    read = [api.post(f"{incident}/radio", {"text": text}).json() for text in ("signal 77", "E1 10-97")]
    assert [each["entries"][0]["kind"] for each in read] == ["benchmark", "status"]
    browser.post("/phrases/forget/", {"phrase": "10-97", "seen": digest_of(in_force())})
    assert "10-97" not in dict(taught(in_force()))
    versions = OwnProfile.objects.get().versions.order_by("number").values_list("saved_by", "note")
    assert list(versions)[1:3] == [
        ("admin", "Benchmark “Under control” changed"),
        ("admin", "Radio phrases changed"),
    ]


@pytest.mark.parametrize(
    "sent",
    [{"phrase": " "}, {"phrase": '"]\nx = ["'}, {"phrase": "no mayday"}, {"meaning": "x.y"}, {"seen": "old"}],
)
def test_bad_input_saves_nothing(browser, sent):
    assert save(browser, **sent).status_code == 422
    assert not OwnProfile.objects.exists()


@pytest.mark.parametrize(
    "local",
    [
        "",
        '[local_radio]\n# ours\ntasks.ric = [\n  "go team",\n]',
        '[local_radio.tasks]\nric = ["go team"] # ours',
        '[local_radio]\ntasks = { ric = ["go team"] } # ours',
    ],
)
def test_a_phrase_is_written_however_the_table_was_and_has_one_meaning(local):
    toml = with_phrase(with_phrase(local, "red team", "tasks.ric"), "loft", "tasks.search")
    toml = with_phrase(toml, "loft", "places.floor 2")
    assert dict(taught(toml)) == dict(taught(local)) | {"red team": "tasks.ric", "loft": "places.floor 2"}
    assert toml.count("# ours") == local.count("# ours")
