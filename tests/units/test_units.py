import pytest

from tests.support.fire import Fire


@pytest.mark.parametrize(
    ("kind", "fields", "status"),
    [
        ("note", {"unit": "E91", "text": "Delayed by a train"}, "dispatched"),
        ("status", {"unit": "E91", "status": "staged"}, "staged"),
        ("can", {"unit": "E91"}, "on_scene"),
        ("mayday", {"unit": "E91"}, "on_scene"),
        ("size_up", {"unit": "E91"}, "on_scene"),
        ("withdraw", {"units": ["Engine 91"]}, "on_scene"),
        ("attach", {"unit": "M9", "to": "E91"}, "on_scene"),
    ],
)
def test_naming_a_new_unit_adds_it(kind, fields, status):
    fire = Fire()
    fire.record("1:00", kind, **fields)
    assert fire.crew("E91").status == status


@pytest.mark.parametrize(
    ("kind", "status"), [("assign", "on_scene"), ("entry", "on_scene"), ("can", "staged")]
)
def test_only_an_assignment_or_an_entry_brings_a_staged_unit_on_scene(kind, status):
    fire = Fire()
    fire.record("1:00", "status", unit="E91", status="staged")
    fire.record("2:00", kind, unit="E91")
    assert fire.crew("E91").status == status


def test_a_later_status_keeps_the_staffing_and_type_that_were_given():
    fire = Fire()
    fire.record("1:00", "status", unit="ET2", status="responding", staffing=3, type="tanker")
    fire.record("2:00", "status", unit="Engine-Tanker 2", status="on_scene")
    assert [(crew["unit"], crew["type"], crew["staffing"]) for crew in fire.board().crews] == [
        ("ET2", "tanker", 3)
    ]
