import pytest

from command_board.journal.models import Incident
from tests.support.api import Api


def test_only_a_drill_has_the_flag_in_its_opening(aide):
    for flag in ({}, {"drill": False}, {"drill": True}):
        Api(aide).start(**flag)
    openings = Incident.objects.order_by("started_at").values_list("opening", flat=True)
    assert [opening.get("drill", "absent") for opening in openings] == ["absent", "absent", True]


@pytest.mark.parametrize("screen", ["board", "staging", "door"])
def test_every_screen_of_a_drill_says_so(screen, tab, aide, viewer):
    scripted = f"/incidents/{tab(aide).start(work='house').id}"
    for path, drill in ((scripted, True), (Api(aide).start(drill=True), True), (Api(aide).start(), False)):
        html = tab(viewer).client.get(f"{path}/{screen}/").content.decode()
        assert ("not a real call" in html) == drill
        assert ("js/practice/" in html) == (path == scripted)


def test_the_list_marks_a_drill_and_puts_it_after_real_calls(tab, aide, viewer):
    tab(aide).start(work="house")
    Api(aide).start(address="1200 Bethel Rd")
    html = tab(viewer).client.get("/").content.decode()
    assert html.index("1200 Bethel Rd") < html.index("DRILL") < html.index("42 Maple Ct")
    assert "Watch it" not in html


def test_a_drill_and_a_real_call_do_not_flag_each_others_units(aide):
    api = Api(aide)
    paths = [api.start(), api.start(drill=True)]
    for path in paths:
        api.record(path, "status", unit="E91", status="on_scene")
    assert [api.get(f"{path}/elsewhere").json()["items"] for path in paths] == [[], []]


def test_a_real_page_never_joins_a_drill_at_its_address(aide):
    api = Api(aide)
    api.start(address="14 Main St", drill=True)
    assert api.post("/dispatch/page", {"text": "CT:HF 14 MAIN ST BOX:0903 DUE:E91 TW3"}).json()["started"]
