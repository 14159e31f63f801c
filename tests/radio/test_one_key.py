"""What a note about a crew offers, and the offered MAYDAY that stays."""

import pytest

from accountability.mayday.possible import MaydayOffers
from command_board.incident.closing.rules import in_the_way_of_closing
from tests.support.radio import hear, working_fire

PLEA = "E12 is trapped"


def choices(text):
    return {each["label"]: each for each in hear(working_fire(), text)["choices"]}


def test_a_note_about_a_crew_offers_five_reports_with_what_was_found():
    found = choices("did E54 say floor 2 with 3?")
    assert list(found) == ["In", "Out", "PAR", "CAN", "MAYDAY"]
    assert found["In"]["entry"] == {"kind": "entry", "unit": "E54", "count": 3, "place": "floor 2"}
    assert found["PAR"]["entry"] == {"kind": "par_answer", "unit": "E54", "count": 3, "place": "floor 2"}
    assert found["MAYDAY"]["entry"]["where"] == "floor 2"


@pytest.mark.parametrize(
    "text",
    ["E54 called the chaplain", "did E54 bring 2 saws?", "did E54 have 2 or 3", "was E54 with T2, with 2?"],
)
def test_out_and_par_ask_for_a_count_that_nobody_said(text):
    found = choices(text)
    assert not any("count" in each["entry"] for each in found.values())
    assert (found["Out"]["counts"][0], found["PAR"]["counts"][0]) == (1, 0)


def test_no_good_news_is_offered_beside_a_plea():
    assert list(choices(PLEA)) == ["In", "CAN", "MAYDAY"]


@pytest.mark.parametrize("text", ["gas company called", "E12 out with 3"])
def test_other_lines_have_no_choices(text):
    assert choices(text) == {}


def offered(fire, at, **more):
    [held] = hear(fire, PLEA)["held"]
    fire.record(at, **held["entry"] | more)
    return list(fire.sheets()[MaydayOffers].open)[-1]


def test_a_dismissal_covers_only_the_offer_that_it_names():
    fire = working_fire()
    first = offered(fire, "7:00")
    fire.record("7:20", "possible_mayday", unit="E12", text="E12 help us")
    fire.record("7:30", "not_a_mayday", offer=first)
    assert [each.text for each in fire.sheets()[MaydayOffers].open.values()] == ["E12 help us"]


def test_good_news_does_not_end_an_offer_and_it_stands_in_the_way_of_closing():
    fire = working_fire()
    offered(fire, "7:00")
    fire.record("8:00", "exit", unit="E12", count=3)
    assert "possible_mayday" in fire.alerts()
    assert "Possible MAYDAY: E12" in " ".join(in_the_way_of_closing(fire.sheets()))


@pytest.mark.parametrize(
    ("about", "mayday", "stays"),
    [({}, {"unit": "E12"}, False), ({}, {"unit": "T2"}, True), ({"who": "Diaz"}, {"unit": "E12"}, True)],
)
def test_a_mayday_takes_only_an_offer_about_the_same_people(about, mayday, stays):
    fire = working_fire()
    offered(fire, "7:00", **about)
    fire.record("7:30", "mayday", **mayday)
    assert ("possible_mayday" in fire.alerts()) is stays


def test_a_line_read_again_leaves_no_second_offer():
    fire = working_fire()
    key = offered(fire, "7:00")
    assert hear(fire, PLEA, fire.sheets()[MaydayOffers].open[key].at)["held"] == []
