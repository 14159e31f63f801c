import pytest

from tests.support.radio import LINES, hear, labelled, misses, needless_offers, working_fire


@pytest.mark.parametrize("path", sorted(LINES.glob("*.txt")), ids=lambda path: path.stem)
def test_each_line_gives_its_entries_and_no_others(path):
    assert list(misses(labelled(path))) == []


@pytest.mark.parametrize(("name", "most"), [("unscripted", 3), ("other-words", 0)])
def test_routine_lines_seldom_offer_a_mayday_or_an_entry(name, most):
    needless = list(needless_offers(labelled(LINES / f"{name}.txt")))
    assert len(needless) <= most, needless


@pytest.mark.parametrize(
    ("text", "offer"),
    [
        ("E12 is out", {"kind": "exit", "unit": "E12", "count": 3}),
        ("E12 coming out with 2", {"kind": "exit", "unit": "E12", "count": 2}),
        ("I think T2 is out with 2", {"kind": "exit", "unit": "T2", "count": 2}),
        ("T2 has PAR", {"kind": "par_answer", "unit": "T2", "count": 2}),
        ("T2 primary negative?", {"kind": "benchmark", "name": "primary_negative", "unit": "T2"}),
        ("E12 is trapped", {"kind": "mayday", "unit": "E12", "what": "is trapped"}),
        ("e12 lost a guy", {"kind": "mayday", "unit": "E12", "what": "lost a guy"}),
        ("e54 ducking in w 3", {"kind": "entry", "unit": "E54", "count": 3}),
        ("e54 heading upstairs", {"kind": "entry", "unit": "E54", "place": "upstairs"}),
        ("e12 located fire door", {"kind": "benchmark", "name": "fire_located", "unit": "E12"}),
        ("e12 otu w 3", {"kind": "exit", "unit": "E12", "count": 3}),
        ("E12 out with 3, correction, out with 2", {"kind": "exit", "unit": "E12", "count": 2}),
        ("E12 par 3, no wait, 2", {"kind": "par_answer", "unit": "E12", "count": 2}),
        ("t2 primary negitive", {"kind": "benchmark", "name": "primary_negative", "unit": "T2"}),
        ("t2 primay neg", {"kind": "benchmark", "name": "primary_negative", "unit": "T2"}),
    ],
)
def test_an_unsure_line_is_a_note_with_the_likely_reading_offered(text, offer):
    reading = hear(working_fire(), text)
    assert reading["entries"] == [{"kind": "note", "text": text, "unit": offer["unit"]}]
    assert [each["entry"] for each in reading["offers"]] == [offer]


@pytest.mark.parametrize(
    "text",
    [
        "E12 is not out with 3",
        "Command to E12, give me a PAR",
        "no water on the fire",
        "par done except t2",
        "e12 par -1",
        "e12 lost water",
    ],
)
def test_a_denial_or_an_order_offers_nothing(text):
    assert hear(working_fire(), text)["offers"] == []


def test_a_split_crew_and_a_neighbour_are_told_from_the_unit_they_resemble():
    fire = working_fire()
    fire.record("7:00", "split", unit="E12", crew="E12-B", count=1)
    fire.record("7:00", "entry", unit="Adams Engine 12", count=2)
    lines = {
        "e12b out 1": "E12-B",
        "Engine 12 B out with 1": "E12-B",
        "adams engine 12 out 2": "Adams Engine 12",
    }
    assert {text: hear(fire, text)["entries"][0]["unit"] for text in lines} == lines


def test_a_number_names_a_unit_only_while_no_other_has_it():
    fire = working_fire()
    assert hear(fire, "12 out 3")["offers"][0]["entry"] == {"kind": "exit", "unit": "E12", "count": 3}
    fire.record("7:00", "status", unit="TW12", status="on_scene")
    assert hear(fire, "12 out 3")["offers"] == []


def test_the_ric_that_is_deployed_is_the_crew_that_stands_by():
    fire = working_fire()
    assert [entry["kind"] for entry in hear(fire, "rit deployed")["entries"]] == ["note"]
    fire.record("7:00", "assign", unit="E54", task="ric")
    (entry,) = hear(fire, "rit deployed")["entries"]
    assert (entry["kind"], entry["unit"]) == ("entry", "E54")


def test_a_place_that_command_added_keeps_its_one_row():
    fire = working_fire()
    for place in ("Garage", "Loading Dock", "Rehab"):
        fire.record("7:00", "area", place=place, hazard_zone=True)
    assert hear(fire, "e54 in garage x2")["entries"][0]["place"] == "Garage"
    assert hear(fire, "e54 in loading dock x2")["entries"][0]["place"] == "Loading Dock"
    assert hear(fire, "e54 rehab")["entries"][0]["status"] == "rehab"
    assert [entry["kind"] for entry in hear(fire, "e12 out 3, loading dock")["entries"]] == ["note"]
