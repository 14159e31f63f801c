from contextlib import suppress

import pytest
from hypothesis import given

from fireground.refusals import ConflictError, RefusedError
from resources.units.staging_area import Staging
from tests.support.fire import Fire, an_id, moment
from tests.support.strategies import incidents, played, seeded


@pytest.fixture
def fire():
    fire = Fire(call_type="house_fire")
    fire.record("4:00", "status", unit="E19", status="on_scene", staffing=4)
    fire.record("5:00", "entry", unit="E19", count=3, place="floor 2")
    return fire


def names(fire):
    return [crew["unit"] for crew in fire.board().crews]


def test_a_renamed_unit_keeps_its_people_timers_duty_and_alarms(fire):
    fire.record("6:00", "staging", level=2, manager="E19")
    fire.record("7:00", "withdraw", units=["E19"])
    fire.record("8:00", "mayday", unit="E19")
    fire.record("9:00", "rename", unit="E19", to="Engine 91")
    crew = fire.crew("E91")
    assert (names(fire), crew.formerly) == (["E91"], ["E19"])
    assert (crew.inside, crew.inside_since, crew.duty) == (3, moment("5:00"), "engine_1")
    assert fire.board().maydays[0]["unit"] == fire.sheets()[Staging].manager == "E91"
    assert {"work_cycle:E91", "still_inside:E91"} <= fire.alerts("20:00").keys()


def test_later_and_late_entries_under_any_of_its_names_reach_it(fire):
    fire.record("9:00", "rename", unit="E19", to="E91")
    fire.record("9:30", "rename", unit="E19", to="E92")
    for at, name in (("10:00", "E19"), ("12:00", "E91"), ("6:00", "E92")):
        fire.record(at, "exit", unit=name, count=1)
    assert (names(fire), fire.board().inside, fire.crew("E92").formerly) == (["E92"], 0, ["E19", "E91"])


def test_a_rename_can_be_struck_restored_corrected_and_reversed(fire):
    before = fire.board().crews
    rename = fire.record("9:00", "rename", unit="E19", to="E91")
    strike = fire.record(None, "strike", entry=rename)
    assert fire.board().crews == before
    fire.record(None, "strike", entry=strike)
    fire.record("8:00", "rename", unit="E19", to="E91", replaces=rename)
    assert names(fire) == ["E91"]
    fire.record(None, "rename", unit="E19", to="E92", replaces=rename)
    assert names(fire) == ["E92"]
    fire.record("10:00", "rename", unit="E92", to="E19")
    assert (names(fire), fire.board().inside) == (["E19"], 3)


def test_a_call_sign_given_by_mistake_is_free_for_the_real_unit(fire):
    fire.record("9:00", "rename", unit="E19", to="E91", frees_name=True)
    fire.record("10:00", "entry", unit="E19", count=2)
    assert (fire.crew("E91").inside, fire.crew("E19").inside) == (3, 2)


@pytest.mark.parametrize(("taken", "frees_name"), [("E2", False), ("E3", False), ("E3", True)])
def test_two_crews_cannot_be_renamed_into_one(fire, taken, frees_name):
    fire.record("6:00", "entry", unit="E2", count=2)
    rename = fire.record("7:00", "rename", unit="E2", to="E3", frees_name=frees_name)
    with pytest.raises(ConflictError, match="join them"):
        fire.record("8:00", "rename", unit="E19", to=taken)
    with pytest.raises(ConflictError, match="join them"):
        fire.record(None, "rename", unit="E2", to="E19", replaces=rename)
    assert fire.board().inside == 5


def test_joining_a_units_old_name_to_its_new_loses_nobody(fire):
    fire.record("9:00", "rename", unit="E19", to="E91")
    fire.record("10:00", "attach", unit="E19", to="E91")
    fire.record("10:00", "split", unit="E91", crew="E19", count=1)
    assert (fire.crew("E91").inside, fire.crew("E91").staffing) == (3, 4)


def test_the_type_follows_the_new_call_sign_where_that_says_one(fire):
    fire.record("6:00", "status", unit="E5", status="on_scene", known={"units": {"E5": {"agency": "Adams"}}})
    fire.record("9:00", "rename", unit="E19", to="T19")
    fire.record("9:00", "rename", unit="E5", to="Attack")
    assert (fire.crew("T19").type, fire.crew("Attack").type, fire.crew("Attack").agency) == (
        "truck",
        "engine",
        "Adams",
    )


@seeded(25)
@given(incidents(without=("rename", "close", "reopen")))
def test_in_any_incident_a_rename_changes_the_name_and_nothing_else(entries):
    plain, renamed = played(entries), Fire(call_type="house_fire")
    for index, entry in enumerate(entries):
        if index == len(entries) // 2:
            renamed.record(None, "rename", id=an_id(5000), unit="T2", to="T802")
        with suppress(RefusedError):
            renamed.record(**entry)

    def people(fire, name):
        crews = (crew for crew in fire.board().crews if crew["inside"])
        return {c["unit"].replace(name, "it"): (c["inside"], c["expected"], c["inside_since"]) for c in crews}

    assert people(renamed, "T802") == people(plain, "T2")
    assert "T2" not in names(renamed)
