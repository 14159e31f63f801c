import pytest

from command_board.journal.chain import first_break
from command_board.journal.models import Incident


def where(api, incident):
    board = api.get(f"{incident}/board").json()
    return board["latitude"], board["longitude"]


def test_coordinates_are_kept_until_the_address_becomes_another(api):
    incident = api.start(address="12 Main", latitude=39.57512345, longitude=-77)
    api.record(incident, "details", address="12 Main St")
    assert where(api, incident) == (39.575123, -77.0)
    api.record(incident, "details", address="90 Elm St")
    assert where(api, incident) == (None, None)
    api.record(incident, "details", latitude=51.5, longitude=-0.0000001)
    assert str(where(api, incident)) == "(51.5, 0.0)"
    assert first_break(Incident.objects.get()) is None


def test_an_opening_with_no_coordinates_is_stored_as_it_always_was(api):
    api.start()
    assert Incident.objects.get().opening.keys() == {"dispatched_at", "hydrants"}


@pytest.mark.parametrize("latitude", [None, 90.1, "39.5", True, float("nan")])
def test_bad_coordinates_are_refused(api, latitude):
    assert api.post("/incidents", {"latitude": latitude, "longitude": -77.0}).status_code == 422
