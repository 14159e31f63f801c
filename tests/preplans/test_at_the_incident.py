"""An incident's copy of a preplan: how it gets there, and what one tap does with it."""

from datetime import date, timedelta
from uuid import uuid4

import pytest
from django.utils import timezone

from command_board.incident.building.rules import Building
from command_board.incident.building.sprinklers import FireProtection
from command_board.incident.hazards.rules import MarkedHazards
from command_board.incident.plan.state import Plan
from command_board.incident.preplans.rules import current
from command_board.journal.incidents import find_incident
from command_board.journal.ledgers import ledger_of
from command_board.preplans.models import Preplan
from tests.support.api import Api
from tests.support.fire import Fire
from tests.support.screens import WatchedIncident

AREA = {"mark": "a", "symbol": "area", "place": "Showroom", "level": "floor 1", "points": [0, 0, 500, 1000]}
STORE = {
    "address": "14 North Main Street",
    "name": "Sofa Barn",
    "roof": "Steel bar joist",
    "hazards": "Foam <b>furniture</b>\n\nPropane cage",
    "sprinklers": "none",
    "standpipes": "dry",
    "stories": 1,
    "construction": 2,
    "key_box": "By the front door",
    "checked_on": date(2025, 3, 3),
    "plan": {"marks": [AREA]},
}
COPY = {"preplan": "p", "title": "Sofa Barn", "matched": "14 Main St", "stories": 1, "hazards": ["Propane"]}


@pytest.fixture
def store(transactional_db):
    return Preplan.objects.create(**STORE)


def board_of(fire):
    return ledger_of(find_incident(fire.id)).board


def line(fire):
    return fire.fragments.get("preplan-line", {}).get("html", "")


def test_the_dangers_show_at_once_and_one_tap_takes_the_rest_and_one_undo_takes_it_back(store):
    fire = WatchedIncident(address="14 N MAIN ST")
    dangers = "Roof: Steel bar joist · Foam &lt;b&gt;furniture&lt;/b&gt; · Propane cage · No sprinklers"
    assert dangers in line(fire)
    assert "checked Mar 3, 2025" in line(fire)
    assert len((line(fire) + fire.fragments["preplan-aside"]["html"]).encode()) < 1024
    before = board_of(fire)
    assert before[Building] == Building()

    taken = fire.record("preplan_taken", copied=current(before)[0].id)
    board = board_of(fire)
    assert board[Building] == Building(stories=1, construction=2, lightweight=True)
    assert [each.what for each in board[MarkedHazards].standing()] == [
        "Foam <b>furniture</b>",
        "Propane cage",
    ]
    assert [each.place for each in board[Plan].areas] == ["Showroom"]
    assert board[FireProtection].system == "standpipe"
    assert "Start from it" not in line(fire)
    assert "No size-up yet" in fire.fragments["building"]["html"]

    fire.record("strike", entry=taken)
    assert all(
        board_of(fire)[each] == before[each] for each in (Building, MarkedHazards, Plan, FireProtection)
    )


def test_the_copy_follows_the_address_and_no_later_edit_changes_it(store):
    fire = WatchedIncident()
    fire.record("details", address="41 Main St")
    assert not line(fire)
    fire.record("details", address="14 Main St")
    fire.record("preplan_taken", copied=current(board_of(fire))[0].id)
    store.hazards = "Emptied"
    store.save()
    fire.record("details", address="14 N. Main Street")
    assert "Propane cage" in line(fire)
    assert "Start from it" not in line(fire)
    assert "Emptied" not in str(fire.fragments)

    moved = fire.record("details", address="90 Elm St")
    assert "Address changed: the board still has the preplan of Sofa Barn" in line(fire)
    assert "Propane" not in line(fire)
    fire.record("strike", entry=moved)
    assert "Propane cage" in line(fire)
    assert find_incident(fire.id).entries.filter(kind="preplan").count() == 2


