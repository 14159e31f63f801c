import pytest

from accountability.crews.places import canonical_place, level_and_part, place_label
from command_board.incident.building.sprinklers import supply_pressure
from command_board.incident.checklists.rules import Checklists, applies
from command_board.incident.scene.layout import hazard_places, height, outside_places
from command_board.incident.tactics.hints import lines_without_backup, searching_twice
from tests.support.fire import Fire


def checklists(fire):
    return [key for key in fire.profile[Checklists].lists if applies(fire.sheets(), key)]


@pytest.mark.parametrize(
    ("call_type", "entry", "wanted"),
    [
        ("house_fire", {"kind": "report_360", "basement": "clear"}, []),
        ("house_fire", {"kind": "report_360", "basement": "smoke"}, ["basement"]),
        ("house_fire", {"kind": "benchmark", "name": "fire_located", "place": "sub-basement"}, ["basement"]),
        ("house_fire", {"kind": "fire_protection", "system": "standpipe"}, ["sprinklers"]),
        ("house_fire", {"kind": "fire_protection", "system": "none"}, []),
        ("house_fire", {"kind": "hazard", "event": "hazmat_release"}, ["hazmat"]),
        ("vehicle_collision_hazmat", {"kind": "par_start"}, ["hazmat", "collision"]),
        ("vehicle_collision", {"kind": "victim", "count": 5}, ["collision", "multi_casualty"]),
        ("field_fire", {"kind": "par_start"}, ["brush"]),
        ("field_fire", {"kind": "checklist", "checklist": "brush", "applies": False}, []),
        (None, {"kind": "report", "format": "multi_casualty"}, ["multi_casualty"]),
        ("medical", {"kind": "victim"}, []),
    ],
)
def test_a_checklist_comes_up_when_it_applies(call_type, entry, wanted):
    fire = Fire(call_type=call_type)
    fire.record("5:00", **entry)
    assert checklists(fire) == wanted


@pytest.mark.parametrize(
    ("call_type", "occupancy", "posted", "psi"),
    [
        ("building_fire", None, None, 150),
        ("house_fire_rescue", None, None, 100),
        ("house_fire", "apartments", None, 150),
        (None, "warehouse", None, 150),
        (None, "Single-family", None, 100),
        ("house_fire", "house", 175, 175),
    ],
)
def test_a_system_is_supplied_at_the_posted_pressure_or_else_by_occupancy(call_type, occupancy, posted, psi):
    fire = Fire(call_type=call_type)
    fire.record("4:00", "size_up", occupancy=occupancy)
    fire.record("5:00", "fire_protection", system="sprinkler", posted_psi=posted)
    assert supply_pressure(fire.sheets())[0] == psi


def test_an_attack_line_lacks_a_backup_until_one_is_in_place():
    fire = Fire()
    fire.record("5:00", "entry", unit="E91", count=2, task="fire_attack")
    fire.record("6:00", "assign", unit="E131", task="backup_line")
    fire.record("7:00", "entry", unit="E131", count=2)
    fire.record("8:00", "exit", unit="E131", count=2)
    fire.record("9:00", "benchmark", name="under_control")
    lacking = [lines_without_backup(fire.sheets(f"{minute}:00")) for minute in range(5, 10)]
    assert lacking == [["E91"], ["E91"], [], ["E91"], []]


def test_sending_the_primary_crew_back_for_the_secondary_gives_a_hint():
    fire = Fire()
    fire.record("5:00", "entry", unit="T2", count=2, place="floor 2", task="search")
    fire.record("6:00", "benchmark", name="primary_negative", place="floor 2")
    fire.record("7:00", "assign", unit="T2", place="floor 1")
    fire.record("8:00", "assign", unit="T2", place="floor 2", task="secondary search")
    fire.record("9:00", "benchmark", name="secondary_negative", place="floor 2", unit="RS6")
    hints = [list(searching_twice(fire.sheets(f"{minute}:00"))) for minute in range(6, 10)]
    assert hints == [[], [], [("T2", "floor 2")], []]


def test_unusual_levels_are_drawn_from_the_roof_down():
    fire = Fire()
    fire.record("4:00", "area", place="exposure d1", hazard_zone=True)
    fire.record("4:00", "size_up", stories=1, half_story=True)
    fire.record("5:00", "layout", terrace=True, sub_basements=1, entrance_floor=2)
    floors = ["floor 3", "floor 2", "floor 1", "terrace level", "basement", "basement 2"]
    assert sorted(hazard_places(fire.sheets()), key=height) == ["roof", "attic", *floors, "exposure delta 1"]


@pytest.mark.parametrize(
    ("place", "level", "part"),
    [
        ("2nd floor, east wing", "floor 2", "east wing"),
        ("Quadrant B Division 3", "floor 3", "quadrant b"),
        ("Basement north wing quad C", "basement", "north wing quad c"),
        ("exposure bravo floor 2", "exposure bravo floor 2", ""),
        ("East wing", "East wing", ""),
    ],
)
def test_a_wing_or_quadrant_lies_on_its_level(place, level, part):
    assert level_and_part(place) == (level, part)


def test_a_crew_in_a_quadrant_or_on_a_renamed_floor_is_still_above_the_fire():
    fire = Fire()
    fire.record("4:00", "place_name", place="floor 1", name="Lobby")
    fire.record("5:00", "benchmark", name="fire_located", place="basement quadrant A")
    fire.record("6:00", "entry", unit="E91", count=2, place="the lobby")
    fire.record("6:00", "entry", unit="T2", count=2, place="Floor 1 quadrant Delta")
    assert fire.crew("E91").place == "floor 1"
    assert {"above_fire:E91", "above_fire:T2"} <= fire.alerts().keys()


def test_a_hazard_or_a_victim_puts_its_place_on_the_drawing():
    fire = Fire()
    fire.record("4:00", "size_up", stories=30)
    fire.record("5:00", "victim", place="floor 22")
    wires = fire.record("5:00", "hazard_marked", what="wires down", place="Driveway")
    assert "floor 22" in hazard_places(fire.sheets())
    assert "Driveway" in outside_places(fire.sheets())
    fire.record("6:00", "hazard_safe", hazard=wires)
    assert "Driveway" not in outside_places(fire.sheets())


@pytest.mark.parametrize("key", ["carroll", "schuylkill", "arcadia", "generic"])
def test_a_place_in_the_departments_words_is_read_back_as_that_place(key):
    profile = Fire(profile=key).profile
    for place in ("floor 12", "basement", "basement 2", "basement 3", "terrace level", "exposure bravo 2"):
        assert canonical_place(place_label(place, profile), profile) == place
