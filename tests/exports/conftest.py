import pytest

from command_board.accounts.models import Department
from tests.exports.papers import DRILL, Papers


@pytest.fixture(autouse=True)
def department(db):
    return Department.objects.create(name="Winfield VFD", time_zone="America/New_York")


@pytest.fixture
def play(chief, aide):
    return lambda drill: Papers(chief, aide, drill)


@pytest.fixture
def closed(play):
    return play(DRILL)


@pytest.fixture
def midway(play):
    """The same fire, with its MAYDAY open."""
    return play(DRILL.partition("# Midway.")[0])