def test_a_doubtful_match_says_so_and_stays_away_once_it_is_struck(store):
    fire = WatchedIncident(address="14 Main Ave")
    assert "Possible preplan" in line(fire)
    assert "Start from it" not in line(fire)
    fire.record("strike", entry=current(board_of(fire))[0].id)
    fire.record("details", address="90 Elm St")
    fire.record("details", address="14 Main Ave")
    assert not line(fire)


def test_with_no_suite_given_every_suites_dangers_show(transactional_db):
    for suite, hazard in (("1", "Oxygen"), ("2", "Pool chemicals")):
        Preplan.objects.create(address=f"5 Elm St Suite {suite}", hazards=hazard)
    assert "Oxygen · Pool chemicals" in line(WatchedIncident(address="5 Elm St"))
    second = WatchedIncident(address="5 Elm St #2")
    assert "Oxygen" not in line(second)
    assert [bool(each.doubt) for each in current(board_of(second))] == [False, True]


def test_a_retired_preplan_and_a_call_from_last_month_get_no_copy(store):
    last_month = (timezone.now() - timedelta(days=30)).isoformat()
    assert not line(WatchedIncident(address="14 Main St", dispatched_at=last_month))
    store.retired = True
    store.save()
    assert not line(WatchedIncident(address="14 Main St"))


def test_a_fault_in_the_look_up_costs_neither_the_incident_nor_its_address(store, monkeypatch):
    monkeypatch.setattr("command_board.preplans.copying.preplans_at", lambda _: 1 / 0)
    fire = WatchedIncident(address="14 Main St")
    fire.record("details", address="16 Main St")
    assert find_incident(fire.id).address == "16 Main St"


def test_earlier_incidents_are_linked_only_for_those_who_may_read_them(store, client, aide, chief):
    api = Api(chief)
    earlier, _, _ = (api.start(address=each) for each in ("14 MAIN ST", "114 Main St", "14 S Main St"))
    api.record(earlier, "close")
    now = api.start(address="14 N Main St").rpartition("/")[2]
    for path in (f"/preplans/for/{now}/", store.get_absolute_url()):
        for user, shown in ((chief, True), (aide, False)):
            client.force_login(user)
            page = client.get(path).text
            assert (f"{earlier}/review/" in page) == shown
            assert "114 Main" not in page
            assert "S Main" not in page


def test_any_preplan_can_be_copied_on_request_as_it_is_now(store, client, aide):
    fire = WatchedIncident(address="Behind the mall")
    client.force_login(aide)
    assert "Copy it to this incident" in client.get(f"/preplans/for/{fire.id}/", {"q": "sofa"}).text
    for junk in ("", "x", uuid4()):
        assert "Nothing was copied" in client.post(f"/preplans/for/{fire.id}/", {"preplan": junk}).text
    for hazards in ("Propane", "Ammonia"):
        store.hazards = hazards
        store.save()
        client.post(f"/preplans/for/{fire.id}/", {"preplan": store.pk})
        assert [each.hazards for each in current(board_of(fire))] == [(hazards,)]


def test_what_was_seen_at_the_fire_outweighs_the_preplan_and_two_taps_count_once():
    fire = Fire(address="14 Main St")
    copied = fire.record("0:05", "preplan", **COPY, construction=3, has_basement=False)
    fire.record("4:00", "report_360", basement="smoke")
    fire.record("5:00", "preplan_taken", copied=copied)
    fire.record("5:01", "preplan_taken", copied=copied, by="aide")
    fire.record("4:30", "size_up", stories=2)
    building, (hazard,) = fire.sheets()[Building], fire.sheets()[MarkedHazards].standing()
    assert (building.stories, building.construction, building.basement) == (2, 3, "smoke")
    fire.record("6:00", "hazard_safe", hazard=hazard.id)
    assert not fire.sheets()[MarkedHazards].standing()
    assert fire.sheets("4:59")[Building].construction is None


def test_a_tap_timed_before_its_copy_still_counts():
    fire = Fire(address="14 Main St")
    fire.record("0:04", "preplan_taken", copied=fire.record("0:05", "preplan", **COPY))
    assert fire.sheets()[Building].stories == 1
