"""The needed flow, and the supply that is set against it."""

import pytest

from resources.water.fire_flow import Estimate, Supply, estimate, supply
from tests.support.fire import Fire


@pytest.mark.parametrize(
    ("size", "expected"),
    [
        ({"length": 60}, None),
        ({"length": 60, "width": 30}, Estimate(600, reliable=False)),
        ({"length": 60, "width": 30, "percent": 50}, Estimate(300, reliable=True)),
        (
            {"length": 60, "width": 30, "percent": 25, "floors": 2, "exposures": 2},
            Estimate(450, reliable=True),
        ),
        ({"length": 200, "width": 100, "percent": 25}, Estimate(1670, reliable=False)),
    ],
)
def test_the_estimate(fire, size, expected):
    fire.record("1:00", "fire_size", **size)
    assert estimate(fire.sheets()) == expected


def test_the_profile_sets_the_figures():
    fire = Fire(toml="[fire_flow]\nsquare_feet_per_gpm = 6")
    fire.record("1:00", "fire_size", length=60, width=30)
    assert estimate(fire.sheets()).gpm == 300


def test_only_water_that_is_flowing_to_the_fire_is_supply(fire):
    for unit, gpm in {"E1": 1200, "E2": 800, "E3": None, "E4": 500, "E5": 1500}.items():
        fire.record("1:00", "hydrant", location=f"By {unit}", unit=unit, gpm=gpm)
    for unit, state in {"E1": "flowing", "E3": "flowing", "E4": "dead", "E5": "flowing"}.items():
        fire.record("2:00", "hydrant", location=f"by {unit}", state=state)
    fire.record("3:00", "water_engine", unit="E5", site="fill_1")
    assert supply(fire.sheets()) == Supply(from_hydrants=1200, from_shuttle=0, gpm_to_come=800, unrated=1)
