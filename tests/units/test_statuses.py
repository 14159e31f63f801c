from typing import get_args

import pytest

from fireground.screen import BOARD
from resources.staging.rules import manager_to_offer
from resources.units.statuses import Status
from tests.support.fire import Fire, moment

SLOTS = {
    "responding": "dispatched responding in_area",
    "staging": "holding staged checked_in",
    "unassigned": "on_scene",
    "rehab": "rehab",
    "away": "transporting at_hospital to_landing_zone at_landing_zone",
    "gone": """cancelled failed_to_respond released in_service available_on_air in_quarters out_of_service
        unavailable_in_quarters""",
}
SLOT_OF = {status: slot for slot, statuses in SLOTS.items() for status in statuses.split()}


def tile_slot(fire):
    return next(each.slot for each in BOARD.fragments(fire.sheets()) if each.id.startswith("tile-"))


@pytest.mark.parametrize("status", get_args(Status))
def test_each_status_has_its_place_and_none_takes_people_out_of_the_building(status):
    fire = Fire()
    fire.record("1:00", "status", unit="M1", status=status, staffing=2)
    assert tile_slot(fire) == SLOT_OF[status]
    assert fire.board().staffing["responding"] == (0 if SLOT_OF[status] == "gone" else 2)
    assert fire.crew("M1").duty == ("medic_1" if status == "on_scene" else None)
    fire.record("2:00", "entry", unit="M1", count=2)
    fire.record("3:00", "status", unit="M1", status=status)
    assert (fire.board().inside, tile_slot(fire)[:6]) == (2, "inside")


def test_the_roster_fills_in_what_the_entry_leaves_out_but_never_the_staffing():
    fire, facts = Fire(), {"type": "tanker", "usual_staffing": 2, "tank_gallons": 3000, "agency": "Adams"}
    fire.record("1:00", "status", unit="E1", status="responding", known={"units": {"E1": facts}})
    fire.record(
        "1:00", "status", unit="E2", status="responding", type="truck", known={"units": {"E2": facts}}
    )
    first = fire.crew("E1")
    assert (first.type, first.staffing, first.tank_gallons, first.agency) == ("tanker", None, 3000, "Adams")
    assert fire.crew("E2").type == "truck"


def test_level_2_staging_offers_the_first_engine_in_as_its_manager():
    fire = Fire()
    fire.record("5:00", "staging", level=2, place="the school")
    for at, unit in (("6:00", "T1"), ("7:00", "E2"), ("8:00", "E1")):
        fire.record(at, "status", unit=unit, status="staged")
    assert manager_to_offer(fire.sheets()) == "E2"
    fire.record("9:00", "staging", level=2, manager="E2")
    fire.record("9:00", "check_in", place="the gate")
    assert manager_to_offer(fire.sheets()) is None
    assert list(fire.board().staging.values()) == [2, "the school", "E2", "the gate", None]


def test_a_notification_is_asked_for_once_and_then_arrives():
    fire = Fire()
    fire.record("5:00", "notify", party="Red cross")
    fire.record("6:00", "notify", party="red_cross")
    fire.record("7:00", "notify", party="County roads")
    fire.record("8:00", "notify", party="county roads", progress="cancelled")
    fire.record("9:00", "notify", party="red_cross", progress="arrived")
    assert fire.board().notifications == [
        {"party": "red_cross", "asked_at": moment("5:00"), "arrived_at": moment("9:00")}
    ]
