import pytest

from command_board.dispatch.models import CallCode, PageFormat
from command_board.dispatch.reading.layouts import UnlearnableError, learn, read_with
from command_board.journal.models import Incident
from tests.support.api import Api

CALLS = [
    {"call": "HAUS 2", "address": "Salbeiweg 12", "box": "12", "units": "401 402"},
    {"call": "ZQ", "address": "Am Alten Markt 7", "box": "7A", "units": "77"},
    {"call": "ODD NEW THING", "address": "Ring 100", "box": "301", "units": "9 10 11"},
]
STREETS = [
    {"call": "ZQ ONE", "address": "12 SAGE RD", "box": "12", "units": "Q1 Q2"},
    {"call": "ZZ", "address": "700 OLD RUE MILL LN", "box": "7", "units": "Q7"},
    {"call": "ODD NEW THING", "address": "3 N TANSY ST", "box": "301", "units": "Q9 Q10 Q11"},
]


@pytest.mark.parametrize(
    ("shape", "calls"),
    [
        ("{box}|1{box}:00|{units}|{address}|{call}|seen", CALLS),
        ("Alarm\n{call}\n\n{address}\n{box}\n{units}", CALLS),
        ("Stw: {call} Ort: {address} Bez: {box} Fzg: {units}", CALLS),
        ("{units} respond to {address} for {call} in area {box}", CALLS),
        ("[{box}] {call} @ {address} ({units})", CALLS),
        ("{box} {call} {address} ANYTOWN {units}", STREETS),
        ("W:{call} {address} Z:{box} R:{units} [9]", STREETS),
    ],
)
def test_two_marked_pages_teach_the_third(shape, calls):
    layout = learn([(shape.format(**each), each) for each in calls[:2]])
    assert read_with(layout, shape.format(**calls[2])) == calls[2]
    assert read_with(layout, "CALL: Fall; ADDR: 1 Elm St; UNITS: M1") is None


@pytest.mark.parametrize(
    ("second", "fault"),
    [
        (("A|1 X|E1", {"address": "1 X"}), "two different pages"),
        (("B|2 Y|E2", {}), "Mark the address on every page"),
        (("B|2 Y|E2", {"address": "3 Z"}), "“3 Z” is not in its page"),
        (("a|b|2 Y|c|d|e", {"address": "2 Y"}), "Address is not in the same place"),
    ],
)
def test_marks_that_teach_nothing_say_why(second, fault):
    with pytest.raises(UnlearnableError, match=fault):
        learn([("A|1 X|E1", {"address": "1 X"}), second])


def test_a_taught_format_and_a_code_matched_once_read_the_next_page(client, admin):
    shape, api = "{box}|{units}|{address}|{call}", Api(admin)
    marks = {f"{name}-{at}": mark for at, call in enumerate(CALLS[:2]) for name, mark in call.items()}
    form = marks | {"page": [shape.format(**call) for call in CALLS[:2]], "name": "County"}
    client.force_login(admin)
    assert "Salbeiweg 12" in client.post("/dispatch/formats/mark/", form).text
    assert not PageFormat.objects.exists()
    for _ in range(2):
        assert client.post("/dispatch/formats/mark/", form | {"save": "yes"}).url == "/dispatch/codes/"
    assert "Am Alten Markt 7" in client.get(f"/dispatch/formats/{PageFormat.objects.get().pk}/").text
    client.post("/dispatch/codes/", {f"code-{CallCode.objects.get(words='ZQ').pk}": "barn_fire"})

    reply = api.post("/dispatch/page", {"text": "44|5 6 03/22/2025|Ring 100|zq"})
    fire = Incident.objects.get()
    assert (fire.address, fire.box, fire.call_type, reply.json()["added"]) == (
        "Ring 100",
        "44",
        "barn_fire",
        ["5", "6"],
    )


def test_an_unknown_code_is_listed_and_a_match_beats_the_profile(client, admin):
    api = Api(admin)
    for house in (1, 2):
        api.post("/dispatch/page", {"text": f"CT:ZQX {house} SAGE RD DUE:E{house}"})
    client.force_login(admin)
    assert "Seen 2 times" in client.get("/dispatch/codes/").text
    client.post("/dispatch/codes/", {"words": "hf", "type": "hazmat"})
    api.post("/dispatch/page", {"text": "CT:HF 9 SAGE RD DUE:E9"})
    assert Incident.objects.get(address="9 SAGE RD").call_type == "hazmat"
