import pytest

from tests.support.fire import Fire


@pytest.fixture
def fire():
    """E91 is on scene with 4, and nobody is inside."""
    fire = Fire(call_type="house_fire")
    fire.record("4:00", "status", unit="E91", status="on_scene", staffing=4)
    return fire


@pytest.fixture
def working(fire):
    """E91 has had 3 on floor 1 since 5:00."""
    fire.record("5:00", "entry", unit="E91", count=3, place="floor 1")
    return fire
