from datetime import UTC, datetime, timedelta

import pytest

from command_board.engine.log import recent_log
from command_board.engine.profile_toml import ProfileError, read_profile
from command_board.profiles.catalog import profile_text
from tests.support.api import Api, refusal
from tests.support.fire import Fire
from tests.support.radio import hear, working_fire


@pytest.fixture
def api(chief):
    return Api(chief)


def test_it_records_nothing_and_what_it_gives_can_be_recorded(api):
    incident = api.start()
    reading = api.post(f"{incident}/radio", {"text": "Engine 54 on scene with 4, going in with three"}).json()
    assert reading["words"] == ["E54 on scene with 4", "E54 in with 3"]
    assert api.get(f"{incident}/entries").json()["items"] == []
    assert [api.record(incident, **entry).status_code for entry in reading["entries"]] == [201, 201]
    assert api.get(f"{incident}/board").json()["inside"] == 3


def test_a_line_read_later_is_read_on_the_board_as_it_was(api):
    then = datetime.now(UTC) - timedelta(minutes=10)
    incident = api.start(dispatched_at=(then - timedelta(minutes=5)).isoformat())
    api.record(incident, "entry", unit="E12", count=3, at=then.isoformat())
    api.record(incident, "exit", unit="E12", count=3)
    line = {"text": "E12 is out"}
    assert api.post(f"{incident}/radio", line).json()["offers"] == []
    [offer] = api.post(f"{incident}/radio", line | {"heard_at": then.isoformat()}).json()["offers"]
    assert offer["words"] == "E12 out with 3"


@pytest.mark.parametrize(
    "body",
    [
        {},
        {"text": " "},
        {"text": 3},
        {"text": "x" * 4001},
        {"text": "a\0"},
        {"text": "\ud800"},
        {"text": "x", "to": 1},
        b"[",
    ],
)
def test_bad_input_gets_a_sentence(api, body):
    assert refusal(api.post(f"{api.start()}/radio", body))[0] == 422


def test_it_needs_a_user_and_an_incident(api):
    assert refusal(Api().post(f"{api.start()}/radio", {"text": "x"}))[0] == 401
    assert refusal(api.post("/incidents/nowhere/radio", {"text": "x"}))[0] == 404


def test_what_the_journal_would_refuse_is_kept_as_a_note():
    assert hear(working_fire(), "request 500 engines")["entries"] == [
        {"kind": "note", "text": "request 500 engines"}
    ]


def test_a_department_adds_its_own_phrases():
    toml = profile_text("generic").replace(
        'first = "sender"', 'first = "sender"\nbenchmarks.under_control = ["signal 4/four"]'
    )
    assert hear(Fire(toml=toml), "signal 4")["entries"] == [{"kind": "benchmark", "name": "under_control"}]


def test_a_profile_with_no_vocabulary_takes_the_common_one():
    assert hear(Fire(toml=""), "going defensive")["entries"] == [{"kind": "mode", "mode": "defensive"}]


def test_a_vocabulary_from_the_first_release_hears_todays_pleas_and_keeps_its_own_phrases():
    fire = Fire(toml='[radio.words]\nout = ["out"]\n[radio.modes]\ndefensive = ["lawn party/time"]')
    fire.record("5:00", "entry", unit="E12", count=3)
    assert hear(fire, "E12 we need out, now")["offers"][0]["entry"]["kind"] == "mayday"
    assert hear(fire, "lawn time")["entries"] == [{"kind": "mode", "mode": "defensive"}]


def test_a_phrase_for_no_such_status_names_its_key():
    with pytest.raises(ProfileError, match=r"statuses\.parked"):
        read_profile('[local_radio.statuses]\nparked = ["parked"]')


def test_the_words_are_shown_under_their_entry_until_one_is_struck_alone():
    fire = Fire()
    entry = fire.record("5:00", "entry", unit="E12", count=3)
    fire.record("5:00", "radio", text="e12 in 3", entry=entry)

    def rows():
        return [(row.context["line"].text, row.context["line"].heard) for row in recent_log(fire.ledger)]

    assert rows() == [("in with 3", "e12 in 3")]
    fire.record("6:00", "strike", entry=entry)
    assert rows() == [("Radio: “e12 in 3”", None), ("in with 3", None)]
