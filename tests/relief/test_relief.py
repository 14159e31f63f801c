"""On deck, relief, recycle and rehab."""

import pytest

from accountability.crews.reports import Tasks
from accountability.crews.state import Crews
from accountability.rehab.rules import ready_at
from accountability.relief.rules import Reliefs, on_deck, spare
from command_board.engine.shipped_profiles import shipped_profiles
from fireground.alerts import Condition
from fireground.refusals import MalformedError
from fireground.screen import BOARD, REMEDIES, key
from tests.support.fire import Fire, moment


@pytest.fixture
def fire():
    fire = Fire(call_type="house_fire")
    for unit in ("E1", "E2", "E3"):
        fire.record("1:00", "status", unit=unit, status="on_scene", staffing=3)
    fire.record("2:00", "entry", unit="E1", count=3, place="floor 2", task="fire_attack")
    fire.record("3:00", "assign", unit="E2", task="on_deck")
    return fire


def drawn(fire, name, unit):
    return {each.id: each for each in BOARD.fragments(fire.sheets())}.get(f"{name}-{key(unit)}")


def offers(fire, unit="E1"):
    return drawn(fire, "relief", unit).context["offers"]


def relieve(fire, at="15:00"):
    return fire.record(at, **offers(fire)[0]["order"])


@pytest.mark.parametrize("toml", [*shipped_profiles().values(), '[tasks.labels]\nsearch = "Search"'])
def test_every_profile_has_the_three_tasks(toml):
    assert {"on_deck", "recycle", "rehab"} <= Fire(toml=toml).profile[Tasks].labels.keys()


def test_a_department_keeps_its_own_word():
    assert Fire(toml='[tasks.labels]\non_deck = "Next up"').profile[Tasks].label("on_deck") == "Next up"


@pytest.mark.parametrize(
    ("said", "slot"), [("On deck", "on-deck"), ("recycle", "recycle"), ("Rehab", "rehab")]
)
def test_each_is_a_place_and_going_in_ends_it(fire, said, slot):
    fire.record("4:00", "assign", unit="E3", task=said, place="floor 2")
    assert drawn(fire, "tile", "E3").slot == slot
    fire.record("5:00", "entry", unit="E3", count=3)
    assert fire.crew("E3").task is None


def test_the_crew_on_deck_for_that_floor_is_offered_before_one_that_waited_longer(fire):
    fire.record("4:00", "assign", unit="E4", task="on_deck", place="basement")
    fire.record("5:00", "assign", unit="E3", task="on_deck", place="floor 2")
    assert [offer["unit"] for offer in offers(fire)] == ["E3", "E2", "E4"]


def test_the_order_hands_over_the_work_and_counts_nobody_in_or_out(fire):
    relieve(fire)
    fresh = fire.crew("E2")
    assert (fresh.task, fresh.place, fresh.inside, fire.crew("E1").inside) == ("fire_attack", "floor 2", 0, 3)
    words = drawn(fire, "relief", "E1").context["sent"][0]["words"]
    assert words[0] == "E2, relieve E1, Floor 2, fire attack. Report going in."


@pytest.mark.parametrize("reports", [[("entry", "E2"), ("exit", "E1")], [("exit", "E1"), ("entry", "E2")]])
def test_a_relief_is_done_only_with_both_reports(fire, reports):
    relieve(fire)
    for kind, unit in reports:
        assert fire.sheets()[Reliefs].of("E1")
        fire.record("16:00", kind, unit=unit, count=3)
    assert not fire.sheets()[Reliefs].under_way


def test_a_crew_that_comes_out_short_is_not_yet_relieved(fire):
    relieve(fire)
    fire.record("16:00", "entry", unit="E2", count=3)
    fire.record("17:00", "exit", unit="E1", count=2)
    assert drawn(fire, "relief", "E1").context["inside"] == 1


def test_a_crew_that_was_sent_is_not_offered_again_even_with_no_task_to_take(fire):
    fire.record("4:00", "entry", unit="T1", count=2)
    fire.record("5:00", **offers(fire, "T1")[0]["order"])
    assert on_deck(fire.sheets()) == []


@pytest.mark.parametrize(
    "change", [{"kind": "assign", "task": "on_deck"}, {"kind": "status", "status": "released"}]
)
def test_other_orders_call_the_relief_off(fire, change):
    relieve(fire)
    fire.record("16:00", unit="E2", **change)
    assert not fire.sheets()[Reliefs].under_way


def test_a_relief_follows_a_rename_and_an_undo(fire):
    order = relieve(fire)
    fire.record("16:00", "rename", unit="E1", to="E11")
    assert fire.sheets()[Reliefs].of("E11")
    fire.record("17:00", "strike", entry=order)
    assert [offer["unit"] for offer in offers(fire, "E11")] == ["E2"]


def test_a_crew_cannot_relieve_itself(fire):
    with pytest.raises(MalformedError, match="cannot relieve itself"):
        fire.record("4:00", "assign", unit="E1", relieves="Engine 1")


def test_a_crew_back_from_rehab_is_not_on_deck(fire):
    fire.record("4:00", "status", unit="E2", status="rehab")
    fire.record("30:00", "status", unit="E2", status="on_scene")
    assert on_deck(fire.sheets()) == []


def test_rehab_as_a_task_rests_the_crew_from_when_it_is_out(fire):
    fire.record("10:00", "assign", unit="E1", task="rehab")
    assert ready_at(fire.sheets(), fire.sheets()[Crews].of("E1")) is None
    fire.record("12:00", "exit", unit="E1", count=3)
    assert ready_at(fire.sheets(), fire.sheets()[Crews].of("E1")) == moment("32:00")
    fire.record("33:00", "status", unit="E1", status="on_scene")
    assert drawn(fire, "tile", "E1").slot == "unassigned"


def test_only_a_free_company_is_offered_for_the_deck(fire):
    fire.record("4:00", "status", unit="T1", status="staged")
    fire.record("4:00", "status", unit="M1", status="staged")
    fire.record("4:00", "assign", unit="E5", task="ric")
    assert spare(fire.sheets()) == ["E3", "T1"]


def test_air_is_on_the_tile_until_the_crew_is_out(fire):
    fire.record("9:00", "can", unit="E1", air=40)
    air = drawn(fire, "tile", "E1").context["air"]
    assert (air.percent, air.at) == (40, moment("9:00"))
    fire.record("10:00", "exit", unit="E1", count=3)
    assert drawn(fire, "tile", "E1").context["air"] is None


def test_the_missing_list_gives_the_crews_air(fire):
    fire.record("9:00", "can", unit="E1", air=40)
    fire.record("10:00", "exit", unit="E1", count=2)
    (row,) = (each for each in BOARD.fragments(fire.sheets()) if each.slot == "missing")
    assert row.context["crew_air"].percent == 40


def test_the_alert_for_a_tired_crew_offers_relief_while_a_crew_is_on_deck(fire):
    def action():
        return REMEDIES["work_cycle"](fire.sheets(), Condition("Tired", "", "E1")).opens

    assert action() == "relief"
    fire.record("4:00", "assign", unit="E2", task="ric")
    assert action() == "can"
