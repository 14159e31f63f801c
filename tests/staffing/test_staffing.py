import pytest

from tests.support.fire import Fire


@pytest.mark.parametrize(
    ("call_type", "hydrants", "required"),
    [
        ("house_fire", True, 28),
        ("house_fire", False, 31),
        ("house_fire_rescue", True, 34),
        ("building_fire", False, 37),
        ("chimney_fire", False, 12),
        (None, True, None),
    ],
)
def test_minimum_staffing_follows_the_call(call_type, hydrants, required):
    assert Fire(call_type=call_type, hydrants=hydrants).board().staffing["required"] == required


@pytest.mark.parametrize(
    ("status", "staffing", "responding", "short"),
    [
        ("responding", 1, 5, True),
        ("responding", 2, 6, False),
        ("dispatched", 1, 5, False),
        ("responding", None, 4, False),
        ("released", 1, 4, False),
        ("cancelled", 2, 4, True),
    ],
)
def test_staffing_is_short_only_once_every_unit_has_answered(status, staffing, responding, short):
    fire = Fire(call_type="vehicle_collision")
    assert "staffing_short" not in fire.alerts()
    fire.record("1:00", "status", unit="E1", status="responding", staffing=4)
    fire.record("1:00", "status", unit="M1", status=status, staffing=staffing)
    assert fire.board().staffing == {"required": 6, "responding": responding}
    assert ("staffing_short" in fire.alerts()) is short
