import pytest

from tests.support.api import Api


@pytest.fixture
def api(chief):
    return Api(chief)


@pytest.fixture
def incident(api):
    """The path of an open incident."""
    return api.start(call_type="house_fire", dispatched_at="2025-03-01T03:00:00-05:00")
